#include "store/transaction.hpp"

namespace carin {

std::shared_ptr<Branch> Transaction::draft_of(Branch& branch) {
  const auto known =
      std::find_if(drafts_.rbegin(), drafts_.rend(), [&](const auto& entry) { return entry.first.get() == &branch; });
  if (known != drafts_.rend()) return known->second;
  const std::shared_ptr<Branch> source = outer_ == nullptr ? branch.shared_from_this() : outer_->draft_of(branch);
  const std::shared_ptr<KnowledgeBase> open = Access::open_view(*source);
  std::shared_ptr<Branch> draft = Branch::make(branch.family(), open == nullptr ? source->contents_ : open->contents());
  draft->start_ = draft->contents_;
  draft->lock_ = branch.lock_;
  drafts_.emplace_back(branch.shared_from_this(), draft);
  return draft;
}

void Transaction::commit(const std::function<void(Branch&, const Step&)>& open) {
  std::erase_if(drafts_, [](const auto& entry) { return entry.second->contents_.is_copy_of(*entry.second->start_); });
  // Of several branches, none changes before all have been tried.
  for (const bool is_trial : {true, false}) {
    if (is_trial && drafts_.size() == 1) continue;
    for (const auto& entry : drafts_) {
      open(*entry.first, [&](Access& access) {
        if (!access.start_) throw Busy();
        access.base().restore(entry.second->contents_);
        access.base().rebase(*entry.second->start_, *access.start_);
        if (!is_trial) access.commit();
      });
    }
  }
  drafts_.clear();
}

void Transaction::commit() {
  commit([&](Branch& branch, const Step& step) {
    Access access(branch, outer_);
    step(access);
  });
}

}  // namespace carin
