#include "formats/manchester/read.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace carin;
  return fuzz(data, size, [](std::string_view text, Document& document, Terms& terms, Monitor& monitor) {
    // An arbitrary vocabulary, in which names have no sort, one or several.
    const Vocabulary vocabulary{[](Term entity) { return index(entity) % 2 == 0; },
                                [](Term label) { return std::vector(index(label) % 3, label); }};
    ManchesterFile(std::string(text), document.file, terms, monitor).map(vocabulary);
  });
}
