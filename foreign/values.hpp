// Data values between Prolog and the engine.
#pragma once

#include <optional>

#include "carin.hpp"
#include "prolog.hpp"

namespace carin::pl {

/// An integer is an xsd:integer, a float an xsd:double and another rational an owl:rational.
Term number_literal(Terms& terms, term_t number);

/// The lexical form of an atom, a string or a number that is given a type with ^^.
std::string spelling_of(term_t value, std::string_view datatype);

/// The Prolog number of a literal of one of those three types, and if `any_type`, of xsd:decimal and xsd:float too.
std::optional<term_t> number_of(const Terms& terms, Term literal, bool any_type);

bool is_float(const Terms& terms, Term term);
/// The double that has exactly the value of an xsd:float. `number_of` gives the one with its shortest digits.
std::optional<term_t> widened(const Terms& terms, Term single);
/// The xsd:float for which `number_of` gives this result of `number_literal`.
std::optional<Term> float_written_as(Terms& terms, Term number);

}  // namespace carin::pl
