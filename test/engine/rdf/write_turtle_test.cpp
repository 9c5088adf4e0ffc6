#include <sstream>

#include "formats/write.hpp"
#include "rdf/reading.hpp"

namespace carin::test {
namespace {

struct Written {
  Written(Terms& terms, const std::vector<Term>& statements) {
    Monitor monitor;
    std::ostringstream out;
    left_out = write_turtle(out, terms, statements, {{.ontology_iri = "http://example.org/o"}, std::string(kExample)},
                            monitor);
    text = out.str();
  }

  std::string text;
  std::vector<Term> left_out;
};

std::vector<Term> statements_of(const Document& document) {
  std::vector<Term> statements;
  statements.reserve(document.statements.size());
  for (const Located& located : document.statements) statements.push_back(located.statement);
  return statements;
}

TEST_CASE("every kind of axiom comes back as it was") {
  Reading first(turtle(R"(
    :d a owl:DatatypeProperty, owl:FunctionalProperty. :e a owl:DatatypeProperty; rdfs:subPropertyOf :d.
    :A rdfs:subClassOf [owl:intersectionOf (:B [owl:unionOf (:C [owl:complementOf [owl:oneOf (:a :b)]])])],
      [owl:onProperty [owl:inverseOf :r]; owl:someValuesFrom :B], [owl:onProperty :r; owl:hasValue :a],
      [owl:onProperty :r; owl:hasSelf true], [owl:onProperty :d; owl:hasValue 1.5],
      [owl:onProperty :d; owl:allValuesFrom [owl:datatypeComplementOf [owl:unionOf (:T [owl:oneOf (1 "x")])]]],
      [owl:onProperty :r; owl:minCardinality 1], [owl:onProperty :d; owl:maxCardinality 2],
      [owl:onProperty :r; owl:qualifiedCardinality 3; owl:onClass :B],
      [owl:onProperty :d; owl:minQualifiedCardinality 4; owl:onDataRange xsd:int].
    [owl:complementOf :A] rdfs:subClassOf :B.
    :T owl:equivalentClass [owl:onDatatype xsd:int; owl:withRestrictions ([xsd:minInclusive 1] [xsd:maxExclusive 9])].
    :A owl:equivalentClass :E; owl:disjointUnionOf (:B :C :D); owl:disjointWith :F; owl:hasKey (:r :d);
      rdfs:label "a \"b\"\r\n\t\\ é"@en; rdfs:seeAlso <urn:x:1%20y>.
    :r owl:propertyChainAxiom (:s [owl:inverseOf :t]); owl:inverseOf :s; owl:propertyDisjointWith :t;
      rdfs:domain :A; rdfs:range :B; a owl:TransitiveProperty, owl:InverseFunctionalProperty, owl:SymmetricProperty,
      owl:AsymmetricProperty, owl:ReflexiveProperty, owl:IrreflexiveProperty.
    [a owl:AllDisjointProperties; owl:members (:r :s :t)]. [a owl:AllDifferent; owl:members (:a :b :c)].
    :a a :A; :r :b; :d "1"^^xsd:int; owl:sameAs :1; owl:differentFrom :b.
    [a owl:NegativePropertyAssertion; owl:sourceIndividual :a; owl:assertionProperty :r; owl:targetIndividual :c].
    [a owl:NegativePropertyAssertion; owl:sourceIndividual :a; owl:assertionProperty :d; owl:targetValue 2].
    :x a swrl:Variable. :y a swrl:Variable.
    [a swrl:Imp; swrl:head ([a swrl:ClassAtom; swrl:classPredicate [owl:complementOf :A]; swrl:argument1 :x]);
      swrl:body ([a swrl:DatavaluedPropertyAtom; swrl:propertyPredicate :d; swrl:argument1 :x; swrl:argument2 :y]
        [a swrl:IndividualPropertyAtom; swrl:propertyPredicate :r; swrl:argument1 :x; swrl:argument2 :a]
        [a swrl:DataRangeAtom; swrl:dataRange :T; swrl:argument1 :y]
        [a swrl:DifferentIndividualsAtom; swrl:argument1 :x; swrl:argument2 :b]
        [a swrl:BuiltinAtom; swrl:builtin :less; swrl:arguments (:y 5)])].)"));
  REQUIRE(first.document.warnings.empty());
  const Written written(first.terms, statements_of(first.document));
  CHECK(written.left_out.empty());
  const Reading second(written.text);
  CHECK(second.axioms() == first.axioms());
  CHECK(second.document.warnings.empty());
  CHECK(second.document.ontology_iri == "http://example.org/o");
  for (const char* line :
       {":F a owl:Class .", ":t a owl:ObjectProperty .", ":T a rdfs:Datatype .", ":c a owl:NamedIndividual ."}) {
    CHECK(mentions(written.text, line));
  }
}

TEST_CASE("what RDF spells otherwise, and what it cannot say") {
  Terms terms;
  const Term a = terms.entity(Kind::Individual, "drug a");
  const Term b = terms.entity(Kind::Individual, "b");
  const Term c = terms.entity(Kind::Concept, "c");
  const Term r = terms.entity(Kind::Role, "r");
  const Term s = terms.entity(Kind::Role, "s");
  const Term hybrid = terms.make(Kind::Predicate, {terms.text("p"), terms.number(1)});
  const Term x = terms.variable(0);
  const Term same_as = terms.entity(Kind::AnnotationProperty, iri(kOwl, "sameAs"));
  const std::vector<Term> beyond{
      terms.make(Kind::Annotation, {terms.text("b"), same_as, terms.text("c")}),
      terms.make(Kind::Annotation, {terms.text("b"), terms.entity(Kind::AnnotationProperty, "r"), terms.text("b")}),
      terms.make(Kind::SubClass, {c, terms.make(Kind::Some, {terms.make(Kind::RoleAnd, {r, s}), c})}),
      terms.make(Kind::Fact, {hybrid, a}),
      terms.make(Kind::Rule, {terms.make(Kind::Fact, {hybrid, x}), terms.make(Kind::Instance, {x, c})})};
  std::vector<Term> statements{terms.make(Kind::Placeholder, {a, c}),
                               terms.make(Kind::Related, {a, terms.inverse(r), b}),
                               terms.make(Kind::InverseRoles, {terms.inverse(r), s})};
  append(statements, beyond);
  const Written written(terms, statements);
  CHECK(written.left_out == beyond);
  CHECK(Reading(written.text).axioms() ==
        "Instance(drug%20a, c); Related(b, r, drug%20a); InverseRoles(s, Inverse(r))");
}

TEST_CASE("an anonymous individual stays one individual") {
  Reading first(turtle(":a :r _:x. _:x a :A. [] a :A."));
  const Reading second(Written(first.terms, statements_of(first.document)).text);
  const std::vector<Term> all = statements_of(second.document);
  const auto facts = std::span(all).last(3);
  CHECK(is_blank(second.terms.name(second.terms.argument(facts[0], 2))));
  CHECK(second.terms.argument(facts[0], 2) == second.terms.argument(facts[1], 0));
  CHECK(second.terms.argument(facts[0], 2) != second.terms.argument(facts[2], 0));
}

TEST_CASE("odd characters of a literal come back, and a tag that Turtle cannot spell is reported") {
  Terms terms;
  const auto labelled = [&](Term value) {
    return terms.make(Kind::Annotation, {terms.text(iri(kExample, "a")), kLabel, value});
  };
  const Term text = labelled(terms.literal("a\r\t\\u0000\"\n\x01\"", kString));
  const Term tagged = labelled(terms.make(Kind::TaggedLiteral, {terms.text("a"), terms.text("1a")}));
  const Written written(terms, {text, tagged});
  CHECK(written.left_out == std::vector{tagged});
  CHECK(Reading(written.text).axioms() == brief(terms, text));
  CHECK(Reading(written.text).document.warnings.empty());
  const Written nul(terms, {labelled(terms.literal(std::string("a\0b", 3), kString))});
  CHECK(mentions(nul.text, R"("a\u0000b")"));
  CHECK(Reading(nul.text).axioms() == brief(terms, labelled(terms.literal(std::string("a\0b", 3), kString))));
}

TEST_CASE("a deep expression comes back") {
  Terms terms;
  Term deep = kThing;
  for (int n = 0; n < 3500; ++n) deep = terms.make(Kind::Not, {deep});
  const Term statement = terms.make(Kind::SubClass, {kNothing, deep});
  CHECK(Reading(Written(terms, {statement}).text).axioms() == brief(terms, statement));
}

}  // namespace
}  // namespace carin::test
