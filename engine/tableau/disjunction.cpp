// The disjunction rule, with unit propagation.
#include "tableau/tableau.hpp"

namespace carin {
namespace {

/// An atom that the node lacks to be like a finished node, among the latest, that has all its label. kNone if there is
/// no such node, or it lacks nothing.
Atom next_in_imitation(const CompletionGraph& graph, NodeId node, NodeId most_tried) {
  const Node& follower = graph[node];
  for (NodeId id = node; id-- > (node > most_tried ? node - most_tried : 0);) {
    const Node& example = graph[id];
    if (example.is_root() || example.open || example.blocker != kNone || !example.is_live()) continue;
    if (example.label.size() < follower.label.size()) continue;
    const auto is_shared = [&](Node::Member member) { return graph.member(id, member.atom) != kNone; };
    const auto is_refuted = [&](Node::Member member) {
      return graph.find(GraphAssertion::Kind::NotMember, node, member.atom) != kNone;
    };
    if (!std::all_of(follower.label.rbegin(), follower.label.rend(), is_shared) ||
        std::ranges::any_of(example.label, is_refuted))
      continue;
    for (const Node::Member member : example.label) {
      if (graph.member(node, member.atom) == kNone) return member.atom;
    }
    break;
  }
  return kNone;
}

bool has_global_choices(const ClauseSet& clauses) {
  return std::ranges::any_of(clauses.implied(kTop), [&](Atom atom) { return clauses.form(atom) == Form::Or; });
}

}  // namespace

bool Tableau::is_satisfied(AssertionId disjunction) const {
  const GraphAssertion& fact = graph_.assertion(disjunction);
  return std::ranges::any_of(clauses_.disjuncts(fact.what),
                             [&](Atom disjunct) { return graph_.member(fact.node, disjunct) != kNone; });
}

/// Adds the only disjunct that is left, if that is so. If there are several, gives the one that has failed least.
Atom Tableau::propagate_disjunction(AssertionId disjunction) {
  if (is_satisfied(disjunction)) return kNone;
  const NodeId node = graph_.assertion(disjunction).node;
  const auto& disjuncts = clauses_.disjuncts(graph_.assertion(disjunction).what);
  const auto failures = [&](Atom atom) {
    if (clauses_.form(atom) == Form::OnPath) return kNone;  // a same-as makes roots, so it is the last resort
    return atom < failures_.size() ? failures_[atom] : 0;
  };
  Atom best = kNone;
  std::size_t left = 0;
  bool particular = is_constant(node);
  for (const Atom disjunct : disjuncts) {
    if (disjunct == kBottom || nogoods_.is_empty(disjunct) || excludes_constant(node, disjunct)) continue;
    if (graph_.find(GraphAssertion::Kind::NotMember, node, disjunct) != kNone) continue;
    // A unique name is none of the others, which spares a closed role a try of each filler.
    if (graph_[node].unique && clauses_.form(disjunct) == Form::Nominal &&
        clauses_.nominal(disjunct) != graph_[node].name && abox_.name(clauses_.nominal(disjunct)).unique) {
      particular = true;
      continue;
    }
    if (left++ == 0 || failures(disjunct) < failures(best)) best = disjunct;
  }
  if (left > 1) return best;

  std::vector<AssertionId> reasons{disjunction};
  for (const Atom disjunct : disjuncts) reasons.push_back(graph_.find(GraphAssertion::Kind::NotMember, node, disjunct));
  std::erase(reasons, kNone);
  if (left == 0 && particular) {
    refute(reasons);  // no nogood may come of it
  } else {
    const AssertionId first = graph_.assertion_count();
    add_member(node, left == 0 ? kBottom : best, reasons, particular ? Origin::Particular : Origin::Derived);
    if (std::ranges::any_of(disjuncts, [&](Atom disjunct) { return nogoods_.is_empty(disjunct); }))
      graph_.mark_learned(first);
  }
  return kNone;
}

/// Whether there was a disjunction to work on.
bool Tableau::resolve_disjunction(NodeId node) {
  // When every individual has choices to make, labels seldom repeat by chance. So in a model that has grown large, a
  // new node first chooses to be like an earlier one, which then blocks it.
  const Node& visited = graph_[node];
  if (options_.anywhere_blocking && !visited.is_root() && !visited.data && !visited.disjunctions.empty() &&
      visited.weight == 0 && node > std::size_t{graph_.committed().nodes} + abox_.name_count() + options_.large_model &&
      has_global_choices(clauses_)) {
    if (const Atom atom = next_in_imitation(graph_, node, options_.most_examples); atom != kNone) {
      choose({.kind = GraphAssertion::Kind::Member, .node = node, .what = atom}, {visited.existence()});
      return true;
    }
  }
  std::uint32_t next = graph_[node].resolved;
  while (next < graph_[node].disjunctions.size() && is_satisfied(graph_[node].disjunctions[next])) ++next;
  graph_.set(node, &Node::resolved, next);
  if (next == graph_[node].disjunctions.size()) return false;

  // What the successors will bring anyway may spare the choice, and is then certain.
  if (options_.saturation && !graph_[node].data && graph_[node].primed == 0) {
    graph_.set(node, &Node::primed, 1);
    import_context(node);
    return true;
  }
  if (options_.early_rules && rules_are_due_ && !is_unrolled() && !consult_rules()) return true;
  const AssertionId disjunction = graph_[node].disjunctions[next];
  const Atom disjunct = propagate_disjunction(disjunction);
  if (disjunct != kNone) choose({.kind = GraphAssertion::Kind::Member, .node = node, .what = disjunct}, {disjunction});
  return true;
}

}  // namespace carin
