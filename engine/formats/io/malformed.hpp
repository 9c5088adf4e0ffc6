// Faults that are found where their place in the file is not known.
#pragma once

#include <charconv>
#include <cstdint>
#include <stdexcept>

#include "formats/io/syntax.hpp"

namespace carin {

/// A syntax error whose place the reader has yet to add.
struct Malformed : std::runtime_error {
  using runtime_error::runtime_error;
};

/// Throws Malformed unless the text is a cardinality that a Number can hold.
inline std::uint32_t parse_cardinality(std::string_view digits) {
  std::uint32_t value = 0;
  if (digits.starts_with('+')) digits.remove_prefix(1);
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error == std::errc::result_out_of_range) throw Malformed("a cardinality may be 4294967295 at most");
  if (error != std::errc() || end != digits.data() + digits.size()) {
    throw Malformed("expected a cardinality, found " + excerpt(digits));
  }
  return value;
}

}  // namespace carin
