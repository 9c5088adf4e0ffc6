// The same-as rules. Paths that meet are no tree, so every node on them is made a root, which is never blocked or
// copied. The graph then shows exactly whether they meet.
//
//     x is in same_as(P, Q)                 x has a name, and P and Q lead from x to y
//     ---------------------------------     ------------------------------------------
//     P and Q lead from x to one root       x is in same_as(P, Q)
//
// The subject of a question counts as named here, and so does whatever is in some same_as.
#include <array>

#include "tableau/tableau.hpp"

namespace carin {

class Tableau::SameAsRules {
 public:
  explicit SameAsRules(Tableau& tableau) : tableau_(tableau), graph_(tableau.graph_), clauses_(tableau.clauses_) {}

  void apply(NodeId node) {
    if (!graph_[node].is_root()) {
      if (meeting(node) != kNone) promote(node);
      return;
    }
    // A change to this node may complete or break the paths of those that lead here.
    for (std::size_t i = 0; i < graph_[node].label.size(); ++i) {
      const Atom atom = graph_[node].label[i].atom;
      if (clauses_.form(atom) != Form::OnPath) continue;
      const auto [id, side, steps] = clauses_.waypoint(atom);
      const PathPair& pair = clauses_.path_pairs()[id];
      if (steps > 0 && steps == pair.paths[side].size()) continue;
      std::vector<RoleId> back;
      for (std::uint32_t n = steps; n-- > 0;) back.push_back(inverse(pair.paths[side][n]));
      for (const End& origin : follow(node, back).ends) {
        if (!tableau_.conflict_ && graph_[origin.node].is_live()) check(origin.node, pair);
      }
    }
  }

 private:
  struct End {
    NodeId node;
    std::vector<AssertionId> edges;
  };
  struct Walk {
    std::vector<End> ends;    // by way of roots
    NodeId obstacle = kNone;  // a node on the path that is no root
  };

  void check(NodeId subject, const PathPair& pair) {
    const AssertionId member = graph_.member(subject, pair.meet);
    std::vector<AssertionId> reasons;
    if (member == kNone && !is_subject(subject, reasons)) return;
    const Walk first = follow(subject, pair.paths[0]);
    const Walk second = follow(subject, pair.paths[1]);
    for (const End& end : first.ends) {
      const auto other = std::ranges::find(second.ends, end.node, &End::node);
      if (other == second.ends.end()) continue;
      append(reasons, end.edges);
      append(reasons, other->edges);
      reasons.push_back(graph_[subject].existence());
      return tableau_.add_member(subject, pair.meet, reasons, Origin::Particular);
    }
    if (member != kNone) return join(subject, pair, member);
    if (first.obstacle != kNone || second.obstacle != kNone) promote(std::min(first.obstacle, second.obstacle));
  }

  /// The fact that the node is in some same_as, or kNone.
  [[nodiscard]] AssertionId meeting(NodeId node) const {
    for (const auto [atom, fact] : graph_[node].label) {
      if (clauses_.form(atom) == Form::OnPath && clauses_.path_pairs()[clauses_.waypoint(atom).pair].meet == atom)
        return fact;
    }
    return kNone;
  }

  bool is_subject(NodeId node, std::vector<AssertionId>& reasons) const {
    if (graph_[node].name != kNone || tableau_.locate(kSomeone, reasons) == node) return true;
    reasons = {meeting(node)};
    return reasons[0] != kNone;
  }

  [[nodiscard]] Walk follow(NodeId from, std::span<const RoleId> path) const {
    Walk walk{{{from, {}}}};
    for (const RoleId role : path) {
      std::vector<End> next;
      Set<NodeId> seen;
      for (const End& end : walk.ends) {
        for (const Node::Edge& edge : graph_[end.node].edges) {
          tableau_.monitor_.poll();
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
  void join(NodeId subject, const PathPair& pair, AssertionId member) {
    std::vector<AssertionId> reasons{member};
    std::array<NodeId, 2> at{subject, subject};
    std::array<std::span<const RoleId>, 2> rest{pair.paths[0], pair.paths[1]};
    for (std::size_t side = 0; side < 2; ++side) {
      for (; !rest[side].empty(); rest[side] = rest[side].subspan(1)) {
        const NodeId filler = only_filler(at[side], rest[side].front(), reasons);
        if (filler == kNone) break;
        at[side] = filler;
      }
    }
    if (graph_[at[0]].name == kNone || graph_[at[1]].name == kNone) tableau_.introduced_ = true;
    if (rest[0].empty() && rest[1].empty()) return tableau_.equate(at[0], at[1], reasons, Origin::Particular);
    NodeId end = rest[0].empty() ? at[0] : rest[1].empty() ? at[1] : kNone;
    for (std::size_t side = 0; side < 2; ++side) {
      for (std::size_t n = 0; n < rest[side].size(); ++n) {
        const bool is_last = n + 1 == rest[side].size();
        NodeId next = end;
        if (!is_last || end == kNone) {
          next = add_root(clauses_.roles().is_data(rest[side][n]), reasons);
          tableau_.introduced_ = true;
        }
        if (is_last) end = next;
        tableau_.add_edge(at[side], rest[side][n], next, reasons, Origin::Particular);
        at[side] = next;
      }
    }
  }

  /// The root that has to be the node's one filler, or kNone.
  NodeId only_filler(NodeId node, RoleId role, std::vector<AssertionId>& reasons) const {
    const RoleBox& roles = clauses_.roles();
    for (const auto [atom, fact] : graph_[node].label) {
      if (clauses_.form(atom) != Form::AtMost) continue;
      const Restriction& limit = clauses_.restriction(atom);
      if (limit.count != 1 || (limit.filler != kTop && limit.filler != kDataTop) || !roles.includes(role, limit.role))
        continue;
      for (const Node::Edge& edge : graph_[node].edges) {
        if (!roles.includes(edge.role, role) || !graph_[edge.target].is_live() || !graph_[edge.target].is_root())
          continue;
        append(reasons, std::array{fact, edge.assertion});
        return edge.target;
      }
    }
    return kNone;
  }

  /// Makes a root of the top of the node's tree, which grows again below it. So no tree ever leads to a new root.
  void promote(NodeId node) {
    while (!graph_[graph_[node].parent].is_root()) node = graph_[node].parent;
    const std::vector<AssertionId> reasons{graph_[node].existence()};
    tableau_.equate(node, add_root(false, reasons), reasons, Origin::Particular);
  }

  /// Same-as on endless chains of unnamed individuals is undecidable, so there is a budget.
  NodeId add_root(bool data, const std::vector<AssertionId>& reasons) {
    std::size_t steps = 0;
    for (const PathPair& pair : clauses_.path_pairs()) steps += pair.paths[0].size() + pair.paths[1].size();
    if (graph_.population(clauses_.unnamed_root()) >
        tableau_.options_.spare_roots + 8 * steps * tableau_.abox_.name_count())
      throw Undecided("same_as would apply to ever more unnamed individuals");
    const NodeId root = tableau_.add_node({.data = data}, reasons);
    tableau_.add_member(root, clauses_.unnamed_root(), {graph_[root].existence()}, Origin::Particular);
    return root;
  }

  Tableau& tableau_;
  const CompletionGraph& graph_;
  const ClauseSet& clauses_;
};

bool Tableau::enforce_same_as(NodeId node) {
  const AssertionId before = graph_.assertion_count();
  SameAsRules(*this).apply(node);
  return conflict_ || graph_.assertion_count() > before;
}

}  // namespace carin
