// Changes that one thread keeps to itself until it commits them.
#pragma once

#include <memory>
#include <vector>

#include "store/access.hpp"

namespace carin {

/// It has a draft of each branch that was accessed through it, as the branch was then. Destroying it rolls back.
class Transaction {
 public:
  /// One inside another commits to that one.
  explicit Transaction(Transaction* outer = nullptr) : outer_(outer) {}

  using Step = std::function<void(Access&)>;
  /// Throws Inconsistent or Illegal, and changes nothing, if what others committed meanwhile does not go with this.
  /// `open` runs each step, so that a host can report its errors while the step has access.
  void commit(const std::function<void(Branch&, const Step&)>& open);
  void commit();

  [[nodiscard]] Transaction* outer() const { return outer_; }

 private:
  friend class Access;
  /// Needs the branch's lock.
  std::shared_ptr<Branch> draft_of(Branch& branch);

  Transaction* outer_;
  std::vector<std::pair<std::shared_ptr<Branch>, std::shared_ptr<Branch>>> drafts_;  // each after its branch
};

}  // namespace carin
