#include "tableau/propagators/horn.hpp"

namespace carin {
namespace {

/// Goes through the atom's clauses or the node's label, whichever is shorter.
void apply_conjunctions(Search& search, NodeId node, Node::Member member) {
  const ClauseSet& clauses = search.problem().clauses;
  const CompletionGraph& graph = search.graph();
  const std::span<const Conjunction> conjunctions = clauses.conjunctions(member.atom);
  if (conjunctions.size() <= graph[node].label.size()) {
    for (const auto [other, result] : conjunctions) {
      if (const AssertionId partner = graph.member(node, other); partner != kNoAssertion)
        search.add_member(node, result, {member.assertion, partner});
    }
    return;
  }
  for (std::size_t i = 0, size = graph[node].label.size(); i < size; ++i) {
    const Node::Member other = graph[node].label[i];
    if (!clauses.traits(other.atom).has_conjunctions) continue;
    if (const Atom result = clauses.conjunction(member.atom, other.atom); result != kNone)
      search.add_member(node, result, {member.assertion, other.assertion});
  }
}

}  // namespace

void apply_local_clauses(Search& search, NodeId node, Node::Member member) {
  const ClauseSet& clauses = search.problem().clauses;
  for (const Atom implied : clauses.implied(member.atom)) search.add_member(node, implied, {member.assertion});
  if (clauses.traits(member.atom).has_conjunctions) apply_conjunctions(search, node, member);
}

HornPropagator::HornPropagator(Search& search) : Propagator(search) {
  search.subscribe(Kind::Member, *this);
  search.subscribe(Kind::Edge, *this);
}

void HornPropagator::propagate(AssertionId id, const GraphAssertion& assertion) {
  const NodeId node = assertion.node;
  if (assertion.kind == Kind::Edge) {
    if (!graph_[assertion.other].is_live()) return;
    follow(node, {assertion.what, assertion.other, id});
    return follow(assertion.other, {inverse(assertion.what), node, id});
  }
  const Node::Member member{assertion.what, id};
  apply_local_clauses(search_, node, member);
  const Traits traits = clauses_.traits(member.atom);
  if (traits.has_universals) apply_universals(node, member);
  if (traits.rises) pass_up(node, member);
  if (traits.form == Form::Self) search_.add_edge(node, clauses_.restriction(member.atom).role, node, {id});
}

void HornPropagator::apply_universals(NodeId node, Node::Member member) {
  for (const Node::Edge edge : graph_[node].edges) {
    if (edge.assertion >= search_.unpropagated()) break;
    if (!graph_[edge.target].is_live()) continue;
    clauses_.along(member.atom, edge.role, [&](Atom filler) {
      search_.add_member(edge.target, filler, {member.assertion, edge.assertion});
    });
  }
  if (graph_[node].cover != kNone) graph_.open(node);  // the successors that it stands for need the fillers too
}

void HornPropagator::pass_up(NodeId node, Node::Member member) {
  DependencySet dependencies{member.assertion, graph_[node].existence()};
  const NodeId above =
      graph_[node].is_root() ? graph_.representative(search_.node_of(kAnyone), dependencies) : graph_[node].parent;
  search_.add_member(above, member.atom, dependencies, Origin::Particular);
}

/// One direction of an edge. Along a loop the label grows on the way.
void HornPropagator::follow(NodeId from, Node::Edge edge) {
  const auto& label = graph_[from].label;
  for (std::size_t i = 0; i < label.size() && label[i].assertion < search_.unpropagated(); ++i) {
    const Node::Member member = label[i];
    if (!clauses_.traits(member.atom).has_universals) continue;
    clauses_.along(member.atom, edge.role, [&](Atom filler) {
      search_.add_member(edge.target, filler, {member.assertion, edge.assertion});
    });
  }
  if (from == edge.target) {
    for (const auto [looped, head] : clauses_.self_clauses()) {
      if (clauses_.roles().includes(edge.role, looped)) search_.add_member(from, head, {edge.assertion});
    }
  }
  if (!clauses_.roles().intersections().empty()) intersect(from, edge);
}

void HornPropagator::intersect(NodeId from, Node::Edge edge) {
  const RoleBox& roles = clauses_.roles();
  const NodeId to = edge.target;
  const auto is_above = [&](RoleId super) { return roles.includes(edge.role, super); };
  const auto edge_below = [&](RoleId super) {
    const bool backwards = graph_[to].edges.size() < graph_[from].edges.size();
    for (const Node::Edge& other : graph_[backwards ? to : from].edges) {
      const RoleId forwards = backwards ? inverse(other.role) : other.role;
      if (other.target == (backwards ? from : to) && roles.includes(forwards, super)) return other.assertion;
    }
    return kNoAssertion;
  };
  for (const auto& [intersection, parts] : roles.intersections()) {
    if (is_inverse(intersection) || is_above(intersection) || std::ranges::none_of(parts, is_above)) continue;
    DependencySet dependencies;
    dependencies.reserve(parts.size());
    for (const RoleId part : parts) dependencies.push_back(is_above(part) ? edge.assertion : edge_below(part));
    if (!contains(dependencies, kNoAssertion)) search_.add_edge(from, intersection, to, dependencies);
  }
}

}  // namespace carin
