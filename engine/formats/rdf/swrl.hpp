// Reads SWRL rules from a graph.
#pragma once

#include "formats/builder.hpp"
#include "formats/rdf/expressions.hpp"

namespace carin::rdf {

/// Hands a swrl:Imp to the builder. Throws Unmapped.
void read_rule(Node implication, const Graph& graph, Expressions& expressions, Builder& builder);

}  // namespace carin::rdf
