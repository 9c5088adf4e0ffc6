#include <string>

#include "formats/rdf/read.hpp"
#include "syntax/vocabulary.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace carin;
  return fuzz_text(data, size, [](std::string_view text, Document& document, Terms& terms, Monitor& monitor) {
    // With the prefixes given, more inputs reach the mapping from triples to axioms.
    std::string whole;
    for (const auto& [alias, space] : {std::pair{"", std::string_view("urn:x:")},
                                       {"owl", kOwl},
                                       {"rdf", kRdf},
                                       {"rdfs", kRdfs},
                                       {"xsd", kXsd},
                                       {"swrl", kSwrl}}) {
      whole.append("@prefix ").append(alias).append(": <").append(space).append("> .\n");
    }
    RdfFile(whole.append(text), document.file, RdfSyntax::Turtle, terms, monitor).map([](Term) { return false; });
  });
}
