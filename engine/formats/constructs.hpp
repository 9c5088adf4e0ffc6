// The constructs of OWL 2's structural specification, which functional syntax and OWL/XML call by the same names.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "syntax/term.hpp"

namespace carin {

/// What a construct is, or what it takes as an argument. The letters spell signatures.
enum class Sort : char {
  None = '\0',
  Axiom = 'X',
  Class = 'C',
  Role = 'R',
  Chain = 'H',
  DataRole = 'D',
  Range = 'G',
  Datatype = 'T',
  Individual = 'I',
  Value = 'V',
  Number = 'N',
  Iri = 'U',
  AnnotationProperty = 'A',
  Note = 'O',
  Variable = '?',
  Atom = 'M',
  Body = 'B',
  Head = 'Z',
  // Choices, which only arguments have.
  Entity = 'e',
  RoleOrChain = 'h',
  AnyRole = 'k',
  RangeOrDataRole = 'g',
  IndividualOrVariable = 'i',
  ValueOrVariable = 'v',
  Subject = 's',
  AnnotationValue = 'a',
};

/// How a construct's arguments make its term or its statements.
enum class ConstructForm : std::uint8_t {
  Plain,    // as they come
  Swapped,  // the first two change places
  Junction,
  Inverse,
  Cardinality,
  DataQuantifier,
  Restriction,
  Variable,
  Group,
  EquivalentClasses,
  EquivalentRoles,
  DisjointUnion,
  Rule,
  Inert,
};

struct Construct {
  std::string_view name;
  Sort sort;
  std::string_view required;  // the sorts of the first arguments
  std::string_view repeated;  // the sorts of any further ones, in turn
  Kind kind = Kind::Text;
  ConstructForm form = ConstructForm::Plain;
};

std::span<const Construct> all_constructs();

/// Null if there is none.
const Construct* find_construct(std::string_view name);

}  // namespace carin
