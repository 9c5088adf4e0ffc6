#include "terminology/clauses/automaton.hpp"

#include <map>
#include <optional>

#include "syntax/errors.hpp"
#include "util/containers.hpp"

namespace carin {
namespace {

using Includes = AutomatonBuilder::Includes;
using States = std::vector<std::uint32_t>;

/// The subset construction. A letter also takes the transitions of the roles above it.
std::optional<Automaton> determinise(const Automaton& automaton, const Includes& includes, std::size_t growth) {
  const std::size_t limit = growth * (automaton.states.size() + 8);
  Automaton result;
  std::vector<States> subsets{{0}};
  std::map<States, std::uint32_t> numbers{{{0}, 0}};
  while (result.states.size() < subsets.size()) {
    if (subsets.size() > limit) return std::nullopt;
    Automaton::State state;
    std::map<RoleId, States> moves;
    for (const std::uint32_t member : subsets[result.states.size()]) {
      state.accepting = state.accepting || automaton.states[member].accepting;
      for (const auto [role, target] : automaton.states[member].transitions) moves[role].push_back(target);
    }
    for (const auto& letter : moves) {
      States targets;
      for (const auto& [role, reached] : moves) {
        if (includes(letter.first, role)) append(targets, reached);
      }
      sort_unique(targets);
      const auto [entry, is_new] = numbers.emplace(targets, size32(subsets));
      if (is_new) subsets.push_back(targets);
      state.transitions.push_back({letter.first, entry->second});
    }
    result.states.push_back(std::move(state));
  }
  return result;
}

/// Renames the targets, and drops each transition that one on a superrole repeats.
Automaton::State quotient(Automaton::State state, const States& blocks, const Includes& includes) {
  for (auto& transition : state.transitions) transition.target = blocks[transition.target];
  sort_unique(state.transitions);
  const auto all = state.transitions;
  std::erase_if(state.transitions, [&](Automaton::Transition a) {
    return std::ranges::any_of(all, [&](Automaton::Transition b) {
      return a.target == b.target && includes(a.role, b.role) && (b.role < a.role || !includes(b.role, a.role));
    });
  });
  return state;
}

/// Moore's partition refinement, which merges bisimilar states.
Automaton minimise(const Automaton& automaton, const Includes& includes) {
  States blocks(automaton.states.size(), 0);
  for (std::size_t count = 0;;) {
    Automaton result;
    States refined;
    std::map<std::tuple<std::uint32_t, bool, std::vector<Automaton::Transition>>, std::uint32_t> numbers;
    for (const auto& original : automaton.states) {
      auto state = quotient(original, blocks, includes);
      const auto [entry, is_new] =
          numbers.emplace(std::tuple(blocks[refined.size()], state.accepting, state.transitions), size32(numbers));
      if (is_new) result.states.push_back(std::move(state));
      refined.push_back(entry->second);
    }
    if (numbers.size() == count) return result;
    count = numbers.size();
    blocks = std::move(refined);
  }
}

}  // namespace

std::uint32_t AutomatonBuilder::add_state() {
  if (states_.size() >= most_states_)
    throw Undecided("the role chains need an automaton of more than " + std::to_string(most_states_) + " states");
  states_.emplace_back();
  return size32(states_) - 1;
}

void AutomatonBuilder::embed(std::uint32_t from, const Automaton& automaton, std::uint32_t to) {
  const std::uint32_t offset = size32(states_);
  for (const auto& state : automaton.states) {
    const std::uint32_t copy = add_state();
    for (const auto [role, target] : state.transitions) step(copy, role, offset + target);
    if (state.accepting) skip(copy, to);
  }
  skip(from, offset);
}

Automaton AutomatonBuilder::without_skips() const {
  Automaton result;
  for (std::uint32_t start = 0; start < states_.size(); ++start) {
    Automaton::State state;
    States reached{start};
    Set<std::uint32_t> seen{start};
    while (!reached.empty()) {
      const State& next = states_[reached.back()];
      reached.pop_back();
      append(state.transitions, next.transitions);
      for (const std::uint32_t target : next.skips) {
        if (seen.insert(target).second) reached.push_back(target);
      }
    }
    state.accepting = seen.contains(kExit);
    result.states.push_back(std::move(state));
  }
  return result;
}

Automaton AutomatonBuilder::finish(const Includes& includes, std::size_t growth) const {
  const Automaton small = minimise(without_skips(), includes);
  const auto deterministic = determinise(small, includes, growth);
  return deterministic ? minimise(*deterministic, includes) : small;
}

}  // namespace carin
