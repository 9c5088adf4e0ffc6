// Recursion through negation among the rules themselves, which is refused.
#pragma once

#include <span>
#include <vector>

#include "syntax/terms.hpp"

namespace carin {

/// The rules of one such recursion, or none. It looks at the names in the rules, and not at the terminology.
std::vector<Term> negation_cycle(const Terms& terms, std::span<const Term> rules);

}  // namespace carin
