// The complete reasoner: a tableau with binary absorption for SROIQ(D). This is what the later stages see of it.
//
// It builds a model of the ABox once, and commits it. A question is asked on top of that model and then undone. If it
// clashes with committed decisions, just those are retracted and made again.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "tableau/change_log.hpp"
#include "tableau/problem.hpp"

namespace carin {

class Tableau;

/// Something beyond the clauses that a model must satisfy, such as rules.
class Theory {
 public:
  virtual ~Theory() = default;
  /// Looks at a finished model, and may `impose` assertions on it or `refute` it.
  virtual void check(Tableau& tableau) = 0;
};

class Tableau {
 public:
  /// `rules` may be null.
  Tableau(SearchProblem problem, Theory* rules);
  ~Tableau();

  /// Whether there is a model with these assumptions that the theory accepts. It can be read until the next call.
  bool satisfiable(std::span<const Assertion> assumptions = {}, Theory* theory = nullptr);
  /// Likewise, but also false if that takes more than this many assertions, counting those that are undone.
  bool has_model_within(std::size_t effort, std::span<const Assertion> assumptions);
  /// Whether retractions have left more behind than a new tableau would cost.
  [[nodiscard]] bool is_worn();
  /// After a `satisfiable` without assumptions has failed: names whose assertions alone have no model. None if that
  /// takes rules, or no name shows.
  [[nodiscard]] std::vector<Name> culprits() const;
  /// From now on its commits go to the change log, and its tests to the change log's read set.
  void report_to(ChangeLog* change_log);

  // Reading the model.
  [[nodiscard]] const CompletionGraph& graph() const;
  /// The node that stands for a name, or kNoNode for a value that the model does not have. Adds the merges.
  [[nodiscard]] NodeId locate(Name name, DependencySet& dependencies) const;
  /// If the nodes are known to differ, adds the assertions that say so.
  bool are_distinct(NodeId a, NodeId b, DependencySet& dependencies) const;
  /// What the value can be. Adds the assertions that say so.
  ValueSet values(NodeId node, DependencySet& dependencies);
  /// Changes whenever the assertions do.
  [[nodiscard]] std::uint64_t revision() const;
  [[nodiscard]] bool has_choices() const;
  [[nodiscard]] bool has_introduced_nominals() const;
  /// Whether the model is one that a question supposes, and is not to be committed.
  [[nodiscard]] bool is_testing() const;
  [[nodiscard]] bool is_unrolled() const;
  /// Whether there are clauses or assertions that the model has not seen.
  [[nodiscard]] bool is_behind() const;

  // For a theory. The nodes may have been merged since it looked.
  void impose(Assertion::Kind kind, NodeId subject, std::uint32_t what, NodeId object, DependencySet dependencies);
  /// Makes a decision, if nothing else has been added.
  void suppose_same(NodeId a, NodeId b);
  void refute(Dependencies dependencies);
  /// Makes the node of a name if there is none. It may have been merged.
  NodeId node_of(Name name);
  /// A root that stands for this unknown value, so that other individuals may have it too.
  NodeId share_value(NodeId value);
  /// An assertion that stands for something outside the model, such as a rule, among the dependencies of a conclusion.
  AssertionId premise(Term term);

  // For rules, which follow the changes.
  void set_rules(Theory* rules);
  /// The next model lacks what rests on it.
  void withdraw(Term premise);
  /// Tells the rules of something outside the model, when they next look at it.
  void announce(Term news);
  /// What has changed since the rules last called `mark_checked`.
  struct News {
    AssertionId first_added;            // kNoAssertion: anything may have
    std::span<const AssertionId> lost;  // or, if an edge is not dead, it has other roles
    std::span<const Term> announced;
  };
  [[nodiscard]] News news() const;
  void mark_checked();
  /// How often the rules have gone on from their own inventions, on this branch of the search.
  [[nodiscard]] std::uint32_t rounds() const;
  void count_round();

 private:
  class Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace carin
