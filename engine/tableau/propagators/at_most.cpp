#include "tableau/propagators/at_most.hpp"

#include <functional>
#include <tuple>

#include "tableau/equality.hpp"
#include "tableau/propagators/nominals.hpp"

namespace carin {

bool AtMostPropagator::expand(NodeId node) {
  return !graph_[node].data &&
         std::ranges::any_of(at_mosts_[node], [&](Node::Member at_most) { return enforce(node, at_most); });
}

/// Each once, the oldest first.
std::vector<Counted> AtMostPropagator::neighbours(NodeId node, Restriction restriction) const {
  std::vector<Counted> found;
  for (const Node::Edge& edge : graph_[node].edges) {
    if (!clauses_.roles().includes(edge.role, restriction.role) || !graph_[edge.target].is_live()) continue;
    const AssertionId member = graph_.member(edge.target, restriction.filler);
    if (member != kNoAssertion) found.push_back({edge.target, edge.assertion, member});
  }
  if (found.size() > 1) {
    std::ranges::sort(found, {}, [](const Counted& one) { return pair_key(one.node, one.edge); });
    const auto same_node = [](const Counted& a, const Counted& b) { return a.node == b.node; };
    found.erase(std::unique(found.begin(), found.end(), same_node), found.end());
  }
  return found;
}

/// Whether the restriction was violated. If not, nothing has been added.
bool AtMostPropagator::enforce(NodeId node, Node::Member at_most) {
  const Restriction restriction = clauses_.restriction(at_most.atom);
  if (graph_[node].edges.size() <= restriction.count && !graph_[node].is_root()) return false;
  std::vector<Counted> counted = neighbours(node, restriction);
  if (graph_[node].is_root()) {
    // Too many roots go first. Each new root may bring another neighbour, so introducing them need not end.
    const auto is_root = [&](const Counted& one) { return graph_[one.node].is_root(); };
    if (std::ranges::count_if(counted, is_root) > restriction.count) std::erase_if(counted, std::not_fn(is_root));
    if (introduce_nominal(search_, node, at_most, counted)) return true;
  }
  if (counted.size() <= restriction.count) return false;
  reduce(at_most.assertion, restriction.count, counted);
  return true;
}

/// Gathers neighbours that all differ. Either they are too many, or one that does not fit gives a pair to merge.
void AtMostPropagator::reduce(AssertionId at_most, std::uint32_t most, std::span<const Counted> counted) {
  std::vector<const Counted*> different;
  DependencySet dependencies{at_most};
  const Counted* first = nullptr;
  const Counted* second = nullptr;
  for (const Counted& next : counted) {
    problem_.monitor.poll();
    DependencySet more{next.edge, next.member};
    const auto same = std::ranges::find_if_not(
        different, [&](const Counted* other) { return are_distinct(graph_, other->node, next.node, more); });
    if (same != different.end()) {
      if (first == nullptr) std::tie(first, second) = std::pair(*same, &next);
      continue;
    }
    different.push_back(&next);
    sort_unique(more);
    append(dependencies, more);
    if (different.size() > most) {
      sort_unique(dependencies);
      return search_.add_clash(dependencies);
    }
  }
  assert(first != nullptr && second != nullptr);
  dependencies = {at_most, first->edge, first->member, second->edge, second->member};
  if (most == 1) return equate(search_, first->node, second->node, dependencies, Origin::Derived);
  for (const Counted* one : {first, second}) dependencies.push_back(graph_[one->node].existence());
  search_.decide(merger(graph_, first->node, second->node), dependencies);
}

}  // namespace carin
