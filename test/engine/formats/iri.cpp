#include "formats/io/iri.hpp"

#include "formats/folder.hpp"

namespace carin::test {

TEST_CASE("relative IRIs are resolved by RFC 3986") {
  for (const auto& [base, reference, expected] :
       std::initializer_list<std::array<std::string, 3>>{{"http://h", "#f", "http://h#f"},
                                                         {"http://h", "", "http://h"},
                                                         {"http://h", "x", "http://h/x"},
                                                         {"http://h", "?q", "http://h?q"},
                                                         {"http://h?q", "../x", "http://h/x"},
                                                         {"http://h/a/b?q#f", "", "http://h/a/b?q"},
                                                         {"http://h/a/b?q/r#f", "c", "http://h/a/c"},
                                                         {"http://h/a/b", "//k", "http://k"},
                                                         {"http://h/a/b", "/./c/../d", "http://h/d"},
                                                         {"http://h/a/b/c", "..", "http://h/a/"},
                                                         {"http://h/a/b", "../../../c/.", "http://h/c/"},
                                                         {"http://h/a//b", "..c/d?x/../y", "http://h/a//..c/d?x/../y"},
                                                         {"urn:x:a", "#f", "urn:x:a#f"},
                                                         {"tag:a/b", "../c", "tag:/c"},
                                                         {"file:///a/b", "c", "file:///a/c"}}) {
    CHECK(resolve_iri(base, reference) == expected);
  }
}

TEST_CASE_FIXTURE(Folder, "every syntax resolves against a base without a path") {
  const std::string rdf = "<r:RDF xmlns:r='" + std::string(kRdf) + "' xmlns:s='" + std::string(kRdfs) + "'";
  for (const std::string& text : std::initializer_list<std::string>{
           "Ontology(<http://h> SubClassOf(<#A> <B>))", "Ontology: <http://h> Class: <#A> SubClassOf: <B>",
           "<Ontology xml:base='http://h'><SubClassOf><Class IRI='#A'/><Class IRI='B'/></SubClassOf></Ontology>",
           "@base <http://h>. <#A> <" + iri(kRdfs, "subClassOf") + "> <B>.",
           "bAsE <http://h> PreFix p: <#> p:A <" + iri(kRdfs, "subClassOf") + "> <B>.",
           rdf +
               " xml:base='http://h'><r:Description r:ID='A'><s:subClassOf r:resource='B'/></r:Description></r:RDF>"}) {
    CHECK(axioms(text) == Strings{"SubClass(http://h#A, http://h/B)"});
  }
}

}  // namespace carin::test
