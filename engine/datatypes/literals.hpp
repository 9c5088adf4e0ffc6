// Data values and their spellings.
#pragma once

#include <string_view>

#include "syntax/terms.hpp"

namespace carin {

enum class DatatypeSupport : std::uint8_t {
  Owl,      // in the OWL 2 datatype map
  Ordered,  // outside the map, with known values and facets, such as xsd:date
  Opaque,   // unknown: any value may be of it, and each of its literals is a value of its own
};

DatatypeSupport datatype_support(std::string_view datatype_iri);

/// The one literal that stands for this literal's value. Throws Illegal if the spelling is not of its datatype.
/// An integer is a Literal of xsd:integer, another decimal of xsd:decimal, another fraction of owl:rational.
Term canonical_value(Terms& terms, Term literal);

}  // namespace carin
