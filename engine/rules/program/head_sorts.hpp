// Whether a rule's body gives its head individuals and data values where it needs them.
#pragma once

#include <optional>
#include <string>

#include "syntax/terms.hpp"

namespace carin {

/// Why no conclusion of this told rule can be a fact, if the rule alone shows it.
std::optional<std::string> sort_fault(const Terms& terms, Term rule);

}  // namespace carin
