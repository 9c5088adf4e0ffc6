// What a closed role says, in the constructors of OWL.
#pragma once

#include "syntax/sorts.hpp"

namespace carin {

/// For a Closed statement, the assertion that its role has only the listed fillers.
inline Term spelled_out(Terms& terms, Term closed) {
  const auto parts = terms.arguments(closed);
  const Term none = is_data_role(terms, parts[1]) ? terms.make(Kind::Not, {kAnyValue}) : kNothing;
  const Term fillers = parts.size() == 2 ? none : terms.make(Kind::OneOf, parts.subspan(2));
  return terms.make(Kind::Instance, {parts[0], terms.make(Kind::Only, {parts[1], fillers})});
}

/// A Closed statement. Its fillers are a set, so they get one order: numbers by size, and the rest by spelling.
Term make_closed(Terms& terms, Term individual, Term role, std::vector<Term> fillers);

}  // namespace carin
