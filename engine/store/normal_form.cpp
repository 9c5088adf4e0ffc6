#include "store/normal_form.hpp"

#include <limits>

#include "syntax/errors.hpp"

namespace carin {
namespace {

Term pushed_in(Terms& terms, Term term, bool negated) {
  const Kind kind = terms.kind(term);
  const auto parts = terms.arguments(term);
  switch (kind) {
    case Kind::Not: return pushed_in(terms, parts[0], !negated);
    case Kind::And:
    case Kind::Or: {
      std::vector<Term> operands;
      for (const Term part : parts) operands.push_back(pushed_in(terms, part, negated));
      return terms.make((kind == Kind::And) != negated ? Kind::And : Kind::Or, operands);
    }
    case Kind::Some:
    case Kind::Only:
      return terms.make((kind == Kind::Some) != negated ? Kind::Some : Kind::Only,
                        {parts[0], pushed_in(terms, parts[1], negated)});
    case Kind::Value:
      if (!negated) return term;
      return terms.make(Kind::Only, {parts[0], terms.make(Kind::Not, {terms.make(Kind::OneOf, {parts[1]})})});
    case Kind::AtLeast:
    case Kind::AtMost:
    case Kind::Exactly: {
      const std::uint32_t n = terms.value(term);
      const Term filler = pushed_in(terms, parts[2], false);
      const auto count = [&](Kind how, std::uint32_t many) {
        return terms.make(how, {terms.number(many), parts[1], filler});
      };
      if (!negated) return count(kind, n);
      if (kind == Kind::AtLeast) return n == 0 ? kNothing : count(Kind::AtMost, n - 1);
      if (n == std::numeric_limits<std::uint32_t>::max()) throw Illegal("the cardinality is too large", {term});
      if (kind == Kind::AtMost || n == 0) return count(Kind::AtLeast, n + 1);
      return terms.make(Kind::Or, {count(Kind::AtMost, n - 1), count(Kind::AtLeast, n + 1)});
    }
    default:
      if (!negated) return term;
      if (term == kThing || term == kNothing) return term == kThing ? kNothing : kThing;
      return terms.make(Kind::Not, {term});
  }
}

}  // namespace

Term negation_normal_form(Terms& terms, Term description) { return pushed_in(terms, description, false); }

}  // namespace carin
