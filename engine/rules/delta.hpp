// Semi-naive evaluation: after a small change, a rule is tried only where a goal matches a new fact, or where its
// conclusion may be one that was lost.
#pragma once

#include <vector>

#include "rules/evaluation.hpp"

namespace carin {

class Delta {
 public:
  Delta(const Tableau& tableau, const RoleBox& roles);

  /// False if the change is large, or the body has a goal that a change far from its arguments can affect.
  [[nodiscard]] bool suffices_for(const CompiledPredicate& body) const;
  /// `subject` is the argument of the body that the conclusion is about, or kNone for a constant.
  void fire(Evaluation& evaluation, Evaluation::TableId table, const CompiledPredicate& body,
            std::uint32_t subject) const;

 private:
  void fire_at(Evaluation& evaluation, Evaluation::TableId table, const CompiledRule& rule, const Goal& goal) const;

  const RoleBox& roles_;
  bool is_small_ = true;
  std::vector<Fact> added_;
  std::vector<NodeId> damaged_;
  bool has_edges_ = false;
  bool has_inequalities_ = false;
};

}  // namespace carin
