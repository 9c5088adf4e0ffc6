// Reads SWRL rules from a graph.
#pragma once

#include <vector>

#include "formats/rdf/expressions.hpp"

namespace carin::rdf {

/// One Rule for each atom in the head of a swrl:Imp. Throws Unmapped.
std::vector<Term> read_rules(Node implication, const Graph& graph, Expressions& expressions);

}  // namespace carin::rdf
