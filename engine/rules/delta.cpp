#include "rules/delta.hpp"

#include <array>

namespace carin {

Delta::Delta(const Tableau& tableau, const RoleBox& roles) : roles_(roles) {
  constexpr std::size_t kSmallShare = 8;
  const CompletionGraph& graph = tableau.graph();
  const auto [first, lost] = tableau.news();
  is_small_ = first != kNone && graph.fact_count() - first + lost.size() < graph.fact_count() / kSmallShare + 64;
  const auto is_named = [&](NodeId node) { return graph[node].name != kNone && graph[node].is_live(); };
  // An equality changes what constants and told facts refer to.
  const auto renames = [&](const Fact& fact) {
    return fact.kind == Fact::Kind::Equal && graph[fact.node].name != kNone;
  };
  for (FactId id = first; is_small_ && id < graph.fact_count(); ++id) {
    const Fact& fact = graph.fact(id);
    is_small_ = !renames(fact);
    has_edges_ = has_edges_ || fact.kind == Fact::Kind::Edge;
    has_inequalities_ = has_inequalities_ || fact.kind == Fact::Kind::Distinct;
    if (fact.dead || !is_named(fact.node)) continue;
    if (fact.kind == Fact::Kind::Member || (fact.kind == Fact::Kind::Edge && is_named(fact.other)))
      added_.push_back(fact);
  }
  for (std::size_t i = 0; is_small_ && i < lost.size(); ++i) {
    const Fact& fact = graph.fact(lost[i]);
    is_small_ = !renames(fact);
    has_inequalities_ = has_inequalities_ || fact.kind == Fact::Kind::Distinct;
    if (is_named(fact.node)) damaged_.push_back(fact.node);
    if (fact.kind == Fact::Kind::Edge && is_named(fact.other) && !graph[fact.other].data)
      damaged_.push_back(fact.other);
  }
  sort_unique(damaged_);
}

bool Delta::suffices_for(const CompiledPredicate& body) const {
  const auto is_local = [&](const Goal& goal) {
    switch (goal.kind) {
      case Goal::Kind::Call:
      case Goal::Kind::Tree:
      case Goal::Kind::Somewhere: return false;
      case Goal::Kind::Path: return !has_edges_;
      case Goal::Kind::Different: return !has_inequalities_;
      case Goal::Kind::Concept: return goal.decider.scope == kTop || damaged_.empty();
      default: return true;
    }
  };
  return is_small_ && std::ranges::all_of(body.rules, [&](const CompiledRule& rule) {
           return std::ranges::all_of(rule.body, is_local);
         });
}

void Delta::fire(Evaluation& evaluation, Evaluation::TableId table, const CompiledPredicate& body,
                 std::uint32_t subject) const {
  for (const CompiledRule& rule : body.rules) {
    if (subject == kNone && !damaged_.empty()) {
      evaluation.fire(table, rule, {}, {});
      continue;
    }
    for (const NodeId node : damaged_) {
      evaluation.fire_at_nodes(table, rule, std::span(rule.head).subspan(subject, 1), std::array{node});
    }
    for (const Goal& goal : rule.body) fire_at(evaluation, table, rule, goal);
  }
}

void Delta::fire_at(Evaluation& evaluation, Evaluation::TableId table, const CompiledRule& rule,
                    const Goal& goal) const {
  for (const Fact& fact : added_) {
    if (fact.kind == Fact::Kind::Edge) {
      if (goal.kind != Goal::Kind::Edge) continue;
      if (roles_.includes(fact.what, goal.role))
        evaluation.fire_at_nodes(table, rule, goal.arguments, std::array{fact.node, fact.other});
      if (roles_.includes(inverse(fact.what), goal.role))
        evaluation.fire_at_nodes(table, rule, goal.arguments, std::array{fact.other, fact.node});
      continue;
    }
    const bool matches = goal.kind == Goal::Kind::Concept
                             ? fact.what == goal.decider.recognised || fact.what == goal.bound
                         : goal.kind == Goal::Kind::Range ? fact.what == kDataTop
                                                          : goal.kind == Goal::Kind::Domain && fact.what == kTop;
    if (matches) evaluation.fire_at_nodes(table, rule, goal.arguments, std::array{fact.node});
  }
}

}  // namespace carin
