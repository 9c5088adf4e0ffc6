// Shows the graph to the rules and to a question's theory, and keeps track of what the rules have seen.
#pragma once

#include "tableau/intake.hpp"
#include "tableau/tableau.hpp"

namespace carin {

class Theories {
 public:
  Theories(Tableau& tableau, Search& search, const Intake& intake, const Repair& repair, Theory* rules)
      : tableau_(tableau), search_(search), graph_(search.graph()), intake_(intake), repair_(repair), rules_(rules) {}

  /// Before each run of the search. `question` may be null.
  void begin(Theory* question);
  /// Whether the rules and the question's theory leave a complete graph as it is.
  bool accept();
  /// Whether the rules were due, and have changed the graph.
  bool forestall_branching();
  /// Comes just after the search has returned to its commit.
  void return_to_commit();
  /// Comes just before the search's.
  void commit();

  // As for a Tableau.
  [[nodiscard]] bool has_rules() const { return rules_ != nullptr; }
  void set_rules(Theory* rules);
  void announce(Term news);
  [[nodiscard]] Tableau::News news() const;
  void mark_checked();
  [[nodiscard]] std::uint32_t rounds() const { return *rounds_; }
  void count_round() { rounds_.set(*rounds_ + 1); }

 private:
  [[nodiscard]] bool has_news() const;
  bool consult_rules();
  bool consult(Theory& theory);

  Tableau& tableau_;
  Search& search_;
  CompletionGraph& graph_;
  const Intake& intake_;
  const Repair& repair_;
  Theory* rules_;
  Theory* question_ = nullptr;
  std::vector<Term> announced_;  // since the last commit

  // What the rules have seen on this branch.
  Trailed<AssertionId> unseen_{graph_.trail(), kNoAssertion};  // the first; kNoAssertion if they have never looked
  Trailed<std::uint32_t> lost_seen_{graph_.trail()};
  Trailed<std::uint32_t> announced_seen_{graph_.trail()};
  Trailed<std::uint32_t> rounds_{graph_.trail()};
  bool are_rules_new_ = false;  // to the committed model
  bool are_rules_due_ = false;  // before the next disjunct is chosen
};

}  // namespace carin
