#include "rules/program/value_tests.hpp"

#include <array>

#include "datatypes/datatype_map.hpp"
#include "syntax/vocabulary.hpp"
#include "util/containers.hpp"

namespace carin {
namespace {

/// The arguments of a Compound with this name and arity.
std::span<const Term> arguments_in(const Terms& terms, Term call, std::string_view name, std::size_t arity) {
  const bool fits =
      terms.kind(call) == Kind::Compound && terms.arguments(call).size() == arity + 1 && terms.name(call) == name;
  return fits ? terms.arguments(call).subspan(1) : std::span<const Term>();
}

Term call_for(Terms& terms, Term goal, Term& module) {
  const Kind kind = terms.kind(goal);
  const auto parts = terms.arguments(goal);
  const auto compound = [&](std::string_view name, auto... arguments) {
    return terms.make(Kind::Compound, {terms.text(name), arguments...});
  };
  if (kind == Kind::HostGoal) {
    if (module == kNoTerm) module = parts[0];
    return module == parts[0] ? parts[1] : kNoTerm;
  }
  if (kind == Kind::Builtin) {
    std::vector<Term> call{terms.text(std::string(terms.name(goal).substr(kSwrlBuiltins.size())))};
    append(call, parts.subspan(1));
    return compound(":", terms.entity(Kind::Individual, "swrlb"), terms.make(Kind::Compound, call));
  }
  if (kind == Kind::Exists) return call_for(terms, parts[1], module);
  if (kind != Kind::Conjunction && kind != Kind::Disjunction && kind != Kind::Unless) return kNoTerm;
  const bool is_choice = kind == Kind::Disjunction;
  Term whole = terms.entity(Kind::Individual, is_choice ? "fail" : "true");
  for (std::size_t n = parts.size(); n-- > 0;) {
    const Term call = call_for(terms, parts[n], module);
    if (call == kNoTerm) return kNoTerm;
    // `A -> B` must not get the next branch for its else.
    whole = is_choice ? compound(";", compound(",", terms.entity(Kind::Individual, "true"), call), whole)
                      : compound(",", call, whole);
  }
  return kind == Kind::Unless ? compound("\\+", whole) : whole;
}

}  // namespace

std::span<const Term> unified_sides(const Terms& terms, Term goal) {
  return terms.kind(goal) == Kind::HostGoal ? arguments_in(terms, terms.argument(goal, 1), "=", 2)
                                            : std::span<const Term>();
}

TypeTest type_test(Terms& terms, Term goal) {
  if (terms.kind(goal) != Kind::HostGoal || terms.arguments(terms.argument(goal, 1)).size() != 2) return {};
  const Term call = terms.argument(goal, 1);
  const std::string_view name = terms.name(call);
  const Term argument = terms.argument(call, 1);
  const auto type = [&](std::string_view local) {
    return terms.entity(Kind::Datatype, iri(local == "real" ? kOwl : kXsd, local));
  };
  const auto any_of = [&](std::initializer_list<Term> ranges) {
    return TypeTest{argument, terms.make(Kind::Or, ranges)};
  };
  if (name == "integer" || name == "string") return {argument, type(name)};
  if (name == "rational") return {argument, type("real")};
  if (name == "float") return any_of({type("double"), type("float")});
  if (name == "number") return any_of({type("real"), type("double"), type("float")});
  if (name == "atomic") return any_of({type("real"), type("double"), type("float"), type("string")});
  if (name == "nonvar" || name == "ground") return {argument, kAnyValue};
  if (name == "var" || name == "atom" || name == "is_list") return {argument, terms.make(Kind::Not, {kAnyValue})};
  return {};
}

Term temporal_range(Terms& terms, Term comparison, std::size_t side, Term other) {
  if (terms.kind(comparison) != Kind::Builtin || terms.kind(other) != Kind::Literal) return kNoTerm;
  const DatatypeFamily family = find_datatype(terms.name(terms.argument(other, 1))).family;
  if (family != DatatypeFamily::Moment && family != DatatypeFamily::Duration) return kNoTerm;
  const bool is_duration = family == DatatypeFamily::Duration;
  const Term type = is_duration ? terms.entity(Kind::Datatype, iri(kXsd, "duration")) : terms.argument(other, 1);
  const auto bound = [&](std::string_view facet) {
    return terms.make(Kind::Facet, {terms.text(iri(kXsd, facet)), other});
  };
  // One instant has a value in each time zone.
  const Term equal = is_duration ? terms.make(Kind::OneOf, {other})
                                 : terms.make(Kind::Restrict, {type, bound("minInclusive"), bound("maxInclusive")});
  const std::string_view name = terms.name(comparison).substr(kSwrlBuiltins.size());
  if (name == "equal") return equal;
  if (name == "notEqual") return terms.make(Kind::Not, {equal});
  const bool is_below = name.starts_with("lessThan") == (side == 0);
  const Term strict = terms.make(Kind::Restrict, {type, bound(is_below ? "maxExclusive" : "minExclusive")});
  return name.ends_with("OrEqual") ? terms.make(Kind::Or, {strict, equal}) : strict;
}

Term as_one_plain_goal(Terms& terms, Term goal) {
  Term module = kNoTerm;
  const Term call = call_for(terms, goal, module);
  return call == kNoTerm ? kNoTerm
                         : terms.make(Kind::HostGoal, {module == kNoTerm ? terms.text("user") : module, call});
}

Term test_of(Terms& terms, Term module, Term call) {
  const auto qualified = arguments_in(terms, call, ":", 2);
  if (qualified.empty() || terms.kind(qualified[0]) != Kind::Individual || terms.name(qualified[0]) != "swrlb" ||
      terms.kind(qualified[1]) != Kind::Compound)
    return terms.make(Kind::HostGoal, {module, call});
  std::vector<Term> parts{terms.text(iri(kSwrlBuiltins, terms.name(qualified[1])))};
  append(parts, terms.arguments(qualified[1]).subspan(1));
  return terms.make(Kind::Builtin, parts);
}

}  // namespace carin
