// The rules that conclude facts about concepts and roles, keys among them. They fire inside every model.
//
// Negated goals and impure host goals cannot be answered while a model is being built, as they ask about all models.
// They fail at first, and `settle` answers them afterwards.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "rules/certain_answers.hpp"

namespace carin {

class Feedback final : public Theory, Oracle {
 public:
  Feedback(Models& models, Compiler& compiler, CertainAnswers& answers, Host& host)
      : models_(models), compiler_(compiler), answers_(answers), host_(host) {}

  void check(Tableau& tableau) override;

  /// Answers some of the goals that were put off. Whether there were any: then the models must be looked at again.
  bool settle();
  /// Takes back what negated and host goals gave, since the statements have changed. Gives the individuals that only
  /// conclusions had brought in, and that are gone until the rules conclude them again.
  std::vector<Name> reset();
  /// Tries everywhere the rules that depend on these terms. If they are `lost`, their conclusions go first.
  void reconsider(const Set<Term>& parts, bool lost);
  /// Whether asking the host again gives other answers.
  bool is_outdated();
  /// Why some conclusions may be missing.
  [[nodiscard]] const std::optional<std::string>& doubt() const { return doubt_; }

 private:
  enum class Negation : std::uint8_t { Holds, Fails, Withheld };

  std::vector<Term> solve(Term goal) override;
  bool is_entailed(Term goal) override;
  void conclude(Tableau& tableau, ModelView& view, const FeedbackRule& rule, Evaluation::Answer answer);
  void reconsider(const std::function<bool(Term)>& is_changed, bool lost);
  void reconsider_put_off(bool lost);
  bool is_proved(Term goal);
  bool verify();

  Models& models_;
  Compiler& compiler_;
  CertainAnswers& answers_;
  Host& host_;
  Map<Term, std::vector<Term>> solutions_;
  std::vector<Term> unsolved_;
  std::vector<Name> strangers_;
  Map<Term, Negation> negations_;
  std::map<std::uint32_t, Set<Term>> unsettled_;  // by the stratum of the rule that asked
  std::uint32_t stratum_ = 0;
  bool is_verified_ = true;
  std::optional<std::string> doubt_;
};

}  // namespace carin
