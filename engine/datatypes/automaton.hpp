// Regular sets of strings, as deterministic automata.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "datatypes/alphabet.hpp"
#include "datatypes/steps.hpp"
#include "util/monitor.hpp"

namespace carin {

/// Bounds the edges of an automaton, and the steps of building it or of counting its strings.
inline constexpr std::size_t kMaxAutomatonWork = 20'000'000;

/// These throw Undecided beyond the limits.
void check_automaton_work(std::size_t work);
void check_automaton_size(std::size_t states, std::size_t work, TextBudget budget);

/// Immutable, and cheap to copy. Every state lies on a path to an accepting one.
class TextAutomaton {
 public:
  struct Edge {
    std::uint32_t letter;
    std::uint32_t target;
  };
  struct State {
    std::vector<Edge> edges;  // by letter
    bool accepting = false;
  };
  struct Machine {
    Alphabet alphabet;
    std::vector<State> states;
    std::optional<TextBudget> budget;  // for all that is made of it; none if it is built in
  };

  /// Accepts nothing.
  TextAutomaton() = default;
  /// Starts in the first state, from which all are reachable.
  explicit TextAutomaton(Machine machine);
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
  std::shared_ptr<const Machine> machine_;
};

}  // namespace carin
