// A rule's body as a list of goals.
#pragma once

#include <vector>

#include "syntax/terms.hpp"

namespace carin {

/// The goals of the rule's outermost conjunction, with comparisons as data ranges where they can be.
std::vector<Term> body_goals(Terms& terms, Term rule);

/// Whether no update can make this goal true: it is a host goal, a negation or a disjunction.
bool is_condition(const Terms& terms, Term goal);

/// Whether the goal has a variable, other than one that is local to it as a negation.
bool is_open(const Terms& terms, Term goal, Term rule);

}  // namespace carin
