// Reasoning with a few of the told statements. A reasoner's tables are as large as its store of terms, so the sandbox
// has a store of its own, unless the procedures of a user's constructor must work in that of the knowledge base.
//
// Fewer statements must never entail more. So a placeholder stays one without its statement, a bound one stays bound,
// and `\+ Goal` keeps the answer that it has from all the statements.
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "explain/told.hpp"
#include "rules/dl_safe/influence.hpp"

namespace carin {

/// Whether a statement, or a goal with its variables read existentially, holds in every model.
bool proves(const Terms& terms, Reasoner& reasoner, Term claim);

class Sandbox final : public Host {
 public:
  /// The claim is kNoTerm for inconsistency.
  Sandbox(Told& told, Term claim);

  /// These take and give terms of the knowledge base. Whether the statements have no model, or entail the conclusion.
  bool entails(std::span<const Term> statements, Term conclusion);
  /// A minimal part of the candidates that does so beside the background, given that all of them do.
  std::vector<Term> minimise(const std::vector<Term>& background, std::vector<Term> candidates, Term conclusion);
  /// Why some test could not be settled, and was taken as a no.
  [[nodiscard]] const std::optional<std::string>& doubt() const { return doubt_; }

  [[nodiscard]] bool has_procedures() const { return own_terms_ == nullptr; }
  Terms& terms() { return terms_; }
  /// For reasoners over `terms`.
  Host& host() { return has_procedures() ? told_.host() : *this; }
  /// A statement or a goal of the knowledge base, in the sandbox's store.
  Term admit(Term term);
  /// The way back.
  Term release(Term term) { return told_.terms().adopt(terms_, term, released_); }
  /// The statements, admitted, with what the individuals in them and in the conclusion need to keep their sort.
  std::vector<Term> furnish(std::span<const Term> statements, Term conclusion);
  /// From now on, work beyond so many polls of the monitor throws Undecided.
  void set_budget(std::optional<std::size_t> polls) { budget_ = polls; }

  /// Runs work in the sandbox's store. An error leaves with the terms of the knowledge base.
  template <class Work>
  auto run(const Work& work) {
    try {
      return work();
    } catch (Illegal& illegal) {
      for (Term& culprit : illegal.culprits) culprit = release(culprit);
      throw;
    }
  }

  std::vector<Term> solve(Terms& terms, Term goal) override;
  bool is_pure(const Terms& terms, Term goal) override;
  std::optional<std::vector<Term>> inputs(const Terms& terms, Term goal) override;
  bool is_test(const Terms& /*terms*/, Term goal) override {
    return terms_.argument(goal, 0) != anchored_ && told_.host().is_test(told_.terms(), release(goal));
  }
  bool has_branches(const Terms& terms, Term goal) override { return told_.host().has_branches(terms, goal); }
  Term by_cases(Terms& terms, Term goal, std::span<const Term> shared, std::span<const Term> unknown,
                Term tests) override {
    return told_.host().by_cases(terms, goal, shared, unknown, tests);
  }
  TextBudget text_budget() override { return told_.host().text_budget(); }
  BuiltinMode mode(std::string_view builtin_iri) override { return told_.host().mode(builtin_iri); }

 private:
  struct Negation {
    Term goal;
    Term owner;  // the rule or the claim that has it
  };

  void check() override;
  std::vector<Term> solve_outside(Term goal);
  Term anchor(Term goal, Term owner);
  bool is_entailed(Term goal, const Negation& negation);
  Reasoner& reasoner_below(const Negation& negation);
  const std::vector<Term>& stand_ins(Term term);
  std::vector<Term> shrink(const std::vector<Term>& kept, bool kept_grew, std::span<const Term> candidates,
                           Term conclusion);

  Told& told_;
  std::unique_ptr<Terms> own_terms_;
  Terms& terms_;
  Term anchored_ = terms_.text("all statements");  // the module of the host goals that stand for negated ones
  bool anchors_;
  TermTable<Term> copied_, released_;
  Map<Term, Term> admitted_;
  Map<Term, std::vector<Term>> stand_ins_;
  std::vector<Negation> negations_;
  Map<Term, bool> entailed_;
  std::optional<Influence> influence_;
  std::map<Term, std::unique_ptr<Reasoner>> below_;  // by negated goal
  std::optional<std::string> doubt_;
  std::optional<std::size_t> budget_;
};

}  // namespace carin
