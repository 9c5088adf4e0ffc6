#include "datatypes/datatype_map.hpp"

#include <array>
#include <deque>

#include "datatypes/numerals.hpp"
#include "datatypes/regex.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

class DatatypeMap {
 public:
  DatatypeMap() {
    add_numbers();
    add_strings();
    add_times();
    add(kXsd, "boolean", DatatypeFamily::Boolean, Space::Boolean);
    add(kXsd, "hexBinary", DatatypeFamily::Binary, Space::Hex);
    add(kXsd, "base64Binary", DatatypeFamily::Binary, Space::Base64);
    add(kXsd, "anyURI", DatatypeFamily::Uri, Space::Uri).strings = TextAutomaton::untagged();
    add(kRdf, "XMLLiteral", DatatypeFamily::Xml, Space::Opaque);
    add(kRdfs, "Literal", DatatypeFamily::Opaque, Space::Opaque);
  }

  [[nodiscard]] const Datatype& find(std::string_view name) const {
    const auto found = by_iri_.find(name);
    return found == by_iri_.end() ? unknown_ : *found->second;
  }
  [[nodiscard]] const Datatype& canonical(Space space) const { return *canonical_[index(space)]; }

 private:
  /// The first datatype to cover a space spells its canonical values.
  Datatype& add(std::string_view space, std::string_view local, DatatypeFamily family, Space first,
                std::optional<Space> last = std::nullopt) {
    Datatype& type = types_.emplace_back(Datatype{iri(space, local), family, first, last.value_or(first)});
    by_iri_.emplace(type.iri, &type);
    for (std::size_t n = index(type.first); n <= index(type.last); ++n) {
      if (canonical_[n] == nullptr) canonical_[n] = &type;
    }
    return type;
  }

  void add_integers(std::string_view local, std::string_view least, std::string_view most) {
    Interval& bounds = add(kXsd, local, DatatypeFamily::Real, Space::Integer).bounds;
    if (!least.empty()) bounds.low = Cut{parse_integer(least), false};
    if (!most.empty()) bounds.high = Cut{parse_integer(most), true};
  }

  void add_numbers() {
    add_integers("integer", "", "");
    add_integers("nonNegativeInteger", "0", "");
    add_integers("positiveInteger", "1", "");
    add_integers("nonPositiveInteger", "", "0");
    add_integers("negativeInteger", "", "-1");
    add_integers("long", "-9223372036854775808", "9223372036854775807");
    add_integers("int", "-2147483648", "2147483647");
    add_integers("short", "-32768", "32767");
    add_integers("byte", "-128", "127");
    add_integers("unsignedLong", "0", "18446744073709551615");
    add_integers("unsignedInt", "0", "4294967295");
    add_integers("unsignedShort", "0", "65535");
    add_integers("unsignedByte", "0", "255");
    add(kXsd, "decimal", DatatypeFamily::Real, Space::Integer, Space::Decimal);
    add(kOwl, "rational", DatatypeFamily::Real, Space::Integer, Space::Fraction);
    add(kOwl, "real", DatatypeFamily::Real, Space::Integer, Space::Irrational);
    add(kXsd, "float", DatatypeFamily::Float, Space::Float);
    add(kXsd, "double", DatatypeFamily::Double, Space::Double);
  }

  void add_strings() {
    const auto text = [&](std::string_view space, std::string_view local, const TextAutomaton& strings) -> Datatype& {
      Datatype& type = add(space, local, DatatypeFamily::Text, Space::Text);
      type.strings = strings;
      return type;
    };
    const auto matching = [](std::string_view pattern) {
      return combine(built_in_automaton(pattern), TextAutomaton::untagged(), SetOperation::Intersection);
    };
    text(kXsd, "string", TextAutomaton::untagged());
    text(kXsd, "normalizedString", matching(R"([^\t\n\r]*)"));
    text(kXsd, "token", matching(R"((\S+( \S+)*)?)"));
    text(kXsd, "language", matching("[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*"));
    text(kXsd, "Name", matching(R"(\i\c*)"));
    text(kXsd, "NMTOKEN", matching(R"(\c+)"));
    const TextAutomaton& names = text(kXsd, "NCName", matching(R"([\i-[:]][\c-[:]]*)")).strings;
    for (const char* local : {"ID", "IDREF", "ENTITY"}) text(kXsd, local, names).support = DatatypeSupport::Ordered;
    text(kRdf, "PlainLiteral", TextAutomaton::everything());
    text(kRdf, "langString", combine(TextAutomaton::everything(), TextAutomaton::untagged(), SetOperation::Difference));
  }

  void add_times() {
    const auto ordered = [&](std::string_view local, Space first, Space last) {
      const DatatypeFamily family = is_moment(first) ? DatatypeFamily::Moment : DatatypeFamily::Duration;
      add(kXsd, local, family, first, last).support = DatatypeSupport::Ordered;
    };
    add(kXsd, "dateTime", DatatypeFamily::Moment, Space::DateTime, zoned(Space::DateTime));
    add(kXsd, "dateTimeStamp", DatatypeFamily::Moment, zoned(Space::DateTime));
    ordered("time", Space::Time, zoned(Space::Time));
    ordered("date", Space::Date, zoned(Space::Date));
    ordered("gYearMonth", Space::YearMonth, zoned(Space::YearMonth));
    ordered("gYear", Space::Year, zoned(Space::Year));
    ordered("gMonthDay", Space::MonthDay, zoned(Space::MonthDay));
    ordered("gDay", Space::Day, zoned(Space::Day));
    ordered("gMonth", Space::Month, zoned(Space::Month));
    ordered("duration", Space::Seconds, Space::MonthsAndSeconds);
    ordered("dayTimeDuration", Space::Seconds, Space::Seconds);
    ordered("yearMonthDuration", Space::Months, Space::Months);  // and zero, which lies in Seconds
  }

  std::deque<Datatype> types_;
  Datatype unknown_{.support = DatatypeSupport::Opaque};
  boost::unordered_flat_map<std::string_view, const Datatype*, std::hash<std::string_view>> by_iri_;
  std::array<const Datatype*, index(Space::Uri) + 1> canonical_{};
};

const DatatypeMap& datatype_map() {
  static const DatatypeMap map;
  return map;
}

}  // namespace

Fields fields_of(Space moments) {
  switch (unzoned(moments)) {
    case Space::Time: return {.time = true};
    case Space::Date: return {.year = true, .month = true, .day = true};
    case Space::YearMonth: return {.year = true, .month = true};
    case Space::Year: return {.year = true};
    case Space::MonthDay: return {.month = true, .day = true};
    case Space::Day: return {.day = true};
    case Space::Month: return {.month = true};
    default: return {true, true, true, true};
  }
}

const Datatype& find_datatype(std::string_view datatype_iri) { return datatype_map().find(datatype_iri); }

const Datatype& canonical_datatype(Space space) { return datatype_map().canonical(space); }

DatatypeSupport datatype_support(std::string_view datatype_iri) { return find_datatype(datatype_iri).support; }

}  // namespace carin
