#include "graph/body.hpp"

#include "graph/roll_up.hpp"
#include "syntax/traversal.hpp"

namespace carin {

std::vector<Term> body_goals(Terms& terms, Term rule) {
  std::vector<Term> goals;
  walk(terms, terms.argument(rule, 1), [&](Term goal) {
    if (terms.kind(goal) == Kind::Conjunction || terms.kind(goal) == Kind::Exists) return true;
    if (terms.kind(goal) != Kind::Variable) goals.push_back(goal);
    return false;
  });
  const std::vector<Term> answers = variables_of(terms, terms.argument(rule, 0));
  return absorb_comparisons(terms, goals, [&](Term variable) { return !contains(answers, variable); });
}

bool is_condition(const Terms& terms, Term goal) { return !is_statement(terms.kind(goal)); }

bool is_open(const Terms& terms, Term goal, Term rule) {
  const std::vector<Term> variables = variables_of(terms, goal);
  if (terms.kind(goal) != Kind::Unless) return !variables.empty();
  bool shared = false;
  walk(terms, rule, [&](Term part) {
    shared = shared || contains(variables, part);
    return terms.kind(part) != Kind::Unless;
  });
  return shared;
}

}  // namespace carin
