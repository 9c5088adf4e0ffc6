// Whether statements and goals are true in a finite interpretation, straight from their meaning.
#pragma once

#include <deque>
#include <functional>

#include "explain/interpretation.hpp"
#include "rules/program/modes.hpp"
#include "syntax/traversal.hpp"

namespace carin {

/// The hybrid predicates hold of just what the facts and rules among the statements give. Only a host goal may be
/// negated.
class ModelChecker {
 public:
  ModelChecker(Interpretation& interpretation, std::span<const Term> statements, Host& host);

  /// Whether all the statements are true.
  bool is_model();
  /// Takes a statement, or a goal whose variables are existential.
  bool is_true(Term claim);

 private:
  /// Gets each match, and says whether to stop.
  using Then = std::function<bool(const Substitution&)>;

  /// The answers to a call, in which every Variable matches anything.
  struct Table {
    Term call;
    std::vector<Term> answers;
    Set<Term> known;
    Set<std::size_t> callers;
    bool queued = true;
  };

  bool is_included(Term specific, Term general);
  bool is_subrole(Term sub, Term super);
  bool are_apart(Kind kind, Term a, Term b);
  bool is_respected(Term rule, bool spares_blank_nodes = false);

  // model_checker_goals.cpp
  /// Whether `then` stopped at a match, once the tables are complete.
  bool search(Term goal, const Then& then);
  void fill(std::size_t table);
  bool solve(std::vector<Term> goals, const Substitution& bound, const Then& then);
  std::vector<Term> in_order(std::vector<Term> goals, const Substitution& bound);
  std::size_t choose(std::span<const Term> goals, const Substitution& bound);
  Term with_numbers(Term goal, const Substitution& bound);
  bool solve_atom(Term goal, const Substitution& bound, const Then& then);
  bool solve_call(Term goal, const Substitution& bound, const Then& then);
  bool solve_host(Term goal, Substitution names, const Substitution& bound, const Then& then);
  bool match(Term pattern, Term value, Substitution& bound);
  Term instantiate(Term term, const Substitution& bound);

  Interpretation& model_;
  Terms& terms_;
  Host& host_;
  std::span<const Term> statements_;
  Map<Term, std::vector<Term>> rules_;           // by predicate
  Map<std::uint64_t, std::vector<Term>> facts_;  // by predicate and argument, or kNoTerm for all
  Set<Term> placeholders_;
  std::deque<Table> tables_;
  Map<Term, std::size_t> calls_;
  std::deque<std::size_t> queue_;
  std::optional<std::size_t> filling_;
  Program program_{terms_};  // only says what calls need
  Modes modes_{terms_, host_, program_};
};

}  // namespace carin
