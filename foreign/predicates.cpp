#include "predicates.hpp"

#include <cerrno>
#include <cstring>

#include "writer.hpp"

namespace carin::pl {
namespace {

term_t because(std::string_view reason) { return compound("context", {variable(), atom(reason)}); }

[[noreturn]] void raise_file_error(const FileError& error) {
  const term_t file = atom(error.file);
  const term_t reason = because(std::strerror(error.code));
  if (error.code == ENOENT || error.code == ENOTDIR)
    raise(compound("existence_error", {atom("source_sink"), file}), reason);
  if (error.code == EACCES || error.code == EPERM || error.code == EROFS || error.code == EISDIR) {
    raise(compound("permission_error", {atom("open"), atom("source_sink"), file}), reason);
  }
  raise(compound("io_error", {atom("access"), file}), reason);
}

/// Turns the current exception into Prolog's. It returns only where the flag dl_undecided asks for failure.
void translate(Store& store) {
  try {
    throw;
  } catch (const Undecided& error) {
    call_host("undecided", {string(error.what())});
  } catch (const Inconsistent& error) {
    raise(compound("dl_inconsistent", {statement_list(store, error.clash)}));
  } catch (const Illegal& error) {
    raise(compound("dl_illegal", {string(error.what()), statement_list(store, error.culprits)}));
  } catch (const Refused& error) {
    raise(compound("dl_refused", {problem_list(store, error.problems)}));
  } catch (const Busy& error) {
    raise(compound("permission_error", {atom("modify"), atom("knowledge_base"), atom("current")}),
          because(error.what()));
  } catch (const FileError& error) {
    raise_file_error(error);
  } catch (const SyntaxError& error) {
    const Place& place = error.place;
    raise(compound("syntax_error", {atom(error.what())}),
          compound("file", {atom(place.file), integer(place.line), integer(place.column), integer(0)}));
  }
}

template <class Body>
bool with_access(Access& access, const Body& body) {
  constexpr std::uint32_t kLeastDepth = 64;
  Store& store = Store::of(access.family());
  if (store.host().is_interrupted()) {
    raise(compound("permission_error", {atom("access"), atom("knowledge_base"), atom("current")}),
          because("a signal handler interrupted its work"));
  }
  require_depth(std::max(kLeastDepth, access.base().axiom_store().signature().depth()));
  try {
    access.family().require_file();
    const bool result = body(store);
    PrologHost::finish();
    return result;
  } catch (...) {
    PrologHost::finish();
    translate(store);
    return false;
  }
}

foreign_t raise_current() noexcept {
  try {
    try {
      throw;
    } catch (const Exception& exception) {
      return PL_raise_exception(exception.ball());
    } catch (const Postponed&) {
      return PL_raise_exception(atom(kPostponed));
    } catch (const std::bad_alloc&) {
      return PL_resource_error("memory");
    } catch (const std::exception& error) {
      return PL_raise_exception(compound("error", {compound("system_error", {string(error.what())}), variable()}));
    }
  } catch (...) {
    return PL_resource_error("memory");
  }
}

std::shared_ptr<Branch> tidied_branch_of(term_t handle) {
  std::shared_ptr<Branch> branch = branch_of(handle);
  Store::of(*branch->family()).tidy();
  return branch;
}

struct Enumeration final : Holder {
  bool list_terms(Roots& roots) const override {
    roots.add(view->contents());
    return solutions->list_terms(roots);
  }
  std::shared_ptr<KnowledgeBase> view;
  std::unique_ptr<Solutions> solutions;
};

/// What a choice point keeps.
using Open = std::shared_ptr<Enumeration>;

bool first_solution(Generator generator, term_t arguments, Open& open) {
  Access access(*tidied_branch_of(arguments), current_transaction(), handle_signals);
  return with_access(access, [&](Store& store) {
    open = std::make_shared<Enumeration>();
    open->view = access.view();
    open->solutions = generator(store, arguments + 1);
    if (!open->solutions->next(store, arguments + 1)) return false;
    if (!open->solutions->exhausted()) store.family().add_holder(open);
    return true;
  });
}

bool next_solution(Enumeration& open, term_t arguments) {
  if (open.solutions->next_at_hand(arguments + 1)) return true;
  Access access(open.view, handle_signals);
  return with_access(access, [&](Store& store) { return open.solutions->next(store, arguments + 1); });
}

}  // namespace

foreign_t guarded(const std::function<bool()>& body) noexcept {
  try {
    return body() ? TRUE : FALSE;
  } catch (...) {
    return raise_current();
  }
}

bool within(Access& access, const std::function<bool(Store&)>& body) { return with_access(access, body); }

foreign_t run(Predicate predicate, term_t arguments) noexcept {
  try {
    const std::shared_ptr<Branch> branch = tidied_branch_of(arguments);
    bool result = false;
    bool has_news = false;
    {
      Access access(*branch, current_transaction(), handle_signals);
      result = with_access(access, [&](Store& store) {
        const bool holds = predicate(store, arguments + 1);
        has_news = access.commit();
        return holds;
      });
    }
    if (has_news) call_host("committed", {arguments});
    return result ? TRUE : FALSE;
  } catch (...) {
    return raise_current();
  }
}

foreign_t run(Generator generator, term_t arguments, control_t control) noexcept {
  const int phase = PL_foreign_control(control);
  std::unique_ptr<Open> state;
  if (phase != PL_FIRST_CALL) state.reset(static_cast<Open*>(PL_foreign_context_address(control)));
  if (phase == PL_PRUNED) return TRUE;
  try {
    if (!state) state = std::make_unique<Open>();
    Open& open = *state;
    const bool found = open ? next_solution(*open, arguments) : first_solution(generator, arguments, open);
    if (!found || open->solutions->exhausted()) return found ? TRUE : FALSE;
    return _PL_retry_address(state.release());
  } catch (...) {
    return raise_current();
  }
}

void define(const char* name, int arity, foreign_t (*function)(term_t, int, control_t), int flags) {
  PL_register_foreign_in_module("carin_engine", name, arity, reinterpret_cast<pl_function_t>(function),
                                PL_FA_VARARGS | flags);
}

void refuse_undecided(const Undecided& error) { raise(compound("dl_undecided", {string(error.what())})); }

term_t problem_list(Store& store, std::span<const Problem> problems) {
  return list_of(problems, [&](const Problem& problem) {
    return compound("problem", {string(problem.message), atom(problem.place.file), integer(problem.place.line),
                                statement_list(store, problem.culprits)});
  });
}

}  // namespace carin::pl
