#include "saturation/role_sets.hpp"

namespace carin {

void RoleSets::make_room() {
  singletons_.resize(box_.size(), kNone);
  used_.resize(box_.size(), 0);
}

RoleSet RoleSets::singleton(RoleId role) {
  const std::scoped_lock lock(mutex_);
  const RoleSet set = intern({role});
  std::atomic_ref(singletons_[role]).store(set, std::memory_order_release);
  return set;
}

RoleSet RoleSets::join(RoleSet a, RoleSet b) {
  if (a == b) return a;
  const std::scoped_lock lock(mutex_);
  if (const auto found = joins_.find(pair_key(a, b)); found != joins_.end()) return found->second;
  std::vector<RoleId> generators = sets_[a].generators;
  append(generators, sets_[b].generators);
  const RoleSet joined = intern(generators);
  return joins_[pair_key(a, b)] = joined;
}

RoleSet RoleSets::inverse(RoleSet set) {
  const std::scoped_lock lock(mutex_);
  if (sets_[set].inverse == kNone) {
    std::vector<RoleId> generators = sets_[set].generators;
    for (RoleId& role : generators) role = carin::inverse(role);
    const RoleSet inverted = intern(generators);
    sets_[set].inverse = inverted;
  }
  return sets_[set].inverse;
}

/// Keeps only the least roles, and one of each group of equivalent ones, so that a join that adds nothing is no new
/// set.
RoleSet RoleSets::intern(std::vector<RoleId> generators) {
  sort_unique(generators);
  const std::vector<RoleId> all = generators;
  std::erase_if(generators, [&](RoleId role) {
    return std::ranges::any_of(
        all, [&](RoleId other) { return box_.includes(other, role) && (other < role || !box_.includes(role, other)); });
  });
  const auto [entry, is_new] = by_generators_.emplace(generators, sets_.size());
  if (is_new) close(sets_.emplace_back() = {generators});
  return entry->second;
}

void RoleSets::close(Entry& entry) {
  entry.members.assign(box_.size(), false);
  entry.listed.clear();
  const auto add = [&](RoleId role) {
    for (const RoleId super : box_.supers(role)) {
      if (!entry.members[super]) entry.listed.push_back(super);
      entry.members[super] = true;
      std::atomic_ref(used_[super]).store(1, std::memory_order_relaxed);
      if (is_inverse(super)) has_inverse_ = true;
    }
  };
  for (const RoleId role : entry.generators) add(role);
  for (bool grown = true; grown;) {
    grown = false;
    for (const auto& [role, parts] : box_.intersections()) {
      if (entry.members[role] || !std::ranges::all_of(parts, [&](RoleId part) { return entry.members[part]; }))
        continue;
      add(role);
      grown = true;
    }
  }
}

void RoleSets::refresh(std::span<const RoleId> moved, std::vector<bool>& changed) {
  joins_.clear();
  changed.resize(sets_.size(), false);
  for (RoleSet set = 0; set < sets_.size(); ++set) {
    Entry& entry = sets_[set];
    std::vector<bool> before = entry.members;
    before.resize(box_.size(), false);
    close(entry);
    if (before != entry.members || std::ranges::any_of(moved, [&](RoleId role) { return before[role]; }))
      changed[set] = true;
  }
}

}  // namespace carin
