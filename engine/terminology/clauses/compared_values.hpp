// The data roles whose values rules have compared for equality, with one another or with constants.
//
// An unknown value that has more possibilities than there are values in play can differ from them all, and rules
// that only test for equality then match it with nothing. The others have to be made one of their possibilities.
// This only grows, and more of it changes no answer.
#pragma once

#include "syntax/term.hpp"
#include "terminology/clauses/handles.hpp"
#include "util/containers.hpp"

namespace carin {

class ComparedValues {
 public:
  void add_role(RoleId role) {
    if (contains(roles_, role)) return;
    roles_.push_back(role);
    ++revision_;
  }
  /// For a constant that no model has.
  void add_constant(Term value) { constants_.insert(value); }
  /// Beside those constants, so many values are in play.
  void count(std::size_t others) {
    if (others + constants_.size() <= bound_) return;
    bound_ = 2 * (others + constants_.size());
    ++revision_;
  }

  [[nodiscard]] const std::vector<RoleId>& roles() const { return roles_; }
  /// At least the number of values in play.
  [[nodiscard]] std::size_t bound() const { return bound_; }
  [[nodiscard]] std::uint32_t revision() const { return revision_; }

  auto fields() { return std::tie(roles_, constants_, bound_, revision_); }

 private:
  std::vector<RoleId> roles_;
  Set<Term> constants_;
  std::size_t bound_ = 0;
  std::uint32_t revision_ = 0;
};

}  // namespace carin
