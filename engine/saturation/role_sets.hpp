// The sets of roles that can label one edge.
#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <vector>

#include "clauses/role_box.hpp"
#include "saturation/shelf.hpp"

namespace carin {

using RoleSet = std::uint32_t;

/// Interned sets, closed under the hierarchy and under intersections.
class RoleSets {
 public:
  explicit RoleSets(const RoleBox& box) : box_(box) {}

  /// Makes room for the roles of the box. This and `refresh` must run alone; the others may run in several threads.
  void make_room();
  [[nodiscard]] bool is_current() const { return singletons_.size() == box_.size(); }

  RoleSet of(RoleId role) {
    const RoleSet known = std::atomic_ref(singletons_[role]).load(std::memory_order_acquire);
    return known != kNone ? known : singleton(role);
  }
  RoleSet join(RoleSet a, RoleSet b);
  RoleSet inverse(RoleSet set);
  /// Closes all sets again, after the box got a new intersection or these roles got other superroles. Marks the sets
  /// that this bears on.
  void refresh(std::span<const RoleId> moved, std::vector<bool>& changed);

  [[nodiscard]] bool has(RoleSet set, RoleId role) const { return test(sets_[set].members, role); }
  /// `has`, for many roles.
  [[nodiscard]] auto membership(RoleSet set) const {
    return [&members = sets_[set].members](RoleId role) { return test(members, role); };
  }
  [[nodiscard]] std::span<const RoleId> roles(RoleSet set) const { return sets_[set].listed; }
  [[nodiscard]] bool any_has(RoleId role) { return std::atomic_ref(used_[role]).load(std::memory_order_relaxed) != 0; }
  [[nodiscard]] bool any_has_inverse() const { return has_inverse_.load(std::memory_order_relaxed); }

 private:
  struct Entry {
    std::vector<RoleId> generators;
    std::vector<bool> members;
    std::vector<RoleId> listed;  // the same
    RoleSet inverse = kNone;
  };

  static bool test(const std::vector<bool>& bits, RoleId role) { return role < bits.size() && bits[role]; }
  RoleSet singleton(RoleId role);
  RoleSet intern(std::vector<RoleId> generators);
  void close(Entry& entry);

  const RoleBox& box_;
  std::mutex mutex_;
  Shelf<Entry> sets_;
  std::vector<RoleSet> singletons_;
  std::map<std::vector<RoleId>, RoleSet> by_generators_;
  Map<std::uint64_t, RoleSet> joins_;
  std::vector<std::uint8_t> used_;
  std::atomic<bool> has_inverse_ = false;
};

}  // namespace carin
