// Takes things out of the committed model: an assertion of the ABox, a premise, a clause, or a decision that is in the
// way of a question. It deletes too much and then derives again, as DRed does for Datalog (Gupta, Mumick and
// Subrahmanian, "Maintaining Views Incrementally", SIGMOD 1993). Halashek-Wiener, Parsia and Sirin update completion
// graphs too ("Description Logic Reasoning with Syntactic Updates", 2006).
//
// Why the result is right. All that depends on a deleted assertion goes with it, so each one that stays still follows
// from its dependencies, and what is certain is still entailed. Where dependencies do not show the clauses that were
// used, as after a clash or an import from the saturation, the assertion goes whenever those may have changed.
//
// What stays is no longer complete. But a rule that was satisfied and now is not has lost its conclusion, which is at
// the node of a lost assertion, or was blocked or counted by such a node. `rederive` applies the deterministic rules
// that can conclude what was lost, and opens those nodes for the others. From there the search goes on as from any
// graph.
//
// A clash that depends on committed decisions refutes only those. They are retracted, and the search starts again. It
// commits nothing meanwhile, so each round leaves fewer, and it ends in a model or in a clash that is certain.
#pragma once

#include <span>
#include <vector>

#include "tableau/search.hpp"

namespace carin {

/// Whatever retracts must come right after the search has returned to its commit.
class Repair {
 public:
  explicit Repair(Search& search);

  /// The next `retract_unsupported` takes out what rests on it.
  void withdraw(Term premise);
  /// Retracts what rests on something that has gone. The model has read so many `assertions` of the ABox.
  void retract_unsupported(std::uint32_t assertions);
  /// Takes back the committed decisions behind the search's clash, or all of them. Returns to the commit itself.
  void retract_decisions(bool all);
  /// Gives back what has other support, unless this branch has done so. (rederive.cpp)
  void rederive();
  /// Opens the nodes that have no successors because a blocker stands for them, or a context that has changed since
  /// this revision of the saturation.
  void reopen_stand_ins(std::uint32_t revision);
  /// Comes just before the search's.
  void commit();

  /// What was retracted since the last commit, and the edges that have other roles.
  [[nodiscard]] std::span<const AssertionId> lost() const { return lost_; }
  [[nodiscard]] bool has_removed_clauses() const { return revisions_ < problem_.clauses.revisions().size(); }

 private:
  using Kind = GraphAssertion::Kind;

  void apply_withdrawals(std::uint32_t assertions);
  void find_told(const Assertion& told, std::vector<AssertionId>& found) const;
  void apply_revisions();
  void retract(std::vector<AssertionId> doomed) { append(lost_, search_.retract(std::move(doomed))); }

  // rederive.cpp
  struct Damage {
    std::vector<NodeId> labels;  // that have lost an atom
    std::vector<NodeId> whole;   // that have lost an edge or an inequality, or are no longer merged
  };
  Damage open_damaged();
  void rederive_label(NodeId node);
  void rederive_member(NodeId node, Atom atom);
  void rederive_from_neighbours(NodeId node, Atom atom);
  void rederive_node(NodeId node);
  void gather_rising();
  [[nodiscard]] std::vector<NodeId> merged_into(NodeId node) const;

  Search& search_;
  const SearchProblem& problem_;
  CompletionGraph& graph_;
  std::vector<AssertionId> lost_;
  Trailed<std::uint32_t> rederived_{graph_.trail()};  // how many of those
  std::vector<Term> withdrawn_premises_;
  std::size_t withdrawals_;   // how many of the ABox's it has read
  std::size_t revisions_;     // and of the clauses'
  std::uint32_t revised_at_;  // the saturation's revision when `revisions_` was last current
};

}  // namespace carin
