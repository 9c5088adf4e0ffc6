#include "datatypes/automaton.hpp"

#include <limits>
#include <string>

#include "datatypes/characters.hpp"
#include "terms/containers.hpp"
#include "terms/errors.hpp"

namespace carin {
namespace {

using Edge = TextAutomaton::Edge;
using State = TextAutomaton::State;
using States = std::vector<State>;

constexpr std::uint32_t kDead = std::numeric_limits<std::uint32_t>::max();

std::vector<bool> live_states(const States& states) {
  std::vector<std::vector<std::uint32_t>> sources(states.size());
  std::vector<std::uint32_t> pending;
  for (std::uint32_t n = 0; n < states.size(); ++n) {
    if (states[n].accepting) pending.push_back(n);
    for (const Edge& edge : states[n].edges) sources[edge.target].push_back(n);
  }
  std::vector<bool> live(states.size());
  while (!pending.empty()) {
    const std::uint32_t n = pending.back();
    pending.pop_back();
    if (!live[n]) append(pending, sources[n]);
    live[n] = true;
  }
  return live;
}

/// The longest range from `character` on that leads to one state, which may be kDead.
Edge edge_from(const State& state, char32_t character) {
  const auto edge = std::ranges::lower_bound(state.edges, character, {}, &Edge::last);
  if (edge == state.edges.end()) return {character, kTagMark, kDead};
  if (edge->first > character) return {character, edge->first - 1, kDead};
  return {character, edge->last, edge->target};
}

States product(const States& a, const States& b, SetOperation operation) {
  const State dead;
  States states;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs{{0, 0}};
  Map<std::uint64_t, std::uint32_t> numbers{{0, 0}};
  for (std::size_t work = 0; states.size() < pairs.size(); check_automaton_size(pairs.size(), work)) {
    const auto [i, j] = pairs[states.size()];
    const State& left = i == kDead ? dead : a[i];
    const State& right = j == kDead ? dead : b[j];
    State& state = states.emplace_back();
    state.accepting = combine(left.accepting, right.accepting, operation);
    for (char32_t next = 0; next <= kTagMark; ++work) {
      const Edge x = edge_from(left, next);
      const Edge y = edge_from(right, next);
      next = std::min(x.last, y.last) + 1;
      const bool may_accept =
          combine(x.target != kDead, y.target != kDead, operation) || combine(x.target != kDead, false, operation);
      if (!may_accept) continue;
      const auto [entry, is_new] = numbers.emplace(pair_key(x.target, y.target), size32(pairs));
      if (is_new) pairs.emplace_back(x.target, y.target);
      state.add({x.first, next - 1, entry->second});
    }
  }
  return states;
}

/// How many texts of one length lead to each state. Sorted, and without zeros.
using Paths = std::vector<std::pair<std::uint32_t, std::uint64_t>>;

/// Follows all texts at once, one length after another.
class PathCounter {
 public:
  PathCounter(const States& states, std::uint64_t cap) : states_(states), cap_(cap), sums_(states.size()) {}

  [[nodiscard]] const Paths& paths() const { return paths_; }

  void advance() {
    Paths next;
    for (const auto& [state, count] : paths_) {
      check_automaton_size(0, work_ += states_[state].edges.size() + 1);
      for (const Edge& edge : states_[state].edges) {
        if (edge.first == kTagMark) continue;
        std::uint64_t& sum = sums_[edge.target];
        if (sum == 0) next.emplace_back(edge.target, 0);
        const std::uint64_t width = edge.last - edge.first + 1;
        sum = count > (cap_ - sum) / width ? cap_ : sum + count * width;
      }
    }
    std::ranges::sort(next);
    for (auto& [state, count] : next) count = std::exchange(sums_[state], 0);
    paths_ = std::move(next);
  }

  /// Capped counts repeat in the end, so Brent's cycle detection skips most of a huge length.
  void advance(std::int64_t length) {
    Paths mark = paths_;
    for (std::int64_t since = 0, patience = 1; length > 0;) {
      advance();
      --length;
      ++since;
      if (paths_ == mark) length %= since;
      if (since < patience) continue;
      mark = paths_;
      since = 0;
      patience *= 2;
    }
  }

 private:
  const States& states_;
  std::uint64_t cap_;
  std::vector<std::uint64_t> sums_;
  Paths paths_{{0, 1}};
  std::size_t work_ = 0;
};

/// For each length, the states from which a text of that length can go on to be accepted at a permitted length.
std::vector<std::vector<std::uint32_t>> useful_states(const States& states, std::int64_t shortest,
                                                      std::int64_t longest) {
  std::vector<std::vector<std::uint32_t>> layers;
  for (PathCounter counter(states, 1); std::ssize(layers) <= longest && !counter.paths().empty(); counter.advance()) {
    if (layers.size() > kMaxStates) throw Undecided("the strings of a data range are too long to list");
    layers.emplace_back();
    for (const auto& path : counter.paths()) layers.back().push_back(path.first);
  }
  for (auto length = std::ssize(layers) - 1; length >= 0; --length) {
    const auto goes_on = [&](const Edge& edge) {
      return length + 1 < std::ssize(layers) && std::ranges::binary_search(layers[length + 1], edge.target);
    };
    std::erase_if(layers[length], [&](std::uint32_t n) {
      return !(states[n].accepting && length >= shortest) && std::ranges::none_of(states[n].edges, goes_on);
    });
  }
  return layers;
}

State any_character_to(std::uint32_t target, bool accepting) {
  State state{{}, accepting};
  for (const CharacterRange range : complement({})) state.add({range.first, range.last, target});
  return state;
}

}  // namespace

void check_automaton_size(std::size_t states, std::size_t work) {
  if (states > kMaxStates || work > kMaxAutomatonWork) {
    throw Undecided("the patterns of a data range need too large an automaton");
  }
}

void TextAutomaton::State::add(Edge edge) {
  if (!edges.empty() && edges.back().target == edge.target && edges.back().last + 1 == edge.first) {
    edges.back().last = edge.last;
  } else {
    edges.push_back(edge);
  }
}

TextAutomaton::TextAutomaton(States states) {
  const std::vector<bool> live = live_states(states);
  if (!live.front()) return;
  States kept;
  std::vector<std::uint32_t> numbers(states.size());
  for (std::size_t n = 0; n < states.size(); ++n) {
    numbers[n] = size32(kept);
    if (live[n]) kept.push_back(std::move(states[n]));
  }
  for (State& state : kept) {
    std::erase_if(state.edges, [&](const Edge& edge) { return !live[edge.target]; });
    for (Edge& edge : state.edges) edge.target = numbers[edge.target];
  }
  states_ = std::make_shared<const States>(std::move(kept));
}

const TextAutomaton& TextAutomaton::everything() {
  static const TextAutomaton automaton = [] {
    States states{any_character_to(0, true), any_character_to(2, false), any_character_to(2, true)};
    states.front().add({kTagMark, kTagMark, 1});
    return TextAutomaton(std::move(states));
  }();
  return automaton;
}

const TextAutomaton& TextAutomaton::untagged() {
  static const TextAutomaton automaton(States{any_character_to(0, true)});
  return automaton;
}

TextAutomaton combine(const TextAutomaton& a, const TextAutomaton& b, SetOperation operation) {
  const bool a_within_b = !a.states_ || a == b || b == TextAutomaton::everything();
  const bool b_within_a = !b.states_ || a == TextAutomaton::everything();
  if (operation == SetOperation::Difference) {
    if (a_within_b) return {};
    if (!b.states_) return a;
  } else if (a_within_b || b_within_a) {
    return a_within_b == (operation == SetOperation::Intersection) ? a : b;
  }
  return TextAutomaton(product(*a.states_, *b.states_, operation));
}

bool TextAutomaton::accepts(std::string_view text, std::string_view tag) const {
  if (!states_) return false;
  if (*this == everything()) return true;
  if (*this == untagged()) return tag.empty();
  std::uint32_t state = 0;
  const auto read = [&](char32_t character) { state = edge_from((*states_)[state], character).target; };
  while (state != kDead && !text.empty()) read(take_character(text));
  if (state != kDead && !tag.empty()) read(kTagMark);
  while (state != kDead && !tag.empty()) read(take_character(tag));
  return state != kDead && (*states_)[state].accepting;
}

std::uint64_t TextAutomaton::count(std::int64_t shortest, std::int64_t longest, std::uint64_t cap) const {
  if (!states_ || shortest > longest) return 0;
  PathCounter counter(*states_, cap);
  counter.advance(shortest);
  std::uint64_t total = 0;
  for (std::int64_t length = shortest; !counter.paths().empty(); ++length) {
    for (const auto& [n, count] : counter.paths()) {
      const State& state = (*states_)[n];
      // Language ranges never single out finitely many tags, since a tag can always be made longer.
      if (!state.edges.empty() && state.edges.back().last == kTagMark) return cap;
      if (state.accepting && count >= cap - total) return cap;
      if (state.accepting) total += count;
    }
    if (length == longest) break;
    // A path this long has a cycle, which can be repeated without end.
    if (longest == std::numeric_limits<std::int64_t>::max() && length >= std::ssize(*states_)) return cap;
    counter.advance();
  }
  return total;
}

void TextAutomaton::for_each(std::int64_t shortest, std::int64_t longest,
                             const std::function<void(std::string_view)>& visit) const {
  if (count(shortest, longest, 1) == 0) return;
  const auto layers = useful_states(*states_, shortest, longest);
  struct Frame {
    std::uint32_t state;
    char32_t next;
    std::size_t bytes;
  };
  std::vector<Frame> path;
  std::string text;
  const auto enter = [&](std::uint32_t state) {
    if ((*states_)[state].accepting && std::ssize(path) >= shortest) visit(text);
    path.push_back({state, 0, text.size()});
  };
  for (enter(0); !path.empty();) {
    Frame& frame = path.back();
    if (frame.next >= kTagMark || path.size() == layers.size()) {
      path.pop_back();
      continue;
    }
    const Edge edge = edge_from((*states_)[frame.state], frame.next);
    if (std::ranges::binary_search(layers[path.size()], edge.target)) {
      text.resize(frame.bytes);
      append_character(text, frame.next++);
      enter(edge.target);
    } else {
      frame.next = edge.last + 1;
    }
  }
}

}  // namespace carin
