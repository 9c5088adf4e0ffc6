// Comparisons of a data value with a number, which are data ranges.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "syntax/terms.hpp"

namespace carin {

/// The two sides of a HostGoal or a Builtin that compares numbers, such as `A =< B`. None for any other goal.
std::span<const Term> compared_sides(const Terms& terms, Term goal);

bool is_number(const Terms& terms, Term term);

/// `Instance(D, numbers up to 50)` for the goal `D =< 50`. kNoTerm unless it compares a variable with a number.
Term as_range_goal(Terms& terms, Term goal);

/// With range goals for the comparisons of the variables that are the value of a data role goal.
std::vector<Term> with_range_goals(Terms& terms, std::span<const Term> goals);

/// Likewise, but only where the value can be rolled up: `is_free(D)`, and D occurs in one data role goal, in such
/// comparisons, in Instance goals, and nowhere else.
std::vector<Term> absorb_comparisons(Terms& terms, std::span<const Term> goals,
                                     const std::function<bool(Term)>& is_free);

}  // namespace carin
