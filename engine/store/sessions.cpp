#include "store/sessions.hpp"

#include <utility>

#include "session/terminology.hpp"

namespace carin {

/// Taking an axiom back takes a pass over all contexts, and a change to the roles may outdate most of them. The
/// definition of a placeholder's intention comes and goes like a fact.
Sessions::Distance Sessions::distance(const AxiomStore& from, const AxiomStore& to, std::size_t limit) const {
  struct Far {};
  if (const std::size_t gap = std::max(from.size(), to.size()) - std::min(from.size(), to.size()); gap > limit)
    return {gap};
  Distance distance;
  try {
    to.for_each_difference(from, [&](Term statement, bool is_added) {
      const Kind kind = terms_.kind(statement);
      const auto is_intention = [&] {
        const Term defined = terms_.argument(statement, 0);
        return kind == Kind::Equivalent && terms_.kind(defined) == Kind::Concept && !to.signature().has(defined);
      };
      const bool is_lost =
          !is_added && (kind == Kind::Rule || kind == Kind::Key || (is_axiom(kind) && !is_intention()));
      const bool is_basic = is_role_inclusion(kind) || kind == Kind::DefineDatatype;
      distance.steps += 1 + (is_basic ? to.size() / 4 : is_lost ? to.size() / 64 : 0);
      distance.loses_axioms = distance.loses_axioms || is_lost;
      if (distance.steps > limit) throw Far();
    });
  } catch (const Far&) {
    // The steps so far show that.
  }
  return distance;
}

/// With what a new session costs from there. The end if it is best to start from nothing, or none is within the limit.
std::pair<std::list<Sessions::Shared>::iterator, std::size_t> Sessions::best_start(const AxiomStore& axiom_store,
                                                                                   UniqueNames names,
                                                                                   std::size_t limit) {
  std::pair best(terminologies_.end(), std::min(4 * axiom_store.size(), limit));
  for (auto shared = terminologies_.begin(); options_.sharing && shared != terminologies_.end(); ++shared) {
    const std::size_t unmodelled = shared->terminology->unmodelled;
    if (shared->names != names || unmodelled >= best.second) continue;
    const std::size_t cost = unmodelled + distance(shared->told, axiom_store, best.second - unmodelled).steps;
    if (cost < best.second) best = {shared, cost};
  }
  best.second += options_.session_cost;
  return best;
}

/// The end if a new one is better. Two living users share a session until that has cost as much as another would.
Sessions::Idle::iterator Sessions::choose(const AxiomStore& axiom_store, UniqueNames names, const Identity& user) {
  const auto is_own = [&](const auto& session) {
    return !session->user.owner_before(user) && !user.owner_before(session->user);
  };
  if (const auto own = std::ranges::find_if(idle_, is_own); own != idle_.end()) return own;

  std::pair best(idle_.end(), 4 * axiom_store.size() + options_.session_cost);
  for (const bool is_near : {true, false}) {  // this thread's are in its cache
    for (auto candidate = idle_.begin(); candidate != idle_.end(); ++candidate) {
      const Session& session = **candidate;
      if (session.names != names || (session.thread == std::this_thread::get_id()) != is_near) continue;
      const bool is_free = session.user.expired();
      const auto [steps, loses_axioms] = distance(session.told, axiom_store, best.second);
      if (steps > best.second) continue;
      if (is_free && steps < options_.session_cost) return candidate;
      if (!is_free && loses_axioms) continue;
      if (is_near && steps < options_.session_cost / 16) return candidate;
      const std::size_t cost = is_free ? steps : steps + session.travelled + options_.session_cost / 8;
      if (cost < best.second) best = {candidate, cost};
    }
  }
  if (best.first == idle_.end() || best.second > best_start(axiom_store, names, best.second).second) return idle_.end();
  if (Session& chosen = **best.first; !chosen.user.expired()) chosen.travelled = best.second;
  return best.first;
}

std::unique_ptr<Session> Sessions::take(const AxiomStore& axiom_store, UniqueNames names, const Identity& user) {
  std::unique_ptr<Session> session;
  const std::lock_guard lock(mutex_);
  if (const auto chosen = choose(axiom_store, names, user); chosen != idle_.end()) {
    session = std::move(*chosen);
    idle_.erase(chosen);
  } else {
    session = std::make_unique<Session>(Session{nullptr, axiom_store});
    for (const auto& other : idle_) other->travelled = 0;
  }
  session->user = user;
  session->thread = std::this_thread::get_id();
  most_taken_ = std::max(most_taken_, ++taken_);
  return session;
}

void Sessions::move(Session& session, const AxiomStore& axiom_store, const Options& options) {
  if (std::exchange(session.names, options.unique_names) != options.unique_names) session.reasoner.reset();
  if (session.reasoner != nullptr && session.told.is_copy_of(axiom_store)) return;
  std::unique_ptr<Reasoner> reasoner = std::move(session.reasoner);  // so an exception leaves none
  if (reasoner == nullptr) {
    std::shared_ptr<const Terminology> start;
    if (const std::lock_guard lock(mutex_); !terminologies_.empty()) {
      if (const auto best = best_start(axiom_store, session.names).first; best != terminologies_.end()) {
        terminologies_.splice(terminologies_.begin(), terminologies_, best);
        start = best->terminology;
        session.told = best->told;
      }
    }
    reasoner = start == nullptr ? std::make_unique<Reasoner>(terms_, host_, options)
                                : std::make_unique<Reasoner>(*start, terms_, host_, options);
    if (start == nullptr) reasoner->tell((session.told = axiom_store).statements());
  }
  const AxiomStore::Difference difference = axiom_store.difference_from(session.told);
  if (!difference.removed.empty()) reasoner->forget(difference.removed);
  if (!difference.added.empty()) reasoner->tell(difference.added);
  session.told = axiom_store;
  session.clash.clear();
  session.reasoner = std::move(reasoner);
}

void Sessions::give_back(std::unique_ptr<Session> session) noexcept try {
  // Forks may have been made before the terminology was classified.
  if (session->reasoner != nullptr && has_forks_ && session->reasoner->novelty() == Reasoner::Novelty::Much)
    share(*session);
  Idle evicted;  // freed after the lock is
  if (session->reasoner != nullptr && !session->reasoner->is_spent()) evicted.push_back(std::move(session));
  const std::lock_guard lock(mutex_);
  --taken_;
  idle_.splice(idle_.begin(), evicted);
  if (idle_.size() >= std::size_t{options_.spare_sessions} + most_taken_ + 1)
    evicted.splice(evicted.end(), idle_, std::prev(idle_.end()));
} catch (const std::bad_alloc&) {
  // The session is lost, and with it nothing that cannot be derived again.
}

void Sessions::share(const AxiomStore& axiom_store) {
  if (!has_forks_) has_forks_ = true;
  std::unique_ptr<Session> session;
  {
    const std::lock_guard lock(mutex_);
    const auto found = std::ranges::find_if(idle_, [&](const auto& idle) {
      return idle->told.is_copy_of(axiom_store) && idle->reasoner->novelty() != Reasoner::Novelty::Little;
    });
    if (found == idle_.end() || !options_.sharing) return;
    session = std::move(*found);
    idle_.erase(found);
    ++taken_;
  }
  share(*session);
  give_back(std::move(session));
}

void Sessions::share(Session& session) {
  if (!options_.sharing) return;
  if (auto terminology = session.reasoner->share()) add(session.told, session.names, std::move(terminology));
}

void Sessions::add(const AxiomStore& told, UniqueNames names, std::shared_ptr<const Terminology> terminology) {
  std::list<Shared> dropped{{told, names, std::move(terminology), terms_.size()}};  // freed after the lock is
  const std::lock_guard lock(mutex_);
  const auto outdated = std::ranges::find_if(
      terminologies_, [&](const Shared& shared) { return shared.names == names && shared.told.is_copy_of(told); });
  terminologies_.splice(terminologies_.begin(), dropped);
  if (outdated != terminologies_.end()) {
    dropped.splice(dropped.end(), terminologies_, outdated);
  } else if (terminologies_.size() > options_.most_terminologies) {
    dropped.splice(dropped.end(), terminologies_, std::prev(terminologies_.end()));
  }
}

std::uint32_t Sessions::terms_in_use() const {
  const std::lock_guard lock(mutex_);
  std::uint32_t end = 0;
  for (const Shared& shared : terminologies_) end = std::max(end, shared.terms);
  return end;
}

void Sessions::close_sessions() {
  const std::lock_guard lock(mutex_);
  idle_.clear();
}

void Sessions::drop_terminologies(std::uint32_t first) {
  const std::lock_guard lock(mutex_);
  terminologies_.remove_if([&](const Shared& shared) { return shared.terms > first; });
}

Sessions::Counts Sessions::counts() const {
  const std::lock_guard lock(mutex_);
  return {idle_.size(), terminologies_.size()};
}

}  // namespace carin
