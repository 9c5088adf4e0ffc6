// The alternating fixpoint, for deferred goals that depend on each other.
#include <array>
#include <cassert>
#include <utility>

#include "rules/dl_safe/deferred.hpp"
#include "syntax/traversal.hpp"

namespace carin {
namespace {

constexpr const char* kOwnNegation = "a rule depends on its own negation, through the terminology or a plain goal";

constexpr std::array kGoalKinds{Kind::Instance, Kind::Related,     Kind::Same,        Kind::Different,
                                Kind::Fact,     Kind::Conjunction, Kind::Disjunction, Kind::Unless,
                                Kind::Exists,   Kind::HostGoal,    Kind::Builtin};

/// The variables of a goal that its answers bind.
std::vector<Term> answer_variables(const Terms& terms, Term goal) {
  std::vector<Term> variables;
  std::vector<Term> local;
  walk(terms, goal, [&](Term part) {
    const Kind kind = terms.kind(part);
    if (kind == Kind::Variable) variables.push_back(part);
    if (kind == Kind::Exists) local.push_back(terms.argument(part, 0));
    return kind != Kind::Unless && kind != Kind::Fresh;
  });
  sort_unique(variables);
  std::erase_if(variables, [&](Term variable) { return contains(local, variable); });
  return variables;
}

}  // namespace

class Deferred::Inner final : public Oracle {
 public:
  explicit Inner(Deferred& deferred) : deferred_(deferred) {}
  std::vector<Term> solve(Term goal, Term /*owner*/) override { return deferred_.solve(goal, kInner); }
  bool is_entailed(Term goal, Term /*owner*/) override { return deferred_.is_entailed(goal, kInner); }
  void note_doubt(Term owner, const std::string& reason) override { deferred_.answers_.note_doubt(owner, reason); }
  ModelView::AreSame are_same() override { return deferred_.answers_.are_same(); }

 private:
  Deferred& deferred_;
};

/// Owners that wait for each other, and for no others.
std::vector<Term> Deferred::lowest_cycle(Paths paths) {
  const std::vector<Term> owners = pending_owners();
  std::map<Term, std::vector<Term>> awaited;
  for (const Id id : pending_) {
    const Entry& entry = entries_[id];
    for (const Term owner : owners) {
      if (!contains(awaited[entry.owner], owner) && waits_for(entry, owner, paths))
        awaited[entry.owner].push_back(owner);
    }
  }
  std::vector<Term> lowest = owners;
  for (const Term owner : owners) {
    std::vector<Term> reached{owner};
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (const Term other : awaited[reached[next]]) {
        if (!contains(reached, other)) reached.push_back(other);
      }
    }
    if (reached.size() < lowest.size()) lowest = std::move(reached);
  }
  return lowest;
}

/// Also gives a cycle more owners.
void Deferred::start_cycle(std::vector<Term> owners) {
  assert(!owners.empty());
  cycle_.owners = std::move(owners);
  for (const Id id : std::exchange(pending_, {}))
    contains(cycle_.owners, entries_[id].owner) ? enrol(id) : pending_.push_back(id);
  is_verified_ = false;
}

void Deferred::enrol(Id id) {
  entries_[id].state = State::InCycle;
  open_up(entries_[id]);
  cycle_.members.push_back(id);
}

/// From now on the goal may have any solution.
void Deferred::open_up(Entry& entry) {
  Substitution any;
  for (const Term variable : variables_of(terms_, entry.goal)) any.emplace(variable, wildcard(terms_));
  entry.solutions = {substitute(terms_, entry.goal, any)};
}

/// Whether the members wait for goals outside the cycle, which then join it.
bool Deferred::grow_cycle() {
  std::vector<Term> owners = cycle_.owners;
  for (const Term owner : pending_owners()) {
    if (std::ranges::any_of(cycle_.members, [&](Id id) { return waits_for(entries_[id], owner, cycle_paths()); }))
      owners.push_back(owner);
  }
  if (owners.size() == cycle_.owners.size()) return false;
  start_cycle(std::move(owners));
  return true;
}

/// Gives the models the possible conclusions of these owners, and of no others. Whether that is a bound: statements
/// without a model entail everything.
bool Deferred::suppose(std::vector<Term> owners) {
  const bool is_lost = !std::ranges::all_of(cycle_.supposed, [&](Term owner) { return contains(owners, owner); });
  reconsider(cycle_.owners, is_lost);
  cycle_.supposed = std::move(owners);
  cycle_.is_unbounded = cycle_.is_unbounded && !is_lost;
  answers_.forget_models();
  return models_.consistent() && !cycle_.is_unbounded;
}

/// Groups that can be supposed, and that have all the owners between them. None if there are no such groups.
std::vector<std::vector<Term>> Deferred::compatible_owners() {
  if (suppose(cycle_.owners)) return {cycle_.owners};
  // What clashes for one individual may only rule a case out for another, and no group would show that.
  const auto decides_cases = [&](Term owner) {
    return std::ranges::any_of(rules_of(owner),
                               [&](Term rule) { return influence_.may_decide_cases(terms_.argument(rule, 0)); });
  };
  if (!may_guess_ || std::ranges::any_of(cycle_.owners, decides_cases)) return {};
  std::vector<std::vector<Term>> groups;
  for (const Term first : cycle_.owners) {
    if (std::ranges::any_of(groups, [&](const auto& group) { return contains(group, first); })) continue;
    std::vector<Term> group{first};
    if (!suppose(group)) return {};
    for (const Term owner : cycle_.owners) {
      if (owner == first) continue;
      group.push_back(owner);
      if (!suppose(group)) group.pop_back();
    }
    groups.push_back(std::move(group));
  }
  return groups;
}

Deferred::Reading Deferred::read(Term subject) {
  const Kind kind = terms_.kind(subject);
  if (!contains(kGoalKinds, kind)) return std::nullopt;
  const bool is_call = kind == Kind::Fact && defining_goal(terms_, terms_.argument(subject, 0)) != kNoTerm;
  const Term call = is_call ? subject : program_.call(subject, answer_variables(terms_, subject));
  Inner inner(*this);
  const Answers found = answers_.answers(call, inner);
  if (found.undecided) return std::nullopt;
  const std::size_t width = terms_.arguments(call).size() - 1;
  std::set<std::vector<Term>> rows;
  for (std::size_t n = 0; n < found.count; ++n) {
    const auto row = std::span(found.tuples).subspan(n * width, width);
    rows.emplace(row.begin(), row.end());
  }
  return rows;
}

/// One round. It judges the members by the sure conclusions, and settles those that nothing possible can change.
void Deferred::alternate() {
  if (!cycle_.supposed.empty()) suppose({});  // the last round was interrupted
  if (!models_.consistent()) return finish_cycle({});
  const std::vector<Id> members = cycle_.members;
  std::vector<Verdict> verdicts;
  std::map<Term, Reading> lower;
  const auto is_affected = [&](Term subject) {
    return std::ranges::any_of(cycle_.owners, [&](Term owner) { return bears_on(owner, subject, cycle_paths()); });
  };
  for (const Id id : members) {
    Entry& entry = entries_[id];
    Verdict& verdict = verdicts.emplace_back(judge(entry));
    if (is_negation(entry)) verdict.asked = {entry.goal};
    // A goal may call rules with plain goals, and what those ask is among the other subjects.
    const bool waits = std::ranges::any_of(entry.subjects, is_affected);
    std::erase_if(verdict.asked, [&](Term subject) {
      return contains(kGoalKinds, terms_.kind(subject)) ? !waits : !is_affected(subject);
    });
    for (const Term subject : verdict.asked) lower.try_emplace(subject);
  }
  answers_.forget_models();
  for (auto& [subject, reading] : lower) reading = read(subject);
  if (grow_cycle()) return answers_.forget_models();

  // What is proved stays so. That spares the upper bound, which may have no model.
  const auto is_proved = [&](Term subject) {
    const Reading& reading = lower.at(subject);
    return reading && !reading->empty() && answer_variables(terms_, subject).empty();
  };
  std::vector<bool> is_open;
  is_open.reserve(verdicts.size());
  for (const Verdict& verdict : verdicts)
    is_open.push_back(verdict.doubt || !std::ranges::all_of(verdict.asked, is_proved));
  if (!contains(is_open, false)) {
    // Until its questions turn out to be open, a plain goal adds just what it has now. So none supports itself.
    for (std::size_t n = 0; n < members.size(); ++n) {
      Entry& entry = entries_[members[n]];
      is_negation(entry) ? open_up(entry) : void(entry.solutions = verdicts[n].solutions);
    }
    is_open = find_open(verdicts, lower);
    suppose({});
    if (grow_cycle()) return;
  }

  for (std::size_t n = 0; n < members.size(); ++n) {
    if (is_open[n]) continue;
    entries_[members[n]].state = State::Settled;
    entries_[members[n]].solutions = std::move(verdicts[n].solutions);
  }
  std::erase_if(cycle_.members, [&](Id id) { return entries_[id].state == State::Settled; });
  reconsider(cycle_.owners, false);
  answers_.forget_models();
  const auto is_inner = [&](Id id) { return entries_[id].owner == kInner; };
  if (std::ranges::all_of(cycle_.members, is_inner)) return finish_cycle({});
  if (cycle_.members == members) finish_cycle(verdicts);
}

/// Which of the judged members have a question whose answers differ in the upper bound. That bound grows with them.
std::vector<bool> Deferred::find_open(std::span<const Verdict> verdicts, const std::map<Term, Reading>& lower) {
  std::vector<bool> is_open(verdicts.size());
  Set<Term> unsure;
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    const std::vector<std::vector<Term>> groups = compatible_owners();
    bool is_bounded = !groups.empty();
    for (const std::vector<Term>& group : groups) {
      if (groups.size() > 1) suppose(group);
      for (const auto& [subject, reading] : lower) {
        if (!unsure.contains(subject) && (!reading || read(subject) != reading)) unsure.insert(subject);
      }
      is_bounded = is_bounded && !cycle_.is_unbounded;
    }
    const auto is_unsure = [&](Term subject) { return !is_bounded || unsure.contains(subject); };
    for (std::size_t n = 0; n < verdicts.size(); ++n) {
      if (is_open[n] || (!verdicts[n].doubt && std::ranges::none_of(verdicts[n].asked, is_unsure))) continue;
      Entry& entry = entries_[cycle_.members[n]];
      is_open[n] = true;
      open_up(entry);
      has_grown = has_grown || (is_bounded && !is_negation(entry));
    }
  }
  return is_open;
}

/// The members that are left are undefined if they have verdicts, and otherwise pending again.
void Deferred::finish_cycle(std::span<const Verdict> verdicts) {
  const Cycle cycle = std::exchange(cycle_, {});
  for (std::size_t n = 0; n < cycle.members.size(); ++n) {
    Entry& entry = entries_[cycle.members[n]];
    entry.state = entry.owner == kInner ? State::Undefined : State::Pending;
    entry.solutions.clear();
    if (entry.owner == kInner) {
      ids_.erase(pair_key(entry.goal, kInner));
    } else if (verdicts.empty()) {
      pending_.push_back(cycle.members[n]);
    } else {
      give_up(entry, verdicts[n].doubt.value_or(kOwnNegation));
    }
  }
}

}  // namespace carin
