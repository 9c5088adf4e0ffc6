// The DL-safe rules, which conclude facts about concepts and roles, keys among them. They fire inside every model.
#pragma once

#include <optional>
#include <vector>

#include "rules/dl_safe/deferred.hpp"

namespace carin {

class DlSafeRules final : public Theory {
 public:
  DlSafeRules(Models& models, Compiler& compiler, CertainAnswers& answers, Influence& influence, Host& host)
      : models_(models),
        terms_(models.terms()),
        compiler_(compiler),
        host_(host),
        deferred_(models, compiler.program(), answers, influence, host),
        doubts_(terms_, influence),
        passing_doubts_(terms_, influence) {}

  void check(Tableau& tableau) override;

  /// Does some of what had to wait until no model is being built. Whether there was any: then the models must be
  /// looked at again.
  bool settle();
  /// Takes back what negated and host goals gave, since the statements have changed. Gives the individuals that only
  /// conclusions had brought in, and that are gone until the rules conclude them again.
  std::vector<Name> reset();
  /// Tries everywhere the rules that depend on these terms. If they are `lost`, their conclusions go first.
  void reconsider(const Set<Term>& parts, bool lost);
  Deferred& deferred() { return deferred_; }

  /// As Doubts::about.
  [[nodiscard]] std::optional<std::string> doubt_about(Term subject) const;
  [[nodiscard]] bool has_doubts() const;
  /// Forgets what held for one question only.
  void finish() { passing_doubts_.clear(); }

 private:
  /// The answers to a rule's body in a model.
  struct Matches {
    const DlSafeRule* rule;
    Evaluation* evaluation;
    Evaluation::TableId table;
  };

  bool is_rewritten(const DlSafeRule& rule, const Tableau& tableau);
  Evaluation::TableId evaluate(Evaluation& evaluation, const DlSafeRule& rule) const;
  void check_folded(Tableau& tableau, const Matches& found);
  void doubt(const Tableau& tableau, const DlSafeRule& rule, const std::string& reason);
  void conclude_all(Tableau& tableau, std::span<const Matches> all);

  void conclude(Tableau& tableau, ModelView& view, const DlSafeRule& rule, Evaluation::Answer answer);

  Models& models_;
  Terms& terms_;
  Compiler& compiler_;
  Host& host_;
  Deferred deferred_;
  Doubts doubts_;
  Doubts passing_doubts_;  // about a model that a question supposed
  Set<Term> endless_;      // the rules that may invent no more
  std::vector<Name> strangers_;
  std::uint32_t wanted_depth_ = 0;
};

}  // namespace carin
