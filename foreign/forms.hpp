// The functors of the language, for reading and for writing.
#pragma once

#include <string_view>

#include "carin.hpp"
#include "prolog.hpp"

namespace carin::pl {

struct Form {
  Kind kind;
  functor_t functor;
};

struct FacetForm {
  std::string_view space;
  std::string_view local;
  functor_t functor;
};

struct Forms {
  Forms();

  functor_t colon = functor(":", 2), slash = functor("/", 2), label = functor("label", 1);
  functor_t typed = functor("^^", 2), tagged = functor("@", 2), cons = functor("[|]", 2);

  functor_t and2 = functor("and", 2), and1 = functor("and", 1), or2 = functor("or", 2), or1 = functor("or", 1);
  functor_t not1 = functor("not", 1), one_of = functor("one_of", 1), self = functor("self", 1);
  functor_t same_as = functor("same_as", 2);
  functor_t some1 = functor("some", 1), restrict = functor("restrict", 2), facet = functor("facet", 2);
  functor_t inverse = functor("inverse", 1), compose = functor("compose", 1), chain = functor("chain", 1);

  functor_t neck = functor(":-", 2), comma = functor(",", 2), semicolon = functor(";", 2), unless = functor("\\+", 1);
  functor_t exists = functor("^", 2), if_then = functor("->", 2), soft_if_then = functor("*->", 2);

  /// Of several forms for one kind, the first is the one that is written.
  std::vector<Form> restrictions, unqualified, declarations, statements;
  std::vector<FacetForm> facets;
};

const Forms& forms();

/// Zero if there is none.
functor_t functor_for(std::span<const Form> table, Kind kind);
/// Null if there is none.
const Form* form_of(std::span<const Form> table, functor_t functor);

/// Whether a statement or a goal with this functor is read as a form of the language, whatever is declared.
bool is_reserved(functor_t functor);

}  // namespace carin::pl
