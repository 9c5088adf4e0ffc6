#include "reasoner/procedures.hpp"

#include <utility>

#include "reasoner/ledger.hpp"
#include "reasoner/reasoner.hpp"
#include "terms/traversal.hpp"

namespace carin {
namespace {

/// Gives a variable another value for a while.
template <class T>
class Setting {
 public:
  Setting(T& variable, T value) : variable_(variable), old_(std::exchange(variable, value)) {}
  ~Setting() { variable_ = old_; }
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;

 private:
  T& variable_;
  T old_;
};

/// The innermost procedure that a thread is in.
struct Running {
  const Host* host;
  Reasoner* reasoner;
  bool* is_complete;
  std::size_t depth;
};
thread_local const Running* running = nullptr;

std::vector<std::vector<Term>> sorted_rows(const Answers& answers) {
  std::vector<std::vector<Term>> rows(answers.count);
  for (std::size_t n = 0; n < answers.tuples.size(); ++n)
    rows[n / (answers.tuples.size() / answers.count)].push_back(answers.tuples[n]);
  std::ranges::sort(rows);
  return rows;
}

template <class Visit>
void for_customs(const Terms& terms, Term term, const Visit& visit) {
  walk(terms, term, [&](Term part) {
    if (terms.kind(part) == Kind::Custom) visit(part);
    return terms.kind(part) > Kind::TaggedLiteral && terms.kind(part) != Kind::HostGoal;
  });
}

bool can_be_inferred(Kind kind) { return (kind >= Kind::Instance && kind <= Kind::Closed) || kind == Kind::Fact; }

}  // namespace

Reasoner* Procedures::asking(const Host& host) {
  return running != nullptr && running->host == &host ? running->reasoner : nullptr;
}

void Procedures::look_elsewhere() {
  if (running != nullptr) *running->is_complete = false;
}

void Procedures::withdraw() {
  if (is_settling_) throw Illegal("a constructor's procedure cannot change the statements", {});
  for (const Term fact : std::exchange(inferred_, {})) ledger_.forget(fact);
  told_.clear();
  asked_.clear();
  is_settled_ = false;
}

void Procedures::refresh(bool is_volatile) {
  if (!is_volatile || is_settling_ || !is_in_use()) return;
  std::vector<Term> asked = std::move(asked_);
  withdraw();
  asked_ = std::move(asked);
}

void Procedures::prepare(std::span<const Term> subjects, bool is_inner) {
  if (trace_ != nullptr) trace_->is_complete = false;
  const bool is_outermost = !is_inner && !is_settling_;
  if (is_outermost && is_in_use() && revision_ != host_.constructor_revision()) {
    withdraw();
    traces_.clear();
  }
  constexpr std::size_t kMostAsked = 64;
  if (is_outermost && asked_.size() > kMostAsked + 2 * told_.size() && !subjects.empty()) withdraw();
  for (const Term subject : subjects) {
    for_customs(terms_, subject, [&](Term custom) {
      if (contains(told_, custom) || contains(asked_, custom)) return;
      asked_.push_back(custom);
      is_settled_ = false;
      if (is_inner && !is_settling_)
        throw Undecided("a goal inside a rule is the first to ask about a constructor's concept; ask again");
    });
  }
  if (!is_outermost || is_settled_) return;
  try {
    settle();
  } catch (...) {
    withdraw();
    throw;
  }
}

void Procedures::settle() {
  constexpr std::size_t kMostRounds = 500;
  if (told_.empty() && inferred_.empty()) told_ = ledger_.customs();
  if (!asked_.empty() || !told_.empty()) {
    look_elsewhere();
    const Setting settling(is_settling_, true);
    revision_ = host_.constructor_revision();
    // Without a change, the earlier conclusions stand, and so do the traces that led to them.
    if (inferred_.empty()) ++settlings_;
    for (std::size_t round = 0; reasoner_.consistent() && play_round(); ++round) {
      if (round == kMostRounds) throw Undecided("the constructors' procedures still infer new facts after 500 rounds");
    }
    answers_ = {};
  }
  // A question that was refused or undone leaves the traces from before it good for the next one.
  constexpr std::uint64_t kKeptFor = 4;
  for (auto entry = traces_.begin(); entry != traces_.end();) {
    std::erase_if(entry->second, [&](const Trace& trace) { return trace.used + kKeptFor < settlings_; });
    entry = entry->second.empty() ? traces_.erase(entry) : std::next(entry);
  }
  is_settled_ = true;
}

/// All procedures of a round see the same facts, so their order does not matter. Whether it brought anything new.
bool Procedures::play_round() {
  answers_ = {};
  std::vector<Term> conclusions;
  const std::size_t asked = asked_.size();
  const std::size_t told = told_.size();
  for (std::size_t n = 0; n < told; ++n) judge(told_[n], conclusions);
  for (std::size_t n = 0; n < asked; ++n) {
    if (!contains(told_, asked_[n])) judge(asked_[n], conclusions);
  }

  std::erase_if(conclusions, [&](Term fact) { return ledger_.is_told(fact); });
  if (const auto violations = reasoner_.check(conclusions); !violations.empty())
    throw Illegal(violations.front().reason, {violations.front().statement});
  for (const Term fact : conclusions) {
    if (ledger_.is_told(fact)) continue;
    inferred_.push_back(fact);
    ledger_.tell(fact);
  }
  return !conclusions.empty() || asked_.size() > asked || told_.size() > told;
}

/// A concept that only a question has infers nothing: asking must not change other answers.
void Procedures::judge(Term custom, std::vector<Term>& conclusions) {
  const std::shared_ptr<Constructor> constructor = host_.constructor(terms_, custom);
  if (constructor == nullptr) throw Illegal("no constructor is defined for this concept", {custom});
  // A test of containment makes up individuals, which procedures cannot name.
  const auto named_instances = [&](Term description) {
    std::vector<Term> found = reasoner_.instances(description);
    std::erase_if(found, [&](Term individual) { return terms_.kind(individual) != Kind::Individual; });
    return found;
  };
  for (const Term individual : named_instances(constructor->candidates())) {
    const std::vector<Term> yes = conclude(*constructor, {custom, Procedure::Recognise, individual});
    const std::vector<Term> no = conclude(*constructor, {custom, Procedure::Reject, individual});
    if (!yes.empty() && !no.empty() && !contains(told_, custom))
      throw Illegal("a constructor both recognises an individual and finds it inconsistent", yes);
    append(conclusions, yes);
    append(conclusions, no);
  }
  if (!contains(told_, custom)) return;
  for (const Term individual : named_instances(custom)) {
    for (const Term fact : conclude(*constructor, {custom, Procedure::Infer, individual})) {
      conclusions.push_back(fact);
      for_customs(terms_, fact, [&](Term other) {
        if (!contains(told_, other)) told_.push_back(other);
      });
    }
  }
}

std::vector<Term> Procedures::conclude(Constructor& constructor, const Call& call) {
  host_.poll();
  std::vector<Trace>& traces = traces_[call];
  // In order, so that no question is put that the procedure would not have come to.
  auto found = std::ranges::find_if(traces, [&](const Trace& trace) {
    return std::ranges::all_of(trace.looks, [&](const Look& look) { return still_holds(look); });
  });
  if (found == traces.end()) {
    Trace trace = run(constructor, call);
    if (!trace.is_complete) return std::move(trace.conclusions);
    found = traces.insert(traces.end(), std::move(trace));
  }
  found->used = settlings_;
  return found->conclusions;
}

Procedures::Trace Procedures::run(Constructor& constructor, const Call& call) {
  constexpr std::size_t kDeepest = 8;
  const auto [custom, procedure, individual] = call;
  Trace trace;
  const Running here{&host_, &reasoner_, &trace.is_complete, running == nullptr ? 0 : running->depth + 1};
  if (here.depth == kDeepest) throw Undecided("constructors' procedures start trials more than 8 levels deep");
  const Setting<const Running*> inside(running, &here);
  const Setting watching(trace_, &trace);
  Inquiry inquiry(terms_, reasoner_);
  if (procedure == Procedure::Infer) {
    trace.conclusions = constructor.infer(inquiry, individual);
    for (const Term fact : trace.conclusions) {
      if (!can_be_inferred(terms_.kind(fact))) throw Illegal("a constructor can only infer facts", {fact});
    }
  } else if (procedure == Procedure::Recognise) {
    if (constructor.recognises(inquiry, individual))
      trace.conclusions = {terms_.make(Kind::Instance, {individual, custom})};
  } else if (constructor.rejects(inquiry, individual)) {
    trace.conclusions = {terms_.make(Kind::Instance, {individual, terms_.make(Kind::Not, {custom})})};
  }
  return trace;
}

bool Procedures::still_holds(const Look& look) {
  if (!answers_.contains(look.question)) {
    try {
      const Answers found = answer(look.question);
      if (found.undecided) return false;
      answers_[look.question] = sorted_rows(found);
    } catch (const Illegal&) {
      return false;  // the procedure gets this error itself
    }
  }
  return answers_[look.question] == look.rows;
}

Answers Procedures::answer(Term question) {
  const auto parts = terms_.arguments(question);
  if (terms_.kind(question) == Kind::Exists) return reasoner_.query(parts[0], parts.subspan(1));
  return {.count = reasoner_.entails(parts) ? 1U : 0U};
}

Answers Procedures::record(Term question) {
  Trace& trace = *trace_;
  const Setting<Trace*> unwatched(trace_, nullptr);
  // A procedure may catch an error and go on.
  const bool was_complete = std::exchange(trace.is_complete, false);
  Answers found = answer(question);
  trace.is_complete = was_complete && !found.undecided;
  trace.looks.push_back({question, sorted_rows(found)});
  return found;
}

Answers Procedures::query(Term goal, std::span<const Term> variables) {
  std::vector<Term> parts{goal};
  append(parts, variables);
  return record(terms_.make(Kind::Exists, parts));
}

bool Procedures::entails(std::span<const Term> statements) {
  return record(terms_.make(Kind::Conjunction, statements)).count > 0;
}

}  // namespace carin
