#include "tableau/propagators/all.hpp"

#include "tableau/propagators/at_least.hpp"
#include "tableau/propagators/at_most.hpp"
#include "tableau/propagators/disjunction.hpp"
#include "tableau/propagators/horn.hpp"
#include "tableau/propagators/nominals.hpp"
#include "tableau/propagators/same_as.hpp"

namespace carin {

/// A node's label is decided before its neighbours are counted, and its values are merged before they are assigned.
DataPropagator& add_propagators(Search& search) {
  search.add_propagator<HornPropagator>();
  search.add_propagator<NominalPropagator>();
  search.add_propagator<DisjunctionPropagator>();
  search.add_propagator<AtMostPropagator>();
  auto& data = search.add_propagator<DataPropagator>();
  search.add_propagator<SameAsPropagator>();
  search.add_propagator<AtLeastPropagator>();
  return data;
}

}  // namespace carin
