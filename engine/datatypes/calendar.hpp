// Dates, times and durations. The parsers throw Misspelled.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "datatypes/rational.hpp"

namespace carin {

inline constexpr std::int64_t kMinute = 60;
inline constexpr std::int64_t kHour = 60 * kMinute;
inline constexpr std::int64_t kDay = 24 * kHour;
inline constexpr std::int64_t kMeanMonth = 2'629'746;  // over the 400 years of the Gregorian cycle
inline constexpr std::int64_t kMaxZone = 14 * kHour;

/// Which fields a datatype has.
struct Fields {
  bool year = false;
  bool month = false;
  bool day = false;
  bool time = false;
};

struct Moment {
  Rational local;                    // seconds since the year 0 began; a missing field has its least value
  std::optional<std::int64_t> zone;  // seconds ahead of UTC
};

Moment parse_moment(std::string_view spelling, Fields fields);
std::string spell_moment(const Moment& moment, Fields fields);

/// Months are counted from January of the year 0.
std::int64_t start_of_month(std::int64_t month);
std::int64_t month_at(std::int64_t second);

/// The two parts never differ in sign.
struct Duration {
  Rational months;
  Rational seconds;
};

Duration parse_duration(std::string_view spelling);
std::string spell_duration(const Duration& duration);

constexpr std::int64_t floor_divide(std::int64_t a, std::int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

}  // namespace carin
