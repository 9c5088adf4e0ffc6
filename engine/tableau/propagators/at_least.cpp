#include "tableau/propagators/at_least.hpp"

#include "tableau/covering.hpp"
#include "tableau/equality.hpp"

namespace carin {

bool AtLeastPropagator::expand(NodeId node) {
  std::vector<Node::Member> wanting;
  for (const Node::Member existential : existentials_[node]) {
    if (graph_.find(Kind::Expanded, node, existential.atom) == kNoAssertion &&
        !has_witnesses(node, clauses_.restriction(existential.atom)))
      wanting.push_back(existential);
  }
  const ContextId context = problem_.options.saturation && !wanting.empty() ? cover(search_, node, wanting) : kNone;
  if (!search_.is_at_rest()) return true;
  graph_.set_cover(node, context);
  for (const Node::Member existential : wanting) generate(node, existential);
  return !wanting.empty();
}

bool AtLeastPropagator::has_witnesses(NodeId node, Restriction restriction) const {
  std::vector<NodeId> witnesses;
  for (const Node::Edge& edge : graph_[node].edges) {
    const Node& target = graph_[edge.target];
    if (!clauses_.roles().includes(edge.role, restriction.role) || !target.is_live()) continue;
    const bool is_safe = !graph_[node].is_root() || target.is_root() || target.parent == node;
    if (!is_safe || !graph_.has(edge.target, restriction.filler)) continue;
    if (!std::ranges::all_of(witnesses, [&](NodeId other) { return are_distinct(graph_, other, edge.target); }))
      continue;
    if (witnesses.size() + 1 == restriction.count) return true;
    witnesses.push_back(edge.target);
  }
  return false;
}

void AtLeastPropagator::generate(NodeId node, Node::Member existential) {
  const Restriction restriction = clauses_.restriction(existential.atom);
  const bool data = clauses_.roles().is_data(restriction.role);
  const Group group = new_group(graph_);
  DependencySet successors;
  for (std::uint32_t i = 0; i < restriction.count && !search_.has_clash(); ++i) {
    problem_.monitor.poll();
    const NodeId successor = search_.add_node({.parent = node, .data = data}, {existential.assertion});
    search_.add_edge(node, restriction.role, successor, {existential.assertion});
    search_.add_member(successor, restriction.filler, {existential.assertion});
    if (restriction.count == 1) return;
    add_distinct(search_, successor, group, successor, {existential.assertion});
    successors.push_back(graph_[successor].existence());
  }
  // One successor is seen to be a witness. Several are not always seen to differ.
  if (restriction.count > 1)
    search_.record({.kind = Kind::Expanded, .node = node, .what = existential.atom}, successors);
}

}  // namespace carin
