// Random settings of the options, so that a small knowledge base gets to both sides of every threshold.
#pragma once

#include <string>

#include "terminology/clauses/options.hpp"

namespace carin::test {

/// Draws all shortcuts and thresholds. The budgets stay, since they do change what is answered.
Options drawn_options(unsigned seed);

/// Those that differ from their defaults, as dl_new_kb/2 takes them.
std::string tuning_text(const Options& options);

}  // namespace carin::test
