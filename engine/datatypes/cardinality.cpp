#include "datatypes/cardinality.hpp"

#include <limits>

#include "datatypes/numerals.hpp"

namespace carin {
namespace {

using Visit = std::function<void(const DataValue&)>;

Rational first_integer_above(const Cut& cut) { return cut.is_below(cut.at.floor()) ? cut.at : cut.at.floor() + 1; }

template <class Function>
Interval transformed(Interval interval, const Function& increasing) {
  if (interval.low) interval.low->at = increasing(interval.low->at);
  if (interval.high) interval.high->at = increasing(interval.high->at);
  return interval;
}

std::optional<Rational> only_point(const Interval& interval) {
  if (interval.low && interval.high && interval.low->at == interval.high->at) return interval.low->at;
  return std::nullopt;
}

/// The local times of a space of moments. Those without a year lie in the leap year 0.
Interval local_times(Fields fields) {
  if (fields.year) return {};
  return {Cut{0}, Cut{fields.time ? kDay : start_of_month(fields.month ? 12 : 1)}};
}

/// Counts runs of values without looking at them, unless there is a visitor.
class Cardinalities {
 public:
  Cardinalities(std::int64_t cap, const Visit* visit) : room_(cap), visit_(visit) {}

  /// How far the count stays below the cap.
  std::int64_t take(const Region& region) {
    for (std::size_t n = 0; n < region.lines.size() && room_ > 0; ++n) {
      region.lines[n].for_each([&](const Interval& interval, bool) { add_line(static_cast<Space>(n), interval); });
    }
    for (const Space space : {Space::Text, Space::Uri}) {
      region.strings[string_index(space)].for_each(
          [&](const Interval& lengths, const TextAutomaton& automaton) { add_strings(space, lengths, automaton); });
    }
    return room_;
  }

 private:
  void add_infinitely_many() { room_ = 0; }

  /// One value for each integer in the interval.
  template <class Make>
  void add_run(const Interval& interval, const Make& value_at) {
    if (room_ == 0 || interval.empty()) return;
    if (!interval.low || !interval.high) return add_infinitely_many();
    const Rational first = first_integer_above(*interval.low);
    const std::int64_t size = std::min(room_, (first_integer_above(*interval.high) - first).to_int64());
    room_ -= size;
    if (visit_ == nullptr) return;
    for (std::int64_t n = 0; n < size; ++n) (*visit_)(value_at(first + n));
  }

  void add_one(const DataValue& value) {
    add_run(Interval::closed(0, 0), [&](const Rational&) { return value; });
  }

  void add_line(Space space, const Interval& interval) {
    if (room_ == 0) return;
    const auto ranked = [&](const Interval& ranks) {
      add_run(interval & ranks, [&](const Rational& rank) { return DataValue{space, rank}; });
    };
    const auto floats = [&](std::int64_t infinity) { ranked(Interval::closed(-1 - infinity, infinity + 1)); };
    switch (space) {
      case Space::Integer: return ranked({});
      case Space::Float: return floats(Ranks<float>::infinity());
      case Space::Double: return floats(Ranks<double>::infinity());
      case Space::Boolean: return ranked(Interval::closed(0, 1));
      case Space::Hex:
      case Space::Base64: return add_binary(space, interval);
      case Space::Months: return add_months(interval);
      case Space::Opaque: return add_infinitely_many();
      default: return is_moment(space) ? add_moments(space, interval) : add_dense(space, interval);
    }
  }

  void add_dense(Space space, const Interval& interval) {
    if (space == Space::MonthsAndSeconds && (interval & Interval{Cut{kMeanMonth, true}, {}}).empty() &&
        (interval & Interval{{}, Cut{-kMeanMonth}}).empty()) {
      return;
    }
    const auto point = only_point(interval);
    if (!point) return add_infinitely_many();
    if (space == Space::MonthsAndSeconds) {
      const Rational most = *point / kMeanMonth;
      const Interval months = most > 0 ? Interval{Cut{1}, Cut{most}} : Interval{Cut{most, true}, Cut{0}};
      add_run(months, [&](const Rational& n) { return DataValue{space, *point, n}; });
    } else if (space == Space::Seconds || space == space_of(*point)) {
      add_one({space, *point});
    }
  }

  void add_months(const Interval& seconds) {
    const Interval months = transformed(seconds, [](const Rational& at) { return at / kMeanMonth; });
    for (const Interval& half : {Interval{{}, Cut{0}}, Interval{Cut{1}, {}}}) {
      add_run(months & half, [](const Rational& n) { return DataValue{Space::Months, n * kMeanMonth, n}; });
    }
  }

  void add_binary(Space space, const Interval& lengths) {
    constexpr std::int64_t kBeyondEveryCap = 8;  // octets
    const Rational shortest = lengths.low ? first_integer_above(*lengths.low) : 0;
    for (Rational length = shortest; room_ > 0 && !(lengths.high && lengths.high->is_below(length));
         length = length + 1) {
      const std::int64_t size = length.to_int64();
      if (size >= kBeyondEveryCap) return add_infinitely_many();
      add_run({Cut{0}, Cut{std::int64_t{1} << (8 * size)}}, [&](const Rational& number) {
        DataValue value{space, length};
        for (std::int64_t n = size - 1; n >= 0; --n) value.octets += static_cast<char>(number.to_int64() >> (8 * n));
        return value;
      });
    }
  }

  /// One instant is a different value in each time zone.
  void add_moments(Space space, const Interval& instants) {
    const Interval possible = local_times(fields_of(space));
    const std::int64_t widest = is_zoned(space) ? kMaxZone : 0;
    for (std::int64_t zone = -widest; zone <= widest && room_ > 0; zone += kMinute) {
      const Interval local = transformed(instants, [&](const Rational& at) { return at + zone; }) & possible;
      if (!local.empty()) add_local_moments(space, local, zone);
    }
  }

  void add_local_moments(Space space, const Interval& local, std::int64_t zone) {
    const Fields fields = fields_of(space);
    const auto moment = [&](const Rational& time) { return DataValue{space, time - zone, zone}; };
    if (fields.time) {
      const auto point = only_point(local);
      return point ? add_one(moment(*point)) : add_infinitely_many();
    }
    // The values are the starts of days, months or years. A time within a period stands for its middle.
    const std::int64_t months = fields.month ? 1 : 12;
    const auto start = [&](std::int64_t period) {
      return fields.day ? period * kDay : start_of_month(period * months);
    };
    const Interval periods = transformed(local, [&](const Rational& time) {
      const std::int64_t second = time.to_int64();
      const std::int64_t period = fields.day ? floor_divide(second, kDay) : floor_divide(month_at(second), months);
      return start(period) == time ? Rational(period) : period + kHalf;
    });
    add_run(periods, [&](const Rational& period) { return moment(start(period.to_int64())); });
  }

  void add_strings(Space space, const Interval& lengths, const TextAutomaton& automaton) {
    if (room_ == 0) return;
    const std::int64_t shortest = lengths.low ? first_integer_above(*lengths.low).to_int64() : 0;
    const std::int64_t longest =
        lengths.high ? first_integer_above(*lengths.high).to_int64() - 1 : std::numeric_limits<std::int64_t>::max();
    if (visit_ == nullptr) {
      room_ -= static_cast<std::int64_t>(automaton.count(shortest, longest, room_));
    } else {
      automaton.for_each(shortest, longest, [&](std::string_view text) { (*visit_)({.space = space, .text = text}); });
    }
  }

  static inline const Rational kHalf = Rational(1) / 2;
  std::int64_t room_;
  const Visit* visit_;
};

}  // namespace

std::int64_t count_values(const Region& region, std::int64_t cap) {
  return cap - Cardinalities(cap, nullptr).take(region);
}

void for_each_value(const Region& region, const Visit& visit) {
  Cardinalities(std::numeric_limits<std::int64_t>::max(), &visit).take(region);
}

}  // namespace carin
