#include "datatypes/automaton.hpp"

#include <limits>
#include <string>

#include "datatypes/characters.hpp"
#include "syntax/errors.hpp"
#include "util/containers.hpp"

namespace carin {
namespace {

using Edge = TextAutomaton::Edge;
using State = TextAutomaton::State;
using States = std::vector<State>;
using Machine = TextAutomaton::Machine;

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

/// It may be kDead, and so may the state.
std::uint32_t target_of(const Machine& machine, std::uint32_t state, std::uint32_t letter) {
  if (state == kDead) return kDead;
  const std::vector<Edge>& edges = machine.states[state].edges;
  const auto edge = std::ranges::lower_bound(edges, letter, {}, &Edge::letter);
  return edge != edges.end() && edge->letter == letter ? edge->target : kDead;
}

bool is_accepting(const Machine& machine, std::uint32_t state) {
  return state != kDead && machine.states[state].accepting;
}

Machine product(const Machine& a, const Machine& b, SetOperation operation) {
  Machine both{Alphabet(a.alphabet, b.alphabet), {}, a.budget ? a.budget : b.budget};
  const TextBudget budget = both.budget.value_or(TextBudget());
  std::vector<std::pair<std::uint32_t, std::uint32_t>> letters;
  for (std::uint32_t letter = 0; letter < both.alphabet.size(); ++letter) {
    const char32_t example = both.alphabet.example_of(letter);
    letters.emplace_back(a.alphabet.letter_of(example), b.alphabet.letter_of(example));
  }
  std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs{{0, 0}};
  Map<std::uint64_t, std::uint32_t> numbers{{0, 0}};
  for (std::size_t work = 0; both.states.size() < pairs.size(); check_automaton_size(pairs.size(), work, budget)) {
    const auto [i, j] = pairs[both.states.size()];
    State& state = both.states.emplace_back();
    state.accepting = combine(is_accepting(a, i), is_accepting(b, j), operation);
    for (std::uint32_t letter = 0; letter < letters.size(); ++letter, ++work) {
      const std::uint32_t x = target_of(a, i, letters[letter].first);
      const std::uint32_t y = target_of(b, j, letters[letter].second);
      if (!combine(x != kDead, y != kDead, operation) && !combine(x != kDead, false, operation)) continue;
      const auto [entry, is_new] = numbers.emplace(pair_key(x, y), size32(pairs));
      if (is_new) pairs.emplace_back(x, y);
      state.edges.push_back({letter, entry->second});
    }
  }
  return both;
}

/// How many texts of one length lead to each state. Sorted, and without zeros.
using Paths = std::vector<std::pair<std::uint32_t, std::uint64_t>>;

/// Follows all texts at once, one length after another.
class PathCounter {
 public:
  PathCounter(const Machine& machine, std::uint64_t cap)
      : states_(machine.states), alphabet_(machine.alphabet), cap_(cap), sums_(states_.size()) {}

  [[nodiscard]] const Paths& paths() const { return paths_; }

  void advance() {
    Paths next;
    for (const auto& [state, count] : paths_) {
      check_automaton_work(work_ += states_[state].edges.size() + 1);
      for (const Edge& edge : states_[state].edges) {
        if (edge.letter == tag_mark_) continue;
        std::uint64_t& sum = sums_[edge.target];
        if (sum == 0) next.emplace_back(edge.target, 0);
        const std::uint64_t width = alphabet_.width_of(edge.letter);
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
  const Alphabet& alphabet_;
  std::uint32_t tag_mark_ = alphabet_.letter_of(kTagMark);
  std::uint64_t cap_;
  std::vector<std::uint64_t> sums_;
  Paths paths_{{0, 1}};
  std::size_t work_ = 0;
};

/// For each length, the states from which a text of that length can go on to be accepted at a permitted length.
std::vector<std::vector<std::uint32_t>> useful_states(const Machine& machine, std::int64_t shortest,
                                                      std::int64_t longest) {
  const States& states = machine.states;
  const std::size_t longest_listed = machine.budget.value_or(TextBudget()).longest_listed;
  std::vector<std::vector<std::uint32_t>> layers;
  for (PathCounter counter(machine, 1); std::ssize(layers) <= longest && !counter.paths().empty(); counter.advance()) {
    if (layers.size() > longest_listed) throw Undecided("the strings of a data range are too long to list");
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

/// With `tagged` it also accepts the strings that have a tag.
Machine any_string(bool tagged) {
  const Characters characters = complement({});
  Machine machine{Alphabet(Alphabet(characters), Alphabet(Characters{{kTagMark, kTagMark}}))};
  const std::uint32_t letter = machine.alphabet.letters_of(characters).front();
  machine.states = {{{{letter, 0}}, true}};
  if (!tagged) return machine;
  machine.states.front().edges.push_back({machine.alphabet.letter_of(kTagMark), 1});
  machine.states.push_back({{{letter, 2}}, false});
  machine.states.push_back({{{letter, 2}}, true});
  return machine;
}

}  // namespace

void check_automaton_work(std::size_t work) { check_automaton_size(0, work, {}); }

void check_automaton_size(std::size_t states, std::size_t work, TextBudget budget) {
  if (states > budget.most_states || work > kMaxAutomatonWork) {
    throw Undecided("the patterns of a data range need too large an automaton");
  }
}

TextAutomaton::TextAutomaton(Machine machine) {
  States& states = machine.states;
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
  machine_ = std::make_shared<const Machine>(Machine{std::move(machine.alphabet), std::move(kept), machine.budget});
}

const TextAutomaton& TextAutomaton::everything() {
  static const TextAutomaton automaton(any_string(true));
  return automaton;
}

const TextAutomaton& TextAutomaton::untagged() {
  static const TextAutomaton automaton(any_string(false));
  return automaton;
}

TextAutomaton combine(const TextAutomaton& a, const TextAutomaton& b, SetOperation operation) {
  const bool a_within_b = !a.machine_ || a == b || b == TextAutomaton::everything();
  const bool b_within_a = !b.machine_ || a == TextAutomaton::everything();
  if (operation == SetOperation::Difference) {
    if (a_within_b) return {};
    if (!b.machine_) return a;
  } else if (a_within_b || b_within_a) {
    return a_within_b == (operation == SetOperation::Intersection) ? a : b;
  }
  return TextAutomaton(product(*a.machine_, *b.machine_, operation));
}

bool TextAutomaton::accepts(std::string_view text, std::string_view tag) const {
  if (!machine_) return false;
  if (*this == everything()) return true;
  if (*this == untagged()) return tag.empty();
  std::uint32_t state = 0;
  const auto read = [&](char32_t character) {
    state = target_of(*machine_, state, machine_->alphabet.letter_of(character));
  };
  while (state != kDead && !text.empty()) read(take_character(text));
  if (state != kDead && !tag.empty()) read(kTagMark);
  while (state != kDead && !tag.empty()) read(take_character(tag));
  return is_accepting(*machine_, state);
}

std::uint64_t TextAutomaton::count(std::int64_t shortest, std::int64_t longest, std::uint64_t cap) const {
  if (!machine_ || shortest > longest) return 0;
  PathCounter counter(*machine_, cap);
  const std::uint32_t tag_mark = machine_->alphabet.letter_of(kTagMark);
  counter.advance(shortest);
  std::uint64_t total = 0;
  for (std::int64_t length = shortest; !counter.paths().empty(); ++length) {
    for (const auto& [n, count] : counter.paths()) {
      const State& state = machine_->states[n];
      // Language ranges never single out finitely many tags, since a tag can always be made longer.
      if (target_of(*machine_, n, tag_mark) != kDead) return cap;
      if (state.accepting && count >= cap - total) return cap;
      if (state.accepting) total += count;
    }
    if (length == longest) break;
    // A path this long has a cycle, which can be repeated without end.
    if (longest == std::numeric_limits<std::int64_t>::max() && length >= std::ssize(machine_->states)) return cap;
    counter.advance();
  }
  return total;
}

void TextAutomaton::for_each(std::int64_t shortest, std::int64_t longest,
                             const std::function<void(std::string_view)>& visit) const {
  if (count(shortest, longest, 1) == 0) return;
  const auto layers = useful_states(*machine_, shortest, longest);
  struct Frame {
    std::uint32_t state;
    char32_t next;
    std::size_t bytes;
  };
  std::vector<Frame> path;
  std::string text;
  const auto enter = [&](std::uint32_t state) {
    if (is_accepting(*machine_, state) && std::ssize(path) >= shortest) visit(text);
    path.push_back({state, 0, text.size()});
  };
  for (enter(0); !path.empty();) {
    Frame& frame = path.back();
    if (frame.next >= kTagMark || path.size() == layers.size()) {
      path.pop_back();
      continue;
    }
    const auto [last, letter] = machine_->alphabet.span_of(frame.next);
    const std::uint32_t target = target_of(*machine_, frame.state, letter);
    if (std::ranges::binary_search(layers[path.size()], target)) {
      text.resize(frame.bytes);
      append_character(text, frame.next++);
      enter(target);
    } else {
      frame.next = last + 1;
    }
  }
}

}  // namespace carin
