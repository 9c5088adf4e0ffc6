// The clause form that both reasoners read. With atoms A, B and C, the clauses are
//
//     A ⊑ B        A ⊓ B ⊑ C        A ⊑ ∀R.B        ∃R.Self ⊑ A
//
// and an atom of another form than Plain also implies what its form says. An atom is false of an individual unless
// a clause makes it true, so ∃R.A ⊑ B is written A ⊑ ∀R⁻.B. Roles in clauses follow single edges.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "datatypes/value_set.hpp"
#include "terminology/clauses/role_box.hpp"
#include "util/paged_map.hpp"

namespace carin {

enum class Form : std::uint8_t {
  Plain,
  Or,       // one of `disjuncts`
  AtLeast,  // ≥ count role.filler
  AtMost,   // ≤ count role.filler
  Self,     // ∃role.Self
  Nominal,  // is the individual `nominal`
  Data,     // is a value in `values`
  OnPath,   // is at the `waypoint` of a same-as; only the tableau can tell what follows
};

/// The two paths of a same-as, and the atom which says that they meet.
struct PathPair {
  std::array<std::vector<RoleId>, 2> paths;
  Atom meet = kNone;
  auto fields() { return std::tie(paths, meet); }
};

struct Waypoint {
  std::uint32_t pair;
  std::uint32_t side;
  std::uint32_t steps;  // from the start
};

struct Restriction {
  RoleId role = kNone;
  Atom filler = kNone;
  std::uint32_t count = 0;
};

struct Universal {
  RoleId role;
  Atom filler;
};

/// A clause `body` ⊑ ∀role.B, seen from B.
struct Premise {
  Atom body;
  RoleId role;
};

/// A clause that an axiom has added for itself, and not to define an atom.
struct Clause {
  enum class Shape : std::uint8_t {
    Implication,  // body ⊑ head
    Exclusion,    // body ⊓ head ⊑ ⊥
    Universal,    // body ⊑ ∀role.head
    Superroles,   // all that `role` is below; only among the `revisions`
  };
  Shape shape;
  Atom body = kNone;
  Atom head = kNone;
  RoleId role = kNone;
};

struct Conjunction {
  Atom other;
  Atom result;
};

/// What a reasoner wants to know of an atom before it looks at its clauses.
struct Traits {
  Form form : 3 = Form::Plain;
  bool has_universals : 1 = false;
  bool has_forward_universals : 1 = false;  // over a role that is no inverse
  bool has_conjunctions : 1 = false;
  bool fills : 1 = false;      // some AtLeast asks for it
  bool hints : 1 = false;      // an unfolded name may hold where it does
  bool qualifies : 1 = false;  // some AtMost counts it
  bool rises : 1 = false;      // says that something exists anywhere, and so passes up to the roots
  bool named : 1 = false;      // a concept name that users know
};

/// A reasoner follows the additions through `changes`, and the rest through `revisions`.
class ClauseSet {
 public:
  /// In `changes`: there is a new clause about edges alone.
  static constexpr Atom kEdgeClauses = kNone;

  ClauseSet(Terms& terms, std::span<const Term> role_inclusions, const Options& options);

  Atom add_atom(Term name = kNoTerm);
  Atom add_or(const std::vector<Atom>& disjuncts);
  Atom add_restriction(Form form, Restriction restriction);
  Atom add_nominal(Name individual);
  /// Notes that the nominal occurs elsewhere than as the whole filler of an existential.
  void loosen(Name individual);
  /// A nominal that only the neighbours of a closed individual get, and that does not count in `has_nominals`.
  Atom filler_nominal(Name individual);
  /// Gives the pair's `meet`. `has_both` holds wherever both paths exist. (individuals.cpp)
  Atom add_same_as(PathPair pair, Atom has_both);
  Atom add_data(ValueSet values);
  Atom add_rising();
  RoleId role(Term role);

  void imply(Atom body, Atom head);
  /// An atom that holds exactly when both do.
  Atom conjoin(Atom a, Atom b);
  void exclude(Atom a, Atom b);
  void add_universal(Atom body, Universal universal);
  void recognise_self(RoleId role, Atom head);
  void add(const Clause& clause);
  /// Takes back one `add`.
  void remove(const Clause& clause);
  /// Replaces the role inclusions. Gives the role names that other paths imply now, whose clauses are out of date.
  std::vector<Term> reshape_roles(std::span<const Term> inclusions);
  void set_hint(Atom atom, bool hints) { traits_[atom].hints = hints; }
  /// Another atom has taken its name.
  void unname(Atom atom) { traits_[atom].named = false; }
  /// Those of the Data atoms, in order. They are not among the `fields`.
  void set_values(std::vector<ValueSet> values) { values_ = std::move(values); }

  [[nodiscard]] std::uint32_t size() const { return atoms_.size(); }
  [[nodiscard]] const RoleBox& roles() const { return roles_; }
  RoleBox& roles() { return roles_; }
  [[nodiscard]] Traits traits(Atom atom) const { return traits_[atom]; }
  [[nodiscard]] Form form(Atom atom) const { return traits_[atom].form; }
  [[nodiscard]] Term name(Atom atom) const { return names_[atom]; }
  [[nodiscard]] std::span<const Atom> implied(Atom atom) const { return atoms_[atom].implied; }
  [[nodiscard]] std::span<const Conjunction> conjunctions(Atom atom) const { return atoms_[atom].conjunctions; }
  /// Each conjunction is owned by one of its atoms: the one that had fewer when it was added.
  [[nodiscard]] std::span<const Conjunction> owned_conjunctions(Atom atom) const {
    return conjunctions(atom).first(atoms_[atom].owned);
  }
  /// Starts fetching the atom's clauses from memory.
  void prefetch(Atom atom) const {
    __builtin_prefetch(&atoms_[atom].implied);
    __builtin_prefetch(&atoms_[atom].detail);
  }
  /// And then the lists that they lead to.
  void prefetch_lists(Atom atom) const {
    const Traits traits = traits_[atom];
    if (traits.has_conjunctions) __builtin_prefetch(atoms_[atom].conjunctions.data());
    if (traits.has_universals) __builtin_prefetch(atoms_[atom].universals.data());
    if (traits.form == Form::AtLeast) __builtin_prefetch(&restriction(atom));
  }
  /// kNone if there is no such clause.
  [[nodiscard]] Atom conjunction(Atom a, Atom b) const { return conjunctions_.find(unordered(a, b)).value_or(kNone); }
  /// Sorted by role.
  [[nodiscard]] std::span<const Universal> universals(Atom atom) const { return atoms_[atom].universals; }
  /// Builds its index on demand.
  std::span<const Premise> premises(Atom filler);
  [[nodiscard]] const std::vector<Universal>& self_clauses() const { return self_clauses_; }

  [[nodiscard]] const Restriction& restriction(Atom atom) const { return restrictions_[atoms_[atom].detail]; }
  [[nodiscard]] std::span<const Atom> disjuncts(Atom atom) const { return disjuncts_[atoms_[atom].detail]; }
  [[nodiscard]] Name nominal(Atom atom) const { return atoms_[atom].detail; }
  [[nodiscard]] const ValueSet& values(Atom atom) const { return values_[atoms_[atom].detail]; }
  /// The Or atoms that have this one among their disjuncts.
  [[nodiscard]] std::span<const Atom> disjunctions_with(Atom atom) const { return disjunctions_with_.get(atom); }
  [[nodiscard]] const std::vector<Name>& loose_nominals() const { return loose_; }
  [[nodiscard]] const std::vector<Atom>& rising() const { return rising_; }
  [[nodiscard]] bool has_at_mosts() const { return has_at_mosts_; }
  [[nodiscard]] bool has_nominals() const { return has_nominals_; }
  [[nodiscard]] const std::vector<PathPair>& path_pairs() const { return path_pairs_; }
  [[nodiscard]] Waypoint waypoint(Atom atom) const { return waypoints_[atoms_[atom].detail]; }
  /// Marks the roots that same-as makes.
  [[nodiscard]] Atom unnamed_root() const { return unnamed_root_; }
  /// Marks the unknown values that have to be made one of their possibilities, however many those are.
  Atom particular() { return particular_ == kNone ? particular_ = add_atom() : particular_; }
  [[nodiscard]] Atom find_particular() const { return particular_; }

  /// Calls `visit` with each B of a clause `atom` ⊑ ∀S.B that applies along an edge of `role`.
  template <class Visit>
  void along(Atom atom, RoleId role, const Visit& visit) const {
    const std::span<const Universal> all = universals(atom);
    const auto& supers = roles_.supers(role);
    if (all.size() <= 4 * supers.size()) {
      for (const Universal& universal : all) {
        if (roles_.includes(role, universal.role)) visit(universal.filler);
      }
      return;
    }
    for (const RoleId super : supers) {
      auto next = std::ranges::lower_bound(all, super, {}, &Universal::role);
      for (; next != all.end() && next->role == super; ++next) visit(next->filler);
    }
  }

  /// The atoms that got a clause after some reasoner had seen them. Calling this counts as seeing all there are.
  const std::vector<Atom>& changes() {
    seen_ = size();
    return changes_;
  }
  /// The clauses that have been removed or replaced.
  [[nodiscard]] const std::vector<Clause>& revisions() const { return revisions_; }

  auto fields() {
    return std::tie(roles_, atoms_, traits_, names_, restrictions_, disjuncts_, self_clauses_, conjunctions_,
                    disjunctions_with_, rising_, loose_, is_loose_, filler_nominals_, path_pairs_, waypoints_,
                    unnamed_root_, particular_, premises_, exclusions_, revisions_, changes_, seen_, has_at_mosts_,
                    has_nominals_);
  }

 private:
  struct Clauses {
    ShortList<Atom> implied;
    List<Conjunction> conjunctions;
    List<Universal> universals;
    std::uint32_t owned = 0;   // how many of the conjunctions, from the first
    std::uint32_t detail = 0;  // where the form's own data is
    auto lists() { return std::tie(implied, conjunctions, universals); }
  };

  /// What else is said of two atoms that exclude each other.
  struct Exclusion {
    std::uint32_t repeats = 0;
    Atom both = kNone;  // their conjunction, which nothing implies meanwhile
  };

  static std::uint64_t unordered(Atom a, Atom b) { return pair_key(std::min(a, b), std::max(a, b)); }
  Atom add(Form form, std::uint32_t detail);
  void remove_implication(Atom body, Atom head);
  void remove_exclusion(Atom a, Atom b);
  void add_conjunction(Atom a, Atom b, Atom result);
  void note_change(Atom atom);

  RoleBox roles_;
  Paged<Clauses> atoms_;
  std::vector<Traits> traits_;  // small, and read so often that each copy has its own
  Paged<Term> names_;
  Paged<Restriction> restrictions_;
  Paged<ShortList<Atom>> disjuncts_;
  std::vector<ValueSet> values_;
  std::vector<Universal> self_clauses_;
  PagedMap<Atom> conjunctions_;
  Paged<ShortList<Atom>> disjunctions_with_;
  std::vector<Atom> rising_;
  std::vector<Name> loose_;
  Set<Name> is_loose_;
  Map<Name, Atom> filler_nominals_;
  std::vector<PathPair> path_pairs_;
  std::vector<Waypoint> waypoints_;
  Atom unnamed_root_ = kNone;
  Atom particular_ = kNone;
  std::optional<Paged<List<Premise, 1>>> premises_;  // by filler
  Map<std::uint64_t, Exclusion> exclusions_;
  std::vector<Clause> revisions_;
  std::vector<Atom> changes_;
  std::uint32_t seen_ = 0;
  bool has_at_mosts_ = false;
  bool has_nominals_ = false;
};

}  // namespace carin
