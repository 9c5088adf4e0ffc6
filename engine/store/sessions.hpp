// The sessions of a family, and the terminologies that they start from.
//
// A session reasons for one knowledge base at a time. Its clauses, contexts and taxonomy are a shared terminology's,
// with a few pages of its own. Its model of the individuals and its compiled rules are all its own, and cost far more
// to make again than a patient's facts do. So a session outlives its fork, and the next one tells it the difference.
#pragma once

#include <list>
#include <memory>
#include <mutex>
#include <thread>

#include "session/reasoner.hpp"
#include "store/axiom_store.hpp"

namespace carin {

/// Stands for a knowledge base through all its changes, and lives no longer than it does.
using Identity = std::shared_ptr<const void>;

struct Session {
  std::unique_ptr<Reasoner> reasoner;  // none at first, and after a change that was cut short
  AxiomStore told;                     // what the reasoner has
  UniqueNames names{};                 // and how it reads them
  std::vector<Term> clash;             // while that is known to be inconsistent
  std::weak_ptr<const void> user;      // the last one
  std::thread::id thread;              // likewise
  std::size_t travelled = 0;           // what going from one living user to another has cost so far
};

/// Any thread may call any member.
class Sessions {
 public:
  Sessions(Terms& terms, Host& host, const Options& options) : terms_(terms), host_(host), options_(options) {}

  /// The user's own, or else the one from which the axiom store is cheapest to reach, which may be a new one.
  std::unique_ptr<Session> take(const AxiomStore& axiom_store, UniqueNames names, const Identity& user);
  /// Makes its reasoner have just the axiom store's statements.
  void move(Session& session, const AxiomStore& axiom_store, const Options& options);
  void give_back(std::unique_ptr<Session> session) noexcept;

  /// Comes before a fork: what has been derived from these statements becomes a terminology.
  void share(const AxiomStore& axiom_store);
  void add(const AxiomStore& told, UniqueNames names, std::shared_ptr<const Terminology> terminology);

  /// No terminology has a term from this handle on.
  [[nodiscard]] std::uint32_t terms_in_use() const;
  /// No session may be taken.
  void close_sessions();
  /// Those that may have a term from this handle on.
  void drop_terminologies(std::uint32_t first);

  struct Counts {
    std::size_t sessions = 0;  // idle ones
    std::size_t terminologies = 0;
  };
  [[nodiscard]] Counts counts() const;

 private:
  struct Shared {
    AxiomStore told;
    UniqueNames names;
    std::shared_ptr<const Terminology> terminology;
    std::uint32_t terms;  // the size of the store at the time
  };
  /// In statements told.
  struct Distance {
    std::size_t steps = 0;
    bool loses_axioms = false;
  };
  using Idle = std::list<std::unique_ptr<Session>>;

  /// It stops counting beyond the limit.
  [[nodiscard]] Distance distance(const AxiomStore& from, const AxiomStore& to, std::size_t limit) const;
  void share(Session& session);
  // These need the lock.
  Idle::iterator choose(const AxiomStore& axiom_store, UniqueNames names, const Identity& user);
  std::pair<std::list<Shared>::iterator, std::size_t> best_start(const AxiomStore& axiom_store, UniqueNames names,
                                                                 std::size_t limit = SIZE_MAX);

  Terms& terms_;
  Host& host_;
  Options options_;

  mutable std::mutex mutex_;
  Idle idle_;                        // the latest first
  std::list<Shared> terminologies_;  // likewise
  std::size_t taken_ = 0;
  std::size_t most_taken_ = 0;  // at once
  std::atomic<bool> has_forks_ = false;
};

}  // namespace carin
