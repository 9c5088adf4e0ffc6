// Rewrites a rule into rules over named individuals alone, with what is unnamed rolled up into concepts.
#pragma once

#include <optional>
#include <vector>

#include "rules/program/modes.hpp"
#include "rules/rewrite/namedness.hpp"
#include "syntax/traversal.hpp"
#include "terminology/clauses/clausifier.hpp"
#include "util/monitor.hpp"

namespace carin {

/// How far rules over named individuals stand for the ones that they were made from. They are always sound.
enum class Coverage : std::uint8_t {
  Complete,
  Forests,  // complete unless the tableau introduces nominals
  Partial,
};

constexpr Coverage weaker(Coverage a, Coverage b) { return a == Coverage::Partial || b == Coverage::Complete ? a : b; }

class Rewriter {
 public:
  Rewriter(Terms& terms, Program& program, Modes& modes, Clausifier& clausifier, Forest& forest, Monitor& monitor,
           const Options& options)
      : terms_(terms),
        program_(program),
        modes_(modes),
        clausifier_(clausifier),
        forest_(forest),
        monitor_(monitor),
        options_(options),
        namedness_(terms, program, clausifier.clauses(), forest) {}

  Coverage rewrite(const Rule& rule, Scope scope, std::vector<Rule>& result);
  /// Only rolls leaves up, which is right for any model.
  Rule roll_leaves(const Rule& rule);
  /// Numbers the variables from 0, in order of occurrence.
  Rule renumber(const Rule& rule, std::uint32_t first = 0);
  Term parameter(std::uint32_t n) { return terms_.make(Kind::Fresh, {terms_.text("parameter"), terms_.number(n)}); }

  void forest_changed() { namedness_.clear(); }
  /// Call it when a rule has changed, or a fact of a predicate that `is_concept`.
  void program_changed();
  [[nodiscard]] bool is_concept(Term predicate) const { return ever_defined_.contains(predicate); }

 private:
  /// Free variables that edges connect, with the goals that they occur in.
  struct Part {
    std::vector<Term> variables;
    std::vector<Term> goals;
    std::vector<Term> rest;
  };

  // rewriting.cpp
  void step(Rule rule);
  Set<Term> free_variables(const Rule& rule);
  void put_in_order(Rule& rule, const Set<Term>& free);
  bool resolve_equality(const Rule& rule, const Set<Term>& free);
  bool unfold_call(const Rule& rule, const Set<Term>& free);
  void push(const Rule& rule);
  void emit(const Rule& rule);
  Rule apply(const Rule& rule, const Substitution& substitution);
  std::vector<Term> roll(std::span<const Term> goals, const Set<Term>& free);
  Set<Term> variables_in(const Rule& rule);
  void limit(Coverage coverage) { coverage_ = weaker(coverage_, coverage); }
  RoleId role_of(Term edge) { return clausifier_.clauses().role(terms_.argument(edge, 1)); }
  bool is_simple(Term edge) { return clausifier_.clauses().roles().is_simple(role_of(edge)); }

  // cycles.cpp
  Part part_of(Term variable, std::span<const Term> goals, const Set<Term>& free);
  void resolve(const Rule& rule, const Part& part);
  Term anchor(Term description);
  Term tree_goal(const Part& part);
  void clip(const Rule& rule, Term deepest, const Part& part);

  // tree_predicates.cpp
  bool is_tree(Term predicate);
  Term description(const Rule& rule);
  Term concept_of(Term predicate);

  Terms& terms_;
  Program& program_;
  Modes& modes_;
  Clausifier& clausifier_;
  Forest& forest_;
  Monitor& monitor_;
  const Options& options_;
  Namedness namedness_;
  Map<Term, bool> trees_;
  Set<Term> defined_;
  Set<Term> ever_defined_;
  std::uint32_t generation_ = clausifier_.new_generation();

  // Of the rule that is being rewritten.
  std::vector<Rule> todo_;
  std::vector<Rule> done_;
  Set<std::vector<Term>> seen_;
  Coverage coverage_ = Coverage::Complete;
};

}  // namespace carin
