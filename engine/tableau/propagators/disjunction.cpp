#include "tableau/propagators/disjunction.hpp"

#include "tableau/covering.hpp"
#include "tableau/propagators/data.hpp"

namespace carin {

DisjunctionPropagator::DisjunctionPropagator(Search& search) : Propagator(search) {
  search.subscribe(Form::Or, *this);
  search.subscribe(Kind::NotMember, *this);
}

void DisjunctionPropagator::propagate(AssertionId id, const GraphAssertion& assertion) {
  if (assertion.kind == Kind::Member) {
    narrow(assertion.node, {assertion.what, id});
    return;
  }
  for (const Atom disjunction : clauses_.disjunctions_with(assertion.what)) {
    if (const AssertionId member = graph_.member(assertion.node, disjunction); member != kNoAssertion)
      narrow(assertion.node, {disjunction, member});
  }
}

bool DisjunctionPropagator::expand(NodeId node) {
  const std::span<const Node::Member> disjunctions = disjunctions_[node];
  if (disjunctions.empty()) return false;
  if (const Atom atom = should_imitate(node) ? next_in_imitation(node) : kNone; atom != kNone) {
    search_.decide({.kind = Kind::Member, .node = node, .what = atom}, {graph_[node].existence()});
    return true;
  }
  std::uint32_t next = satisfied_[node];
  assert(next <= disjunctions.size());
  while (next < disjunctions.size() && is_satisfied(node, disjunctions[next].atom)) ++next;
  satisfied_.set(node, next);
  if (next == disjunctions.size()) return false;
  const Node::Member disjunction = disjunctions[next];

  // What the successors will bring anyway may spare the decision, and is then certain.
  if (problem_.options.saturation && !graph_[node].data && has_imported_[node] == 0) {
    has_imported_.set(node, 1);
    import_context(search_, node);
    return true;
  }
  if (search_.client().forestalls_branching()) return true;
  if (const Atom disjunct = narrow(node, disjunction); disjunct != kNone)
    search_.decide({.kind = Kind::Member, .node = node, .what = disjunct}, {disjunction.assertion});
  return true;
}

void DisjunctionPropagator::failed(const GraphAssertion& decision) {
  if (decision.kind == Kind::Member) ++failures_.reach(decision.what);
}

bool DisjunctionPropagator::is_satisfied(NodeId node, Atom disjunction) const {
  return std::ranges::any_of(clauses_.disjuncts(disjunction), [&](Atom one) { return graph_.has(node, one); });
}

/// A unique name is none of the others, which spares a closed role a try of each filler.
bool DisjunctionPropagator::is_other_name(NodeId node, Atom atom) const {
  return graph_[node].unique && clauses_.form(atom) == Form::Nominal && clauses_.nominal(atom) != graph_[node].name &&
         problem_.abox.name(clauses_.nominal(atom)).unique;
}

/// A same-as makes roots, so it is the last resort.
std::uint32_t DisjunctionPropagator::cost(Atom disjunct) const {
  return clauses_.form(disjunct) == Form::OnPath ? kNone : failures_.get(disjunct);
}

/// Adds the only disjunct that is left, or a clash if none is. If there are several, gives the cheapest.
Atom DisjunctionPropagator::narrow(NodeId node, Node::Member disjunction) {
  if (is_satisfied(node, disjunction.atom)) return kNone;
  const std::span<const Atom> disjuncts = clauses_.disjuncts(disjunction.atom);
  Atom best = kNone;
  std::uint32_t least = 0;
  std::size_t left = 0;
  const bool is_constant = graph_[node].is_constant();
  bool is_particular = is_constant;
  bool is_learned = false;
  for (const Atom disjunct : disjuncts) {
    if (search_.nogoods().is_empty(disjunct)) {
      is_learned = true;
      continue;
    }
    if (disjunct == kBottom || (is_constant && excludes_constant(problem_, graph_[node], disjunct))) continue;
    if (graph_.denies(node, disjunct)) continue;
    if (is_other_name(node, disjunct)) {
      is_particular = true;
    } else if (const std::uint32_t price = cost(disjunct); left++ == 0 || price < least) {
      best = disjunct;
      least = price;
    }
  }
  if (left > 1) return best;

  DependencySet dependencies;
  dependencies.reserve(disjuncts.size() + 1);
  dependencies.push_back(disjunction.assertion);
  for (const Atom disjunct : disjuncts) dependencies.push_back(graph_.find(Kind::NotMember, node, disjunct));
  std::erase(dependencies, kNoAssertion);
  if (left == 0 && is_particular) return search_.refute(dependencies), kNone;
  const AssertionId first = graph_.next_assertion();
  search_.add_member(node, left == 0 ? kBottom : best, dependencies,
                     is_particular ? Origin::Particular : Origin::Derived);
  if (is_learned) graph_.mark_learned(first);
  return kNone;
}

/// When every individual has decisions to make, labels seldom repeat by chance. So in a model that has grown large, a
/// new node first decides to be like an earlier one, which then blocks it.
bool DisjunctionPropagator::should_imitate(NodeId node) const {
  const Options& options = problem_.options;
  return options.anywhere_blocking && !graph_[node].is_root() && !graph_[node].data &&
         index(node) > std::size_t{index(graph_.committed().node)} + problem_.abox.name_count() + options.large_model &&
         !search_.blocking().has_seen(node) &&
         std::ranges::any_of(clauses_.implied(kTop), [&](Atom atom) { return clauses_.form(atom) == Form::Or; });
}

/// An atom that the node lacks to be like a finished node, among the latest, that has all its label. kNone if there is
/// no such node, or it lacks nothing.
Atom DisjunctionPropagator::next_in_imitation(NodeId node) const {
  const Node& follower = graph_[node];
  const std::uint32_t oldest = index(node) - std::min(index(node), problem_.options.most_examples);
  for (std::uint32_t n = index(node); n-- > oldest;) {
    const Node& example = graph_[NodeId{n}];
    if (example.is_root() || example.open || example.is_blocked() || !example.is_live()) continue;
    if (example.label.size() < follower.label.size()) continue;
    const auto is_shared = [&](Node::Member member) { return graph_.has(NodeId{n}, member.atom); };
    const auto is_denied = [&](Node::Member member) { return graph_.denies(node, member.atom); };
    if (!std::all_of(follower.label.rbegin(), follower.label.rend(), is_shared) ||
        std::ranges::any_of(example.label, is_denied))
      continue;
    for (const Node::Member member : example.label) {
      if (!graph_.has(node, member.atom)) return member.atom;
    }
    break;
  }
  return kNone;
}

}  // namespace carin
