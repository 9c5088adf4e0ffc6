#include <thread>

#include "rdf/reading.hpp"

namespace carin::test {
namespace {

constexpr RdfSyntax kXml = RdfSyntax::Xml;

std::string repeated(const std::string& text, int times) {
  std::string all;
  for (int n = 0; n < times; ++n) all += text;
  return all;
}

TEST_CASE("the header") {
  const Reading reading(
      turtle(":old a owl:Ontology. :o a owl:Ontology; owl:versionIRI :v; owl:priorVersion :old.\n"
             ":o owl:imports :i, :i."));
  const Document& document = reading.document;
  CHECK(document.ontology_iri == iri(kExample, "o"));
  CHECK(document.version_iri == iri(kExample, "v"));
  REQUIRE(document.imports.size() == 1);
  CHECK(document.imports[0].iri == iri(kExample, "i"));
  CHECK(document.imports[0].line == 2);
  CHECK(document.prefixes.at(0).alias.empty());
  CHECK(document.prefixes.at(0).expansion == kExample);
  CHECK(document.statements.empty());
}

TEST_CASE("Turtle is cut into statements at the right places") {
  CHECK(axioms(R"(:a.b :d "x . # \" y", '''z. '' .
. ''', 1.5, 2. # no . statement
:a :r <http://example.org/p.#q>, :c\.; :d "s".:c :r :e.)") ==
        "Related(a.b, d, Literal(x . # \" y, string)); Related(a.b, d, Literal(z. '' .\n. , string)); "
        "Related(a.b, d, Literal(1.5, decimal)); Related(a.b, d, Literal(2, integer)); Related(a, r, p.#q); "
        "Related(a, r, c.); Related(a, d, Literal(s, string)); Related(c, r, e)");
  CHECK(Reading("").axioms().empty());
  CHECK(Reading("<x:a> <x:r> <x:b> .\r\n# end").axioms() == "Related(x:a, x:r, x:b)");
}

TEST_CASE("the base IRI is the file's until the text sets one") {
  CHECK(axioms("<#a> a :A. @base <http://example.org/x/>. <b> a :A.\nBASE <y/>\nPREFIX p: <#>\n<c> a p:B.") ==
        "Instance(file:///a%20b/f#a, A); Instance(x/b, A); Instance(x/y/c, x/y/#B)");
}

TEST_CASE("a prefix may be declared over several lines") {
  CHECK(axioms("@prefix # first\n p:\n<x:>\n. PREFIX\nq: <y:> p:a a q:B.") == "Instance(x:a, y:B)");
  CHECK(refusal("@prefix p: <x:> ;").starts_with("1:17 "));
  CHECK(refusal("@prefix").starts_with("1:"));
}

TEST_CASE("a label never meets an unlabelled blank node") {
  CHECK(Reading(turtle("[] a :A. _:genid1 a :A. _:genid0 a :A. _:genid1 a :A.")).document.statements.size() == 3);
}

TEST_CASE("a fault in Turtle has a line and a column") {
  CHECK(refusal(turtle("\n:a :r :b;\n  :é :c :d.")).starts_with("3:9 syntax error"));
  CHECK(refusal(turtle("\n:a :r '''x\ny''', q:b.")) == "3:7 syntax error at 'q:b': its prefix is not declared");
  CHECK(refusal(turtle("\n:a :r :b;\n q:r [:r :c].")).starts_with("3:2 syntax error at 'q:r'"));
  CHECK(refusal(turtle("\n:a :d '1'^^q:t.")).starts_with("2:12 syntax error at 'q:t'"));
  CHECK(refusal(turtle("\n'a' :r :b.")) == "2:1 syntax error at ''a'': expected a subject");
  CHECK(refusal(turtle("\n:a :r .")) == "2:7 syntax error at '.': expected an object");
  CHECK(refusal(turtle("\nword :r :b.")).starts_with("2:1 syntax error at 'word'"));
  CHECK(refusal(turtle("\n[:r ] :r :b.")).starts_with("2:5 syntax error at ']'"));
  CHECK(refusal(turtle("\n:a :r (:b.).")).starts_with("2:10 syntax error at '.'"));
  CHECK(refusal(turtle("\n:a :r [== :b; :r :c].")).starts_with("2:8 "));
  CHECK(refusal(turtle("\n:a :d '\\é'.")) == "2:7 syntax error at ''\\é'': invalid escape");
  CHECK(refusal(turtle("\n:a :r :b\u00a0.")).starts_with("2:7 there is a no-break"));
  CHECK(refusal(turtle("\n:a :r :b")).starts_with("2:9 "));
  CHECK(refusal(turtle("\n:a :r \"b.\n")).starts_with("2:7 "));
  CHECK(refusal(std::string("\n \0", 3)) == "2:2 syntax error at '<U+0000>': a NUL character");
  CHECK(refusal(turtle(":a :r " + repeated("[:r ", 100000))).ends_with("brackets are nested too deeply"));
  CHECK(refusal(turtle(repeated("(", 100000))).ends_with("brackets are nested too deeply"));
  CHECK(refusal(turtle(":a :r " + repeated("[:r ", 5000) + ":b" + repeated("]", 5000) + ".")) == "accepted");
}

TEST_CASE("Turtle that is cut short anywhere is refused") {
  const std::string statement = R"(:é :r [:d """a"\tb"""@en, -1.5e3, "1"^^xsd:int], (<x:a> _:b true) .)";
  for (std::size_t size = 3; size < statement.size(); ++size) {
    CHECK(refusal(turtle("\n" + statement.substr(0, size))).starts_with("2:"));
  }
}

TEST_CASE("what serd would misread") {
  CHECK(axioms(":a :d 1.:b :d 2.<x:c> :d 3.e0, .5.") ==
        "Related(a, d, Literal(1, integer)); Related(b, d, Literal(2, integer)); "
        "Related(x:c, d, Literal(3.e0, double)); Related(x:c, d, Literal(.5, decimal))");
  CHECK(axioms(R"(:a :d """x"\ty"\"""", '''\\'\'z'''.)") ==
        "Related(a, d, Literal(x\"\ty\"\", string)); Related(a, d, Literal(\\''z, string))");
  CHECK(Reading(turtle("_:B1 a :A;._:b1 a :A. _:xb1 a :A. [] a :A. _:B1 a :A.")).document.statements.size() == 4);
  CHECK(
      axioms("@prefix true1: <x:>. @prefix xtrue1: <y:>. :a :r true1:b, xtrue1:b; :d true.:b :d '1' ^^ xsd:int.") ==
      "Related(a, r, x:b); Related(a, r, y:b); Related(a, d, Literal(true, boolean)); Related(b, d, Literal(1, int))");
}

TEST_CASE("a literal of Turtle keeps what follows a NUL character") {
  using namespace std::string_literals;
  CHECK(axioms(":a :d 'x\\u0000y\0z'."s) == "Related(a, d, Literal(x\0y\0z, string))"s);
}

TEST_CASE("the graphs of TriG and N-Quads are read as one, with a warning") {
  for (const std::string text : {"{<x:a> <x:r> <x:b>}\nGRAPH <x:g> {<x:b> <x:r> <x:c>.} <x:h> {<x:a> <x:r> <x:b>}",
                                 "<x:a> <x:r> <x:b> .\n<x:b> <x:r> <x:c> <x:g> .\n<x:a> <x:r> <x:b> _:h.\n"}) {
    const Reading reading(text);
    CHECK(reading.axioms() == "Related(x:a, x:r, x:b); Related(x:b, x:r, x:c)");
    CHECK(mentions(reading.warning(), "named graphs"));
    CHECK(reading.document.warnings[0].place.line == 2);
  }
  CHECK(refusal("<x:a> <x:r> <x:b> <x:g> .\n<x:a> <x:r> <x:b> 'g' .").starts_with("2:19 "));
  CHECK(refusal("<x:a> <x:r> <x:b>, <x:c> <x:d> .").starts_with("1:26 "));
  CHECK(refusal(turtle("\n<x:a> <x:r> <x:b> <x:g> .")).starts_with("2:19 "));
}

TEST_CASE("RDF/XML") {
  const Reading reading("<!DOCTYPE rdf:RDF [<!ENTITY e 'http://example.org/'><!ENTITY b '&e;B'>]>" +
                            xml("<owl:Class rdf:about='A'>\n<rdfs:subClassOf rdf:resource='&b;'/>\n"
                                "<rdfs:label xml:lang='en'>a</rdfs:label></owl:Class>"),
                        kXml);
  CHECK(reading.axioms() == "SubClass(A, B); Annotation(A, label, TaggedLiteral(a, en))");
  CHECK(reading.document.statements.at(1).line == 3);
}

TEST_CASE("every form of property in RDF/XML") {
  const auto read = [](const std::string& text) { return Reading(xml(text), kXml).axioms(); };
  CHECK(read("<A rdf:about='a' d='1' xml:lang='de' rdfs:label='x'><d xml:lang=''>y</d><d/><r rdf:resource='b' "
             "rdfs:label='z'/></A>") ==
        "Instance(a, A); Annotation(a, label, TaggedLiteral(x, de)); Related(a, d, Literal(y, string)); "
        "Related(a, d, TaggedLiteral(, de)); Annotation(b, label, TaggedLiteral(z, de)); Related(a, r, b)");
  CHECK(
      read("<owl:Class rdf:about='A'><rdfs:subClassOf rdf:parseType='Resource'><owl:unionOf rdf:parseType='Collection'>"
           "<owl:Class rdf:about='B'/><rdf:Description xml:base='x/' "
           "about='C'/></owl:unionOf></rdfs:subClassOf></owl:Class>") == "SubClass(A, Or(B, x/C))");
  CHECK(
      read("<rdf:Description rdf:about='a' xmlns:h='urn:h'><d rdf:parseType='Literal'>&lt;<h:b k='\"'><h:i/></h:b></d>"
           "</rdf:Description>") ==
      R"(Related(a, d, Literal(&lt;<h:b xmlns:h="urn:h" k="&quot;"><h:i></h:i></h:b>, XMLLiteral)))");
}

TEST_CASE("space around an IRI in RDF/XML is no part of it") {
  CHECK(Reading(xml("<A rdf:about=' a '><r rdf:resource='\nhttp://example.org/b'/></A>"), kXml).axioms() ==
        "Instance(a, A); Related(a, r, b)");
}

TEST_CASE("a fault in RDF/XML names the element") {
  CHECK(refusal(xml("<A><r xmlns=''/></A>"), kXml).starts_with("2:4 the element 'r' has no namespace"));
  CHECK(refusal(xml("<q:A/>"), kXml) == "2:1 the prefix of 'q:A' is not declared");
  CHECK(refusal(xml("<A><r><B/><C/></r></A>"), kXml) == "2:11 the element 'C' is inside a property that has its value");
  CHECK(refusal(xml("<A rdf:ID='a' rdf:about='b'/>"), kXml).starts_with("2:1 the element 'A' has more than one"));
  CHECK(mentions(Reading(xml("<A>stray</A>"), kXml).warning(), "'stray'"));
}

TEST_CASE("surrogates in Turtle") {
  CHECK(axioms(R"(:a :d "\uD83D\uDE00 \uD800 \uD7A3".)") == "Related(a, d, Literal(\U0001F600 \uFFFD \uD7A3, string))");
  CHECK(axioms(R"(<x:\ud83d\U0000de00> :d "\\uD800\uDC00".)") ==
        "Related(x:\U0001F600, d, Literal(\\uD800\uFFFD, string))");
}

TEST_CASE("a faulty operand costs no more than itself") {
  const Reading reading(turtle(":A owl:equivalentClass [owl:intersectionOf (:B [owl:someValuesFrom :C])]."));
  CHECK(reading.axioms() == "SubClass(A, B)");
  CHECK(mentions(reading.warning(), "owl:onProperty"));
}

TEST_CASE("identifiers that are no XML names") {
  CHECK(Reading(xml("<A rdf:ID = '1.0'><d><![CDATA[<x rdf:ID='2'>]]> rdf:ID='3'</d></A><B rdf:ID='1.0'/>"), kXml)
            .axioms() ==
        "Instance(#1.0, A); Related(#1.0, d, Literal(<x rdf:ID='2'> rdf:ID='3', string)); Instance(#1.0, B)");
  CHECK(Reading(xml("<owl:Class rdf:about='A'><rdfs:subClassOf rdf:nodeID='1:x'/></owl:Class>"
                    "<owl:Class rdf:nodeID='1:x'><owl:complementOf rdf:resource='B'/></owl:Class>"),
                kXml)
            .axioms() == "SubClass(A, Not(B))");
}

TEST_CASE("a fault in RDF/XML has a line and a column") {
  CHECK(refusal(xml("<A>\n  </B>"), kXml) == "3:5 XML: mismatched tag");
  CHECK(refusal(xml("<A/>\n<A/><rdf:li/>"), kXml).starts_with("3:5 "));
  const std::string whole = xml("<A/>\n");
  CHECK(refusal(whole.substr(0, whole.rfind('<')), kXml).starts_with("3:1 "));
}

TEST_CASE("entities that are external or grow out of proportion are refused") {
  const auto with = [](const std::string& subset) {
    return refusal("<!DOCTYPE rdf:RDF [" + subset + "]>" + xml("<A><d>&e0;</d></A>"), kXml);
  };
  CHECK(mentions(with("<!ENTITY e0 SYSTEM 'absent.txt'>"), "external entities"));
  CHECK(mentions(with("<!ENTITY % p SYSTEM 'absent.dtd'>%p;"), "external entities"));
  CHECK(mentions(with("%q;<!ENTITY % p SYSTEM 'absent.dtd'>%p;"), "external entities"));
  CHECK(mentions(with("<!ENTITY % p 'x'>"), "parameter entities"));
  std::string growing = "<!ENTITY e12 'ha'>";
  for (int n = 0; n < 12; ++n) {
    growing += "<!ENTITY e" + std::to_string(n) + " '" + repeated("&e" + std::to_string(n + 1) + ";", 10) + "'>";
  }
  CHECK(mentions(with(growing), "amplification"));
}

TEST_CASE("deep RDF/XML is read or refused") {
  const auto nested = [](int depth) {
    return xml("<owl:Class rdf:about='A'>" + repeated("<owl:complementOf><owl:Class>", depth) +
               "<owl:complementOf rdf:resource='B'/>" + repeated("</owl:Class></owl:complementOf>", depth) +
               "</owl:Class>");
  };
  CHECK(refusal(nested(1000), kXml) == "accepted");
  CHECK(mentions(refusal(nested(100000), kXml), "nested more than"));
}

class Impatient : public Monitor {
 public:
  explicit Impatient(int checks) : checks_(checks) {}

 private:
  void check() override {
    if (checks_-- == 0) throw Interrupted();
  }
  int checks_;
};

TEST_CASE("reading can be interrupted at any point") {
  for (const RdfSyntax syntax : {RdfSyntax::Turtle, kXml}) {
    const std::string text = syntax == kXml ? xml(repeated("<A/>", 600)) : turtle(repeated("[] a :A. ", 600));
    int interruptions = 0;
    for (Document document; document.statements.size() != 600;) {
      Terms terms;
      Impatient monitor(interruptions);
      try {
        document = RdfFile(text, "f", syntax, terms, monitor).map([](Term) { return false; });
        REQUIRE(document.statements.size() == 600);
      } catch (const Interrupted&) {
        ++interruptions;
      }
    }
    CHECK(interruptions > 10);
  }
}

TEST_CASE("threads read at the same time") {
  const std::string in_xml = xml(repeated("<A/>", 100));
  const std::string in_turtle = turtle(repeated("[] a :A. ", 100));
  const auto count = [&](std::size_t& total) {
    for (int n = 0; n < 10; ++n) {
      total += Reading(in_xml, kXml).document.statements.size() + Reading(in_turtle).document.statements.size();
    }
  };
  std::size_t here = 0;
  std::size_t there = 0;
  std::thread other(count, std::ref(there));
  count(here);
  other.join();
  CHECK(here + there == 4000);
}

}  // namespace
}  // namespace carin::test
