// What a tableau is given.
#pragma once

#include <functional>
#include <vector>

#include "syntax/errors.hpp"
#include "tableau/completion_graph.hpp"
#include "tableau/statistics.hpp"
#include "terminology/clauses/abox.hpp"
#include "terminology/saturation/saturation.hpp"

namespace carin {

/// In an assumption: an individual of its own, about which nothing else is known.
inline constexpr Name kSomeone = kNone;

/// For a model in which rules look at the unnamed individuals too.
struct Unrolling {
  std::uint32_t depth = 0;                                             // nothing is blocked above this depth
  std::uint32_t max_nodes = 20'000'000;                                // a larger model is TooLarge
  std::vector<Atom> everyone;                                          // atoms that every individual gets
  std::function<void(const CompletionGraph&, Dependencies)> on_clash;  // is shown each one
};

struct TooLarge : Undecided {
  using Undecided::Undecided;
};

/// A theory may add clauses and assertions while the search runs, and saturating adds contexts. So the tableau holds
/// numbers of what is in them, and no reference across either call.
struct SearchProblem {
  Terms& terms;
  ClauseSet& clauses;
  ABox& abox;
  Saturation& saturation;
  Monitor& monitor;
  TableauStatistics& statistics;
  Options options;
  Unrolling unrolling;
};

}  // namespace carin
