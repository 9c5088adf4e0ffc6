#include "forms.hpp"

#include <algorithm>

namespace carin::pl {

Forms::Forms()
    : restrictions{{Kind::Some, functor("some", 2)},      {Kind::Only, functor("only", 2)},
                   {Kind::Only, functor("all", 2)},       {Kind::Value, functor("value", 2)},
                   {Kind::Value, functor("fills", 2)},    {Kind::AtLeast, functor("at_least", 3)},
                   {Kind::AtMost, functor("at_most", 3)}, {Kind::Exactly, functor("exactly", 3)}},
      unqualified{{Kind::Some, some1},
                  {Kind::AtLeast, functor("at_least", 2)},
                  {Kind::AtMost, functor("at_most", 2)},
                  {Kind::Exactly, functor("exactly", 2)}},
      declarations{
          {Kind::Concept, functor("concept", 1)},    {Kind::Role, functor("role", 1)},
          {Kind::DataRole, functor("data_role", 1)}, {Kind::Individual, functor("individual", 1)},
          {Kind::Datatype, functor("datatype", 1)},  {Kind::AnnotationProperty, functor("annotation_property", 1)},
          {Kind::Predicate, functor("hybrid", 1)}},
      statements{{Kind::Instance, functor("instance_of", 2)},
                 {Kind::Related, functor("related", 3)},
                 {Kind::SubClass, functor("subclass_of", 2)},
                 {Kind::Equivalent, functor("equivalent_to", 2)},
                 {Kind::DefineDatatype, functor("equivalent_to", 2)},
                 {Kind::Annotation, functor("annotation", 3)},
                 {Kind::Disjoint, functor("disjoint", 1)},
                 {Kind::SubRole, functor("subrole_of", 2)},
                 {Kind::InverseRoles, functor("inverse_roles", 2)},
                 {Kind::DisjointRoles, functor("disjoint_roles", 1)},
                 {Kind::Domain, functor("domain", 2)},
                 {Kind::Range, functor("range", 2)},
                 {Kind::Key, functor("key", 2)},
                 {Kind::Transitive, functor("transitive", 1)},
                 {Kind::Functional, functor("functional", 1)},
                 {Kind::InverseFunctional, functor("inverse_functional", 1)},
                 {Kind::Symmetric, functor("symmetric", 1)},
                 {Kind::Asymmetric, functor("asymmetric", 1)},
                 {Kind::Reflexive, functor("reflexive", 1)},
                 {Kind::Irreflexive, functor("irreflexive", 1)},
                 {Kind::NotRelated, not1},
                 {Kind::Same, functor("same", 1)},
                 {Kind::Different, functor("different", 1)},
                 {Kind::Closed, functor("closed", 3)},
                 {Kind::ClosedNow, functor("closed", 2)},
                 {Kind::Placeholder, functor("placeholder", 2)},
                 {Kind::Rule, neck}},
      facets{{kXsd, "minInclusive", functor(">=", 1)},
             {kXsd, "minExclusive", functor(">", 1)},
             {kXsd, "maxInclusive", functor("=<", 1)},
             {kXsd, "maxExclusive", functor("<", 1)},
             {kXsd, "length", functor("length", 1)},
             {kXsd, "minLength", functor("min_length", 1)},
             {kXsd, "maxLength", functor("max_length", 1)},
             {kXsd, "pattern", functor("pattern", 1)},
             {kRdf, "langRange", functor("lang_range", 1)},
             {kXsd, "minInclusive", functor("minInclusive", 1)},
             {kXsd, "minExclusive", functor("minExclusive", 1)},
             {kXsd, "maxInclusive", functor("maxInclusive", 1)},
             {kXsd, "maxExclusive", functor("maxExclusive", 1)},
             {kXsd, "minLength", functor("minLength", 1)},
             {kXsd, "maxLength", functor("maxLength", 1)},
             {kRdf, "langRange", functor("langRange", 1)}} {}

const Forms& forms() {
  static const Forms& all = *new Forms;  // never destroyed: other threads may still run when the process halts
  return all;
}

functor_t functor_for(std::span<const Form> table, Kind kind) {
  const auto found = std::ranges::find(table, kind, &Form::kind);
  return found == table.end() ? 0 : found->functor;
}

const Form* form_of(std::span<const Form> table, functor_t functor) {
  const auto found = std::ranges::find(table, functor, &Form::functor);
  return found == table.end() ? nullptr : &*found;
}

bool is_reserved(functor_t functor) {
  const Forms& all = forms();
  return form_of(all.statements, functor) != nullptr || form_of(all.declarations, functor) != nullptr ||
         functor == all.colon || functor == all.comma || functor == all.semicolon || functor == all.unless ||
         functor == all.exists;
}

}  // namespace carin::pl
