// Asks a tableau for a model in which a conclusion fails, and keeps it to be looked at.
#pragma once

#include <memory>
#include <vector>

#include "rules/rewrite/compiler.hpp"
#include "session/reasoner.hpp"

namespace carin {

/// Just the shortcuts that leave every individual with all the concept names that it is in.
Options with_full_labels(const Options& options);

/// The search for a model that has every individual, and in which a conclusion fails.
class Denial {
 public:
  Denial(Stages& stages, Host& host, Term conclusion);

  /// Whether the conclusion fails in the unravelling of any model that `search` finds. If not, it is only known to
  /// fail in the part above the depth.
  [[nodiscard]] bool is_exact(const Tableau& tableau) const;
  /// The atom that says that the subject of an Instance is not one. kNone for a goal.
  [[nodiscard]] Atom atom() const { return assumptions_.empty() ? kNone : assumptions_.front().what; }
  /// A tableau that holds such a model, or null if there is none.
  std::unique_ptr<Tableau> search(Unrolling unrolling);

 private:
  class Lacking;

  Stages& stages_;
  Host& host_;
  std::vector<Assertion> assumptions_;
  Term call_ = kNoTerm;
  Coverage coverage_ = Coverage::Complete;
  Set<Name> guests_;
};

}  // namespace carin
