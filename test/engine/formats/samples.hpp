// One ontology with every construct, in three syntaxes.
#pragma once

namespace carin::test {

inline constexpr const char* kFunctionalSample = R"x(# a comment
Prefix(:=<http://e/#>)
Ontology(<http://e/> <http://e/1>
Annotation(rdfs:comment "about (the ontology")
Declaration(Class(:A)) Declaration(ObjectProperty(:r)) Declaration(DataProperty(:d))
Declaration(NamedIndividual(:a)) Declaration(Datatype(:t)) Declaration(AnnotationProperty(:note))
SubAnnotationPropertyOf(:note rdfs:comment)
AnnotationAssertion(rdfs:label :A "say \"a\" \\"@en)
AnnotationAssertion(:note :A :B)
SubClassOf(Annotation(Annotation(:note "x") :note "y") :A ObjectIntersectionOf(:B ObjectUnionOf(:C ObjectComplementOf(:D))))
SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) ObjectAllValuesFrom(:r ObjectOneOf(:a :b))))
SubClassOf(:A ObjectIntersectionOf(ObjectHasValue(:r :a) ObjectHasSelf(:r) ObjectMinCardinality(1 :r)
  ObjectMaxCardinality(2 :r :B) ObjectExactCardinality(3 :r)))
SubClassOf(:A DataSomeValuesFrom(:d DataUnionOf(:t DataComplementOf(DataOneOf("x" "1.5"^^xsd:decimal)))))
SubClassOf(:A ObjectIntersectionOf(DataHasValue(:d "true"^^xsd:boolean) DataMaxCardinality(1 :d)))
EquivalentClasses(ObjectComplementOf(:B) :A :C)
DisjointClasses(:A :B :C)
DisjointUnion(:A :E :F)
HasKey(:A (:r) (:d))
SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)
EquivalentObjectProperties(:r :s) InverseObjectProperties(:r :q) DisjointObjectProperties(:r :p)
ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B) TransitiveObjectProperty(:r) InverseFunctionalObjectProperty(:r)
SubDataPropertyOf(:d :e) FunctionalDataProperty(:d) DataPropertyRange(:d :t)
DatatypeDefinition(:t DatatypeRestriction(xsd:integer xsd:minInclusive "0"^^xsd:integer xsd:maxExclusive "18"^^xsd:integer))
ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :b) NegativeDataPropertyAssertion(:d :a "x@"^^rdf:PlainLiteral)
SameIndividual(:a :c) DifferentIndividuals(:a :b :d)
DLSafeRule(Body(ClassAtom(:A Variable(:x)) DataPropertyAtom(:d Variable(:x) Variable(:v))
    BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> Variable(:v) "5"^^xsd:integer) DataRangeAtom(:t Variable(:v)))
  Head(ObjectPropertyAtom(:r Variable(:x) :a) DifferentIndividualsAtom(Variable(:x) :b)))
))x";

inline constexpr const char* kManchesterSample = R"x(Prefix: : <http://e/#>
Ontology: <http://e/> <http://e/1>
Annotations: rdfs:comment "about Class: X"
Class: A
  Annotations: Annotations: rdfs:label "not A's" rdfs:label "say \"a\" \\"@en, note B
  SubClassOf: Annotations: Annotations: note "x" note "y" B that (C or not D),
    inverse (r) some r only {a, b},
    r value a and r Self and r min 1 and r max 2 B and r exactly 3,
    d some (t or not {"x", 1.5}), d value true and d max 1
  DisjointUnionOf: E, F
  HasKey: r d
EquivalentClasses: not B, 'say "a" \\', C
DisjointClasses: A, B, C
ObjectProperty: r
  SubPropertyChain: r o s  EquivalentTo: s  InverseOf: q  DisjointWith: p
  Domain:A  Range: B  Characteristics: Transitive, InverseFunctional
DataProperty: d  SubPropertyOf: e  Characteristics: Functional  Range: t
Datatype: t  EquivalentTo: integer[>=0, <18]
AnnotationProperty: note  SubPropertyOf: rdfs:comment
Individual: a  Types: A  Facts: r b, not d "x"  SameAs: c
DifferentIndividuals: a, b, d
Rule: A(?x), d(?x, ?v), lessThan(?v, 5) ^ t(?v) -> r(?x, a), DifferentFrom(?x, b)
)x";

inline constexpr const char* kOwlXmlSample = R"x(<?xml version="1.0"?>
<!DOCTYPE Ontology [<!ENTITY xsd "http://www.w3.org/2001/XMLSchema#">]>
<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="http://e/" ontologyIRI="http://e/" versionIRI="http://e/1">
<Prefix name="" IRI="http://e/#"/>
<Annotation><AnnotationProperty abbreviatedIRI="rdfs:comment"/><Literal>about</Literal></Annotation>
<Declaration><Class abbreviatedIRI=":A"/></Declaration>
<Declaration><ObjectProperty IRI="#r"/></Declaration>
<Declaration><DataProperty IRI="http://e/#d"/></Declaration>
<Declaration><NamedIndividual IRI="#a"/></Declaration>
<Declaration><Datatype IRI="#t"/></Declaration>
<Declaration><AnnotationProperty IRI="#note"/></Declaration>
<AnnotationPropertyDomain><AnnotationProperty IRI="#note"/><IRI>#A</IRI></AnnotationPropertyDomain>
<AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/><IRI>#A</IRI>
  <Literal xml:lang="en">say &quot;a" \</Literal></AnnotationAssertion>
<AnnotationAssertion><AnnotationProperty IRI="#note"/><IRI>#A</IRI><AbbreviatedIRI>:B</AbbreviatedIRI></AnnotationAssertion>
<SubClassOf><Annotation><AnnotationProperty IRI="#note"/><Literal>y</Literal></Annotation><Class IRI="#A"/>
  <ObjectIntersectionOf><Class IRI="#B"/><ObjectUnionOf><Class IRI="#C"/>
  <ObjectComplementOf><Class IRI="#D"/></ObjectComplementOf></ObjectUnionOf></ObjectIntersectionOf></SubClassOf>
<SubClassOf><Class IRI="#A"/><ObjectSomeValuesFrom><ObjectInverseOf><ObjectProperty IRI="#r"/></ObjectInverseOf>
  <ObjectAllValuesFrom><ObjectProperty IRI="#r"/><ObjectOneOf><NamedIndividual IRI="#a"/><NamedIndividual IRI="#b"/>
  </ObjectOneOf></ObjectAllValuesFrom></ObjectSomeValuesFrom></SubClassOf>
<SubClassOf><Class IRI="#A"/><ObjectIntersectionOf>
  <ObjectHasValue><ObjectProperty IRI="#r"/><NamedIndividual IRI="#a"/></ObjectHasValue>
  <ObjectHasSelf><ObjectProperty IRI="#r"/></ObjectHasSelf>
  <ObjectMinCardinality cardinality="1"><ObjectProperty IRI="#r"/></ObjectMinCardinality>
  <ObjectMaxCardinality cardinality="2"><ObjectProperty IRI="#r"/><Class IRI="#B"/></ObjectMaxCardinality>
  <ObjectExactCardinality cardinality="3"><ObjectProperty IRI="#r"/></ObjectExactCardinality>
  </ObjectIntersectionOf></SubClassOf>
<SubClassOf><Class IRI="#A"/><DataSomeValuesFrom><DataProperty IRI="#d"/><DataUnionOf><Datatype IRI="#t"/>
  <DataComplementOf><DataOneOf><Literal>x</Literal><Literal datatypeIRI="&xsd;decimal">1.5</Literal></DataOneOf>
  </DataComplementOf></DataUnionOf></DataSomeValuesFrom></SubClassOf>
<SubClassOf><Class IRI="#A"/><ObjectIntersectionOf>
  <DataHasValue><DataProperty IRI="#d"/><Literal datatypeIRI="&xsd;boolean">true</Literal></DataHasValue>
  <DataMaxCardinality cardinality="1"><DataProperty IRI="#d"/></DataMaxCardinality></ObjectIntersectionOf></SubClassOf>
<EquivalentClasses><ObjectComplementOf><Class IRI="#B"/></ObjectComplementOf><Class IRI="#A"/><Class IRI="#C"/>
  </EquivalentClasses>
<DisjointClasses><Class IRI="#A"/><Class IRI="#B"/><Class IRI="#C"/></DisjointClasses>
<DisjointUnion><Class IRI="#A"/><Class IRI="#E"/><Class IRI="#F"/></DisjointUnion>
<HasKey><Class IRI="#A"/><ObjectProperty IRI="#r"/><DataProperty IRI="#d"/></HasKey>
<SubObjectPropertyOf><ObjectPropertyChain><ObjectProperty IRI="#r"/><ObjectProperty IRI="#s"/></ObjectPropertyChain>
  <ObjectProperty IRI="#r"/></SubObjectPropertyOf>
<EquivalentObjectProperties><ObjectProperty IRI="#r"/><ObjectProperty IRI="#s"/></EquivalentObjectProperties>
<InverseObjectProperties><ObjectProperty IRI="#r"/><ObjectProperty IRI="#q"/></InverseObjectProperties>
<DisjointObjectProperties><ObjectProperty IRI="#r"/><ObjectProperty IRI="#p"/></DisjointObjectProperties>
<ObjectPropertyDomain><ObjectProperty IRI="#r"/><Class IRI="#A"/></ObjectPropertyDomain>
<ObjectPropertyRange><ObjectProperty IRI="#r"/><Class IRI="#B"/></ObjectPropertyRange>
<TransitiveObjectProperty><ObjectProperty IRI="#r"/></TransitiveObjectProperty>
<InverseFunctionalObjectProperty><ObjectProperty IRI="#r"/></InverseFunctionalObjectProperty>
<SubDataPropertyOf><DataProperty IRI="#d"/><DataProperty IRI="#e"/></SubDataPropertyOf>
<FunctionalDataProperty><DataProperty IRI="#d"/></FunctionalDataProperty>
<DataPropertyRange><DataProperty IRI="#d"/><Datatype IRI="#t"/></DataPropertyRange>
<DatatypeDefinition><Datatype IRI="#t"/><DatatypeRestriction><Datatype IRI="&xsd;integer"/>
  <FacetRestriction facet="&xsd;minInclusive"><Literal datatypeIRI="&xsd;integer">0</Literal></FacetRestriction>
  <FacetRestriction facet="&xsd;maxExclusive"><Literal datatypeIRI="&xsd;integer">18</Literal></FacetRestriction>
  </DatatypeRestriction></DatatypeDefinition>
<ClassAssertion><Class IRI="#A"/><NamedIndividual IRI="#a"/></ClassAssertion>
<ObjectPropertyAssertion><ObjectProperty IRI="#r"/><NamedIndividual IRI="#a"/><NamedIndividual IRI="#b"/>
  </ObjectPropertyAssertion>
<NegativeDataPropertyAssertion><DataProperty IRI="#d"/><NamedIndividual IRI="#a"/>
  <Literal datatypeIRI="http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral">x</Literal></NegativeDataPropertyAssertion>
<SameIndividual><NamedIndividual IRI="#a"/><NamedIndividual IRI="#c"/></SameIndividual>
<DifferentIndividuals><NamedIndividual IRI="#a"/><NamedIndividual IRI="#b"/><NamedIndividual IRI="#d"/>
  </DifferentIndividuals>
<DLSafeRule><Body><ClassAtom><Class IRI="#A"/><Variable IRI="#x"/></ClassAtom>
  <DataPropertyAtom><DataProperty IRI="#d"/><Variable IRI="#x"/><Variable IRI="#v"/></DataPropertyAtom>
  <BuiltInAtom IRI="http://www.w3.org/2003/11/swrlb#lessThan"><Variable IRI="#v"/>
  <Literal datatypeIRI="&xsd;integer">5</Literal></BuiltInAtom>
  <DataRangeAtom><Datatype IRI="#t"/><Variable IRI="#v"/></DataRangeAtom></Body>
  <Head><ObjectPropertyAtom><ObjectProperty IRI="#r"/><Variable IRI="#x"/><NamedIndividual IRI="#a"/></ObjectPropertyAtom>
  <DifferentIndividualsAtom><Variable IRI="#x"/><NamedIndividual IRI="#b"/></DifferentIndividualsAtom></Head></DLSafeRule>
</Ontology>)x";

inline constexpr const char* kOboSample = R"x(format-version: 1.4
ontology: t
data-version: 7
default-namespace: things
idspace: EX http://e/#
owl-axioms: Prefix(:=<http://e/#>)\nOntology(SubClassOf(:P :Q))

! a comment
[Term]
id: T:1
name: 2-{a}b\, c {source="x"} ! the name
def: "Say \"a\"\nnow." [X:1]
synonym: "one" EXACT ABBREVIATION []
synonym: "uno" []
xref: X:1 "described"
alt_id: T:0
subset: slim
is_a: EX:A ! elsewhere
is_a: T:2 {gci_relation="part_of", gci_filler="T:3"}
relationship: part_of T:2
relationship: near T:a_b {minCardinality=1, maxCardinality="2"}
relationship: near T:3 {cardinality="0"}
relationship: near T:4 {all_only="true"}
relationship: about T:5
relationship: see T:6
intersection_of: T:2
disjoint_from: T:4
property_value: see "5" xsd:integer

[Term]
union_of: T:3
union_of: T:4
id: T:2
equivalent_to: T:7
is_obsolete: true

[Term]
id: T:1
intersection_of: part_of \
  T:3

[Typedef]
id: part_of
xref: X:9
xref: BFO:0000050
is_transitive: true
is_symmetric: false
is_a: near
inverse_of: has_part
domain: T:1
transitive_over: near
holds_over_chain: near near

[Typedef]
id: about
is_class_level: true

[Typedef]
id: see
is_metadata_tag: true
is_a: other

[Instance]
id: I:1
instance_of: T:1
relationship: near I:2
property_value: part_of I:3
)x";

}  // namespace carin::test
