#include "tableau/intake.hpp"

#include "tableau/impose.hpp"

namespace carin {

void Intake::catch_up() {
  ABox& abox = problem_.abox;
  if (*changes_ < problem_.clauses.changes().size()) read_clauses();
  for (Name name = *names_; name < abox.name_count(); ++name) {
    problem_.monitor.poll();
    if (!abox.name(name).data) search_.node_of(name);
  }
  names_.set(abox.name_count());
  repair_.rederive();
  read_assertions();
  if (*comparisons_ < abox.compared().revision()) read_comparisons();
}

/// Propagates again the assertions that are premises of new clauses.
void Intake::read_clauses() {
  const CompletionGraph& graph = search_.graph();
  const std::uint32_t count = size32(problem_.clauses.changes());
  Paged<bool> is_changed;
  bool are_edges_changed = false;
  for (std::uint32_t n = *changes_; n < count && search_.unpropagated() != kFirstAssertion; ++n) {
    const Atom atom = problem_.clauses.changes()[n];
    (atom == ClauseSet::kEdgeClauses ? are_edges_changed : is_changed.reach(atom)) = true;
  }
  changes_.set(count);
  for (const AssertionId id : HandleRange<AssertionId>{kFirstAssertion, search_.unpropagated()}) {
    const GraphAssertion& old = graph.assertion(id);
    if (old.kind == GraphAssertion::Kind::Member ? is_changed.get(old.what)
                                                 : old.kind == GraphAssertion::Kind::Edge && are_edges_changed)
      search_.propagate(id);
  }
  if (problem_.options.saturation) problem_.saturation.catch_up();
  repair_.reopen_stand_ins(*revision_);
  revision_.set(problem_.saturation.revision());
}

/// Equalities go first: merging is cheapest while there is nothing to copy.
void Intake::read_assertions() {
  const ABox& abox = problem_.abox;
  for (const bool equalities : {true, false}) {
    for (std::uint32_t number = *assertions_; number < abox.size(); ++number) {
      problem_.monitor.poll();
      if (!abox.is_withdrawn(number) && (abox[number].kind == Assertion::Kind::Same) == equalities)
        impose(search_, abox[number]);
    }
  }
  assertions_.set(abox.size());
}

/// An unknown value may have more rivals now.
void Intake::read_comparisons() {
  comparisons_.set(problem_.abox.compared().revision());
  CompletionGraph& graph = search_.graph();
  for (const NodeId node : graph.nodes()) {
    if (graph[node].has_unknown_values && !graph[node].data) graph.open(node);
  }
}

}  // namespace carin
