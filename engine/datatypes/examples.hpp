// A few values of a region that may be infinite.
#pragma once

#include <functional>

#include "datatypes/region.hpp"

namespace carin {

/// Offers values of the region, plain ones first, until `take` says that it has enough. If the region has `wanted`
/// values that can be spelled, it offers at least so many. Some may come twice.
void offer_values(const Region& region, std::int64_t wanted, const std::function<bool(const DataValue&)>& take);

}  // namespace carin
