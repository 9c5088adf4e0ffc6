// Keeps the contexts in step with the clauses.
#include <utility>

#include "saturation/saturation.hpp"

namespace carin {

/// A changed atom is sent again to the contexts that have it, where it fires again.
void Saturation::catch_up() {
  const auto& changes = clauses_.changes();
  if (contexts_.by_atom.size() < clauses_.size() || !contexts_.sets.is_current()) {
    contexts_.by_atom.resize(clauses_.size(), kNone);
    contexts_.sets.make_room();
    for (Worker& worker : workers_) worker.refresh(false);
  }
  if (changes_seen_ < changes.size() && contexts_.all.size() > 0) {
    std::vector<bool> changed(clauses_.size(), false);
    bool edges = false;
    for (const Atom atom : std::span(changes).subspan(changes_seen_)) {
      if (atom == ClauseSet::kEdgeClauses) {
        edges = true;
      } else {
        changed[atom] = true;
      }
    }
    const bool sets_changed = edges && contexts_.sets.refresh();
    bool has_begun = false;
    for (ContextId id = 0; id < contexts_.all.size(); ++id) {
      const Context& context = contexts_.all[id];
      const bool all = edges && (context.loops != kNone || sets_changed);
      for (const Atom atom : context.label) {
        if (!all && !changed[atom]) continue;
        if (!std::exchange(has_begun, true)) begin_revision();
        workers_.front().send(id, atom | Worker::kAgain);
      }
      if (all) workers_.front().send(id, Worker::kRelink);
    }
  }
  changes_seen_ = changes.size();
  if (is_busy_) run();
}

void Saturation::begin_revision() {
  ++contexts_.revision;
  is_busy_ = true;
  list_links();
  for (Worker& worker : workers_) worker.refresh(true);
  for (ContextId id = 0; id < contexts_.all.size(); ++id) contexts_.all[id].finished = false;
  is_revising_ = true;
}

/// Finished contexts may have news after all, so they must know their predecessors.
void Saturation::list_links() {
  for (Worker& worker : workers_) {
    for (const ContextId id : std::exchange(worker.with_unlisted_links, {})) {
      for (Successor& successor : contexts_.all[id].successors) {
        if (!successor.unlisted || successor.target == kNone) continue;
        successor.unlisted = false;
        auto& incoming = contexts_.all[successor.target].incoming;
        std::ranges::find(incoming, RoleSet{successor.roles}, &Context::Incoming::roles)->sources.push_back(id);
      }
    }
  }
}

void Saturation::revise(std::span<const Atom> bodies) {
  std::vector<bool> lost_clause(clauses_.size(), false);
  for (const Atom body : bodies) lost_clause[body] = true;
  std::vector<bool> is_stale(contexts_.all.size(), false);
  std::vector<ContextId> stale;
  const auto spoil = [&](ContextId id) {
    if (!is_stale[id]) stale.push_back(id);
    is_stale[id] = true;
  };
  for (ContextId id = 0; id < contexts_.all.size(); ++id) {
    if (std::ranges::any_of(contexts_.all[id].label, [&](Atom atom) { return lost_clause[atom]; })) spoil(id);
  }
  if (stale.empty()) return;
  begin_revision();
  for (std::size_t next = 0; next < stale.size(); ++next) {
    for (const Context::Incoming& incoming : contexts_.all[stale[next]].incoming)
      std::ranges::for_each(incoming.sources, spoil);
  }
  for (ContextId id = 0; id < contexts_.all.size(); ++id) {
    for (Context::Incoming& incoming : contexts_.all[id].incoming) {
      std::erase_if(incoming.sources, [&](ContextId source) { return is_stale[source]; });
    }
  }
  for (const ContextId id : stale) {
    Context& context = contexts_.all[id];
    context = {.core = context.core, .changed_at = revision(), .queued = context.queued, .unjudged = context.unjudged};
    workers_.front().send(id, Worker::kRelink);
  }
}

}  // namespace carin
