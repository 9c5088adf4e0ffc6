#include "terminology/saturation/role_sets.hpp"

namespace carin {

RoleSets::RoleSets(const RoleBox& box, const RoleSets& other) : box_(box) {
  fields() = const_cast<RoleSets&>(other).fields();
}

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
  std::vector<RoleId> generators(sets_[a].generators.begin(), sets_[a].generators.end());
  append(generators, sets_[b].generators);
  const RoleSet joined = intern(generators);
  return joins_[pair_key(a, b)] = joined;
}

RoleSet RoleSets::inverse(RoleSet set) {
  const std::scoped_lock lock(mutex_);
  if (sets_[set].inverse == kNone) {
    std::vector<RoleId> generators(sets_[set].generators.begin(), sets_[set].generators.end());
    for (RoleId& role : generators) role = carin::inverse(role);
    const RoleSet inverted = intern(generators);
    sets_.edit(set).inverse = inverted;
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
  if (is_new) sets_.push_back(closure(generators));
  return entry->second;
}

RoleSets::Entry RoleSets::closure(std::span<const RoleId> generators) {
  Entry entry;
  entry.generators.append(generators);
  std::vector<std::uint64_t> members(box_.size() / 64 + 1, 0);
  const auto is_member = [&](RoleId role) { return test(members, role); };
  const auto add = [&](RoleId role) {
    for (const RoleId super : box_.supers(role)) {
      if (!is_member(super)) entry.listed.push_back(super);
      members[super / 64] |= std::uint64_t{1} << super % 64;
      std::atomic_ref(used_[super]).store(1, std::memory_order_relaxed);
      if (is_inverse(super)) std::atomic_ref(has_inverse_).store(true, std::memory_order_relaxed);
    }
  };
  for (const RoleId role : generators) add(role);
  for (bool grown = true; grown;) {
    grown = false;
    for (const auto& [role, parts] : box_.intersections()) {
      if (is_member(role) || !std::ranges::all_of(parts, is_member)) continue;
      add(role);
      grown = true;
    }
  }
  entry.members.append(members);
  return entry;
}

void RoleSets::refresh(std::span<const RoleId> moved, std::vector<bool>& changed) {
  joins_.clear();
  changed.resize(sets_.size(), false);
  for (RoleSet set = 0; set < sets_.size(); ++set) {
    Entry entry = closure(sets_[set].generators);
    const auto had = membership(set);
    const bool is_same = entry.listed.size() == roles(set).size() && std::ranges::all_of(entry.listed, had);
    if (!is_same || std::ranges::any_of(moved, had)) changed[set] = true;
    entry.inverse = sets_[set].inverse;
    if (!is_same) sets_.edit(set) = std::move(entry);
  }
}

}  // namespace carin
