// Defines foreign predicates in the module carin_engine. Their first argument is a knowledge base, which is locked
// while they run, and the engine's exceptions become Prolog's.
#pragma once

#include <functional>
#include <memory>

#include "store.hpp"

namespace carin::pl {

/// The solutions of one call. `store.base()` stays for them as it was when the call began.
class Solutions : public Holder {
 public:
  /// Unifies the arguments with the next solution that fits.
  virtual bool next(Store& store, term_t arguments) = 0;
  /// The same, if that needs nothing of the knowledge base, which is not locked. Otherwise false.
  virtual bool next_at_hand(term_t /*arguments*/) { return false; }
  bool list_terms(Roots& /*roots*/) const override { return false; }
  /// Whether no choice point is needed.
  [[nodiscard]] virtual bool exhausted() const = 0;
};

// `arguments` is the first one after the knowledge base, and the others follow it.
using Predicate = bool (*)(Store& store, term_t arguments);
using Generator = std::unique_ptr<Solutions> (*)(Store& store, term_t arguments);

/// Runs a body that needs no knowledge base.
foreign_t guarded(const std::function<bool()>& body) noexcept;
/// Runs a body under an access, and turns the engine's exceptions into Prolog's.
bool within(Access& access, const std::function<bool(Store&)>& body);
foreign_t run(Predicate predicate, term_t arguments) noexcept;
foreign_t run(Generator generator, term_t arguments, control_t control) noexcept;
void define(const char* name, int arity, foreign_t (*function)(term_t, int, control_t), int flags = 0);

/// The arity counts the knowledge base.
template <Predicate kPredicate>
void define(const char* name, int arity) {
  define(name, arity,
         [](term_t arguments, int /*arity*/, control_t /*control*/) { return run(kPredicate, arguments); });
}

template <Generator kGenerator>
void define(const char* name, int arity) {
  const auto function = [](term_t arguments, int /*arity*/, control_t control) {
    return run(kGenerator, arguments, control);
  };
  define(name, arity, function, PL_FA_NONDETERMINISTIC);
}

/// For a change: it raises whatever the flag dl_undecided says, since nothing was told.
[[noreturn]] void refuse_undecided(const Undecided& error);

/// The list of problem(Message, File, Line, Culprits).
term_t problem_list(Store& store, std::span<const Problem> problems);

void define_advisor();
void define_builtins();
void define_calendar();
void define_changes();
void define_constructors();
void define_files();
void define_questions();
void define_reasons();
void define_review();
void define_statements();
void define_ties();
void define_transactions();
void define_tuning();
void define_watches();

}  // namespace carin::pl
