#include "datatypes/examples.hpp"

#include "datatypes/cardinality.hpp"

namespace carin {
namespace {

/// Leaves the census, which has no other way to stop.
struct Enough {};

using Visit = std::function<void(const DataValue&)>;

void visit_line(Space space, const Interval& interval, const Visit& visit) {
  Region part;
  part.lines[index(space)] = {interval, true};
  for_each_value(part, visit);
}

/// A bounded part of the interval, near zero if it can be, with room for `wanted` of the space's values.
Interval window(Space space, Interval interval, std::int64_t wanted) {
  const Rational width = Rational(wanted + 1) * (is_moment(space) || space == Space::Months ? 366 * kDay : 1);
  if (!interval.low) interval.low = Cut{interval.high && interval.high->at < width ? interval.high->at - width : 0};
  return interval & Interval{{}, Cut{interval.low->at + width}};
}

void offer_line(Space space, const Interval& interval, std::int64_t wanted, const Visit& visit) {
  const Interval part = window(space, interval, wanted);
  if (!part.low || !part.high) return;
  const Rational low = part.low->at;
  if (space == Space::Opaque || space == Space::Hex || space == Space::Base64) {
    // The census does not list these where they are many.
    for (const Rational& position : {low.floor(), low.floor() + 1}) {
      if ((part & Interval::closed(position, position)).empty()) continue;
      for (std::int64_t n = 0; n < wanted && (space == Space::Opaque || position >= 8); ++n) {
        const std::string digits = std::to_string(n);
        DataValue value{.space = space, .position = position, .text = digits, .octets = digits};
        if (space != Space::Opaque) value.octets.resize(static_cast<std::size_t>(position.to_int64()));
        visit(value);
      }
    }
  }
  visit_line(space, part, visit);
  // A dense line has values at decimal points, or at others.
  Rational step = 1;
  while (step * (wanted + 2) > part.high->at - low && part.high->at > low) step = step / 10;
  for (const Rational& offset : {Rational(0), step / 2, step / 3}) {
    for (std::int64_t n = 1; n <= wanted; ++n) {
      const Rational point = ((low / step).floor() + n) * step + offset;
      if (const Interval at = part & Interval::closed(point, point); !at.empty()) visit_line(space, at, visit);
    }
  }
}

void offer_strings(Space space, const Interval& lengths, const TextAutomaton& automaton, const Visit& visit) {
  constexpr std::int64_t kMostLengths = 4096;
  const std::int64_t shortest = lengths.low ? lengths.low->at.to_int64() : 0;
  for (std::int64_t length = shortest; length - shortest < kMostLengths; ++length) {
    if ((lengths & Interval::closed(length, length)).empty()) continue;
    // The automaton's own order starts with the control characters.
    for (char letter = 'a'; letter <= 'z' && length <= kMostLengths; ++letter) {
      const std::string text(static_cast<std::size_t>(length), letter);
      visit({.space = space, .text = text});
    }
    automaton.for_each(length, length, [&](std::string_view text) { visit({.space = space, .text = text}); });
  }
}

}  // namespace

void offer_values(const Region& region, std::int64_t wanted, const std::function<bool(const DataValue&)>& take) {
  const Visit visit = [&](const DataValue& value) {
    if (region.contains(value) && take(value)) throw Enough();
  };
  try {
    for (std::int64_t n = 0; n < wanted; ++n) visit({Space::Integer, n});
    for (std::size_t n = 0; n < region.lines.size(); ++n) {
      region.lines[n].for_each(
          [&](const Interval& interval, bool) { offer_line(static_cast<Space>(n), interval, wanted, visit); });
    }
    for (std::int64_t n = 1; n <= wanted; ++n) {
      const std::string text = "text" + std::to_string(n);
      for (const Space space : {Space::Text, Space::Uri}) visit({.space = space, .text = text});
    }
    for (const Space space : {Space::Text, Space::Uri}) {
      region.strings[string_index(space)].for_each([&](const Interval& lengths, const TextAutomaton& automaton) {
        offer_strings(space, lengths, automaton, visit);
      });
    }
  } catch (const Enough&) {
    return;
  }
}

}  // namespace carin
