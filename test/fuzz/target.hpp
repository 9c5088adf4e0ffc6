// What the fuzz targets share: any input is either read or refused with a SyntaxError.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "formats/document.hpp"
#include "terms/monitor.hpp"
#include "terms/terms.hpp"

namespace carin {

template <class Read>
int fuzz(const std::uint8_t* data, std::size_t size, const Read& read) {
  Terms terms;
  Monitor monitor;
  Document document{"fuzz"};
  try {
    read(std::string_view(reinterpret_cast<const char*>(data), size), document, terms, monitor);
  } catch (const SyntaxError&) {
    return 0;
  }
  return 0;
}

}  // namespace carin
