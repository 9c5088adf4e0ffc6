// The roles that are told to be functional, which are those that a path of same-as may have.
#pragma once

#include <optional>
#include <span>

#include "terminology/clauses/role_box.hpp"

namespace carin {

/// The role that the statement makes functional, or kNoTerm.
Term functional_role(Terms& terms, Term statement);

/// A step of a same-as in the statement that lies below none of the `functional` roles.
std::optional<Term> many_valued_step(const Terms& terms, Term statement, RoleBox& roles,
                                     std::span<const Term> functional);

}  // namespace carin
