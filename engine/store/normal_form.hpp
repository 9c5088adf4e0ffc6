// Negation normal form, for users to look at.
#pragma once

#include "syntax/terms.hpp"

namespace carin {

/// An equivalent concept or data range in which Not stands only before a name, OneOf, Self or Restrict.
Term negation_normal_form(Terms& terms, Term description);

}  // namespace carin
