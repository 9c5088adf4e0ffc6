// After a retraction, gives back the assertions that have other support. An individual with many neighbours is costly
// to go through, so each lost assertion is looked for only where it can come from.
#include "tableau/equality.hpp"
#include "tableau/impose.hpp"
#include "tableau/propagators/horn.hpp"
#include "tableau/repair.hpp"

namespace carin {

/// A node may be merged again on the way, so each is looked up when its turn comes.
void Repair::rederive() {
  if (*rederived_ == lost_.size()) return;
  const Damage damage = open_damaged();
  for (const NodeId node : damage.labels) {
    problem_.monitor.poll();
    rederive_label(graph_.representative(node));
  }
  for (const AssertionId id : lost_) {
    problem_.monitor.poll();
    if (graph_.assertion(id).kind != Kind::Member) continue;
    const NodeId node = graph_.representative(graph_.assertion(id).node);
    if (graph_[node].is_live()) rederive_member(node, graph_.assertion(id).what);
  }
  for (const NodeId damaged : damage.whole) {
    problem_.monitor.poll();
    if (const NodeId node = graph_.representative(damaged); graph_[node].is_live()) rederive_node(node);
  }
  rederived_.set(size32(lost_));
}

Repair::Damage Repair::open_damaged() {
  const auto open = [&](NodeId node) {
    search_.blocking().release(node);
    graph_.open(node);
  };
  Damage damage;
  for (const AssertionId id : lost_) {
    const GraphAssertion& gone = graph_.assertion(id);
    open(gone.node);
    if (gone.kind == Kind::Member) damage.labels.push_back(gone.node);
    if (gone.kind == Kind::Equal || gone.kind == Kind::Distinct) damage.whole.push_back(gone.node);
    if (gone.kind == Kind::Equal) {
      damage.labels.push_back(graph_.representative(gone.other));
      graph_.open(damage.labels.back());
    }
    if (gone.kind != Kind::Edge) continue;
    open(gone.other);
    // Either end finds the edge again, but a value has no assertions of its own in the ABox.
    const Node& from = graph_[gone.node];
    const Node& to = graph_[gone.other];
    if (from.is_live() && to.is_live())
      damage.whole.push_back(from.data || (!to.data && to.edges.size() < from.edges.size()) ? gone.other : gone.node);
  }
  sort_unique(damage.labels);
  sort_unique(damage.whole);
  return damage;
}

void Repair::rederive_label(NodeId node) {
  for (std::size_t i = 0, size = graph_[node].label.size(); i < size && graph_[node].is_live(); ++i) {
    const Node::Member member = graph_[node].label[i];
    if (problem_.clauses.form(member.atom) == Form::Nominal) {
      search_.propagate(member.assertion);
    } else {
      apply_local_clauses(search_, node, member);
    }
  }
}

void Repair::rederive_member(NodeId node, Atom atom) {
  if (search_.has_clash() || graph_.has(node, atom)) return;
  for (const NodeId same : merged_into(node)) {
    DependencySet dependencies{graph_.member(same, atom)};
    if (dependencies[0] != kNoAssertion && graph_.representative(same, dependencies) == node)
      search_.add_member(node, atom, dependencies);
    const Name name = graph_[same].name;
    if (name != kNone) problem_.abox.about(name, [&](const Assertion& told) { impose(search_, told); });
    if (name == kAnyone && problem_.clauses.traits(atom).rises) gather_rising();
  }
  if (contains(problem_.unrolling.everyone, atom)) search_.add_member(node, atom, {graph_[node].existence()});
  rederive_from_neighbours(node, atom);
}

/// If the atom does not come back, opens the neighbours that may have counted on it.
void Repair::rederive_from_neighbours(NodeId node, Atom atom) {
  ClauseSet& clauses = problem_.clauses;
  const auto is_back = [&] { return search_.has_clash() || graph_.has(node, atom); };
  const Traits traits = clauses.traits(atom);
  const std::span<const Premise> premises = clauses.premises(atom);
  const bool by_loop = std::ranges::any_of(clauses.self_clauses(), [&](Universal one) { return one.filler == atom; });
  if (premises.empty() && !by_loop && !traits.rises && !traits.fills && !traits.qualifies) return;
  // From the far end, since the earliest support tends to be the one that goes next.
  for (std::size_t i = graph_[node].edges.size(); i > 0 && !is_back(); --i) {
    const Node::Edge edge = graph_[node].edges[i - 1];
    if (!graph_[edge.target].is_live()) continue;
    if (by_loop && edge.target == node) search_.propagate(edge.assertion);
    if (traits.rises && graph_[edge.target].parent == node && graph_.has(edge.target, atom))
      search_.propagate(graph_.member(edge.target, atom));
    for (const Premise premise : premises) {
      if (!clauses.roles().includes(inverse(edge.role), premise.role)) continue;
      if (const AssertionId body = graph_.member(edge.target, premise.body); body != kNoAssertion)
        search_.add_member(node, atom, {body, edge.assertion});
    }
  }
  if (is_back() || (!traits.fills && !traits.qualifies)) return;
  for (const Node::Edge& edge : graph_[node].edges) {
    graph_.open(edge.target);
    if (graph_[edge.target].parent == node) search_.blocking().release(edge.target);
  }
}

void Repair::rederive_node(NodeId node) {
  for (std::size_t i = 0, size = graph_[node].edges.size(); i < size; ++i) {
    const Node::Edge edge = graph_[node].edges[i];
    DependencySet dependencies{edge.assertion};
    const NodeId target = graph_.representative(edge.target, dependencies);
    if (target != edge.target && !graph_[target].pruned) search_.add_edge(node, edge.role, target, dependencies);
    search_.propagate(edge.assertion);
    if (!graph_[target].data) graph_.open(target);
  }
  for (std::size_t i = 0, size = graph_[node].label.size(); i < size; ++i)
    search_.propagate(graph_[node].label[i].assertion);
  const auto impose_again = [&](const Assertion& told) { impose(search_, told); };
  for (const NodeId same : merged_into(node)) {
    if (same != node) copy_merged(search_, same);
    const Name name = graph_[same].name;
    if (name == kAnyone) gather_rising();
    if (name == kNone || graph_[same].data) continue;
    problem_.abox.about(name, impose_again);
    problem_.abox.about_pairs(name, impose_again);
  }
}

/// What rises from any root ends at kAnyone.
void Repair::gather_rising() {
  for (const Atom atom : problem_.clauses.rising()) {
    if (graph_.population(atom) == 0) continue;
    for (const NodeId root : graph_.nodes()) {
      if (graph_[root].is_root() && graph_.has(root, atom)) search_.propagate(graph_.member(root, atom));
    }
  }
}

/// With the node itself.
std::vector<NodeId> Repair::merged_into(NodeId node) const {
  std::vector<NodeId> nodes{node};
  for (std::size_t next = 0; next < nodes.size(); ++next) {
    for (const AssertionId mark : graph_[nodes[next]].marks) {
      if (graph_.assertion(mark).kind == Kind::Equal) nodes.push_back(graph_.assertion(mark).node);
    }
  }
  return nodes;
}

}  // namespace carin
