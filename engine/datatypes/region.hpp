// The sets that datatypes and facets describe: intervals on each line, and regular sets of strings.
#pragma once

#include <array>

#include "datatypes/data_value.hpp"

namespace carin {

struct Region {
  std::array<Steps<bool>, index(Space::Text)> lines;
  /// Text and URIs: for each length, an automaton. So a bound on the length costs no states.
  std::array<Steps<TextAutomaton>, 2> strings;

  static const Region& everything();
  static Region of_datatype(const Terms& terms, Term datatype);
  /// Holds the values of `type` that pass the facet, and perhaps values of other datatypes. Throws Illegal.
  static Region of_facet(Terms& terms, const Datatype& type, Term facet);

  [[nodiscard]] bool contains(const DataValue& value) const;
};

Region combine(const Region& a, const Region& b, SetOperation operation);

}  // namespace carin
