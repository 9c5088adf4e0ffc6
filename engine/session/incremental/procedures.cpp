// The rounds.
#include "session/incremental/procedures.hpp"

#include <array>
#include <utility>

#include "session/change_buffer.hpp"
#include "util/scope_guard.hpp"

namespace carin {

void Procedures::note_change() {
  if (is_settling_) throw Illegal("a constructor's procedure cannot change the statements", {});
  for (auto& [term, custom] : customs_) custom.is_awake = false;
  has_changes_ = true;
  is_settled_ = false;
}

void Procedures::note_forgotten(Term statement) {
  if (supports_.contains(statement)) suspended_.push_back(statement);
}

void Procedures::refresh() {
  if (is_settling_ || !is_in_use()) return;
  tracker_.change_log().note({Aspect::Host});
  has_changes_ = true;
  is_settled_ = false;
}

void Procedures::prepare(std::span<const Term> subjects, bool is_inner) {
  if (trace_ != nullptr) trace_->is_complete = false;
  if (is_settling_ && call_ == nullptr && !is_inner) return;
  const bool is_outermost = !is_inner && !is_settling_;
  if (is_outermost && is_in_use() && revision_ != host_.constructor_revision()) clear();
  const auto wake_subjects = [&] {
    bool has_woken = false;
    for (const Term subject : subjects)
      for_customs(subject, [&](Term custom) { has_woken = wake(custom) || has_woken; });
    return has_woken;
  };
  if (wake_subjects() && is_inner && !is_settling_)
    throw Undecided("a goal inside a rule is the first to ask about a constructor's concept; ask again");
  if (!is_outermost || is_settled_) return;
  if (is_crowded() && !subjects.empty()) {
    for (auto& [term, custom] : customs_) custom.is_awake = false;
    wake_subjects();
  }
  try {
    settle();
  } catch (...) {
    clear();
    throw;
  }
  is_settled_ = true;
}

/// Whether questions have left many concepts behind.
bool Procedures::is_crowded() const {
  return std::ranges::count_if(customs_, [](const auto& entry) { return !entry.second.infers; }) > options_.most_asked;
}

/// Whether it was asleep or new.
bool Procedures::wake(Term custom) {
  if (call_ != nullptr && !contains(customs_.at(call_->custom).needs, custom))
    customs_.at(call_->custom).needs.push_back(custom);
  if (customs_[custom].is_awake) return false;
  is_settled_ = false;
  for (std::vector<Term> todo{custom}; !todo.empty();) {
    Custom& next = customs_[todo.back()];
    todo.pop_back();
    if (!std::exchange(next.is_awake, true)) append(todo, next.needs);
  }
  return true;
}

void Procedures::settle() {
  if (!is_in_use() && change_buffer_.customs().empty()) return;
  look_elsewhere();
  const ScopeGuard settling(is_settling_, true);
  revision_ = host_.constructor_revision();
  has_changes_ = has_changes_ && !withdraw_unsupported();
  wake_told();
  if (has_changes_) return;
  if (is_crowded()) retire_sleepers();
  // What old questions left is not to make the statements inconsistent.
  for (std::size_t round = 0; reasoner_.consistent() ? play_round() : retire_sleepers(); ++round) {
    if (round == options_.most_procedure_rounds)
      throw Undecided("the constructors' procedures still infer new facts after " + std::to_string(round) + " rounds");
  }
}

void Procedures::wake_told() {
  const auto let_infer = [&](Term custom) {
    wake(custom);
    customs_[custom].infers = true;
    customs_[custom].is_told = change_buffer_.is_grounded(custom);
  };
  for (const Term custom : change_buffer_.customs()) let_infer(custom);
  for (const auto& [custom, count] : introduced_) let_infer(custom);
}

/// All procedures of a round see the same facts, so their order does not matter. Whether it brought anything new.
bool Procedures::play_round() {
  const auto is_awake = [](const auto& entry) { return entry.second.is_awake; };
  std::vector<std::pair<Term, std::shared_ptr<Constructor>>> players;
  for (const auto& [term, custom] : customs_) {
    if (custom.is_awake) players.emplace_back(term, host_.constructor(terms_, term));
  }
  for (const auto& [custom, constructor] : players) {
    if (constructor == nullptr) throw Illegal("no constructor is defined for this concept", {custom});
    const Term candidates = constructor->candidates();
    if (const auto& known = customs_.at(custom).candidates; known && known->description() != candidates) {
      doomed_.push_back(custom);
      return withdraw_unsupported(), wake_told(), true;
    }
    find_calls(custom, candidates);
  }
  if (players.empty()) return false;
  for (const Term question : std::exchange(doubted_, {})) {
    is_unfounded_ = is_unfounded_ || questions_.at(question).certificate->is_undermined;
    if (!has_changed(question)) continue;
    for (const Call& call : questions_.at(question).askers) customs_.at(call.custom).due.insert(call);
  }
  for (const Call& call : restless_) customs_.at(call.custom).due.insert(call);

  std::vector<Term> facts;
  for (const auto& [custom, constructor] : players) {
    for (const Call& call : std::exchange(customs_.at(custom).due, {})) make_call(*constructor, call, facts);
  }
  const bool has_news = add_conclusions(std::move(facts));
  wake_told();
  const auto has_begun = [](const auto& entry) { return entry.second.infers == entry.second.instances.has_value(); };
  return has_news || std::cmp_greater(std::ranges::count_if(customs_, is_awake), players.size()) ||
         !std::ranges::all_of(customs_, has_begun);
}

void Procedures::find_calls(Term custom, Term candidates) {
  Custom& own = customs_.at(custom);
  const auto follow = [&](std::optional<MaterialisedView>& extension, Term description,
                          std::span<const Procedure> which) {
    if (!extension) extension.emplace(terms_, reasoner_, tracker_, description);
    const ViewDelta delta = extension->update();
    if (delta.undecided) throw Undecided(*delta.undecided);
    for (const Term individual : delta.entered) {
      for (const Procedure procedure : which) own.due.insert({custom, procedure, individual});
    }
  };
  for_customs(candidates, [&](Term other) {
    if (!contains(own.needs, other)) own.needs.push_back(other);
    wake(other);
  });
  follow(own.candidates, candidates, std::array{Procedure::Recognise, Procedure::Reject});
  if (own.infers) follow(own.instances, custom, std::array{Procedure::Infer});
}

void Procedures::make_call(Constructor& constructor, const Call& call, std::vector<Term>& facts) {
  host_.poll();
  Custom& custom = customs_.at(call.custom);
  const MaterialisedView& scope = call.procedure == Procedure::Infer ? *custom.instances : *custom.candidates;
  Record& record = custom.records[call];
  if (!scope.has(call.individual)) {
    if (record.questions.empty() && !restless_.contains(call)) custom.records.erase(call);
    return;
  }
  std::vector<Term> concluded = conclude(constructor, call, scope.description());
  sort_unique(concluded);
  std::erase_if(concluded, [&](Term fact) { return std::ranges::binary_search(record.conclusions, fact); });
  if (concluded.empty()) return;
  append(record.conclusions, concluded);
  std::ranges::sort(record.conclusions);
  append(facts, concluded);
  for (const Term fact : concluded) {
    ++supports_[fact];
    if (call.procedure == Procedure::Infer) for_customs(fact, [&](Term other) { ++introduced_[other]; });
  }
  if (!custom.infers && supports_.contains(verdict(call, Procedure::Recognise)) &&
      supports_.contains(verdict(call, Procedure::Reject)) && !introduced_.contains(call.custom)) {
    throw Illegal("a constructor both recognises an individual and finds it inconsistent",
                  {verdict(call, Procedure::Recognise)});
  }
}

/// The fact that follows if the procedure, which is not Infer, succeeds for the call's individual.
Term Procedures::verdict(const Call& call, Procedure procedure) const {
  const Term description = procedure == Procedure::Recognise ? call.custom : terms_.make(Kind::Not, {call.custom});
  return terms_.make(Kind::Instance, {call.individual, description});
}

/// Whether any was new.
bool Procedures::add_conclusions(std::vector<Term> facts) {
  std::erase_if(facts, [&](Term fact) { return change_buffer_.is_told(fact); });
  if (const auto violations = reasoner_.check(facts); !violations.empty())
    throw Illegal(violations.front().reason, {violations.front().statement});
  for (const Term fact : facts) change_buffer_.infer(fact);
  return !facts.empty();
}

}  // namespace carin
