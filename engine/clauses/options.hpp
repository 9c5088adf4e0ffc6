// The reading of names, and the switches of the shortcuts.
#pragma once

#include <array>
#include <cstdint>

namespace carin {

/// Which individuals' names denote different individuals. Blank nodes and placeholders never do.
enum class UniqueNames : std::uint8_t { Atoms, All, None };

/// No shortcut changes an answer. With all of them off, the engine is the plain tableau that tests compare with.
struct Options {
  UniqueNames unique_names = UniqueNames::Atoms;
  bool absorption = true;
  bool unfolding = true;
  bool saturation = true;
  bool inheritance = true;  // a name's context starts as a copy of its told subsumers'
  bool backjumping = true;
  bool learning = true;
  bool apartness = true;  // a choice that merges two named individuals is the last to be tried
  bool anywhere_blocking = true;
  bool caching = true;        // of the labels that had a model
  bool model_reuse = true;    // the model of the named individuals is built once, and repaired
  bool model_pruning = true;  // every model found rules candidates out
  bool tracking = true;       // after a change, only the standing questions that it may affect are asked again

  static constexpr std::array kShortcuts{&Options::absorption,  &Options::unfolding,         &Options::saturation,
                                         &Options::inheritance, &Options::backjumping,       &Options::learning,
                                         &Options::apartness,   &Options::anywhere_blocking, &Options::caching,
                                         &Options::model_reuse, &Options::model_pruning,     &Options::tracking};

  static Options plain(UniqueNames names) {
    Options options{names};
    for (const auto shortcut : kShortcuts) options.*shortcut = false;
    return options;
  }
};

}  // namespace carin
