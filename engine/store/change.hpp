// A change to a knowledge base that is under way.
#pragma once

#include "store/knowledge_base.hpp"

namespace carin {

/// The axiom store is changed directly, and the reasoner through this. What is not committed is undone.
class KnowledgeBase::Change {
 public:
  explicit Change(KnowledgeBase& base);
  ~Change();
  Change(const Change&) = delete;
  Change& operator=(const Change&) = delete;

  void tell(std::span<const Term> statements) { apply(&Reasoner::tell, statements, told_); }
  void forget(std::span<const Term> statements) { apply(&Reasoner::forget, statements, forgotten_); }
  void commit();

 private:
  void apply(void (Reasoner::*operation)(std::span<const Term>), std::span<const Term> statements,
             std::vector<Term>& done);

  KnowledgeBase& base_;
  Contents before_;
  std::vector<Term> told_, forgotten_;
  bool damaged_ = false;
  bool committed_ = false;
};

}  // namespace carin
