// What the engine asks of Prolog: signals, progress, and the plain goals of rules.
#include <array>
#include <chrono>

#include "reader.hpp"
#include "writer.hpp"

namespace carin::pl {
namespace {

using Functor = std::pair<std::string_view, std::size_t>;

// Predicates of the system that cannot be redefined, and look at nothing but their arguments.
constexpr auto kPure = std::to_array<Functor>(
    {{"is", 2},     {"<", 2},       {">", 2},    {"=<", 2},       {">=", 2},          {"=:=", 2},        {"=\\=", 2},
     {"=", 2},      {"\\=", 2},     {"==", 2},   {"\\==", 2},     {"@<", 2},          {"@>", 2},         {"@=<", 2},
     {"@>=", 2},    {"compare", 3}, {"atom", 1}, {"number", 1},   {"integer", 1},     {"float", 1},      {"atomic", 1},
     {"string", 1}, {"length", 2},  {"=..", 2},  {"sub_atom", 5}, {"atom_length", 2}, {"atom_concat", 3}});

constexpr auto kConditionals =
    std::to_array<Functor>({{"->", 2}, {"*->", 2}, {";", 2}, {"once", 1}, {"ignore", 1}, {"not", 1}});

constexpr auto kVolatileFunctions = std::to_array<std::string_view>({"random", "random_float", "cputime", "realtime"});

Functor functor_in(const Terms& terms, Term goal) {
  const Term call = terms.argument(goal, 1);
  return {terms.name(call), terms.arguments(call).size() - 1};
}

/// The hosts whose work on this thread a signal handler has interrupted.
thread_local std::vector<const PrologHost*> interrupted;

thread_local struct {
  bool is_working = false;
  bool is_showing = false;
  std::chrono::steady_clock::time_point next_report;
} progress_line;

Term with_canonical_values(Terms& terms, Term term) {
  if (is_value(terms.kind(term))) return canonical_value(terms, term);
  if (terms.kind(term) != Kind::Compound) return term;
  std::vector<Term> parts;
  for (const Term part : terms.arguments(term)) parts.push_back(with_canonical_values(terms, part));
  return terms.make(Kind::Compound, parts);
}

}  // namespace

std::vector<Term> PrologHost::solve(Terms& terms, Term goal) {
  const Frame frame;
  const bool is_builtin = terms.kind(goal) == Kind::Builtin;
  Writer writer(store_, is_builtin ? Writer::Style::Operand : Writer::Style::Answer);
  const std::vector<Term> variables = variables_of(terms, goal);
  const term_t wanted = list(writer.write_each(variables));
  const term_t solutions = variable();
  if (is_builtin) {
    const term_t arguments = list(writer.write_each(terms.arguments(goal).subspan(1)));
    call_host("builtin_solutions", {atom(terms.name(goal)), arguments, wanted, solutions});
  } else {
    const term_t call = writer.write(terms.argument(goal, 1));
    call_host("solutions", {atom(terms.name(goal)), call, list(writer.bare_floats()), wanted, solutions});
  }
  if (is_string(solutions)) throw Unanswerable(text_of(solutions));

  std::vector<Term> instances;
  for (const term_t solution : elements(solutions)) {
    const Frame scope;
    const std::vector<Term> values = Reader(store_).solution(solution, variables);
    Substitution bindings;
    for (std::size_t n = 0; n < variables.size(); ++n) bindings[variables[n]] = with_canonical_values(terms, values[n]);
    instances.push_back(substitute(terms, goal, bindings));
  }
  frame.rewind();
  return instances;
}

bool PrologHost::is_pure(const Terms& terms, Term goal) {
  if (terms.kind(goal) == Kind::Builtin) return true;
  const Term call = terms.argument(goal, 1);
  bool pure = contains(kPure, functor_in(terms, goal));
  walk(terms, call, [&](Term part) {
    if (terms.kind(part) == Kind::Text && contains(kVolatileFunctions, terms.name(part))) pure = false;
    return pure;
  });
  return pure;
}

std::optional<std::vector<Term>> PrologHost::inputs(const Terms& terms, Term goal) {
  const Term call = terms.argument(goal, 1);
  if (terms.kind(call) != Kind::Compound) return std::nullopt;
  const Frame frame;
  const term_t positions = variable();
  if (!call_host("inputs", {atom(terms.name(goal)), Writer(store_).write(call), positions})) return std::nullopt;
  const std::vector<Term> variables = variables_of(terms, call);
  std::vector<Term> found;
  for (const term_t position : elements(positions)) {
    int n = 0;
    if (PL_get_integer(position, &n) != 0) found.push_back(variables.at(static_cast<std::size_t>(n - 1)));
  }
  return found;
}

bool PrologHost::is_test(const Terms& terms, Term goal) {
  const Frame frame;
  const auto [name, arity] = functor_in(terms, goal);
  return call_host("is_test", {atom(name), integer(static_cast<std::int64_t>(arity))});
}

bool PrologHost::has_branches(const Terms& terms, Term goal) {
  return contains(kConditionals, functor_in(terms, goal));
}

Term PrologHost::by_cases(Terms& terms, Term goal, std::span<const Term> shared, std::span<const Term> unknown,
                          Term tests) {
  const auto list_of = [&](std::span<const Term> items) {
    Term rest = terms.make(Kind::Compound, {terms.text("[]")});
    for (const Term item : items) rest = terms.make(Kind::Compound, {terms.text("[|]"), item, rest});
    return rest;
  };
  const Term call = terms.make(
      Kind::Compound, {terms.text("$by_cases"), terms.argument(goal, 1), list_of(shared), list_of(unknown), tests});
  return terms.make(Kind::HostGoal, {terms.argument(goal, 0), call});
}

BuiltinMode PrologHost::mode(std::string_view builtin_iri) {
  const Frame frame;
  const term_t found = variable();
  if (!call_host("builtin_mode", {atom(builtin_iri), found})) return BuiltinMode::Function;
  const std::string name = text_of(found);
  return name == "test" ? BuiltinMode::Test : name == "relation" ? BuiltinMode::Relation : BuiltinMode::Function;
}

std::optional<std::string> PrologHost::fault(Term builtin) {
  const Frame frame;
  const Terms& terms = store_.terms();
  const term_t arguments = list(Writer(store_).write_each(terms.arguments(builtin).subspan(1)));
  const term_t found = variable();
  if (!call_host("builtin_fault", {atom(terms.name(builtin)), arguments, found})) return std::nullopt;
  return text_of(found);
}

bool PrologHost::is_interrupted() const { return contains(interrupted, this); }

void PrologHost::check() {
  if (PL_thread_self() < 0) return;  // one of the engine's own threads
  interrupted.push_back(this);
  const int handled = PL_handle_signals();
  interrupted.pop_back();
  if (handled < 0) {
    throw_pending();
    throw Interrupted();
  }
}

void PrologHost::progress(std::string_view task, std::size_t done, std::size_t total) {
  using namespace std::chrono_literals;
  if (PL_thread_self() < 0 || (Suser_error->flags & SIO_ISATTY) == 0) return;
  const auto now = std::chrono::steady_clock::now();
  if (!std::exchange(progress_line.is_working, true)) progress_line.next_report = now + 1s;  // quick work shows nothing
  if (now < progress_line.next_report || done >= total) return;
  progress_line.next_report = now + 200ms;
  progress_line.is_showing = true;
  Sfprintf(Suser_error, "\r%% %s: %d%%\033[K", std::string(task).c_str(), static_cast<int>(done * 100 / total));
  Sflush(Suser_error);
}

unsigned PrologHost::threads() {
  constexpr std::int64_t kMostThreads = 64;
  std::int64_t wanted = 1;
  const atom_t flag = PL_new_atom("dl_threads");
  PL_current_prolog_flag(flag, PL_INTEGER, &wanted);
  PL_unregister_atom(flag);
  return static_cast<unsigned>(std::clamp<std::int64_t>(wanted, 1, kMostThreads));
}

void PrologHost::finish() {
  progress_line.is_working = false;
  if (!std::exchange(progress_line.is_showing, false)) return;
  Sfprintf(Suser_error, "\r\033[K");
  Sflush(Suser_error);
}

}  // namespace carin::pl
