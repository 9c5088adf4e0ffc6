#include "session/attributes.hpp"

#include "syntax/traversal.hpp"

namespace carin {

Term functional_role(Terms& terms, Term statement) {
  const Kind kind = terms.kind(statement);
  const auto parts = terms.arguments(statement);
  if (kind == Kind::Functional) return parts[0];
  if (kind == Kind::InverseFunctional) return terms.inverse(parts[0]);
  if (kind != Kind::SubClass || parts[0] != kThing) return kNoTerm;
  if (terms.kind(parts[1]) != Kind::AtMost && terms.kind(parts[1]) != Kind::Exactly) return kNoTerm;
  const auto limit = terms.arguments(parts[1]);
  return terms.value(limit[0]) <= 1 && (limit[2] == kThing || limit[2] == kAnyValue) ? limit[1] : kNoTerm;
}

std::optional<Term> many_valued_step(const Terms& terms, Term statement, RoleBox& roles,
                                     std::span<const Term> functional) {
  std::optional<Term> found;
  walk(terms, statement, [&](Term part) {
    if (terms.kind(part) != Kind::SameAs) return !is_atomic(terms.kind(part));
    for (const Term path : terms.arguments(part)) {
      for (const Term step : terms.arguments(path)) {
        const auto covers = [&](Term role) {
          const RoleId super = roles.id(role);
          return roles.includes(roles.id(step), super);
        };
        if (!found && std::ranges::none_of(functional, covers)) found = step;
      }
    }
    return false;
  });
  return found;
}

}  // namespace carin
