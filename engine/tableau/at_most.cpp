// The at-most rule, and the nominal-introduction rule that goes before it.
#include <array>
#include <cassert>
#include <functional>
#include <tuple>

#include "tableau/tableau.hpp"

namespace carin {

/// Whether the restriction was violated, and something was done about it.
bool Tableau::enforce_at_most(NodeId node, Node::Member at_most) {
  const Restriction restriction = clauses_.restriction(at_most.atom);
  if (graph_[node].edges.size() <= restriction.count && !graph_[node].is_root()) return false;
  std::vector<Neighbour> counted = neighbours(node, restriction);
  if (graph_[node].is_root()) {
    // Too many roots go first. Each new root may bring another stranger, so introducing them need not end.
    const auto is_root = [&](const Neighbour& neighbour) { return graph_[neighbour.node].is_root(); };
    if (std::ranges::count_if(counted, is_root) > restriction.count) std::erase_if(counted, std::not_fn(is_root));
    if (introduce_nominal(node, at_most, counted)) return true;
  }
  if (counted.size() <= restriction.count) return false;

  // Gathers neighbours that all differ. One that does not fit gives a pair to merge.
  std::vector<const Neighbour*> different;
  std::vector<AssertionId> reasons{at_most.assertion};
  const Neighbour* first = nullptr;
  const Neighbour* second = nullptr;
  for (const Neighbour& next : counted) {
    monitor_.poll();
    std::vector<AssertionId> more{next.edge, next.member};
    const auto same = std::ranges::find_if_not(
        different, [&](const Neighbour* other) { return are_distinct(other->node, next.node, more); });
    if (same != different.end()) {
      if (first == nullptr) std::tie(first, second) = std::pair(*same, &next);
      continue;
    }
    different.push_back(&next);
    sort_unique(more);
    append(reasons, more);
    if (different.size() > restriction.count) {
      sort_unique(reasons);
      reject(reasons);
      return true;
    }
  }
  assert(first != nullptr && second != nullptr);
  if (restriction.count > 1) {
    choose(merger(first->node, second->node),
           {at_most.assertion, first->edge, first->member, second->edge, second->member,
            graph_[first->node].existence(), graph_[second->node].existence()});
    return true;
  }
  equate(first->node, second->node, {at_most.assertion, first->edge, first->member, second->edge, second->member},
         Origin::Derived);
  return true;
}

/// A node in another's tree stands for many individuals once blocks are unravelled, which a root that counts them
/// cannot have. So it is either one of the roots that are counted already, or a new root that differs from them.
bool Tableau::introduce_nominal(NodeId node, Node::Member at_most, std::span<const Neighbour> counted) {
  const auto stranger = std::ranges::find_if(counted, [&](const Neighbour& neighbour) {
    return !graph_[neighbour.node].is_root() && graph_[neighbour.node].parent != node;
  });
  if (stranger == counted.end()) return false;
  std::vector<AssertionId> reasons{at_most.assertion, stranger->edge, stranger->member,
                                   graph_[stranger->node].existence()};
  std::vector<AssertionId> ignored;
  for (const Neighbour& root : counted) {
    if (!graph_[root.node].is_root() || are_distinct(root.node, stranger->node, ignored)) continue;
    append(reasons, std::array{root.edge, root.member, graph_[root.node].existence()});
    if (clauses_.restriction(at_most.atom).count == 1) {
      equate(stranger->node, root.node, reasons, Origin::Particular);
    } else {
      choose(merger(stranger->node, root.node), reasons);
    }
    return true;
  }
  introduced_ = true;
  const NodeId root = add_node({}, reasons);
  equate(stranger->node, root, reasons, Origin::Particular);
  return true;
}

}  // namespace carin
