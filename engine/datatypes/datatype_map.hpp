// The known datatypes, and the disjoint spaces in which their values lie.
#pragma once

#include <string_view>

#include "datatypes/automaton.hpp"
#include "datatypes/calendar.hpp"
#include "datatypes/literals.hpp"
#include "datatypes/steps.hpp"

namespace carin {

/// Every value lies in one space. In all but the last two it has a position on a line, which is what facets see.
enum class Space : std::uint8_t {
  Integer,
  Decimal,   // and no integer
  Fraction,  // and no decimal
  Irrational,
  Float,  // by rank
  Double,
  Boolean,
  Hex,  // by length
  Base64,
  Seconds,  // durations without months, by their length in seconds
  Months,   // durations without seconds, other than zero
  MonthsAndSeconds,
  Opaque,  // by the handle of the datatype

  // Moments, by their time in UTC. The space of those with a time zone follows the space of those without.
  DateTime,
  Time = DateTime + 2,
  Date = Time + 2,
  YearMonth = Date + 2,
  Year = YearMonth + 2,
  MonthDay = Year + 2,
  Day = MonthDay + 2,
  Month = Day + 2,

  Text = Month + 2,
  Uri,
};

constexpr std::size_t index(Space space) { return static_cast<std::size_t>(space); }
constexpr bool is_moment(Space space) { return space >= Space::DateTime && space < Space::Text; }
constexpr bool is_zoned(Space moments) { return (index(moments) - index(Space::DateTime)) % 2 == 1; }
constexpr Space unzoned(Space moments) { return static_cast<Space>(index(moments) - (is_zoned(moments) ? 1 : 0)); }
constexpr Space zoned(Space moments) { return static_cast<Space>(index(unzoned(moments)) + 1); }
Fields fields_of(Space moments);

/// Datatypes of one family share their facets and, but for the numbers, their syntax.
enum class DatatypeFamily : std::uint8_t {
  Real,
  Float,
  Double,
  Boolean,
  Binary,
  Duration,
  Moment,
  Text,
  Uri,
  Xml,
  Opaque
};

struct Datatype {
  std::string iri;
  DatatypeFamily family = DatatypeFamily::Opaque;
  Space first = Space::Opaque;  // its values lie in the spaces from `first` to `last`
  Space last = Space::Opaque;
  DatatypeSupport support = DatatypeSupport::Owl;
  Interval bounds;        // of a kind of integer
  TextAutomaton strings;  // of a kind of string
};

/// An unknown datatype is of the opaque family. So is rdfs:Literal, which callers treat apart.
const Datatype& find_datatype(std::string_view datatype_iri);

/// The datatype in which the canonical values of a space are spelled.
const Datatype& canonical_datatype(Space space);

}  // namespace carin
