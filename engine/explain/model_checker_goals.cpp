// The matches of goals in a finite interpretation: backtracking, with a table for each call of a hybrid predicate.
#include <utility>

#include "explain/model_checker.hpp"
#include "graph/comparisons.hpp"
#include "syntax/sorts.hpp"

namespace carin {

/// Puts elements for names and bound variables, and leaves the concepts and roles alone.
Term ModelChecker::instantiate(Term term, const Substitution& bound) {
  const Kind kind = terms_.kind(term);
  if (kind == Kind::Variable) return bound.contains(term) ? bound.at(term) : terms_.variable(0);
  if (kind != Kind::Fact && kind != Kind::Compound) return model_.denotation(term);
  std::vector<Term> parts;
  for (const Term part : terms_.arguments(term)) parts.push_back(instantiate(part, bound));
  return terms_.make(kind, parts);
}

bool ModelChecker::match(Term pattern, Term value, Substitution& bound) {
  const Kind kind = terms_.kind(pattern);
  if (terms_.kind(value) == Kind::Variable) return true;
  if (kind == Kind::Variable) {
    return !variables_of(terms_, value).empty() || bound.emplace(pattern, value).first->second == value;
  }
  if (kind != Kind::Fact && kind != Kind::Compound && kind != Kind::HostGoal && kind != Kind::Builtin) {
    return model_.denotation(pattern) == model_.denotation(value);
  }
  return kind == terms_.kind(value) && std::ranges::equal(terms_.arguments(pattern), terms_.arguments(value),
                                                          [&](Term a, Term b) { return match(a, b, bound); });
}

bool ModelChecker::search(Term goal, const Then& then) {
  for (;;) {
    if (solve({goal}, {}, then)) return true;
    if (queue_.empty()) return false;
    for (; !queue_.empty(); queue_.pop_front()) fill(queue_.front());
  }
}

void ModelChecker::fill(std::size_t table) {
  tables_[table].queued = false;
  const Term call = tables_[table].call;
  const auto parts = terms_.arguments(call);
  const auto answer = [&](Term fact) {
    if (!tables_[table].known.insert(fact).second) return false;
    tables_[table].answers.push_back(fact);
    for (const std::size_t caller : tables_[table].callers) {
      if (!std::exchange(tables_[caller].queued, true)) queue_.push_back(caller);
    }
    return false;
  };
  const auto given =
      std::find_if(parts.begin() + 1, parts.end(), [&](Term part) { return variables_of(terms_, part).empty(); });
  for (const Term fact : facts_[pair_key(parts[0], given == parts.end() ? kNoTerm : *given)]) answer(fact);
  filling_ = table;
  for (const Term rule : rules_[parts[0]]) {
    const Term head = terms_.argument(rule, 0);
    if (Substitution bound; match(head, call, bound)) {
      solve({terms_.argument(rule, 1)}, bound, [&](const Substitution& all) { return answer(instantiate(head, all)); });
    }
  }
  filling_.reset();
}

std::vector<Term> ModelChecker::in_order(std::vector<Term> goals, const Substitution& bound) {
  goals = with_range_goals(terms_, goals);
  std::vector<Term> calls;
  for (const Term goal : goals) {
    const bool has_branches = terms_.kind(goal) == Kind::Disjunction;
    calls.push_back(has_branches ? program_.define(goal, variables_of(terms_, goal)) : goal);
  }
  Set<Term> given;
  for (const auto& entry : bound) given.insert(entry.first);
  std::vector<Term> ordered;
  for (const Modes::Step& step : modes_.order(calls, std::move(given))) ordered.push_back(goals[step.goal]);
  return ordered;
}

/// Among the joins that stand before any other goal, one with something bound goes first.
std::size_t ModelChecker::choose(std::span<const Term> goals, const Substitution& bound) {
  const auto is_open = [&](Term term) { return terms_.kind(term) == Kind::Variable && !bound.contains(term); };
  const auto rank = [&](Term goal) {
    const Kind kind = terms_.kind(goal);
    const auto parts = terms_.arguments(goal);
    const auto open = std::ranges::count_if(parts, is_open);
    const bool is_test = kind == Kind::Different || (kind == Kind::Same && open > 1) ||
                         (kind == Kind::Instance && is_data_range(terms_, parts[1]));
    if (is_test && open > 0) return 5;
    return open == 0 ? 1 : open == 1 && kind != Kind::Instance ? 2 : 4;
  };
  const auto nested = std::ranges::find_if(
      goals, [&](Term goal) { return terms_.kind(goal) == Kind::Conjunction || terms_.kind(goal) == Kind::Exists; });
  const auto others = std::ranges::find_if(goals, [&](Term goal) { return is_of_rules(terms_.kind(goal)); });
  const auto best = nested != goals.end() ? nested : std::ranges::min_element(goals.begin(), others, {}, rank);
  return static_cast<std::size_t>(best - goals.begin());
}

bool ModelChecker::solve(std::vector<Term> goals, const Substitution& bound, const Then& then) {
  host_.poll();
  if (goals.empty()) return then(bound);
  const auto position = static_cast<std::ptrdiff_t>(choose(goals, bound));
  const Term goal = *(goals.begin() + position);
  goals.erase(goals.begin() + position);
  const auto parts = terms_.arguments(goal);
  const auto with = [&](std::span<const Term> inner) {
    std::vector<Term> all = goals;
    all.insert(all.begin() + position, inner.begin(), inner.end());
    return solve(in_order(all, bound), bound, then);
  };
  const Then rest = [&](const Substitution& more) { return solve(goals, more, then); };
  switch (terms_.kind(goal)) {
    case Kind::Conjunction: return with(parts);
    case Kind::Exists: return with(parts.subspan(1));
    case Kind::Disjunction: return std::ranges::any_of(parts, [&](Term branch) { return with({&branch, 1}); });
    case Kind::Fact: return solve_call(goal, bound, rest);
    case Kind::HostGoal:
    case Kind::Builtin: {
      const Term range = as_range_goal(terms_, with_numbers(goal, bound));
      if (range != kNoTerm && is_value(terms_.kind(instantiate(terms_.argument(range, 0), bound))))
        return solve_atom(range, bound, rest);
      return solve_host(goal, {}, bound, rest);
    }
    case Kind::Unless: {
      if (terms_.kind(parts[0]) != Kind::HostGoal) throw Undecided("one model cannot settle a negated goal");
      const auto is_named = [&](Term variable) {
        return !bound.contains(variable) || !model_.names(bound.at(variable)).empty();
      };
      return std::ranges::all_of(variables_of(terms_, goal), is_named) &&
             !solve_host(parts[0], {}, bound, [](const Substitution&) { return true; }) && rest(bound);
    }
    default: return solve_atom(goal, bound, rest);
  }
}

/// A comparison with a known number on one side, if it has one there.
Term ModelChecker::with_numbers(Term goal, const Substitution& bound) {
  const auto sides = compared_sides(terms_, goal);
  if (std::ranges::any_of(sides, [&](Term side) { return terms_.kind(side) != Kind::Variable; })) return goal;
  for (const Term side : sides) {
    const Term value = instantiate(side, bound);
    if (is_number(terms_, value) && !model_.names(value).empty()) return substitute(terms_, goal, {{side, value}});
  }
  return goal;
}

bool ModelChecker::solve_atom(Term goal, const Substitution& bound, const Then& then) {
  const Kind kind = terms_.kind(goal);
  const auto parts = terms_.arguments(goal);
  const auto is_open = [&](Term term) { return terms_.kind(term) == Kind::Variable && !bound.contains(term); };
  const auto open = std::ranges::find_if(parts, is_open);
  if (open == parts.end()) {
    std::vector<Term> elements;
    for (const Term part : parts) elements.push_back(instantiate(part, bound));
    return is_true(terms_.make(kind, elements)) && then(bound);
  }
  Term variable = *open;
  std::vector<Term> candidates;
  if (kind == Kind::Instance) {
    append(candidates, model_.candidates(parts[1]));
  } else if (kind == Kind::Different || (is_open(parts.front()) && is_open(parts.back()))) {
    candidates = kind == Kind::Related ? model_.subjects(parts[1]) : model_.domain();
  } else {
    const bool forwards = variable == parts.back();
    const Term other = instantiate(forwards ? parts.front() : parts.back(), bound);
    candidates =
        kind == Kind::Same ? std::vector{other} : model_.fillers(other, forwards ? parts[1] : terms_.inverse(parts[1]));
  }
  Substitution more = bound;
  return std::ranges::any_of(candidates, [&](Term element) {
    more[variable] = element;
    return solve_atom(goal, more, then);
  });
}

bool ModelChecker::solve_call(Term goal, const Substitution& bound, const Then& then) {
  const Term call = instantiate(goal, bound);
  const auto [entry, is_new] = calls_.emplace(call, tables_.size());
  const std::size_t table = entry->second;
  if (is_new) {
    tables_.push_back({call});
    queue_.push_back(table);
  }
  if (filling_) tables_[table].callers.insert(*filling_);
  const std::vector<Term> answers = tables_[table].answers;  // the table may grow meanwhile
  return std::ranges::any_of(answers, [&](Term answer) {
    Substitution more = bound;
    return match(goal, answer, more) && then(more);
  });
}

/// The host sees each name of a bound variable's element, but for a placeholder beside another name.
bool ModelChecker::solve_host(Term goal, Substitution names, const Substitution& bound, const Then& then) {
  for (const Term variable : variables_of(terms_, goal)) {
    if (!bound.contains(variable) || names.contains(variable)) continue;
    std::vector<Term> shown = model_.names(bound.at(variable));
    const auto is_placeholder = [&](Term name) { return placeholders_.contains(name); };
    if (!std::ranges::all_of(shown, is_placeholder)) std::erase_if(shown, is_placeholder);
    return std::ranges::any_of(shown, [&](Term name) {
      names[variable] = name;
      return solve_host(goal, names, bound, then);
    });
  }
  const Term instance = substitute(terms_, goal, names);
  return std::ranges::any_of(host_.solve(terms_, instance), [&](Term solution) {
    Substitution results;
    if (!match(instance, solution, results)) return false;
    Substitution more = bound;
    for (const auto& [variable, value] : results) more[variable] = model_.denotation(value);
    return then(more);
  });
}

}  // namespace carin
