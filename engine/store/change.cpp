#include "store/change.hpp"

namespace carin {

KnowledgeBase::Change::Change(KnowledgeBase& base) : base_(base), before_(base.contents()) {
  if (base.is_asked_from_within()) throw Busy();
  base.reasoner();
  base.introduced_.clear();
  ++base.changes_;
}

KnowledgeBase::Change::~Change() {
  --base_.changes_;
  if (committed_) return;
  base_.restore(before_);
  Session& session = *base_.session_;
  session.clash.clear();
  // Within another change the session has a record only of how things stood before that one.
  if (damaged_ || (base_.changes_ == 0 && !session.told.is_copy_of(before_.axiom_store))) session.reasoner.reset();
  // An interruption must not wait for a long undoing.
  if (told_.size() + forgotten_.size() > base_.options().many_statements) session.reasoner.reset();
  if (session.reasoner == nullptr) return;
  try {
    if (!told_.empty()) session.reasoner->forget(told_);
    if (!forgotten_.empty()) session.reasoner->tell(forgotten_);
  } catch (...) {
    session.reasoner.reset();
  }
}

void KnowledgeBase::Change::commit() {
  base_.session_->told = base_.axiom_store_;
  base_.session_->clash.clear();
  committed_ = true;
}

void KnowledgeBase::Change::apply(void (Reasoner::*operation)(std::span<const Term>), std::span<const Term> statements,
                                  std::vector<Term>& done) {
  if (statements.empty()) return;
  damaged_ = true;
  (base_.reasoner().*operation)(statements);
  append(done, statements);
  damaged_ = false;
}

}  // namespace carin
