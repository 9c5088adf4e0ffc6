#include "values.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace carin::pl {
namespace {

bool is_named(std::string_view name, std::string_view space, std::string_view local) {
  return name.size() == space.size() + local.size() && name.ends_with(local) && name.starts_with(space);
}

bool is_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_integer(std::string_view text) { return is_digits(text.substr(text.starts_with('-') ? 1 : 0)); }

template <class Number>
std::optional<Number> parse(std::string_view text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

std::optional<term_t> exact_number(std::string_view numerator, std::string_view denominator) {
  if (!is_integer(numerator) || !is_digits(denominator)) return std::nullopt;
  if (denominator.find_first_not_of('0') == std::string_view::npos) return std::nullopt;
  if (const auto small = parse<std::int64_t>(numerator); small && denominator == "1") return integer(*small);
  const std::string text = std::string(numerator).append("r").append(denominator);
  const term_t number = variable();
  check(PL_put_term_from_chars(number, CVT_EXCEPTION, text.size(), text.c_str()));
  return number;
}

template <class Float = double>
std::optional<term_t> float_number(std::string_view spelling) {
  const auto value = parse<Float>(spelling);
  if (!value) return std::nullopt;
  const term_t number = variable();
  check(PL_put_float(number, *value));
  return number;
}

std::string float_spelling(term_t number, std::chars_format format) {
  double value = 0;
  check(PL_get_float(number, &value));
  if (std::isnan(value)) return "NaN";
  if (std::isinf(value)) return value > 0 ? "INF" : "-INF";
  std::array<char, 400> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value, format).ptr};
}

}  // namespace

std::string spelling_of(term_t value, std::string_view datatype) {
  if (PL_is_float(value) != 0) {
    return float_spelling(value,
                          is_named(datatype, kXsd, "decimal") ? std::chars_format::fixed : std::chars_format::general);
  }
  std::string spelling = text_of(value);
  if (PL_is_rational(value) != 0) std::ranges::replace(spelling, 'r', '/');
  return spelling;
}

Term number_literal(Terms& terms, term_t number) {
  const std::string datatype = PL_is_integer(number) != 0 ? iri(kXsd, "integer")
                               : PL_is_float(number) != 0 ? iri(kXsd, "double")
                                                          : iri(kOwl, "rational");
  return terms.literal(spelling_of(number, datatype), terms.entity(Kind::Datatype, datatype));
}

std::optional<term_t> number_of(const Terms& terms, Term literal, bool any_type) {
  const std::string_view datatype = terms.name(terms.argument(literal, 1));
  std::string_view spelling = terms.name(literal);
  if (spelling.starts_with('+')) spelling.remove_prefix(1);
  if (is_named(datatype, kXsd, "integer")) return exact_number(spelling, "1");
  if (is_named(datatype, kXsd, "double") || (any_type && is_named(datatype, kXsd, "float"))) {
    return float_number(spelling);
  }
  if (const std::size_t slash = spelling.find('/'); slash != std::string_view::npos) {
    if (!is_named(datatype, kOwl, "rational")) return std::nullopt;
    return exact_number(spelling.substr(0, slash), spelling.substr(slash + 1));
  }
  if (!any_type || !is_named(datatype, kXsd, "decimal")) return std::nullopt;
  const std::size_t point = std::min(spelling.find('.'), spelling.size());
  const std::string_view fraction = spelling.substr(std::min(point + 1, spelling.size()));
  return exact_number(std::string(spelling.substr(0, point)).append(fraction),
                      std::string("1").append(fraction.size(), '0'));
}

bool is_float(const Terms& terms, Term term) {
  return terms.kind(term) == Kind::Literal && is_named(terms.name(terms.argument(term, 1)), kXsd, "float");
}

std::optional<term_t> widened(const Terms& terms, Term single) { return float_number<float>(terms.name(single)); }

std::optional<Term> float_written_as(Terms& terms, Term number) {
  const Term type = terms.entity(Kind::Datatype, iri(kXsd, "float"));
  const Term single = canonical_value(terms, terms.literal(terms.name(number), type));
  const std::optional<term_t> written = number_of(terms, single, true);
  return written && number_literal(terms, *written) == number ? std::optional(single) : std::nullopt;
}

}  // namespace carin::pl
