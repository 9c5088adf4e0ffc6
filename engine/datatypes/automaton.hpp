// Regular sets of strings, as deterministic automata.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "datatypes/steps.hpp"

namespace carin {

/// A string with a language tag is read as its text, this mark, and the tag.
inline constexpr char32_t kTagMark = 0x110000;

inline constexpr std::size_t kMaxStates = 100'000;
/// Bounds the edges of an automaton, and the steps of building it or of counting its strings.
inline constexpr std::size_t kMaxAutomatonWork = 20'000'000;

/// Throws Undecided beyond those caps.
void check_automaton_size(std::size_t states, std::size_t work);

/// Immutable, and cheap to copy. Every state lies on a path to an accepting one.
class TextAutomaton {
 public:
  struct Edge {
    char32_t first;
    char32_t last;
    std::uint32_t target;
  };
  struct State {
    std::vector<Edge> edges;  // sorted and disjoint
    bool accepting = false;

    void add(Edge edge);
  };

  /// Accepts nothing.
  TextAutomaton() = default;
  /// Starts in the first state, from which all are reachable.
  explicit TextAutomaton(std::vector<State> states);
  /// Every string, with or without a tag.
  static const TextAutomaton& everything();
  static const TextAutomaton& untagged();

  friend TextAutomaton combine(const TextAutomaton& a, const TextAutomaton& b, SetOperation operation);
  /// Identity, except that all empty automata are equal.
  bool operator==(const TextAutomaton&) const = default;

  [[nodiscard]] bool accepts(std::string_view text, std::string_view tag = {}) const;
  /// How many strings have a text of `shortest` to `longest` characters, or `cap` if that is less.
  [[nodiscard]] std::uint64_t count(std::int64_t shortest, std::int64_t longest, std::uint64_t cap) const;
  /// Visits those strings, which must be finitely many.
  void for_each(std::int64_t shortest, std::int64_t longest, const std::function<void(std::string_view)>& visit) const;

 private:
  std::shared_ptr<const std::vector<State>> states_;
};

}  // namespace carin
