// Finite automata over roles, for the paths that imply a non-simple role (Horrocks and Sattler's RIQ).
#pragma once

#include <functional>
#include <tuple>
#include <utility>
#include <vector>

#include "terminology/clauses/handles.hpp"

namespace carin {

/// State 0 is initial. A transition takes an edge of its role or of any subrole.
struct Automaton {
  struct Transition {
    RoleId role;
    std::uint32_t target;
    bool operator==(const Transition&) const = default;
    bool operator<(const Transition& other) const {
      return std::pair(role, target) < std::pair(other.role, other.target);
    }
  };
  struct State {
    std::vector<Transition> transitions;
    bool accepting = false;
    bool operator==(const State&) const = default;
    auto fields() { return std::tie(transitions, accepting); }
  };
  std::vector<State> states;
  auto fields() { return std::tie(states); }
};

/// Builds an automaton for the paths from `kEntry` to `kExit`.
class AutomatonBuilder {
 public:
  static constexpr std::uint32_t kEntry = 0;
  static constexpr std::uint32_t kExit = 1;
  using Includes = std::function<bool(RoleId sub, RoleId super)>;

  /// Automata can grow exponentially in the depth of a role hierarchy. Beyond this size `add_state` throws Undecided.
  explicit AutomatonBuilder(std::uint32_t most_states) : most_states_(most_states) {}

  std::uint32_t add_state();
  void step(std::uint32_t from, RoleId role, std::uint32_t to) { states_[from].transitions.push_back({role, to}); }
  void skip(std::uint32_t from, std::uint32_t to) { states_[from].skips.push_back(to); }
  void embed(std::uint32_t from, const Automaton& automaton, std::uint32_t to);

  /// The minimal deterministic automaton, unless determinising enlarges it more than about `growth` times.
  [[nodiscard]] Automaton finish(const Includes& includes, std::size_t growth) const;

 private:
  struct State {
    std::vector<Automaton::Transition> transitions;
    std::vector<std::uint32_t> skips;
  };

  [[nodiscard]] Automaton without_skips() const;

  std::uint32_t most_states_;
  std::vector<State> states_{2};
};

}  // namespace carin
