// Reads an interpretation off a finished completion graph, in which a blocked node stands for a copy of its blocker.
#pragma once

#include <limits>
#include <optional>
#include <utility>

#include "explain/interpretation.hpp"
#include "tableau/models.hpp"

namespace carin {

/// How many copies of a blocker a path has before it leads back to the first. With none, every edge to a blocked node
/// goes to its blocker. The result need not be a model.
using Turns = std::uint32_t;
/// The blocked nodes stay, without successors. The model is what comes of copying for ever.
inline constexpr Turns kNoFolding = std::numeric_limits<Turns>::max();

struct Folded {
  Interpretation interpretation;
  std::vector<std::pair<Term, Term>> repeats;  // without folding: each blocked individual, and its blocker
  Map<Term, Term> parents;                     // without folding: whose successor each unnamed individual is
  bool had_blocks = false;
};

/// The statements are those of the tableau, with the claim. Nothing if the copies are too many.
std::optional<Folded> fold(Models& models, const Tableau& tableau, std::span<const Term> statements, Turns turns);

}  // namespace carin
