// The sets of roles that can label one edge.
#pragma once

#include <map>
#include <vector>

#include "clauses/role_box.hpp"

namespace carin {

using RoleSet = std::uint32_t;

/// Interned sets, closed under the hierarchy and under intersections.
class RoleSets {
 public:
  explicit RoleSets(const RoleBox& box) : box_(box) {}

  RoleSet of(RoleId role);
  RoleSet join(RoleSet a, RoleSet b);
  RoleSet inverse(RoleSet set);
  /// Closes all sets again, after the box got a new intersection. Whether any set grew.
  bool refresh();

  [[nodiscard]] bool has(RoleSet set, RoleId role) const { return test(sets_[set].members, role); }
  [[nodiscard]] bool any_has(RoleId role) const { return test(used_, role); }

 private:
  struct Entry {
    std::vector<RoleId> generators;
    std::vector<bool> members;
    RoleSet inverse = kNone;
  };

  static bool test(const std::vector<bool>& bits, RoleId role) { return role < bits.size() && bits[role]; }
  RoleSet intern(std::vector<RoleId> generators);
  void close(Entry& entry);

  const RoleBox& box_;
  std::vector<Entry> sets_;
  std::vector<RoleSet> singletons_;
  std::map<std::vector<RoleId>, RoleSet> by_generators_;
  Map<std::uint64_t, RoleSet> joins_;
  std::vector<bool> used_;
};

}  // namespace carin
