#include "datatypes/literals.hpp"

#include "datatypes/binary.hpp"
#include "datatypes/characters.hpp"
#include "datatypes/cursor.hpp"
#include "datatypes/data_value.hpp"
#include "datatypes/numerals.hpp"
#include "datatypes/xml_literal.hpp"
#include "syntax/errors.hpp"

namespace carin {
namespace {

Illegal misspelled(const Terms& terms, Term literal, std::string_view reason) {
  constexpr std::size_t kShown = 60;
  std::string_view rest = terms.name(literal);
  std::string message = "\"";
  while (!rest.empty() && message.size() < kShown) append_character(message, take_character(rest));
  message.append(rest.empty() ? "" : "...").append("\" is not a value of ");
  message.append(terms.name(terms.argument(literal, 1))).append(reason.empty() ? "" : ": ").append(reason);
  return {message, {literal}};
}

DataValue read_number(std::string_view spelling, const Datatype& type) {
  require(type.last != Space::Irrational, "that datatype has no literals");
  const Rational number = type.last == Space::Integer   ? parse_integer(spelling)
                          : type.last == Space::Decimal ? parse_decimal(spelling)
                                                        : parse_fraction(spelling);
  const auto& [low, high] = type.bounds;
  require((!low || low->is_below(number)) && (!high || !high->is_below(number)), "it is out of range");
  return {space_of(number), number};
}

DataValue read_boolean(std::string_view spelling) {
  const bool truth = spelling == "true" || spelling == "1";
  require(truth || spelling == "false" || spelling == "0");
  return {Space::Boolean, truth ? 1 : 0};
}

DataValue read_binary(std::string_view spelling, Space space) {
  DataValue value{.space = space, .octets = space == Space::Hex ? parse_hex(spelling) : parse_base64(spelling)};
  value.position = std::ssize(value.octets);
  return value;
}

DataValue read_duration(std::string_view spelling, const Datatype& type) {
  const auto [months, seconds] = parse_duration(spelling);
  if (type.last == Space::Seconds) require(spelling.find_first_of("YM") >= spelling.find('T'));
  if (type.first == Space::Months) require(spelling.find_first_of("DT") == std::string_view::npos);
  const Space space = months == 0 ? Space::Seconds : seconds == 0 ? Space::Months : Space::MonthsAndSeconds;
  return {space, months * kMeanMonth + seconds, months};
}

DataValue read_moment(std::string_view spelling, const Datatype& type) {
  const auto [local, zone] = parse_moment(spelling, fields_of(type.first));
  if (zone) return {zoned(type.first), local - *zone, *zone};
  require(!is_zoned(type.first), "it has no time zone");
  return {type.first, local};
}

DataValue read_string(std::string_view spelling, const Datatype& type) {
  DataValue value{.space = type.first, .text = spelling};
  if (type.strings == TextAutomaton::everything()) {  // rdf:PlainLiteral
    const std::size_t at = spelling.rfind('@');
    require(at != std::string_view::npos, "it has no '@'");
    value.text = spelling.substr(0, at);
    value.tag = spelling.substr(at + 1);
  }
  require(type.strings.accepts(value.text, value.tag));
  return value;
}

DataValue read(std::string_view spelling, Term datatype, const Datatype& type) {
  switch (type.family) {
    case DatatypeFamily::Real: return read_number(trimmed(spelling), type);
    case DatatypeFamily::Float: return {Space::Float, Ranks<float>::parse(trimmed(spelling))};
    case DatatypeFamily::Double: return {Space::Double, Ranks<double>::parse(trimmed(spelling))};
    case DatatypeFamily::Boolean: return read_boolean(trimmed(spelling));
    case DatatypeFamily::Binary: return read_binary(trimmed(spelling), type.first);
    case DatatypeFamily::Duration: return read_duration(trimmed(spelling), type);
    case DatatypeFamily::Moment: return read_moment(trimmed(spelling), type);
    case DatatypeFamily::Text:
    case DatatypeFamily::Uri: return read_string(spelling, type);
    default: return {.space = Space::Opaque, .position = index(datatype), .text = spelling};
  }
}

std::string spelling_of(const DataValue& value) {
  const auto& [space, position, detail, text, tag, octets] = value;
  if (is_moment(space)) {
    const auto zone = is_zoned(space) ? std::optional(detail.to_int64()) : std::nullopt;
    return spell_moment({position + detail, zone}, fields_of(space));
  }
  switch (space) {
    case Space::Float: return Ranks<float>::spelling(position.to_int64());
    case Space::Double: return Ranks<double>::spelling(position.to_int64());
    case Space::Boolean: return position == 0 ? "false" : "true";
    case Space::Hex: return spell_hex(octets);
    case Space::Base64: return spell_base64(octets);
    case Space::Seconds:
    case Space::Months:
    case Space::MonthsAndSeconds: return spell_duration({detail, position - detail * kMeanMonth});
    case Space::Uri: return std::string(text);
    default: return position.spelling();
  }
}

bool is_canonical_integer(std::string_view spelling) {
  if (spelling == "0") return true;
  if (spelling.starts_with('-')) spelling.remove_prefix(1);
  return !spelling.empty() && spelling.size() <= kMaxDigits && spelling.front() != '0' &&
         std::ranges::all_of(spelling, is_digit);
}

}  // namespace

Space space_of(const Rational& number) {
  if (number.is_integer()) return Space::Integer;
  return number.is_decimal() ? Space::Decimal : Space::Fraction;
}

DataValue value_of(const Terms& terms, Term literal) {
  if (!is_value(terms.kind(literal))) throw Illegal("a data value is expected", {literal});
  const std::string_view spelling = terms.name(literal);
  const Term second = terms.argument(literal, 1);
  if (terms.kind(literal) == Kind::TaggedLiteral) {
    return {.space = Space::Text, .text = spelling, .tag = terms.name(second)};
  }
  // Published files type text as rdfs:Literal, which has no spellings of its own.
  if (second == kString || second == kAnyValue) return {.space = Space::Text, .text = spelling};
  try {
    return read(spelling, second, find_datatype(terms.name(second)));
  } catch (const Misspelled& error) {
    throw misspelled(terms, literal, error.what());
  }
}

Term literal_of(Terms& terms, const DataValue& value) {
  if (value.space == Space::Opaque) return terms.literal(value.text, static_cast<Term>(value.position.to_int64()));
  if (value.space != Space::Text) {
    return terms.literal(spelling_of(value), terms.entity(Kind::Datatype, canonical_datatype(value.space).iri));
  }
  if (value.tag.empty()) return terms.literal(value.text, kString);
  return terms.make(Kind::TaggedLiteral, {terms.text(value.text), terms.text(lower_case(value.tag))});
}

Term canonical_value(Terms& terms, Term literal) {
  if (terms.kind(literal) == Kind::Literal) {
    const Term datatype = terms.argument(literal, 1);
    if (datatype == kString) return literal;
    const std::string_view name = terms.name(datatype);
    if (name == canonical_datatype(Space::Integer).iri && is_canonical_integer(terms.name(literal))) return literal;
    try {
      if (name.ends_with("XMLLiteral") && find_datatype(name).family == DatatypeFamily::Xml) {
        return terms.literal(canonical_xml(terms.name(literal)), datatype);
      }
    } catch (const Misspelled& error) {
      throw misspelled(terms, literal, error.what());
    }
  }
  const Term canonical = literal_of(terms, value_of(terms, literal));
  // It may have more digits, and is read again later: the end of a year is spelled as the start of the next.
  if (canonical != literal) static_cast<void>(value_of(terms, canonical));
  return canonical;
}

}  // namespace carin
