// A thin layer over SWI-Prolog's C interface, in which errors are C++ exceptions.
#pragma once

// clang-format off
#include <SWI-Stream.h>
#include <SWI-Prolog.h>
// clang-format on

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "carin.hpp"

namespace carin::pl {

/// A Prolog exception on its way through C++. It is a copy, so it outlives the frames that are left.
class Exception : public Interrupted {
 public:
  explicit Exception(term_t ball);
  [[nodiscard]] term_t ball() const;

 private:
  std::shared_ptr<void> record_;
};

/// An error(Formal, _) about a term that a user gave.
struct Malformed : Exception {
  using Exception::Exception;
};

/// The ball that stands for Postponed while it passes through a plain goal.
inline constexpr const char* kPostponed = "$carin_postponed";

/// Throws the pending exception, if there is one.
void throw_pending();

/// For calls that may fail or raise.
inline bool succeeded(int result) {
  if (result == 0) throw_pending();
  return result != 0;
}

/// For calls that can only raise.
inline void check(int result) {
  if (!succeeded(result)) throw std::bad_alloc();
}

/// Frees the term references made during its life, and keeps the bindings.
class Frame {
 public:
  Frame() : id_(PL_open_foreign_frame()) { check(id_ != 0 ? 1 : 0); }
  ~Frame() { PL_close_foreign_frame(id_); }
  Frame(const Frame&) = delete;
  Frame& operator=(const Frame&) = delete;

  /// Undoes the bindings too.
  void rewind() const { PL_rewind_foreign_frame(id_); }

 private:
  fid_t id_;
};

// Taking terms apart.
inline bool is_variable(term_t term) { return PL_is_variable(term) != 0; }
inline bool is_compound(term_t term) { return PL_is_compound(term) != 0; }
inline bool is_string(term_t term) { return PL_is_string(term) != 0; }
/// Not `[]`, and not a blob.
inline bool is_atom(term_t term) { return PL_term_type(term) == PL_ATOM; }
/// Zero unless the term is compound.
functor_t functor_of(term_t term);
/// Counts from 1.
term_t argument(term_t term, std::size_t n);
/// Of an atom or a compound.
std::size_t arity_of(term_t term);
term_t name_of(term_t term);
/// The elements of a proper list, or a type or instantiation error.
std::vector<term_t> elements(term_t list);
/// The UTF-8 text of an atom, a string or a number.
std::string text_of(term_t term);
std::uint32_t natural_of(term_t term);

// Building terms.
functor_t functor(const char* name, std::size_t arity);
atom_t new_atom(std::string_view text);
term_t variable();
term_t atom(atom_t handle);
term_t atom(std::string_view text);
term_t string(std::string_view text);
term_t integer(std::int64_t value);
term_t compound(functor_t name, std::span<const term_t> arguments);
inline term_t compound(functor_t name, std::initializer_list<term_t> arguments) {
  return compound(name, std::span(arguments));
}
inline term_t compound(const char* name, std::initializer_list<term_t> arguments) {
  return compound(functor(name, arguments.size()), arguments);
}
term_t list(std::span<const term_t> items);
inline bool unify(term_t a, term_t b) { return succeeded(PL_unify(a, b)); }

/// Unifies with the list of `convert(item)`, in constant local stack space.
template <class Items, class Convert>
bool unify_list(term_t target, const Items& items, const Convert& convert) {
  const term_t tail = PL_copy_term_ref(target);
  const term_t head = variable();
  for (const auto& item : items) {
    const Frame frame;
    if (!succeeded(PL_unify_list(tail, head, tail)) || !unify(head, convert(item))) return false;
  }
  return succeeded(PL_unify_nil(tail));
}

template <class Items, class Convert>
term_t list_of(const Items& items, const Convert& convert) {
  const term_t written = variable();
  unify_list(written, items, convert);
  return written;
}

/// Calls a predicate of the module carin_host once.
bool call_host(const char* name, std::initializer_list<term_t> arguments);
void handle_signals();

[[noreturn]] void raise(term_t formal, term_t context = 0);
/// An instantiation error if the culprit is a variable.
[[noreturn]] void type_error(const char* type, term_t culprit);
[[noreturn]] void domain_error(const char* domain, term_t culprit);
[[noreturn]] void existence_error(const char* type, term_t culprit);

}  // namespace carin::pl
