// One use of a branch by one thread.
//
// It has the branch's lock, and a view: a knowledge base of its own, which starts as a copy of the branch. Other
// branches of the family go on meanwhile. A thread that runs a host goal, or waits for another branch, lets others have
// the lock. So no thread waits while it blocks another, and there is no deadlock.
#pragma once

#include <memory>

#include "store/branch.hpp"
#include "store/knowledge_base.hpp"

namespace carin {

class Transaction;

class Access {
 public:
  using Waiting = void (*)();  // as for FairLock::take

  /// Inside another access of this thread to the branch it shares that one's view, and can ask but not change.
  explicit Access(Branch& branch, Transaction* transaction = nullptr, Waiting waiting = nullptr);
  /// Goes back to the view of an earlier access, to ask more.
  Access(std::shared_ptr<KnowledgeBase> view, Waiting waiting);
  ~Access();
  Access(const Access&) = delete;
  Access& operator=(const Access&) = delete;

  Family& family() { return *family_; }
  KnowledgeBase& base() { return *view_; }
  [[nodiscard]] const std::shared_ptr<KnowledgeBase>& view() const { return view_; }

  /// Gives the view's changes to the branch, on top of any that other threads made meanwhile. Without this they are
  /// lost. Throws Inconsistent and Illegal if the two do not go together. Whether it left news for the branch's
  /// watches.
  bool commit();
  /// A new branch that starts as the view is now.
  std::shared_ptr<Branch> fork();
  /// Moves the branch, as it is, to the store of terms in the image, if nothing else keeps terms of the family. The
  /// view must be unchanged. `open` is called with the new store in place, and gives an empty axiom store for it.
  bool map_terms(const std::shared_ptr<const SealedFile>& file, ImageReader& image,
                 const std::function<AxiomStore()>& open);

  /// This thread's innermost access to the family, or null.
  static Access* current(const Family& family);

  /// A host holds one while it runs code that may block. If that takes long, other threads go on.
  class Pause {
   public:
    Pause();
    ~Pause();
    Pause(const Pause&) = delete;
    Pause& operator=(const Pause&) = delete;

   private:
    Access* paused_ = nullptr;
  };

 private:
  friend class Transaction;
  Access(std::shared_ptr<Family> family, std::shared_ptr<FairLock> lock, Waiting waiting);
  void take_lock(Waiting waiting);
  void enter(std::shared_ptr<KnowledgeBase> view);
  /// The view of this thread's innermost access to the branch, or null.
  static std::shared_ptr<KnowledgeBase> open_view(const Branch& branch);

  std::shared_ptr<Family> family_;
  std::shared_ptr<FairLock> lock_;
  Access* outer_;      // of this thread
  Access* enclosing_;  // the same, with this lock
  bool owns_lock_;
  std::optional<Family::Visit> visit_;  // unless an outer access has one
  bool is_paused_ = false;
  std::shared_ptr<Branch> branch_;
  std::shared_ptr<KnowledgeBase> view_;
  std::optional<Contents> start_;  // none if the view is not this access's own
};

}  // namespace carin
