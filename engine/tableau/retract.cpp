// Deletion from the committed model, along the reasons. What still has other support is derived again afterwards.
#include <cassert>

#include "tableau/completion_graph.hpp"

namespace carin {

/// Done on demand: most models never lose a fact.
void CompletionGraph::index_uses() {
  for (AssertionId id = size32(first_use_); id < committed_.assertions; ++id) {
    first_use_.push_back(kNone);
    for (const AssertionId reason : dependencies(id)) {
      uses_.push_back({id, first_use_[reason]});
      first_use_[reason] = size32(uses_) - 1;
    }
  }
}

std::vector<AssertionId> CompletionGraph::retract(std::vector<AssertionId> doomed) {
  assert(assertion_count() == committed_.assertions);  // the uses of later facts are not indexed
  index_uses();
  std::vector<AssertionId> lost;
  while (!doomed.empty()) {
    const AssertionId id = doomed.back();
    doomed.pop_back();
    GraphAssertion& fact = facts_[id];
    if (fact.dead) continue;
    fact.dead = true;
    ++dead_count_;
    for (std::uint32_t use = first_use_[id]; use != kNone; use = uses_[use].next) doomed.push_back(uses_[use].user);

    Node& node = nodes_[fact.node];
    if (fact.kind == GraphAssertion::Kind::Member && (fact.what == kTop || fact.what == kDataTop)) {
      node.pruned = 1;
      for (const Node::Member& member : node.label) doomed.push_back(member.assertion);
      for (const Node::Edge& edge : node.edges) doomed.push_back(edge.assertion);
      append(doomed, node.marks);
    }
    // A node that stops being merged gets new successors: the old ones were pruned.
    if (fact.kind == GraphAssertion::Kind::Equal) {
      for (const Node::Edge& edge : node.edges) {
        const Node& child = nodes_[edge.target];
        if (child.parent == fact.node && !child.label.empty()) doomed.push_back(child.existence());
      }
    }
    node.resolved = 0;
    lost.push_back(id);
    unlist(id);
  }
  return lost;
}

}  // namespace carin
