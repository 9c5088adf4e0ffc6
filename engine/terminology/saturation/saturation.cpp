// Runs the workers.
#include "terminology/saturation/saturation.hpp"

#include <cassert>

#include "util/scope_guard.hpp"

namespace carin {

Saturation::Saturation(ClauseSet& clauses, const Saturation& other)
    : clauses_(clauses),
      monitor_(other.monitor_),
      contexts_(clauses, other.contexts_),
      changes_seen_(other.changes_seen_),
      revisions_seen_(other.revisions_seen_),
      intersections_seen_(other.intersections_seen_),
      has_doubts_(other.has_doubts_) {
  assert(!other.is_busy_ && other.workers_.front().with_unlisted_links.empty());
  workers_.emplace_back(contexts_).refresh(false);
}

/// A copy that had to list the links for itself would write to nearly every page.
bool Saturation::prepare_sharing() {
  if (is_busy_ || !stale_.empty() || !changed_sets_.empty()) return false;
  Monitor uninterrupted;
  list_links(uninterrupted);
  workers_.clear();
  workers_.emplace_back(contexts_).refresh(false);
  return true;
}

std::size_t Saturation::count_new(std::span<const Atom> atoms) const {
  return std::ranges::count(atoms, kNone, [&](Atom atom) { return contexts_.by_atom.get(atom); });
}

ContextId Saturation::saturate(std::span<const Atom> core) {
  assert(std::ranges::adjacent_find(core, std::greater_equal()) == core.end());  // a context is found by its core
  catch_up();
  const ContextId id = workers_.front().context(core, kTop);
  if (!contexts_.all[id].finished) run();
  assert(contexts_.all[id].finished && !contexts_.all[id].dormant);
  return id;
}

/// A context that an earlier batch has finished costs no lock, and those below it can inherit from it.
void Saturation::saturate_each(std::span<const Atom> atoms, ThreadPool& threads) {
  catch_up();
  // Threads need all pages for their own, which a few new contexts among many shared ones do not pay for.
  ThreadPool alone(monitor_, 1);
  ThreadPool& pool = 4 * count_new(atoms) < size() - own_size() ? alone : threads;
  if (pool.size() > 1) {
    contexts_.all.own_all();
    contexts_.by_atom.own_all();
    contexts_.sets.own_all();
  }
  while (workers_.size() < pool.size()) workers_.emplace_back(contexts_).refresh(false);
  while (workers_.size() > pool.size()) {
    append(workers_.front().with_unlisted_links, workers_.back().with_unlisted_links);
    workers_.pop_back();
  }
  const Options& options = contexts_.options;
  std::size_t done = 0;
  for (const std::vector<Atom>& layer : layers(clauses_, atoms, monitor_)) {
    for (std::span<const Atom> rest = layer; !rest.empty();) {
      monitor_.progress("saturating", done, atoms.size());
      const auto wanted = std::min<std::size_t>(done + options.first_batch, options.largest_batch);
      const std::size_t batch = std::clamp<std::size_t>(wanted, 1, rest.size());
      run_batch(rest.first(batch), pool);
      rest = rest.subspan(batch);
      done += batch;
    }
  }
  monitor_.progress("saturating", atoms.size(), atoms.size());
}

void Saturation::run() {
  is_busy_ = true;
  for (Worker& worker : workers_) {
    do {
      monitor_.poll();
    } while (worker.step());
  }
  judge();
  is_busy_ = false;
}

/// A worker is done when no context waits for it. Whoever sends to a resting context takes it over, so none is lost.
void Saturation::run_batch(std::span<const Atom> atoms, ThreadPool& pool) {
  is_busy_ = true;
  const ScopeGuard parallel(contexts_.is_parallel, pool.size() > 1);
  pool.share(atoms.size(), contexts_.options.saturation_share,
             [&](std::size_t member, std::size_t first, std::size_t last) {
               Worker& worker = workers_[member];
               worker.start(atoms.subspan(first, last - first));
               while (!pool.has_failed() && worker.step()) {
                 if (member == 0) monitor_.poll();
               }
             });
  run();
}

}  // namespace carin
