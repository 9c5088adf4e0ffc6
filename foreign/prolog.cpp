#include "prolog.hpp"

#include <algorithm>
#include <limits>

#include "carin.hpp"

namespace carin::pl {
namespace {

term_t variables(std::size_t count) {
  const term_t first = PL_new_term_refs(static_cast<int>(count));
  check(first != 0 ? 1 : 0);
  return first;
}

/// The terms in consecutive references.
term_t row(std::span<const term_t> terms) {
  const term_t first = variables(std::max<std::size_t>(terms.size(), 1));
  for (std::size_t n = 0; n < terms.size(); ++n) check(PL_put_term(first + n, terms[n]));
  return first;
}

/// Frees the buffers of the text conversions made during its life.
class Buffers {
 public:
  Buffers() { PL_mark_string_buffers(&mark_); }
  ~Buffers() { PL_release_string_buffers_from_mark(mark_); }
  Buffers(const Buffers&) = delete;
  Buffers& operator=(const Buffers&) = delete;

 private:
  buf_mark_t mark_ = 0;
};

term_t text_term(int type, std::string_view text) {
  const Buffers buffers;
  const term_t term = variable();
  check(PL_put_chars(term, type | REP_UTF8, text.size(), text.empty() ? "" : text.data()));
  return term;
}

}  // namespace

Exception::Exception(term_t ball) {
  record_t record = PL_record(ball);
  if (record == nullptr) throw std::bad_alloc();
  record_.reset(record, [](void* kept) { PL_erase(static_cast<record_t>(kept)); });
}

term_t Exception::ball() const {
  const term_t term = variable();
  check(PL_recorded(static_cast<record_t>(record_.get()), term));
  return term;
}

void throw_pending() {
  const term_t ball = PL_exception(nullptr);
  if (ball == 0) return;
  const bool is_postponed = is_atom(ball) && text_of(ball) == kPostponed;
  const Exception exception(ball);
  PL_clear_exception();
  if (is_postponed) throw Postponed();
  throw Exception(exception);
}

functor_t functor_of(term_t term) {
  functor_t name = 0;
  return is_compound(term) && PL_get_functor(term, &name) != 0 ? name : 0;
}

term_t argument(term_t term, std::size_t n) {
  const term_t part = variable();
  check(PL_get_arg(n, term, part));
  return part;
}

std::size_t arity_of(term_t term) { return is_compound(term) ? PL_functor_arity(functor_of(term)) : 0; }

term_t name_of(term_t term) { return is_compound(term) ? atom(PL_functor_name(functor_of(term))) : term; }

std::vector<term_t> elements(term_t list) {
  std::size_t length = 0;
  const term_t tail = variable();
  // Given a tail to bind, PL_skip_list ends the process if the trail happens to be full.
  const int shape = PL_skip_list(list, 0, &length);
  if (shape != PL_LIST) type_error("list", shape == PL_PARTIAL_LIST ? tail : list);
  std::vector<term_t> items(length);
  check(PL_put_term(tail, list));
  for (term_t& item : items) {
    item = variable();
    check(PL_get_list(tail, item, tail));
  }
  return items;
}

std::string text_of(term_t term) {
  const Buffers buffers;
  std::size_t length = 0;
  char* characters = nullptr;
  if (PL_get_nchars(term, &length, &characters, CVT_ATOMIC | REP_UTF8) == 0) type_error("text", term);
  return {characters, length};
}

std::uint32_t natural_of(term_t term) {
  if (PL_is_integer(term) == 0) type_error("integer", term);
  if (PL_compare(term, integer(0)) < 0) domain_error("not_less_than_zero", term);
  std::int64_t value = 0;
  if (PL_get_int64(term, &value) == 0 || value > std::numeric_limits<std::int32_t>::max()) {
    raise(compound("representation_error", {atom("max_cardinality")}));
  }
  return static_cast<std::uint32_t>(value);
}

functor_t functor(const char* name, std::size_t arity) { return PL_new_functor(PL_new_atom(name), arity); }

atom_t new_atom(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return static_cast<unsigned char>(c) < 0x80; })) {
    return PL_new_atom_nchars(text.size(), text.empty() ? "" : text.data());
  }
  atom_t handle = 0;
  check(PL_get_atom(atom(text), &handle));
  PL_register_atom(handle);
  return handle;
}

term_t variable() {
  const term_t term = PL_new_term_ref();
  check(term != 0 ? 1 : 0);
  return term;
}

term_t atom(atom_t handle) {
  const term_t term = variable();
  check(PL_put_atom(term, handle));
  return term;
}

term_t atom(std::string_view text) { return text_term(PL_ATOM, text); }

term_t string(std::string_view text) { return text_term(PL_STRING, text); }

term_t integer(std::int64_t value) {
  const term_t term = variable();
  check(PL_put_int64(term, value));
  return term;
}

term_t compound(functor_t name, std::span<const term_t> arguments) {
  const term_t term = variable();
  check(arguments.empty() ? PL_unify_compound(term, name) : PL_cons_functor_v(term, name, row(arguments)));
  return term;
}

term_t list(std::span<const term_t> items) {
  const term_t term = variable();
  check(PL_put_nil(term));
  for (std::size_t n = items.size(); n-- > 0;) check(PL_cons_list(term, items[n], term));
  return term;
}

bool call_host(const char* name, std::initializer_list<term_t> arguments) {
  const Access::Pause pause;
  predicate_t predicate = PL_predicate(name, static_cast<int>(arguments.size()), "carin_host");
  return succeeded(PL_call_predicate(nullptr, PL_Q_NODEBUG | PL_Q_PASS_EXCEPTION, predicate, row(arguments)));
}

void handle_signals() {
  if (PL_handle_signals() < 0) {
    throw_pending();
    throw Interrupted();
  }
}

void raise(term_t formal, term_t context) {
  throw Malformed(compound("error", {formal, context == 0 ? variable() : context}));
}

void type_error(const char* type, term_t culprit) {
  raise(is_variable(culprit) ? atom("instantiation_error") : compound("type_error", {atom(type), culprit}));
}

void domain_error(const char* domain, term_t culprit) { raise(compound("domain_error", {atom(domain), culprit})); }

void existence_error(const char* type, term_t culprit) { raise(compound("existence_error", {atom(type), culprit})); }

}  // namespace carin::pl
