#include "terminology/clauses/negation_normal_form.hpp"

namespace carin {

Term NegationNormalForm::complement_range(Term range) {
  return terms_.kind(range) == Kind::Not ? terms_.argument(range, 0) : terms_.make(Kind::Not, {range});
}

Term NegationNormalForm::convert(Term description, bool negated) {
  const Kind kind = terms_.kind(description);
  if (kind == Kind::Concept || kind == Kind::Fresh || kind == Kind::Self) {
    if (!negated) return description;
    if (description == kThing) return kNothing;
    return description == kNothing ? kThing : terms_.make(Kind::Not, {description});
  }
  auto& known = known_[negated ? 1 : 0];
  if (const Term found = known[description]; found != kNoTerm) return found;
  return known.set(description,
                   !negated && is_normal(description) ? description : convert_compound(description, negated));
}

/// Spares the commonest concepts from being built and looked up again, just to have their conjuncts sorted.
bool NegationNormalForm::is_normal(Term description) {
  if (!terms_.is_plain(description)) return false;
  const auto arguments = terms_.arguments(description);
  if (terms_.kind(description) == Kind::Some) return of(arguments[1]) == arguments[1];
  return arguments.size() > 1 &&
         std::ranges::all_of(arguments, [&](Term part) { return terms_.kind(part) != Kind::And && of(part) == part; });
}

Term NegationNormalForm::convert_compound(Term description, bool negated) {
  const Kind kind = terms_.kind(description);
  const auto arguments = terms_.arguments(description);
  std::vector<Term> operands;
  switch (kind) {
    case Kind::Not: return convert(arguments[0], !negated);
    case Kind::SameAs:
    case Kind::Custom: return convert(terms_.make(Kind::Fresh, {description}), negated);
    case Kind::And:
    case Kind::Or:
      for (const Term operand : arguments) operands.push_back(convert(operand, negated));
      return junction((kind == Kind::And) != negated, operands);
    case Kind::OneOf:
      for (const Term individual : arguments) {
        const Term singleton = terms_.make(Kind::OneOf, {individual});
        operands.push_back(negated ? terms_.make(Kind::Not, {singleton}) : singleton);
      }
      return junction(negated, operands);
    case Kind::Some: return at_least(1, arguments[0], arguments[1], negated);
    case Kind::Value: return at_least(1, arguments[0], terms_.make(Kind::OneOf, {arguments[1]}), negated);
    case Kind::Only: {
      const bool data = is_data_role(terms_, arguments[0]);
      return at_least(1, arguments[0], data ? complement_range(arguments[1]) : of_not(arguments[1]), !negated);
    }
    default: break;
  }
  const std::uint64_t count = terms_.value(description);
  if (kind != Kind::AtMost) operands.push_back(at_least(count, arguments[1], arguments[2], negated));
  if (kind != Kind::AtLeast) operands.push_back(at_least(count + 1, arguments[1], arguments[2], !negated));
  return junction(!negated, operands);
}

Term NegationNormalForm::junction(bool conjunction, const std::vector<Term>& operands) {
  const Kind kind = conjunction ? Kind::And : Kind::Or;
  const Term neutral = conjunction ? kThing : kNothing;
  const Term absorbing = conjunction ? kNothing : kThing;
  std::vector<Term> flat;
  for (const Term operand : operands) {
    if (operand == absorbing) return absorbing;
    if (terms_.kind(operand) == kind) {
      append(flat, terms_.arguments(operand));
    } else if (operand != neutral) {
      flat.push_back(operand);
    }
  }
  sort_unique(flat);
  for (const Term operand : flat) {
    const bool negated = terms_.kind(operand) == Kind::Not;
    if (negated && std::ranges::binary_search(flat, terms_.argument(operand, 0))) return absorbing;
  }
  if (flat.empty()) return neutral;
  return flat.size() == 1 ? flat[0] : terms_.make(kind, flat);
}

Term NegationNormalForm::at_least(std::uint64_t count, Term role, Term filler, bool negated) {
  if (count == 0) return negated ? kNothing : kThing;
  const bool data = is_data_role(terms_, role);
  if (data && filler == kThing) filler = kAnyValue;
  if (negated && count == 1) {
    const Term others = data ? complement_range(filler) : of_not(filler);
    return others == kThing || others == kAnyValue ? kThing : terms_.make(Kind::Only, {role, others});
  }
  if (!data) filler = of(filler);
  if (filler == kNothing || filler == no_value_) return negated ? kThing : kNothing;
  if (count == 1) return terms_.make(Kind::Some, {role, filler});
  const Term bound = terms_.number(static_cast<std::uint32_t>(negated ? count - 1 : count));
  return terms_.make(negated ? Kind::AtMost : Kind::AtLeast, {bound, role, filler});
}

}  // namespace carin
