// Where the tableau starts from the saturation. A node gets all that follows from its successors without making them,
// and a successor whose context is exact is never made: the contexts are its model.
#include <cassert>

#include "tableau/tableau.hpp"

namespace carin {

/// The part of the label that bears on successors, sorted.
std::vector<Node::Member> Tableau::core_of(NodeId node) const {
  std::vector<Node::Member> core;
  bool has_existential = false;
  for (const Node::Member member : graph_[node].label) {
    const Traits traits = clauses_.traits(member.atom);
    has_existential = has_existential || traits.form == Form::AtLeast;
    const bool counts = traits.form == Form::AtLeast || traits.form == Form::AtMost;
    if (member.atom != kTop && (counts || traits.has_universals || traits.qualifies)) core.push_back(member);
  }
  if (!has_existential) return {};
  std::ranges::sort(core, {}, &Node::Member::atom);
  return core;
}

ContextId Tableau::saturate(std::span<const Node::Member> core) {
  std::vector<Atom> atoms(core.size());
  std::ranges::transform(core, atoms.begin(), &Node::Member::atom);
  return saturation_.saturate(atoms);
}

/// What is imported rests on the whole core, which would hide from backjumping the choice that matters. So only the
/// part that is as sure as the node itself is used. Gives the context if that part is all, and otherwise kNone.
ContextId Tableau::import_context(NodeId node) {
  std::vector<Node::Member> core = core_of(node);
  const DecisionLevel level = graph_.assertion(graph_[node].existence()).level;
  const bool is_whole =
      std::erase_if(core, [&](Node::Member member) { return graph_.assertion(member.assertion).level > level; }) == 0;
  if (core.empty() || (level > kCertain && !has_exact_filler(core))) return kNone;
  const ContextId id = saturate(core);
  const Context& context = saturation_[id];
  AssertionId step = kNone;
  for (const Atom atom : std::span(context.label).subspan(context.core.size())) {
    if (conflict_ || graph_.member(node, atom) != kNone) continue;
    if (step == kNone) {
      std::vector<AssertionId> reasons{graph_[node].existence()};
      for (const Node::Member member : core) reasons.push_back(member.assertion);
      step = graph_.add({.kind = GraphAssertion::Kind::Step, .node = node, .what = id}, reasons);
    }
    add_member(node, context.unsatisfiable ? kBottom : atom, {step});
  }
  return is_whole ? id : kNone;
}

bool Tableau::has_exact_filler(std::span<const Node::Member> members) {
  return std::ranges::any_of(members, [&](Node::Member member) {
    if (clauses_.form(member.atom) != Form::AtLeast) return false;
    const Restriction& existential = clauses_.restriction(member.atom);
    return clauses_.roles().is_data(existential.role) || saturation_[saturation_.saturate(existential.filler)].exact;
  });
}

/// The context of the whole core, unless it is unlikely to cover any of the existentials.
ContextId Tableau::try_context(NodeId node, std::span<const Node::Member> existentials) {
  if (!has_exact_filler(existentials)) return kNone;
  const ContextId id = saturate(core_of(node));
  return saturation_[id].unsatisfiable ? kNone : id;
}

void Tableau::drop_covered(NodeId node, const Context& context, std::vector<Node::Member>& existentials) const {
  const RoleSets& sets = saturation_.role_sets();
  const auto is_counted = [&](const Successor& successor) {
    return std::ranges::any_of(context.at_mosts(), [&](Atom at_most) {
      return sets.has(successor.roles, clauses_.restriction(at_most).role);
    });
  };
  // Successors that are counted may have to be merged, with one another or with neighbours that the context lacks.
  const auto counts_neighbour = [&](Atom at_most) {
    const RoleId role = clauses_.restriction(at_most).role;
    return std::ranges::any_of(context.successors, [&](const Successor& one) { return sets.has(one.roles, role); }) &&
           std::ranges::any_of(graph_[node].edges, [&](const Node::Edge& edge) {
             return clauses_.roles().includes(edge.role, role) && graph_[edge.target].is_live();
           });
  };
  const auto has_all = [&](std::span<const Atom> atoms) {
    return std::ranges::all_of(atoms, [&](Atom atom) { return graph_.member(node, atom) != kNone; });
  };
  // A successor that tells the node something new is made, and so gives its reasons.
  const bool knows_all = has_all(std::span(context.label).subspan(context.core.size()));
  const auto tells_nothing = [&](const Successor& successor) {
    const Context& target = saturation_[successor.target];
    return target.at_mosts().empty() && has_all(target.incoming_along(successor.roles).passed);
  };
  const bool counted_are_covered =
      knows_all && context.counts_hold && std::ranges::none_of(context.at_mosts(), counts_neighbour) &&
      std::ranges::all_of(context.successors, [&](const Successor& one) { return one.exact || !is_counted(one); });

  std::erase_if(existentials, [&](Node::Member existential) {
    // Rules can join on the values of a named individual.
    const bool data = clauses_.roles().is_data(clauses_.restriction(existential.atom).role);
    if (data && graph_[node].name != kNone) return false;
    assert(std::ranges::count(context.successors, existential.atom, &Successor::existential) == 1);
    const Successor& successor = *std::ranges::find(context.successors, existential.atom, &Successor::existential);
    return successor.exact && (knows_all || tells_nothing(successor)) &&
           (counted_are_covered || !is_counted(successor));
  });
}

}  // namespace carin
