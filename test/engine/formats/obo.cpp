#include "formats/folder.hpp"
#include "formats/obo/id.hpp"
#include "formats/samples.hpp"

namespace carin::test {

TEST_CASE("OBO ids") {
  CHECK(obo_iri("CHEBI:27899") == "http://purl.obolibrary.org/obo/CHEBI_27899");
  CHECK(obo_iri("OBO_REL:part_of") == "http://purl.obolibrary.org/obo/OBO_REL#_part_of");
  CHECK(obo_iri("xsd:string") == "http://www.w3.org/2001/XMLSchema#string");
  CHECK(obo_iri("https://e/a_b") == "https://e/a_b");
}

TEST_CASE_FIXTURE(Folder, "OBO clauses become axioms") {
  CHECK(axioms(kOboSample) == sorted({"SubClass(P, Q)",
                                      "SubClass(T_1, A)",
                                      "SubClass(And(T_1, Some(BFO_0000050, T_3)), T_2)",
                                      "SubClass(T_1, Some(BFO_0000050, T_2))",
                                      "SubClass(T_1, And(AtLeast(1, t#near, T#_a_b), AtMost(2, t#near, T#_a_b)))",
                                      "SubClass(T_1, Only(t#near, Not(T_3)))",
                                      "SubClass(T_1, Only(t#near, T_4))",
                                      "SubClass(T_1, Value(t#about, T_5))",
                                      "Equivalent(T_1, And(T_2, Some(BFO_0000050, T_3)))",
                                      "Disjoint(T_1, T_4)",
                                      "Equivalent(T_2, Or(T_3, T_4))",
                                      "Equivalent(T_2, T_7)",
                                      "Transitive(BFO_0000050)",
                                      "SubRole(BFO_0000050, t#near)",
                                      "InverseRoles(BFO_0000050, t#has_part)",
                                      "Domain(BFO_0000050, T_1)",
                                      "SubRole(Chain(BFO_0000050, t#near), BFO_0000050)",
                                      "SubRole(Chain(t#near, t#near), BFO_0000050)",
                                      "Instance(I_1, T_1)",
                                      "Related(I_1, t#near, I_2)",
                                      "Related(I_1, BFO_0000050, I_3)"}));
}

TEST_CASE_FIXTURE(Folder, "OBO clauses become annotations") {
  const Strings all = statements(kOboSample);
  for (const char* expected :
       {"Annotation(T_1, label, Literal(2-{a}b, c, string))",
        "Annotation(T_1, IAO_0000115, Literal(Say \"a\"\nnow., string))",
        "Annotation(T_1, hasExactSynonym, Literal(one, string))",
        "Annotation(T_1, hasRelatedSynonym, Literal(uno, string))", "Annotation(T_1, hasDbXref, Literal(X:1, string))",
        "Annotation(T_1, inSubset, t#slim)", "Annotation(T_1, hasOBONamespace, Literal(things, string))",
        "Annotation(T_1, t#see, T_6)", "Annotation(T_1, t#see, Literal(5, integer))",
        "Annotation(T_0, IAO_0100001, T_1)", "Annotation(T_2, deprecated, Literal(true, boolean))"}) {
    CHECK_MESSAGE(contains(all, expected), std::string(expected));
  }
}

TEST_CASE_FIXTURE(Folder, "the OBO header names the ontology") {
  const Document document = documents(kOboSample).front();
  CHECK(document.ontology_iri == "http://purl.obolibrary.org/obo/t.owl");
  CHECK(document.version_iri == "http://purl.obolibrary.org/obo/t/7/t.owl");
  CHECK(document.warnings.empty());
}

TEST_CASE_FIXTURE(Folder, "a relationship does not count a transitive relation") {
  CHECK(axioms("[Term]\nid: T:1\nrelationship: R:1 T:2 {cardinality=2}\nrelationship: R:1 T:3 {maxCardinality=2}\n"
               "relationship: R:1 T:4 {minCardinality=2, maxCardinality=3}\nrelationship: R:1 T:5 {cardinality=0}\n"
               "[Typedef]\nid: R:1\nis_transitive: true") ==
        sorted({"SubClass(T_1, Some(R_1, T_2))", "SubClass(T_1, Some(R_1, T_4))", "SubClass(T_1, Only(R_1, Not(T_5)))",
                "Transitive(R_1)"}));
}

TEST_CASE_FIXTURE(Folder, "the xrefs of a relation") {
  CHECK(axioms("[Typedef]\nid: OLD:1\nxref: RO:1\nxref: X:1") ==
        sorted({"SubRole(OLD_1, RO_1)", "SubRole(RO_1, OLD_1)"}));
  const std::string header = "idspace: Y http://e/#y\n[Typedef]\nid: r\nis_symmetric: true\n";
  CHECK(axioms(header + "xref: X:1\nxref: ROAD:1\nxref: Y:1") == Strings{"Symmetric(y1)"});
  CHECK(axioms(header + "xref: RO:1\nxref: Y:1") == Strings{"Symmetric(RO_1)"});
}

TEST_CASE_FIXTURE(Folder, "intersections and unions of relations give subroles") {
  const std::string text = "[Typedef]\nid: R:1\nintersection_of: R:2\nunion_of: R:3";
  CHECK(axioms(text) == sorted({"SubRole(R_1, R_2)", "SubRole(R_3, R_1)"}));
  CHECK(warnings(text).size() == 2);
}

TEST_CASE_FIXTURE(Folder, "owl-axioms may be bare, and run over several clauses") {
  CHECK(axioms("ontology: t\nowl-axioms: DisjointClasses(:T_1\nowl-axioms: :T_2) SubClassOf(:T_1 owl:Thing)") ==
        sorted({"Disjoint(T_1, T_2)", "SubClass(T_1, Thing)"}));
}

TEST_CASE_FIXTURE(Folder, "the header, xrefs, synonym types and qualifiers are notes") {
  const std::string sources = "Notes(Note(hasDbXref, X:1, Note(label, book, old)), Note(hasDbXref, X,2), Note(by, me))";
  CHECK(metadata(R"(format-version: 1.4
remark: free
property_value: P:1 T:9
subsetdef: S:1 "slim"
[Term]
id: T:1
def: "d" [X:1 "book, old", X\,2] {by="me"}
synonym: "s" EXACT S:2 []
xref: X:3 "map"
is_a: T:2 {source="X:4", gci_relation="R:1", gci_filler="T:3"} ! two
comment: plain)") == sorted({"Note(hasOBOFormatVersion, 1.4)", "Note(comment, free)", "Note(P_1, T_9)",
                             "SubRole(S_1, SubsetProperty)", "Annotation(S_1, comment, slim)",
                             "Annotation(T_1, IAO_0000115, d) " + sources,
                             "Annotation(T_1, hasExactSynonym, s) Notes(Note(hasSynonymType, S_2))",
                             "Annotation(T_1, hasDbXref, X:3) Notes(Note(label, map))",
                             "SubClass(And(T_1, Some(R_1, T_3)), T_2) Notes(Note(source, X:4))"}));
}

TEST_CASE_FIXTURE(Folder, "faults in OBO have a place and a cause") {
  CHECK(error("[Term]\nid: A:1\nis_a A") == "3:1: expected a tag and a colon, found 'is_a A'");
  CHECK(error("[Term]\nid: A:1\nis_a: A:2 A:3") == "3:11: expected the end of 'is_a', found 'A:3'");
  CHECK(error("[Term]\nid: A:1\ndef: \"a") == "3:6: this text has no closing quote");
  CHECK(error("[Term]\nname: a") == "1:1: this frame has no id");
  CHECK(error("[Typedef]\nid: r\nis_transitive: yes") == "3:16: expected true or false in 'is_transitive'");
  CHECK(warnings("ontology: t\n[Other]\nid: x") == Strings{"2: a frame of the unknown type 'Other' is left out"});
}

}  // namespace carin::test
