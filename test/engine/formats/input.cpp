#include <zlib.h>

#include "formats/folder.hpp"
#include "formats/io/source.hpp"
#include "formats/samples.hpp"

namespace carin::test {
namespace {

std::string gzipped(std::string bytes) {
  z_stream stream{};
  REQUIRE(deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY) == Z_OK);
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = size32(bytes);
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = size32(packed);
  REQUIRE(deflate(&stream, Z_FINISH) == Z_STREAM_END);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  return packed;
}

std::string utf16(std::string_view latin1, bool big_endian) {
  std::string wide;
  for (const char c : latin1) wide.append(big_endian ? std::string{'\0', c} : std::string{c, '\0'});
  return wide;
}

}  // namespace

TEST_CASE_FIXTURE(Folder, "files as people save them give the same statements") {
  for (const std::string text : {kFunctionalSample, kManchesterSample, kOwlXmlSample, kOboSample,
                                 "@prefix : <http://e/#> .\n:A a <http://www.w3.org/2002/07/owl#Class> ."}) {
    const Strings clean = statements(text);
    REQUIRE(!clean.empty());
    for (const std::string& variant :
         {"\xef\xbb\xbf" + text, "\n  " + text, "\xff\xfe" + utf16(text, false), "\xfe\xff" + utf16(text, true),
          utf16(text, false), replaced(text, "\n", "\r\n"), replaced(text, "\n", "\r"), gzipped(text),
          "\xef\xbb\xbf\xef\xbb\xbf" + text, replaced(text, "\n", "\r") + "\n",
          gzipped(text.substr(0, 30)) + gzipped(text.substr(30))}) {
      CHECK(statements(variant) == clean);
      CHECK(!is_prolog_file(write("variant.pl", variant)));
    }
  }
}

TEST_CASE_FIXTURE(Folder, "encodings") {
  const std::string xml = "<Ontology><Declaration><Class IRI='a:\xe9'/></Declaration></Ontology>";
  CHECK(statements("<?xml version='1.0' encoding='iso-8859-1'?>" + xml) == Strings{"Declare(a:é)"});
  CHECK(statements("\xff\xfe" + utf16("<?xml version='1.0' encoding='UTF-8'?>" + xml, false)) ==
        Strings{"Declare(a:é)"});
  CHECK(statements("<?xml\n\tversion='1.0'\tencoding = 'iso-8859-1' ?>" + xml) == Strings{"Declare(a:é)"});
  CHECK(error("<?xml version='1.0' encoding='nonsense'?>" + xml) == "1:0: unknown encoding NONSENSE");
  CHECK(error(functional("SubClassOf(:\xe9 :B)")) == "2:13: the text is not valid UTF-8; save the file as UTF-8");
  const std::string obo = "[Term]\nid: A:1\nname: \xe9 é";
  CHECK(contains(statements(obo), "Annotation(A_1, label, Literal(é é, string))"));
  CHECK(warnings(obo) == Strings{"3: the text is not valid UTF-8; such bytes are read as Latin-1"});
}

TEST_CASE_FIXTURE(Folder, "a space beyond ASCII never becomes part of a name") {
  const std::string message = std::string(": ") + kOddSpaceMessage;
  for (const char* space : {"\u00a0", "\u2003", "\u202f", "\u3000", "\ufeff"}) {
    CHECK(error(replaced("Class: A SubClassOf: B~or~C", "~", space)) == "1:22" + message);
    CHECK(error(replaced("Class: A SubClassOf: Analgesic~", "~", space)) == "1:22" + message);
    CHECK(error(replaced("\n~Class: A", "~", space)) == "2:1" + message);
    CHECK(error(replaced("[Term]\nid:~A:1", "~", space)) == "2:4" + message);
    CHECK(error(replaced("<a:a> <a:b> <a:c>~.", "~", space)) == "1:18" + message);
  }
}

TEST_CASE_FIXTURE(Folder, "a message shows the character that is at fault") {
  CHECK(error(functional("") + '\0').ends_with("found '<U+0000>'"));
  CHECK(error("<a:a> <a:b> <a:c> .\n\x1a") == "2:1: syntax error at '<U+001A>': expected a subject");
  CHECK(error("<a:a> <a:b> “c” .") == "1:13: syntax error at '“c”': invalid character U+201C in name");
}

TEST_CASE_FIXTURE(Folder, "a carriage return stays in a literal, unless lines end in one") {
  CHECK(statements(functional("AnnotationAssertion(rdfs:label :A \"a\rb\")")) ==
        Strings{"Annotation(A, label, Literal(a\rb, string))"});
}

TEST_CASE_FIXTURE(Folder, "bad gzip data is refused") {
  const std::string packed = gzipped(kFunctionalSample);
  CHECK(error(packed.substr(0, packed.size() - 3)) == "0:0: the gzip data is truncated");
  CHECK(error(packed + "more") == "0:0: the gzip data is damaged: incorrect header check");
  const std::string megabyte = gzipped(std::string(std::size_t{1} << 20U, ' '));
  CHECK(error(repeated(megabyte, 65)).starts_with("0:0: the gzip data expands beyond 64 MB"));
}

TEST_CASE_FIXTURE(Folder, "the syntax is told by content") {
  for (const char* text :
       {":- module(a, []).", "% note", "/* note */", "subClassOf(a, b).", "prefix(a, b).", "date:- a."}) {
    CHECK(is_prolog_file(write("file.owl", text)));
  }
  CHECK(recognise("PREFIX : <a:>", "") == Syntax::Turtle);
  CHECK(recognise("<a:a> <a:b> <a:c> .", "") == Syntax::Turtle);
  CHECK(recognise("[] a <a:c> .", "") == Syntax::Turtle);
  CHECK(recognise("{ <a:a> a <a:c> }", "") == Syntax::Turtle);
  CHECK(recognise("GRAPH <a:g> {}", "") == Syntax::Turtle);
  CHECK(recognise("Prefix (:=<a:>)", "") == Syntax::Functional);
  CHECK(recognise("Prefix: : <a:>", "") == Syntax::Manchester);
  CHECK(recognise("<rdf:RDF xmlns:rdf='a:'>", "") == Syntax::Xml);
  CHECK(statements("").empty());
  CHECK(statements(" # only a comment").empty());
  CHECK(error("PK\3\4") == "1:1: this is a zip archive; unpack it first");
  CHECK_THROWS_AS(is_prolog_file(write("file", "") + ".absent"), FileError);
}

TEST_CASE_FIXTURE(Folder, "a load shows its progress and can be stopped") {
  struct Watcher : Monitor {
    void progress(std::string_view /*task*/, std::size_t done, std::size_t total) override {
      over.push_back(done == total);
    }
    void check() override {
      if (stop) throw Interrupted();
    }
    std::vector<bool> over;
    bool stop = false;
  };
  for (const std::string& text :
       {functional(repeated("SubClassOf(:A :B)", 300)), repeated("Class: A ", 300), repeated("[Term]\nid: A:1\n", 300),
        "<Ontology>" + repeated("<Prefix name='a' IRI='a:'/>", 300) + "</Ontology>"}) {
    Watcher watcher;
    read_ontology(write("file", text), terms, context, watcher);
    CHECK(!watcher.over.front());
    CHECK(watcher.over.back());
    watcher.stop = true;
    CHECK_THROWS_AS(read_ontology(write("file", text), terms, context, watcher), Interrupted);
  }
}

}  // namespace carin::test
