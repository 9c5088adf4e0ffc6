#include "rules/rewrite/compiler.hpp"

#include <array>

#include "graph/comparisons.hpp"
#include "rules/program/value_tests.hpp"
#include "syntax/sorts.hpp"

namespace carin {

void Compiler::rules_changed() {
  compiled_.clear();
  summaries_.clear();
  rewriter_.program_changed();
  modes_.rules_changed();
  models_.change_log().abandon();
}

void Compiler::catch_up() {
  if (!forest_.update()) return;
  compiled_.clear();
  summaries_.clear();
  rewriter_.forest_changed();
  models_.change_log().note({Aspect::Rewriting});
}

/// Compiling a goal that is not Horn adds existentials, so it goes on until the forest is stable.
Compiler::Summary Compiler::prepare(Term predicate, Range range) {
  for (;;) {
    catch_up();
    if (const auto found = summaries_.find(pair_key(predicate, range)); found != summaries_.end()) return found->second;
    Summary summary;
    Set<Term> seen{predicate};
    for (std::vector<Term> todo{predicate}; !todo.empty();) {
      const auto compiled = (*this)(todo.back(), range);
      todo.pop_back();
      summary.coverage = weaker(summary.coverage, compiled->coverage);
      for (const CompiledRule& rule : compiled->rules) {
        for (const Goal& goal : rule.body) {
          if (goal.kind == Goal::Kind::Call && seen.insert(goal.term).second) todo.push_back(goal.term);
          if (goal.decider.scope != kTop) summary.scopes.push_back(goal.decider.scope);
        }
      }
    }
    summaries_.emplace(pair_key(predicate, range), std::move(summary));
  }
}

std::shared_ptr<const CompiledPredicate> Compiler::operator()(Term predicate, Range range) {
  if (const auto found = compiled_.find(pair_key(predicate, range)); found != compiled_.end()) return found->second;
  auto result = std::make_shared<CompiledPredicate>();
  const Predicate& definition = program_[predicate];
  std::vector<Rule> rules;
  for (const Rule& rule : definition.rules) {
    if (range == Range::Nodes) {
      rules.push_back(definition.scope == Scope::Anyone ? rewriter_.roll_leaves(rule) : rewriter_.renumber(rule));
    } else {
      result->coverage = weaker(result->coverage, rewriter_.rewrite(rule, definition.scope, rules));
    }
  }
  for (const Rule& rule : rules)
    result->rules.emplace_back(compile(rule, definition.scope, range)).predicate = predicate;
  return compiled_[pair_key(predicate, range)] = result;
}

CompiledRule Compiler::compile(Rule rule, Scope scope, Range range) {
  drop_free_ranges(rule);
  rule = modes_.with_domains(std::move(rule));
  std::vector<Term> variables;
  for (const Term argument : rule.head) append(variables, variables_of(terms_, argument));
  for (const Term goal : rule.body) append(variables, variables_of(terms_, goal));
  sort_unique(variables);
  CompiledRule result{.head = rule.head, .goals = rule.body};
  for (const Term variable : variables) {
    result.slots = std::max(result.slots, terms_.value(variable) + 1);
    const auto is_plain = [&](Term goal) {
      return terms_.kind(goal) == Kind::HostGoal && contains(variables_of(terms_, goal), variable);
    };
    const bool is_named = range == Range::Nodes && (scope == Scope::Named || std::ranges::any_of(rule.body, is_plain));
    if (!is_named && scope != Scope::NotBlank) continue;
    const Special test = scope == Scope::NotBlank ? Special::NotBlank : Special::Named;
    result.goals.push_back(special(terms_, test, {}, std::array{variable}));
  }
  compile_goals(result);
  return result;
}

/// A variable that is only put in data ranges needs no value of the model: any that they share will do.
void Compiler::drop_free_ranges(Rule& rule) {
  const auto is_range = [&](Term goal) {
    return terms_.kind(goal) == Kind::Instance && is_data_range(terms_, terms_.argument(goal, 1));
  };
  Set<Term> used;
  std::map<Term, std::vector<Term>> ranges;
  for (const auto* part : {&rule.head, &rule.body}) {
    for (const Term term : *part) {
      for (const Term variable : variables_of(terms_, term))
        is_range(term) ? ranges[variable].push_back(terms_.argument(term, 1)) : void(used.insert(variable));
    }
  }
  for (const auto& entry : ranges) {
    if (used.contains(entry.first) || models_.clausifier().values(terms_.make(Kind::And, entry.second)).empty())
      continue;
    std::erase_if(rule.body, [&](Term goal) { return is_range(goal) && terms_.argument(goal, 0) == entry.first; });
  }
}

void Compiler::compile_goals(CompiledRule& rule) {
  for (std::size_t n = 0; n < rule.goals.size(); ++n) rule.body.emplace_back(compile(rule.goals[n])).position = n;
  for (Goal& goal : rule.body) {
    if (goal.kind == Goal::Kind::Unless) goal.as_plain = plain_negation(goal, rule.slots);
    if (!goal.has_branches) continue;
    goal.local = goal.arguments;
    const auto share = [&](Term other) {
      for (const Term variable : variables_of(terms_, other)) std::erase(goal.local, variable);
    };
    std::ranges::for_each(rule.head, share);
    for (const Goal& other : rule.body) {
      if (&other != &goal && other.kind != Goal::Kind::Named) std::ranges::for_each(other.arguments, share);
    }
  }
}

/// Its own variables get new slots. Null if the negated goal is not wholly plain, or is one simple goal.
std::shared_ptr<const Goal> Compiler::plain_negation(const Goal& negation, std::uint32_t& slots) {
  const auto call = terms_.arguments(negation.term);
  const Term negated = defining_goal(terms_, call[0]);
  const Kind kind = terms_.kind(negated);
  const bool is_simple = kind == Kind::Builtin || (kind == Kind::HostGoal && !host_.has_branches(terms_, negated));
  const Term plain = is_simple ? kNoTerm : as_one_plain_goal(terms_, terms_.make(Kind::Unless, {negated}));
  if (plain == kNoTerm) return nullptr;
  Goal goal{.kind = Goal::Kind::Host, .has_branches = true};
  Substitution renaming;
  const auto parameters = terms_.arguments(call[0]).subspan(2);
  for (std::size_t n = 0; n < parameters.size(); ++n) renaming.emplace(parameters[n], call[n + 1]);
  for (const Term variable : variables_of(terms_, negated)) {
    if (!renaming.contains(variable)) goal.local.push_back(renaming[variable] = terms_.variable(slots++));
  }
  goal.term = substitute(terms_, plain, renaming);
  goal.arguments = variables_of(terms_, goal.term);
  return std::make_shared<const Goal>(std::move(goal));
}

CompiledRule Compiler::linked(const CompiledRule& rule, const Substitution& links) {
  CompiledRule result{.slots = rule.slots, .predicate = rule.predicate};
  for (const Term argument : rule.head) result.head.push_back(substitute(terms_, argument, links));
  for (const Term goal : rule.goals) result.goals.push_back(substitute(terms_, goal, links));
  compile_goals(result);
  return result;
}

const std::vector<Turn>& Compiler::turns(const CompiledRule& rule, const std::vector<bool>& bound) {
  if (const auto found = rule.turns.find(bound); found != rule.turns.end()) return found->second;
  Set<Term> given;
  for (std::uint32_t slot = 0; slot < bound.size(); ++slot) {
    if (bound[slot]) given.insert(terms_.variable(slot));
  }
  std::vector<Turn> all;
  for (const auto& [position, hidden] : modes_.order(rule.goals, given)) {
    const Term goal = rule.goals[position];
    Turn& turn = all.emplace_back(Turn{position, modes_.is_plain(goal)});
    for (const Term variable : modes_.sensitive_variables(goal))
      (given.contains(variable) ? turn.seen : turn.unseen).push_back(terms_.value(variable));
    if (!hidden.empty()) {
      Goal& call = turn.masked.emplace(rule.body[position]);
      for (std::size_t n = 0; n < call.arguments.size(); ++n) {
        if (contains(hidden, call.arguments[n])) call.hidden.push_back(n);
      }
    }
    for (const Term variable : modes_.outputs(goal)) {
      given.insert(variable);
      turn.outputs.push_back(terms_.value(variable));
    }
  }
  return rule.turns[bound] = std::move(all);
}

Goal Compiler::compile(Term goal) {
  const auto all = terms_.arguments(goal);
  switch (terms_.kind(goal)) {
    case Kind::Instance:
      if (!is_data_range(terms_, all[1])) return concept_goal(all[0], all[1]);
      return {.kind = Goal::Kind::Range,
              .arguments = {all[0]},
              .term = all[1],
              .values = models_.clausifier().values(all[1])};
    case Kind::Related: {
      const RoleId role = models_.clauses().role(all[1]);
      const bool simple = models_.clauses().roles().is_simple(role);
      return {.kind = simple ? Goal::Kind::Edge : Goal::Kind::Path, .arguments = {all[0], all[2]}, .role = role};
    }
    case Kind::Same: return {Goal::Kind::Same, {all[0], all[1]}};
    case Kind::Different: return {Goal::Kind::Different, {all[0], all[1]}};
    case Kind::Unless: return {Goal::Kind::Unless, variables_of(terms_, goal), all[0]};
    case Kind::Fact: break;
    default:
      return {.kind = Goal::Kind::Host,
              .arguments = variables_of(terms_, goal),
              .term = goal,
              .is_comparison = !compared_sides(terms_, goal).empty(),
              .has_branches = terms_.kind(goal) == Kind::HostGoal && host_.has_branches(terms_, goal)};
  }
  Goal call{Goal::Kind::Call, {all.begin() + 1, all.end()}, all[0]};
  const std::optional<Special> special = special_kind(terms_, goal);
  if (special == Special::Somewhere) {
    return {.kind = Goal::Kind::Somewhere, .bound = models_.clausifier().somewhere(terms_.argument(all[0], 1))};
  }
  if (special == Special::Domain) return {Goal::Kind::Domain, call.arguments};
  if (special == Special::Named) return {Goal::Kind::Named, call.arguments};
  if (special == Special::NotBlank) return {Goal::Kind::NotBlank, call.arguments};
  if (special == Special::Tree) {
    call.kind = Goal::Kind::Tree;
    // Its instances are made on demand. This one shows the forest what they will add.
    models_.clausifier().decider(instantiate(call, 0, std::vector(call.arguments.size(), kNoTerm)));
  } else if (special == Special::Stored) {
    call = {Goal::Kind::Stored, call.arguments, terms_.argument(all[0], 1)};
  } else if (program_[all[0]].rules.empty()) {
    call.kind = Goal::Kind::Stored;
  }
  return call;
}

Goal Compiler::concept_goal(Term argument, Term description) {
  const Clausifier::Decider decider = models_.clausifier().decider(description);
  const Atom bound = decider.scope == kTop ? decider.recognised : models_.clausifier().upper_bound(description);
  return {.kind = Goal::Kind::Concept, .arguments = {argument}, .decider = decider, .bound = bound};
}

Term Compiler::instantiate(const Goal& tree, std::size_t root, std::span<const Term> names) {
  const Term description = terms_.argument(tree.term, root + 1);
  Substitution substitution;
  walk(terms_, description, [&](Term part) {
    if (terms_.kind(part) != Kind::Value) return terms_.kind(part) != Kind::Fresh;
    const Term role = terms_.argument(part, 0);
    for (std::uint32_t i = 0; i < names.size(); ++i) {
      if (terms_.argument(part, 1) != rewriter_.parameter(i)) continue;
      substitution[part] =
          names[i] == kNoTerm ? terms_.make(Kind::Some, {role, kThing}) : terms_.make(Kind::Value, {role, names[i]});
    }
    return false;
  });
  return substitute(terms_, description, substitution);
}

}  // namespace carin
