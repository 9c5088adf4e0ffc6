// Compiles the body of a rule into statements that entail it.
#pragma once

#include <utility>
#include <vector>

#include "advisor/fresh_names.hpp"
#include "graph/drawing.hpp"
#include "graph/roll_up.hpp"

namespace carin {

struct Update {
  std::vector<Term> statements;
  std::vector<std::pair<Term, Term>> placeholders;  // each with its variable first
  /// The body's closed host goals, negations and disjunctions. No statement makes them true: they must hold already.
  std::vector<Term> conditions;
};

/// A definition and a placeholder for each part of the body, and the goals that are left as facts. The rule's head
/// then holds of the placeholders. Throws Illegal for a condition on an open variable, and for a data value that
/// would need a name.
Update compile_update(Terms& terms, Term rule, const TermTest& is_simple, const Labels& labels);

/// The strict test: no open goal is a condition or has more than two arguments, and every cycle has a constant.
bool is_computable(Terms& terms, Term rule);

enum class Stage : std::uint8_t { Initial, Transformed, Partitioned };

/// One graph, or one for each part with its root first. The Compound placeholder(variable) refers to that variable's
/// placeholder.
std::vector<Drawing> draw(Terms& terms, Term rule, Stage stage, const TermTest& is_simple);

}  // namespace carin
