// The answers that hold in every model. One model gives the candidates. Those that it has without a choice are
// certain, and each of the others is tested by a search for a model that lacks it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "rules/evaluate/evaluation.hpp"
#include "rules/program/answers.hpp"

namespace carin {

class CertainAnswers final : public Oracle {
 public:
  /// `doubt_about` says why the models may lack a conclusion that bears on a goal.
  CertainAnswers(Models& models, Compiler& compiler, Host& host,
                 std::function<std::optional<std::string>(Term)> doubt_about)
      : models_(models), compiler_(compiler), host_(host), doubt_about_(std::move(doubt_about)) {}

  /// The goal is a Fact whose arguments are ground or distinct variables. A row has all its arguments; one that
  /// the host left unbound is a Variable. Unless `enough` is zero, the search may stop at about that many.
  Answers answers(Term goal, std::size_t enough = 0);
  /// Likewise, with another's word on negations and plain goals. The models are to be forgotten before and after.
  Answers answers(Term goal, Oracle& oracle);

  std::vector<Term> solve(Term goal, Term owner) override;
  /// Says yes if it cannot decide, so that nothing is concluded from the negation, and notes the doubt.
  bool is_entailed(Term goal, Term owner) override;
  void note_doubt(Term owner, const std::string& reason) override { doubt_ = doubts_[owner] = reason; }
  ModelView::AreSame are_same() override;

  /// Lets variables stand for a name that no statement has, until `finish`.
  void invite(Name guest) { guests_.insert(guest); }
  /// Forgets what held for one question only.
  void finish();
  /// Forgets what was read from the models, which are about to change.
  void forget_models();
  /// Whether any host goal so far could answer otherwise another time.
  [[nodiscard]] bool is_volatile() const { return is_volatile_; }
  /// The same is true of one that the rules' conclusions rest on.
  void note_volatile_conclusions() { has_volatile_conclusions_ = true; }

 private:
  struct Candidates;

  bool may_vary(Term predicate);
  Evaluation& evaluation(Tableau& tableau, ModelView::Reading reading);
  void collect(Tableau& tableau, ModelView::Reading reading, Term goal, Candidates& candidates);
  std::optional<Support> find(Evaluation& evaluation, Term goal, std::span<const Term> tuple);
  bool proves(Tableau& tableau, Term goal, std::span<const Term> tuple);
  bool refutes(Tableau& tableau, Range range, Term goal, std::span<const Term> tuple,
               std::vector<Term>* steps = nullptr);
  std::optional<std::string> unroll(Term goal, Candidates& candidates);

  Models& models_;
  Compiler& compiler_;
  Host& host_;
  std::function<std::optional<std::string>(Term)> doubt_about_;
  Oracle* oracle_ = this;
  Set<Name> guests_;
  std::map<const Tableau*, std::unique_ptr<Evaluation>> evaluations_;
  Map<Term, std::vector<Term>> solutions_;
  Set<Term> lemmas_;
  Set<Term> tried_as_lemmas_;
  Map<Term, bool> entailed_;
  Map<Term, std::string> doubts_;
  std::optional<std::string> doubt_;
  bool is_volatile_ = false;
  bool has_volatile_conclusions_ = false;
};

}  // namespace carin
