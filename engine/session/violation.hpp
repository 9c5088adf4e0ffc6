#pragma once

#include <string>
#include <vector>

#include "syntax/term.hpp"

namespace carin {

/// A statement that cannot be added, such as one that counts a transitive role.
struct Violation {
  std::string reason;
  Term statement;
  std::vector<Term> causes;       // the other statements that make it so
  bool is_beyond_limits = false;  // it is legal, but too hard
};

}  // namespace carin
