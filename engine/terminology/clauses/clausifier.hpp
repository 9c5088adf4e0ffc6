// Turns statements and concepts into clauses, by the structural transformation with absorption.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "terminology/clauses/abox.hpp"
#include "terminology/clauses/clause_set.hpp"
#include "terminology/clauses/negation_normal_form.hpp"
#include "terminology/clauses/options.hpp"
#include "util/scope_guard.hpp"

namespace carin {

/// Everything that it adds for a question only defines new atoms, and so changes no answer.
class Clausifier {
 public:
  /// What the clauses of other statements depend on.
  struct Basis {
    std::vector<Term> role_inclusions;
    DatatypeDefinitions datatypes;
    bool top_role = false;  // whether kTopRole may occur in a concept or a fact
    auto fields() { return std::tie(role_inclusions, datatypes, top_role); }
  };

  Clausifier(Terms& terms, Basis basis, const Options& options, Monitor& monitor);

  /// Takes any statement. Those that the basis or the rules stand for add nothing. (statements.cpp)
  void add(Term statement);
  /// Looks at statements that are about to be added, for definitions to unfold. (definitions.cpp)
  void foresee(std::span<const Term> statements);
  /// Starts fetching from memory what adding them will read.
  void prefetch(std::span<const Term> statements) const;

  // retraction.cpp
  /// Takes back statements that were added.
  void remove(std::span<const Term> statements);
  /// Takes back one for which `is_assertion` holds.
  void withdraw(Term statement);
  /// Gives the roles and datatypes that mean something else now, for `forget`.
  std::vector<Term> set_basis(Basis basis);
  /// The name that is unfolded by this statement, or kNoTerm. If the statement goes, the name is for `forget`.
  [[nodiscard]] Term unfolded_by(Term statement) const;
  /// From now on these are as if they had never been seen. No statement that mentions one may be in force.
  void forget(const Set<Term>& entities);

  /// Counts the statements that make an individual a placeholder. A Name keeps the uniqueness that it was made with.
  void count_placeholder(Term statement, int change);
  [[nodiscard]] bool has_placeholders() const { return !placeholders_.empty(); }
  [[nodiscard]] bool is_placeholder(Term individual) const { return placeholders_.contains(individual); }
  /// Whether it is a placeholder that is told to be some individual (session/bindings.hpp).
  [[nodiscard]] bool is_bound(Term individual) const { return bound_.contains(individual); }
  [[nodiscard]] bool is_unique(Term individual) const;

  /// Of an individual or a value. A Fresh term is an individual without a name, or an unknown value if `data`.
  Name name(Term term, bool data = false);
  /// An atom that implies the concept.
  Atom implying(Term description) { return positive(normal_.of(description)); }
  /// An atom that holds of exactly the concept's instances, or kNone if that would take a disjunction.
  Atom recogniser(Term description);
  /// An atom that holds of all the concept's instances and may hold of more.
  Atom upper_bound(Term description) { return partial_trigger(normal_.of(description)); }
  /// Whoever is in `scope` is in `recognised` if it is an instance of the concept, and need not be otherwise.
  struct Decider {
    Atom scope;
    Atom recognised;
  };
  Decider decider(Term description);
  Decider range_decider(Term range) { return {data_choice(range), data_range(range)}; }
  /// An atom that holds of kAnyone if the concept has any instance.
  Atom somewhere(Term description);
  /// An atom that holds of the `role`-fillers of whatever is in `from`.
  Atom fillers_of(Atom from, RoleId role);
  void include(Atom body, Term description) { include_normal(body, normal_.of(description)); }
  void subsume(Term specific, Term general);

  /// An unfolded name holds of an individual in a model only if it is told to, or the individual is in this atom.
  [[nodiscard]] Atom examined() const { return examined_; }
  [[nodiscard]] bool has_unfolded_names() const { return !unfolded_.empty(); }
  [[nodiscard]] bool is_unfolded(Term name) const { return unfolded_.contains(name); }

  /// kNone for a concept name that has not been seen.
  [[nodiscard]] Atom find_atom(Term name) const { return named_[name]; }
  [[nodiscard]] ValueSet values(Term range) const { return {terms_, range, basis_.datatypes, monitor_}; }
  [[nodiscard]] bool has_foreign_datatype(Term range) const;
  [[nodiscard]] const Basis& basis() const { return basis_; }
  ClauseSet& clauses() { return clauses_; }
  ABox& abox() { return abox_; }
  /// A number for Fresh names that no clause has yet, here or in any copy that is made later.
  std::uint32_t new_generation() { return generations_++; }

  auto fields() {
    return std::tie(basis_, normal_, clauses_, abox_, named_, positives_, triggers_, ranges_, choices_, somewhere_,
                    deciders_, fillers_, placeholders_, bound_, sources_, emitted_, unfolded_, data_ranges_,
                    generations_);
  }
  /// Derives what is not among the `fields`.
  void reopen();

 private:
  /// That a statement made an assertion, or a clause. It is kNoTerm once the statement has gone.
  template <class Made>
  struct Source {
    Term statement;
    Made made;
  };
  /// What a Data atom was made from.
  struct DataRange {
    Term range;
    bool is_complement;
  };
  struct Unfolding {
    Term statement;
    Term definition;
    std::uint32_t depth;
    Atom hint = kNone;
  };

  void emit(const Clause& clause);
  void emit(Atom body, Atom head) { emit({Clause::Shape::Implication, body, head}); }
  bool add_unfolded(Term statement);
  Atom complement(Term name) { return atom(terms_.make(Kind::Fresh, {terms_.text("not"), name})); }

  // All these take negation normal forms.
  Atom atom(Term name);
  Atom positive(Term description);
  Atom defined(Term description);
  Atom define(Term description);
  Atom filler(Term role, Term description);
  Atom data_range(Term range);
  Atom define_range(Term range);
  Atom add_data(DataRange range, ValueSet values);
  Atom data_choice(Term range);
  Atom at_most(Term description);
  void include_normal(Atom body, Term description);
  void include_universal(Atom body, RoleId role, Atom filler);

  // absorption.cpp
  bool is_horn(Term description);
  Atom trigger(Term description);
  Atom make_trigger(Term description);
  Atom partial_trigger(Term description);
  Atom marker(Term individual);
  void include_disjunction(Atom body, std::span<const Term> disjuncts, bool is_axiom);
  Atom disjunction(std::vector<Term> disjuncts);

  // statements.cpp
  void record(Term statement, const Assertion& assertion);
  void add_axiom(Term statement);
  void add_assertion(Term statement);
  void assert_member(Name individual, Term description);
  void add_disjoint(std::span<const Term> descriptions);
  void forbid(Term role);

  // individuals.cpp
  void close_role(Term closed);
  Atom same_as(Term description);

  Terms& terms_;
  Basis basis_;
  Options options_;
  Monitor& monitor_;
  NegationNormalForm normal_;
  ClauseSet clauses_;
  ABox abox_;
  TermTable<Atom, kNone> named_;
  TermTable<Atom, kNone> positives_;
  TermTable<Atom, kNone> triggers_;
  TermTable<Atom, kNone> ranges_;
  TermTable<Atom, kNone> choices_;
  TermTable<Atom, kNone> somewhere_;
  Map<Term, Decider> deciders_;
  Map<Term, bool> horn_;
  PagedMap<Atom> fillers_;
  Map<Term, int> placeholders_, bound_;
  Paged<Source<std::uint32_t>> sources_;
  Map<Term, std::uint32_t> first_source_;  // built when something is withdrawn
  std::uint32_t indexed_sources_ = 0;
  std::vector<Assertion> pending_;
  Term axiom_ = kNoTerm;  // the one that new clauses belong to; none while they define an atom
  Paged<Source<Clause>> emitted_;
  std::vector<DataRange> data_ranges_;
  std::uint32_t generations_ = 0;
  Map<Term, Unfolding> unfolded_;
  Atom examined_ = clauses_.add_atom();
};

}  // namespace carin
