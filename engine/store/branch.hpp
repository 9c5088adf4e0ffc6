// A knowledge base as threads share it: what is committed. Each Access works on a copy of that.
#pragma once

#include <memory>
#include <optional>

#include "store/family.hpp"
#include "store/watches.hpp"
#include "util/fair_lock.hpp"

namespace carin {

/// Its contents and watches are for the thread that has its lock.
class Branch final : public Holder, public std::enable_shared_from_this<Branch> {
 public:
  /// Needs an access, unless no other thread knows the family yet.
  static std::shared_ptr<Branch> make(std::shared_ptr<Family> family, Contents contents) {
    std::shared_ptr<Branch> branch(new Branch(std::move(family), std::move(contents)));
    branch->family_->add_holder(branch);
    return branch;
  }

  [[nodiscard]] const std::shared_ptr<Family>& family() const { return family_; }
  Watches& watches() { return watches_; }

  bool list_terms(Roots& roots) const override {
    roots.add(contents_);
    if (start_) roots.add(*start_);
    watches_.list_terms(roots);
    return true;
  }

 private:
  friend class Access;
  friend class Transaction;
  Branch(std::shared_ptr<Family> family, Contents contents)
      : family_(std::move(family)), contents_(std::move(contents)) {}

  std::shared_ptr<Family> family_;
  Contents contents_;
  std::optional<Contents> start_;                                  // of a transaction's draft
  std::shared_ptr<FairLock> lock_ = std::make_shared<FairLock>();  // a draft has that of its branch
  Identity identity_ = std::make_shared<char>();
  Watches watches_;
};

}  // namespace carin
