#include "rules/rewrite/rewriting.hpp"

#include <array>

#include "graph/roll_up.hpp"

namespace carin {

Coverage Rewriter::rewrite(const Rule& rule, Scope scope, std::vector<Rule>& result) {
  todo_.clear();
  done_.clear();
  seen_.clear();
  coverage_ = Coverage::Complete;
  if (scope != Scope::Anyone) {
    emit(rule);
  } else {
    push(rule);
  }
  while (!todo_.empty()) {
    monitor_.poll();
    if (seen_.size() > options_.most_rewritings) {
      done_.clear();
      emit(rule);
      limit(Coverage::Partial);
      break;
    }
    Rule next = std::move(todo_.back());
    todo_.pop_back();
    step(std::move(next));
  }
  append(result, done_);
  return coverage_;
}

/// Each step replaces a rule by rules that have the same answers together.
void Rewriter::step(Rule rule) {
  rule.body = with_range_goals(terms_, rule.body);
  Set<Term> free = free_variables(rule);
  if (free.empty()) return emit(rule);
  put_in_order(rule, free);
  if (resolve_equality(rule, free) || unfold_call(rule, free)) return;

  for (const Term goal : rule.body) {
    if (terms_.kind(goal) == Kind::Instance || terms_.kind(goal) == Kind::Related) continue;
    // An inequality, or a recursion that is no tree.
    for (const Term variable : variables_of(terms_, goal)) {
      if (free.erase(variable) > 0) limit(Coverage::Partial);
    }
  }
  rule.body = roll(rule.body, free);
  for (const Term goal : rule.body) {
    for (const Term variable : variables_of(terms_, goal)) {
      if (free.contains(variable)) return resolve(rule, part_of(variable, rule.body, free));
    }
  }
  emit(rule);
}

/// The model has the unknown values of named individuals, and joins see them. Only one that is a leaf is rolled up.
Set<Term> Rewriter::free_variables(const Rule& rule) {
  Set<Term> free = namedness_.free_variables(rule);
  for (const Term edge : rule.body) {
    if (terms_.kind(edge) != Kind::Related || !is_data_role(terms_, terms_.argument(edge, 1))) continue;
    const Term value = terms_.argument(edge, 2);
    const auto joins = [&](Term goal) {
      return goal != edge && terms_.kind(goal) != Kind::Instance && contains(variables_of(terms_, goal), value);
    };
    if (free.contains(value) && !free.contains(terms_.argument(edge, 0)) && std::ranges::any_of(rule.body, joins))
      free.erase(value);
  }
  return free;
}

/// A call waits for its arguments, but the plain goals that it unfolds into do not.
void Rewriter::put_in_order(Rule& rule, const Set<Term>& free) {
  const auto may_unfold = [&](Term goal) {
    return std::ranges::any_of(terms_.arguments(goal), [&](Term argument) { return free.contains(argument); }) &&
           modes_.is_plain(goal);
  };
  if (std::ranges::none_of(rule.body, may_unfold)) return;
  std::vector<Term> ordered;
  for (const Modes::Step& step : modes_.order(rule.body, {})) ordered.push_back(rule.body[step.goal]);
  rule.body = std::move(ordered);
}

bool Rewriter::resolve_equality(const Rule& rule, const Set<Term>& free) {
  for (const Term goal : rule.body) {
    if (terms_.kind(goal) != Kind::Same || !free.contains(terms_.argument(goal, 0))) continue;
    Rule shorter = rule;
    std::erase(shorter.body, goal);
    push(apply(shorter, {{terms_.argument(goal, 0), terms_.argument(goal, 1)}}));
    return true;
  }
  return false;
}

/// Only a call that may bind something unnamed is unfolded. The others keep the rule graph.
bool Rewriter::unfold_call(const Rule& rule, const Set<Term>& free) {
  for (std::size_t at = 0; at < rule.body.size(); ++at) {
    const Term goal = rule.body[at];
    if (terms_.kind(goal) != Kind::Fact) continue;
    const Term predicate = terms_.argument(goal, 0);
    const auto arguments = terms_.arguments(goal).subspan(1);
    if (std::ranges::none_of(arguments, [&](Term argument) { return free.contains(argument); })) continue;
    const auto replace = [&](const std::vector<Term>& goals) {
      Rule replaced = rule;
      replaced.body.insert(replaced.body.erase(replaced.body.begin() + static_cast<std::ptrdiff_t>(at)), goals.begin(),
                           goals.end());
      push(replaced);
    };

    const bool of_value = std::ranges::any_of(rule.body, [&](Term other) {
      return terms_.kind(other) == Kind::Related && terms_.argument(other, 2) == arguments[0] &&
             is_data_role(terms_, terms_.argument(other, 1));
    });
    if (arguments.size() == 1 && !of_value && is_tree(predicate)) {
      replace({terms_.make(Kind::Instance, {arguments[0], concept_of(predicate)})});
      return true;
    }
    if (contains(program_.callees(predicate), predicate)) continue;

    replace({special(terms_, Special::Stored, {predicate}, arguments)});
    std::uint32_t unused = 0;
    for (const Term variable : variables_in(rule)) unused = std::max(unused, terms_.value(variable) + 1);
    for (const Rule& told : program_[predicate].rules) {
      const Rule callee = renumber(told, unused);
      Substitution passed;
      std::vector<Term> goals;
      for (std::size_t i = 0; i < arguments.size(); ++i) {
        if (terms_.kind(callee.head[i]) == Kind::Variable && passed.emplace(callee.head[i], arguments[i]).second)
          continue;
        goals.push_back(terms_.make(Kind::Same, {callee.head[i], arguments[i]}));
      }
      append(goals, callee.body);
      for (Term& part : goals) part = substitute(terms_, part, passed);
      replace(goals);
    }
    return true;
  }
  return false;
}

void Rewriter::push(const Rule& rule) {
  Rule canonical = renumber(rule);
  std::vector<Term> key;
  std::erase_if(canonical.body, [&](Term goal) {
    const bool repeated = contains(key, goal) && !modes_.is_plain(goal);
    key.push_back(goal);
    return repeated;
  });
  sort_unique(key);
  if (seen_.insert(key).second) todo_.push_back(std::move(canonical));
}

/// Every variable that is left is named. A path between named individuals may still run through unnamed ones.
void Rewriter::emit(const Rule& rule) {
  Rule named = renumber(rule);
  std::erase_if(named.body, [&](Term goal) { return special_kind(terms_, goal) == Special::Named; });
  for (Term& goal : named.body) {
    if (terms_.kind(goal) != Kind::Related || is_simple(goal) || !forest_.returns(role_of(goal))) continue;
    const Term role = terms_.argument(goal, 1);
    goal = special(terms_, Special::Tree,
                   {terms_.make(Kind::Value, {role, parameter(1)}),
                    terms_.make(Kind::Value, {terms_.inverse(role), parameter(0)})},
                   std::array{terms_.argument(goal, 0), terms_.argument(goal, 2)});
  }
  done_.push_back(std::move(named));
}

Rule Rewriter::apply(const Rule& rule, const Substitution& substitution) {
  Rule result = rule;
  for (Term& argument : result.head) argument = substitute(terms_, argument, substitution);
  for (Term& goal : result.body) goal = substitute(terms_, goal, substitution);
  return result;
}

Rule Rewriter::renumber(const Rule& rule, std::uint32_t first) {
  Substitution numbers;
  for (const auto* part : {&rule.head, &rule.body}) {
    for (const Term term : *part) {
      for (const Term variable : variables_of(terms_, term))
        numbers.emplace(variable, terms_.variable(first + size32(numbers)));
    }
  }
  return apply(rule, numbers);
}

Set<Term> Rewriter::variables_in(const Rule& rule) {
  Set<Term> variables;
  for (const auto* part : {&rule.head, &rule.body}) {
    for (const Term term : *part) {
      for (const Term variable : variables_of(terms_, term)) variables.insert(variable);
    }
  }
  return variables;
}

std::vector<Term> Rewriter::roll(std::span<const Term> goals, const Set<Term>& free) {
  ClauseSet& clauses = clausifier_.clauses();
  return roll_up(
      terms_, goals, [&](Term variable) { return free.contains(variable); },
      [&](Term role) { return clauses.roles().is_simple(clauses.role(role)); });
}

Rule Rewriter::roll_leaves(const Rule& rule) {
  Set<Term> free = variables_in(rule);
  for (const Term variable : variables_in({rule.head, {}})) free.erase(variable);
  return renumber({rule.head, roll(rule.body, free)});
}

}  // namespace carin
