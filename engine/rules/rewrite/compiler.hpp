// Turns predicates into the goals that an evaluation runs.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "rules/program/modes.hpp"
#include "rules/rewrite/rewriting.hpp"
#include "tableau/models.hpp"

namespace carin {

/// An argument is a constant, a Compound, or a Variable whose number is its slot.
struct Goal {
  enum class Kind : std::uint8_t {
    Concept,    // `decider` and `bound`
    Range,      // `term`, which has the `values`
    Edge,       // `role`, which is simple
    Path,       // `role`
    Tree,       // `term`, as in Special::Tree
    Somewhere,  // `bound` holds of kAnyone
    Same,
    Different,
    Call,    // `term` is the predicate
    Stored,  // likewise
    Unless,  // `term` is the Fact
    Host,    // `term` is the HostGoal or Builtin, and the arguments are its variables
    Domain,  // these three are as in Special
    Named,
    NotBlank,
  };

  Kind kind;
  std::vector<Term> arguments;
  Term term = kNoTerm;
  RoleId role = kNone;
  Clausifier::Decider decider{kTop, kTop};
  Atom bound = kTop;  // whatever the decider may recognise has this atom
  ValueSet values;
  std::size_t position = 0;  // in the body
  bool is_comparison = false;
  bool has_branches = false;             // as in Host
  std::vector<Term> local;               // then these variables are in no other goal
  std::vector<std::size_t> hidden;       // the positions of the arguments that a Call leaves unbound, and only compares
  std::shared_ptr<const Goal> as_plain;  // of an Unless of several plain goals: one that can take unknown values
};

/// A goal at its place in the order that Modes gives. The variables are slots.
struct Turn {
  std::size_t goal;
  bool is_plain;                       // it comes after all that stands before it
  std::vector<std::uint32_t> seen;     // it can tell whether these are bound, and they are
  std::vector<std::uint32_t> unseen;   // likewise, and they are not
  std::vector<std::uint32_t> outputs;  // bound after it
  std::optional<Goal> masked;          // the goal itself, if it hides arguments in this turn
};

struct CompiledRule {
  std::vector<Term> head;
  std::vector<Goal> body;
  std::uint32_t slots = 0;
  Term predicate = kNoTerm;
  std::vector<Term> goals;                                       // what `body` was compiled from
  mutable std::map<std::vector<bool>, std::vector<Turn>> turns;  // by the slots that the caller binds
};

struct CompiledPredicate {
  std::vector<CompiledRule> rules;
  Coverage coverage = Coverage::Complete;
};

/// What the variables range over in an evaluation.
enum class Range : std::uint8_t { Names, Nodes };

class Compiler {
 public:
  struct Summary {
    Coverage coverage = Coverage::Complete;
    std::vector<Atom> scopes;  // of the deciders
  };

  Compiler(Models& models, Program& program, Host& host)
      : models_(models),
        terms_(models.terms()),
        program_(program),
        host_(host),
        forest_(models.clauses()),
        modes_(terms_, host, program),
        rewriter_(terms_, program, modes_, models.clausifier(), forest_, host, models.options()) {
    program.is_placeholder = [&models](Term name) { return models.clausifier().is_placeholder(name); };
  }

  /// Compiles the predicate and all that it calls.
  Summary prepare(Term predicate, Range range);
  std::shared_ptr<const CompiledPredicate> operator()(Term predicate, Range range);
  /// The body in the order that it means, for a call that binds these slots.
  const std::vector<Turn>& turns(const CompiledRule& rule, const std::vector<bool>& bound);
  /// The rule for a call that has linked these variables.
  CompiledRule linked(const CompiledRule& rule, const Substitution& links);
  Goal concept_goal(Term argument, Term description);
  /// The concept of a Tree goal's `root`, given the other arguments' names. kNoTerm stands for any individual.
  Term instantiate(const Goal& tree, std::size_t root, std::span<const Term> names);

  /// Drops what was compiled, if new clauses let unnamed individuals take new shapes.
  void catch_up();
  void rules_changed();
  /// Whether the predicate's facts have ever been compiled into clauses, and so count as rules.
  [[nodiscard]] bool has_compiled_facts(Term predicate) const { return rewriter_.is_concept(predicate); }
  void roles_changed() {
    forest_.roles_changed();
    rules_changed();
  }
  Modes& modes() { return modes_; }
  Program& program() { return program_; }

  /// Whether a plain goal has given a concept or a role goal an individual that no statement has.
  bool has_strangers = false;

 private:
  CompiledRule compile(Rule rule, Scope scope, Range range);
  void compile_goals(CompiledRule& rule);
  std::shared_ptr<const Goal> plain_negation(const Goal& negation, std::uint32_t& slots);
  void drop_free_ranges(Rule& rule);
  Goal compile(Term goal);

  Models& models_;
  Terms& terms_;
  Program& program_;
  Host& host_;
  Forest forest_;
  Modes modes_;
  Rewriter rewriter_;
  Map<std::uint64_t, std::shared_ptr<const CompiledPredicate>> compiled_;
  Map<std::uint64_t, Summary> summaries_;
};

}  // namespace carin
