// From a regular expression to an automaton: Thompson's construction, then the subset construction.
#include "datatypes/regex.hpp"

#include <map>
#include <tuple>

#include "datatypes/cursor.hpp"
#include "util/containers.hpp"

namespace carin {
namespace {

class Compiler {
 public:
  Compiler(Monitor& monitor, std::optional<TextBudget> budget) : monitor_(monitor), budget_(budget) {}

  TextAutomaton compile(const Regex& regex) {
    distinguish(regex);
    nodes_.emplace_back();
    const std::uint32_t start = build(regex, kAccept);
    seen_.resize(nodes_.size());
    number_of({start});
    std::vector<TextAutomaton::State> states;
    while (states.size() < subsets_.size()) states.push_back(state_of(subsets_[states.size()]));
    return TextAutomaton({std::move(alphabet_), std::move(states), budget_});
  }

 private:
  using Subset = std::vector<std::uint32_t>;

  using Letters = std::vector<std::uint32_t>;

  /// Reads one of its letters, or nothing if it has none, and goes on to any of `next`.
  struct Node {
    const Letters* letters = nullptr;
    Subset next;
    // A bounded repetition has a copy of its part for each turn. The same node of all the copies has the same `twin`,
    // and `spare` says, for each such repetition around it, how many turns may follow.
    std::uint32_t twin = 0;
    std::vector<std::uint32_t> spare;
  };
  static constexpr std::uint32_t kAccept = 0;

  /// Makes the alphabet fine enough for the expression.
  void distinguish(const Regex& regex) {
    monitor_.poll();
    check_automaton_work(work_ += alphabet_.span_count());
    if (regex.form == Regex::Form::Character) alphabet_ = Alphabet(alphabet_, Alphabet(regex.characters));
    for (const Regex& part : regex.parts) distinguish(part);
  }

  const Letters& letters_of(const Regex& regex) {
    const auto [known, is_new] = letters_.try_emplace(&regex);
    if (is_new) known->second = alphabet_.letters_of(regex.characters);
    return known->second;
  }

  std::uint32_t add(Node node) {
    node.twin = size32(nodes_);
    nodes_.push_back(std::move(node));
    check_automaton_size(nodes_.size(), work_, budget_.value_or(TextBudget()));
    return size32(nodes_) - 1;
  }

  /// The node that matches `regex` and then goes on to `next`.
  std::uint32_t build(const Regex& regex, std::uint32_t next) {
    monitor_.poll();
    check_automaton_work(++work_);
    switch (regex.form) {
      case Regex::Form::Character: return add({&letters_of(regex), {next}});
      case Regex::Form::Sequence:
        for (std::size_t n = regex.parts.size(); n-- > 0;) next = build(regex.parts[n], next);
        return next;
      case Regex::Form::Choice: {
        Subset branches;
        for (const Regex& part : regex.parts) branches.push_back(build(part, next));
        return branches.size() == 1 ? branches.front() : add({nullptr, branches});
      }
      default: return build_repeat(regex, next);
    }
  }

  std::uint32_t build_repeat(const Regex& regex, std::uint32_t next) {
    const Regex& part = regex.parts.front();
    std::uint32_t start = next;
    std::size_t required = regex.least;
    if (regex.most) {
      const std::uint32_t first_copy = size32(nodes_);
      for (std::uint32_t spare = 0; spare < *regex.most - regex.least; ++spare) {
        start = add({nullptr, {build_copy(part, start, first_copy, spare), next}});
      }
      if (required > 0 && required < *regex.most) {
        start = build_copy(part, start, first_copy, static_cast<std::uint32_t>(*regex.most - required--));
      }
    } else {
      const std::uint32_t loop = add({});
      const std::uint32_t body = build(part, loop);
      nodes_[loop].next = {body, next};
      start = required == 0 ? loop : body;
      if (required > 0) --required;
    }
    for (; required > 0; --required) start = build(part, start);
    return start;
  }

  /// A turn after which the repetition may end.
  std::uint32_t build_copy(const Regex& part, std::uint32_t next, std::uint32_t first_copy, std::uint32_t spare) {
    const std::uint32_t first = size32(nodes_);
    const std::uint32_t start = build(part, next);
    for (std::uint32_t n = first; n < nodes_.size(); ++n, ++work_) {
      nodes_[n].twin = nodes_[first_copy + n - first].twin;
      nodes_[n].spare.push_back(spare);
    }
    return start;
  }

  /// A node matches all that a twin with fewer turns to spare does. Without those twins, `.{1,64}@.{1,255}` needs a
  /// state for the place of the last '@', and not for each set of such places.
  void drop_covered(Subset& subset) {
    const auto order = [&](std::uint32_t n) { return std::tie(nodes_[n].twin, nodes_[n].spare); };
    std::ranges::sort(subset, std::greater(), order);
    Subset kept;
    for (const std::uint32_t n : subset) {
      bool is_covered = false;
      for (auto other = kept.rbegin(); !is_covered && other != kept.rend(); ++other, ++work_) {
        if (nodes_[*other].twin != nodes_[n].twin) break;
        is_covered = std::ranges::equal(nodes_[*other].spare, nodes_[n].spare, std::greater_equal());
      }
      if (!is_covered) kept.push_back(n);
    }
    subset = std::move(kept);
  }

  /// The state for all that these nodes reach without reading.
  std::uint32_t number_of(Subset pending) {
    Subset closure;
    ++stamp_;
    for (; !pending.empty(); ++work_) {
      monitor_.poll();
      const std::uint32_t n = pending.back();
      pending.pop_back();
      if (std::exchange(seen_[n], stamp_) == stamp_) continue;
      if (n == kAccept || nodes_[n].letters != nullptr) {
        closure.push_back(n);
      } else {
        append(pending, nodes_[n].next);
      }
    }
    drop_covered(closure);
    const auto [entry, is_new] = numbers_.emplace(closure, size32(subsets_));
    if (is_new) subsets_.push_back(std::move(closure));
    check_automaton_size(subsets_.size(), work_, budget_.value_or(TextBudget()));
    return entry->second;
  }

  TextAutomaton::State state_of(const Subset& subset) {
    TextAutomaton::State state{{}, contains(subset, kAccept)};
    std::vector<std::pair<std::uint32_t, std::uint32_t>> moves;  // by a letter, to a node
    for (const std::uint32_t n : subset) {
      if (n == kAccept) continue;
      check_automaton_work(work_ += nodes_[n].letters->size());
      for (const std::uint32_t letter : *nodes_[n].letters) moves.emplace_back(letter, nodes_[n].next.front());
    }
    std::ranges::sort(moves);
    for (auto move = moves.begin(); move != moves.end();) {
      const std::uint32_t letter = move->first;
      Subset targets;
      for (; move != moves.end() && move->first == letter; ++move) targets.push_back(move->second);
      state.edges.push_back({letter, number_of(std::move(targets))});
    }
    return state;
  }

  Monitor& monitor_;
  std::optional<TextBudget> budget_;
  Alphabet alphabet_;
  std::map<const Regex*, Letters> letters_;
  std::vector<Node> nodes_;
  std::vector<Subset> subsets_;
  Map<Subset, std::uint32_t> numbers_;
  std::vector<std::uint32_t> seen_;
  std::uint32_t stamp_ = 0;
  std::size_t work_ = 0;
};

Regex any_text(std::size_t least) { return Regex::repeat(Regex::one_of(complement({})), least); }
Regex tag_mark() { return Regex::one_of({{kTagMark, kTagMark}}); }

Regex with_any_tag(std::string_view pattern) {
  const Regex tag = Regex::sequence({tag_mark(), any_text(1)});
  return Regex::sequence({parse_regex(pattern), Regex::repeat(tag, 0, 1)});
}

}  // namespace

TextAutomaton pattern_automaton(std::string_view pattern, Monitor& monitor) {
  return Compiler(monitor, monitor.text_budget()).compile(with_any_tag(pattern));
}

TextAutomaton built_in_automaton(std::string_view pattern) {
  Monitor unwatched;  // a host that asks again from within a poll would meet a static that is half made
  return Compiler(unwatched, std::nullopt).compile(with_any_tag(pattern));
}

TextAutomaton language_range_automaton(std::string_view range, Monitor& monitor) {
  static const TextAutomaton well_formed = built_in_automaton(R"((\*|[a-z]{1,8})(-(\*|[a-z0-9]{1,8}))*)");
  const std::string lower = lower_case(range);
  require(well_formed.accepts(lower), "it is no language range");
  Cursor in{lower};
  std::string pattern(in.take(in.rest.find('-')));
  if (pattern == "*") pattern = "(-?[^-]+|-)";  // tags are not validated, and may start with a hyphen
  while (in.accept("-")) {
    const std::string_view subtag = in.take(in.rest.find('-'));
    if (subtag != "*") pattern.append("(-[^-]{2,})*-").append(subtag);  // a singleton is never skipped
  }
  return Compiler(monitor, monitor.text_budget())
      .compile(Regex::sequence({any_text(0), tag_mark(), parse_regex(pattern + R"((-[\s\S]*)?)")}));
}

}  // namespace carin
