#pragma once

#include "tableau/handles.hpp"

namespace carin {

/// A neighbour that a number restriction counts.
struct Counted {
  NodeId node;
  AssertionId edge;    // of the restriction's role
  AssertionId member;  // of its filler
};

}  // namespace carin
