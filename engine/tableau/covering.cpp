#include "tableau/covering.hpp"

namespace carin {
namespace {

/// Sorted. Empty if the node asks for no successor.
std::vector<Node::Member> core_of(const ClauseSet& clauses, const Node& node) {
  std::vector<Node::Member> core;
  bool has_existential = false;
  for (const Node::Member member : node.label) {
    const Traits traits = clauses.traits(member.atom);
    has_existential = has_existential || traits.form == Form::AtLeast;
    const bool counts = traits.form == Form::AtLeast || traits.form == Form::AtMost;
    if (member.atom != kTop && (counts || traits.has_universals || traits.qualifies)) core.push_back(member);
  }
  if (!has_existential) return {};
  std::ranges::sort(core, {}, &Node::Member::atom);
  return core;
}

ContextId context_of(Saturation& saturation, std::span<const Node::Member> core) {
  std::vector<Atom> atoms(core.size());
  std::ranges::transform(core, atoms.begin(), &Node::Member::atom);
  return saturation.saturate(atoms);
}

/// If not, their context is unlikely to cover anything.
bool has_exact_filler(const SearchProblem& problem, std::span<const Node::Member> members) {
  return std::ranges::any_of(members, [&](Node::Member member) {
    if (problem.clauses.form(member.atom) != Form::AtLeast) return false;
    const Restriction existential = problem.clauses.restriction(member.atom);
    if (problem.clauses.roles().is_data(existential.role)) return true;
    const ContextId filler = problem.saturation.saturate(existential.filler);
    return problem.saturation[filler].exact;
  });
}

void drop_covered(const Search& search, NodeId node, ContextId id, std::vector<Node::Member>& existentials) {
  const CompletionGraph& graph = search.graph();
  const ClauseSet& clauses = search.problem().clauses;
  const Saturation& saturation = search.problem().saturation;
  const Context& context = saturation[id];
  const RoleSets& sets = saturation.role_sets();
  const auto is_counted = [&](const Successor& successor) {
    return std::ranges::any_of(
        context.at_mosts(), [&](Atom at_most) { return sets.has(successor.roles, clauses.restriction(at_most).role); });
  };
  // Successors that are counted may have to be merged, with one another or with neighbours that the context lacks.
  const auto counts_neighbour = [&](Atom at_most) {
    const RoleId role = clauses.restriction(at_most).role;
    return std::ranges::any_of(context.successors, [&](const Successor& one) { return sets.has(one.roles, role); }) &&
           std::ranges::any_of(graph[node].edges, [&](const Node::Edge& edge) {
             return clauses.roles().includes(edge.role, role) && graph[edge.target].is_live();
           });
  };
  const auto has_all = [&](std::span<const Atom> atoms) {
    return std::ranges::all_of(atoms, [&](Atom atom) { return graph.has(node, atom); });
  };
  // A successor that tells the node something new is made, and so gives its dependencies.
  const bool knows_all = has_all(std::span(context.label).subspan(context.core.size()));
  const auto tells_nothing = [&](const Successor& successor) {
    const Context& target = saturation[successor.target];
    return target.at_mosts().empty() && has_all(target.incoming_along(successor.roles).passed);
  };
  const bool counted_are_covered =
      knows_all && context.counts_hold && std::ranges::none_of(context.at_mosts(), counts_neighbour) &&
      std::ranges::all_of(context.successors, [&](const Successor& one) { return one.exact || !is_counted(one); });

  search.problem().statistics.covered += std::erase_if(existentials, [&](Node::Member existential) {
    // Rules can join on the values of a named individual.
    const bool data = clauses.roles().is_data(clauses.restriction(existential.atom).role);
    if (data && graph[node].name != kNone) return false;
    assert(std::ranges::count(context.successors, existential.atom, &Successor::existential) == 1);
    const Successor& successor = *std::ranges::find(context.successors, existential.atom, &Successor::existential);
    return successor.exact && (knows_all || tells_nothing(successor)) &&
           (counted_are_covered || !is_counted(successor));
  });
}

}  // namespace

/// What is imported depends on the whole core, which would hide from backjumping the decision that matters. So only the
/// part that is as sure as the node itself is used.
ContextId import_context(Search& search, NodeId node) {
  const SearchProblem& problem = search.problem();
  const CompletionGraph& graph = search.graph();
  std::vector<Node::Member> core = core_of(problem.clauses, graph[node]);
  const DecisionLevel level = graph.assertion(graph[node].existence()).level;
  const auto is_less_sure = [&](Node::Member member) { return graph.assertion(member.assertion).level > level; };
  const bool is_whole = std::erase_if(core, is_less_sure) == 0;
  if (core.empty() || (level > kCertain && !has_exact_filler(problem, core))) return kNone;
  const ContextId id = context_of(problem.saturation, core);
  const Context& context = problem.saturation[id];
  AssertionId step = kNoAssertion;
  for (const Atom atom : std::span(context.label).subspan(context.core.size())) {
    if (search.has_clash() || graph.has(node, atom)) continue;
    if (step == kNoAssertion) {
      DependencySet dependencies{graph[node].existence()};
      for (const Node::Member member : core) dependencies.push_back(member.assertion);
      step = search.record({.kind = GraphAssertion::Kind::Step, .node = node, .what = id}, dependencies);
    }
    search.add_member(node, context.unsatisfiable ? kBottom : atom, {step});
  }
  return is_whole ? id : kNone;
}

ContextId cover(Search& search, NodeId node, std::vector<Node::Member>& existentials) {
  const SearchProblem& problem = search.problem();
  ContextId id = import_context(search, node);
  if (!search.is_at_rest()) return kNone;
  if (id == kNone) {
    if (!has_exact_filler(problem, existentials)) return kNone;
    id = context_of(problem.saturation, core_of(problem.clauses, search.graph()[node]));
    if (problem.saturation[id].unsatisfiable) return kNone;
  }
  drop_covered(search, node, id, existentials);
  return id;
}

}  // namespace carin
