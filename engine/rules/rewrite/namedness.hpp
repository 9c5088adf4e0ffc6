// Finds the variables that must be named. The others cost a rewriting, so each one found here is a plain join.
#pragma once

#include <span>
#include <vector>

#include "rules/program/program.hpp"
#include "rules/rewrite/forest.hpp"

namespace carin {

/// An abstract interpretation of the rules, in which a term is named or unnamed.
class Namedness {
 public:
  Namedness(Terms& terms, Program& program, ClauseSet& clauses, Forest& forest)
      : terms_(terms), program_(program), clauses_(clauses), forest_(forest) {}

  /// The variables of the body that may stand for something unnamed, when the head's arguments do not.
  Set<Term> free_variables(const Rule& rule);
  /// Forgets what rested on the program and the forest.
  void clear() {
    predicates_.clear();
    roles_.clear();
  }

 private:
  /// A pattern has bit i set if argument i is unnamed. This is a set of patterns; with more arguments than fit, the
  /// later ones are unconstrained.
  using Patterns = std::uint64_t;
  static constexpr std::size_t kTracked = 6;
  /// For each variable: bit 0 if it may be named, bit 1 if it may be unnamed.
  using Domains = Map<Term, unsigned>;

  void analyse(Term predicate);
  Patterns patterns(Term goal, std::vector<Term>& arguments);
  Patterns role_patterns(Term role, bool loop);
  bool narrow(const Rule& rule, std::uint64_t head_pattern, bool all_named, Domains& domains);

  Terms& terms_;
  Program& program_;
  ClauseSet& clauses_;
  Forest& forest_;
  Map<Term, Patterns> predicates_;
  Map<std::uint64_t, Patterns> roles_;
};

}  // namespace carin
