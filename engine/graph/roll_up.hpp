// Rolls the tree-shaped parts of a conjunction of goals up into concepts. Queries and updates both use it.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "graph/comparisons.hpp"
#include "syntax/sorts.hpp"

namespace carin {

using TermTest = std::function<bool(Term)>;

/// An equivalent conjunction, in which no free variable is a leaf. A free variable is existential, and occurs in
/// Instance and Related goals only. It is a leaf if it has edges to one other variable at most, and these are one
/// edge or all simple; it is then replaced by a restriction on that variable. Edges from a free variable to
/// constants become Value, and its loops over simple roles become Self. A free variable with no edges to variables
/// is left with one Instance goal. Goals without free variables are kept as they are, in their order.
///
/// A data role has no inverse. So a free value is a leaf if it has one subject, even a constant; it keeps its edges
/// if it has several; and a subject is never rolled into its value. Of a tree of free variables, the first without
/// an incoming edge is left. Throws Illegal if a concept would be nested deeper than kMaxDepth.
std::vector<Term> roll_up(Terms& terms, std::span<const Term> goals, const TermTest& is_free,
                          const TermTest& is_simple);

/// The conjunction of concepts or of data ranges: flat, and in a canonical order. Of none, it is `top`.
Term conjoin(Terms& terms, std::span<const Term> parts, Term top = kThing);

/// The role, or the parts of a role conjunction.
std::vector<Term> conjuncts_of_role(Terms& terms, Term role);

}  // namespace carin
