#include "taxonomy/taxonomy.hpp"

#include <deque>
#include <utility>

#include "taxonomy/subsumers.hpp"

namespace carin {

Taxonomy::Taxonomy(Models& models, std::span<const Atom> names) : group_of_(models.clauses().size(), kNone) {
  group_of_[kTop] = kTopGroup;
  group_of_[kBottom] = kBottomGroup;
  for (const Atom atom : subsumers(models, kTop).value_or(std::vector<Atom>())) join(atom, kTopGroup);
  place(models, names);
}

void Taxonomy::join(Atom atom, GroupId group) {
  group_of_[atom] = group;
  groups_[group].members.push_back(atom);
}

/// The names have no group yet, and none that has one is below any of them.
void Taxonomy::place(Models& models, std::span<const Atom> names) {
  Monitor& monitor = models.monitor();
  Saturation& saturation = models.saturation();
  const ClauseSet& clauses = models.clauses();
  const bool saturates = models.options().saturation;
  if (saturates) saturation.saturate_each(names);

  // A context's label serves as it is, with the unnamed atoms in it.
  struct Entry {
    Atom atom;
    std::uint32_t count;
    const std::vector<Atom>* above;
  };
  std::vector<Entry> entries;
  std::deque<std::vector<Atom>> tested;
  for (std::size_t done = 0; done < names.size(); ++done) {
    if (done % 64 == 0) monitor.progress("classifying", done, names.size());
    const Atom atom = names[done];
    if (group_of_[atom] != kNone) continue;
    const Context* context = saturates ? &saturation[saturation.saturate(atom)] : nullptr;
    const std::vector<Atom>* above = nullptr;
    if (context != nullptr && is_decided(models, *context)) {
      if (!context->unsatisfiable) above = &context->label;
    } else {
      tested_.push_back(atom);
      if (auto found = subsumers(models, atom)) above = &tested.emplace_back(std::move(*found));
    }
    if (above != nullptr) {
      const auto count = std::ranges::count_if(*above, [&](Atom other) { return clauses.traits(other).named; });
      entries.push_back({atom, static_cast<std::uint32_t>(count), above});
    } else {
      join(atom, kBottomGroup);
    }
  }

  // A subsumer with as many subsumers is equivalent. Of the others, a direct one is a parent of none.
  std::ranges::stable_sort(entries, {}, &Entry::count);
  groups_.reserve(groups_.size() + entries.size());
  std::vector<GroupId> covered_for(groups_.size() + entries.size(), kNone);
  std::vector<GroupId> candidates;
  for (const auto& [atom, count, above] : entries) {
    monitor.poll();
    if (group_of_[atom] != kNone) continue;
    if (unused_groups_.empty()) {
      unused_groups_.push_back(size32(groups_));
      groups_.emplace_back();
    }
    const GroupId id = unused_groups_.back();
    unused_groups_.pop_back();
    covered_for[id] = covered_for[kTopGroup] = id;
    candidates.clear();
    for (const Atom other : *above) {
      if (!clauses.traits(other).named) continue;
      if (group_of_[other] == kNone) join(other, id);
      candidates.push_back(group_of_[other]);
      for (const GroupId parent : groups_[candidates.back()].parents) covered_for[parent] = id;
    }
    for (const GroupId candidate : candidates) {
      if (std::exchange(covered_for[candidate], id) != id) groups_[id].parents.push_back(candidate);
    }
    if (groups_[id].parents.empty()) groups_[id].parents.push_back(kTopGroup);
    for (const GroupId parent : groups_[id].parents) groups_[parent].children.push_back(id);
  }
  revision_ = saturation.revision();
  monitor.progress("classifying", names.size(), names.size());
}

std::vector<Taxonomy::GroupId> Taxonomy::groups_of(std::span<const Atom> atoms) const {
  std::vector<GroupId> groups;
  for (const Atom atom : atoms) {
    if (group_of(atom) != kNone) groups.push_back(group_of(atom));
  }
  sort_unique(groups);
  return groups;
}

std::vector<Taxonomy::GroupId> Taxonomy::lowest(std::span<const Atom> atoms) const {
  std::vector<GroupId> groups = groups_of(atoms);
  std::vector<GroupId> parents;
  for (const GroupId group : groups) append(parents, groups_[group].parents);
  std::ranges::sort(parents);
  std::erase_if(groups, [&](GroupId group) { return std::ranges::binary_search(parents, group); });
  if (groups.empty()) groups.push_back(kTopGroup);
  return groups;
}

std::vector<Taxonomy::GroupId> Taxonomy::highest(std::span<const Atom> atoms) const {
  const std::vector<GroupId> all = groups_of(atoms);
  std::vector<GroupId> groups = all;
  std::erase_if(groups, [&](GroupId group) {
    return std::ranges::any_of(groups_[group].parents,
                               [&](GroupId parent) { return std::ranges::binary_search(all, parent); });
  });
  return groups;
}

}  // namespace carin
