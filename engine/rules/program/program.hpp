// The rules and the facts of hybrid predicates, with conjunctive bodies.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "syntax/terms.hpp"

namespace carin {

/// The goals are Instance, Related over a role name, Fact, Same, Different, HostGoal, Builtin, and Unless of a Fact.
struct Rule {
  std::vector<Term> head;
  std::vector<Term> body;
  Term statement = kNoTerm;  // that it was told as
};

/// The told facts of one predicate, each with canonical values.
class Relation {
 public:
  void add(const Terms& terms, Term fact);
  void remove(const Terms& terms, Term fact);
  [[nodiscard]] const std::vector<Term>& all() const { return facts_; }
  /// Indexes a position when it is first asked for.
  std::span<const Term> with(const Terms& terms, std::size_t position, Term argument);

 private:
  std::vector<Term> facts_;
  std::map<std::size_t, Map<Term, std::vector<Term>>> indexes_;
};

/// The individuals that the variables of a predicate's rules range over. Values are never excluded.
enum class Scope : std::uint8_t {
  Anyone,
  Named,     // as in SWRL
  NotBlank,  // as in a key
};

struct Predicate {
  std::vector<Rule> rules;
  Relation facts;
  Scope scope = Scope::Anyone;
};

/// Goals of the engine's own. Each is a Fact whose predicate is a Fresh term with this first.
enum class Special : std::uint8_t {
  Stored,     // (predicate): its told facts only
  Somewhere,  // (concept): it has an instance
  Tree,       // (concept...): for each argument, what it is in if `Rewriter::parameter(j)` stands for each other one j
  Named,      // the argument has a name, or is a value
  NotBlank,   // likewise, and the name is no blank node
  Domain,     // the argument is any individual, unless it is bound already
};

Term special(Terms& terms, Special kind, std::vector<Term> details, std::span<const Term> arguments);
std::optional<Special> special_kind(const Terms& terms, Term goal);
/// The goal that `Program::define` made this predicate for, or kNoTerm.
Term defining_goal(const Terms& terms, Term predicate);

/// A rule that concludes `head`, a fact about concepts or roles, for each answer of `body`, a Fact goal.
struct DlSafeRule {
  Term head;
  Term body;
  Term statement;
  bool is_key;
};

/// A predicate is a Predicate term, or a Fresh one that stands for a query, a negated goal or a disjunction.
class Program {
 public:
  /// A body with more alternatives than `most_bodies` keeps its later disjunctions as predicates.
  explicit Program(Terms& terms, std::size_t most_bodies = SIZE_MAX) : terms_(terms), most_bodies_(most_bodies) {}

  /// These take a Rule, a Key or a Fact.
  void add(Term statement);
  void remove(Term statement);
  /// The goal of a predicate whose answers are these variables' values.
  Term define(Term goal, std::span<const Term> variables, Scope scope = Scope::Anyone);

  /// Likewise, but the constants of the goal follow the variables as arguments, so that questions which differ only
  /// in them share one predicate.
  Term call(Term goal, std::span<const Term> variables);

  /// With canonical values as arguments.
  Term canonical(Term term);

  Predicate& operator[](Term predicate) { return predicates_[predicate]; }
  [[nodiscard]] const std::vector<DlSafeRule>& dl_safe() const { return dl_safe_; }
  [[nodiscard]] std::size_t size() const { return predicates_.size(); }
  /// At least the number of values that the told facts have.
  [[nodiscard]] std::size_t stored_arguments() const { return stored_arguments_; }

  /// The predicates that this one calls, directly or not. Those under Unless are not among them.
  std::vector<Term> callees(Term predicate);
  /// Whether the rule, or any that it calls outside Unless, has a part for which the test holds.
  bool depends_on(const DlSafeRule& rule, const std::function<bool(Term)>& test);
  /// The alternatives of a goal, as rules with this head.
  std::vector<Rule> rules_of(std::span<const Term> head, Term goal, Scope scope = Scope::Anyone);

  /// A placeholder stands for several names, so one under Unless cannot be made an argument.
  std::function<bool(Term)> is_placeholder = [](Term /*name*/) { return false; };

 private:
  using Bodies = std::vector<std::vector<Term>>;

  std::vector<Rule> clauses_of(std::span<const Term> head, Term goal, Scope scope);
  Bodies alternatives(Term goal, const std::vector<Term>& outside, Scope scope);
  Bodies conjunction(std::span<const Term> goals, const std::vector<Term>& outside, Scope scope);
  void add_literal(Term goal, std::vector<Term>& body);
  Term lift(Term goal, std::uint32_t first, std::vector<Term>& constants, bool is_lookup);

  Terms& terms_;
  std::size_t most_bodies_;
  std::size_t stored_arguments_ = 0;
  std::map<Term, Predicate> predicates_;
  std::vector<DlSafeRule> dl_safe_;
};

/// The rule that a Key statement stands for.
Term key_rule(Terms& terms, Term key);
/// Takes a Rule or a Key.
Term as_rule(Terms& terms, Term statement);

}  // namespace carin
