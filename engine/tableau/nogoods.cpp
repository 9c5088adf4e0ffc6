#include "tableau/nogoods.hpp"

#include <queue>
#include <utility>

namespace carin {

std::optional<Nogoods::Id> Nogoods::learn(const CompletionGraph& graph, Dependencies clash, AssertionId decision) {
  const NodeId node = graph.assertion(decision).node;
  const DecisionLevel level = graph.assertion(decision).level;
  if (graph.assertion(decision).kind != GraphAssertion::Kind::Member || graph[node].data) return std::nullopt;

  std::vector<AssertionId> kept;
  std::priority_queue<AssertionId> unexplained;
  std::size_t at_level = 0;
  Set<AssertionId> seen;
  const auto is_local = [&](const GraphAssertion& one) { return one.node == node && one.is_literal(); };
  const auto take = [&](Dependencies dependencies) {
    for (const AssertionId id : dependencies) {
      const GraphAssertion& assertion = graph.assertion(id);
      if (assertion.is_existence() || !seen.insert(id).second) continue;
      if (is_local(assertion) && assertion.level < level) {
        kept.push_back(id);
      } else {
        unexplained.push(id);
        at_level += assertion.level == level ? 1 : 0;
      }
    }
  };

  for (take(clash); !unexplained.empty();) {
    const AssertionId id = unexplained.top();
    const GraphAssertion& assertion = graph.assertion(id);
    unexplained.pop();
    if (assertion.level == level && --at_level == 0 && is_local(assertion)) {
      kept.push_back(id);
      continue;
    }
    if (assertion.origin != GraphAssertion::Origin::Derived || assertion.node < node ||
        kept.size() > options_->longest_nogood)
      return std::nullopt;
    take(graph.dependencies(id));
  }
  if (kept.empty() || kept.size() > options_->longest_nogood) return std::nullopt;
  // The latest two are watched: they are the first to be undone.
  std::ranges::sort(kept, std::greater());
  std::vector<Literal> literals;
  literals.reserve(kept.size());
  for (const AssertionId id : kept) literals.push_back(Literal::of(graph.assertion(id)));
  if (const std::optional<Id> known = find(literals)) return known;
  if (count() >= capacity_) forget_long_ones();
  return add(literals);
}

/// The same clash may come up at one individual after another. It is looked for among the latest nogoods only.
std::optional<Nogoods::Id> Nogoods::find(std::span<const Literal> literals) const {
  for (std::uint32_t n = count() - std::min(count(), options_->latest_nogoods); n < count(); ++n) {
    if (length(Id{n}) == literals.size() && std::ranges::is_permutation((*this)[Id{n}], literals)) return Id{n};
  }
  return std::nullopt;
}

Nogoods::Id Nogoods::add(std::span<const Literal> literals) {
  assert(!literals.empty());
  const Id id{count()};
  append(literals_, literals);
  starts_.push_back(size32(literals_));
  watches_.reach(literals[0].code()).push_back({id, literals[literals.size() > 1 ? 1 : 0]});
  if (literals.size() > 1) {
    watches_.reach(literals[1].code()).push_back({id, literals[0]});
  } else if (literals[0].is_positive()) {
    empty_.reach(literals[0].atom()) = true;
  }
  return id;
}

/// Keeps the shorter half, and makes a little more room each time.
void Nogoods::forget_long_ones() {
  const Nogoods old = std::exchange(*this, Nogoods(*options_));
  std::vector<Id> ids;
  for (std::uint32_t n = old.count(); n-- > 0;) ids.push_back(Id{n});
  std::ranges::stable_sort(ids, {}, [&](Id id) { return old.length(id); });
  for (const Id id : std::span(ids).first(ids.size() / 2)) add(old[id]);
  capacity_ = std::min<std::size_t>(old.capacity_ + old.capacity_ / 10, options_->most_nogoods);
}

}  // namespace carin
