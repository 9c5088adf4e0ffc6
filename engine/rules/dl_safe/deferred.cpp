#include "rules/dl_safe/deferred.hpp"

#include <cassert>
#include <utility>

#include "rules/program/running.hpp"
#include "util/scope_guard.hpp"

namespace carin {

std::vector<Term> Deferred::solve(Term goal, Term owner) {
  if (terms_.kind(goal) == Kind::Builtin || host_.is_pure(terms_, goal)) return answers_.solve(goal, owner);
  answers_.note_volatile_conclusions();
  return solutions_of(goal, owner);
}

std::vector<Term> Deferred::solutions_of(Term goal, Term owner) {
  const auto [found, is_new] = ids_.try_emplace(pair_key(goal, owner), size32(entries_));
  const Id id = found->second;
  if (is_new) {
    Entry& entry = entries_.emplace_back(Entry{goal, owner});
    if (is_negation(entry)) entry.subjects.push_back(goal);
    owner == kInner || contains(cycle_.owners, owner) ? enrol(id) : pending_.push_back(id);
  }
  const bool is_supposed = owner == kInner ? !cycle_.supposed.empty() : contains(cycle_.supposed, owner);
  return entries_[id].state == State::InCycle && !is_supposed ? std::vector<Term>() : entries_[id].solutions;
}

const std::vector<Term>& Deferred::rules_of(Term owner) {
  if (!rules_.empty()) return rules_[owner];
  for (const DlSafeRule& rule : program_.dl_safe()) {
    const Term body = terms_.argument(rule.body, 0);
    rules_[body].push_back(rule.statement);
    for (const Term callee : program_.callees(body)) rules_[callee].push_back(rule.statement);
  }
  return rules_[owner];
}

std::vector<Term> Deferred::pending_owners() const {
  std::vector<Term> owners;
  for (const Id id : pending_) owners.push_back(entries_[id].owner);
  sort_unique(owners);
  return owners;
}

bool Deferred::bears_on(Term owner, Term subject, Paths paths) {
  host_.poll();
  return std::ranges::any_of(rules_of(owner),
                             [&](Term rule) { return influence_.bears_on(terms_.argument(rule, 0), subject, paths); });
}

bool Deferred::waits_for(const Entry& entry, Term owner, Paths paths) {
  return std::ranges::any_of(entry.subjects, [&](Term subject) { return bears_on(owner, subject, paths); });
}

bool Deferred::settle() {
  if (!cycle_.owners.empty()) return alternate(), true;
  if (pending_.empty()) return !verify();
  if (!models_.consistent()) return false;
  if (judge_ready(Paths::All, [](Term) { return true; })) return true;
  has_guessed_ = may_guess_;
  if (!may_guess_ || !guess()) start_cycle(lowest_cycle(cycle_paths()));
  return true;
}

/// The rules that may merge individuals go first, so that the others see the merges.
bool Deferred::guess() {
  const auto may_equate = [&](Term owner) {
    return std::ranges::any_of(rules_of(owner),
                               [&](Term rule) { return influence_.may_equate(terms_.argument(rule, 0)); });
  };
  return judge_ready(Paths::WithoutEquality, may_equate) ||
         judge_ready(Paths::WithoutEquality, [](Term) { return true; });
}

/// Whether it got any further.
bool Deferred::judge_ready(Paths paths, const std::function<bool(Term)>& is_wanted) {
  const ScopeGuard awaiting(awaited_, pending_owners());
  const ScopeGuard following(paths_, paths);
  std::vector<std::pair<Id, Verdict>> verdicts;
  for (const Id id : std::vector(pending_)) {
    Entry& entry = entries_[id];
    const auto waits = [&](Term owner) { return waits_for(entry, owner, paths); };
    if (!is_wanted(entry.owner) || std::ranges::any_of(awaited_, waits)) continue;
    if (Verdict verdict = judge(entry); !verdict.is_early) verdicts.emplace_back(id, std::move(verdict));
  }
  answers_.forget_models();
  // A search for a countermodel has met another rule that waits, so that model may be none.
  if (pending_owners() != awaited_) return true;

  std::vector<Term> gainers;
  for (auto& [id, verdict] : verdicts) {
    Entry& entry = entries_[id];
    entry.state = State::Settled;
    entry.solutions = std::move(verdict.solutions);
    if (verdict.doubt) give_up(entry, *verdict.doubt);
    if (!entry.solutions.empty()) gainers.push_back(entry.owner);
    is_verified_ = false;
  }
  std::erase_if(pending_, [&](Id id) { return entries_[id].state != State::Pending; });
  reconsider(std::move(gainers), false);
  return !verdicts.empty();
}

Deferred::Verdict Deferred::judge(Entry& entry) {
  Verdict verdict;
  const ScopeGuard judging(judged_, &entry);
  const ScopeGuard giving(verdict_, &verdict);
  const auto was_stopped = [&] { return verdict.is_early || verdict.doubt; };
  Answers found;
  try {
    const Running running(terms_, entry.owner);
    if (is_negation(entry)) {
      found = answers_.answers(entry.goal);
      if (found.count == 0 && !found.undecided) verdict.solutions = {entry.goal};
    } else {
      verdict.solutions = host_.solve(terms_, entry.goal);
    }
  } catch (const Unanswerable& undecided) {
    verdict.doubt = undecided.what();
  } catch (const Postponed&) {
    if (!was_stopped()) throw;
  }
  // The goal may have caught what stopped its question, and gone on.
  if (was_stopped()) {
    verdict.solutions.clear();
    answers_.forget_models();
  } else {
    verdict.doubt = found.undecided;
  }
  return verdict;
}

void Deferred::note_question(Term subject) {
  if (judged_ == nullptr) return;
  if (!contains(judged_->subjects, subject)) judged_->subjects.push_back(subject);
  if (!contains(verdict_->asked, subject)) verdict_->asked.push_back(subject);
  const auto is_awaited = [&](Term owner) { return bears_on(owner, subject, paths_); };
  verdict_->is_early = verdict_->is_early || std::ranges::any_of(awaited_, is_awaited);
  if (!verdict_->doubt) verdict_->doubt = doubts_.about(subject);
  if (verdict_->is_early || verdict_->doubt) throw Postponed();
}

void Deferred::give_up(Entry& entry, const std::string& reason) {
  entry.state = State::Undefined;
  entry.solutions.clear();
  note_doubt(entry.owner, reason);
}

void Deferred::note_doubt(Term owner, const std::string& reason) {
  for (const Term rule : rules_of(owner)) doubts_.add(rule, reason);
}

/// Has the owners' rules tried everywhere. If a goal `is_lost`, their conclusions go first.
void Deferred::reconsider(std::vector<Term> owners, bool is_lost) {
  sort_unique(owners);
  if (is_lost && !owners.empty()) models_.change_log().note({Aspect::Statements}, true);
  for (const Term owner : owners) {
    for (const Term rule : rules_of(owner)) {
      if (is_lost) models_.withdraw(rule);
      models_.announce(rule);
    }
  }
}

/// Whether the guesses were right, and nothing new is pending.
bool Deferred::verify() {
  if (!has_guessed_ || is_verified_) return true;
  bool holds = true;
  for (Id id = 0, end = models_.consistent() ? size32(entries_) : 0; id < end && holds && pending_.empty(); ++id) {
    if (entries_[id].state != State::Settled) continue;
    const Verdict verdict = judge(entries_[id]);
    holds = !verdict.doubt && verdict.solutions == entries_[id].solutions;
  }
  if (!pending_.empty()) return false;
  is_verified_ = true;
  if (holds) return true;
  reset();
  may_guess_ = false;
  return false;
}

void Deferred::reset() {
  assert(judged_ == nullptr);
  std::vector<Term> owners;
  for (const Entry& entry : entries_) owners.push_back(entry.owner);
  reconsider(std::move(owners), true);
  answers_.forget_models();
  entries_.clear();
  ids_.clear();
  pending_.clear();
  cycle_ = {};
  rules_.clear();
  doubts_.clear();
  has_guessed_ = false;
  may_guess_ = is_verified_ = true;
}

bool Deferred::is_outdated() try {
  if (!pending_.empty() || !cycle_.owners.empty()) return true;
  for (Id id = 0; id < entries_.size(); ++id) {
    Entry& entry = entries_[id];
    if (is_negation(entry) ? answers_.is_volatile() : entry.state == State::Undefined) return true;
    if (is_negation(entry)) continue;
    if (const Verdict verdict = judge(entry); verdict.doubt || verdict.solutions != entry.solutions) return true;
  }
  return false;
} catch (const Postponed&) {
  return true;
}

}  // namespace carin
