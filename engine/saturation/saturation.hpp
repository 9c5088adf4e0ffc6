// The consequence-based reasoner, after Kazakov's calculus for Horn-SHIQ.
//
// A context stands for any individual that is in all atoms of its core, and collects what follows. Everything derived
// is sound. A context is exact if its label is also complete, because the contexts below it form a model.
#pragma once

#include <deque>
#include <span>
#include <vector>

#include "clauses/clause_set.hpp"
#include "saturation/role_sets.hpp"
#include "terms/monitor.hpp"

namespace carin {

using ContextId = std::uint32_t;

/// A value set of this size or less is too small to assume that its values differ from all others.
inline constexpr std::uint32_t kFewValues = 64;

/// What an AtLeast atom of a context leads to.
struct Successor {
  Atom existential;
  RoleSet roles;
  ContextId target = kNone;
  bool merged = false;  // a functional role makes it the same as an earlier successor
  bool exact = true;    // the target is exact, also with this predecessor
};

struct Context {
  /// The predecessors along one set of roles, and what the context passes back to them.
  struct Incoming {
    RoleSet roles;
    std::vector<ContextId> sources;
    std::vector<Atom> passed;
  };

  std::vector<Atom> label;  // starts with the core
  std::vector<Atom> inbox;
  std::vector<Successor> successors;
  std::vector<Incoming> incoming;
  std::vector<Atom> at_mosts;
  std::uint32_t core_size = 0;
  std::uint32_t changed_at = 0;  // the `revision` of the last change to the label or to a successor's exactness
  RoleSet loops = kNone;
  bool queued = false;
  bool unjudged = false;
  bool relink = false;    // something that the successors depend on has changed
  bool relinked = false;  // the successors or the AtMost atoms have changed
  bool unsatisfiable = false;
  bool has_choices = false;  // a disjunction, a nominal or a data range
  bool open = false;         // one of those is not settled
  bool counts_hold = true;   // the successors keep within the AtMost atoms
  bool exact = true;
};

class Saturation {
 public:
  Saturation(ClauseSet& clauses, Terms& terms, Monitor& monitor)
      : clauses_(clauses), terms_(terms), monitor_(monitor), sets_(clauses.roles()) {}

  /// The saturated context of these atoms, which are sorted and about individuals.
  ContextId saturate(std::span<const Atom> core);
  ContextId saturate(Atom atom) { return saturate(std::span(&atom, 1)); }
  void saturate_each(std::span<const Atom> atoms);
  /// Brings every context up to date with the clauses.
  void catch_up();
  /// Starts afresh the contexts that used a clause of these atoms, since it has been removed.
  void revise(std::span<const Atom> bodies);

  [[nodiscard]] const Context& operator[](ContextId id) const { return contexts_[id]; }
  [[nodiscard]] const RoleSets& role_sets() const { return sets_; }
  /// Grows with each batch of new clauses.
  [[nodiscard]] std::uint32_t revision() const { return revision_; }

 private:
  static constexpr Atom kAgain = 1U << 31U;  // in a message: fire an atom that the context has

  ContextId context(std::span<const Atom> core, Atom top);
  void enqueue(ContextId id);
  void send(ContextId id, Atom atom);
  void run();
  void activate(ContextId id);
  [[nodiscard]] bool has(Atom atom) const { return marks_[atom] == epoch_; }
  void derive(Atom atom);
  void apply_rules(Context& context, Atom atom);
  void apply_conjunctions(Atom atom);
  void apply_loops(const Context& context, Atom atom);
  void add_loop(Context& context, RoleId role);
  void pass_back(Context::Incoming& incoming, Atom atom);
  void note(Context& context, Atom atom);

  // successors.cpp
  void link_successors(ContextId id, std::size_t first_new);
  void link(ContextId source, Successor& successor, ContextId target);
  void notify_predecessors(const Context& context);
  std::vector<std::uint32_t> merge_successors(Context& context);
  void merge_with_predecessor(Context& context, Successor& successor);
  [[nodiscard]] bool is_functional(Atom at_most) const;

  // exactness.cpp
  void settle_choices(Context& context);
  void judge();
  [[nodiscard]] std::uint64_t count(const Context& context, const Restriction& at_most) const;
  [[nodiscard]] bool admits_predecessor(const Context& source, const Successor& successor) const;

  ClauseSet& clauses_;
  Terms& terms_;
  Monitor& monitor_;
  RoleSets sets_;
  std::deque<Context> contexts_;
  std::vector<ContextId> by_atom_;
  Map<std::vector<Atom>, ContextId> by_core_;
  std::vector<ContextId> fresh_;  // these go first, so that the others get their messages in batches
  std::deque<ContextId> waiting_;
  std::vector<ContextId> unjudged_;
  std::size_t changes_seen_ = 0;
  std::uint32_t revision_ = 0;

  // The active context's label, as a vector and as marks on atoms.
  std::vector<Atom> label_;
  std::vector<std::uint32_t> marks_;
  std::uint32_t epoch_ = 0;
  std::vector<Universal> forward_;
  std::vector<Atom> core_;
};

}  // namespace carin
