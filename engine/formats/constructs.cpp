#include "formats/constructs.hpp"

#include <array>

#include "terms/containers.hpp"

namespace carin {
namespace {

// Lists may be shorter than the standard demands: tools write such lists, and their meaning is plain.
constexpr auto kConstructs = std::to_array<Construct>({
    {"Class", Sort::Class, "U", "", Kind::Concept},
    {"ObjectProperty", Sort::Role, "U", "", Kind::Role},
    {"DataProperty", Sort::DataRole, "U", "", Kind::DataRole},
    {"Datatype", Sort::Datatype, "U", "", Kind::Datatype},
    {"NamedIndividual", Sort::Individual, "U", "", Kind::Individual},
    {"AnnotationProperty", Sort::AnnotationProperty, "U", "", Kind::AnnotationProperty},

    {"ObjectInverseOf", Sort::Role, "R", "", Kind::Inverse, Form::Inverse},
    {"ObjectPropertyChain", Sort::Chain, "R", "R", Kind::Chain, Form::Junction},

    {"ObjectIntersectionOf", Sort::Class, "C", "C", Kind::And, Form::Junction},
    {"ObjectUnionOf", Sort::Class, "C", "C", Kind::Or, Form::Junction},
    {"ObjectComplementOf", Sort::Class, "C", "", Kind::Not},
    {"ObjectOneOf", Sort::Class, "I", "I", Kind::OneOf},
    {"ObjectSomeValuesFrom", Sort::Class, "RC", "", Kind::Some},
    {"ObjectAllValuesFrom", Sort::Class, "RC", "", Kind::Only},
    {"ObjectHasValue", Sort::Class, "RI", "", Kind::Value},
    {"ObjectHasSelf", Sort::Class, "R", "", Kind::Self},
    {"ObjectMinCardinality", Sort::Class, "NR", "C", Kind::AtLeast, Form::Cardinality},
    {"ObjectMaxCardinality", Sort::Class, "NR", "C", Kind::AtMost, Form::Cardinality},
    {"ObjectExactCardinality", Sort::Class, "NR", "C", Kind::Exactly, Form::Cardinality},
    {"DataSomeValuesFrom", Sort::Class, "Dg", "g", Kind::Some, Form::DataQuantifier},
    {"DataAllValuesFrom", Sort::Class, "Dg", "g", Kind::Only, Form::DataQuantifier},
    {"DataHasValue", Sort::Class, "DV", "", Kind::Value},
    {"DataMinCardinality", Sort::Class, "ND", "G", Kind::AtLeast, Form::Cardinality},
    {"DataMaxCardinality", Sort::Class, "ND", "G", Kind::AtMost, Form::Cardinality},
    {"DataExactCardinality", Sort::Class, "ND", "G", Kind::Exactly, Form::Cardinality},

    {"DataIntersectionOf", Sort::Range, "G", "G", Kind::And, Form::Junction},
    {"DataUnionOf", Sort::Range, "G", "G", Kind::Or, Form::Junction},
    {"DataComplementOf", Sort::Range, "G", "", Kind::Not},
    {"DataOneOf", Sort::Range, "V", "V", Kind::OneOf},
    {"DatatypeRestriction", Sort::Range, "T", "UV", Kind::Restrict, Form::Restriction},

    {"Declaration", Sort::Axiom, "e", "", Kind::Declare},
    {"SubClassOf", Sort::Axiom, "CC", "", Kind::SubClass},
    {"EquivalentClasses", Sort::Axiom, "", "C", Kind::Equivalent, Form::EquivalentClasses},
    {"DisjointClasses", Sort::Axiom, "", "C", Kind::Disjoint, Form::Group},
    {"DisjointUnion", Sort::Axiom, "C", "C", Kind::Text, Form::DisjointUnion},
    {"SubObjectPropertyOf", Sort::Axiom, "hR", "", Kind::SubRole},
    {"EquivalentObjectProperties", Sort::Axiom, "", "R", Kind::Text, Form::EquivalentRoles},
    {"DisjointObjectProperties", Sort::Axiom, "", "R", Kind::DisjointRoles, Form::Group},
    {"InverseObjectProperties", Sort::Axiom, "RR", "", Kind::InverseRoles},
    {"ObjectPropertyDomain", Sort::Axiom, "RC", "", Kind::Domain},
    {"ObjectPropertyRange", Sort::Axiom, "RC", "", Kind::Range},
    {"FunctionalObjectProperty", Sort::Axiom, "R", "", Kind::Functional},
    {"InverseFunctionalObjectProperty", Sort::Axiom, "R", "", Kind::InverseFunctional},
    {"ReflexiveObjectProperty", Sort::Axiom, "R", "", Kind::Reflexive},
    {"IrreflexiveObjectProperty", Sort::Axiom, "R", "", Kind::Irreflexive},
    {"SymmetricObjectProperty", Sort::Axiom, "R", "", Kind::Symmetric},
    {"AsymmetricObjectProperty", Sort::Axiom, "R", "", Kind::Asymmetric},
    {"TransitiveObjectProperty", Sort::Axiom, "R", "", Kind::Transitive},
    {"SubDataPropertyOf", Sort::Axiom, "DD", "", Kind::SubRole},
    {"EquivalentDataProperties", Sort::Axiom, "", "D", Kind::Text, Form::EquivalentRoles},
    {"DisjointDataProperties", Sort::Axiom, "", "D", Kind::DisjointRoles, Form::Group},
    {"DataPropertyDomain", Sort::Axiom, "DC", "", Kind::Domain},
    {"DataPropertyRange", Sort::Axiom, "DG", "", Kind::Range},
    {"FunctionalDataProperty", Sort::Axiom, "D", "", Kind::Functional},
    {"DatatypeDefinition", Sort::Axiom, "TG", "", Kind::DefineDatatype},
    {"HasKey", Sort::Axiom, "C", "k", Kind::Key},
    {"SameIndividual", Sort::Axiom, "", "I", Kind::Same, Form::Group},
    {"DifferentIndividuals", Sort::Axiom, "", "I", Kind::Different, Form::Group},
    {"ClassAssertion", Sort::Axiom, "CI", "", Kind::Instance, Form::Swapped},
    {"ObjectPropertyAssertion", Sort::Axiom, "RII", "", Kind::Related, Form::Swapped},
    {"NegativeObjectPropertyAssertion", Sort::Axiom, "RII", "", Kind::NotRelated, Form::Swapped},
    {"DataPropertyAssertion", Sort::Axiom, "DIV", "", Kind::Related, Form::Swapped},
    {"NegativeDataPropertyAssertion", Sort::Axiom, "DIV", "", Kind::NotRelated, Form::Swapped},
    {"AnnotationAssertion", Sort::Axiom, "Asa", "", Kind::Annotation, Form::Swapped},
    {"SubAnnotationPropertyOf", Sort::Axiom, "AA", "", Kind::Text, Form::Dropped},
    {"AnnotationPropertyDomain", Sort::Axiom, "AU", "", Kind::Text, Form::Dropped},
    {"AnnotationPropertyRange", Sort::Axiom, "AU", "", Kind::Text, Form::Dropped},

    {"DLSafeRule", Sort::Axiom, "BZ", "", Kind::Rule, Form::Rule},
    {"Body", Sort::Body, "", "M", Kind::Conjunction},
    {"Head", Sort::Head, "", "M", Kind::Conjunction},
    {"Variable", Sort::Variable, "U", "", Kind::Variable, Form::Variable},
    {"ClassAtom", Sort::Atom, "Ci", "", Kind::Instance, Form::Swapped},
    {"DataRangeAtom", Sort::Atom, "Gv", "", Kind::Instance, Form::Swapped},
    {"ObjectPropertyAtom", Sort::Atom, "Rii", "", Kind::Related, Form::Swapped},
    {"DataPropertyAtom", Sort::Atom, "Div", "", Kind::Related, Form::Swapped},
    {"SameIndividualAtom", Sort::Atom, "ii", "", Kind::Same},
    {"DifferentIndividualsAtom", Sort::Atom, "ii", "", Kind::Different},
    {"BuiltInAtom", Sort::Atom, "U", "v", Kind::Builtin},
});

}  // namespace

std::span<const Construct> all_constructs() { return kConstructs; }

const Construct* find_construct(std::string_view name) {
  static const auto by_name = [] {
    boost::unordered_flat_map<std::string_view, const Construct*, std::hash<std::string_view>> table;
    for (const Construct& construct : kConstructs) table.emplace(construct.name, &construct);
    return table;
  }();
  const auto found = by_name.find(name);
  return found == by_name.end() ? nullptr : found->second;
}

}  // namespace carin
