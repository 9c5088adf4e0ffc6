// The vocabulary that the mapping from RDF knows. `"owl:unionOf"_node` is that word's node in every graph.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "syntax/vocabulary.hpp"

namespace carin::rdf {

/// An IRI, a blank node or a literal of one graph.
enum class Node : std::uint32_t {};

struct Namespace {
  std::string_view alias;
  std::string_view expansion;
};

inline constexpr std::array<Namespace, 5> kNamespaces{
    {{"owl", kOwl}, {"rdf", kRdf}, {"rdfs", kRdfs}, {"xsd", kXsd}, {"swrl", kSwrl}}};

/// What a word is for.
enum class Use : std::uint8_t {
  None,
  // Predicates.
  Constructor,     // builds a class expression or a data range
  QualifiedCount,  // a constructor that needs a filler
  Argument,        // gives a constructor a further argument
  AxiomPredicate,  // of a node that stands for an axiom or a rule
  AtomPredicate,   // of an atom of a rule
  OtherPredicate,
  // Types.
  AxiomType,       // of a node that stands for an axiom or a rule
  AtomType,        // of an atom of a rule
  SyntaxType,      // of any other node that is only syntax
  Characteristic,  // only an object property has it
  OtherType,
  // Built-in entities.
  Class,
  ObjectProperty,
  DataProperty,
  AnnotationProperty,
  Datatype,
};

inline constexpr auto kWordsByUse = std::to_array<std::pair<Use, std::string_view>>({
    {Use::Constructor,
     "owl:intersectionOf owl:unionOf owl:complementOf owl:datatypeComplementOf owl:oneOf owl:withRestrictions "
     "owl:someValuesFrom owl:allValuesFrom owl:hasValue owl:hasSelf owl:minCardinality owl:maxCardinality "
     "owl:cardinality"},
    {Use::QualifiedCount, "owl:minQualifiedCardinality owl:maxQualifiedCardinality owl:qualifiedCardinality"},
    {Use::Argument, "owl:onProperty owl:onProperties owl:onClass owl:onDataRange owl:onDatatype"},
    {Use::AxiomPredicate,
     "owl:members owl:distinctMembers owl:sourceIndividual owl:assertionProperty owl:targetIndividual owl:targetValue "
     "owl:annotatedSource owl:annotatedProperty owl:annotatedTarget swrl:body swrl:head"},
    {Use::AtomPredicate,
     "swrl:classPredicate swrl:propertyPredicate swrl:dataRange swrl:builtin swrl:arguments swrl:argument1 "
     "swrl:argument2"},
    {Use::OtherPredicate,
     "rdf:type rdf:first rdf:rest rdfs:subClassOf owl:equivalentClass owl:disjointWith owl:disjointUnionOf owl:hasKey "
     "rdfs:subPropertyOf owl:equivalentProperty owl:propertyDisjointWith owl:propertyChainAxiom owl:inverseOf "
     "rdfs:domain rdfs:range owl:sameAs owl:differentFrom owl:imports owl:versionIRI"},
    {Use::AxiomType,
     "owl:AllDisjointClasses owl:AllDisjointProperties owl:AllDifferent owl:NegativePropertyAssertion owl:Axiom "
     "swrl:Imp"},
    {Use::SyntaxType, "owl:Annotation swrl:Variable swrl:Builtin swrl:Atom"},
    {Use::AtomType,
     "swrl:ClassAtom swrl:DataRangeAtom swrl:IndividualPropertyAtom swrl:DatavaluedPropertyAtom "
     "swrl:SameIndividualAtom swrl:DifferentIndividualsAtom swrl:BuiltinAtom"},
    {Use::Characteristic,
     "owl:TransitiveProperty owl:InverseFunctionalProperty owl:SymmetricProperty owl:AsymmetricProperty "
     "owl:ReflexiveProperty owl:IrreflexiveProperty"},
    {Use::OtherType,
     "owl:FunctionalProperty owl:Class rdfs:Class owl:Restriction owl:DeprecatedClass rdfs:Datatype owl:DataRange "
     "owl:ObjectProperty owl:DatatypeProperty owl:DataProperty owl:AnnotationProperty owl:OntologyProperty "
     "rdf:Property owl:DeprecatedProperty owl:NamedIndividual owl:Ontology rdfs:Resource rdf:List swrl:AtomList"},
    {Use::None, "rdf:nil"},
    {Use::Class, "owl:Thing owl:Nothing"},
    {Use::ObjectProperty, "owl:topObjectProperty owl:bottomObjectProperty"},
    {Use::DataProperty, "owl:topDataProperty owl:bottomDataProperty"},
    {Use::AnnotationProperty,
     "rdfs:label rdfs:comment rdfs:seeAlso rdfs:isDefinedBy owl:deprecated owl:versionInfo owl:priorVersion "
     "owl:backwardCompatibleWith owl:incompatibleWith"},
    {Use::Datatype, "rdfs:Literal rdf:PlainLiteral rdf:langString rdf:XMLLiteral rdf:HTML owl:real owl:rational"},
});

struct Word {
  std::string_view name;
  Use use = Use::None;
};

/// The first nodes of every graph.
inline constexpr auto kWords = [] {
  constexpr std::size_t kCount = [] {
    std::size_t count = 0;
    for (const auto& group : kWordsByUse) count += std::ranges::count(group.second, ':');
    return count;
  }();
  std::array<Word, kCount> words;
  std::size_t n = 0;
  for (const auto& [use, names] : kWordsByUse) {
    for (std::size_t at = 0; at < names.size(); at += words[n++].name.size() + 1) {
      words[n] = {names.substr(at, names.find(' ', at) - at), use};
    }
  }
  return words;
}();

constexpr std::optional<Node> find_word(std::string_view name) {
  for (std::uint32_t n = 0; n < kWords.size(); ++n) {
    if (kWords[n].name == name) return Node{n};
  }
  return std::nullopt;
}

consteval Node operator""_node(const char* characters, std::size_t size) {
  return find_word({characters, size}).value();
}

constexpr std::uint32_t index(Node node) { return static_cast<std::uint32_t>(node); }
constexpr Use use_of(Node node) { return index(node) < kWords.size() ? kWords[index(node)].use : Use::None; }

constexpr bool is_constructor(Node word) {
  return use_of(word) == Use::Constructor || use_of(word) == Use::QualifiedCount;
}
constexpr bool is_expression_predicate(Node word) { return is_constructor(word) || use_of(word) == Use::Argument; }
constexpr bool is_axiom_predicate(Node word) { return use_of(word) == Use::AxiomPredicate; }
constexpr bool is_atom_predicate(Node word) { return use_of(word) == Use::AtomPredicate; }
constexpr bool is_predicate_word(Node word) {
  return is_expression_predicate(word) || is_axiom_predicate(word) || is_atom_predicate(word) ||
         use_of(word) == Use::OtherPredicate;
}
constexpr bool is_axiom_type(Node word) { return use_of(word) == Use::AxiomType; }
constexpr bool is_syntax_type(Node word) {
  return is_axiom_type(word) || use_of(word) == Use::AtomType || use_of(word) == Use::SyntaxType;
}
constexpr bool is_characteristic(Node word) { return use_of(word) == Use::Characteristic; }
constexpr bool is_type_word(Node word) {
  return is_syntax_type(word) || is_characteristic(word) || use_of(word) == Use::OtherType;
}
constexpr bool is_equality(Node word) { return word == "owl:sameAs"_node || word == "owl:differentFrom"_node; }
constexpr bool is_annotation_word(Node word) { return use_of(word) == Use::AnnotationProperty; }

}  // namespace carin::rdf
