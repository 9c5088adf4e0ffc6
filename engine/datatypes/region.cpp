#include "datatypes/region.hpp"

#include "datatypes/cursor.hpp"
#include "datatypes/numerals.hpp"
#include "datatypes/regex.hpp"
#include "syntax/errors.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

Region on_lines(Space first, Space last, const Interval& interval) {
  Region region;
  for (std::size_t n = index(first); n <= index(last); ++n) region.lines[n] = {interval, true};
  return region;
}

Region of_strings(Space space, const Interval& lengths, const TextAutomaton& automaton) {
  Region region;
  region.strings[string_index(space)] = {lengths, automaton};
  return region;
}

Region bound_reals(Bound bound, const DataValue& limit, std::string_view spelling) {
  require(limit.space <= Space::Double, "its value must be a number");
  const auto reals = [](const Interval& interval) { return on_lines(Space::Integer, Space::Irrational, interval); };
  if (limit.space < Space::Float) return reals(bound.at(limit.position));
  if (bound.admits_no_real(spelling)) return {};
  return reals(spelling.ends_with("INF") ? Interval{} : bound.at(parse_scientific(spelling)));
}

template <class Float>
Region bound_floats(Space space, Bound bound, const DataValue& limit, std::string_view spelling) {
  require(limit.space <= Space::Double, "its value must be a number");
  std::int64_t rank = nearest_rank(space, limit, spelling);
  const std::int64_t infinity = Ranks<Float>::infinity();
  if (rank > infinity) return {};                                               // NaN is comparable with nothing
  if (rank == 0 || rank == -1) rank = bound.lower == bound.inclusive ? -1 : 0;  // the two zeros compare equal
  return on_lines(space, space, bound.at(rank) & Interval::closed(-1 - infinity, infinity));
}

/// A moment without a time zone is before or after one that has a zone only if it is so in every zone.
Region bound_moments(Space space, Bound bound, const DataValue& limit) {
  require(is_moment(limit.space) && unzoned(limit.space) == unzoned(space), "its value must be of that datatype");
  const Space other = is_zoned(limit.space) ? unzoned(space) : zoned(space);
  Region region = on_lines(limit.space, limit.space, bound.at(limit.position));
  const Rational certain = limit.position + (bound.lower ? kMaxZone : -kMaxZone);
  region.lines[index(other)] = {Bound{bound.lower, false}.at(certain), true};
  return region;
}

Region bound_order(const Datatype& type, Bound bound, const DataValue& limit, std::string_view spelling) {
  switch (type.family) {
    case DatatypeFamily::Real: return bound_reals(bound, limit, spelling);
    case DatatypeFamily::Float: return bound_floats<float>(Space::Float, bound, limit, spelling);
    case DatatypeFamily::Double: return bound_floats<double>(Space::Double, bound, limit, spelling);
    case DatatypeFamily::Moment: return bound_moments(type.first, bound, limit);
    case DatatypeFamily::Duration:
      require(limit.space >= Space::Seconds && limit.space <= Space::MonthsAndSeconds, "its value must be a duration");
      return on_lines(Space::Seconds, Space::MonthsAndSeconds, bound.at(limit.position));
    default: throw Misspelled("the datatype has no order");
  }
}

Region bound_length(const Datatype& type, std::string_view name, const DataValue& length) {
  require(type.family == DatatypeFamily::Binary || type.first >= Space::Text, "the datatype has no lengths");
  require(length.space == Space::Integer && length.position >= 0, "its value must be a non-negative integer");
  require(length.position < std::int64_t{1} << 62, "the length is too large");
  Interval lengths = Interval::closed(length.position, length.position);
  if (name == "minLength") lengths.high.reset();
  if (name == "maxLength") lengths.low.reset();
  if (type.family == DatatypeFamily::Binary) return on_lines(type.first, type.last, lengths);
  return of_strings(type.first, lengths, TextAutomaton::everything());
}

Region facet_region(const Datatype& type, std::string_view facet, const DataValue& value, std::string_view spelling,
                    Monitor& monitor) {
  const std::string_view name = facet.starts_with(kXsd) ? facet.substr(kXsd.size()) : "";
  if (const auto bound = Bound::of_facet(facet)) return bound_order(type, *bound, value, spelling);
  if (name == "length" || name == "minLength" || name == "maxLength") return bound_length(type, name, value);
  require(name == "pattern" || facet == iri(kRdf, "langRange"), "OWL 2 has no such facet");
  require(type.first >= Space::Text, "the datatype is no kind of string");
  require(value.space == Space::Text, "its value must be a string");
  const TextAutomaton matching =
      name == "pattern" ? pattern_automaton(value.text, monitor) : language_range_automaton(value.text, monitor);
  return of_strings(type.first, {}, matching);
}

}  // namespace

std::optional<Bound> Bound::of_facet(std::string_view facet_iri) {
  const std::string_view name = facet_iri.starts_with(kXsd) ? facet_iri.substr(kXsd.size()) : "";
  if (name == "minInclusive") return Bound{true, true};
  if (name == "minExclusive") return Bound{true, false};
  if (name == "maxInclusive") return Bound{false, true};
  if (name == "maxExclusive") return Bound{false, false};
  return std::nullopt;
}

std::int64_t nearest_rank(Space floats, const DataValue& number, std::string_view spelling) {
  const bool is_single = floats == Space::Float;
  if (number.space != Space::Fraction)
    return is_single ? Ranks<float>::parse(spelling) : Ranks<double>::parse(spelling);
  const double near = number.position.to_double();
  return is_single ? Ranks<float>::of(static_cast<float>(near)) : Ranks<double>::of(near);
}

const Region& Region::everything() {
  static const Region region = [] {
    Region all;
    all.lines.fill({{}, true});
    all.strings = {Steps<TextAutomaton>({}, TextAutomaton::everything()),
                   Steps<TextAutomaton>({}, TextAutomaton::untagged())};
    return all;
  }();
  return region;
}

Region Region::of_datatype(const Terms& terms, Term datatype) {
  if (datatype == kAnyValue) return everything();
  const Datatype& type = find_datatype(terms.name(datatype));
  if (type.first >= Space::Text) return of_strings(type.first, {}, type.strings);
  const Rational handle = index(datatype);
  Region region =
      on_lines(type.first, type.last, type.first == Space::Opaque ? Interval::closed(handle, handle) : type.bounds);
  if (type.first == Space::Months) region.lines[index(Space::Seconds)] = {Interval::closed(0, 0), true};
  return region;
}

Region Region::of_facet(Terms& terms, const Datatype& type, Term facet, Monitor& monitor) {
  const Term value = canonical_value(terms, terms.argument(facet, 1));
  try {
    return facet_region(type, terms.name(facet), value_of(terms, value), terms.name(value), monitor);
  } catch (const Misspelled& error) {
    std::string message = "the facet ";
    message.append(terms.name(facet)).append(" cannot restrict ");
    message.append(type.iri.empty() ? "an unknown datatype" : type.iri).append(": ").append(error.what());
    throw Illegal(message, {facet});
  }
}

bool Region::contains(const DataValue& value) const {
  if (value.space < Space::Text) return lines[index(value.space)].at(value.position);
  const Steps<TextAutomaton>& by_length = strings[string_index(value.space)];
  const auto length = static_cast<std::int64_t>(by_length.is_constant() ? 0 : count_characters(value.text));
  return by_length.at(length).accepts(value.text, value.tag);
}

Region combine(const Region& a, const Region& b, SetOperation operation) {
  Region region;
  for (std::size_t n = 0; n < a.lines.size(); ++n) region.lines[n] = combine(a.lines[n], b.lines[n], operation);
  for (std::size_t n = 0; n < a.strings.size(); ++n) region.strings[n] = combine(a.strings[n], b.strings[n], operation);
  return region;
}

}  // namespace carin
