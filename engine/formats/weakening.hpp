// Saves what it can of a statement that has to be left out.
#pragma once

#include <functional>
#include <vector>

#include "syntax/terms.hpp"

namespace carin {

/// Legal statements that follow from this one: itself if it is legal, and otherwise what it says without its illegal
/// parts. `is_legal` is given statements.
std::vector<Term> legal_parts(Terms& terms, Term statement, const std::function<bool(Term)>& is_legal);

}  // namespace carin
