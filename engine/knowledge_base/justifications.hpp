// Minimal sets of told statements that entail a claim: Junker's QuickXplain inside Reiter's hitting-set tree.
#pragma once

#include <deque>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "knowledge_base/knowledge_base.hpp"

namespace carin {

class Justifications {
 public:
  /// The claim is a statement or a goal that the knowledge base entails, or kNoTerm for its inconsistency.
  /// The search starts near the claim and the suspects.
  Justifications(KnowledgeBase& base, Term claim, std::span<const Term> suspects = {});

  /// Each once, without declarations, and with its statements in the order in which they were told.
  std::optional<std::vector<Term>> next();

 private:
  using Statements = std::vector<Term>;

  bool holds(Statements statements);
  std::optional<Statements> find_one(const Statements& candidates);
  std::optional<Statements> find_first();
  Statements shrink(const Statements& kept, bool kept_grew, std::span<const Term> candidates);

  KnowledgeBase& base_;
  Term claim_;
  Statements told_, candidates_, background_, placeholders_;
  std::vector<Statements> found_;
  std::deque<Statements> paths_{1};  // each a sorted set of statements to do without
  std::set<Statements> seen_;
  std::vector<Statements> dead_ends_;
};

/// A minimal set of statements without a model, in a knowledge base that has none.
std::vector<Term> minimal_clash(KnowledgeBase& base, std::span<const Term> suspects);

/// Whether a statement, or a goal with its variables read existentially, holds in every model.
bool proves(const Terms& terms, Reasoner& reasoner, Term claim);

}  // namespace carin
