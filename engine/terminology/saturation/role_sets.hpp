// The sets of roles that can label one edge.
#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <vector>

#include "terminology/clauses/role_box.hpp"
#include "util/paged.hpp"

namespace carin {

using RoleSet = std::uint32_t;

/// Interned sets, closed under the hierarchy and under intersections.
class RoleSets {
 public:
  explicit RoleSets(const RoleBox& box) : box_(box) {}
  /// For a copy of the other's box.
  RoleSets(const RoleBox& box, const RoleSets& other);

  /// Makes room for the roles of the box. This and `refresh` must run alone. After `own_all` the others may run
  /// in several threads.
  void make_room();
  void own_all() { sets_.own_all(); }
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
    return [members = std::span<const std::uint64_t>(sets_[set].members)](RoleId role) { return test(members, role); };
  }
  [[nodiscard]] std::span<const RoleId> roles(RoleSet set) const { return sets_[set].listed; }
  [[nodiscard]] bool any_has(RoleId role) { return std::atomic_ref(used_[role]).load(std::memory_order_relaxed) != 0; }
  [[nodiscard]] bool any_has_inverse() { return std::atomic_ref(has_inverse_).load(std::memory_order_relaxed); }

  auto fields() { return std::tie(sets_, singletons_, by_generators_, joins_, used_, has_inverse_); }

 private:
  struct Entry {
    List<RoleId> generators;
    List<std::uint64_t> members;  // a bit for each role
    List<RoleId> listed;          // the same
    RoleSet inverse = kNone;
    auto lists() { return std::tie(generators, members, listed); }
  };

  static bool test(std::span<const std::uint64_t> bits, RoleId role) {
    return role / 64 < bits.size() && (bits[role / 64] >> role % 64 & 1U) != 0;
  }
  RoleSet singleton(RoleId role);
  RoleSet intern(std::vector<RoleId> generators);
  Entry closure(std::span<const RoleId> generators);

  const RoleBox& box_;
  std::mutex mutex_;
  ConcurrentPaged<Entry> sets_;
  std::vector<RoleSet> singletons_;
  std::map<std::vector<RoleId>, RoleSet> by_generators_;
  Map<std::uint64_t, RoleSet> joins_;
  std::vector<std::uint8_t> used_;
  bool has_inverse_ = false;
};

}  // namespace carin
