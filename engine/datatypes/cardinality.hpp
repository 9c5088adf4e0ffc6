// Counting and listing the values of a region.
#pragma once

#include <functional>

#include "datatypes/region.hpp"

namespace carin {

/// How many values the region has, or `cap` if that is less. The cap is from 1 to 2^62.
std::int64_t count_values(const Region& region, std::int64_t cap);

/// The region must be finite. A value's text lasts only for the visit.
void for_each_value(const Region& region, const std::function<void(const DataValue&)>& visit);

}  // namespace carin
