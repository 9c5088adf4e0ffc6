// The ways to write a name: atoms, OBO ids, prefixes and labels.
#pragma once

#include <optional>
#include <string>

#include "store.hpp"

namespace carin::pl {

class Names {
 public:
  explicit Names(Store& store) : store_(store) {}

  /// Whether the term has the shape of a name.
  static bool is_name(term_t term);

  /// The full name. `sort` is the type to name in an error.
  std::string full(term_t name, const char* sort);
  /// The same, if the term is a name and its prefix or label exists.
  std::optional<std::string> find(term_t name);
  /// The name that a goal would have if its module were a prefix.
  std::optional<std::string> qualified(term_t module, term_t local);
  /// Lets an annotation that is not told yet give its label. Whether that is a new one.
  bool note(Term annotation);
  /// From now on an atom is the full name, even if it looks like an OBO id.
  void take_verbatim() { verbatim_ = true; }
  [[nodiscard]] bool is_verbatim() const { return verbatim_; }

 private:
  std::string of_atom(term_t name);
  std::optional<std::string> expansion(const std::string& alias);
  std::vector<Term> labelled(term_t label);

  Store& store_;
  Map<std::string, std::optional<std::string>> prefixes_;
  Map<Term, std::vector<Term>> labels_;
  bool verbatim_ = false;
};

}  // namespace carin::pl
