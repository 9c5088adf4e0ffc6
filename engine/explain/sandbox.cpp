#include "explain/sandbox.hpp"

#include "explain/locality.hpp"
#include "rules/program/running.hpp"
#include "session/bindings.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

bool has_answer(Reasoner& reasoner, Term goal) {
  const Answers answers = reasoner.query(goal, {});
  if (answers.count == 0 && answers.undecided) throw Undecided(*answers.undecided);
  return answers.count > 0;
}

}  // namespace

bool proves(const Terms& terms, Reasoner& reasoner, Term claim) {
  const Kind kind = terms.kind(claim);
  if (kind == Kind::Rule || (is_statement(kind) && variables_of(terms, claim).empty())) {
    return reasoner.entails(std::span(&claim, 1));
  }
  return has_answer(reasoner, claim);
}

/// A claimed rule is about made-up individuals, of which the knowledge base can say nothing.
Sandbox::Sandbox(Told& told, Term claim)
    : told_(told),
      own_terms_(carin::has_procedures(told, claim) ? nullptr : std::make_unique<Terms>()),
      terms_(has_procedures() ? told.terms() : *own_terms_),
      anchors_(!has_procedures() && told.terms().kind(claim) != Kind::Rule) {}

Term Sandbox::admit(Term term) {
  if (const Kind kind = told_.terms().kind(term); !anchors_ || (kind != Kind::Rule && !is_connective(kind)))
    return terms_.adopt(told_.terms(), term, copied_);
  if (const auto found = admitted_.find(term); found != admitted_.end()) return found->second;
  const Term result = anchor(term, term);
  return admitted_[term] = result;
}

/// Puts a host goal with the same variables in the place of each negated goal.
Term Sandbox::anchor(Term goal, Term owner) {
  const Terms& outer = told_.terms();
  const Kind kind = outer.kind(goal);
  if (kind != Kind::Rule && !is_connective(kind)) return terms_.adopt(outer, goal, copied_);
  std::vector<Term> parts;
  if (kind != Kind::Unless) {
    for (const Term part : outer.arguments(goal)) parts.push_back(anchor(part, owner));
    return terms_.make(kind, parts);
  }
  parts.push_back(terms_.text(std::to_string(negations_.size())));
  negations_.push_back({outer.argument(goal, 0), owner});
  for (const Term variable : variables_of(outer, goal)) parts.push_back(terms_.adopt(outer, variable, copied_));
  return terms_.make(kind, {terms_.make(Kind::HostGoal, {anchored_, terms_.make(Kind::Compound, parts)})});
}

std::vector<Term> Sandbox::solve(Terms& /*terms*/, Term goal) {
  try {
    return solve_outside(goal);
  } catch (Illegal& illegal) {
    for (Term& culprit : illegal.culprits) culprit = terms_.adopt(told_.terms(), culprit, copied_);
    throw;
  }
}

std::vector<Term> Sandbox::solve_outside(Term goal) {
  Terms& outer = told_.terms();
  if (terms_.argument(goal, 0) != anchored_) {
    const Term released = release(goal);
    const Running running(outer, outer.argument(outer.argument(released, 1), 0));
    std::vector<Term> solutions = told_.host().solve(outer, released);
    for (Term& solution : solutions) solution = terms_.adopt(outer, solution, copied_);
    return solutions;
  }
  if (!entailed_.contains(goal)) {
    const Term call = terms_.argument(goal, 1);
    const Negation negation = negations_[std::stoul(std::string(terms_.name(call)))];
    Substitution names;
    std::size_t position = 0;
    for (const Term variable : variables_of(outer, negation.goal)) {
      const Term value = terms_.argument(call, ++position);
      if (terms_.kind(value) != Kind::Variable) names.emplace(variable, release(value));
    }
    const bool found = is_entailed(substitute(outer, negation.goal, names), negation);
    entailed_.emplace(goal, found);
  }
  return entailed_[goal] ? std::vector{goal} : std::vector<Term>();
}

bool Sandbox::is_pure(const Terms& /*terms*/, Term goal) {
  return terms_.argument(goal, 0) == anchored_ || told_.host().is_pure(told_.terms(), release(goal));
}

std::optional<std::vector<Term>> Sandbox::inputs(const Terms& /*terms*/, Term goal) {
  if (terms_.argument(goal, 0) == anchored_) return std::nullopt;
  auto found = told_.host().inputs(told_.terms(), release(goal));
  if (found) std::ranges::for_each(*found, [&](Term& input) { input = terms_.adopt(told_.terms(), input, copied_); });
  return found;
}

bool Sandbox::is_entailed(Term goal, const Negation& negation) {
  Reasoner* all = told_.reasoner();
  Reasoner& reasoner = all != nullptr ? *all : reasoner_below(negation);
  return (all == nullptr && !reasoner.consistent()) || has_answer(reasoner, goal);
}

/// Statements without a model entail everything. A negation was settled before that, when only the rules that bear on
/// it had fired.
Reasoner& Sandbox::reasoner_below(const Negation& negation) {
  Terms& outer = told_.terms();
  if (!influence_) influence_.emplace(outer, [&] { return told_.statements(); });
  std::unique_ptr<Reasoner>& reasoner = below_[negation.goal];
  if (reasoner != nullptr) return *reasoner;
  std::vector<Term> statements = told_.statements();
  std::erase_if(statements, [&](Term statement) {
    if (outer.kind(statement) != Kind::Rule || outer.kind(outer.argument(statement, 0)) == Kind::Fact) return false;
    return statement == negation.owner ||
           !influence_->bears_on(outer.argument(statement, 0), negation.goal, Influence::Paths::WithoutEquality);
  });
  reasoner = std::make_unique<Reasoner>(outer, told_.host(), told_.options());
  reasoner->tell(statements);
  return *reasoner;
}

void Sandbox::check() {
  told_.host().poll_now();
  if (!budget_) return;
  if (*budget_ < kPollsPerCheck) throw Undecided("the search for a model took too long");
  *budget_ -= kPollsPerCheck;
}

/// Without these a placeholder would be a unique name, and a bound one would vouch for its individual.
const std::vector<Term>& Sandbox::stand_ins(Term term) {
  const auto [entry, is_new] = stand_ins_.try_emplace(term);
  if (!is_new) return entry->second;
  const Terms& outer = told_.terms();
  const auto is_placeholder = [&](Term name) { return !told_.under(outer.argument(name, 0)).empty(); };
  walk(outer, term, [&, &found = entry->second](Term name) {
    if (outer.kind(name) != Kind::Individual || !is_placeholder(name)) return true;
    const auto same = told_same(outer, name, is_placeholder, [&](Term other) { return told_.under(other); });
    found.push_back(std::ranges::all_of(same, is_placeholder)
                        ? terms_.make(Kind::Placeholder, {admit(name), kThing})
                        : terms_.make(Kind::Placeholder, {admit(name), kThing, kThing}));
    return true;
  });
  return entry->second;
}

std::vector<Term> Sandbox::furnish(std::span<const Term> statements, Term conclusion) {
  std::vector<Term> furnished = stand_ins(conclusion);
  for (const Term statement : statements) {
    poll();
    furnished.push_back(admit(statement));
    append(furnished, stand_ins(statement));
  }
  return in_force(terms_, std::move(furnished));
}

bool Sandbox::entails(std::span<const Term> statements, Term conclusion) {
  const std::vector<Term> furnished = furnish(statements, conclusion);
  Reasoner reasoner(terms_, host(), told_.options());
  reasoner.tell(furnished);
  try {
    return run([&] {
      return !reasoner.consistent() || (conclusion != kNoTerm && proves(terms_, reasoner, admit(conclusion)));
    });
  } catch (const Undecided& undecided) {
    doubt_ = undecided.what();
    return false;
  }
}

/// Junker's QuickXplain, which prefers the earlier candidates.
std::vector<Term> Sandbox::shrink(const std::vector<Term>& kept, bool kept_grew, std::span<const Term> candidates,
                                  Term conclusion) {
  if (kept_grew && entails(kept, conclusion)) return {};
  if (candidates.size() <= 1) return {candidates.begin(), candidates.end()};
  const auto near = candidates.first(candidates.size() / 2);
  std::vector<Term> with = kept;
  append(with, near);
  std::vector<Term> needed = shrink(with, true, candidates.subspan(near.size()), conclusion);
  with = kept;
  append(with, needed);
  append(needed, shrink(with, !needed.empty(), near, conclusion));
  return needed;
}

std::vector<Term> Sandbox::minimise(const std::vector<Term>& background, std::vector<Term> candidates,
                                    Term conclusion) {
  const auto suffices = [&](std::vector<Term> statements) {
    append(statements, background);
    return entails(statements, conclusion);
  };
  std::vector<Term> needed = shrink(background, true, candidates, conclusion);
  if (anchors_ || suffices(needed)) return needed;
  // A negation or a procedure made fewer statements entail more, which misleads the halving.
  for (std::size_t n = candidates.size(); n-- > 0;) {
    std::vector<Term> fewer = candidates;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(n));
    if (suffices(fewer)) candidates = std::move(fewer);
  }
  return candidates;
}

}  // namespace carin
