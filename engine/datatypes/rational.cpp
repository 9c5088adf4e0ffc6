#include "datatypes/rational.hpp"

#include <algorithm>
#include <boost/multiprecision/cpp_int.hpp>
#include <limits>
#include <optional>

namespace carin {
namespace {

namespace mp = boost::multiprecision;
using Integer = mp::number<mp::cpp_int_backend<>, mp::et_off>;
using Limits = std::numeric_limits<std::int64_t>;

Integer power_of_ten(std::int64_t exponent) { return mp::pow(Integer(10), static_cast<unsigned>(exponent)); }

std::optional<unsigned> decimal_places(Integer denominator) {
  const auto twos = static_cast<unsigned>(mp::lsb(denominator));
  denominator >>= twos;
  unsigned fives = 0;
  for (; denominator % 5 == 0; ++fives) denominator /= 5;
  if (denominator != 1) return std::nullopt;
  return std::max(twos, fives);
}

}  // namespace

/// The denominator is positive. Once in a Rational, the fraction is in lowest terms.
struct Rational::Big {
  Integer numerator;
  Integer denominator;
};

Rational::Rational(Big big) {
  if (big.denominator != 1) {
    const Integer common = mp::gcd(big.numerator, big.denominator) * big.denominator.sign();
    big.numerator /= common;
    big.denominator /= common;
  }
  if (big.denominator == 1 && big.numerator >= Limits::min() && big.numerator <= Limits::max()) {
    small_ = big.numerator.convert_to<std::int64_t>();
  } else {
    big_ = std::make_shared<const Big>(std::move(big));
  }
}

Rational::Big Rational::big() const { return big_ ? *big_ : Big{small_, 1}; }

Rational Rational::from_digits(std::string_view digits, std::int64_t exponent) {
  if (digits.size() <= Limits::digits10 && exponent == 0) {
    std::int64_t small = 0;
    for (const char digit : digits) small = small * 10 + (digit - '0');
    return small;
  }
  Integer integer;
  for (const char digit : digits) integer = integer * 10 + (digit - '0');
  if (exponent < 0) return Rational(Big{integer, power_of_ten(-exponent)});
  return Rational(Big{integer * power_of_ten(exponent), 1});
}

Rational operator+(const Rational& a, const Rational& b) {
  if (std::int64_t sum = 0; !a.big_ && !b.big_ && !__builtin_add_overflow(a.small_, b.small_, &sum)) return sum;
  const auto x = a.big();
  const auto y = b.big();
  return Rational({x.numerator * y.denominator + y.numerator * x.denominator, x.denominator * y.denominator});
}

Rational operator-(const Rational& a, const Rational& b) { return a + b * -1; }

Rational operator*(const Rational& a, const Rational& b) {
  if (std::int64_t result = 0; !a.big_ && !b.big_ && !__builtin_mul_overflow(a.small_, b.small_, &result)) {
    return result;
  }
  const auto x = a.big();
  const auto y = b.big();
  return Rational({x.numerator * y.numerator, x.denominator * y.denominator});
}

Rational operator/(const Rational& a, const Rational& b) {
  const auto x = a.big();
  const auto y = b.big();
  return Rational({x.numerator * y.denominator, x.denominator * y.numerator});
}

std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
  if (!a.big_ && !b.big_) return a.small_ <=> b.small_;
  const auto x = a.big();
  const auto y = b.big();
  return (x.numerator * y.denominator).compare(y.numerator * x.denominator) <=> 0;
}

Rational Rational::floor() const {
  if (is_integer()) return *this;
  return Rational(Big{big_->numerator / big_->denominator - (big_->numerator < 0 ? 1 : 0), 1});
}

bool Rational::is_integer() const { return !big_ || big_->denominator == 1; }

bool Rational::is_decimal() const { return is_integer() || decimal_places(big_->denominator); }

std::int64_t Rational::to_int64() const {
  const Rational whole = floor();
  if (!whole.big_) return whole.small_;
  return whole < 0 ? Limits::min() : Limits::max();
}

double Rational::to_double() const {
  if (!big_) return static_cast<double>(small_);
  return mp::cpp_rational(big_->numerator, big_->denominator).convert_to<double>();
}

std::string Rational::spelling() const {
  if (!big_) return std::to_string(small_);
  const auto& [numerator, denominator] = *big_;
  if (denominator == 1) return numerator.str();
  const auto places = decimal_places(denominator);
  if (!places) return numerator.str() + "/" + denominator.str();
  std::string digits = (mp::abs(numerator) * power_of_ten(*places) / denominator).str();
  if (digits.size() <= *places) digits.insert(0, *places + 1 - digits.size(), '0');
  digits.insert(digits.size() - *places, 1, '.');
  return numerator < 0 ? "-" + digits : digits;
}

}  // namespace carin
