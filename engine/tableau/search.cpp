// The main loop: propagate, visit an open node, and jump back on a conflict.
#include <cassert>
#include <tuple>

#include "tableau/checker.hpp"
#include "tableau/tableau.hpp"
#include "terms/setting.hpp"

namespace carin {

Tableau::Tableau(Terms& terms, ClauseSet& clauses, ABox& abox, Saturation& saturation, Monitor& monitor,
                 const Options& options, Theory* rules, Unrolling unrolling)
    : terms_(terms),
      clauses_(clauses),
      abox_(abox),
      saturation_(saturation),
      monitor_(monitor),
      options_(options),
      rules_(rules),
      unrolling_(std::move(unrolling)),
      withdrawals_(abox.withdrawals().size()),
      revisions_(clauses.revisions().size()),
      revised_at_(saturation.revision()) {}

bool Tableau::satisfiable(std::span<const Assertion> assumptions, Theory* theory) {
  return_to_commit();
  if (committed_.checked == kNone) announced_.clear();
  if (options_.model_reuse) {
    if (!search({}, nullptr)) return false;
    if (change_log_ != nullptr) note_commit();
    chose_ = has_choices();
    choices_.clear();
    lost_.clear();
    announced_.clear();
    progress_.lost = progress_.lost_checked = progress_.announced = progress_.rounds = 0;
    graph_.commit();
    committed_ = progress_;
    if (assumptions.empty() && theory == nullptr) return true;
  }
  if (!test(assumptions, theory)) return false;
  blocking_.remember(graph_.committed().nodes);
  return true;
}

/// Undoes the last question, and takes out what has lost its support since.
void Tableau::return_to_commit() {
  read_set_ = nullptr;
  rewind(graph_.committed(), committed_);
  apply_withdrawals();
  apply_revisions();
}

bool Tableau::has_model_within(std::size_t effort, std::span<const Assertion> assumptions) try {
  const Setting limit(effort_left_, effort);
  return satisfiable(assumptions);
} catch (const OutOfEffort&) {
  return false;
}

/// A search that leaves its read set.
bool Tableau::test(std::span<const Assertion> assumptions, Theory* theory) {
  const Setting testing(is_testing_, true);
  read_set_ = change_log_ == nullptr ? nullptr : change_log_->read_set;
  if (read_set_ == nullptr) return search(assumptions, theory);
  read_set_->has_looked = true;
  const bool found = search(assumptions, theory);
  trace(graph_.committed().assertions);
  read_set_->trace(model(), graph_.assertion_count(), lost_);
  read_set_->has_repairs = read_set_->has_repairs || !lost_.empty();
  // An assumption that the model meets already adds no fact.
  for (const Assertion& assumption : assumptions) {
    for (const Name name : {assumption.subject, assumption.object}) {
      if (name == kNone) continue;
      read_set_->add({Aspect::Naming, abox_.name(name).term});
      std::vector<AssertionId> merges;
      if (const NodeId node = locate(name, merges); node != kNone) read_set_->trace_node(model(), node);
    }
  }
  return found;
}

void Tableau::note_commit() {
  change_log_->note_commit(model(), lost_);
  if (!change_log_->is_kept() || graph_.committed().assertions == 0) return;
  // An assertion adds no fact where a choice has made it true already.
  for (std::uint32_t number = committed_.assertions; number < abox_.size(); ++number) {
    for (const Name name : {abox_[number].subject, abox_[number].object}) {
      std::vector<AssertionId> merges;
      if (const NodeId node = name == kNone ? kNone : locate(name, merges); node != kNone)
        change_log_->note(model().surroundings(node));
    }
  }
}

void Tableau::trace(AssertionId first) {
  if (read_set_ != nullptr) read_set_->trace(model(), first, {}, conflict_ ? Dependencies(*conflict_) : Dependencies());
}

bool Tableau::search(std::span<const Assertion> assumptions, Theory* theory) {
  for (std::size_t repairs = 0;; ++repairs) {
    catch_up();
    someone_ = kNone;
    for (const Assertion& assumption : assumptions) impose(assumption);
    if (expand(theory)) {
#ifndef NDEBUG
      check_model(model(), saturation_, terms_, assumptions, someone_);
#endif
      return true;
    }
    if (graph_.level(*conflict_) == kCertain) return false;

    assert(graph_.level(*conflict_) == kSettled);
    std::vector<AssertionId> culprits = choices_behind(*conflict_);
    assert(!culprits.empty());  // or the repair would change nothing
    rewind(graph_.committed(), committed_);
    // Each repair starts the search again, so one that keeps widening is better done all at once.
    for (AssertionId id = 0; repairs >= options_.most_repairs && id < graph_.assertion_count(); ++id) {
      if (graph_.assertion(id).origin == Origin::Chosen) culprits.push_back(id);
    }
    retract(std::move(culprits));
  }
}

/// False leaves a conflict that no open choice has a part in.
bool Tableau::expand(Theory* theory) {
  rules_are_due_ = false;
  for (;;) {
    monitor_.poll();
    propagate();
    if (avoided_) {
      suppose_apart();
    } else if (conflict_) {
      if (unrolling_.on_clash) unrolling_.on_clash(graph_, *conflict_);
      if (!options_.backjumping) {
        for (const Choice& choice : choices_) conflict_->push_back(choice.assertion);
      }
      if (graph_.level(*conflict_) < kFirstChoice) return false;
      backjump();
    } else if (is_behind()) {
      catch_up();
    } else if (const NodeId node = graph_.next_open(); node != kNone) {
      visit(node);
    } else if (consult(theory)) {
      return true;
    }
  }
}

/// Whether the rules and the theory leave the model as it is.
bool Tableau::consult(Theory* theory) {
  // Same-as compares the values of different individuals.
  if (!clauses_.path_pairs().empty() && graph_.has_unknown_values())
    abox_.compared().count(graph_.population(kDataTop));
  if (is_behind()) return false;
  return consult_rules() && (theory == nullptr || accepts(*theory));
}

/// Rules that have changed the model are due again. Otherwise a backjump would undo all that they have mended, and the
/// same wrong choices would be made anew.
bool Tableau::consult_rules() {
  rules_are_due_ = false;
  if (rules_ == nullptr) return true;
  bool changed =
      progress_.checked == kNone || progress_.lost_checked < lost_.size() || progress_.announced < announced_.size();
  for (AssertionId id = progress_.checked; id < graph_.assertion_count() && !changed; ++id) {
    const GraphAssertion& fact = graph_.assertion(id);
    changed = is_unrolled() || graph_[fact.node].name != kNone || graph_[fact.node].data ||
              (fact.other != kNone && graph_[fact.other].name != kNone);
  }
  if (changed && !accepts(*rules_)) return rules_are_due_ = true, false;
  mark_checked();
  return true;
}

bool Tableau::accepts(Theory& theory) {
  const AssertionId facts = graph_.assertion_count();
  const std::size_t announced = announced_.size();
  theory.check(*this);
  return !conflict_ && graph_.assertion_count() == facts && announced_.size() == announced && !is_behind();
}

/// Takes one step towards satisfying the node's label, or closes the node.
void Tableau::visit(NodeId node) {
  assert(!conflict_ && fired_ == graph_.assertion_count());
  if (!graph_[node].is_live()) return graph_.close(node);
  NodeId open_ancestor = kNone;
  bool suspended = false;
  std::uint32_t depth = 0;
  for (NodeId ancestor = graph_[node].parent; ancestor != kNone; ancestor = graph_[ancestor].parent) {
    if (graph_[ancestor].open && !graph_[ancestor].is_root()) open_ancestor = ancestor;
    ++depth;
    suspended = suspended || graph_[ancestor].blocker != kNone;
  }
  if (open_ancestor != kNone && !graph_[node].data) return graph_.prefer(open_ancestor);
  if (suspended && !graph_[node].data) return graph_.close(node);

  if (resolve_disjunction(node)) return;
  if (graph_[node].data) return graph_.close(node);
  for (std::size_t i = 0; i < graph_[node].label.size(); ++i) {
    const Node::Member member = graph_[node].label[i];
    if (clauses_.form(member.atom) == Form::AtMost && enforce_at_most(node, member)) return;
  }
  if (assign_values(node) || (!clauses_.path_pairs().empty() && enforce_same_as(node))) return;
  if (depth >= unrolling_.depth && blocking_.update(node)) return graph_.close(node);
  expand_existentials(node);
}

void Tableau::choose(GraphAssertion fact, Dependencies prompt) {
  if (fired_ < graph_.assertion_count()) return;  // the node stays open, and is visited again after propagation
  choices_.push_back({graph_.checkpoint(), progress_, graph_.assertion_count()});
  fact.origin = Origin::Chosen;
  fact.level = kFirstChoice + size32(choices_) - 1;
  notice(graph_.add(fact, prompt));
}

/// Undoes the latest choice that the conflict rests on, and asserts its opposite: semantic branching.
void Tableau::backjump() {
  const std::vector<AssertionId> conflict = std::move(*conflict_);
  const std::size_t depth = graph_.level(conflict) - kFirstChoice;
  assert(depth < choices_.size());
  const Choice choice = choices_[depth];
  const GraphAssertion chosen = graph_.assertion(choice.assertion);
  assert(chosen.origin == Origin::Chosen && chosen.level == kFirstChoice + depth);

  std::vector<AssertionId> reasons;
  std::vector<Term> premises;
  Origin origin = Origin::Derived;
  std::vector<AssertionId> todo = conflict;
  Set<AssertionId> seen{choice.assertion};
  while (!todo.empty()) {
    const AssertionId id = todo.back();
    todo.pop_back();
    if (!seen.insert(id).second) continue;
    if (id < choice.assertion) {
      reasons.push_back(id);
      continue;
    }
    if (graph_.assertion(id).origin != Origin::Derived) origin = Origin::Particular;
    if (graph_.assertion(id).kind == GraphAssertion::Kind::Premise) premises.push_back(Term{graph_.assertion(id).what});
    append(todo, graph_.dependencies(id));
  }
  const Nogoods::Id learned = options_.learning ? nogoods_.learn(graph_, conflict, choice.assertion) : kNone;

  choices_.resize(depth);
  rewind(choice.checkpoint, choice.progress);
  for (const Term term : premises) reasons.push_back(premise(term));
  const AssertionId first = graph_.assertion_count();
  if (choice.partner != kNone) {
    merge(chosen.node, choice.partner, reasons, Origin::Particular);
  } else if (chosen.kind == GraphAssertion::Kind::Equal) {
    const std::uint32_t group = new_group();
    add_distinct(chosen.node, group, chosen.node, reasons, Origin::Particular);
    add_distinct(chosen.other, group, chosen.other, reasons, Origin::Particular);
  } else {
    if (failures_.size() <= chosen.what) failures_.resize(clauses_.size(), 0);
    ++failures_[chosen.what];
    if (learned != kNone) fire_nogood(chosen.node, learned);
    add_literal(chosen.node, literal(chosen.what, true), reasons, origin);
  }
  graph_.mark_learned(first);
}

void Tableau::rewind(CompletionGraph::Checkpoint checkpoint, Progress progress) {
  trace(checkpoint.assertions);
  if (checkpoint.assertions < graph_.assertion_count()) ++revision_;
  while (!choices_.empty() && choices_.back().assertion >= checkpoint.assertions) choices_.pop_back();
  for (NodeId node = checkpoint.nodes; node < graph_.node_count(); ++node) {
    if (graph_[node].name != kNone) nodes_of_names_[graph_[node].name] = kNone;
  }
  graph_.undo(checkpoint);
  progress_ = progress;
  fired_ = checkpoint.assertions;
  conflict_.reset();
  avoided_.reset();
}

void Tableau::reject(Dependencies reasons) {
  if (!conflict_) conflict_.emplace(reasons.begin(), reasons.end());
}

void Tableau::refute(Dependencies reasons) {
  reject({graph_.add({.kind = GraphAssertion::Kind::Step, .origin = Origin::Particular, .node = 0}, reasons)});
}

void Tableau::suppose_same(NodeId a, NodeId b) {
  if (graph_[a].data) std::tie(a, b) = std::pair{share_value(a), share_value(b)};
  if (!conflict_) choose(merger(a, b), {graph_[a].existence(), graph_[b].existence()});
}

NodeId Tableau::locate(Name name, std::vector<AssertionId>& reasons) const {
  if (name == kSomeone) return someone_ == kNone ? kNone : graph_.representative(someone_, reasons);
  if (name >= nodes_of_names_.size() || nodes_of_names_[name] == kNone) return kNone;
  return graph_.representative(nodes_of_names_[name], reasons);
}

}  // namespace carin
