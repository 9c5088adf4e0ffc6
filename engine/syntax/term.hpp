// The one syntax of the engine: names, concepts, roles, statements and rules are all terms.
#pragma once

#include <cstdint>

namespace carin {

/// A handle into `Terms`. Equal terms have equal handles.
enum class Term : std::uint32_t {};

constexpr std::uint32_t index(Term term) { return static_cast<std::uint32_t>(term); }

/// What a term is, with its arguments.
enum class Kind : std::uint8_t {
  Text,    // a string
  Number,  // a cardinality, an arity or the number of a variable

  // Entities: (Text). The text is a full IRI, a blank node "_:..." or a plain atom.
  Concept,
  Role,
  DataRole,
  Individual,
  Datatype,
  AnnotationProperty,
  Predicate,  // (Text, Number): a hybrid predicate and its arity

  // Data values, as spelled.
  Literal,        // (Text, Datatype)
  TaggedLiteral,  // (Text, Text language)

  // Concepts. Under a DataRole the filler is a data range, which And, Or, Not and OneOf also build.
  And,      // (C...)
  Or,       // (C...)
  Not,      // (C)
  OneOf,    // (individual or value...)
  Some,     // (R, C)
  Only,     // (R, C)
  Value,    // (R, individual or value)
  AtLeast,  // (Number, R, C); unqualified, C is kThing or kAnyValue
  AtMost,   // (Number, R, C)
  Exactly,  // (Number, R, C)
  Self,     // (R)
  SameAs,   // (Chain, Chain): the two paths meet; an empty one stays where it is
  Custom,   // (HostGoal): made by a user's constructor, whose name and arguments are the goal's Compound

  Restrict,  // (Datatype, Facet...)
  Facet,     // (Text IRI, value)

  // Roles.
  Inverse,  // (Role)
  RoleAnd,  // (R...)
  Chain,    // (R...), only as the first argument of SubRole, and in SameAs

  // Statements.
  Declare,            // (entity)
  Annotation,         // (Text subject, AnnotationProperty, value or Text IRI)
  SubClass,           // (C, D)
  Equivalent,         // (C, D)
  Disjoint,           // (C...)
  DefineDatatype,     // (Datatype, data range)
  SubRole,            // (R or Chain, S)
  InverseRoles,       // (R, S)
  DisjointRoles,      // (R...)
  Domain,             // (R, C)
  Range,              // (R, C or data range)
  Key,                // (C, R...)
  Transitive,         // (R)
  Functional,         // (R)
  InverseFunctional,  // (R)
  Symmetric,          // (R)
  Asymmetric,         // (R)
  Reflexive,          // (R)
  Irreflexive,        // (R)
  Instance,           // (individual, C); as a goal also (value, data range)
  Related,            // (individual, R, individual or value)
  NotRelated,         // (individual, R, individual or value)
  Same,               // (individual...)
  Different,          // (individual...)
  Closed,             // (individual, R, individual or value...): R has no other fillers
  ClosedNow,          // (individual, R): Closed, with the fillers that are entailed; it is never kept in this form
  Placeholder,        // (Individual, C)
  Fact,               // (Predicate, individual or value or Compound...)
  Rule,               // (head, body); the head is a Fact, Instance, Related, NotRelated, Same or Different

  // Goals. Fact, Instance, Related, Same and Different (both binary) are goals too, with variables as arguments.
  Variable,     // (Number)
  Conjunction,  // (goal...)
  Disjunction,  // (goal...)
  Unless,       // (goal): the goal is not entailed
  Exists,       // (Variable, goal)
  HostGoal,     // (Text module, Individual or Compound): a goal of the host language
  Builtin,      // (Text IRI, argument...): a SWRL built-in, which the host evaluates
  Compound,     // (Text functor, argument...): the host's data, in which an atom is an Individual

  // OWL's annotations of an ontology, an axiom or another annotation. They are kept for saving, and are no statements.
  Note,   // (AnnotationProperty, value or Text IRI, Note...)
  Notes,  // (Note...)

  // A name of the engine's own, which never reaches a user. Its arguments tell it from the others.
  Fresh,
};

template <class... Kinds>
constexpr bool is_one_of(Kind kind, Kinds... kinds) {
  return ((kind == kinds) || ...);
}

constexpr bool is_named_entity(Kind kind) {
  using enum Kind;
  return is_one_of(kind, Concept, Role, DataRole, Individual, Datatype, AnnotationProperty);
}
constexpr bool is_entity(Kind kind) { return is_named_entity(kind) || kind == Kind::Predicate; }
constexpr bool is_value(Kind kind) { return is_one_of(kind, Kind::Literal, Kind::TaggedLiteral); }
constexpr bool has_arguments(Kind kind) { return !is_one_of(kind, Kind::Text, Kind::Number); }
/// Whether a walk for names has nothing to find inside.
constexpr bool is_atomic(Kind kind) { return !has_arguments(kind) || is_entity(kind) || is_value(kind); }

/// It has a number before its role and filler.
constexpr bool is_cardinality(Kind kind) { return is_one_of(kind, Kind::AtLeast, Kind::AtMost, Kind::Exactly); }
/// It ends in a role and a filler.
constexpr bool is_restriction(Kind kind) {
  return is_cardinality(kind) || is_one_of(kind, Kind::Some, Kind::Only, Kind::Value);
}
/// A compound concept, data range or role.
constexpr bool is_expression(Kind kind) {
  using enum Kind;
  return is_restriction(kind) ||
         is_one_of(kind, And, Or, Not, OneOf, Self, SameAs, Custom, Restrict, Facet, Inverse, RoleAnd, Chain);
}

/// A statement that no question depends on, but for the names that it brings.
constexpr bool is_remark(Kind kind) { return is_one_of(kind, Kind::Declare, Kind::Annotation); }
/// A statement of the terminology that becomes clauses. A key is a rule.
constexpr bool is_axiom(Kind kind) {
  using enum Kind;
  return is_one_of(kind, SubClass, Equivalent, Disjoint, DefineDatatype, SubRole, InverseRoles, DisjointRoles, Domain,
                   Range, Transitive, Functional, InverseFunctional, Symmetric, Asymmetric, Reflexive, Irreflexive);
}
constexpr bool is_terminological(Kind kind) { return is_axiom(kind) || kind == Kind::Key; }
/// A statement about individuals, by concepts and roles.
constexpr bool is_assertion(Kind kind) {
  using enum Kind;
  return is_one_of(kind, Instance, Related, NotRelated, Same, Different, Closed, ClosedNow, Placeholder);
}
constexpr bool is_fact(Kind kind) { return is_assertion(kind) || kind == Kind::Fact; }
constexpr bool is_statement(Kind kind) {
  return is_remark(kind) || is_terminological(kind) || is_fact(kind) || kind == Kind::Rule;
}

/// A goal that is made of goals.
constexpr bool is_connective(Kind kind) {
  return is_one_of(kind, Kind::Conjunction, Kind::Disjunction, Kind::Unless, Kind::Exists);
}
/// An atom inside it is the host's data, and names no individual.
constexpr bool is_hosts(Kind kind) { return is_one_of(kind, Kind::HostGoal, Kind::Builtin, Kind::Compound); }
/// It occurs only in rules, queries and the facts of hybrid predicates.
constexpr bool is_of_rules(Kind kind) {
  return is_connective(kind) || is_hosts(kind) || is_one_of(kind, Kind::Fact, Kind::Rule, Kind::Variable);
}
/// Whether an individual inside it is one that the user has named.
constexpr bool is_transparent(Kind kind) { return !is_atomic(kind) && !is_hosts(kind) && kind != Kind::Fresh; }

/// No term: the empty text, which every store has first.
inline constexpr Term kNoTerm{0};

// The built-in entities have the same handles in every store. Each follows its text.
inline constexpr Term kThing{2};            // owl:Thing
inline constexpr Term kNothing{4};          // owl:Nothing
inline constexpr Term kTopRole{6};          // owl:topObjectProperty
inline constexpr Term kBottomRole{8};       // owl:bottomObjectProperty
inline constexpr Term kTopDataRole{10};     // owl:topDataProperty
inline constexpr Term kBottomDataRole{12};  // owl:bottomDataProperty
inline constexpr Term kAnyValue{14};        // rdfs:Literal
inline constexpr Term kString{16};          // xsd:string
inline constexpr Term kLabel{18};           // rdfs:label

/// One of those, or of their texts.
constexpr bool is_built_in(Term term) { return index(term) <= index(kLabel); }

}  // namespace carin
