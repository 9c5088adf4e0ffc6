// Adds to the graph what the ABox, a question or a theory says.
#pragma once

#include "tableau/search.hpp"

namespace carin {

/// The nodes may have been merged. `object` is kNoNode unless the kind is Edge or Same.
void impose(Search& search, Assertion::Kind kind, NodeId subject, std::uint32_t what, NodeId object,
            DependencySet dependencies);
/// Makes the nodes that its names lack. It depends on nothing but their merges.
void impose(Search& search, const Assertion& assertion);

}  // namespace carin
