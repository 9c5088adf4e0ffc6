#include "formats/constructs.hpp"

#include <array>

#include "util/containers.hpp"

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

    {"ObjectInverseOf", Sort::Role, "R", "", Kind::Inverse, ConstructForm::Inverse},
    {"ObjectPropertyChain", Sort::Chain, "R", "R", Kind::Chain, ConstructForm::Junction},

    {"ObjectIntersectionOf", Sort::Class, "C", "C", Kind::And, ConstructForm::Junction},
    {"ObjectUnionOf", Sort::Class, "C", "C", Kind::Or, ConstructForm::Junction},
    {"ObjectComplementOf", Sort::Class, "C", "", Kind::Not},
    {"ObjectOneOf", Sort::Class, "I", "I", Kind::OneOf},
    {"ObjectSomeValuesFrom", Sort::Class, "RC", "", Kind::Some},
    {"ObjectAllValuesFrom", Sort::Class, "RC", "", Kind::Only},
    {"ObjectHasValue", Sort::Class, "RI", "", Kind::Value},
    {"ObjectHasSelf", Sort::Class, "R", "", Kind::Self},
    {"ObjectMinCardinality", Sort::Class, "NR", "C", Kind::AtLeast, ConstructForm::Cardinality},
    {"ObjectMaxCardinality", Sort::Class, "NR", "C", Kind::AtMost, ConstructForm::Cardinality},
    {"ObjectExactCardinality", Sort::Class, "NR", "C", Kind::Exactly, ConstructForm::Cardinality},
    {"DataSomeValuesFrom", Sort::Class, "Dg", "g", Kind::Some, ConstructForm::DataQuantifier},
    {"DataAllValuesFrom", Sort::Class, "Dg", "g", Kind::Only, ConstructForm::DataQuantifier},
    {"DataHasValue", Sort::Class, "DV", "", Kind::Value},
    {"DataMinCardinality", Sort::Class, "ND", "G", Kind::AtLeast, ConstructForm::Cardinality},
    {"DataMaxCardinality", Sort::Class, "ND", "G", Kind::AtMost, ConstructForm::Cardinality},
    {"DataExactCardinality", Sort::Class, "ND", "G", Kind::Exactly, ConstructForm::Cardinality},

    {"DataIntersectionOf", Sort::Range, "G", "G", Kind::And, ConstructForm::Junction},
    {"DataUnionOf", Sort::Range, "G", "G", Kind::Or, ConstructForm::Junction},
    {"DataComplementOf", Sort::Range, "G", "", Kind::Not},
    {"DataOneOf", Sort::Range, "V", "V", Kind::OneOf},
    {"DatatypeRestriction", Sort::Range, "T", "UV", Kind::Restrict, ConstructForm::Restriction},

    {"Declaration", Sort::Axiom, "e", "", Kind::Declare},
    {"SubClassOf", Sort::Axiom, "CC", "", Kind::SubClass},
    {"EquivalentClasses", Sort::Axiom, "", "C", Kind::Equivalent, ConstructForm::EquivalentClasses},
    {"DisjointClasses", Sort::Axiom, "", "C", Kind::Disjoint, ConstructForm::Group},
    {"DisjointUnion", Sort::Axiom, "C", "C", Kind::Text, ConstructForm::DisjointUnion},
    {"SubObjectPropertyOf", Sort::Axiom, "hR", "", Kind::SubRole},
    {"EquivalentObjectProperties", Sort::Axiom, "", "R", Kind::Text, ConstructForm::EquivalentRoles},
    {"DisjointObjectProperties", Sort::Axiom, "", "R", Kind::DisjointRoles, ConstructForm::Group},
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
    {"EquivalentDataProperties", Sort::Axiom, "", "D", Kind::Text, ConstructForm::EquivalentRoles},
    {"DisjointDataProperties", Sort::Axiom, "", "D", Kind::DisjointRoles, ConstructForm::Group},
    {"DataPropertyDomain", Sort::Axiom, "DC", "", Kind::Domain},
    {"DataPropertyRange", Sort::Axiom, "DG", "", Kind::Range},
    {"FunctionalDataProperty", Sort::Axiom, "D", "", Kind::Functional},
    {"DatatypeDefinition", Sort::Axiom, "TG", "", Kind::DefineDatatype},
    {"HasKey", Sort::Axiom, "C", "k", Kind::Key},
    {"SameIndividual", Sort::Axiom, "", "I", Kind::Same, ConstructForm::Group},
    {"DifferentIndividuals", Sort::Axiom, "", "I", Kind::Different, ConstructForm::Group},
    {"ClassAssertion", Sort::Axiom, "CI", "", Kind::Instance, ConstructForm::Swapped},
    {"ObjectPropertyAssertion", Sort::Axiom, "RII", "", Kind::Related, ConstructForm::Swapped},
    {"NegativeObjectPropertyAssertion", Sort::Axiom, "RII", "", Kind::NotRelated, ConstructForm::Swapped},
    {"DataPropertyAssertion", Sort::Axiom, "DIV", "", Kind::Related, ConstructForm::Swapped},
    {"NegativeDataPropertyAssertion", Sort::Axiom, "DIV", "", Kind::NotRelated, ConstructForm::Swapped},
    {"AnnotationAssertion", Sort::Axiom, "Asa", "", Kind::Annotation, ConstructForm::Swapped},
    {"SubAnnotationPropertyOf", Sort::Axiom, "AA", "", Kind::SubRole, ConstructForm::Inert},
    {"AnnotationPropertyDomain", Sort::Axiom, "AU", "", Kind::Domain, ConstructForm::Inert},
    {"AnnotationPropertyRange", Sort::Axiom, "AU", "", Kind::Range, ConstructForm::Inert},
    {"Annotation", Sort::Note, "Aa", "", Kind::Note},

    {"DLSafeRule", Sort::Axiom, "BZ", "", Kind::Rule, ConstructForm::Rule},
    {"Body", Sort::Body, "", "M", Kind::Conjunction},
    {"Head", Sort::Head, "", "M", Kind::Conjunction},
    {"Variable", Sort::Variable, "U", "", Kind::Variable, ConstructForm::Variable},
    {"ClassAtom", Sort::Atom, "Ci", "", Kind::Instance, ConstructForm::Swapped},
    {"DataRangeAtom", Sort::Atom, "Gv", "", Kind::Instance, ConstructForm::Swapped},
    {"ObjectPropertyAtom", Sort::Atom, "Rii", "", Kind::Related, ConstructForm::Swapped},
    {"DataPropertyAtom", Sort::Atom, "Div", "", Kind::Related, ConstructForm::Swapped},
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
