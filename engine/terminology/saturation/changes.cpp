// Keeps the contexts in step with the clauses. Whatever is interrupted here is done again from its start.
#include <cassert>
#include <utility>

#include "terminology/saturation/saturation.hpp"

namespace carin {

void Saturation::catch_up() {
  const auto& changes = clauses_.changes();
  const auto& revisions = clauses_.revisions();
  const std::size_t intersections = clauses_.roles().intersections().size();
  if (contexts_.by_atom.size() < clauses_.size() || !contexts_.sets.is_current()) {
    contexts_.by_atom.grow(clauses_.size());
    contexts_.sets.make_room();
    for (Worker& worker : workers_) worker.refresh(false);
  }
  if (revisions_seen_ < revisions.size() || intersections_seen_ < intersections)
    revise(std::span(revisions).subspan(revisions_seen_));
  revisions_seen_ = revisions.size();
  intersections_seen_ = intersections;
  if (changes_seen_ < changes.size() && contexts_.all.size() > 0) fire_again(std::span(changes).subspan(changes_seen_));
  changes_seen_ = changes.size();
  if (is_busy_) run();
}

/// A changed atom is sent again to the contexts that have it.
void Saturation::fire_again(std::span<const Atom> changes) {
  std::vector<bool> changed(clauses_.size(), false);
  bool edges = false;
  for (const Atom atom : changes) {
    if (atom == ClauseSet::kEdgeClauses) {
      edges = true;
    } else {
      changed[atom] = true;
    }
  }
  bool has_begun = false;
  for (ContextId id = 0; id < contexts_.all.size(); ++id) {
    monitor_.poll();
    const Context& context = contexts_.all[id];
    const bool all = edges && context.loops != kNone;
    for (const Atom atom : context.label) {
      if (!all && !changed[atom]) continue;
      if (!std::exchange(has_begun, true)) begin_revision();
      workers_.front().send(id, atom | Worker::kAgain);
    }
  }
}

/// Starts afresh the contexts that may have used a clause that is gone, or that have an edge whose roles have changed.
void Saturation::revise(std::span<const Clause> revisions) {
  std::vector<RoleId> moved;
  std::vector<bool> has_lost(clauses_.size(), false);
  Map<Atom, std::vector<Clause>> lost;
  for (const Clause& clause : revisions) {
    if (clause.shape == Clause::Shape::Superroles) {
      moved.push_back(clause.role);
      continue;
    }
    lost[clause.body].push_back(clause);
    if (clause.shape == Clause::Shape::Exclusion) lost[clause.head].push_back({clause.shape, clause.head, clause.body});
  }
  for (const auto& [body, clauses] : lost) has_lost[body] = true;
  contexts_.sets.refresh(moved, changed_sets_);
  const bool has_changed_sets = contains(changed_sets_, true);
  if (lost.empty() && !has_changed_sets) return;

  for (ContextId id = 0; id < contexts_.all.size(); ++id) {
    monitor_.poll();
    const Context& context = contexts_.all[id];
    const auto has_used = [&](Atom atom) {
      return has_lost[atom] &&
             std::ranges::any_of(lost[atom], [&](const Clause& clause) { return may_have_used(context, clause); });
    };
    const auto has_changed = [&](const Successor& successor) { return changed_sets_[successor.roles]; };
    // An unsatisfiable context stopped early, and so does not show all that it rests on.
    if (context.unsatisfiable || (!lost.empty() && std::ranges::any_of(context.label, has_used)) ||
        (context.loops != kNone && changed_sets_[context.loops]) ||
        (has_changed_sets && std::ranges::any_of(context.successors, has_changed)))
      stale_.push_back(id);
  }
  if (!stale_.empty()) restart();
  changed_sets_.clear();
}

/// The context has the clause's body.
bool Saturation::may_have_used(const Context& context, const Clause& clause) const {
  if (clause.shape == Clause::Shape::Implication) return true;
  if (clause.shape == Clause::Shape::Exclusion) return context.has_choices;  // to refute a disjunct
  const RoleSets& sets = role_sets();
  return (context.loops != kNone && sets.has(context.loops, clause.role)) ||
         std::ranges::any_of(context.successors,
                             [&](const Successor& to) { return sets.has(to.roles, clause.role); }) ||
         std::ranges::any_of(context.incoming,
                             [&](const Context::Incoming& from) { return sets.has(from.roles, inverse(clause.role)); });
}

/// The stale contexts, with all that lead to them.
void Saturation::restart() {
  begin_revision();
  std::vector<bool> is_stale(contexts_.all.size(), false);
  for (const ContextId id : stale_) is_stale[id] = true;
  for (std::size_t next = 0; next < stale_.size(); ++next) {
    monitor_.poll();
    for (const Context::Incoming& incoming : contexts_.all[stale_[next]].incoming) {
      for (const ContextId source : incoming.sources) {
        if (!is_stale[source]) stale_.push_back(source);
        is_stale[source] = true;
      }
    }
  }
  for (ContextId id = 0; id < contexts_.all.size(); ++id) {
    monitor_.poll();
    const auto has_changed = [&](const Context::Incoming& incoming) -> bool { return changed_sets_[incoming.roles]; };
    const auto has_gone = [&](ContextId source) -> bool { return is_stale[source]; };
    const auto is_touched = [&](const Context::Incoming& incoming) {
      return has_changed(incoming) || std::ranges::any_of(incoming.sources, has_gone);
    };
    if (std::ranges::none_of(contexts_.all[id].incoming, is_touched)) continue;
    List<Context::Incoming>& all = contexts_.all.edit(id).incoming;
    all.erase_if(has_changed);
    for (Context::Incoming& incoming : all.edit()) incoming.sources.erase_if(has_gone);
  }
  for (const ContextId id : stale_) {
    monitor_.poll();
    Context& context = contexts_.all.edit(id);
    context = {.core = std::move(context.core),
               .changed_at = revision(),
               .queued = context.queued,
               .unjudged = context.unjudged};
    // Most cores of several atoms are left over from old models.
    context.dormant = context.core.size() > 2 && !context.queued && !context.unjudged;
    if (!context.dormant) workers_.front().send(id, Worker::kRelink);
  }
  stale_.clear();
}

void Saturation::begin_revision() {
  ++contexts_.revision;
  is_busy_ = true;
  list_links(monitor_);
  for (Worker& worker : workers_) worker.refresh(true);
  contexts_.is_revising = true;
}

/// Finished contexts may have news after all, so they must know their predecessors.
void Saturation::list_links(Monitor& monitor) {
  for (Worker& worker : workers_) {
    for (auto& ids = worker.with_unlisted_links; !ids.empty(); ids.pop_back()) {
      monitor.poll();
      for (Successor& successor : contexts_.all.edit(ids.back()).successors.edit()) {
        if (!successor.unlisted || successor.target == kNone) continue;
        Context& target = contexts_.all.edit(successor.target);
        const std::size_t incoming = target.find_incoming(successor.roles);
        assert(incoming < target.incoming.size());
        target.incoming.edit()[incoming].sources.push_back(ids.back());
        successor.unlisted = false;
      }
    }
  }
}

}  // namespace carin
