#include "formats/functional/read.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return carin::fuzz(data, size, carin::read_functional);
}
