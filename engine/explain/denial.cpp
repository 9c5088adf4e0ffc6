#include "explain/denial.hpp"

#include "explain/reduction.hpp"
#include "session/impl.hpp"
#include "syntax/traversal.hpp"

namespace carin {

Options with_full_labels(const Options& options) {
  Options safe = options.without_shortcuts();
  safe.absorption = safe.backjumping = safe.learning = safe.anywhere_blocking = safe.model_reuse = safe.revising = true;
  return safe;
}

/// Refutes every model in which the goal has a match.
class Denial::Lacking final : public Theory {
 public:
  Lacking(Denial& denial, Range range) : denial_(denial), range_(range) {}

  void check(Tableau& tableau) override {
    Stages& stages = denial_.stages_;
    Evaluation evaluation(stages.models, stages.compiler, denial_.host_, stages.answers, tableau,
                          {.range = range_, .all_facts = true, .guests = &denial_.guests_});
    ModelView& view = evaluation.view();
    const auto call = stages.models.terms().arguments(denial_.call_);
    Support given = kNoSupport;
    std::vector<Value> pattern;
    for (const Term argument : call.subspan(1)) pattern.push_back(view.as_written(argument, given));
    const Evaluation::TableId table = evaluation.call(call[0], pattern);
    evaluation.run(table, 1);
    if (evaluation.request() || evaluation.count(table) == 0) return;
    tableau.refute(view.facts(view.join(given, evaluation.answer(table, 0).support)));
  }

 private:
  Denial& denial_;
  Range range_;
};

Denial::Denial(Stages& stages, Host& host, Term conclusion) : stages_(stages), host_(host) {
  if (conclusion == kNoTerm) return;
  Terms& terms = stages.models.terms();
  Clausifier& clausifier = stages.models.clausifier();
  const auto parts = terms.arguments(conclusion);
  if (terms.kind(conclusion) == Kind::Instance && variables_of(terms, conclusion).empty() &&
      !is_value(terms.kind(parts[0]))) {
    assumptions_.push_back(
        {Assertion::Kind::Member, clausifier.name(parts[0]), clausifier.implying(terms.make(Kind::Not, {parts[1]}))});
    return;
  }
  for (const Term individual : individuals_of(terms, {{}, conclusion})) guests_.insert(clausifier.name(individual));
  call_ = stages.program.call(conclusion, {});
  coverage_ = stages.compiler.prepare(terms.argument(call_, 0), Range::Names).coverage;
}

bool Denial::is_exact(const Tableau& tableau) const {
  return coverage_ == Coverage::Complete || (coverage_ == Coverage::Forests && !tableau.has_introduced_nominals());
}

/// With a depth, the goal is matched against all nodes, and not in its rewriting over names.
std::unique_ptr<Tableau> Denial::search(Unrolling unrolling) {
  const Range range = unrolling.depth == 0 ? Range::Names : Range::Nodes;
  if (call_ != kNoTerm && range == Range::Nodes) {
    unrolling.everyone = stages_.compiler.prepare(stages_.models.terms().argument(call_, 0), range).scopes;
  }
  std::unique_ptr<Tableau> tableau = stages_.models.unrolled(std::move(unrolling));
  Lacking lacking(*this, range);
  if (!tableau->satisfiable(assumptions_, call_ == kNoTerm ? nullptr : &lacking)) tableau.reset();
  return tableau;
}

}  // namespace carin
