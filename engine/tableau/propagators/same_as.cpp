#include "tableau/propagators/same_as.hpp"

#include <array>

#include "tableau/equality.hpp"

namespace carin {

bool SameAsPropagator::expand(NodeId node) {
  if (waypoints_[node].empty() || graph_[node].data) return false;
  if (graph_[node].is_root()) {
    check_origins(node);
  } else if (meeting(node) != kNoAssertion) {
    promote(node);
  }
  return !search_.is_at_rest();
}

/// Same-as compares the values of different individuals.
void SameAsPropagator::finish() {
  if (!clauses_.path_pairs().empty() && graph_.has_unknown_values())
    problem_.abox.compared().count(graph_.population(kDataTop));
}

/// A change to this node may complete or break the paths of those that lead here.
void SameAsPropagator::check_origins(NodeId root) {
  for (std::size_t i = 0; i < waypoints_[root].size(); ++i) {
    const auto [id, side, steps] = clauses_.waypoint(waypoints_[root][i].atom);
    const PathPair& pair = clauses_.path_pairs()[id];
    if (steps > 0 && steps == pair.paths[side].size()) continue;
    std::vector<RoleId> back;
    for (std::uint32_t n = steps; n-- > 0;) back.push_back(inverse(pair.paths[side][n]));
    for (const End& origin : follow(root, back).ends) {
      if (!search_.has_clash() && graph_[origin.node].is_live()) check(origin.node, pair);
    }
  }
}

void SameAsPropagator::check(NodeId subject, const PathPair& pair) {
  const AssertionId member = graph_.member(subject, pair.meet);
  DependencySet dependencies;
  if (member == kNoAssertion && !is_subject(subject, dependencies)) return;
  const Walk first = follow(subject, pair.paths[0]);
  const Walk second = follow(subject, pair.paths[1]);
  for (const End& end : first.ends) {
    const auto other = std::ranges::find(second.ends, end.node, &End::node);
    if (other == second.ends.end()) continue;
    append(dependencies, end.edges);
    append(dependencies, other->edges);
    dependencies.push_back(graph_[subject].existence());
    return search_.add_member(subject, pair.meet, dependencies, Origin::Particular);
  }
  if (member != kNoAssertion) return join(subject, pair, member);
  if (first.obstacle != kNoNode || second.obstacle != kNoNode) promote(std::min(first.obstacle, second.obstacle));
}

/// The assertion that the node is in some same_as, or kNoAssertion.
AssertionId SameAsPropagator::meeting(NodeId node) const {
  for (const auto [atom, id] : waypoints_[node]) {
    if (clauses_.path_pairs()[clauses_.waypoint(atom).pair].meet == atom) return id;
  }
  return kNoAssertion;
}

bool SameAsPropagator::is_subject(NodeId node, DependencySet& dependencies) const {
  if (graph_[node].name != kNone || search_.locate(kSomeone, dependencies) == node) return true;
  dependencies = {meeting(node)};
  return dependencies[0] != kNoAssertion;
}

SameAsPropagator::Walk SameAsPropagator::follow(NodeId from, std::span<const RoleId> path) const {
  Walk walk{{{from, {}}}};
  for (const RoleId role : path) {
    std::vector<End> next;
    Set<NodeId> seen;
    for (const End& end : walk.ends) {
      for (const Node::Edge& edge : graph_[end.node].edges) {
        problem_.monitor.poll();
        const Node& target = graph_[edge.target];
        if (!clauses_.roles().includes(edge.role, role) || !target.is_live()) continue;
        if (!target.is_root() && !target.data) {
          walk.obstacle = edge.target;
        } else if (seen.insert(edge.target).second) {
          next.push_back({edge.target, end.edges});
          next.back().edges.push_back(edge.assertion);
        }
      }
    }
    walk.ends = std::move(next);
  }
  return walk;
}

/// Makes both paths, with one end. It makes no root where a functional role has one already.
void SameAsPropagator::join(NodeId subject, const PathPair& pair, AssertionId member) {
  DependencySet dependencies{member};
  std::array<NodeId, 2> at{subject, subject};
  std::array<std::span<const RoleId>, 2> rest{pair.paths[0], pair.paths[1]};
  for (std::size_t side = 0; side < 2; ++side) {
    for (; !rest[side].empty(); rest[side] = rest[side].subspan(1)) {
      const NodeId filler = only_filler(at[side], rest[side].front(), dependencies);
      if (filler == kNoNode) break;
      at[side] = filler;
    }
  }
  if (graph_[at[0]].name == kNone || graph_[at[1]].name == kNone) search_.note_introduced_nominal();
  if (rest[0].empty() && rest[1].empty()) return equate(search_, at[0], at[1], dependencies, Origin::Particular);
  NodeId end = rest[0].empty() ? at[0] : rest[1].empty() ? at[1] : kNoNode;
  for (std::size_t side = 0; side < 2; ++side) {
    for (std::size_t n = 0; n < rest[side].size(); ++n) {
      const bool is_last = n + 1 == rest[side].size();
      NodeId next = end;
      if (!is_last || end == kNoNode) {
        next = add_root(clauses_.roles().is_data(rest[side][n]), dependencies);
        search_.note_introduced_nominal();
      }
      if (is_last) end = next;
      search_.add_edge(at[side], rest[side][n], next, dependencies, Origin::Particular);
      at[side] = next;
    }
  }
}

/// The root that has to be the node's one filler, or kNoNode.
NodeId SameAsPropagator::only_filler(NodeId node, RoleId role, DependencySet& dependencies) const {
  const RoleBox& roles = clauses_.roles();
  for (const auto [atom, id] : graph_[node].label) {
    if (clauses_.form(atom) != Form::AtMost) continue;
    const Restriction limit = clauses_.restriction(atom);
    if (limit.count != 1 || (limit.filler != kTop && limit.filler != kDataTop) || !roles.includes(role, limit.role))
      continue;
    for (const Node::Edge& edge : graph_[node].edges) {
      if (!roles.includes(edge.role, role) || !graph_[edge.target].is_live() || !graph_[edge.target].is_root())
        continue;
      append(dependencies, std::array{id, edge.assertion});
      return edge.target;
    }
  }
  return kNoNode;
}

/// Makes a root of the top of the node's tree, which grows again below it. So no tree ever leads to a new root.
void SameAsPropagator::promote(NodeId node) {
  assert(!graph_[node].is_root());
  while (!graph_[graph_[node].parent].is_root()) node = graph_[node].parent;
  const AssertionId existence = graph_[node].existence();
  equate(search_, node, add_root(false, {existence}), {existence}, Origin::Particular);
}

/// Same-as on endless chains of unnamed individuals is undecidable, so there is a budget.
NodeId SameAsPropagator::add_root(bool data, Dependencies dependencies) {
  std::size_t steps = 0;
  for (const PathPair& pair : clauses_.path_pairs()) steps += pair.paths[0].size() + pair.paths[1].size();
  if (graph_.population(clauses_.unnamed_root()) >
      problem_.options.spare_roots + 8 * steps * problem_.abox.name_count())
    throw Undecided("same_as would apply to ever more unnamed individuals");
  const NodeId root = search_.add_node({.data = data}, dependencies);
  search_.add_member(root, clauses_.unnamed_root(), {graph_[root].existence()}, Origin::Particular);
  return root;
}

}  // namespace carin
