// The engine's calendar, for SWRL's built-ins. A time is moment(Seconds, Zone) or duration(Months, Seconds), as in
// datatypes/calendar.hpp, where a missing zone is `none`. None of it takes a knowledge base.

#include <stdexcept>

#include "predicates.hpp"

namespace carin::pl {
namespace {

constexpr std::int64_t kFarthestMonth = 1'200'000'000'000;  // its year has more digits than any literal's

term_t decimal_term(const Rational& number) {
  std::string text = number.spelling();
  if (const std::size_t point = text.find('.'); point != std::string::npos) {
    const std::size_t places = text.size() - point - 1;
    text.erase(point, 1).append("r1").append(places, '0');
  }
  const term_t term = variable();
  check(PL_put_term_from_chars(term, CVT_EXCEPTION, text.size(), text.c_str()));
  return term;
}

Rational rational_of(term_t number) {
  if (PL_is_rational(number) == 0) type_error("rational", number);
  const std::string whole = text_of(number);
  const std::string_view text = std::string_view(whole).substr(whole.starts_with('-') ? 1 : 0);
  const std::size_t bar = text.find('r');
  const Rational size = Rational::from_digits(text.substr(0, bar)) /
                        Rational::from_digits(bar == std::string_view::npos ? "1" : text.substr(bar + 1));
  return whole.starts_with('-') ? -size : size;
}

/// The number, which counts so many units to a month.
Rational on_calendar(term_t number, std::int64_t per_month) {
  Rational value = rational_of(number);
  if (value > kFarthestMonth * per_month || value < -kFarthestMonth * per_month)
    raise(compound("representation_error", {atom("year")}));
  return value;
}

/// spelled_time(+DatatypeIRI, +Spelling, -Time) fails if that is no time.
foreign_t spelled_time(term_t arguments, int /*arity*/, control_t /*control*/) {
  return guarded([&] {
    const Datatype& type = find_datatype(text_of(arguments));
    try {
      if (type.family == DatatypeFamily::Duration) {
        const auto [months, seconds] = parse_duration(text_of(arguments + 1));
        return unify(arguments + 2, compound("duration", {decimal_term(months), decimal_term(seconds)}));
      }
      if (type.family != DatatypeFamily::Moment) return false;
      const auto [local, zone] = parse_moment(text_of(arguments + 1), fields_of(type.first));
      return unify(arguments + 2, compound("moment", {decimal_term(local), zone ? integer(*zone) : atom("none")}));
    } catch (const std::runtime_error&) {  // Misspelled
      return false;
    }
  });
}

/// time_spelling(+DatatypeIRI, +Time, -Spelling)
foreign_t time_spelling(term_t arguments, int /*arity*/, control_t /*control*/) {
  return guarded([&] {
    const Datatype& type = find_datatype(text_of(arguments));
    const term_t first = argument(arguments + 1, 1);
    const term_t second = argument(arguments + 1, 2);
    if (type.family != DatatypeFamily::Moment)
      return unify(arguments + 2, string(spell_duration({rational_of(first), rational_of(second)})));
    const auto zone = is_atom(second) ? std::nullopt : std::optional(rational_of(second).to_int64());
    return unify(arguments + 2, string(spell_moment({on_calendar(first, kMeanMonth), zone}, fields_of(type.first))));
  });
}

/// start_of_month(+Month, -Second)
foreign_t month_start(term_t arguments, int /*arity*/, control_t /*control*/) {
  return guarded([&] { return unify(arguments + 1, integer(start_of_month(on_calendar(arguments, 1).to_int64()))); });
}

/// month_at(+Second, -Month)
foreign_t month_of(term_t arguments, int /*arity*/, control_t /*control*/) {
  return guarded(
      [&] { return unify(arguments + 1, integer(month_at(on_calendar(arguments, kMeanMonth).to_int64()))); });
}

}  // namespace

void define_calendar() {
  define("spelled_time", 3, spelled_time);
  define("time_spelling", 3, time_spelling);
  define("start_of_month", 2, month_start);
  define("month_at", 2, month_of);
}

}  // namespace carin::pl
