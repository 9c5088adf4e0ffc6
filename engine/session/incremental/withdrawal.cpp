// Takes back the conclusions of procedures that a change may have left without support.
#include <utility>

#include "session/impl.hpp"

namespace carin {

/// Afterwards every conclusion in the change buffer follows from the told statements, by way of no cycle. False if
/// those are inconsistent by themselves, and then the work is left for the next change.
bool Procedures::withdraw_unsupported() {
  if (std::exchange(is_unfounded_, false) || !tracker_.change_log().is_kept()) withdraw_all();
  for (const Call& call : std::exchange(restless_, {})) withdraw(call);
  for (auto& [term, custom] : customs_) {
    if (!change_buffer_.is_grounded(term) && std::exchange(custom.is_told, false)) doomed_.push_back(term);
  }
  do {
    for (std::size_t n = 0; n < doomed_.size(); ++n) retire(doomed_[n]);
    doomed_.clear();
    // Only a model shows what has changed.
    while (!reasoner_.consistent()) {
      const std::vector<Term> suspects = conclusions_in_clash();
      if (suspects.empty()) return false;
      for (const Term fact : suspects) suspend(fact);
    }
    tracker_.catch_up();
  } while (withdraw_doubted());
  for (const Term fact : std::exchange(suspended_, {})) {
    if (supports_.contains(fact)) change_buffer_.infer(fact);
  }
  return true;
}

/// Without them the statements have a model, or clash in another way.
std::vector<Term> Procedures::conclusions_in_clash() {
  std::vector<Term> facts;
  if (!change_buffer_.has_inferred()) return facts;
  reasoner_.inspect(kNoTerm, [&](Stages& stages) {
    const Models::Lease tableau(stages.models);
    const std::vector<Name> culprits = tableau->satisfiable() ? std::vector<Name>() : tableau->culprits();
    facts = culprits.empty() ? change_buffer_.inferred() : std::vector<Term>();
    for (const Name name : culprits) append(facts, change_buffer_.inferred_about(stages.models.abox().name(name).term));
  });
  return facts;
}

void Procedures::suspend(Term fact) {
  if (!change_buffer_.is_inferred(fact)) return;
  change_buffer_.withdraw(fact);
  suspended_.push_back(fact);
}

/// Whether the change buffer changed, so that more may be in doubt.
bool Procedures::withdraw_doubted() {
  std::vector<Call> calls;
  for (const Term question : std::exchange(doubted_, {})) {
    host_.poll();
    const Question& asked = questions_.at(question);
    if (asked.certificate->is_undermined || !asked.certificate->is_monotone || has_changed(question))
      append(calls, asked.askers);
  }
  const std::size_t suspended = suspended_.size();
  for (const Call& call : calls) withdraw(call);
  return suspended_.size() > suspended || !doomed_.empty();
}

/// A fact leaves the change buffer even if other calls have concluded it, since they may have done so from this one.
void Procedures::withdraw(const Call& call) {
  host_.poll();
  Custom& custom = customs_.at(call.custom);
  Record& record = custom.records.at(call);
  custom.due.insert(call);
  restless_.erase(call);
  for (const Term question : std::exchange(record.questions, {})) {
    std::set<Call>& askers = questions_.at(question).askers;
    askers.erase(call);
    if (!askers.empty()) continue;
    questions_.erase(question);
    doubted_.erase(question);
  }
  for (const Term fact : std::exchange(record.conclusions, {})) {
    if (--supports_.at(fact) == 0) supports_.erase(fact);
    suspend(fact);
    if (call.procedure != Procedure::Infer) continue;
    for_customs(fact, [&](Term other) {
      if (--introduced_.at(other) == 0) introduced_.erase(other);
      if (!change_buffer_.is_grounded(other)) doomed_.push_back(other);
    });
  }
}

void Procedures::withdraw_all() {
  for (const auto& [term, custom] : customs_) {
    if (!custom.is_awake && !custom.infers) doomed_.push_back(term);
    for (const auto& [call, record] : custom.records) withdraw(call);
  }
}

/// Withdraws all calls of the concept. It starts afresh if anybody still wants it.
void Procedures::retire(Term custom) {
  const auto found = customs_.find(custom);
  if (found == customs_.end()) return;
  for (const auto& [call, record] : found->second.records) withdraw(call);
  const bool is_wanted = found->second.is_awake;
  customs_.erase(found);
  if (is_wanted) wake(custom);
}

/// Whether there were any, and the rounds can go on.
bool Procedures::retire_sleepers() {
  for (const auto& [term, custom] : customs_) {
    if (!custom.is_awake) doomed_.push_back(term);
  }
  if (doomed_.empty() || !withdraw_unsupported()) return false;
  wake_told();
  return true;
}

void Procedures::clear() {
  for (const Term fact : change_buffer_.inferred()) change_buffer_.withdraw(fact);
  customs_.clear();
  questions_.clear();
  doubted_.clear();
  restless_.clear();
  supports_.clear();
  introduced_.clear();
  suspended_.clear();
  doomed_.clear();
  is_unfounded_ = is_settled_ = false;
}

}  // namespace carin
