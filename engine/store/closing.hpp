// Closing a role: the fillers that are entailed now become all there are.
#pragma once

#include "session/reasoner.hpp"

namespace carin {

/// The Closed statement that a ClosedNow one stands for. The reasoner must be consistent.
Term with_fillers(Terms& terms, Reasoner& reasoner, Term closed_now);

}  // namespace carin
