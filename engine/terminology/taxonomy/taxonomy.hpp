// The hierarchy of concept names: groups of equivalents, and the direct edges between them.
#pragma once

#include <span>
#include <vector>

#include "tableau/models.hpp"

namespace carin {

class Taxonomy {
 public:
  using GroupId = std::uint32_t;
  static constexpr GroupId kTopGroup = 0;
  static constexpr GroupId kBottomGroup = 1;  // has no edges

  struct Group {
    ShortList<Atom> members;
    ShortList<GroupId> parents;
    ShortList<GroupId> children;
    auto lists() { return std::tie(members, parents, children); }
  };

  /// To read its `fields` into.
  Taxonomy() = default;
  /// Classifies these atoms, which are all the named ones that any clause has.
  Taxonomy(Models& models, std::span<const Atom> names);

  // Changes are noted, and `update` then places again just the names that they can affect.
  void add_name(Term name) { new_names_.push_back(name); }
  void remove_name(Term name, Atom atom) {
    std::erase(new_names_, name);
    if (atom != kNone) old_names_.push_back(atom);
  }
  /// Anything but the definition of a new name.
  void note_change() { has_changed_ = true; }
  [[nodiscard]] bool is_current() const { return new_names_.empty() && old_names_.empty() && !has_changed_; }
  /// False if it cannot, because the top has changed.
  bool update(Models& models);

  /// kNone for an atom that was not classified.
  [[nodiscard]] GroupId group_of(Atom atom) const { return group_of_.get(atom); }
  [[nodiscard]] const Group& operator[](GroupId id) const { return groups_[id]; }

  /// The lowest groups of a set of atoms that has everything above its members.
  [[nodiscard]] std::vector<GroupId> lowest(std::span<const Atom> atoms) const;
  /// The highest groups of a set of satisfiable atoms that has everything satisfiable below its members.
  [[nodiscard]] std::vector<GroupId> highest(std::span<const Atom> atoms) const;
  /// With the group itself.
  [[nodiscard]] std::vector<GroupId> ancestors(GroupId id) const { return closure(id, &Group::parents); }
  [[nodiscard]] std::vector<GroupId> descendants(GroupId id) const { return closure(id, &Group::children); }

  auto fields() {
    return std::tie(groups_, group_of_, unused_groups_, tested_, revision_, new_names_, old_names_, has_changed_);
  }

 private:
  template <class Edges>
  [[nodiscard]] std::vector<GroupId> closure(GroupId id, Edges Group::*edges) const {
    std::vector<GroupId> reached{id};
    Set<GroupId> seen{id};
    for (std::size_t next = 0; next < reached.size(); ++next) {
      for (const GroupId other : groups_[reached[next]].*edges) {
        if (seen.insert(other).second) reached.push_back(other);
      }
    }
    return reached;
  }
  using Subsumers = std::vector<const List<Atom>*>;  // of each name that is being placed

  void join(Atom atom, GroupId group);
  void connect(Models& models, std::span<const Atom> names, const Subsumers& labels, ThreadPool& pool);
  void place(Models& models, std::span<const Atom> names);
  std::vector<Atom> affected(Models& models, std::span<const Term> added);
  void dissolve(std::vector<Atom>& atoms, Monitor& monitor);
  [[nodiscard]] std::vector<GroupId> groups_of(std::span<const Atom> atoms) const;

  Paged<Group> groups_;
  Paged<GroupId, kNone> group_of_;
  std::vector<GroupId> unused_groups_;
  std::vector<Atom> tested_;    // the saturation did not decide them
  std::uint32_t revision_ = 0;  // of the saturation
  std::vector<Term> new_names_;
  std::vector<Atom> old_names_;
  bool has_changed_ = false;
};

}  // namespace carin
