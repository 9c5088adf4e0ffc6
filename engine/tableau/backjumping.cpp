// Decisions, and going back on them: backjumping with semantic branching (Horrocks and Patel-Schneider, "Optimizing
// Description Logic Subsumption", Journal of Logic and Computation, 1999).
//
//     a clash depends on the decision D, on no later one, and on the assertions S that are older than D
//     ------------------------------------------------------------------------------------------------
//     all from D on is undone, and ¬D is asserted with the dependencies S
//
// So every branching point has two branches, and the second is no decision. The rule that prompted D comes again, and
// finds one alternative fewer. The opposite of x : A is x : ¬A, that of x = y is x ≠ y, and that of x ≠ y is x = y.
#include "tableau/equality.hpp"
#include "tableau/search.hpp"

namespace carin {

void Search::decide(GraphAssertion decision, Dependencies prompt) {
  if (unpropagated_ < graph_.next_assertion()) return;
  assert(!clash_);
  ++problem_.statistics.branching_points;
  decision.origin = Origin::Chosen;
  decision.level = DecisionLevel{index(kFirstBranch) + size32(branching_points_)};
  branching_points_.push_back({graph_.checkpoint()});
  add(decision, prompt);
}

const Search::BranchingPoint& Search::branching_point(DecisionLevel level) const {
  assert(level >= kFirstBranch && index(level) - index(kFirstBranch) < branching_points_.size());
  return branching_points_[index(level) - index(kFirstBranch)];
}

/// Whether there was a branching point to go back to.
bool Search::resolve_clash() {
  if (avoided_) return suppose_apart(avoided_->first, avoided_->second), true;
  ++problem_.statistics.clashes;
  if (problem_.unrolling.on_clash) problem_.unrolling.on_clash(graph_, clash());
  if (!problem_.options.backjumping && clash_) {
    for (const BranchingPoint& point : branching_points_) clash_->push_back(point.before.assertion);
  }
  if (graph_.level(clash()) < kFirstBranch) return false;
  backjump();
  return true;
}

void Search::backjump() {
  ++problem_.statistics.backjumps;
  const BranchingPoint point = branching_point(graph_.level(clash()));
  const AssertionId decided = point.before.assertion;
  const GraphAssertion decision = graph_.assertion(decided);
  assert(decision.origin == Origin::Chosen && decision.level == graph_.level(clash()));

  DependencySet older;
  std::vector<Term> premises;  // they depend on nothing, but go with the branch if that first used them
  Origin origin = Origin::Derived;
  graph_.trail().trace(clash(), [&](AssertionId id) {
    if (id < decided) older.push_back(id);
    if (id <= decided) return false;
    const GraphAssertion& step = graph_.assertion(id);
    if (step.origin != Origin::Derived) origin = Origin::Particular;
    if (step.kind == Kind::Premise) premises.push_back(Term{step.what});
    return true;
  });
  const auto nogood = problem_.options.learning ? nogoods_.learn(graph_, clash(), decided) : std::nullopt;
  problem_.statistics.nogoods += nogood ? 1 : 0;

  rewind(point.before);
  for (const auto& propagator : propagators_) propagator->failed(decision);
  for (const Term term : premises) older.push_back(premise(term));
  const AssertionId first = graph_.next_assertion();
  if (point.partner != kNoNode) {
    merge(*this, decision.node, point.partner, older, Origin::Particular);
  } else if (decision.kind == Kind::Equal) {
    const Group group = new_group(graph_);
    for (const NodeId node : {decision.node, decision.other})
      add_distinct(*this, node, group, node, older, Origin::Particular);
  } else {
    assert(decision.kind == Kind::Member);
    if (nogood) apply_nogood(decision.node, *nogood);
    add_literal(decision.node, Literal::not_in(decision.what), older, origin);
  }
  graph_.mark_learned(first);
}

/// Merging two named individuals has consequences all over the model, and most decisions can do without it. No model is
/// lost: x ≠ y is a decision like any other, and if it fails the two are merged.
bool Search::avoids_merging(NodeId a, NodeId b, Dependencies dependencies) {
  assert(!clash_);
  if (!problem_.options.apartness || graph_[a].name == kNone || graph_[b].name == kNone || graph_[a].data) return false;
  const DecisionLevel level = graph_.level(dependencies);
  if (level < kFirstBranch) return false;
  const BranchingPoint& latest = branching_point(level);
  if (latest.partner != kNoNode || std::max(a, b) >= latest.before.node || are_distinct(graph_, a, b)) return false;
  avoided_.emplace(a, b);
  add_clash(dependencies);
  return true;
}

/// Puts the decision that the two differ in the place of the one that led to their merging.
void Search::suppose_apart(NodeId a, NodeId b) {
  const CompletionGraph::Checkpoint before = branching_point(graph_.level(clash())).before;
  rewind(before);
  const Group group = new_group(graph_);
  decide(distinct(a, group, a), {graph_[a].existence(), graph_[b].existence()});
  assert(branching_points_.back().before.assertion == before.assertion);
  branching_points_.back().partner = b;
  add_distinct(*this, b, group, b, {before.assertion}, Origin::Particular);
}

void Search::apply_nogood(NodeId node, Nogoods::Id id) {
  std::optional<Literal> missing;
  for (const Literal literal : nogoods_[id]) {
    if (literal.holds(graph_, node)) continue;
    if (missing || (~literal).holds(graph_, node)) return;
    missing = literal;
  }
  DependencySet dependencies;
  for (const Literal literal : nogoods_[id]) {
    if (literal != missing) dependencies.push_back(literal.find(graph_, node));
  }
  if (!missing) return add_clash(dependencies);
  const AssertionId first = graph_.next_assertion();
  add_literal(node, ~*missing, dependencies);
  graph_.mark_learned(first);
}

/// A checkpoint is only ever taken at rest, so all before it has been propagated.
void Search::rewind(CompletionGraph::Checkpoint checkpoint) {
  client_.undoing(checkpoint.assertion);
  if (checkpoint.assertion < graph_.next_assertion()) ++revision_;
  while (!branching_points_.empty() && branching_points_.back().before.assertion >= checkpoint.assertion)
    branching_points_.pop_back();
  graph_.undo(checkpoint);
  unpropagated_ = checkpoint.assertion;
  clash_.reset();
  avoided_.reset();
}

}  // namespace carin
