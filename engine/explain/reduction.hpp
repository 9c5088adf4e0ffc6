// Every claim comes down to claims about individuals, which a tableau can deny.
#pragma once

#include <memory>
#include <vector>

#include "explain/told.hpp"
#include "rules/compiler.hpp"

namespace carin {

/// An individual without a name. They count from 1.
Term unnamed(Terms& terms, std::uint32_t number);
bool is_unnamed(const Terms& terms, Term term);
/// Whether this is the Fresh name that the normal form gives to its argument, a SameAs or a Custom concept.
bool is_wrapper(const Terms& terms, Term term);

struct Reduction {
  std::vector<Term> premises;  // facts about individuals that stand for any
  Term conclusion = kNoTerm;   // an Instance without variables, a goal, or kNoTerm for a contradiction
};

/// The claim with a variable for each blank node that no statement has.
Term read_existentially(Told& told, Term claim);

/// The claim is entailed just if each conclusion is, given its premises. Throws Undecided if there is no such list.
std::vector<Reduction> reduce(Terms& terms, Term claim);

/// The individuals of a reduction, with or without a name, in order of occurrence.
std::vector<Term> individuals_of(const Terms& terms, const Reduction& reduction);

/// Just the shortcuts that leave every individual with all the concept names that it is in.
Options with_full_labels(const Options& options);

/// The search for a model that has every individual, and in which a conclusion fails.
class Denial {
 public:
  Denial(Stages& stages, Host& host, Term conclusion);

  /// Whether the conclusion fails in the unravelling of any model that `search` finds. If not, it is only known to
  /// fail in the part above the depth.
  [[nodiscard]] bool is_exact(const Tableau& tableau) const;
  /// The atom that says that the subject of an Instance is not one. kNone for a goal.
  [[nodiscard]] Atom atom() const { return assumptions_.empty() ? kNone : assumptions_.front().what; }
  /// A tableau that holds such a model, or null if there is none.
  std::unique_ptr<Tableau> search(Unrolling unrolling);

 private:
  class Lacking;

  Stages& stages_;
  Host& host_;
  std::vector<Assertion> assumptions_;
  Term call_ = kNoTerm;
  Coverage coverage_ = Coverage::Complete;
  Set<Name> guests_;
};

}  // namespace carin
