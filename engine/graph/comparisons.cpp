// Comparisons with numbers, as data ranges.
//
// OWL keeps exact numbers, doubles and floats apart, while Prolog compares them all, so a range has a part for each.
// Between an exact number and a double, Prolog compares the double that is nearest to the exact number.
// It sees a float as the double that has the float's shortest spelling.
#include <array>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <cmath>
#include <limits>
#include <optional>
#include <string>

#include "datatypes/literals.hpp"
#include "graph/roll_up.hpp"
#include "terms/traversal.hpp"
#include "terms/vocabulary.hpp"

namespace carin {
namespace {

using Rational = boost::multiprecision::number<boost::multiprecision::cpp_rational_backend,  //
                                               boost::multiprecision::et_off>;

constexpr double kInfinity = std::numeric_limits<double>::infinity();

enum class Order : std::uint8_t { Less, AtMost, Greater, AtLeast, Equal, Unequal };

struct Operator {
  std::string_view prolog;
  std::string_view swrl;
  Order order;
  Order mirrored;
};

constexpr std::array<Operator, 6> kOperators{{{"<", "lessThan", Order::Less, Order::Greater},
                                              {"=<", "lessThanOrEqual", Order::AtMost, Order::AtLeast},
                                              {">", "greaterThan", Order::Greater, Order::Less},
                                              {">=", "greaterThanOrEqual", Order::AtLeast, Order::AtMost},
                                              {"=:=", "equal", Order::Equal, Order::Equal},
                                              {"=\\=", "notEqual", Order::Unequal, Order::Unequal}}};

struct Bound {
  Term exact;      // kNoTerm for a double
  double nearest;  // the double itself, or the one nearest to the exact number
};

struct Comparison {
  Term variable;
  Order order;
  Bound bound;
  bool numbers_only;  // SWRL's notEqual also holds of what is no number
};

std::optional<double> parse(std::string_view spelling) {
  double value = 0;
  const auto [end, error] = std::from_chars(spelling.data(), spelling.data() + spelling.size(), value);
  return error == std::errc() && end == spelling.data() + spelling.size() ? std::optional(value) : std::nullopt;
}

std::optional<Bound> read_bound(Terms& terms, Term number) {
  if (terms.kind(number) != Kind::Literal) return std::nullopt;
  const Term literal = canonical_value(terms, number);
  if (terms.kind(literal) != Kind::Literal) return std::nullopt;
  const std::string_view spelling = terms.name(literal);
  const std::string_view type = terms.name(terms.argument(literal, 1));
  if (type == iri(kOwl, "rational")) return Bound{literal, Rational(std::string(spelling)).convert_to<double>()};
  const bool exact = type == iri(kXsd, "integer") || type == iri(kXsd, "decimal");
  if (!exact && type != iri(kXsd, "double") && type != iri(kXsd, "float")) return std::nullopt;
  const auto value = parse(spelling);
  return value ? std::optional(Bound{exact ? literal : kNoTerm, *value}) : std::nullopt;
}

std::optional<Comparison> read_comparison(Terms& terms, Term goal) {
  const bool swrl = terms.kind(goal) == Kind::Builtin;
  if (!swrl && terms.kind(goal) != Kind::HostGoal) return std::nullopt;
  const Term call = swrl ? goal : terms.argument(goal, 1);
  const auto arguments = terms.arguments(call);
  if (arguments.size() != 3) return std::nullopt;
  const bool mirrored = terms.kind(arguments[1]) != Kind::Variable;
  const Term variable = arguments[mirrored ? 2 : 1];
  if (terms.kind(variable) != Kind::Variable) return std::nullopt;
  for (const Operator& op : kOperators) {
    if (terms.name(call) != (swrl ? iri(kSwrlBuiltins, op.swrl) : std::string(op.prolog))) continue;
    if (const auto bound = read_bound(terms, arguments[mirrored ? 1 : 2])) {
      return Comparison{variable, mirrored ? op.mirrored : op.order, *bound, !swrl};
    }
  }
  return std::nullopt;
}

template <class Float>
std::string spell(Float value) {
  if (std::isinf(value)) return value > 0 ? "INF" : "-INF";
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

/// The first float that Prolog sees as `value` or as beyond it, in this direction.
float round_towards(double value, double direction) {
  constexpr float kLargest = std::numeric_limits<float>::max();
  const auto rounded = static_cast<float>(std::isinf(value) ? value : std::clamp<double>(value, -kLargest, kLargest));
  const double seen = parse(spell(rounded)).value_or(rounded);
  const bool wrong_side = direction > 0 ? seen < value : seen > value;
  return wrong_side ? std::nextafter(rounded, static_cast<float>(direction)) : rounded;
}

class Ranges {
 public:
  explicit Ranges(Terms& terms) : terms_(terms) {}

  Term of(const Comparison& comparison) {
    const Bound bound = comparison.bound;
    if (comparison.order != Order::Unequal) return ordered(comparison.order, bound);
    const Term unequal = terms_.make(Kind::Not, {ordered(Order::Equal, bound)});
    if (!comparison.numbers_only) return unequal;
    return terms_.make(Kind::And, {terms_.make(Kind::Or, {real_, double_, float_}), unequal});
  }

 private:
  Term ordered(Order order, Bound bound) {
    if (std::isnan(bound.nearest)) return terms_.make(Kind::Not, {kAnyValue});
    std::vector<Term> reals{real_};
    std::vector<Term> doubles{double_};
    std::vector<Term> floats{float_};
    bool some_real = true;
    for (const Order side : order == Order::Equal ? std::vector{Order::AtLeast, Order::AtMost} : std::vector{order}) {
      // Whether the range ends where the numbers equal to the bound begin, or where they end.
      const bool lower_edge = side == Order::Less || side == Order::AtLeast;
      doubles.push_back(facet(side, terms_.literal(spell(bound.nearest), double_)));
      const float single = round_towards(bound.nearest, lower_edge ? kInfinity : -kInfinity);
      floats.push_back(facet(side, terms_.literal(spell(single), float_)));
      if (bound.exact != kNoTerm) {
        reals.push_back(facet(side, bound.exact));
      } else if (std::isinf(bound.nearest)) {
        some_real = some_real && is_upper(side) == (bound.nearest > 0);
      } else {
        reals.push_back(rounding_facet(side, bound.nearest, lower_edge));
      }
    }
    std::vector<Term> parts;
    if (some_real) parts.push_back(reals.size() == 1 ? real_ : terms_.make(Kind::Restrict, reals));
    parts.push_back(terms_.make(Kind::Restrict, doubles));
    parts.push_back(terms_.make(Kind::Restrict, floats));
    return terms_.make(Kind::Or, parts);
  }

  static bool is_upper(Order side) { return side == Order::Less || side == Order::AtMost; }

  /// The exact numbers that round to a double reach halfway to its neighbours. A tie goes to the even one.
  Term rounding_facet(Order side, double value, bool lower_edge) {
    const double outward = lower_edge ? -kInfinity : kInfinity;
    const double neighbour = std::nextafter(value, outward);
    const double gap = std::isinf(neighbour) ? value - std::nextafter(value, -outward) : neighbour - value;
    const Rational edge = Rational(value) + Rational(gap) / 2;
    const bool even = std::bit_cast<std::uint64_t>(value) % 2 == 0;
    const bool inclusive = even == (side == Order::AtMost || side == Order::AtLeast);
    const Order upper = inclusive ? Order::AtMost : Order::Less;
    const Order lower = inclusive ? Order::AtLeast : Order::Greater;
    const std::string spelling = numerator(edge).str() + "/" + denominator(edge).str();
    return facet(is_upper(side) ? upper : lower, terms_.literal(spelling, datatype(kOwl, "rational")));
  }

  Term facet(Order side, Term value) {
    constexpr std::array kNames{"maxExclusive", "maxInclusive", "minExclusive", "minInclusive"};
    return terms_.make(Kind::Facet, {terms_.text(iri(kXsd, kNames.at(static_cast<std::size_t>(side)))), value});
  }

  Term datatype(std::string_view space, std::string_view local) {
    return terms_.entity(Kind::Datatype, iri(space, local));
  }

  Terms& terms_;
  Term real_ = datatype(kOwl, "real");
  Term double_ = datatype(kXsd, "double");
  Term float_ = datatype(kXsd, "float");
};

/// The variables that are the value of one data role goal, and are otherwise only compared or put in a range.
Set<Term> only_compared(Terms& terms, std::span<const Term> goals) {
  Set<Term> values;
  Set<Term> needed;
  for (const Term goal : goals) {
    if (read_comparison(terms, goal)) continue;
    const auto arguments = terms.arguments(goal);
    const bool is_data_edge = terms.kind(goal) == Kind::Related && is_data_role(terms, arguments[1]);
    for (const Term variable : variables_of(terms, goal)) {
      if (terms.kind(goal) == Kind::Instance && arguments[0] == variable) continue;
      if (!is_data_edge || arguments[0] == variable || !values.insert(variable).second) needed.insert(variable);
    }
  }
  for (const Term variable : needed) values.erase(variable);
  return values;
}

}  // namespace

std::vector<Term> absorb_comparisons(Terms& terms, std::span<const Term> goals, const TermTest& is_free) {
  std::vector<Term> result(goals.begin(), goals.end());
  std::optional<Set<Term>> values;  // most bodies have no comparison
  for (Term& goal : result) {
    const auto comparison = read_comparison(terms, goal);
    if (!comparison || !is_free(comparison->variable)) continue;
    if (!values) values = only_compared(terms, goals);
    if (values->contains(comparison->variable)) {
      goal = terms.make(Kind::Instance, {comparison->variable, Ranges(terms).of(*comparison)});
    }
  }
  return result;
}

}  // namespace carin
