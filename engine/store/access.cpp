#include "store/access.hpp"

#include "session/incremental/procedures.hpp"
#include "store/transaction.hpp"

namespace carin {
namespace {

thread_local Access* innermost = nullptr;

}  // namespace

Access::Access(std::shared_ptr<Family> family, std::shared_ptr<FairLock> lock, Waiting waiting)
    : family_(std::move(family)), lock_(std::move(lock)), outer_(innermost), enclosing_(outer_) {
  while (enclosing_ != nullptr && enclosing_->lock_ != lock_) enclosing_ = enclosing_->outer_;
  owns_lock_ = enclosing_ == nullptr || enclosing_->is_paused_;
  if (owns_lock_) take_lock(waiting);
  if (current(*family_) == nullptr) visit_.emplace(*family_);
  innermost = this;
}

Access::Access(Branch& branch, Transaction* transaction, Waiting waiting)
    : Access(branch.family(), branch.lock_, waiting) {
  std::shared_ptr<Branch> used = transaction == nullptr ? branch.shared_from_this() : transaction->draft_of(branch);
  std::shared_ptr<KnowledgeBase> view = open_view(*used);
  if (view == nullptr) {
    start_ = used->contents_;
    view = std::make_shared<KnowledgeBase>(family_, *start_, used->identity_, lock_);
  }
  branch_ = std::move(used);
  enter(std::move(view));
}

Access::Access(std::shared_ptr<KnowledgeBase> view, Waiting waiting) : Access(view->family_, view->lock_, waiting) {
  enter(std::move(view));
}

Access::~Access() {
  if (view_ != nullptr && --view_->accesses_ == 0) view_->release();
  innermost = outer_;
  if (owns_lock_) enclosing_ == nullptr ? lock_->give() : lock_->reserve();
}

void Access::take_lock(Waiting waiting) {
  if (lock_->try_take()) return;
  for (Access* outer = outer_; outer != nullptr; outer = outer->outer_) outer->lock_->cancel_reservation();
  lock_->take(waiting);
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

std::shared_ptr<Branch> Access::fork() {
  family_->sessions().share(view_->axiom_store_);
  return Branch::make(family_, view_->contents());
}

bool Access::map_terms(const std::shared_ptr<const SealedFile>& file, ImageReader& image,
                       const std::function<AxiomStore()>& open) {
  if (outer_ != nullptr || !start_ || branch_->start_ || !branch_->watches_.empty()) return false;
  assert(view_->is_copy_of(*start_));
  view_->release();
  return branch_->contents_.is_copy_of(*start_) && family_->map_terms(file, image, *branch_, [&](const Terms& old) {
    AxiomStore empty = open();
    branch_->contents_ = adopted(*start_, old, family_->terms(), empty);
    view_->restore(*(start_ = branch_->contents_));
    return empty;
  });
}

Access::Pause::Pause() {
  if (innermost == nullptr || !innermost->owns_lock_ || innermost->is_paused_) return;
  paused_ = innermost;
  paused_->is_paused_ = true;
  paused_->lock_->reserve();
}

Access::Pause::~Pause() {
  if (paused_ == nullptr) return;
  paused_->take_lock(nullptr);
  paused_->is_paused_ = false;
}

}  // namespace carin
