// What the fuzz targets share: any input is either read or refused with a SyntaxError.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "formats/document.hpp"
#include "syntax/terms.hpp"
#include "util/monitor.hpp"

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

/// For the parsers that are only ever given UTF-8. Bytes beyond ASCII become the characters of Latin-1.
template <class Read>
int fuzz_text(const std::uint8_t* data, std::size_t size, const Read& read) {
  std::vector<std::uint8_t> text;
  for (const std::uint8_t byte : std::span(data, size)) {
    if (byte >= 0x80) text.push_back(0xC0U | byte >> 6U);
    text.push_back(byte >= 0x80 ? byte & 0xBFU : byte);
  }
  text.shrink_to_fit();  // so that reading beyond it is noticed
  return fuzz(text.data(), text.size(), read);
}

}  // namespace carin
