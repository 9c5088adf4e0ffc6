// A context stands for any individual that is in all atoms of its core, and collects what follows.
#pragma once

#include <span>

#include "terminology/saturation/role_sets.hpp"
#include "util/list.hpp"
#include "util/spin_lock.hpp"

namespace carin {

using ContextId = std::uint32_t;

/// What an AtLeast atom of a context leads to.
struct Successor {
  Atom existential;
  ContextId target = kNone;
  RoleSet roles : 29 = 0;
  bool merged : 1 = false;    // a functional role makes it the same as an earlier successor
  bool exact : 1 = true;      // the target is exact, also with this predecessor
  bool unlisted : 1 = false;  // the target had nothing more to tell, and does not have this context as a source
};

/// One thread at a time activates a context. Others touch only what the two locks guard.
struct Context {
  static constexpr std::uint32_t kManyValues = 1U << 20U;

  /// The predecessors along one set of roles, and what the context passes back to them.
  struct Incoming {
    RoleSet roles;
    ShortList<ContextId> sources;
    List<Atom> passed;
    auto lists() { return std::tie(sources, passed); }
  };
  /// A successor along a functional role, which a predecessor along that role is the same as.
  struct Unique {
    RoleId role;
    RoleSet roles;
    ContextId target;
    bool operator==(const Unique&) const = default;
  };
  struct Counting {
    List<Atom> at_mosts;
    List<Unique> uniques;
    auto lists() { return std::tie(at_mosts, uniques); }
  };

  [[nodiscard]] bool counts() const { return !counting.empty(); }
  [[nodiscard]] std::span<const Atom> at_mosts() const {
    return counts() ? counting.front().at_mosts : std::span<const Atom>();
  }
  [[nodiscard]] std::span<const Unique> uniques() const {
    return counts() ? counting.front().uniques : std::span<const Unique>();
  }
  /// The end of `incoming` if there is none.
  [[nodiscard]] std::size_t find_incoming(RoleSet roles) const {
    return std::ranges::find(incoming, roles, &Incoming::roles) - incoming.begin();
  }
  [[nodiscard]] const Incoming& incoming_along(RoleSet roles) const { return incoming[find_incoming(roles)]; }

  void prefetch() const {
    prefetch_start(std::span(this, 1));
    __builtin_prefetch(&exact);
  }

  auto lists() { return std::tie(core, label, incoming, counting, inbox, successors); }

  ShortList<Atom> core;  // sorted, and then kTop or kDataTop

  // Under `lock`, which may be held while taking another's `inbox_lock`.
  List<Atom> label;  // starts with the core
  List<Incoming> incoming;
  List<Counting> counting;  // one or none

  // Under `inbox_lock`, as is `queued`.
  ShortList<Atom> inbox;

  List<Successor> successors;
  std::uint32_t changed_at = 0;  // the `revision` of the last change to the label or to a successor's exactness
  RoleSet loops = kNone;
  std::uint32_t values = kManyValues;  // of a data value: how many it can be, counted up to kManyValues
  SpinLock lock;
  SpinLock inbox_lock;
  bool queued = false;
  bool finished = false;  // only a revision can change it; set between runs
  bool dormant = false;   // emptied by a revision, and saturated again only if somebody asks for it
  bool unjudged = false;
  bool unsatisfiable = false;
  bool has_choices = false;  // a disjunction, a nominal or a data range
  bool open = false;         // one of those is not settled
  bool counts_hold = true;   // the successors keep within the AtMost atoms
  bool exact = true;
};

}  // namespace carin
