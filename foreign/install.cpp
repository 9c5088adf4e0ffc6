// The entry point. Prolog's C interface changes between versions, so under another one no predicate is defined but the
// one that says so.
#include "predicates.hpp"

namespace carin::pl {
namespace {

/// The releases of a stable series, whose minor number is even, have one interface.
constexpr unsigned interface_of(unsigned version) { return version / 100 % 2 == 0 ? version / 100 * 100 : version; }

bool fits_this_prolog() { return interface_of(PL_version_info(PL_VERSION_SYSTEM)) == interface_of(PLVERSION); }

/// The argument is a new variable. What the call returns has another type in later versions, and is not read.
foreign_t built_for_other(term_t version, int /*arity*/, control_t /*control*/) {
  if (fits_this_prolog()) return FALSE;
  [[maybe_unused]] const auto ignored = PL_unify_integer(version, PLVERSION);
  return TRUE;
}

}  // namespace
}  // namespace carin::pl

extern "C" __attribute__((visibility("default"))) void install_carin() {
  using namespace carin::pl;
  define("kb_built_for_other", 1, built_for_other);
  if (!fits_this_prolog()) return;
  define_advisor();
  define_builtins();
  define_calendar();
  define_changes();
  define_constructors();
  define_files();
  define_questions();
  define_reasons();
  define_review();
  define_statements();
  define_ties();
  define_transactions();
  define_tuning();
  define_watches();
}
