#include "random/survey.hpp"

#include <doctest/doctest.h>

#include "random/shrinking.hpp"
#include "syntax/traversal.hpp"

namespace carin::test {

Trial::Trial(unsigned seed, bool with_rules) : generator(terms, seed), options(drawn_options(seed)) {
  std::vector<Term> all = generator.knowledge_base();
  if (with_rules) append(all, generator.program());
  Reasoner reasoner(terms, budget);
  statements = legal(reasoner, all);
  reasoner.tell(statements);
  for (int i = 0; i < (with_rules ? 0 : 12); ++i) append(questions, legal(reasoner, {generator.statement()}));
}

std::vector<Term> Trial::legal(Reasoner& reasoner, std::vector<Term> candidates) {
  for (const Violation& violation : reasoner.check(candidates)) std::erase(candidates, violation.statement);
  return candidates;
}

std::string Trial::text() const {
  std::string all;
  for (const Term statement : statements) {
    if (terms.kind(statement) != Kind::Declare) all += "\n" + show(terms, statement);
  }
  return all;
}

Survey survey(Trial& trial, Reasoner& reasoner, const Map<Term, Term>& renaming) {
  Terms& terms = trial.terms;
  const Generator& names = trial.generator;
  Survey result;
  trial.history.push_back(trial.statements);
  const auto renamed = [&](Term term) { return substitute(terms, term, renaming); };
  int overruns = 0;
  const auto attempt = [&](const auto& question) {
    if (overruns > 2) return;
    trial.budget.allow(trial.allowance);
    try {
      question();
    } catch (const Interrupted&) {
      ++overruns;
      ++trial.overruns;
    } catch (const Undecided&) {
      ++trial.undecided;
    } catch (const Illegal&) {  // a question about a role conjunction that only assertions may have
    }
    trial.budget.allow(SIZE_MAX);
  };

  attempt([&] { result[kNoTerm] = !reasoner.consistent(); });
  if (result.empty() || result[kNoTerm]) return result;
  for (const Term question : trial.questions) {
    attempt([&] { result[question] = reasoner.entails(std::vector{renamed(question)}); });
  }
  const auto note_all = [&](Kind kind, Term subject, const std::vector<Term>& found) {
    for (const Term name : names.concepts) result[terms.make(kind, {subject, name})] = contains(found, renamed(name));
  };
  attempt([&] { trial.statements.size() % 2 == 0 ? reasoner.classify() : reasoner.realise(); });
  for (const Term name : names.concepts)
    attempt([&] { note_all(Kind::SubClass, name, reasoner.superclasses(renamed(name))); });
  for (const Term name : names.individuals)
    attempt([&] { note_all(Kind::Instance, name, reasoner.types(renamed(name))); });

  // Each goal is asked once with variables, and its ground instances are read off the answers.
  const std::vector<Term> variables{terms.variable(0), terms.variable(1)};
  std::vector<Term> goals{terms.make(Kind::Related, {variables[0], names.roles.back(), variables[1]})};
  for (const Term predicate : names.predicates) {
    std::vector<Term> parts{predicate};
    append(parts, std::span(variables).first(terms.value(terms.argument(predicate, 1))));
    if (trial.questions.empty()) goals.push_back(terms.make(Kind::Fact, parts));
  }
  for (const Term goal : goals) {
    attempt([&] {
      const std::vector<Term> asked = variables_of(terms, goal);
      const Answers answers = reasoner.query(renamed(goal), asked);
      trial.undecided += answers.undecided ? 1 : 0;
      Set<Term> found;
      for (std::size_t row = 0; row < answers.count; ++row) {
        Substitution values;
        for (std::size_t i = 0; i < asked.size(); ++i) values[asked[i]] = answers.tuples[row * asked.size() + i];
        CHECK(found.insert(substitute(terms, renamed(goal), values)).second);
      }
      for (const Term first : names.individuals) {
        for (const Term second : names.individuals) {
          const Term instance = substitute(terms, goal, {{variables[0], first}, {variables[1], second}});
          if (found.contains(renamed(instance)) || !answers.undecided)
            result[instance] = found.contains(renamed(instance));
        }
      }
    });
  }
  return result;
}

Survey survey(Trial& trial, const Options& options) {
  Reasoner reasoner(trial.terms, trial.budget, options);
  reasoner.tell(trial.statements);
  Survey found = survey(trial, reasoner);
  trial.history.pop_back();
  return found;
}

std::optional<std::string> disagreement(const Terms& terms, const Survey& found, const Survey& expected) {
  for (const auto& [statement, entailed] : found) {
    if (const auto other = expected.find(statement); other != expected.end() && entailed != other->second)
      return (entailed ? "wrongly entailed: " : "missed: ") + show(terms, statement);
  }
  return std::nullopt;
}

std::size_t compare(Trial& trial, const Survey& found, const Survey& expected) {
  if (const auto fault = disagreement(trial.terms, found, expected))
    FAIL_CHECK(smallest_disagreement(trial).value_or(*fault + "\n" + tuning_text(trial.options) + trial.text()));
  const auto is_shared = [&](const auto& answer) { return expected.contains(answer.first); };
  return static_cast<std::size_t>(std::ranges::count_if(found, is_shared));
}

}  // namespace carin::test
