// A graph of individuals or variables, to be looked at.
#pragma once

#include <vector>

#include "syntax/term.hpp"

namespace carin {

struct Drawing {
  struct Point {
    Term node;
    std::vector<Term> concepts;
  };
  struct Arrow {
    Term from;
    Term to;
    std::vector<Term> roles;
  };
  std::vector<Point> nodes;
  std::vector<Arrow> edges;
};

}  // namespace carin
