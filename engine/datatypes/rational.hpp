// Exact numbers.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace carin {

/// Small integers need no allocation, and Boost.Multiprecision stays out of the headers.
class Rational {
 public:
  Rational(std::int64_t integer = 0) : small_(integer) {}
  /// The decimal digits, times ten to the power of `exponent`.
  static Rational from_digits(std::string_view digits, std::int64_t exponent = 0);

  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator-(const Rational& a, const Rational& b);
  friend Rational operator*(const Rational& a, const Rational& b);
  friend Rational operator/(const Rational& a, const Rational& b);
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b);
  friend bool operator==(const Rational& a, const Rational& b) { return std::is_eq(a <=> b); }
  Rational operator-() const { return Rational() - *this; }

  [[nodiscard]] Rational floor() const;
  [[nodiscard]] bool is_integer() const;
  /// Whether it has finitely many decimal places.
  [[nodiscard]] bool is_decimal() const;
  /// The floor, or the nearest end of the range.
  [[nodiscard]] std::int64_t to_int64() const;
  [[nodiscard]] double to_double() const;
  /// "-3", "0.25" or "1/3".
  [[nodiscard]] std::string spelling() const;

 private:
  struct Big;
  explicit Rational(Big big);
  [[nodiscard]] Big big() const;

  std::int64_t small_ = 0;
  std::shared_ptr<const Big> big_;  // only if the number is no int64
};

}  // namespace carin
