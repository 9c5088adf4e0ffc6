#include "datatypes/numerals.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <limits>
#include <type_traits>

#include "datatypes/cursor.hpp"

namespace carin {
namespace {

struct Numeral {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  std::int64_t exponent = 0;
};

Numeral scan_decimal(Cursor& in) {
  Numeral numeral{in.negative(), in.digits()};
  if (in.accept(".")) numeral.fraction = in.digits();
  require(!numeral.whole.empty() || !numeral.fraction.empty());
  return numeral;
}

Numeral scan_scientific(std::string_view spelling) {
  constexpr std::int64_t kBeyondEveryFloat = std::int64_t{1} << 40;
  Cursor in{spelling};
  Numeral numeral = scan_decimal(in);
  if (in.accept("E") || in.accept("e")) {
    const bool negative = in.negative();
    const std::string_view digits = in.digits();
    require(!digits.empty());
    for (const char c : digits) numeral.exponent = std::min(numeral.exponent * 10 + (c - '0'), kBeyondEveryFloat);
    if (negative) numeral.exponent = -numeral.exponent;
  }
  in.expect_end();
  return numeral;
}

Rational exact(const Numeral& numeral) {
  Rational number = decimal_of(numeral.whole, numeral.fraction);
  if (numeral.exponent != 0) number = number * Rational::from_digits("1", numeral.exponent);
  return numeral.negative ? -number : number;
}

/// Of a numeral that is too large or too small for a float: which of the two.
bool is_huge(const Numeral& numeral) {
  const std::size_t first = numeral.whole.find_first_not_of('0');
  const auto magnitude = first != std::string_view::npos
                             ? static_cast<std::int64_t>(numeral.whole.size() - first)
                             : -static_cast<std::int64_t>(numeral.fraction.find_first_not_of('0'));
  return magnitude + numeral.exponent > 0;
}

template <class Float>
using Bits = std::conditional_t<sizeof(Float) == sizeof(std::int32_t), std::int32_t, std::int64_t>;

}  // namespace

Rational decimal_of(std::string_view whole, std::string_view fraction) {
  fraction = fraction.substr(0, fraction.find_last_not_of('0') + 1);
  require(whole.size() + fraction.size() <= kMaxDigits, "it has too many digits");
  if (fraction.empty()) return Rational::from_digits(whole);
  return Rational::from_digits(std::string(whole).append(fraction), -std::ssize(fraction));
}

Rational parse_integer(std::string_view spelling) {
  require(spelling.find('.') == std::string_view::npos);
  return parse_decimal(spelling);
}

Rational parse_decimal(std::string_view spelling) {
  Cursor in{spelling};
  const Numeral numeral = scan_decimal(in);
  in.expect_end();
  return exact(numeral);
}

Rational parse_fraction(std::string_view spelling) {
  const std::size_t slash = spelling.find('/');
  require(slash != std::string_view::npos);
  const Rational denominator = parse_integer(spelling.substr(slash + 1));
  require(denominator > 0, "the denominator must be positive");
  return parse_integer(spelling.substr(0, slash)) / denominator;
}

Rational parse_scientific(std::string_view spelling) { return exact(scan_scientific(spelling)); }

template <class Float>
std::int64_t Ranks<Float>::of(Float number) {
  const std::int64_t magnitude = std::bit_cast<Bits<Float>>(std::abs(number));
  return std::signbit(number) ? -1 - magnitude : magnitude;
}

template <class Float>
std::int64_t Ranks<Float>::infinity() {
  return of(std::numeric_limits<Float>::infinity());
}

template <class Float>
std::int64_t Ranks<Float>::parse(std::string_view spelling) {
  if (spelling == "NaN") return infinity() + 1;
  if (spelling == "INF" || spelling == "+INF") return infinity();
  if (spelling == "-INF") return -1 - infinity();
  const Numeral numeral = scan_scientific(spelling);
  Float number = 0;
  if (std::from_chars(numeral.whole.data(), spelling.data() + spelling.size(), number).ec != std::errc{}) {
    number = is_huge(numeral) ? std::numeric_limits<Float>::infinity() : 0;
  }
  return of(numeral.negative ? -number : number);
}

template <class Float>
std::string Ranks<Float>::spelling(std::int64_t rank) {
  if (rank < 0) return spelling(-1 - rank).insert(0, 1, '-');
  if (rank >= infinity()) return rank == infinity() ? "INF" : "NaN";
  std::array<char, 32> buffer{};
  const auto number = std::bit_cast<Float>(static_cast<Bits<Float>>(rank));
  std::to_chars(buffer.data(), buffer.data() + buffer.size(), number, std::chars_format::scientific);
  const Numeral numeral = scan_scientific(buffer.data());
  std::string result(numeral.whole);
  result.append(".").append(numeral.fraction.empty() ? "0" : numeral.fraction);
  return result.append("E").append(std::to_string(numeral.exponent));
}

template struct Ranks<float>;
template struct Ranks<double>;

}  // namespace carin
