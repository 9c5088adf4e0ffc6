#include "formats/rdf/read.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace carin;
  return fuzz_text(data, size, [](std::string_view text, Document& document, Terms& terms, Monitor& monitor) {
    RdfFile(text, document.file, RdfSyntax::Xml, terms, monitor).map([](Term) { return false; });
  });
}
