// Where the tableau starts from the saturation. A node gets all that follows from its successors without making them,
// and a successor whose context is exact is never made: the contexts are its model.
#include "tableau/tableau.hpp"

namespace carin {

/// Saturates the atoms of the label that bear on successors.
ContextId Tableau::import_context(NodeId node) {
  std::vector<Node::Member> core;
  std::vector<Node::Member> certain;
  for (const Node::Member member : graph_[node].label) {
    const Traits traits = clauses_.traits(member.atom);
    const bool counts = traits.form == Form::AtLeast || traits.form == Form::AtMost;
    if (member.atom == kTop || !(counts || traits.has_universals || traits.qualifies)) continue;
    core.push_back(member);
    if (graph_.fact(member.fact).level == kCertain) certain.push_back(member);
  }
  // An import rests on the whole core, so the certain part goes first.
  if (!certain.empty() && certain.size() < core.size()) import_context(node, std::move(certain));
  return import_context(node, std::move(core));
}

ContextId Tableau::import_context(NodeId node, std::vector<Node::Member> core) {
  std::ranges::sort(core, {}, &Node::Member::atom);
  std::vector<Atom> atoms;
  std::vector<FactId> reasons{graph_[node].existence()};
  for (const auto [atom, fact] : core) {
    atoms.push_back(atom);
    reasons.push_back(fact);
  }
  const ContextId id = saturation_.saturate(atoms);
  const Context& context = saturation_[id];
  if (context.unsatisfiable) reject(reasons);
  FactId step = kNone;
  for (const Atom atom : std::span(context.label).subspan(context.core_size)) {
    if (conflict_ || graph_.member(node, atom) != kNone) continue;
    if (step == kNone) step = graph_.add({.kind = Fact::Kind::Step, .node = node}, reasons);
    add_member(node, atom, {step});
  }
  return id;
}

void Tableau::drop_covered(NodeId node, const Context& context, std::vector<Node::Member>& existentials) const {
  const RoleSets& sets = saturation_.role_sets();
  const auto is_counted = [&](const Successor& successor) {
    return std::ranges::any_of(
        context.at_mosts, [&](Atom at_most) { return sets.has(successor.roles, clauses_.restriction(at_most).role); });
  };
  // Successors that are counted may have to be merged, with one another or with neighbours that the context lacks.
  const auto counts_neighbour = [&](Atom at_most) {
    const RoleId role = clauses_.restriction(at_most).role;
    return std::ranges::any_of(context.successors, [&](const Successor& one) { return sets.has(one.roles, role); }) &&
           std::ranges::any_of(graph_[node].edges, [&](const Node::Edge& edge) {
             return clauses_.roles().includes(edge.role, role) && graph_[edge.target].is_live();
           });
  };
  const bool counted_are_covered =
      context.counts_hold && std::ranges::none_of(context.at_mosts, counts_neighbour) &&
      std::ranges::all_of(context.successors, [&](const Successor& one) { return one.exact || !is_counted(one); });

  std::erase_if(existentials, [&](Node::Member existential) {
    // Rules can join on the values of a named individual.
    const bool data = clauses_.roles().is_data(clauses_.restriction(existential.atom).role);
    if (data && graph_[node].name != kNone) return false;
    const Successor& successor = *std::ranges::find(context.successors, existential.atom, &Successor::existential);
    return successor.exact && (counted_are_covered || !is_counted(successor));
  });
}

}  // namespace carin
