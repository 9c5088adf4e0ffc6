// Comparisons with numbers, as data ranges.
//
// OWL keeps exact numbers, doubles and floats apart, while Prolog compares them all, so a range has a part for each.
// Between an exact number and a double, Prolog compares the double that is nearest to the exact number.
// It sees a float as the double that has the float's shortest spelling. A SWRL built-in follows XPath: it rounds an
// exact number to the precision of the other side, and widens a float exactly.
#include "graph/comparisons.hpp"

#include <array>
#include <bit>
#include <boost/multiprecision/cpp_int.hpp>
#include <charconv>
#include <cmath>
#include <limits>
#include <optional>
#include <string>

#include "datatypes/literals.hpp"
#include "syntax/sorts.hpp"
#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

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
  bool is_single = false;
};

struct Comparison {
  Term variable;
  Order order;
  Bound bound;
  bool is_swrl;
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
  return value ? std::optional(Bound{exact ? literal : kNoTerm, *value, type == iri(kXsd, "float")}) : std::nullopt;
}

Term call_of(const Terms& terms, Term goal) {
  return terms.kind(goal) == Kind::Builtin ? goal : terms.argument(goal, 1);
}

const Operator* operator_of(const Terms& terms, Term goal) {
  const bool swrl = terms.kind(goal) == Kind::Builtin;
  if ((!swrl && terms.kind(goal) != Kind::HostGoal) || terms.arguments(call_of(terms, goal)).size() != 3)
    return nullptr;
  std::string_view name = terms.name(call_of(terms, goal));
  if (swrl && !name.starts_with(kSwrlBuiltins)) return nullptr;
  if (swrl) name.remove_prefix(kSwrlBuiltins.size());
  const auto* found = std::ranges::find(kOperators, name, swrl ? &Operator::swrl : &Operator::prolog);
  return found == kOperators.end() ? nullptr : found;
}

std::optional<Comparison> read_comparison(Terms& terms, Term goal) {
  const Operator* op = operator_of(terms, goal);
  if (op == nullptr) return std::nullopt;
  const auto sides = compared_sides(terms, goal);
  const bool mirrored = terms.kind(sides[0]) != Kind::Variable;
  const Term variable = sides[mirrored ? 1 : 0];
  const auto bound = read_bound(terms, sides[mirrored ? 0 : 1]);
  if (terms.kind(variable) != Kind::Variable || !bound) return std::nullopt;
  return Comparison{variable, mirrored ? op->mirrored : op->order, *bound, terms.kind(goal) == Kind::Builtin};
}

template <class Float>
std::string spell(Float value) {
  if (std::isinf(value)) return value > 0 ? "INF" : "-INF";
  std::array<char, 32> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

float nearest_float(double value) {
  constexpr float kLargest = std::numeric_limits<float>::max();
  return static_cast<float>(std::isinf(value) ? value : std::clamp<double>(value, -kLargest, kLargest));
}

/// The first float that is seen as `value` or as beyond it, in this direction.
float round_towards(double value, double direction, bool by_spelling) {
  const float rounded = nearest_float(value);
  const double seen = by_spelling ? parse(spell(rounded)).value_or(rounded) : rounded;
  const bool wrong_side = direction > 0 ? seen < value : seen > value;
  return wrong_side ? std::nextafter(rounded, static_cast<float>(direction)) : rounded;
}

class Ranges {
 public:
  explicit Ranges(Terms& terms) : terms_(terms) {}

  Term of(const Comparison& comparison) {
    if (comparison.order != Order::Unequal) return ordered(comparison.order, comparison.bound, comparison.is_swrl);
    const Term unequal = terms_.make(Kind::Not, {ordered(Order::Equal, comparison.bound, comparison.is_swrl)});
    if (comparison.is_swrl) return unequal;  // its notEqual also holds of what is no number
    return terms_.make(Kind::And, {terms_.make(Kind::Or, {real_, double_, float_}), unequal});
  }

 private:
  Term ordered(Order order, Bound bound, bool is_swrl) {
    const bool is_single = is_swrl && bound.is_single;
    if (is_single) bound.nearest = nearest_float(bound.nearest);
    if (std::isnan(bound.nearest)) return terms_.make(Kind::Not, {kAnyValue});
    std::vector<Term> reals{real_};
    std::vector<Term> doubles{double_};
    std::vector<Term> floats{float_};
    bool some_real = true;
    for (const Order side : order == Order::Equal ? std::vector{Order::AtLeast, Order::AtMost} : std::vector{order}) {
      // Whether the range ends where the numbers equal to the bound begin, or where they end.
      const bool lower_edge = side == Order::Less || side == Order::AtLeast;
      doubles.push_back(facet(side, terms_.literal(spell(bound.nearest), double_)));
      const float single = is_swrl && bound.exact != kNoTerm
                               ? nearest_float(bound.nearest)
                               : round_towards(bound.nearest, lower_edge ? kInfinity : -kInfinity, !is_swrl);
      floats.push_back(facet(side, terms_.literal(spell(single), float_)));
      if (bound.exact != kNoTerm) {
        reals.push_back(facet(side, bound.exact));
      } else if (std::isinf(bound.nearest)) {
        some_real = some_real && is_upper(side) == (bound.nearest > 0);
      } else {
        reals.push_back(is_single ? rounding_facet(side, single, lower_edge)
                                  : rounding_facet(side, bound.nearest, lower_edge));
      }
    }
    std::vector<Term> parts;
    if (some_real) parts.push_back(reals.size() == 1 ? real_ : terms_.make(Kind::Restrict, reals));
    parts.push_back(terms_.make(Kind::Restrict, doubles));
    parts.push_back(terms_.make(Kind::Restrict, floats));
    return terms_.make(Kind::Or, parts);
  }

  static bool is_upper(Order side) { return side == Order::Less || side == Order::AtMost; }

  /// The exact numbers that round to a float or a double reach halfway to its neighbours. A tie goes to the even one.
  template <class Float>
  Term rounding_facet(Order side, Float value, bool lower_edge) {
    const auto outward = static_cast<Float>(lower_edge ? -kInfinity : kInfinity);
    const Float neighbour = std::nextafter(value, outward);
    const double gap = std::isinf(neighbour) ? value - std::nextafter(value, -outward) : neighbour - value;
    const Rational edge = Rational(double{value}) + Rational(gap) / 2;
    const bool even =
        std::bit_cast<std::conditional_t<sizeof(Float) == 4, std::uint32_t, std::uint64_t>>(value) % 2 == 0;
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

std::vector<Term> with_ranges_for(Terms& terms, std::span<const Term> goals,
                                  const std::function<bool(Term)>& is_wanted) {
  std::vector<Term> result(goals.begin(), goals.end());
  for (Term& goal : result) {
    const auto comparison = read_comparison(terms, goal);
    if (comparison && is_wanted(comparison->variable)) goal = as_range_goal(terms, goal);
  }
  return result;
}

}  // namespace

std::span<const Term> compared_sides(const Terms& terms, Term goal) {
  return operator_of(terms, goal) == nullptr ? std::span<const Term>()
                                             : terms.arguments(call_of(terms, goal)).subspan(1);
}

bool is_number(const Terms& terms, Term term) {
  if (terms.kind(term) != Kind::Literal) return false;
  const std::string_view type = terms.name(terms.argument(term, 1));
  if (!type.starts_with(kXsd)) return type == iri(kOwl, "rational");
  return contains(std::to_array<std::string_view>({"integer", "decimal", "double", "float"}), type.substr(kXsd.size()));
}

Term as_range_goal(Terms& terms, Term goal) {
  const auto comparison = read_comparison(terms, goal);
  return comparison ? terms.make(Kind::Instance, {comparison->variable, Ranges(terms).of(*comparison)}) : kNoTerm;
}

std::vector<Term> with_range_goals(Terms& terms, std::span<const Term> goals) {
  Set<Term> values;
  for (const Term goal : goals) {
    if (terms.kind(goal) == Kind::Related && is_data_role(terms, terms.argument(goal, 1)))
      values.insert(terms.argument(goal, 2));
  }
  return with_ranges_for(terms, goals, [&](Term variable) { return values.contains(variable); });
}

std::vector<Term> absorb_comparisons(Terms& terms, std::span<const Term> goals,
                                     const std::function<bool(Term)>& is_free) {
  std::optional<Set<Term>> values;  // most bodies have no comparison
  return with_ranges_for(terms, goals, [&](Term variable) {
    if (!values) values = only_compared(terms, goals);
    return is_free(variable) && values->contains(variable);
  });
}

}  // namespace carin
