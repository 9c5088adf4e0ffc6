#include "taxonomy/taxonomy.hpp"

#include <utility>

#include "taxonomy/subsumers.hpp"

namespace carin {

Taxonomy::Taxonomy(Models& models, std::span<const Atom> names) : group_of_(models.clauses().size(), kNone) {
  Monitor& monitor = models.monitor();
  const auto join = [&](Atom atom, GroupId group) {
    group_of_[atom] = group;
    groups_[group].members.push_back(atom);
  };
  group_of_[kTop] = kTopGroup;
  group_of_[kBottom] = kBottomGroup;
  for (const Atom atom : subsumers(models, kTop).value_or(std::vector<Atom>())) join(atom, kTopGroup);

  std::vector<std::vector<Atom>> above(group_of_.size());
  std::vector<Atom> satisfiable;
  for (std::size_t done = 0; done < names.size(); ++done) {
    if (done % 64 == 0) monitor.progress("classifying", done, names.size());
    const Atom atom = names[done];
    if (group_of_[atom] != kNone) continue;
    if (auto found = subsumers(models, atom)) {
      above[atom] = std::move(*found);
      satisfiable.push_back(atom);
    } else {
      join(atom, kBottomGroup);
    }
  }

  // A subsumer with as many subsumers is equivalent. Of the others, a direct one is a parent of none.
  std::ranges::stable_sort(satisfiable, {}, [&](Atom atom) { return above[atom].size(); });
  std::vector<GroupId> covered_for(satisfiable.size() + 2, kNone);
  for (const Atom atom : satisfiable) {
    monitor.poll();
    if (group_of_[atom] != kNone) continue;
    const GroupId id = size32(groups_);
    groups_.emplace_back();
    covered_for[id] = covered_for[kTopGroup] = id;
    for (const Atom other : above[atom]) {
      if (group_of_[other] == kNone) join(other, id);
      for (const GroupId parent : groups_[group_of_[other]].parents) covered_for[parent] = id;
    }
    for (const Atom other : above[atom]) {
      if (std::exchange(covered_for[group_of_[other]], id) != id) groups_[id].parents.push_back(group_of_[other]);
    }
    if (groups_[id].parents.empty()) groups_[id].parents.push_back(kTopGroup);
    for (const GroupId parent : groups_[id].parents) groups_[parent].children.push_back(id);
  }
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
