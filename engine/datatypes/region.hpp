// The sets that datatypes and facets describe: intervals on each line, and regular sets of strings.
#pragma once

#include <array>

#include "datatypes/data_value.hpp"
#include "util/monitor.hpp"

namespace carin {

/// Of Text or Uri, into `Region::strings`.
constexpr std::size_t string_index(Space space) { return index(space) - index(Space::Text); }

/// One of the four facets that bound an order.
struct Bound {
  bool lower;
  bool inclusive;

  static std::optional<Bound> of_facet(std::string_view facet_iri);

  [[nodiscard]] Interval at(const Rational& position) const {
    const Cut cut{position, lower != inclusive};
    return lower ? Interval{cut, {}} : Interval{{}, cut};
  }
  /// Given the canonical spelling of its limit.
  [[nodiscard]] bool admits_no_real(std::string_view limit) const {
    return limit == "NaN" || limit == (lower ? "INF" : "-INF");
  }
};

/// Of the value in Float or Double that stands for a number, which has this canonical spelling.
std::int64_t nearest_rank(Space floats, const DataValue& number, std::string_view spelling);

struct Region {
  std::array<Steps<bool>, index(Space::Text)> lines;
  /// Text and URIs: for each length, an automaton. So a bound on the length costs no states.
  std::array<Steps<TextAutomaton>, 2> strings;

  static const Region& everything();
  /// The values that are certain to be of it.
  static Region of_datatype(const Terms& terms, Term datatype);
  /// Holds the values of `type` that pass the facet, and perhaps values of other datatypes. Throws Illegal.
  static Region of_facet(Terms& terms, const Datatype& type, Term facet, Monitor& monitor);

  [[nodiscard]] bool contains(const DataValue& value) const;
};

Region combine(const Region& a, const Region& b, SetOperation operation);

}  // namespace carin
