#include "rules/program/program.hpp"

#include <array>
#include <cassert>
#include <utility>

#include "datatypes/literals.hpp"
#include "graph/comparisons.hpp"
#include "rules/program/same_as_goals.hpp"
#include "syntax/errors.hpp"
#include "syntax/traversal.hpp"

namespace carin {
namespace {

constexpr auto kScopeNames = std::to_array<std::string_view>({"goal", "named", "key"});

/// The variables that the goal can bind: not those that are only under Unless.
void add_positive_variables(const Terms& terms, Term goal, std::vector<Term>& variables) {
  walk(terms, goal, [&](Term part) {
    if (terms.kind(part) == Kind::Variable) variables.push_back(part);
    return terms.kind(part) != Kind::Unless && terms.kind(part) != Kind::Fresh;
  });
}

/// Those that it has in each of its alternatives.
std::vector<Term> sure_variables(const Terms& terms, Term goal) {
  const Kind kind = terms.kind(goal);
  if (kind == Kind::Unless) return {};
  if (kind == Kind::Exists) return sure_variables(terms, terms.argument(goal, 1));
  std::vector<Term> sure = kind == Kind::Conjunction ? std::vector<Term>() : variables_of(terms, goal);
  if (kind != Kind::Conjunction && kind != Kind::Disjunction) return sure;
  for (const Term part : terms.arguments(goal)) {
    const std::vector<Term> own = sure_variables(terms, part);
    if (kind == Kind::Conjunction) append(sure, own);
    if (kind == Kind::Disjunction) std::erase_if(sure, [&](Term variable) { return !contains(own, variable); });
  }
  return sure;
}

std::vector<Term> shared_variables(const Terms& terms, Term goal, const std::vector<Term>& outside) {
  std::vector<Term> shared = variables_of(terms, goal);
  std::erase_if(shared, [&](Term variable) { return !contains(outside, variable); });
  for (; terms.kind(goal) == Kind::Exists; goal = terms.argument(goal, 1)) std::erase(shared, terms.argument(goal, 0));
  return shared;
}

}  // namespace

void Relation::add(const Terms& terms, Term fact) {
  facts_.push_back(fact);
  for (auto& [position, index] : indexes_) index[terms.argument(fact, position + 1)].push_back(fact);
}

void Relation::remove(const Terms& terms, Term fact) {
  const auto erase_one = [&](std::vector<Term>& facts) {
    const auto found = std::find(facts.rbegin(), facts.rend(), fact);
    if (found != facts.rend()) facts.erase(std::next(found).base());
  };
  erase_one(facts_);
  for (auto& [position, index] : indexes_) erase_one(index[terms.argument(fact, position + 1)]);
}

std::span<const Term> Relation::with(const Terms& terms, std::size_t position, Term argument) {
  const auto [entry, is_new] = indexes_.try_emplace(position);
  auto& index = entry->second;
  if (is_new) {
    for (const Term fact : facts_) index[terms.argument(fact, position + 1)].push_back(fact);
  }
  const auto found = index.find(argument);
  return found == index.end() ? std::span<const Term>() : found->second;
}

Term key_rule(Terms& terms, Term key) {
  const auto arguments = terms.arguments(key);
  const Term x = terms.variable(0);
  const Term y = terms.variable(1);
  std::vector<Term> body{terms.make(Kind::Instance, {x, arguments[0]}), terms.make(Kind::Instance, {y, arguments[0]})};
  for (std::uint32_t i = 1; i < arguments.size(); ++i) {
    for (const Term subject : {x, y})
      body.push_back(terms.make(Kind::Related, {subject, arguments[i], terms.variable(i + 1)}));
  }
  return terms.make(Kind::Rule, {terms.make(Kind::Same, {x, y}), terms.make(Kind::Conjunction, body)});
}

Term as_rule(Terms& terms, Term statement) {
  return terms.kind(statement) == Kind::Key ? key_rule(terms, statement) : statement;
}

Term special(Terms& terms, Special kind, std::vector<Term> details, std::span<const Term> arguments) {
  details.insert(details.begin(), terms.number(static_cast<std::uint32_t>(kind)));
  std::vector<Term> parts{terms.make(Kind::Fresh, details)};
  append(parts, arguments);
  return terms.make(Kind::Fact, parts);
}

std::optional<Special> special_kind(const Terms& terms, Term goal) {
  if (terms.kind(goal) != Kind::Fact) return std::nullopt;
  const Term first = terms.argument(terms.argument(goal, 0), 0);
  return terms.kind(first) == Kind::Number ? std::optional(static_cast<Special>(terms.value(first))) : std::nullopt;
}

Term defining_goal(const Terms& terms, Term predicate) {
  if (terms.kind(predicate) != Kind::Fresh || terms.kind(terms.argument(predicate, 0)) != Kind::Text) return kNoTerm;
  return contains(kScopeNames, terms.name(predicate)) ? terms.argument(predicate, 1) : kNoTerm;
}

void Program::add(Term statement) {
  if (terms_.kind(statement) == Kind::Fact) {
    stored_arguments_ += terms_.arguments(statement).size() - 1;
    return predicates_[terms_.argument(statement, 0)].facts.add(terms_, canonical(statement));
  }
  const bool is_key = terms_.kind(statement) == Kind::Key;
  statement = as_rule(terms_, statement);
  const Term head = canonical(terms_.argument(statement, 0));
  const Term body = terms_.argument(statement, 1);
  if (terms_.kind(head) != Kind::Fact) {
    const Term call = define(body, variables_of(terms_, head), is_key ? Scope::NotBlank : Scope::Named);
    return dl_safe_.push_back({head, call, statement, is_key});
  }
  const Term spelled = with_paths_spelled_out(terms_, body, {}, terms_.arguments(head));
  std::vector<Rule> rules = clauses_of(terms_.arguments(head).subspan(1), spelled, Scope::Anyone);
  for (Rule& rule : rules) rule.statement = statement;
  append(predicates_[terms_.argument(head, 0)].rules, rules);
}

void Program::remove(Term statement) {
  if (terms_.kind(statement) == Kind::Fact) {
    stored_arguments_ -= terms_.arguments(statement).size() - 1;
    return predicates_[terms_.argument(statement, 0)].facts.remove(terms_, canonical(statement));
  }
  const bool is_key = terms_.kind(statement) == Kind::Key;
  statement = as_rule(terms_, statement);
  const Term head = terms_.argument(statement, 0);
  if (terms_.kind(head) == Kind::Fact) {
    std::erase_if(predicates_[terms_.argument(head, 0)].rules,
                  [&](const Rule& rule) { return rule.statement == statement; });
    return;
  }
  const auto found = std::ranges::find_if(
      dl_safe_, [&](const DlSafeRule& rule) { return rule.statement == statement && rule.is_key == is_key; });
  assert(found != dl_safe_.end());
  dl_safe_.erase(found);
}

Term Program::define(Term goal, std::span<const Term> variables, Scope scope) {
  std::vector<Term> parts{terms_.text(kScopeNames.at(static_cast<std::size_t>(scope))), goal};
  append(parts, variables);
  const Term predicate = terms_.make(Kind::Fresh, parts);
  if (!predicates_.contains(predicate)) {
    std::vector<Rule> rules = clauses_of(variables, goal, scope);
    predicates_[predicate] = {.rules = std::move(rules), .scope = scope};
  }
  parts = {predicate};
  append(parts, variables);
  return terms_.make(Kind::Fact, parts);
}

Term Program::call(Term goal, std::span<const Term> variables) {
  goal = with_paths_spelled_out(terms_, goal, variables);
  std::uint32_t first = 0;
  for (const Term variable : variables_of(terms_, goal)) first = std::max(first, terms_.value(variable) + 1);
  for (const Term variable : variables) first = std::max(first, terms_.value(variable) + 1);
  std::vector<Term> constants;
  const Term general = lift(goal, first, constants, variables_of(terms_, goal).size() == variables.size());
  std::vector<Term> arguments(variables.begin(), variables.end());
  for (std::uint32_t i = 0; i < constants.size(); ++i) arguments.push_back(terms_.variable(first + i));
  std::vector<Term> parts{terms_.argument(define(general, arguments), 0)};
  append(parts, variables);
  append(parts, constants);
  return canonical(terms_.make(Kind::Fact, parts));
}

/// Leaves the constants on edges to variables, which rolling up and planning are better off knowing, unless the edge
/// is the whole question and its variable is wanted.
Term Program::lift(Term goal, std::uint32_t first, std::vector<Term>& constants, bool is_lookup) {
  const Kind kind = terms_.kind(goal);
  if (kind == Kind::Unless && has_part(terms_, goal, is_placeholder)) return goal;
  std::vector<Term> parts(terms_.arguments(goal).begin(), terms_.arguments(goal).end());
  const bool is_ground = variables_of(terms_, goal).empty();
  for (Term& part : parts) {
    const Kind inner = terms_.kind(part);
    if (is_connective(kind) && inner != Kind::Variable) {
      part = lift(part, first, constants, false);
    } else if (is_statement(kind) && (inner == Kind::Individual || is_value(inner)) &&
               (kind != Kind::Related || is_ground || is_lookup)) {
      constants.push_back(part);
      part = terms_.variable(first + size32(constants) - 1);
    }
  }
  return terms_.make(kind, parts);
}

std::vector<Rule> Program::rules_of(std::span<const Term> head, Term goal, Scope scope) {
  std::vector<Term> outside;
  for (const Term argument : head) add_positive_variables(terms_, argument, outside);
  std::vector<Rule> rules;
  for (auto& body : alternatives(goal, outside, scope)) rules.push_back({{head.begin(), head.end()}, std::move(body)});
  return rules;
}

std::vector<Rule> Program::clauses_of(std::span<const Term> head, Term goal, Scope scope) {
  std::vector<Rule> rules = rules_of(head, goal, scope);
  for (Rule& rule : rules) rule.body = with_range_goals(terms_, rule.body);
  return rules;
}

/// `outside` has the variables that the head or the other goals bind.
Program::Bodies Program::alternatives(Term goal, const std::vector<Term>& outside, Scope scope) {
  const auto arguments = terms_.arguments(goal);
  Bodies bodies;
  switch (terms_.kind(goal)) {
    case Kind::Conjunction: return conjunction(arguments, outside, scope);
    case Kind::Exists: return alternatives(arguments[1], outside, scope);
    case Kind::Disjunction:
      for (const Term branch : arguments) append(bodies, alternatives(branch, outside, scope));
      return bodies;
    case Kind::Unless:
      return {{terms_.make(Kind::Unless, {define(arguments[0], shared_variables(terms_, arguments[0], outside))})}};
    default: add_literal(goal, bodies.emplace_back()); return bodies;
  }
}

Program::Bodies Program::conjunction(std::span<const Term> goals, const std::vector<Term>& outside, Scope scope) {
  Bodies bodies{{}};
  for (std::size_t i = 0; i < goals.size(); ++i) {
    std::vector<Term> others;
    if (is_connective(terms_.kind(goals[i]))) {
      others = outside;
      for (std::size_t j = 0; j < goals.size(); ++j) {
        if (j != i) add_positive_variables(terms_, goals[j], others);
      }
    }
    Bodies endings = alternatives(goals[i], others, scope);
    // Multiplying disjunctions out is exponential, so the later ones become predicates. But a call binds all its
    // arguments, and so cannot stand for an alternative that leaves one free.
    if (endings.size() > 1 && endings.size() * bodies.size() > most_bodies_) {
      const std::vector<Term> shared = shared_variables(terms_, goals[i], others);
      const std::vector<Term> sure = sure_variables(terms_, terms_.make(Kind::Conjunction, goals));
      if (std::ranges::all_of(shared, [&](Term variable) { return contains(sure, variable); }))
        endings = {{define(goals[i], shared, scope)}};
    }
    Bodies longer;
    for (const auto& body : bodies) {
      for (const auto& ending : endings) append(longer.emplace_back(body), ending);
    }
    bodies = std::move(longer);
  }
  return bodies;
}

void Program::add_literal(Term goal, std::vector<Term>& body) {
  const Kind kind = terms_.kind(goal);
  const auto arguments = terms_.arguments(goal);
  if (kind == Kind::NotRelated) throw Illegal("a negative fact cannot be a goal", {goal});
  if (kind == Kind::Same || kind == Kind::Different) {
    for (std::size_t j = 1; j < arguments.size(); ++j) {
      for (std::size_t i = 0; i < (kind == Kind::Same ? 1 : j); ++i) {
        body.push_back(canonical(terms_.make(kind, {arguments[i], arguments[j]})));
      }
    }
  } else if (kind == Kind::Related && terms_.kind(arguments[1]) == Kind::Inverse) {
    add_literal(terms_.make(kind, {arguments[2], terms_.argument(arguments[1], 0), arguments[0]}), body);
  } else if (kind == Kind::Related && terms_.kind(arguments[1]) == Kind::RoleAnd) {
    for (const Term role : terms_.arguments(arguments[1]))
      add_literal(terms_.make(kind, {arguments[0], role, arguments[2]}), body);
  } else {
    body.push_back(kind == Kind::HostGoal ? goal : canonical(goal));
  }
}

Term Program::canonical(Term term) {
  const auto arguments = terms_.arguments(term);
  std::vector<Term> parts(arguments.begin(), arguments.end());
  for (Term& part : parts) {
    if (is_value(terms_.kind(part))) part = canonical_value(terms_, part);
    if (terms_.kind(part) == Kind::Compound) part = canonical(part);
  }
  return std::ranges::equal(parts, arguments) ? term : terms_.make(terms_.kind(term), parts);
}

bool Program::depends_on(const DlSafeRule& rule, const std::function<bool(Term)>& test) {
  if (has_part(terms_, rule.statement, test)) return true;
  return std::ranges::any_of(callees(terms_.argument(rule.body, 0)), [&](Term predicate) {
    return std::ranges::any_of(predicates_[predicate].rules, [&](const Rule& called) {
      return called.statement != kNoTerm && has_part(terms_, called.statement, test);
    });
  });
}

std::vector<Term> Program::callees(Term predicate) {
  std::vector<Term> reached;
  Set<Term> seen;
  for (std::size_t next = 0;; predicate = reached[next++]) {
    for (const Rule& rule : predicates_[predicate].rules) {
      for (const Term goal : rule.body) {
        if (terms_.kind(goal) != Kind::Fact) continue;
        if (seen.insert(terms_.argument(goal, 0)).second) reached.push_back(terms_.argument(goal, 0));
      }
    }
    if (next == reached.size()) return reached;
  }
}

}  // namespace carin
