// How the goals are solved that see names and not nodes: plain goals, built-ins and negations.
#include <utility>

#include "datatypes/literals.hpp"
#include "rules/evaluate/evaluation.hpp"

namespace carin {
namespace {

/// Collects what the pattern's variables have become in the solution.
void match(Terms& terms, Term pattern, Term solution, Substitution& results) {
  if (pattern == solution) return;
  if (terms.kind(pattern) == Kind::Variable) {
    results.emplace(pattern, is_value(terms.kind(solution)) ? canonical_value(terms, solution) : solution);
  } else if (is_hosts(terms.kind(pattern))) {
    const auto patterns = terms.arguments(pattern);
    const auto parts = terms.arguments(solution);
    for (std::size_t i = 0; i < std::min(patterns.size(), parts.size()); ++i)
      match(terms, patterns[i], parts[i], results);
  }
}

/// Of the variables that the solution has linked, one that is an unknown value stands for the others.
Substitution results_of(Terms& terms, Term goal, Term solution, std::span<const Term> unknown) {
  Substitution results;
  match(terms, goal, solution, results);
  Substitution aliases;
  for (const Term value : unknown) {
    if (results.contains(value) && terms.kind(results.at(value)) == Kind::Variable)
      aliases.emplace(results.at(value), value);
  }
  return aliases.empty() ? results : results_of(terms, goal, substitute(terms, solution, aliases), {});
}

}  // namespace

void Evaluation::oracle_goal(At at) {
  const Goal& goal = at.goal();
  if (goal.is_comparison && test_goal(at, goal.term, false)) return;
  const auto is_unknown = [&](Term variable) { return view_.is_unknown(read(at.frame, variable, at.support)); };
  if (view_.graph().has_unknown_values() && !goal.has_branches && std::ranges::any_of(goal.arguments, is_unknown)) {
    if (goal.as_plain != nullptr) {
      const auto is_open = [&](Term variable) { return read(at.frame, variable, at.support) == kUnbound; };
      const auto open = std::ranges::find_if(goal.arguments, is_open);
      return open != goal.arguments.end() ? retry_with_individuals(at, *open)
                                          : oracle_goal({at.frame, at.step, at.support, goal.as_plain.get()});
    }
    const bool is_done = goal.kind == Goal::Kind::Unless
                             ? negated_test_goal(at)
                             : (!goal.is_comparison && test_goal(at, goal.term, false)) || unification_goal(at);
    if (!is_done) want_particular_values(at);
    return;
  }
  // The goals on its left may only have been taken to hold, and then it is not called before they are decided.
  if (at.support == kSupposed) return;
  Substitution names;
  name_variables(at, 0, names);
}

/// Whether the goal has the wildcard. Then it may hold, and may give its other variables any values.
bool Evaluation::wildcard_goal(At at) {
  std::vector<Term> variables;
  for (const Term argument : at.goal().arguments) append(variables, variables_of(terms_, argument));
  const auto is_wild = [&](Term variable) { return at.frame.slots[terms_.value(variable)] == wildcard_; };
  if (std::ranges::none_of(variables, is_wild)) return false;
  proceed(at, variables, std::vector(variables.size(), wildcard_));
  return true;
}

/// Gives the goal's variables their names one by one, and then asks the oracle.
void Evaluation::name_variables(At at, std::size_t variable, Substitution& names) {
  const Goal& goal = at.goal();
  if (variable < goal.arguments.size()) {
    const Value value = read(at.frame, goal.arguments[variable], at.support);
    if ((value == kUnbound || view_.is_unknown(value)) && goal.kind == Goal::Kind::Host)
      return name_variables(at, variable + 1, names);
    if (value == kUnbound) return retry_with_individuals(at, goal.arguments[variable]);
    const bool has_choice = view_.has_synonyms(view_.denotation(value, at.support));
    return view_.for_shown_names(value, at.support, [&](Term name, Support support) {
      // What a test of containment makes up has no name that the host could be given.
      if (terms_.kind(name) == Kind::Fresh && goal.kind == Goal::Kind::Host) return;
      const std::size_t mark = trail_.size();
      if (has_choice) bind(at.frame, terms_.value(goal.arguments[variable]), index(name));
      names[goal.arguments[variable]] = name;
      name_variables(at.with(support), variable + 1, names);
      unbind(at.frame, mark);
    });
  }
  // A placeholder that is written in a plain goal stands for its individual, as a variable would.
  if (goal.kind == Goal::Kind::Host && models_.clausifier().has_placeholders()) {
    const auto is_due = [&](Term part) { return !names.contains(part) && view_.is_replaced(part); };
    Term written = kNoTerm;
    if (has_part(terms_, goal.term, [&](Term part) { return is_due(written = part); })) {
      view_.for_shown_names(index(written), at.support, [&](Term name, Support support) {
        names[written] = name;
        name_variables(at.with(support), variable, names);
      });
      return void(names.erase(written));
    }
  }
  const Term instance = substitute(terms_, goal.term, names);
  if (goal.kind == Goal::Kind::Host) return host_goal(at, instance);
  if (!oracle_.is_entailed(instance, at.frame.plan->rule->predicate)) solve(at.next(at.support));
}

/// The variables that the instance still has are unbound, or unknown values in a goal with branches.
void Evaluation::host_goal(At at, Term instance) {
  const Goal& goal = at.goal();
  const Term tests = terms_.variable(at.frame.plan->rule->slots);
  std::vector<Term> unknown;
  if (goal.has_branches) {
    std::vector<Term> shared = variables_of(terms_, instance);
    std::ranges::copy_if(shared, std::back_inserter(unknown),
                         [&](Term variable) { return at.frame.slots[terms_.value(variable)] != kUnbound; });
    std::erase_if(shared, [&](Term variable) { return contains(goal.local, variable); });
    instance = host_.by_cases(terms_, instance, shared, unknown, tests);
  }
  for (const Term solution : oracle_.solve(instance, at.frame.plan->rule->predicate)) {
    Substitution results = results_of(terms_, instance, solution, unknown);
    At here = at;
    const bool is_wild = !results.empty() && terms_.kind(results.begin()->second) == Kind::Fresh;
    if (is_wild) wildcard_ = index(wildcard(terms_));
    if (!unknown.empty() && !is_wild && !is_the_case(here, results.at(tests))) continue;
    std::vector<Value> values;
    for (const Term own : goal.arguments) {
      const Term result = results.contains(own) ? results.at(own) : kNoTerm;
      if (result == kNoTerm || contains(unknown, result)) {
        values.push_back(result == kNoTerm ? kUnbound : read(at.frame, result, here.support));
      } else {
        // A placeholder that gives way leaves it open which name the variable gets.
        values.push_back(view_.is_replaced(result) ? view_.value_of(result, here.support)
                                                   : view_.as_written(result, here.support));
      }
    }
    proceed_linked(here, goal.arguments, values, goal.arguments);
  }
}

/// As `proceed`, for values that may have variables. Those that are not the frame's `own` get new slots.
void Evaluation::proceed_linked(At at, std::span<const Term> arguments, std::span<const Value> values,
                                std::span<const Term> own) {
  std::vector<Value> ground(values.begin(), values.end());
  // Where one of some linked arguments is bound, the others get its value.
  for (std::size_t n = 0; n < values.size(); ++n) {
    const Value known = is_link(values[n]) ? read(at.frame, arguments[n], at.support) : kUnbound;
    if (known != kUnbound) std::ranges::replace(ground, values[n], known);
  }
  Substitution links;
  Substitution renamed;
  std::uint32_t slots = at.frame.plan->rule->slots;
  for (std::size_t n = 0; n < ground.size(); ++n) {
    if (is_node(ground[n]) || terms_.kind(arguments[n]) != Kind::Variable) continue;
    const std::vector<Term> inner = variables_of(terms_, Term{ground[n]});
    if (inner.empty() || at.frame.slots[terms_.value(arguments[n])] != kUnbound) continue;
    for (const Term variable : inner) {
      if (!contains(own, variable) && !renamed.contains(variable)) renamed.emplace(variable, terms_.variable(slots++));
    }
    links.emplace(arguments[n], substitute(terms_, Term{std::exchange(ground[n], kUnbound)}, renamed));
  }
  // The order of the other goals counts on this one to bind its variables.
  const auto is_missed = [&](std::size_t n) {
    if (ground[n] != kUnbound || read(at.frame, arguments[n], at.support) != kUnbound) return false;
    return std::ranges::any_of(std::span(at.frame.plan->order).subspan(at.step + 1),
                               [&](const Goal* later) { return contains(later->arguments, arguments[n]); });
  };
  bool is_as_planned = links.empty();
  for (std::size_t n = 0; n < ground.size() && is_as_planned; ++n) is_as_planned = !is_missed(n);
  if (is_as_planned) return proceed(at, arguments, ground);
  const std::size_t mark = trail_.size();
  bool fits = true;
  for (std::size_t n = 0; n < ground.size() && fits; ++n) fits = unify(at.frame, arguments[n], ground[n], at.support);
  if (fits) solve_rewritten(at, links, slots);
  unbind(at.frame, mark);
}

/// A slot holds only what is ground. So where a variable is bound to a term with variables, as by `X = f(Y)`, the rest
/// of the rule is rewritten, as in resolution. It is also ordered anew, since its goals have less than was foreseen.
void Evaluation::solve_rewritten(At at, const Substitution& links, std::uint32_t slots) {
  const Plan& old = *at.frame.plan;
  const CompiledRule*& rule = rests_[{&old, at.step, {links.begin(), links.end()}}];
  if (rule == nullptr) {
    std::vector<std::size_t> positions;
    for (const Goal* waiting : std::span(old.order).subspan(at.step + 1)) positions.push_back(waiting->position);
    std::ranges::sort(positions);
    CompiledRule rest{.head = old.rule->head, .slots = slots, .predicate = old.rule->predicate};
    for (const std::size_t position : positions) rest.goals.push_back(old.rule->goals[position]);
    rule = &linked_.emplace_back(compiler_.linked(rest, links));
  }
  Frame frame{nullptr, at.frame.table, at.frame.slots};
  frame.slots.resize(rule->slots, kUnbound);
  launch(frame, *rule, true, at.support);
}

}  // namespace carin
