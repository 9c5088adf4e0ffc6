// Incremental classification: the names whose subsumers may have changed are taken out and placed again.
#include <utility>

#include "terminology/taxonomy/subsumers.hpp"
#include "terminology/taxonomy/taxonomy.hpp"

namespace carin {

bool Taxonomy::update(Models& models) {
  if (!models.options().saturation) return false;
  std::vector<Atom> top = subsumers(models, kTop).value_or(std::vector<Atom>());
  if (!std::ranges::is_permutation(top, groups_[kTopGroup].members)) return false;

  std::vector<Atom> atoms = affected(models, new_names_);
  append(atoms, old_names_);
  dissolve(atoms, models.monitor());
  Set<Atom> gone(old_names_.begin(), old_names_.end());
  for (const Term name : new_names_) {
    atoms.push_back(models.clausifier().implying(name));
    gone.erase(atoms.back());
  }
  std::erase_if(atoms, [&](Atom atom) { return gone.contains(atom); });
  sort_unique(atoms);
  std::erase_if(tested_, [&](Atom atom) { return group_of(atom) == kNone; });
  place(models, atoms);
  new_names_.clear();
  old_names_.clear();
  has_changed_ = false;
  return true;
}

std::vector<Atom> Taxonomy::affected(Models& models, std::span<const Term> added) {
  Saturation& saturation = models.saturation();
  Clausifier& clausifier = models.clausifier();
  Set<Atom> hints;
  for (const Term name : added) {
    if (clausifier.is_unfolded(name)) hints.insert(clausifier.upper_bound(name));
  }
  std::vector<Atom> atoms;
  for (Atom atom = kBottom + 1; atom < group_of_.size(); ++atom) {
    if (group_of_[atom] == kNone) continue;
    models.monitor().poll();
    const Context& context = saturation[saturation.saturate(atom)];
    const auto is_hint = [&](Atom other) { return hints.contains(other); };
    if (context.changed_at > revision_ || (!hints.empty() && std::ranges::any_of(context.label, is_hint)))
      atoms.push_back(atom);
  }
  // With a few new definitions, a name that took the tableau needs a test for each, and not all its tests again.
  if (has_changed_ || added.size() > models.options().few_definitions) {
    append(atoms, tested_);
    return atoms;
  }
  for (const Term name : added) {
    const Recogniser recogniser(models, name);
    const std::vector<Atom> above = subsumers(models, clausifier.implying(name)).value_or(std::vector<Atom>());
    const std::vector<GroupId> parents = lowest(above);
    for (const Atom atom : tested_) {
      if (group_of_[atom] == kBottomGroup || !contains(ancestors(group_of_[atom]), parents.front())) continue;
      if (recogniser.subsumes(atom)) atoms.push_back(atom);
    }
  }
  return atoms;
}

/// Takes out these names and all below them, and leaves those in `atoms`.
void Taxonomy::dissolve(std::vector<Atom>& atoms, Monitor& monitor) {
  std::vector<GroupId> groups = groups_of(atoms);
  std::erase_if(groups, [](GroupId group) { return group <= kBottomGroup; });
  std::erase_if(atoms, [&](Atom atom) { return group_of(atom) != kBottomGroup; });
  for (const Atom atom : atoms) group_of_.edit(atom) = kNone;
  if (!atoms.empty()) groups_.edit(kBottomGroup).members.erase_if([&](Atom atom) { return group_of(atom) == kNone; });

  Set<GroupId> dissolved(groups.begin(), groups.end());
  std::vector<GroupId> parents;
  for (std::size_t next = 0; next < groups.size(); ++next) {
    monitor.poll();
    const Group group = std::move(groups_.edit(groups[next]));
    for (const Atom member : group.members) group_of_.edit(member) = kNone;
    append(atoms, group.members);
    append(parents, group.parents);
    for (const GroupId child : group.children) {
      if (dissolved.insert(child).second) groups.push_back(child);
    }
  }
  sort_unique(parents);
  for (const GroupId parent : parents) {
    monitor.poll();
    groups_.edit(parent).children.erase_if([&](GroupId child) { return dissolved.contains(child); });
  }
  append(unused_groups_, groups);
}

}  // namespace carin
