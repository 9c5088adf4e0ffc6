#include "tableau/equality.hpp"

#include <tuple>

namespace carin {
namespace {

/// Two assertions that put the nodes in one group, or kNoAssertion twice.
std::pair<AssertionId, AssertionId> common_group(const CompletionGraph& graph, NodeId a, NodeId b) {
  if (graph[a].marks.size() > graph[b].marks.size()) std::swap(a, b);
  for (const AssertionId mark : graph[a].marks) {
    if (graph.assertion(mark).kind != GraphAssertion::Kind::Distinct) continue;
    const AssertionId other = find_distinct(graph, b, Group{graph.assertion(mark).what});
    if (other != kNoAssertion) return {mark, other};
  }
  return {kNoAssertion, kNoAssertion};
}

/// The node that stays makes successors of its own. Keeping both sets could go on for ever.
void prune(Search& search, NodeId node) {
  CompletionGraph& graph = search.graph();
  for (std::vector<NodeId> todo{node}; !todo.empty();) {
    const NodeId parent = todo.back();
    todo.pop_back();
    search.blocking().release(parent);
    for (const Node::Edge& edge : graph[parent].edges) {
      if (graph[edge.target].parent != parent || graph[edge.target].pruned) continue;
      graph.set_pruned(edge.target);
      todo.push_back(edge.target);
    }
  }
}

}  // namespace

bool are_distinct(const CompletionGraph& graph, NodeId a, NodeId b, DependencySet& dependencies) {
  if (a == b) return false;
  if (graph[a].unique && graph[b].unique) return true;
  const auto [one, other] = common_group(graph, a, b);
  if (one == kNoAssertion) return false;
  dependencies.push_back(one);
  dependencies.push_back(other);
  return true;
}

bool are_distinct(const CompletionGraph& graph, NodeId a, NodeId b) {
  return a != b && ((graph[a].unique && graph[b].unique) || common_group(graph, a, b).first != kNoAssertion);
}

void add_distinct(Search& search, NodeId node, Group group, NodeId owner, Dependencies dependencies,
                  GraphAssertion::Origin origin) {
  if (search.has_clash()) return;
  const AssertionId known = find_distinct(search.graph(), node, group);
  if (known == kNoAssertion) {
    GraphAssertion assertion = distinct(node, group, owner);
    assertion.origin = origin;
    search.record(assertion, dependencies);
  } else if (search.graph().assertion(known).other != owner) {
    DependencySet both(dependencies.begin(), dependencies.end());
    both.push_back(known);
    search.add_clash(both);
  }
}

/// The node that stays is unique, or has a name, or is a root, or else is older, which keeps the graph a forest.
GraphAssertion merger(const CompletionGraph& graph, NodeId a, NodeId b) {
  const auto rank = [&](NodeId id) {
    const Node& node = graph[id];
    return std::tuple(!node.unique, node.name == kNone, !node.is_root(), id);
  };
  if (rank(a) < rank(b)) std::swap(a, b);
  return {.kind = GraphAssertion::Kind::Equal, .node = a, .other = b};
}

void merge(Search& search, NodeId a, NodeId b, Dependencies dependencies, GraphAssertion::Origin origin) {
  if (search.has_clash() || a == b) return;
  const CompletionGraph& graph = search.graph();
  assert(graph[a].is_live() && graph[b].is_live() && graph[a].data == graph[b].data);
  DependencySet all(dependencies.begin(), dependencies.end());
  if (are_distinct(graph, a, b, all))
    return search.add_clash({search.record({.kind = GraphAssertion::Kind::Step, .origin = origin, .node = a}, all)});
  all.push_back(graph[a].existence());
  all.push_back(graph[b].existence());
  GraphAssertion equality = merger(graph, a, b);
  equality.origin = origin;
  search.add(equality, all);
}

void equate(Search& search, NodeId a, NodeId b, Dependencies dependencies, GraphAssertion::Origin origin) {
  if (search.has_clash() || a == b || search.avoids_merging(a, b, dependencies)) return;
  merge(search, a, b, dependencies, origin);
}

void carry_out_merge(Search& search, NodeId merged) {
  ++search.problem().statistics.merges;
  prune(search, merged);
  copy_merged(search, merged);
}

/// Nothing here adds a node, or adds to the merged one, so its lists stay in place.
void copy_merged(Search& search, NodeId merged) {
  CompletionGraph& graph = search.graph();
  DependencySet dependencies;
  const NodeId node = graph.representative(merged, dependencies);
  assert(node != merged);
  const std::size_t merges = dependencies.size();
  const auto because = [&](AssertionId id) -> DependencySet& {
    dependencies.resize(merges);
    dependencies.push_back(id);
    return dependencies;
  };
  graph.open(node);
  for (const auto [atom, id] : graph[merged].label) search.add_member(node, atom, because(id));
  for (const AssertionId id : graph[merged].marks) {
    const GraphAssertion mark = graph.assertion(id);
    if (mark.kind == GraphAssertion::Kind::NotMember) search.add_literal(node, Literal::of(mark), because(id));
    if (mark.kind == GraphAssertion::Kind::Distinct)
      add_distinct(search, node, Group{mark.what}, mark.other, because(id));
  }
  for (const Node::Edge& edge : graph[merged].edges) {
    if (graph[edge.target].pruned) continue;
    const NodeId target = graph.representative(edge.target, because(edge.assertion));
    if (!graph[target].pruned) search.add_edge(node, edge.role, target, dependencies);
  }
}

}  // namespace carin
