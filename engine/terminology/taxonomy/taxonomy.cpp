#include "terminology/taxonomy/taxonomy.hpp"

#include <boost/container/small_vector.hpp>
#include <deque>
#include <memory_resource>
#include <utility>

#include "terminology/taxonomy/subsumers.hpp"
#include "util/bitset.hpp"

namespace carin {
namespace {

constexpr std::size_t kAhead = 12;  // how far a loop over the names fetches ahead

}  // namespace

Taxonomy::Taxonomy(Models& models, std::span<const Atom> names) {
  groups_.grow(kBottomGroup + 1);
  group_of_.reach(kTop) = kTopGroup;
  group_of_.reach(kBottom) = kBottomGroup;
  for (const Atom atom : subsumers(models, kTop).value_or(std::vector<Atom>())) join(atom, kTopGroup);
  place(models, names);
}

void Taxonomy::join(Atom atom, GroupId group) {
  group_of_.reach(atom) = group;
  groups_.edit(group).members.push_back(atom);
}

/// The names have no group yet, and none that has one is below any of them.
void Taxonomy::place(Models& models, std::span<const Atom> names) {
  Monitor& monitor = models.monitor();
  Saturation& saturation = models.saturation();
  const bool saturates = models.options().saturation;
  ThreadPool pool(monitor, names.size() < models.options().worth_threads ? 1 : monitor.threads());
  if (saturates) saturation.saturate_each(names, pool);

  // A context's label serves as it is, with the unnamed atoms in it. It may yet grow, and move.
  Subsumers above;
  std::vector<Atom> satisfiable;
  std::deque<List<Atom>> tested;
  for (std::size_t done = 0; done < names.size(); ++done) {
    if (done % 64 == 0) monitor.progress("classifying", done, names.size());
    monitor.poll();
    if (saturates && done + kAhead < names.size()) saturation.prefetch(names[done + kAhead]);
    const Atom atom = names[done];
    if (group_of(atom) != kNone) continue;
    const Context* context = saturates ? &saturation[saturation.saturate(atom)] : nullptr;
    if (context != nullptr && is_decided(models, *context)) {
      if (!context->unsatisfiable) above.push_back(&context->label);
    } else {
      tested_.push_back(atom);
      if (const auto found = subsumers(models, atom)) {
        tested.emplace_back().append(*found);
        above.push_back(&tested.back());
      }
    }
    above.size() > satisfiable.size() ? satisfiable.push_back(atom) : join(atom, kBottomGroup);
  }
  connect(models, satisfiable, above, pool);
  revision_ = saturation.revision();
  monitor.progress("classifying", names.size(), names.size());
}

/// The transitive reduction. A subsumer with as many subsumers is equivalent. Of the others, a direct one is above
/// none.
void Taxonomy::connect(Models& models, std::span<const Atom> names, const Subsumers& labels, ThreadPool& pool) {
  Monitor& monitor = models.monitor();
  const ClauseSet& clauses = models.clauses();
  const auto for_each_place = [&](const auto& work) {
    pool.share(names.size(), models.options().taxonomy_share,
               [&](std::size_t member, std::size_t first, std::size_t last) {
                 for (std::size_t n = first; n < last; ++n) work(member, n);
               });
  };
  struct alignas(64) Scratch {
    std::pmr::monotonic_buffer_resource lists;
    std::vector<Atom> atoms;
    Bitset covered;
  };
  std::vector<Scratch> scratches(pool.size());
  for (Scratch& scratch : scratches) scratch.covered.make_room(clauses.size());

  std::vector<std::span<const Atom>> above(names.size());
  std::vector<std::uint32_t> places(clauses.size(), kNone);
  for_each_place([&](std::size_t thread, std::size_t n) {
    if (n + 2 * kAhead < names.size()) __builtin_prefetch(labels[n + 2 * kAhead]);
    if (n + kAhead < names.size()) prefetch_start(*labels[n + kAhead]);
    std::vector<Atom>& atoms = scratches[thread].atoms;
    if (atoms.size() < labels[n]->size()) atoms.resize(labels[n]->size());
    std::size_t count = 0;
    for (const Atom other : *labels[n]) {
      atoms[count] = other;
      count += clauses.traits(other).named ? 1 : 0;
    }
    Atom* const list = std::pmr::polymorphic_allocator<Atom>(&scratches[thread].lists).allocate(count);
    std::copy_n(atoms.begin(), count, list);
    above[n] = {list, count};
    places[names[n]] = static_cast<std::uint32_t>(n);
  });

  std::vector<Atom> leaders(names.begin(), names.end());
  std::vector<boost::container::small_vector<Atom, 2>> parents(names.size());
  for_each_place([&](std::size_t thread, std::size_t n) {
    Bitset& covered = scratches[thread].covered;
    const auto cover = [&](const auto& atoms, Atom but) {
      for (const Atom other : atoms) {
        if (other != but) covered.add(other);
      }
    };
    auto& direct = parents[n];
    for (const Atom other : above[n]) {
      if (covered.has(other) || group_of(other) == kTopGroup) continue;
      if (places[other] == kNone) {
        for (const GroupId group : ancestors(group_of(other))) cover(groups_[group].members, other);
      } else if (above[places[other]].size() < above[n].size()) {
        cover(above[places[other]], other);
      } else {
        leaders[n] = std::min(leaders[n], other);
        continue;
      }
      direct.push_back(other);
    }
    direct.erase(std::remove_if(direct.begin(), direct.end(), [&](Atom other) { return covered.has(other); }),
                 direct.end());
    covered.clear(above[n]);
  });

  for (std::size_t n = 0; n < names.size(); ++n) {
    if (leaders[n] != names[n]) continue;
    if (unused_groups_.empty()) {
      unused_groups_.push_back(size32(groups_));
      groups_.push_back({});
    }
    join(names[n], unused_groups_.back());
    unused_groups_.pop_back();
  }
  for (std::size_t n = 0; n < names.size(); ++n) {
    if (leaders[n] != names[n]) join(names[n], group_of_[leaders[n]]);
  }
  for (std::size_t n = 0; n < names.size(); ++n) {
    monitor.poll();
    if (leaders[n] != names[n]) continue;
    const GroupId id = group_of_[names[n]];
    ShortList<GroupId>& direct = groups_.edit(id).parents;
    for (const Atom parent : parents[n]) direct.push_back(group_of(parent));
    if (direct.empty()) direct.push_back(kTopGroup);
    for (const GroupId parent : direct) groups_.edit(parent).children.push_back(id);
  }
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
