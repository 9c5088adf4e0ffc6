// The way back from concepts to goals.
#pragma once

#include <span>
#include <vector>

#include "syntax/traversal.hpp"

namespace carin {

/// The goal that all these Instance statements hold, where each individual in `variables` stands for its variable.
/// Concepts are opened only as far as they mention one. Where a mention is under a negated restriction, a count or
/// `only`, no goal can say it, and the individual stays. Variables from number `first_unused` on are the goal's own.
Term unroll(Terms& terms, std::span<const Term> statements, const Substitution& variables, std::uint32_t first_unused);

}  // namespace carin
