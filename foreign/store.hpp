// A family of knowledge bases with what Prolog adds to it, and their handles.
#pragma once

#include <memory>
#include <vector>

#include "atoms.hpp"
#include "carin.hpp"
#include "prolog.hpp"

namespace carin::pl {

class Store;

class PrologHost final : public Host {
 public:
  PrologHost(Store& store, const Options& options)
      : store_(store), text_budget_{options.most_pattern_states, options.longest_listed} {}

  std::vector<Term> solve(Terms& terms, Term goal) override;
  bool is_pure(const Terms& terms, Term goal) override;
  std::optional<std::vector<Term>> inputs(const Terms& terms, Term goal) override;
  bool is_test(const Terms& terms, Term goal) override;
  bool has_branches(const Terms& terms, Term goal) override;
  Term by_cases(Terms& terms, Term goal, std::span<const Term> shared, std::span<const Term> unknown,
                Term tests) override;
  BuiltinMode mode(std::string_view builtin_iri) override;
  std::optional<std::string> fault(Term builtin) override;
  std::shared_ptr<Constructor> constructor(Terms& terms, Term custom) override;
  std::uint64_t constructor_revision() override;
  void progress(std::string_view task, std::size_t done, std::size_t total) override;

  unsigned threads() override;
  TextBudget text_budget() override { return text_budget_; }
  Store& store() { return store_; }
  /// Wipes the progress line.
  static void finish();
  /// Whether a signal handler is running in the middle of this thread's work in the engine.
  [[nodiscard]] bool is_interrupted() const;

 private:
  void check() override;

  Store& store_;
  TextBudget text_budget_;
};

class Store {
 public:
  explicit Store(Options options);
  Store(const Store&) = delete;
  Store& operator=(const Store&) = delete;

  static Store& of(Family& family) { return static_cast<PrologHost&>(family.host()).store(); }
  /// An empty knowledge base in a store of its own, which lives as long as it or any fork does.
  static std::shared_ptr<Branch> make(Options options);

  /// That of the running call.
  Access& access() { return *Access::current(family_); }
  KnowledgeBase& base() { return access().base(); }
  Family& family() { return family_; }
  Terms& terms() { return family_.terms(); }
  PrologHost& host() { return host_; }

  /// The atom of a Text, or of an entity's name.
  atom_t atom_of(Term name) { return atoms_.of(name); }
  /// The number by which Prolog knows a statement. It is good until this thread gets the next.
  std::uint32_t lend(Term statement);
  /// Frees the terms that nothing uses, and their atoms, if it is time to. It comes before an access.
  void tidy();

 private:
  struct Loans;

  PrologHost host_;
  Family family_;
  std::shared_ptr<Loans> loans_;
  Atoms atoms_;
};

// A handle is the atom `default` or a blob. Whoever uses a branch shares it, so closing one in use is safe.
bool unify_new_handle(term_t handle, std::shared_ptr<Branch> branch);
std::shared_ptr<Branch> branch_of(term_t handle);
void close_handle(term_t handle);

// The setting is one of the atoms `atoms`, `all` and `none`.
UniqueNames unique_names_of(term_t setting);
term_t unique_names_atom(UniqueNames names);

/// The innermost one of this Prolog thread, or null.
Transaction* current_transaction();

/// How deep a term the rest of this thread's C stack can take.
std::uint32_t affordable_depth();
/// A resource error unless it can take this depth.
void require_depth(std::uint32_t depth);

}  // namespace carin::pl
