// A name of the knowledge base wins over a predicate of the host, also in a rule that was told before the name.
#pragma once

#include "store/signature.hpp"

namespace carin {

/// Adds the Text of each predicate that the rule calls in the host.
void collect_host_predicates(const Terms& terms, Term rule, Set<Term>& names);

/// The rule, with each host goal that now has a meaning in the signature turned into that goal.
Term with_known_goals(Terms& terms, const Signature& signature, Term rule);

}  // namespace carin
