// The sets that datatypes and facets describe: intervals on each line, and regular sets of strings.
#pragma once

#include <array>

#include "datatypes/data_value.hpp"
#include "terms/monitor.hpp"

namespace carin {

/// Of Text or Uri, into `Region::strings`.
constexpr std::size_t string_index(Space space) { return index(space) - index(Space::Text); }

struct Region {
  std::array<Steps<bool>, index(Space::Text)> lines;
  /// Text and URIs: for each length, an automaton. So a bound on the length costs no states.
  std::array<Steps<TextAutomaton>, 2> strings;

  static const Region& everything();
  static Region of_datatype(const Terms& terms, Term datatype);
  /// Holds the values of `type` that pass the facet, and perhaps values of other datatypes. Throws Illegal.
  static Region of_facet(Terms& terms, const Datatype& type, Term facet, Monitor& monitor);

  [[nodiscard]] bool contains(const DataValue& value) const;
};

Region combine(const Region& a, const Region& b, SetOperation operation);

}  // namespace carin
