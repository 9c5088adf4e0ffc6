// The plain goals and built-ins that can take an unknown value, beside the comparisons with numbers.
#pragma once

#include <span>

#include "syntax/terms.hpp"

namespace carin {

/// The two sides of a HostGoal `A = B`. None for any other goal.
std::span<const Term> unified_sides(const Terms& terms, Term goal);

struct TypeTest {
  Term argument = kNoTerm;
  Term range = kNoTerm;  // of the values that pass
};
/// Reads a HostGoal such as `number(A)`. Any other goal gives no argument.
TypeTest type_test(Terms& terms, Term goal);

/// The values that pass a comparison as this side of it. kNoTerm unless it is a Builtin, and the other side is a date,
/// a time or a duration.
Term temporal_range(Terms& terms, Term comparison, std::size_t side, Term other);

/// The HostGoal that says what a goal does which joins and negates only built-ins and the plain goals of one module.
/// kNoTerm for any other.
Term as_one_plain_goal(Terms& terms, Term goal);

/// The HostGoal or Builtin of a call in the tests that Host::by_cases gives.
Term test_of(Terms& terms, Term module, Term call);

}  // namespace carin
