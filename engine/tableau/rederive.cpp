// After a retraction, gives back the facts that have other support. An individual with many neighbours is costly to
// go through, so each lost fact is looked for only where it can come from.
#include "tableau/tableau.hpp"

namespace carin {

void Tableau::rederive(std::span<const AssertionId> lost) {
  // A node may be merged again on the way.
  const auto current = [&](NodeId node) {
    std::vector<AssertionId> ignored;
    return graph_.representative(node, ignored);
  };
  std::vector<NodeId> whole;
  std::vector<NodeId> labels;
  for (const AssertionId id : lost) {
    const GraphAssertion fact = graph_.assertion(id);
    blocking_.release(fact.node);
    graph_.open(fact.node);
    if (fact.kind == GraphAssertion::Kind::Member) labels.push_back(fact.node);
    if (fact.kind == GraphAssertion::Kind::Equal || fact.kind == GraphAssertion::Kind::Distinct)
      whole.push_back(fact.node);
    if (fact.kind == GraphAssertion::Kind::Equal) {
      labels.push_back(current(fact.other));
      graph_.open(labels.back());
    }
    if (fact.kind != GraphAssertion::Kind::Edge) continue;
    blocking_.release(fact.other);
    graph_.open(fact.other);
    // Either end finds the edge again, but a value has no assertions of its own.
    const bool from_other =
        !graph_[fact.other].data && graph_[fact.other].edges.size() < graph_[fact.node].edges.size();
    const bool is_backwards = graph_[fact.node].data;
    if (graph_[fact.node].is_live() && graph_[fact.other].is_live())
      whole.push_back(from_other || is_backwards ? fact.other : fact.node);
  }
  sort_unique(whole);
  sort_unique(labels);

  for (const NodeId damaged : labels) {
    monitor_.poll();
    const NodeId node = current(damaged);
    for (std::size_t i = 0, size = graph_[node].label.size(); i < size && graph_[node].is_live(); ++i) {
      const auto [atom, fact] = graph_[node].label[i];
      clauses_.form(atom) == Form::Nominal ? fire(fact) : fire_locally(node, atom, fact);
    }
  }
  for (const AssertionId id : lost) {
    monitor_.poll();
    const GraphAssertion fact = graph_.assertion(id);
    if (fact.kind == GraphAssertion::Kind::Member && graph_[current(fact.node)].is_live())
      rederive_member(current(fact.node), fact.what);
  }
  for (const NodeId node : whole) {
    monitor_.poll();
    if (graph_[current(node)].is_live()) rederive_node(current(node));
  }
}

/// What rises from any root ends at kAnyone.
void Tableau::gather_rising() {
  for (const Atom atom : clauses_.rising()) {
    for (NodeId root = 0; graph_.population(atom) > 0 && root < graph_.node_count(); ++root) {
      if (graph_[root].is_root() && graph_.member(root, atom) != kNone) fire(graph_.member(root, atom));
    }
  }
}

/// With the node itself.
std::vector<NodeId> Tableau::merged_into(NodeId node) const {
  std::vector<NodeId> nodes{node};
  for (std::size_t next = 0; next < nodes.size(); ++next) {
    for (const AssertionId mark : graph_[nodes[next]].marks) {
      if (graph_.assertion(mark).kind == GraphAssertion::Kind::Equal) nodes.push_back(graph_.assertion(mark).node);
    }
  }
  return nodes;
}

void Tableau::rederive_member(NodeId node, Atom atom) {
  const auto is_back = [&] { return conflict_ || graph_.member(node, atom) != kNone; };
  if (is_back()) return;
  const Traits traits = clauses_.traits(atom);
  for (const NodeId same : merged_into(node)) {
    std::vector<AssertionId> reasons{graph_.member(same, atom)};
    if (reasons[0] != kNone && graph_.representative(same, reasons) == node) add_member(node, atom, reasons);
    const Name name = graph_[same].name;
    if (name != kNone) abox_.about(name, [&](const Assertion& assertion) { impose(assertion); });
    if (name == kAnyone && traits.rises) gather_rising();
  }
  if (contains(unrolling_.everyone, atom)) add_member(node, atom, {graph_[node].existence()});

  const std::span<const Premise> premises = clauses_.premises(atom);
  const bool by_loop =
      std::ranges::any_of(clauses_.self_clauses(), [&](Universal clause) { return clause.filler == atom; });
  if (premises.empty() && !by_loop && !traits.rises && !traits.fills && !traits.qualifies) return;
  // From the far end, since the earliest support tends to be the one that goes next.
  for (std::size_t i = graph_[node].edges.size(); i > 0 && !is_back(); --i) {
    const Node::Edge edge = graph_[node].edges[i - 1];
    if (!graph_[edge.target].is_live()) continue;
    if (by_loop && edge.target == node) fire(edge.assertion);
    if (traits.rises && graph_[edge.target].parent == node && graph_.member(edge.target, atom) != kNone) {
      fire(graph_.member(edge.target, atom));
    }
    for (const Premise premise : premises) {
      if (!clauses_.roles().includes(inverse(edge.role), premise.role)) continue;
      if (const AssertionId body = graph_.member(edge.target, premise.body); body != kNone)
        add_member(node, atom, {body, edge.assertion});
    }
  }
  if (is_back() || (!traits.fills && !traits.qualifies)) return;
  for (const Node::Edge& edge : graph_[node].edges) {
    graph_.open(edge.target);
    if (graph_[edge.target].parent == node) blocking_.release(edge.target);
  }
}

/// For a node that has lost an edge or an inequality, or is no longer merged.
void Tableau::rederive_node(NodeId node) {
  for (std::size_t i = 0, size = graph_[node].edges.size(); i < size; ++i) {
    const Node::Edge edge = graph_[node].edges[i];
    std::vector<AssertionId> reasons{edge.assertion};
    const NodeId target = graph_.representative(edge.target, reasons);
    if (target != edge.target && graph_[target].pruned == 0) add_edge(node, edge.role, target, reasons);
    fire(edge.assertion);
    if (!graph_[target].data) graph_.open(target);
  }
  for (std::size_t i = 0, size = graph_[node].label.size(); i < size; ++i) fire(graph_[node].label[i].assertion);
  for (const NodeId same : merged_into(node)) {
    if (same != node) copy_merged(same);
    const Name name = graph_[same].name;
    if (name == kAnyone) gather_rising();
    if (name == kNone || graph_[same].data) continue;
    abox_.about(name, [&](const Assertion& assertion) { impose(assertion); });
    abox_.about_pairs(name, [&](const Assertion& assertion) { impose(assertion); });
  }
}

}  // namespace carin
