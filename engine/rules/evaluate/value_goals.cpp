// How goals are solved on data values, which may be unknown.
//
// A model leaves a value unknown for as long as it can. Where a goal needs to know more, the tableau is asked to
// choose, and a search for another model then goes through the other cases:
//
//     a data range or a test          whether the value is in the range
//     a test for equality             which value it is, if it may be unable to differ from all others
//     any other plain goal            which value it is, if it has finitely many possibilities
#include <array>

#include "graph/comparisons.hpp"
#include "rules/evaluate/evaluation.hpp"
#include "rules/program/value_tests.hpp"

namespace carin {

void Evaluation::range_goal(At at) {
  const Goal& goal = at.goal();
  const Value value = read(at.frame, goal.arguments[0], at.support);
  if (value == kUnbound) {
    return enumerate(at, goal.arguments[0], kDataTop, [&](Support support) {
      range_goal({at.frame, at.step, support});
    });
  }
  const Term name = view_.name_of(value, at.support);
  const bool is_known = is_value(terms_.kind(name));
  if (is_known && goal.values.contains(terms_, name)) return solve(at.next(at.support));
  // Only the statements can put a known value in a datatype outside OWL 2.
  const bool is_open =
      is_known ? is_node(value) && models_.clausifier().has_foreign_datatype(goal.term) : view_.is_unknown(value);
  if (is_open && is_in_range(node_of(value), goal.term, at.support)) solve(at.next(at.support));
}

bool Evaluation::is_in_range(NodeId value, Term range, Support& support) {
  view_.read({Aspect::Statements});
  return holds(models_.clausifier().range_decider(range), kDataTop, value, support);
}

/// Whether the plain goal or built-in holds in this model, if it is a data range for an unknown value, or compares a
/// number with what is none. Two numbers are left to the host, whose arithmetic the ranges are made to agree with.
std::optional<bool> Evaluation::passes(At& at, Term test, bool is_negated) {
  if (!compared_sides(terms_, test).empty()) return passes_comparison(at, test, is_negated);
  const auto [argument, range] = type_test(terms_, test);
  const Value value = argument == kNoTerm ? kUnbound : read(at.frame, argument, at.support);
  if (!view_.is_unknown(value)) return std::nullopt;
  return is_in_range(node_of(value), is_negated ? terms_.make(Kind::Not, {range}) : range, at.support);
}

std::optional<bool> Evaluation::passes_comparison(At& at, Term test, bool is_negated) {
  const auto sides = compared_sides(terms_, test);
  const std::array values{read(at.frame, sides[0], at.support), read(at.frame, sides[1], at.support)};
  const auto name = [&](std::size_t side) { return view_.name_of(values.at(side), at.support); };
  const auto is_in = [&](std::size_t side, Term range) {
    return is_in_range(node_of(values.at(side)), is_negated ? terms_.make(Kind::Not, {range}) : range, at.support);
  };
  for (const std::size_t side : {0, 1}) {
    const Term range = view_.is_unknown(values.at(side)) ? temporal_range(terms_, test, side, name(1 - side)) : kNoTerm;
    if (range != kNoTerm) return is_in(side, range);
  }
  const auto is_odd = [&](std::size_t side) {
    return view_.is_unknown(values.at(side)) || (is_value(terms_.kind(name(side))) && !is_number(terms_, name(side)));
  };
  const bool is_first = is_odd(0);
  if (is_first == is_odd(1)) return std::nullopt;
  const std::size_t own = is_first ? 0 : 1;
  const Term bound = evaluated(at, test, name(1 - own));
  if (!is_number(terms_, bound)) return std::nullopt;
  if (!view_.is_unknown(values.at(own)))
    return terms_.kind(test) == Kind::HostGoal ? std::optional(is_negated) : std::nullopt;
  const Term instance = substitute(terms_, test, {{sides[1 - own], bound}});
  if (!ranges_.contains(instance)) ranges_.emplace(instance, as_range_goal(terms_, instance));
  const Term range = ranges_.at(instance);
  if (range == kNoTerm) return std::nullopt;  // the number is beyond every double
  return is_in(own, terms_.argument(range, 1));
}

/// Whether that settles the goal.
bool Evaluation::test_goal(At at, Term test, bool is_negated) {
  const std::optional<bool> holds = passes(at, test, is_negated);
  if (holds == true) solve(at.next(at.support));
  return holds.has_value();
}

/// What a test says of a value is entailed or refuted, so its negation is the complement of its range.
bool Evaluation::negated_test_goal(At at) {
  const auto call = terms_.arguments(at.goal().term);
  const Term negated = defining_goal(terms_, call[0]);
  const auto parameters = terms_.arguments(call[0]).subspan(2);
  if (variables_of(terms_, negated).size() != parameters.size()) return false;
  Substitution arguments;
  for (std::size_t n = 0; n < parameters.size(); ++n) arguments.emplace(parameters[n], call[n + 1]);
  return test_goal(at, substitute(terms_, negated, arguments), true);
}

/// Whether the goal only hands an unknown value on to another variable.
bool Evaluation::unification_goal(At at) {
  const auto sides = unified_sides(terms_, at.goal().term);
  const auto is_variable = [&](Term side) { return terms_.kind(side) == Kind::Variable; };
  if (sides.empty() || !std::ranges::all_of(sides, is_variable)) return false;
  const Value first = read(at.frame, sides[0], at.support);
  const Value second = read(at.frame, sides[1], at.support);
  if (first != second && first != kUnbound && second != kUnbound) return false;
  proceed(at, sides, std::array{second, first});
  return true;
}

/// Takes a test that Host::by_cases gave. Nothing if that depends on a part which is no data range.
std::optional<bool> Evaluation::passes_formula(At& at, Term formula, bool is_negated) {
  const std::string_view name = terms_.name(formula);
  const auto parts = terms_.arguments(formula).subspan(1);
  if (name == "\\+" && parts.size() == 1) return passes_formula(at, parts[0], !is_negated);
  if (name != "$all" && name != "$any")
    return passes(at, test_of(terms_, terms_.argument(at.goal().term, 0), formula), is_negated);
  const bool needs_all = (name == "$all") != is_negated;
  std::optional<bool> result = needs_all;
  for (const Term part : parts) {
    At own = at;
    const std::optional<bool> holds = passes_formula(own, part, is_negated);
    if (holds.value_or(false) || own.support == kSupposed) at.support = own.support;
    if (holds.value_or(needs_all) != needs_all) return holds;
    if (!holds) result.reset();
  }
  return result;
}

/// Whether this case of a goal with branches applies. To drop one that cannot be tested would be a silent no.
bool Evaluation::is_the_case(At& at, Term tests) {
  const std::optional<bool> holds = passes_formula(at, tests, false);
  if (!holds && at.support != kSupposed && !want_particular_values(at)) {
    oracle_.note_doubt(
        at.frame.plan->rule->predicate,
        "an if-then-else or a negation gives a plain goal an unknown value with infinitely many possibilities");
  }
  return holds.value_or(false);
}

/// The value of a ground side of a plain comparison, such as `2 * 40` or `inf`. Anything else is given back.
Term Evaluation::evaluated(At at, Term comparison, Term side) {
  const bool is_expression =
      terms_.kind(side) == Kind::Compound ||
      (terms_.kind(side) == Kind::Individual && contains(compared_sides(terms_, comparison), side));
  if (terms_.kind(comparison) != Kind::HostGoal || !is_expression || at.support == kSupposed) return side;
  const Term call = terms_.make(Kind::Compound, {terms_.text("is"), terms_.variable(0), side});
  const std::vector<Term> found = oracle_.solve(terms_.make(Kind::HostGoal, {terms_.argument(comparison, 0), call}),
                                                at.frame.plan->rule->predicate);
  return found.empty() ? side : terms_.argument(terms_.argument(found.front(), 1), 1);
}

/// A plain goal cannot be given an unknown value. A model that leaves it finitely many possibilities has to choose one.
/// Whether it has to.
bool Evaluation::want_particular_values(At at) {
  bool has_to = false;
  for (const Term variable : at.goal().arguments) {
    const Value value = read(at.frame, variable, at.support);
    std::vector<AssertionId> ranges;
    if (!view_.is_unknown(value) || !tableau_.values(node_of(value), ranges).is_finite()) continue;
    has_to = true;
    const Atom mark = models_.clauses().particular();
    if (!view_.graph().has(node_of(value), mark)) wanted_scopes_.push_back({node_of(value), mark, std::move(ranges)});
  }
  return has_to;
}

/// Notes that the two were taken to differ.
void Evaluation::compare(Value one, Value other) {
  if (!view_.graph().has_unknown_values()) return;
  for (const auto& [value, rival] : {std::pair(one, other), std::pair(other, one)}) {
    if (!view_.is_unknown(value)) continue;
    for (const Node::Edge& edge : view_.graph()[node_of(value)].edges) compare_along(inverse(edge.role), rival);
  }
}

/// Notes that the role's unknown values were taken to differ from this one.
void Evaluation::compare_along(RoleId role, Value value) {
  view_.read({Aspect::Edges, kNoTerm, inverse(role)});
  if (!view_.graph().has_unknown_values()) return;
  view_.read({Aspect::Statements});
  has_compared_ = true;
  ComparedValues& compared = models_.abox().compared();
  compared.add_role(role);
  if (!is_node(value) && is_value(terms_.kind(Term{value}))) compared.add_constant(Term{value});
}

}  // namespace carin
