// Lets the search for reasons see a knowledge base.
#pragma once

#include "explain/justifications.hpp"
#include "store/knowledge_base.hpp"
#include "store/ties.hpp"

namespace carin {

class ToldIn : public Told {
 public:
  explicit ToldIn(KnowledgeBase& base) : base_(base) {}

  Terms& terms() override { return base_.terms(); }
  Host& host() override { return base_.host(); }
  const Options& options() override { return base_.options(); }
  Reasoner* reasoner() override { return base_.consistent() ? &base_.ask() : nullptr; }
  bool has(Term term) override { return base_.axiom_store().has(term) || base_.declares(term); }
  std::vector<Term> under(Term key) override { return base_.axiom_store().filed_under(key); }
  std::size_t count_under(Term key) override { return base_.axiom_store().count_filed_under(key); }
  std::vector<Term> in_order(std::span<const Term> statements) override {
    return base_.axiom_store().in_order(statements);
  }
  std::vector<Term> statements() override;

 private:
  KnowledgeBase& base_;
};

/// Shows only some of the facts, and only their own placeholders' intentions.
class ToldAmong final : public ToldIn {
 public:
  ToldAmong(KnowledgeBase& base, std::span<const Term> facts);

  std::vector<Term> under(Term key) override;

 private:
  Ties ties_;
  Map<Term, std::vector<Term>> facts_;  // by key
  Set<Term> intentions_;
};

/// A minimal set of statements without a model, in a knowledge base that has none.
std::vector<Term> minimal_clash(KnowledgeBase& base, std::span<const Term> suspects);

}  // namespace carin
