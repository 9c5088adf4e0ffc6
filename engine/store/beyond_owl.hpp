// Finds what a file uses beyond the built-ins and datatypes that the engine knows.
#pragma once

#include "store/knowledge_base.hpp"

namespace carin {

/// Why the statement must be left out, if it is a rule whose head confuses individuals and values, or that has a
/// built-in that the host cannot evaluate, or that never gets its arguments.
std::optional<Problem> unusable_rule(Terms& terms, Host& host, Term statement, const LoadOptions& options);

/// A remark on each datatype among `names` that is neither in OWL 2 nor defined, at its first use in `statements`.
std::vector<Problem> unknown_datatypes(const Terms& terms, AxiomStore& axiom_store, std::span<const Term> names,
                                       std::span<const Term> statements);

}  // namespace carin
