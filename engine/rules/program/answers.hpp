#pragma once

#include <optional>
#include <string>
#include <vector>

#include "syntax/term.hpp"

namespace carin {

struct Answers {
  std::size_t count = 0;
  std::vector<Term> tuples;              // `count` rows, each with a term for each answer variable
  std::optional<std::string> undecided;  // if set, there may be more answers, and this says why
  bool is_partial = false;               // the search stopped early, as it was allowed to
};

}  // namespace carin
