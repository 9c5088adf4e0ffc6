// Rewrites a rule into rules over named individuals alone, with what is unnamed rolled up into concepts.
#pragma once

#include <optional>
#include <vector>

#include "clauses/clausifier.hpp"
#include "rules/namedness.hpp"
#include "terms/monitor.hpp"
#include "terms/traversal.hpp"

namespace carin {

/// How far rules over named individuals stand for the ones that they were made from. They are always sound.
enum class Coverage : std::uint8_t {
  Complete,
  Forests,  // complete unless the tableau introduces nominals
  Partial,
};

/// Beside the goals of Program, the result has these, each a Fact whose predicate is a Fresh term with this first.
enum class Special : std::uint8_t {
  Stored,     // (predicate): its told facts only
  Somewhere,  // (concept): it has an instance
  Tree,       // (concept...): for each argument, what it is in if `parameter(j)` stands for each other argument j
  Named,      // only while rewriting: the arguments are named
};

std::optional<Special> special_kind(const Terms& terms, Term goal);

class Rewriter {
 public:
  Rewriter(Terms& terms, Program& program, Clausifier& clausifier, Forest& forest, Monitor& monitor)
      : terms_(terms),
        program_(program),
        clausifier_(clausifier),
        forest_(forest),
        monitor_(monitor),
        namedness_(terms, program, clausifier.clauses(), forest) {}

  Coverage rewrite(const Rule& rule, bool names_only, std::vector<Rule>& result);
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
  static constexpr std::size_t kMostSteps = 600;

  /// Free variables that edges connect, with the goals that they occur in.
  struct Part {
    std::vector<Term> variables;
    std::vector<Term> goals;
    std::vector<Term> rest;
  };

  // rewriting.cpp
  void step(Rule rule);
  bool resolve_equality(const Rule& rule, const Set<Term>& free);
  bool unfold_call(const Rule& rule, const Set<Term>& free);
  void push(const Rule& rule);
  void emit(const Rule& rule);
  Rule apply(const Rule& rule, const Substitution& substitution);
  std::vector<Term> roll(std::span<const Term> goals, const Set<Term>& free);
  Set<Term> variables_in(const Rule& rule);
  Term special(Special kind, std::vector<Term> details, std::span<const Term> arguments);
  void limit(Coverage coverage) { coverage_ = std::max(coverage_, coverage); }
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
  Clausifier& clausifier_;
  Forest& forest_;
  Monitor& monitor_;
  Namedness namedness_;
  Map<Term, bool> trees_;
  Set<Term> defined_;
  Set<Term> ever_defined_;
  std::uint32_t generation_ = 0;

  // Of the rule that is being rewritten.
  std::vector<Rule> todo_;
  std::vector<Rule> done_;
  Set<std::vector<Term>> seen_;
  Coverage coverage_ = Coverage::Complete;
};

}  // namespace carin
