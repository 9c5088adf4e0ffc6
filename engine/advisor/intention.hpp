// What a placeholder asks for, together with the placeholders that are linked to it.
#pragma once

#include <vector>

#include "store/axiom_store.hpp"

namespace carin {

struct Intention {
  /// The placeholder, and then those that are connected to it by one's intention mentioning another.
  std::vector<Term> members;
  /// Their Placeholder statements.
  std::vector<Term> statements;
  /// An Instance statement for each conjunct of each intention. A bound member, other than the first, is replaced by
  /// its individual, and members that are told to be the same by the first of them.
  std::vector<Term> parts;
};

/// Throws Illegal if no statement makes the individual a placeholder.
Intention intention_of(Terms& terms, AxiomStore& axiom_store, Term placeholder);

}  // namespace carin
