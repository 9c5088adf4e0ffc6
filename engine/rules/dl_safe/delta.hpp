// Semi-naive evaluation: after a small change, a rule is tried only where a goal matches something new, or where its
// conclusion may be one that was lost.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "rules/evaluate/evaluation.hpp"

namespace carin {

class Delta {
 public:
  using TableId = Evaluation::TableId;

  Delta(Models& models, Compiler& compiler, const Tableau& tableau, Evaluation& evaluation);

  /// A table with all the answers of the rule's body that may give something new. Nothing if the body must be evaluated
  /// everywhere: the change is large, or a goal may have been affected far from it.
  std::optional<TableId> answers(const DlSafeRule& rule);

 private:
  /// The answers of a predicate that have a derivation through something new.
  struct Gain {
    std::shared_ptr<const CompiledPredicate> predicate;
    TableId table;
    bool is_started = false;
    bool is_known = true;  // the table has them all
    std::optional<bool> runs_unbound;
    std::map<const Goal*, std::size_t> consumed;  // by each call in its rules
  };

  void read_facts(const Tableau::News& news);
  void read_announcement(Term news);
  void note(const GraphAssertion& fact);

  Gain& gain_of(Term predicate);
  std::vector<Term> with_callees(Term predicate);
  bool has_binding_goal(const CompiledRule& rule, Term variable);
  bool runs_unbound(Term predicate);
  void start(Term predicate, bool may_run);
  bool feed(Term predicate, bool may_run);
  [[nodiscard]] bool is_local(const Goal& goal) const;
  template <class AtNodes, class AtValues>
  void for_matches(const Goal& goal, const AtNodes& at_nodes, const AtValues& at_values);
  std::optional<std::vector<NodeId>> ends_through(RoleId path, NodeId from, RoleId role, NodeId to, std::size_t most);

  Models& models_;
  Compiler& compiler_;
  const Tableau& tableau_;
  const CompletionGraph& graph_;
  Evaluation& evaluation_;
  NodeId anyone_;

  bool is_small_ = true;
  bool has_inequalities_ = false;
  bool has_departures_ = false;         // some individual is no longer told
  bool has_news_of_strangers_ = false;  // which only plain goals know
  Set<NodeId> unknown_values_;
  std::vector<GraphAssertion> members_;       // of individuals with names
  std::vector<GraphAssertion> lost_members_;  // likewise
  std::vector<GraphAssertion> edges_;         // between roots
  std::vector<NodeId> damaged_;
  Map<Term, std::vector<Term>> stored_;  // the new facts of each predicate
  Set<Term> reconsidered_;               // rules
  std::map<Term, Gain> gains_;
};

}  // namespace carin
