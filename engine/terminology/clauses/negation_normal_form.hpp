// A simplified negation normal form, with few constructors.
#pragma once

#include <array>
#include <vector>

#include "syntax/sorts.hpp"
#include "syntax/term_table.hpp"

namespace carin {

/// The result has only names, Not of a name, a singleton OneOf or a Self, flat And and Or, Some, Only, AtLeast from
/// 2, and AtMost from 1. Data ranges are left as they are, but for a Not in front. A Fresh term is a name.
/// A SameAs or Custom concept becomes the Fresh name that has it as argument.
class NegationNormalForm {
 public:
  explicit NegationNormalForm(Terms& terms) : terms_(terms), no_value_(terms.make(Kind::Not, {kAnyValue})) {}

  Term of(Term description) { return convert(description, false); }
  Term of_not(Term description) { return convert(description, true); }
  Term complement_range(Term range);
  void prefetch(Term description) const { known_[0].prefetch(description); }

  auto fields() { return std::tie(known_); }

 private:
  Term convert(Term description, bool negated);
  bool is_normal(Term description);
  Term convert_compound(Term description, bool negated);
  Term junction(bool conjunction, const std::vector<Term>& operands);
  Term at_least(std::uint64_t count, Term role, Term filler, bool negated);

  Terms& terms_;
  Term no_value_;
  std::array<TermTable<Term, kNoTerm>, 2> known_;  // plain, and negated
};

}  // namespace carin
