// Small random knowledge bases, crowded enough for their axioms to interact.
#pragma once

#include <random>
#include <string>
#include <vector>

#include "syntax/terms.hpp"

namespace carin::test {

/// The seeds of a test: `usual` of them from 1, or the range in CARIN_SEEDS, such as "1-5000".
std::vector<unsigned> seeds(unsigned usual);

class Generator {
 public:
  /// The seed also picks which constructors occur, so that each combination gets its turn.
  Generator(Terms& terms, unsigned seed);

  Term description(int depth);
  Term range();
  Term axiom();
  Term role_axiom();
  Term fact();
  /// Any statement but a rule.
  Term statement();
  std::vector<Term> knowledge_base();
  /// Rules and facts for `goals`, and perhaps some with a concept or a role as head.
  std::vector<Term> program();
  /// It may call any predicate.
  Term dl_safe_rule() { return dl_safe_rule(predicates.size()); }

  bool chance(double probability) { return std::uniform_real_distribution<>()(random) < probability; }
  unsigned below(std::size_t limit) { return static_cast<unsigned>(random() % limit); }
  Term any(const std::vector<Term>& choices) { return choices[below(choices.size())]; }

  std::mt19937 random;
  std::vector<Term> concepts, roles, data_roles, individuals, predicates;
  bool boolean, inverses, counting, nominals, chains, oddities, data;

 private:
  Term make(Kind kind, std::initializer_list<Term> arguments) { return terms_.make(kind, arguments); }
  Term role();
  Term edge();
  Term value();
  Term data_restriction();
  Term rule(Term head_predicate, std::size_t callable);
  Term dl_safe_rule(std::size_t callable);
  Term body(std::vector<Term> variables, std::size_t callable, unsigned size);

  Terms& terms_;
};

}  // namespace carin::test
