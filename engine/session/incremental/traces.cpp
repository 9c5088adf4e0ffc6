// Runs one procedure, and records its questions.
#include <utility>

#include "session/incremental/procedures.hpp"
#include "util/scope_guard.hpp"

namespace carin {
namespace {

/// The innermost procedure that a thread is in.
struct Running {
  const Host* host;
  Reasoner* reasoner;
  bool* is_complete;
  std::size_t depth;
};
thread_local const Running* running = nullptr;

void sort_rows(Answers& answers) {
  if (answers.count < 2) return;
  const std::size_t width = answers.tuples.size() / answers.count;
  std::vector<std::span<const Term>> rows;
  for (std::size_t n = 0; n < answers.count; ++n) rows.push_back(std::span(answers.tuples).subspan(n * width, width));
  std::ranges::sort(rows, std::ranges::lexicographical_compare);
  std::vector<Term> sorted;
  for (const auto row : rows) append(sorted, row);
  answers.tuples = std::move(sorted);
}

bool can_be_inferred(Kind kind) { return is_fact(kind) && !is_one_of(kind, Kind::ClosedNow, Kind::Placeholder); }

}  // namespace

Reasoner* Procedures::asking(const Host& host) {
  return running != nullptr && running->host == &host ? running->reasoner : nullptr;
}

void Procedures::look_elsewhere() {
  if (running != nullptr) *running->is_complete = false;
}

/// The individual is an instance of `scope`, which is part of what the conclusions rest on.
std::vector<Term> Procedures::conclude(Constructor& constructor, const Call& call, Term scope) {
  const ScopeGuard calling(call_, &call);
  if (look(terms_.make(Kind::Exists, {terms_.make(Kind::Instance, {call.individual, scope})})).undecided)
    restless_.insert(call);
  std::vector<Trace>& traces = customs_.at(call.custom).records.at(call).traces;
  // In order, so that no question is put that the procedure would not have come to.
  const auto found = std::ranges::find_if(traces, [&](const Trace& trace) {
    return std::ranges::all_of(trace.looks, [&](const auto& look) { return has_rows(look.first, look.second); });
  });
  if (found != traces.end()) {
    std::rotate(traces.begin(), found, found + 1);
    return traces.front().conclusions;
  }
  Trace trace = run(constructor, call);
  if (!trace.is_complete) {
    restless_.insert(call);
    return std::move(trace.conclusions);
  }
  if (!traces.empty() && traces.size() >= options_.most_traces) traces.pop_back();
  return traces.insert(traces.begin(), std::move(trace))->conclusions;
}

Procedures::Trace Procedures::run(Constructor& constructor, const Call& call) {
  Trace trace;
  const Running here{&host_, &reasoner_, &trace.is_complete, running == nullptr ? 0 : running->depth + 1};
  if (here.depth >= options_.deepest_trial)
    throw Undecided("constructors' procedures start trials more than " + std::to_string(here.depth) + " levels deep");
  const ScopeGuard inside(running, &here);
  const ScopeGuard watching(trace_, &trace);
  Inquiry inquiry(terms_, reasoner_);
  if (call.procedure == Procedure::Infer) {
    trace.conclusions = constructor.infer(inquiry, call.individual);
    for (const Term fact : trace.conclusions) {
      if (!can_be_inferred(terms_.kind(fact))) throw Illegal("a constructor can only infer facts", {fact});
    }
  } else if (call.procedure == Procedure::Recognise ? constructor.recognises(inquiry, call.individual)
                                                    : constructor.rejects(inquiry, call.individual)) {
    trace.conclusions = {verdict(call, call.procedure)};
  }
  return trace;
}

Answers Procedures::query(Term goal, std::span<const Term> variables) {
  std::vector<Term> parts{goal};
  append(parts, variables);
  return record(terms_.make(Kind::Exists, parts));
}

bool Procedures::entails(std::span<const Term> statements) {
  return record(terms_.make(Kind::Conjunction, statements)).count > 0;
}

Answers Procedures::record(Term question) {
  Trace& trace = *trace_;
  const ScopeGuard unwatched(trace_, nullptr);
  // A procedure may catch an error and go on.
  const bool was_complete = std::exchange(trace.is_complete, false);
  Answers found = look(question);
  trace.is_complete = was_complete && !found.undecided;
  trace.looks.emplace_back(question, Rows{found.count, found.tuples});
  return found;
}

/// Makes the question stand for the call that is being made, unless it is undecided.
Answers Procedures::look(Term question) {
  for_customs(question, [&](Term custom) { wake(custom); });
  auto entry = questions_.find(question);
  if (entry == questions_.end() || !entry->second.rows) {
    const auto certificate = entry == questions_.end() ? std::make_shared<Certificate>(Certificate{question, doubted_})
                                                       : entry->second.certificate;
    Answers found = answer(question, certificate);
    if (found.undecided) return found;
    entry = questions_.try_emplace(question, Question{certificate}).first;
    entry->second.rows = {found.count, std::move(found.tuples)};
  }
  if (entry->second.askers.insert(*call_).second)
    customs_.at(call_->custom).records.at(*call_).questions.push_back(question);
  return {entry->second.rows->count, entry->second.rows->tuples};
}

bool Procedures::has_rows(Term question, const Rows& rows) {
  try {
    const Answers found = look(question);
    return !found.undecided && found.count == rows.count && found.tuples == rows.tuples;
  } catch (const Illegal&) {
    return false;  // the procedure gets this error itself
  } catch (const Undecided&) {
    return false;
  }
}

/// Asks a standing question again. Its certificate keeps the old read set too, on which conclusions rest.
bool Procedures::has_changed(Term question) {
  Question& asked = questions_.at(question);
  const std::optional<Rows> old = std::exchange(asked.rows, std::nullopt);
  try {
    Answers found = answer(question, asked.certificate);
    if (!found.undecided) asked.rows = {found.count, std::move(found.tuples)};
  } catch (const Illegal&) {
    return true;
  } catch (const Undecided&) {
    return true;
  }
  return !asked.rows || asked.rows != old;
}

Answers Procedures::answer(Term question, const std::shared_ptr<Certificate>& certificate) {
  const auto parts = terms_.arguments(question);
  Answers found;
  tracker_.observe(certificate, [&] {
    if (terms_.kind(question) == Kind::Exists) {
      found = reasoner_.query(parts[0], parts.subspan(1));
    } else {
      found.count = reasoner_.entails(parts) ? 1 : 0;
    }
  });
  sort_rows(found);
  return found;
}

}  // namespace carin
