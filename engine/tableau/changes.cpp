// Keeps the model in step with the clauses and the assertions, at a cost that follows the change.
#include "tableau/tableau.hpp"

namespace carin {

bool Tableau::is_behind() {
  return progress_.changes < clauses_.changes().size() || progress_.names < abox_.name_count() ||
         progress_.assertions < abox_.size() || progress_.comparisons < abox_.compared().revision();
}

void Tableau::catch_up() {
  if (progress_.changes < clauses_.changes().size()) fire_changed_clauses();
  for (; progress_.names < abox_.name_count(); ++progress_.names) {
    monitor_.poll();
    if (!abox_.name(progress_.names).data) node_of(progress_.names);
  }
  if (progress_.lost < lost_.size()) rederive(lost_);
  progress_.lost = size32(lost_);
  // Equalities go first: merging is cheapest while there is nothing to copy.
  for (const bool equalities : {true, false}) {
    for (std::uint32_t number = progress_.assertions; number < abox_.size(); ++number) {
      monitor_.poll();
      if (abox_.is_withdrawn(number) || (abox_[number].kind == Assertion::Kind::Same) != equalities) continue;
      impose(abox_[number]);
    }
  }
  progress_.assertions = abox_.size();
  if (progress_.comparisons < abox_.compared().revision()) reopen_unknown_values();
}

void Tableau::fire_changed_clauses() {
  const auto& changes = clauses_.changes();
  std::vector<bool> changed(clauses_.size(), false);
  bool edges = false;
  for (const Atom atom : std::span(changes).subspan(progress_.changes)) {
    if (atom == ClauseSet::kEdgeClauses) {
      edges = true;
    } else {
      changed[atom] = true;
    }
  }
  progress_.changes = size32(changes);
  for (AssertionId id = 0; id < fired_; ++id) {
    const GraphAssertion& fact = graph_.assertion(id);
    if (fact.kind == GraphAssertion::Kind::Member ? changed[fact.what]
                                                  : fact.kind == GraphAssertion::Kind::Edge && edges)
      fire(id);
  }
  if (options_.saturation) saturation_.catch_up();
  doubt_stand_ins(progress_.revision);
  progress_.revision = saturation_.revision();
}

/// Opens the nodes that have no successors because a blocker, or a context that has changed since, stands for them.
void Tableau::doubt_stand_ins(std::uint32_t revision) {
  blocking_.forget();
  for (NodeId id = 0; id < graph_.node_count(); ++id) {
    const Node& node = graph_[id];
    if (node.blocker != kNone || (node.cover != kNone && saturation_[node.cover].changed_at > revision))
      graph_.open(id);
  }
}

void Tableau::impose(const Assertion& assertion) {
  const auto find = [&](Name name) {
    if (name == kSomeone && someone_ == kNone) someone_ = add_node({}, {});
    return name == kSomeone ? someone_ : node_of(name);
  };
  const NodeId subject = find(assertion.subject);
  const bool binary = assertion.kind == Assertion::Kind::Edge || assertion.kind == Assertion::Kind::Same;
  impose(assertion.kind, subject, assertion.what, binary ? find(assertion.object) : kNone, {});
}

void Tableau::impose(Assertion::Kind kind, NodeId subject, std::uint32_t what, NodeId object,
                     std::vector<AssertionId> reasons) {
  const NodeId node = graph_.representative(subject, reasons);
  if (object != kNone) object = graph_.representative(object, reasons);
  switch (kind) {
    case Assertion::Kind::Member: return add_member(node, what, reasons, Origin::Particular);
    case Assertion::Kind::NotMember: return add_literal(node, literal(what, true), reasons, Origin::Particular);
    case Assertion::Kind::Edge: return add_edge(node, what, object, reasons, Origin::Particular);
    case Assertion::Kind::Same: return equate(node, object, reasons, Origin::Particular);
    case Assertion::Kind::Distinct: return add_distinct(node, 2 * what, subject, reasons, Origin::Particular);
  }
}

/// An assertion's fact is on its individual's node, or on one that this was merged into.
void Tableau::apply_withdrawals() {
  const auto& withdrawals = abox_.withdrawals();
  if (withdrawals_ == withdrawals.size() && withdrawn_premises_.empty()) return;
  const auto merges = [&](Name name) {
    std::vector<NodeId> nodes;
    for (NodeId node = name < nodes_of_names_.size() ? nodes_of_names_[name] : kNone; node != kNone;) {
      nodes.push_back(node);
      node = graph_[node].merged == kNone ? kNone : graph_.assertion(graph_[node].merged).other;
    }
    return nodes;
  };
  std::vector<AssertionId> facts;
  for (const std::uint32_t number : std::span(withdrawals).subspan(withdrawals_)) {
    if (number >= committed_.assertions) continue;
    const auto [kind, subject, what, object] = abox_[number];
    for (const NodeId node : merges(subject)) {
      if (kind == Assertion::Kind::Member && what != kTop) facts.push_back(graph_.member(node, what));
      if (kind == Assertion::Kind::Distinct)
        facts.push_back(graph_.find(GraphAssertion::Kind::Distinct, node, 2 * what));
      if (kind == Assertion::Kind::Same) facts.push_back(graph_[node].merged);
      for (const NodeId other : merges(object)) {
        facts.push_back(kind == Assertion::Kind::Edge ? graph_.edge(node, what, other) : graph_[other].merged);
      }
    }
  }
  for (const Term term : withdrawn_premises_) {
    facts.push_back(find_premise(term));
    premises_.erase(term);
  }
  withdrawn_premises_.clear();
  withdrawals_ = withdrawals.size();
  std::erase(facts, kNone);
  retract(std::move(facts));
}

bool Tableau::is_worn() {
  if (revisions_ < clauses_.revisions().size()) {
    return_to_commit();
    // A fact costs several times as much to derive again as it did the first time.
    if (lost_.size() > graph_.assertion_count() / 8 + options_.few_lost_facts) return true;
  }
  return graph_.dead_count() > graph_.assertion_count() / 2 + options_.few_dead_facts;
}

/// Retracts what may have come of a clause that is gone. It is derived again if it has other support.
void Tableau::apply_revisions() {
  const auto& revisions = clauses_.revisions();
  if (revisions_ == revisions.size()) return;
  if (options_.saturation) saturation_.catch_up();
  std::vector<bool> is_moved(clauses_.roles().size(), false);
  std::vector<bool> is_head(clauses_.size(), false);
  Set<std::uint64_t> removed;
  for (const Clause& clause : std::span(revisions).subspan(revisions_)) {
    if (clause.shape == Clause::Shape::Superroles) {
      is_moved[clause.role] = true;
    } else if (clause.shape != Clause::Shape::Exclusion) {
      is_head[clause.head] = true;
      removed.insert(pair_key(clause.body, clause.head));
    }
  }
  const auto is_moved_edge = [&](AssertionId id) {
    return graph_.assertion(id).kind == GraphAssertion::Kind::Edge && is_moved[graph_.assertion(id).what];
  };
  std::vector<AssertionId> moved_edges;
  std::vector<AssertionId> doomed;
  for (AssertionId id = 0; id < graph_.assertion_count(); ++id) {
    const GraphAssertion& fact = graph_.assertion(id);
    if (fact.dead) continue;
    const auto is_body = [&](AssertionId reason) {
      return graph_.assertion(reason).kind == GraphAssertion::Kind::Member &&
             removed.contains(pair_key(graph_.assertion(reason).what, fact.what));
    };
    if (fact.learned || (fact.kind == GraphAssertion::Kind::Step && saturation_[fact.what].changed_at > revised_at_) ||
        (fact.kind == GraphAssertion::Kind::Member && is_head[fact.what] &&
         std::ranges::any_of(graph_.dependencies(id), is_body)) ||
        (!moved_edges.empty() && std::ranges::any_of(graph_.dependencies(id), is_moved_edge)))
      doomed.push_back(id);
    if (is_moved_edge(id)) moved_edges.push_back(id);
  }
  retract(std::move(doomed));
  append(lost_, moved_edges);  // they stay, and fire again like the edges that come back
  nogoods_ = Nogoods(options_);
  doubt_stand_ins(revised_at_);
  revised_at_ = saturation_.revision();
  revisions_ = revisions.size();
  ++revision_;
}

void Tableau::retract(std::vector<AssertionId> facts) {
  if (facts.empty()) return;
  append(lost_, graph_.retract(std::move(facts)));
  ++revision_;
}

std::vector<Name> Tableau::culprits() const {
  std::vector<Name> names;
  std::vector<AssertionId> todo = conflict_.value_or(std::vector<AssertionId>());
  Set<AssertionId> seen;
  while (!todo.empty()) {
    const AssertionId id = todo.back();
    todo.pop_back();
    if (!seen.insert(id).second) continue;
    const GraphAssertion& fact = graph_.assertion(id);
    if (fact.kind == GraphAssertion::Kind::Premise) return {};
    for (const NodeId node : {fact.node, fact.other}) {
      if (node != kNone && graph_[node].name != kNone) names.push_back(graph_[node].name);
    }
    append(todo, graph_.dependencies(id));
  }
  sort_unique(names);
  return names;
}

std::vector<AssertionId> Tableau::choices_behind(Dependencies facts) const {
  std::vector<AssertionId> choices;
  std::vector<AssertionId> todo(facts.begin(), facts.end());
  Set<AssertionId> seen;
  while (!todo.empty()) {
    const AssertionId id = todo.back();
    todo.pop_back();
    if (graph_.assertion(id).level == kCertain || !seen.insert(id).second) continue;
    if (graph_.assertion(id).origin == Origin::Chosen) {
      choices.push_back(id);
    } else {
      append(todo, graph_.dependencies(id));
    }
  }
  return choices;
}

}  // namespace carin
