#include "random/shrinking.hpp"

#include "syntax/traversal.hpp"
#include "util/scope_guard.hpp"

namespace carin::test {
namespace {

std::vector<Term> without(std::vector<Term> statements, const std::vector<Term>& others) {
  std::erase_if(statements, [&](Term statement) { return contains(others, statement); });
  return statements;
}

/// One reasoner is surveyed in each state of a history, and another is loaded with the last state.
struct Experiment {
  History history;
  Options options;
  Options reference;

  /// Nothing if they agree, or if a state is not legal.
  std::optional<std::string> run(Trial& trial) const {
    const ScopeGuard statements(trial.statements, {});
    const ScopeGuard states(trial.history, {});
    Reasoner reasoner(trial.terms, trial.budget, options);
    Survey found;
    for (const std::vector<Term>& state : history) {
      if (!Reasoner(trial.terms, trial.budget).check(state).empty()) return std::nullopt;
      reasoner.forget(without(trial.statements, state));
      reasoner.tell(without(state, trial.statements));
      trial.statements = state;
      found = survey(trial, reasoner);
    }
    return disagreement(trial.terms, found, survey(trial, reference));
  }

  [[nodiscard]] std::string text(const Terms& terms) const {
    std::string all = "\nwith " + tuning_text(options) + ", against " + tuning_text(reference);
    std::vector<Term> before;
    for (const std::vector<Term>& state : history) {
      for (const Term statement : without(before, state)) all += "\n- " + show(terms, statement);
      for (const Term statement : without(state, before)) all += "\n+ " + show(terms, statement);
      all += "\n?";
      before = state;
    }
    return all;
  }
};

/// Makes each simplification after which they still disagree. Whether there was any.
bool simplify(Trial& trial, Experiment& experiment) {
  bool is_simpler = false;
  const auto attempt = [&](const auto& change) {
    Experiment simpler = experiment;
    change(simpler);
    if (!simpler.run(trial)) return;
    experiment = std::move(simpler);
    is_simpler = true;
  };
  for (auto n = std::ssize(experiment.history); n-- > 0 && experiment.history.size() > 1;)
    attempt([&](Experiment& simpler) { simpler.history.erase(simpler.history.begin() + n); });

  std::vector<Term> statements;
  for (const std::vector<Term>& state : experiment.history) append(statements, state);
  sort_unique(statements);
  for (const Term statement : statements) {
    attempt([&](Experiment& simpler) {
      for (std::vector<Term>& state : simpler.history) std::erase(state, statement);
    });
  }

  const Options defaults;
  const auto reset = [&](auto field) {
    if (experiment.options.*field.member != defaults.*field.member)
      attempt([&](Experiment& simpler) { simpler.options.*field.member = defaults.*field.member; });
  };
  std::ranges::for_each(Options::kShortcuts, reset);
  std::ranges::for_each(Options::kThresholds, reset);
  return is_simpler;
}

}  // namespace

std::optional<std::string> smallest_disagreement(Trial& trial) {
  const History loaded{trial.statements};
  for (Experiment experiment :
       {Experiment{loaded, trial.options, {}}, Experiment{loaded, Options::plain(UniqueNames::Atoms), {}},
        Experiment{trial.history, trial.options, {}}, Experiment{trial.history, {}, {}}}) {
    if (!experiment.run(trial)) continue;
    while (simplify(trial, experiment)) {
    }
    return experiment.run(trial).value_or("") + experiment.text(trial.terms);
  }
  return std::nullopt;
}

}  // namespace carin::test
