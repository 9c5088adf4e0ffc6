// What is assumed of each placeholder. The intention of an unbound one is. That of a bound one would vouch for its
// individual, and so only the conjuncts that mention an unbound placeholder are left of it. Its statement
// then has the form Placeholder(individual, what is assumed, intention), which keeps the intention's names in being.
#pragma once

#include <span>
#include <vector>

#include "syntax/term_table.hpp"
#include "syntax/terms.hpp"

namespace carin {

/// The placeholder, and the individuals that told Same statements lead to by way of placeholders. It is bound if any
/// of them is no placeholder. An inferred equality binds nothing, since it may rest on the intention.
template <class IsPlaceholder, class Statements>
std::vector<Term> told_same(const Terms& terms, Term placeholder, const IsPlaceholder& is_placeholder,
                            const Statements& statements_about) {
  std::vector<Term> found{placeholder};
  Set<Term> seen{placeholder};
  for (std::size_t next = 0; next < found.size(); ++next) {
    if (!is_placeholder(found[next])) continue;
    for (const Term statement : statements_about(found[next])) {
      if (terms.kind(statement) != Kind::Same) continue;
      for (const Term other : terms.arguments(statement)) {
        if (seen.insert(other).second) found.push_back(other);
      }
    }
  }
  return found;
}

/// Turns told Placeholder statements into the ones to reason with, and keeps those in step with the other statements.
class Bindings {
 public:
  /// kNoTerm where there is no statement.
  struct Replacement {
    Term before;
    Term after;
  };

  explicit Bindings(Terms& terms) : terms_(terms) {}

  /// Takes any statement, when it is told or forgotten.
  void note(Term statement, bool is_told);
  /// Whether this Placeholder statement is told.
  [[nodiscard]] bool has(Term statement) const { return contains(about(terms_.argument(statement, 0)), statement); }
  /// What the statements noted since the last call come to.
  std::vector<Replacement> take_changes();
  /// The statement to reason with in place of any told one, as of `take_changes`.
  [[nodiscard]] Term in_force(Term statement) const;

  auto fields() { return std::tie(about_, definition_, dependants_, in_force_, due_); }

 private:
  [[nodiscard]] std::span<const Term> about(Term name) const;
  [[nodiscard]] bool may_be_unbound(Term individual) const;
  [[nodiscard]] bool is_unbound(Term individual) const;
  void reconsider(Term name);
  Term assumed(Term statement);

  Terms& terms_;
  Map<Term, std::vector<Term>>
      about_;                   // an individual's Placeholder and Same statements, and a concept's further definitions
  TermTable<Term> definition_;  // a concept's first, which is all that a large terminology has
  Map<Term, Set<Term>> dependants_;  // by name: the bound placeholders' statements whose intentions have had it
  Map<Term, Term> in_force_;         // by told Placeholder statement
  std::vector<Term> due_;
};

/// The statements, with each Placeholder statement as it is to be reasoned with among them.
std::vector<Term> in_force(Terms& terms, std::vector<Term> statements);

}  // namespace carin
