// The roles that lead to any of some successors.
#pragma once

#include "terminology/saturation/context.hpp"
#include "util/bitset.hpp"

namespace carin {

/// Every context has the restrictions of all functional roles and ranges, and few of them bear on its successors.
class SuccessorRoles {
 public:
  void make_room(std::size_t roles) { marks_.make_room(roles); }
  void gather(const RoleSets& sets, std::span<const Successor> successors) {
    marks_.clear(roles_);
    roles_.clear();
    for (const Successor& successor : successors) {
      for (const RoleId role : sets.roles(successor.roles)) {
        if (!has(role)) roles_.push_back(role);
        marks_.add(role);
      }
    }
  }
  [[nodiscard]] bool has(RoleId role) const { return marks_.has(role); }

 private:
  Bitset marks_;
  std::vector<RoleId> roles_;
};

}  // namespace carin
