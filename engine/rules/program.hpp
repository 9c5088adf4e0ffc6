// The rules and the facts of hybrid predicates, with conjunctive bodies.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "terms/terms.hpp"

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

struct Predicate {
  std::vector<Rule> rules;
  Relation facts;
  bool names_only = false;  // all its variables range over names, as in SWRL
};

/// A rule that concludes `head`, a fact about concepts or roles, for each answer of `body`, a Fact goal.
struct FeedbackRule {
  Term head;
  Term body;
  Term statement;
  std::uint32_t stratum = 0;
};

/// A predicate is a Predicate term, or a Fresh one that stands for a query, a negated goal or a disjunction.
class Program {
 public:
  /// A body with more alternatives than `most_bodies` keeps its later disjunctions as predicates.
  explicit Program(Terms& terms, std::size_t most_bodies = 32) : terms_(terms), most_bodies_(most_bodies) {}

  /// These take a Rule, a Key or a Fact.
  void add(Term statement);
  void remove(Term statement);
  /// Sets the strata of the feedback rules.
  void stratify();
  /// The goal of a predicate whose answers are these variables' values.
  Term define(Term goal, std::span<const Term> variables, bool names_only = false);

  /// Likewise, but the constants of the goal follow the variables as arguments, so that questions which differ only
  /// in them share one predicate.
  Term call(Term goal, std::span<const Term> variables);

  /// With canonical values as arguments.
  Term canonical(Term term);

  Predicate& operator[](Term predicate) { return predicates_[predicate]; }
  [[nodiscard]] const std::vector<FeedbackRule>& feedback() const { return feedback_; }
  [[nodiscard]] std::size_t size() const { return predicates_.size(); }

  /// The predicates that this one calls, directly or not. Those under Unless are not among them.
  std::vector<Term> callees(Term predicate);
  /// Whether the rule, or any that it calls outside Unless, has a part for which the test holds.
  bool depends_on(const FeedbackRule& rule, const std::function<bool(Term)>& test);
  /// The alternatives of a goal, as rules with this head.
  std::vector<Rule> rules_of(std::span<const Term> head, Term goal, bool names_only = false);

 private:
  using Bodies = std::vector<std::vector<Term>>;

  Bodies alternatives(Term goal, const std::vector<Term>& outside, bool names_only);
  Bodies conjunction(std::span<const Term> goals, const std::vector<Term>& outside, bool names_only);
  void add_literal(Term goal, std::vector<Term>& body);
  Term lift(Term goal, std::uint32_t first, std::vector<Term>& constants, bool is_lookup);

  Terms& terms_;
  std::size_t most_bodies_;
  bool is_stratified_ = true;
  std::map<Term, Predicate> predicates_;
  std::vector<FeedbackRule> feedback_;
  std::vector<Term> rules_;
};

/// The rule that a Key statement stands for.
Term key_rule(Terms& terms, Term key);
/// Takes a Rule or a Key.
Term as_rule(Terms& terms, Term statement);

}  // namespace carin
