// Equality and inequality of nodes.
#include <cassert>
#include <tuple>

#include "tableau/tableau.hpp"

namespace carin {

bool Tableau::are_distinct(NodeId a, NodeId b, std::vector<AssertionId>& reasons) const {
  if (a == b) return false;
  if (graph_[a].unique && graph_[b].unique) return true;
  if (graph_[a].marks.size() > graph_[b].marks.size()) std::swap(a, b);
  for (const AssertionId mark : graph_[a].marks) {
    if (graph_.assertion(mark).kind != GraphAssertion::Kind::Distinct) continue;
    const AssertionId other = graph_.find(GraphAssertion::Kind::Distinct, b, graph_.assertion(mark).what);
    if (other == kNone) continue;
    reasons.push_back(mark);
    reasons.push_back(other);
    return true;
  }
  return false;
}

void Tableau::add_distinct(NodeId node, std::uint32_t group, NodeId owner, Dependencies reasons, Origin origin) {
  if (conflict_) return;
  const AssertionId known = graph_.find(GraphAssertion::Kind::Distinct, node, group);
  if (known == kNone) {
    graph_.add({.kind = GraphAssertion::Kind::Distinct, .origin = origin, .node = node, .what = group, .other = owner},
               reasons);
  } else if (graph_.assertion(known).other != owner) {
    reject(reasons);
    conflict_->push_back(known);
  }
}

/// The node that stays is unique, or has a name, or is a root, or else is older, which keeps the graph a forest.
GraphAssertion Tableau::merger(NodeId a, NodeId b) const {
  const auto rank = [&](NodeId id) {
    const Node& node = graph_[id];
    return std::tuple(!node.unique, node.name == kNone, !node.is_root(), id);
  };
  if (rank(a) < rank(b)) std::swap(a, b);
  return {.kind = GraphAssertion::Kind::Equal, .node = a, .other = b};
}

/// Merging two named individuals has consequences all over the model, and most choices can do without it.
void Tableau::equate(NodeId a, NodeId b, Dependencies reasons, Origin origin) {
  if (conflict_ || a == b) return;
  const DecisionLevel level = graph_.level(reasons);
  if (options_.apartness && level >= kFirstChoice && graph_[a].name != kNone && graph_[b].name != kNone &&
      !graph_[a].data) {
    const Choice& latest = choices_[level - kFirstChoice];
    std::vector<AssertionId> ignored;
    if (latest.partner == kNone && std::max(a, b) < latest.checkpoint.nodes && !are_distinct(a, b, ignored)) {
      avoided_.emplace(a, b);
      return reject(reasons);
    }
  }
  merge(a, b, reasons, origin);
}

/// Puts the choice that the two differ in the place of the one that led to their merging.
void Tableau::suppose_apart() {
  const auto [a, b] = *avoided_;
  const Choice replaced = choices_[graph_.level(*conflict_) - kFirstChoice];
  rewind(replaced.checkpoint, replaced.progress);
  const std::uint32_t group = new_group();
  choose({.kind = GraphAssertion::Kind::Distinct, .node = a, .what = group, .other = a},
         {graph_[a].existence(), graph_[b].existence()});
  assert(choices_.back().assertion == replaced.assertion);
  choices_.back().partner = b;
  add_distinct(b, group, b, {choices_.back().assertion}, Origin::Particular);
}

void Tableau::merge(NodeId a, NodeId b, Dependencies reasons, Origin origin) {
  if (conflict_ || a == b) return;
  assert(graph_[a].is_live() && graph_[b].is_live() && graph_[a].data == graph_[b].data);
  std::vector<AssertionId> all(reasons.begin(), reasons.end());
  if (are_distinct(a, b, all)) {
    return reject({graph_.add({.kind = GraphAssertion::Kind::Step, .origin = origin, .node = a}, all)});
  }
  all.push_back(graph_[a].existence());
  all.push_back(graph_[b].existence());
  GraphAssertion equality = merger(a, b);
  equality.origin = origin;
  notice(graph_.add(equality, all));
}

/// The node that stays makes successors of its own. Keeping both sets could go on for ever.
void Tableau::prune(NodeId node) {
  for (std::vector<NodeId> todo{node}; !todo.empty();) {
    const NodeId parent = todo.back();
    todo.pop_back();
    blocking_.release(parent);
    for (const Node::Edge& edge : graph_[parent].edges) {
      if (graph_[edge.target].parent != parent || graph_[edge.target].pruned != 0) continue;
      graph_.set(edge.target, &Node::pruned, 1);
      todo.push_back(edge.target);
    }
  }
}

void Tableau::copy_merged(NodeId merged) {
  std::vector<AssertionId> reasons;
  const NodeId node = graph_.representative(merged, reasons);
  const std::size_t merges = reasons.size();
  const auto because = [&](AssertionId fact) -> std::vector<AssertionId>& {
    reasons.resize(merges);
    reasons.push_back(fact);
    return reasons;
  };
  graph_.open(node);
  for (const auto [atom, fact] : graph_[merged].label) add_member(node, atom, because(fact));
  for (const AssertionId id : graph_[merged].marks) {
    const GraphAssertion mark = graph_.assertion(id);
    if (mark.kind == GraphAssertion::Kind::NotMember) add_literal(node, literal(mark.what, true), because(id));
    if (mark.kind == GraphAssertion::Kind::Distinct) add_distinct(node, mark.what, mark.other, because(id));
  }
  for (const Node::Edge& edge : graph_[merged].edges) {
    if (graph_[edge.target].pruned != 0) continue;
    const NodeId target = graph_.representative(edge.target, because(edge.assertion));
    if (graph_[target].pruned == 0) add_edge(node, edge.role, target, reasons);
  }
}

}  // namespace carin
