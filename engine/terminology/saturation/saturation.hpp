// The consequence-based reasoner, after Kazakov's calculus for Horn-SHIQ.
//
// Everything derived is sound. A context is exact if its label is also complete, because the contexts below it form a
// model.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "terminology/clauses/options.hpp"
#include "terminology/saturation/worker.hpp"
#include "util/thread_pool.hpp"

namespace carin {

class Saturation {
 public:
  Saturation(ClauseSet& clauses, Monitor& monitor, const Options& options)
      : clauses_(clauses), monitor_(monitor), contexts_(clauses, options) {
    workers_.emplace_back(contexts_);
  }
  /// For a copy of the other's clauses. The other must be ready to be shared.
  Saturation(ClauseSet& clauses, const Saturation& other);

  /// Gets it ready to be copied or saved. False if an interruption has left it unfinished.
  bool prepare_sharing();
  [[nodiscard]] std::uint32_t size() const { return contexts_.all.size(); }
  /// The contexts on pages that it does not share.
  [[nodiscard]] std::size_t own_size() const { return std::min<std::size_t>(size(), contexts_.all.owned()); }
  auto fields() { return std::tie(contexts_, changes_seen_, revisions_seen_, intersections_seen_, has_doubts_); }
  void reopen() { workers_.front().refresh(true); }

  /// The saturated context of these atoms, which are sorted and about individuals.
  ContextId saturate(std::span<const Atom> core);
  ContextId saturate(Atom atom) { return saturate(std::span(&atom, atom == kTop ? 0 : 1)); }
  void saturate_each(std::span<const Atom> atoms, ThreadPool& threads);
  /// Starts fetching the atom's context from memory, after `saturate_each`.
  void prefetch(Atom atom) const { contexts_.all[contexts_.by_atom[atom]].prefetch(); }
  /// Brings every context up to date with the clauses. (changes.cpp)
  void catch_up();

  [[nodiscard]] const Context& operator[](ContextId id) const { return contexts_.all[id]; }
  [[nodiscard]] const RoleSets& role_sets() const { return contexts_.sets; }
  /// Grows with each batch of changes to the clauses.
  [[nodiscard]] std::uint32_t revision() const { return contexts_.revision; }

 private:
  /// How many of the atoms have no context yet.
  [[nodiscard]] std::size_t count_new(std::span<const Atom> atoms) const;
  void run();
  void run_batch(std::span<const Atom> atoms, ThreadPool& pool);

  // changes.cpp
  void fire_again(std::span<const Atom> changes);
  void revise(std::span<const Clause> revisions);
  [[nodiscard]] bool may_have_used(const Context& context, const Clause& clause) const;
  void restart();
  void begin_revision();
  void list_links(Monitor& monitor);

  // exactness.cpp
  void judge();
  [[nodiscard]] std::uint64_t count(const Context& context, const Restriction& at_most) const;
  [[nodiscard]] bool admits_predecessor(const Context& source, const Successor& successor) const;

  ClauseSet& clauses_;
  Monitor& monitor_;
  Contexts contexts_;
  std::deque<Worker> workers_;      // the first is the calling thread's
  std::vector<ContextId> stale_;    // to restart
  std::vector<bool> changed_sets_;  // by role set, until then
  std::size_t changes_seen_ = 0;
  std::size_t revisions_seen_ = 0;
  std::size_t intersections_seen_ = 0;
  bool is_busy_ = false;     // a run was interrupted, or has yet to start
  bool has_doubts_ = false;  // some context is inexact or counts
};

}  // namespace carin
