// A literal's value, taken apart.
#pragma once

#include <string>
#include <string_view>

#include "datatypes/datatype_map.hpp"

namespace carin {

struct DataValue {
  Space space = Space::Opaque;
  Rational position;
  Rational detail;        // what tells apart values of one position: a time zone, or the months of a duration
  std::string_view text;  // of a string, a URI or an opaque value; it points into the store of terms
  std::string_view tag;
  std::string octets;
};

/// Throws Illegal.
DataValue value_of(const Terms& terms, Term literal);

/// The canonical literal.
Term literal_of(Terms& terms, const DataValue& value);

/// The space of an exact number.
Space space_of(const Rational& number);

}  // namespace carin
