// The spellings of numbers. The parsers throw Misspelled.
#pragma once

#include <string>
#include <string_view>

#include "datatypes/rational.hpp"

namespace carin {

/// Exact arithmetic takes quadratic time, so longer numerals are refused.
inline constexpr std::size_t kMaxDigits = 10'000;

/// From the digits before and after the point.
Rational decimal_of(std::string_view whole, std::string_view fraction = {});

Rational parse_integer(std::string_view spelling);
Rational parse_decimal(std::string_view spelling);
Rational parse_fraction(std::string_view spelling);

/// The values of float or double, numbered in order: -INF, ..., -0 (rank -1), +0 (rank 0), ..., INF, NaN.
template <class Float>
struct Ranks {
  static std::int64_t of(Float number);
  static std::int64_t infinity();
  static std::int64_t parse(std::string_view spelling);
  /// The shortest digits that give this value, as in "1.5E0".
  static std::string spelling(std::int64_t rank);
};

/// The exact number that the canonical spelling of a finite float says.
Rational parse_scientific(std::string_view spelling);

}  // namespace carin
