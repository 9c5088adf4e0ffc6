// A model of the told statements in which a claim fails.
#pragma once

#include <utility>
#include <vector>

#include "explain/told.hpp"
#include "graph/drawing.hpp"

namespace carin {

/// An individual is one of its names, or `unnamed` (reduction.hpp). What is not listed is false.
struct Countermodel {
  Drawing drawing;                          // the nearest individuals first; an edge may lead to a value
  std::vector<Term> witnesses;              // the individuals at which the claim fails
  std::vector<std::vector<Term>> synonyms;  // the names of each individual that has several
  /// The first of each pair has a copy of all that the second has below it. Nothing is listed below the first.
  std::vector<std::pair<Term, Term>> repeats;
  /// If any repeat: each individual that lies right below another, and that other.
  std::vector<std::pair<Term, Term>> parents;
  bool is_excerpt = false;  // individuals are left out, with their edges
};

/// The told statements must have a model, and not entail the claim. It lists no more than `limit` individuals, beyond
/// the witnesses. Throws Undecided if it finds no model that it can vouch for.
Countermodel find_countermodel(Told& told, Term claim, std::size_t limit);

}  // namespace carin
