#include "knowledge_base/access.hpp"

#include "knowledge_base/transaction.hpp"
#include "reasoner/procedures.hpp"

namespace carin {
namespace {

thread_local Access* innermost = nullptr;

}  // namespace

Access::Access(std::shared_ptr<Family> family, Waiting waiting)
    : family_(std::move(family)),
      outer_(innermost),
      enclosing_(current(*family_)),
      owns_turn_(enclosing_ == nullptr || enclosing_->is_paused_) {
  if (owns_turn_) take_turn(waiting);
  ++family_->accesses_;
  innermost = this;
}

Access::Access(Branch& branch, Transaction* transaction, Waiting waiting) : Access(branch.family(), waiting) {
  std::shared_ptr<Branch> used = transaction == nullptr ? branch.shared_from_this() : transaction->draft_of(branch);
  std::shared_ptr<KnowledgeBase> view = open_view(*used);
  if (view == nullptr) {
    start_ = used->contents_;
    view = std::make_shared<KnowledgeBase>(family_, *start_, used->identity_);
  }
  branch_ = std::move(used);
  enter(std::move(view));
}

Access::Access(std::shared_ptr<KnowledgeBase> view, Waiting waiting) : Access(view->family_, waiting) {
  enter(std::move(view));
}

Access::~Access() {
  if (view_ != nullptr && --view_->accesses_ == 0) view_->release();
  innermost = outer_;
  --family_->accesses_;
  if (enclosing_ == nullptr) family_->note_growth();
  if (owns_turn_) enclosing_ == nullptr ? family_->turns().give() : family_->turns().reserve();
}

void Access::take_turn(Waiting waiting) {
  if (family_->turns().try_take()) return;
  for (Access* outer = outer_; outer != nullptr; outer = outer->outer_) outer->family_->turns().cancel_reservation();
  family_->turns().take(waiting);
}

void Access::enter(std::shared_ptr<KnowledgeBase> view) {
  view_ = std::move(view);
  if (view_->accesses_++ > 0 || outer_ == nullptr) return;
  // A constructor's procedure may be asking, about a knowledge base that is not its own.
  view_->outsider_ = Procedures::asking(family_->host());
  Procedures::look_elsewhere();
}

Access* Access::current(const Family& family) {
  Access* access = innermost;
  while (access != nullptr && access->family_.get() != &family) access = access->outer_;
  return access;
}

std::shared_ptr<KnowledgeBase> Access::open_view(const Branch& branch) {
  for (const Access* access = innermost; access != nullptr; access = access->outer_) {
    if (access->branch_.get() == &branch) return access->view_;
  }
  return nullptr;
}

bool Access::commit() {
  if (!start_ || view_->is_copy_of(*start_)) return false;
  // Checking may run host goals, and then others may commit again.
  while (!branch_->contents_.is_copy_of(*start_)) {
    Contents latest = branch_->contents_;
    view_->rebase(*start_, latest);
    start_ = std::move(latest);
  }
  start_ = view_->contents();
  branch_->watches_.note(*start_);
  branch_->contents_ = *start_;
  return branch_->watches_.has_news();
}

Access::Pause::Pause() {
  if (innermost == nullptr || !innermost->owns_turn_ || innermost->is_paused_) return;
  paused_ = innermost;
  paused_->is_paused_ = true;
  paused_->family_->turns().reserve();
}

Access::Pause::~Pause() {
  if (paused_ == nullptr) return;
  paused_->take_turn(nullptr);
  paused_->is_paused_ = false;
}

}  // namespace carin
