// Finds what has to go.
#include "tableau/repair.hpp"

#include "tableau/equality.hpp"

namespace carin {

Repair::Repair(Search& search)
    : search_(search),
      problem_(search.problem()),
      graph_(search.graph()),
      withdrawals_(problem_.abox.withdrawals().size()),
      revisions_(problem_.clauses.revisions().size()),
      revised_at_(problem_.saturation.revision()) {}

void Repair::withdraw(Term premise) {
  if (graph_.premise(premise) != kNoAssertion) withdrawn_premises_.push_back(premise);
}

void Repair::retract_unsupported(std::uint32_t assertions) {
  if (withdrawals_ < problem_.abox.withdrawals().size() || !withdrawn_premises_.empty()) apply_withdrawals(assertions);
  if (has_removed_clauses()) apply_revisions();
}

void Repair::apply_withdrawals(std::uint32_t assertions) {
  const ABox& abox = problem_.abox;
  std::vector<AssertionId> doomed;
  for (; withdrawals_ < abox.withdrawals().size(); ++withdrawals_) {
    const std::uint32_t number = abox.withdrawals()[withdrawals_];
    if (number < assertions) find_told(abox[number], doomed);
  }
  for (const Term term : std::exchange(withdrawn_premises_, {})) doomed.push_back(graph_.premise(term));
  std::erase(doomed, kNoAssertion);
  if (!doomed.empty()) retract(std::move(doomed));
}

/// What the graph has of it is on the node of its individual, or on one that this was merged into.
void Repair::find_told(const Assertion& told, std::vector<AssertionId>& found) const {
  const auto merges = [&](Name name) {
    std::vector<NodeId> nodes;
    for (NodeId node = graph_.node_of(name); node != kNoNode;) {
      nodes.push_back(node);
      node = graph_[node].merged == kNoAssertion ? kNoNode : graph_.assertion(graph_[node].merged).other;
    }
    return nodes;
  };
  for (const NodeId node : merges(told.subject)) {
    if (told.kind == Assertion::Kind::Member && told.what != kTop) found.push_back(graph_.member(node, told.what));
    if (told.kind == Assertion::Kind::Distinct) found.push_back(find_distinct(graph_, node, told_group(told.what)));
    if (told.kind == Assertion::Kind::Same) found.push_back(graph_[node].merged);
    for (const NodeId other : merges(told.object))
      found.push_back(told.kind == Assertion::Kind::Edge ? graph_.edge(node, told.what, other) : graph_[other].merged);
  }
}

/// Retracts what may have come of a clause that is gone.
void Repair::apply_revisions() {
  Saturation& saturation = problem_.saturation;
  if (problem_.options.saturation) saturation.catch_up();
  Paged<bool> is_moved;  // by role
  Paged<bool> is_head;   // by atom
  Set<std::uint64_t> removed;
  for (; has_removed_clauses(); ++revisions_) {
    const Clause clause = problem_.clauses.revisions()[revisions_];
    if (clause.shape == Clause::Shape::Superroles) {
      is_moved.reach(clause.role) = true;
    } else if (clause.shape != Clause::Shape::Exclusion) {
      is_head.reach(clause.head) = true;
      removed.insert(pair_key(clause.body, clause.head));
    }
  }
  const auto is_moved_edge = [&](AssertionId id) {
    return graph_.assertion(id).kind == Kind::Edge && is_moved.get(graph_.assertion(id).what);
  };
  std::vector<AssertionId> moved_edges;
  std::vector<AssertionId> doomed;
  for (const AssertionId id : graph_.assertions()) {
    const GraphAssertion& head = graph_.assertion(id);
    if (head.dead) continue;
    const auto is_body = [&](AssertionId body) {
      return graph_.assertion(body).kind == Kind::Member &&
             removed.contains(pair_key(graph_.assertion(body).what, head.what));
    };
    if (head.learned || (head.kind == Kind::Step && saturation[head.what].changed_at > revised_at_) ||
        (head.kind == Kind::Member && is_head.get(head.what) &&
         std::ranges::any_of(graph_.dependencies(id), is_body)) ||
        (!moved_edges.empty() && std::ranges::any_of(graph_.dependencies(id), is_moved_edge)))
      doomed.push_back(id);
    if (is_moved_edge(id)) moved_edges.push_back(id);
  }
  retract(std::move(doomed));
  append(lost_, moved_edges);  // they stay, and are propagated again like the edges that come back
  search_.nogoods() = Nogoods(problem_.options);
  reopen_stand_ins(std::exchange(revised_at_, saturation.revision()));
}

void Repair::retract_decisions(bool all) {
  assert(graph_.level(search_.clash()) == kCommitted);
  ++problem_.statistics.repairs;
  const auto is_decision = [&](AssertionId id) {
    return graph_.assertion(id).origin == GraphAssertion::Origin::Chosen;
  };
  std::vector<AssertionId> decisions;
  graph_.trail().trace(search_.clash(), [&](AssertionId id) {
    if (is_decision(id)) decisions.push_back(id);
    return !is_decision(id) && graph_.assertion(id).level != kCertain;
  });
  assert(!decisions.empty());  // or the repair would change nothing
  search_.return_to_commit();
  if (all) {
    for (const AssertionId id : graph_.assertions()) {
      if (is_decision(id)) decisions.push_back(id);
    }
  }
  retract(std::move(decisions));
}

void Repair::reopen_stand_ins(std::uint32_t revision) {
  search_.blocking().clear_cache();
  for (const NodeId id : graph_.nodes()) {
    const Node& node = graph_[id];
    if (node.is_blocked() || (node.cover != kNone && problem_.saturation[node.cover].changed_at > revision))
      graph_.open(id);
  }
}

void Repair::commit() {
  assert(*rederived_ == lost_.size());
  lost_.clear();
  rederived_.set(0);
}

}  // namespace carin
