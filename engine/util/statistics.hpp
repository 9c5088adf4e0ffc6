// The engine's counters, by name.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace carin {

using Statistics = std::vector<std::pair<std::string_view, std::uint64_t>>;

}  // namespace carin
