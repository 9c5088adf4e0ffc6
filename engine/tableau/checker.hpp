// Verifies that a finished completion graph stands for a model. It reads the clauses by their meaning, and shares no
// code with the rules that built the graph.
#pragma once

#include <span>
#include <stdexcept>

#include "tableau/change_log.hpp"
#include "terminology/saturation/saturation.hpp"

namespace carin {

/// A fault of the engine.
struct NoModel : std::logic_error {
  using std::logic_error::logic_error;
};

/// Otherwise a check must cost no more than the search did: it leaves out the contexts, and a graph that is mostly old.
inline bool are_models_checked_in_full = false;

/// Throws NoModel. `someone` is the node of the assumptions that have no name.
void check_model(const Model& model, const Saturation& saturation, Terms& terms,
                 std::span<const Assertion> assumptions = {}, NodeId someone = kNoNode);

}  // namespace carin
