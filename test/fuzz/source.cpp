#include "formats/io/source.hpp"

#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace carin;
  return fuzz(data, size, [](std::string_view bytes, Document& document, Terms& /*terms*/, Monitor& monitor) {
    decode_source(std::string(bytes), document.file, monitor);
  });
}
