#include "tableau/nogoods.hpp"

#include <numeric>
#include <queue>
#include <utility>

namespace carin {

Nogoods::Id Nogoods::learn(const CompletionGraph& graph, Dependencies conflict, AssertionId choice) {
  const NodeId node = graph.assertion(choice).node;
  const DecisionLevel level = graph.assertion(choice).level;
  if (graph.assertion(choice).kind != GraphAssertion::Kind::Member || graph[node].data) return kNone;

  std::vector<AssertionId> kept;
  std::priority_queue<AssertionId> unexplained;
  std::size_t at_level = 0;
  Set<AssertionId> seen;
  const auto is_literal = [&](const GraphAssertion& fact) {
    return fact.node == node && fact.kind <= GraphAssertion::Kind::NotMember;
  };
  const auto take = [&](Dependencies facts) {
    for (const AssertionId id : facts) {
      const GraphAssertion& fact = graph.assertion(id);
      const bool existence = fact.kind == GraphAssertion::Kind::Member && fact.what <= kDataTop;
      if (existence || !seen.insert(id).second) continue;
      if (is_literal(fact) && fact.level < level) {
        kept.push_back(id);
      } else {
        unexplained.push(id);
        at_level += fact.level == level ? 1 : 0;
      }
    }
  };

  for (take(conflict); !unexplained.empty();) {
    const AssertionId id = unexplained.top();
    const GraphAssertion& fact = graph.assertion(id);
    unexplained.pop();
    if (fact.level == level && --at_level == 0 && is_literal(fact)) {
      kept.push_back(id);
      continue;
    }
    if (fact.origin != GraphAssertion::Origin::Derived || fact.node < node || kept.size() > options_->longest_nogood)
      return kNone;
    take(graph.dependencies(id));
  }
  if (kept.empty() || kept.size() > options_->longest_nogood) return kNone;
  // The latest two are watched: they are the first to be undone.
  std::ranges::sort(kept, std::greater());
  std::vector<Literal> literals;
  literals.reserve(kept.size());
  for (const AssertionId id : kept)
    literals.push_back(literal(graph.assertion(id).what, graph.assertion(id).kind != GraphAssertion::Kind::Member));
  if (const Id known = find(literals); known != kNone) return known;
  if (starts_.size() > capacity_) forget_long_ones();
  return add(literals);
}

/// The same conflict may come up at one individual after another. It is looked for among the latest nogoods only.
Nogoods::Id Nogoods::find(std::span<const Literal> literals) const {
  const Id count = size32(starts_) - 1;
  for (Id id = count - std::min(count, options_->latest_nogoods); id < count; ++id) {
    if ((*this)[id].size() == literals.size() && std::ranges::is_permutation((*this)[id], literals)) return id;
  }
  return kNone;
}

Nogoods::Id Nogoods::add(std::span<const Literal> literals) {
  const Id id = size32(starts_) - 1;
  append(literals_, literals);
  starts_.push_back(size32(literals_));
  watches_.resize(std::max<std::size_t>(watches_.size(), std::ranges::max(literals) + 1));
  watches_[literals[0]].push_back({id, literals[literals.size() > 1 ? 1 : 0]});
  if (literals.size() > 1) {
    watches_[literals[1]].push_back({id, literals[0]});
  } else if (kind_of(literals[0]) == GraphAssertion::Kind::Member) {
    empty_.resize(std::max<std::size_t>(empty_.size(), atom_of(literals[0]) + 1), false);
    empty_[atom_of(literals[0])] = true;
  }
  return id;
}

/// Keeps the shorter half, and makes a little more room each time.
void Nogoods::forget_long_ones() {
  const Nogoods old = std::exchange(*this, Nogoods(*options_));
  std::vector<Id> ids(old.starts_.size() - 1);
  std::iota(ids.rbegin(), ids.rend(), 0);
  std::ranges::stable_sort(ids, {}, [&](Id id) { return old[id].size(); });
  for (const Id id : std::span(ids).first(ids.size() / 2)) add(old[id]);
  capacity_ = std::min<std::size_t>(old.capacity_ + old.capacity_ / 10, options_->most_nogoods);
}

}  // namespace carin
