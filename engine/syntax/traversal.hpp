// Walks over terms.
#pragma once

#include <string>
#include <vector>

#include "syntax/terms.hpp"

namespace carin {

/// Calls `visit` on the term and its subterms, outermost first, and stays out of those for which it returns false.
template <class Visit>
void walk(const Terms& terms, Term term, const Visit& visit) {
  if (!visit(term)) return;
  for (const Term argument : terms.arguments(term)) walk(terms, argument, visit);
}

/// Whether `is_wanted` holds of the term or of any subterm.
template <class Test>
bool has_part(const Terms& terms, Term term, const Test& is_wanted) {
  bool found = false;
  walk(terms, term, [&](Term part) { return !(found = found || is_wanted(part)); });
  return found;
}

/// In order of first occurrence, each once.
std::vector<Term> variables_of(const Terms& terms, Term term);

using Substitution = Map<Term, Term>;

/// Replaces the subterms that are keys, and does not look inside the replacements.
Term substitute(Terms& terms, Term term, const Substitution& substitution);

/// The term's structure, such as `Some(r, And(a, b))`, for tests and debugging.
std::string show(const Terms& terms, Term term);

}  // namespace carin
