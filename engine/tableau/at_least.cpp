// The at-least rule, which makes successors.
#include "tableau/tableau.hpp"

namespace carin {

std::vector<Tableau::Neighbour> Tableau::neighbours(NodeId node, const Restriction& restriction) const {
  std::vector<Neighbour> found;
  for (const Node::Edge& edge : graph_[node].edges) {
    if (!clauses_.roles().includes(edge.role, restriction.role) || !graph_[edge.target].is_live()) continue;
    const AssertionId member = graph_.member(edge.target, restriction.filler);
    if (member != kNone) found.push_back({edge.target, edge.assertion, member});
  }
  if (found.size() > 1) {
    std::ranges::sort(found, {}, [](const Neighbour& neighbour) { return pair_key(neighbour.node, neighbour.edge); });
    const auto same_node = [](const Neighbour& a, const Neighbour& b) { return a.node == b.node; };
    found.erase(std::unique(found.begin(), found.end(), same_node), found.end());
  }
  return found;
}

bool Tableau::has_witnesses(NodeId node, Atom existential) const {
  const Restriction& restriction = clauses_.restriction(existential);
  std::vector<NodeId> witnesses;
  std::vector<AssertionId> ignored;
  for (const Node::Edge& edge : graph_[node].edges) {
    const Node& target = graph_[edge.target];
    if (!clauses_.roles().includes(edge.role, restriction.role) || !target.is_live()) continue;
    // A root cannot count on a node in another's tree, which may yet be blocked or pruned.
    if (graph_[node].is_root() && !target.is_root() && target.parent != node) continue;
    if (graph_.member(edge.target, restriction.filler) == kNone) continue;
    if (!std::ranges::all_of(witnesses, [&](NodeId other) { return are_distinct(other, edge.target, ignored); }))
      continue;
    if (witnesses.size() + 1 == restriction.count) return true;
    witnesses.push_back(edge.target);
    ignored.clear();
  }
  return false;
}

void Tableau::expand_existentials(NodeId node) {
  std::vector<Node::Member> wanting;
  for (const Node::Member member : graph_[node].label) {
    if (clauses_.form(member.atom) != Form::AtLeast) continue;
    if (graph_.find(GraphAssertion::Kind::Expanded, node, member.atom) != kNone || has_witnesses(node, member.atom))
      continue;
    wanting.push_back(member);
  }
  ContextId cover = kNone;
  if (options_.saturation && !wanting.empty()) {
    cover = import_context(node);
    if (conflict_ || fired_ < graph_.assertion_count()) return;
    if (cover == kNone) cover = try_context(node, wanting);
    if (cover != kNone) drop_covered(node, saturation_[cover], wanting);
  }
  graph_.set(node, &Node::cover, cover);
  if (wanting.empty()) return graph_.close(node);
  for (const Node::Member existential : wanting) generate(node, existential);
}

void Tableau::generate(NodeId node, Node::Member existential) {
  const Restriction restriction = clauses_.restriction(existential.atom);
  const bool data = clauses_.roles().is_data(restriction.role);
  const std::uint32_t group = new_group();
  std::vector<AssertionId> successors;
  for (std::uint32_t i = 0; i < restriction.count && !conflict_; ++i) {
    monitor_.poll();
    const NodeId successor = add_node({.parent = node, .data = data}, {existential.assertion});
    successors.push_back(graph_[successor].existence());
    add_edge(node, restriction.role, successor, {existential.assertion});
    add_member(successor, restriction.filler, {existential.assertion});
    if (restriction.count > 1) add_distinct(successor, group, successor, {existential.assertion});
  }
  // One successor is seen to be a witness. Several are not always seen to differ.
  if (restriction.count > 1)
    graph_.add({.kind = GraphAssertion::Kind::Expanded, .node = node, .what = existential.atom}, successors);
}

}  // namespace carin
