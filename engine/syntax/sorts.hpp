// Tells the terms about data from those about individuals, where both use the same constructors.
#pragma once

#include "syntax/terms.hpp"

namespace carin {

/// Whether this is a data role, or a conjunction of them.
inline bool is_data_role(const Terms& terms, Term role) {
  while (terms.kind(role) == Kind::RoleAnd) role = terms.argument(role, 0);
  return terms.kind(role) == Kind::DataRole;
}

/// A value counts as one. And, Or and OneOf of nothing do not.
inline bool is_data_range(const Terms& terms, Term term) {
  const Kind kind = terms.kind(term);
  if (!is_one_of(kind, Kind::And, Kind::Or, Kind::Not, Kind::OneOf))
    return kind == Kind::Datatype || kind == Kind::Restrict || is_value(kind);
  return std::ranges::any_of(terms.arguments(term), [&](Term part) { return is_data_range(terms, part); });
}

}  // namespace carin
