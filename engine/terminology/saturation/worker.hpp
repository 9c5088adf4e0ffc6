// One thread's share of the saturation: it activates contexts, and applies the rules in them.
#pragma once

#include <deque>
#include <mutex>
#include <vector>

#include "terminology/clauses/clause_set.hpp"
#include "terminology/saturation/context.hpp"
#include "terminology/saturation/successor_roles.hpp"
#include "util/bitset.hpp"
#include "util/monitor.hpp"

namespace carin {

/// What the workers share.
struct Contexts {
  Contexts(const ClauseSet& clause_set, const Options& tuning)
      : clauses(clause_set), options(tuning), sets(clause_set.roles()) {}
  /// For a copy of the other's clauses.
  Contexts(const ClauseSet& clause_set, const Contexts& other)
      : clauses(clause_set),
        options(other.options),
        sets(clause_set.roles(), other.sets),
        all(other.all),
        by_atom(other.by_atom),
        revision(other.revision),
        by_core(other.by_core) {}

  [[nodiscard]] bool is_finished(const Context& context) const { return context.finished && !is_revising; }
  auto fields() { return std::tie(sets, all, by_atom, revision, by_core); }

  const ClauseSet& clauses;
  Options options;
  RoleSets sets;
  ConcurrentPaged<Context> all;
  Paged<ContextId, kNone> by_atom;
  std::uint32_t revision = 0;
  bool is_revising = false;
  bool is_parallel = false;  // then all pages are owned

  // Apart from what the workers only read.
  alignas(64) SpinLock lock;    // for making a context
  PagedMap<ContextId> by_core;  // by the core's hash, or by the next key that no other core has
};

class alignas(64) Worker {
 public:
  // Beside atoms to derive, an inbox holds these.
  static constexpr Atom kAgain = 1U << 31U;  // with an atom that the context has: fire it again
  static constexpr Atom kRelink = kNone;     // what the successors depend on has changed

  explicit Worker(Contexts& contexts) : contexts_(contexts), clauses_(contexts.clauses), sets_(contexts.sets) {}

  /// Makes the context if it is new. The core is sorted and lacks `top`.
  ContextId context(std::span<const Atom> core, Atom top);
  /// Makes the contexts of these atoms.
  void start(std::span<const Atom> atoms);
  void send(ContextId id, Atom message);
  /// Activates one context, unless none is waiting for this worker.
  bool step();
  /// Forgets what it knew of finished contexts, and makes room for new atoms.
  void refresh(bool contexts_changed);

  /// What it has done since these were last emptied.
  std::vector<ContextId> activated;
  std::vector<ContextId> with_unlisted_links;

 private:
  /// A context that has nothing more to tell, and what it tells along one set of roles.
  struct Finished {
    std::span<const Atom> passed;
    bool has_uniques;
  };

  // worker.cpp
  /// A context on a shared page must not be written to, and then there is no other thread to lock out.
  [[nodiscard]] std::unique_lock<SpinLock> guard(const SpinLock& lock) const {
    return contexts_.is_parallel ? std::unique_lock(const_cast<SpinLock&>(lock)) : std::unique_lock<SpinLock>();
  }
  ContextId make_context(std::span<const Atom> whole_core);
  void activate(ContextId id, Context& context);
  bool take_messages(Context& context, bool may_rest);
  [[nodiscard]] bool has(Atom atom) const { return marks_.has(atom); }
  void derive(Atom atom) {
    if (has(atom)) return;
    marks_.add(atom);
    label_.push_back(atom);
    clauses_.prefetch(atom);
  }
  template <class Test>
  void prefetch_clauses(std::span<const Atom> atoms, const Test& is_wanted) const {
    for (const Atom atom : atoms) {
      if (is_wanted(clauses_.traits(atom))) clauses_.prefetch(atom);
    }
    for (const Atom atom : atoms) {
      if (is_wanted(clauses_.traits(atom))) clauses_.prefetch_lists(atom);
    }
  }
  void note(Context& context, Atom atom);
  void apply_rules(Context& context, Atom atom);
  void apply_conjunctions(Atom atom);
  void recall_conjunctions();
  void apply_owned_conjunctions(Atom atom);
  void complete_conjunctions();
  void apply_loops(const Context& context, Atom atom);
  void add_loop(Context& context, RoleId role);
  void publish(Context& context);
  void pass_back(Context& context, std::size_t incoming, Atom atom);
  void settle_choices(Context& context);

  // inheritance.cpp
  std::size_t inherit(ContextId id, Context& context);
  void prefetch_heritage(std::span<const Atom> names) const;
  [[nodiscard]] ContextId context_of(Atom atom) const {
    return std::atomic_ref(const_cast<ContextId&>(contexts_.by_atom[atom])).load(std::memory_order_acquire);
  }
  [[nodiscard]] const Context* heritable(Atom atom) const;

  // successors.cpp
  [[nodiscard]] bool may_pass_forward(Traits traits) const {
    return traits.has_forward_universals || (traits.has_universals && sets_.any_has_inverse());
  }
  void link_successors(ContextId id, Context& context, std::size_t first_new);
  bool link(ContextId source, Successor& successor);
  std::vector<std::uint32_t> merge_successors(Context& context);
  void merge_with_predecessor(Successor& successor);
  void publish_uniques(Context& context);

  Contexts& contexts_;
  const ClauseSet& clauses_;
  RoleSets& sets_;
  std::vector<ContextId> fresh_;  // these go first, so that the others get their messages in batches
  std::deque<ContextId> waiting_;
  Map<std::uint64_t, Finished> finished_;
  Map<std::uint64_t, ContextId> pairs_;  // the contexts with two atoms, found without the mutex

  // The active context. Its label is here as a vector, and as marks on atoms.
  std::vector<Atom> label_;
  Bitset marks_;
  std::vector<Successor> successors_;
  std::vector<Conjunction> half_met_;
  std::size_t credit_ = 0;  // how many more conjunctions may be looked at from the side that does not own them
  std::vector<Atom> to_pass_;
  bool relink_ = false;

  ShortList<Atom> messages_;
  SuccessorRoles successor_roles_;
  std::vector<Universal> forward_;
  std::vector<Atom> core_;
};

/// The atoms in layers, each after those that it is told to imply, as far as they have no cycle. (inheritance.cpp)
std::vector<std::vector<Atom>> layers(const ClauseSet& clauses, std::span<const Atom> atoms, Monitor& monitor);

/// Whether it is ≤1 R.⊤, which the saturation handles exactly.
inline bool is_functional(const Restriction& at_most) {
  return at_most.count == 1 && (at_most.filler == kTop || at_most.filler == kDataTop);
}

}  // namespace carin
