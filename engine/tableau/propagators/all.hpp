#pragma once

#include "tableau/propagators/data.hpp"

namespace carin {

/// The rules of SROIQ(D) with same-as. Gives the propagator that theories ask about values.
DataPropagator& add_propagators(Search& search);

}  // namespace carin
