#include "datatypes/calendar.hpp"

#include <array>
#include <cstdlib>

#include "datatypes/cursor.hpp"
#include "datatypes/numerals.hpp"

namespace carin {
namespace {

constexpr std::size_t kMaxYearDigits = 11;  // so that seconds fit in 64 bits

std::int64_t two_digits(Cursor& in, std::int64_t least, std::int64_t most) {
  const std::string_view digits = in.digits();
  require(digits.size() == 2);
  const std::int64_t number = decimal_of(digits).to_int64();
  require(number >= least && number <= most, "a field is out of range");
  return number;
}

std::int64_t scan_year(Cursor& in) {
  const bool negative = in.accept("-");
  const std::string_view digits = in.digits();
  require(digits.size() == 4 || (digits.size() > 4 && digits.front() != '0'));
  require(digits.size() <= kMaxYearDigits, "the year has too many digits");
  return decimal_of(digits).to_int64() * (negative ? -1 : 1);
}

Rational scan_time(Cursor& in) {
  std::int64_t seconds = two_digits(in, 0, 24) * kHour;
  in.expect(":");
  seconds += two_digits(in, 0, 59) * kMinute;
  in.expect(":");
  Rational time = seconds + two_digits(in, 0, 59);
  if (in.accept(".")) {
    const std::string_view fraction = in.digits();
    require(!fraction.empty());
    time = time + decimal_of("", fraction);
  }
  require(time <= kDay, "a field is out of range");
  return time;
}

std::optional<std::int64_t> scan_zone(Cursor& in) {
  if (in.accept("Z")) return 0;
  if (!in.rest.starts_with('+') && !in.rest.starts_with('-')) return std::nullopt;
  const bool negative = in.negative();
  std::int64_t zone = two_digits(in, 0, 14) * kHour;
  in.expect(":");
  zone += two_digits(in, 0, 59) * kMinute;
  require(zone <= kMaxZone, "the time zone is out of range");
  return negative ? -zone : zone;
}

std::string_view before_month(Fields fields) { return fields.year ? "-" : "--"; }
std::string_view before_day(Fields fields) { return fields.month ? "-" : "---"; }

void append_padded(std::string& out, std::int64_t number, std::size_t width = 2) {
  const std::string digits = std::to_string(std::abs(number));
  if (number < 0) out += '-';
  out.append(width - std::min(width, digits.size()), '0').append(digits);
}

/// A number followed by the designator, as in "12M", or nothing.
std::optional<Rational> scan_component(Cursor& in, std::string_view designator) {
  Cursor ahead = in;
  const std::string_view whole = ahead.digits();
  const std::string_view fraction = designator == "S" && ahead.accept(".") ? ahead.digits() : "";
  if ((whole.empty() && fraction.empty()) || !ahead.accept(designator)) return std::nullopt;
  in = ahead;
  return decimal_of(whole, fraction);
}

/// Moves the whole units from `amount` to the spelling.
void append_component(std::string& out, Rational& amount, std::int64_t unit, char designator) {
  const Rational units = (amount / unit).floor();
  if (units != 0) out.append(units.spelling()).push_back(designator);
  amount = amount - units * unit;
}

}  // namespace

std::int64_t start_of_month(std::int64_t month) {
  static constexpr std::array kDaysBefore{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};
  const std::int64_t year = floor_divide(month, 12);
  month -= year * 12;
  const std::int64_t last = month < 2 ? year - 1 : year;  // the last year whose February is over
  const std::int64_t leap_days = floor_divide(last, 4) - floor_divide(last, 100) + floor_divide(last, 400) + 1;
  return (year * 365 + kDaysBefore[month] + leap_days) * kDay;
}

std::int64_t month_at(std::int64_t second) {
  std::int64_t month = floor_divide(second, kMeanMonth) + 1;
  while (start_of_month(month) > second) --month;
  return month;
}

Moment parse_moment(std::string_view spelling, Fields fields) {
  Cursor in{spelling};
  std::int64_t month = fields.year ? scan_year(in) * 12 : 0;
  if (fields.month) {
    in.expect(before_month(fields));
    month += two_digits(in, 1, 12) - 1;
  }
  std::int64_t day = start_of_month(month);
  if (fields.day) {
    in.expect(before_day(fields));
    day += (two_digits(in, 1, (start_of_month(month + 1) - day) / kDay) - 1) * kDay;
  }
  Rational time;
  if (fields.time) {
    if (fields.day) in.expect("T");
    time = scan_time(in);
    if (!fields.day && time == kDay) time = 0;
  }
  Moment moment{time + day, scan_zone(in)};
  in.expect_end();
  return moment;
}

std::string spell_moment(const Moment& moment, Fields fields) {
  const std::int64_t second = moment.local.to_int64();
  const std::int64_t month = month_at(second);
  const std::int64_t year = floor_divide(month, 12);
  const std::int64_t in_month = second - start_of_month(month);
  std::string out;
  if (fields.year) append_padded(out, year, 4);
  if (fields.month) append_padded(out.append(before_month(fields)), month - year * 12 + 1);
  if (fields.day) append_padded(out.append(before_day(fields)), in_month / kDay + 1);
  if (fields.time) {
    append_padded(out.append(fields.day ? "T" : ""), in_month % kDay / kHour);
    append_padded(out.append(":"), in_month % kHour / kMinute);
    append_padded(out.append(":"), in_month % kMinute);
    out.append((moment.local - second).spelling(), 1);  // "0" or "0.25", without the zero
  }
  if (!moment.zone) return out;
  if (*moment.zone == 0) return out + 'Z';
  append_padded(out.append(*moment.zone < 0 ? "-" : "+"), std::abs(*moment.zone) / kHour);
  append_padded(out.append(":"), std::abs(*moment.zone) % kHour / kMinute);
  return out;
}

Duration parse_duration(std::string_view spelling) {
  Cursor in{spelling};
  const std::int64_t sign = in.accept("-") ? -1 : 1;
  const auto add = [&](Rational& sum, std::string_view designator, std::int64_t unit) {
    if (const auto amount = scan_component(in, designator)) sum = sum + *amount * (unit * sign);
  };
  in.expect("P");
  require(!in.rest.empty() && !in.rest.ends_with('T'));
  Duration duration;
  add(duration.months, "Y", 12);
  add(duration.months, "M", 1);
  add(duration.seconds, "D", kDay);
  if (in.accept("T")) {
    add(duration.seconds, "H", kHour);
    add(duration.seconds, "M", kMinute);
    add(duration.seconds, "S", 1);
  }
  in.expect_end();
  return duration;
}

std::string spell_duration(const Duration& duration) {
  auto [months, seconds] = duration;
  if (months < 0 || seconds < 0) return spell_duration({-months, -seconds}).insert(0, 1, '-');
  if (months == 0 && seconds == 0) return "PT0S";
  std::string out = "P";
  append_component(out, months, 12, 'Y');
  append_component(out, months, 1, 'M');
  append_component(out, seconds, kDay, 'D');
  if (seconds != 0) out += 'T';
  append_component(out, seconds, kHour, 'H');
  append_component(out, seconds, kMinute, 'M');
  if (seconds != 0) out.append(seconds.spelling()).push_back('S');
  return out;
}

}  // namespace carin
