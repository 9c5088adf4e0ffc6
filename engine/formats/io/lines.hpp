// Turns offsets in a text into lines and columns.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>

#include "syntax/errors.hpp"

namespace carin {

class Lines {
 public:
  Lines(std::string_view text, std::string_view file) : text_(text), file_(file), end_(text.find('\n')) {}

  /// Quick as long as the offsets ascend.
  std::uint32_t line(std::size_t offset) {
    if (offset < start_) *this = Lines(text_, file_);
    for (; end_ < offset; ++line_) {
      start_ = end_ + 1;
      end_ = text_.find('\n', start_);
    }
    return line_;
  }

  /// Spares it counting up to an offset whose line is known.
  void skip_to(std::size_t offset, std::uint32_t line) {
    start_ = offset == 0 ? 0 : text_.rfind('\n', offset - 1) + 1;
    end_ = text_.find('\n', offset);
    line_ = line;
  }

  /// Columns count characters, not bytes.
  Place place(std::size_t offset) {
    const std::uint32_t number = line(offset);
    const auto starts_character = [](char c) { return (static_cast<unsigned char>(c) & 0xC0U) != 0x80; };
    const auto before = std::ranges::count_if(text_.substr(start_, offset - start_), starts_character);
    return {std::string(file_), number, static_cast<std::uint32_t>(before) + 1};
  }

 private:
  std::string_view text_;
  std::string_view file_;
  std::size_t start_ = 0;  // of the line `line_`
  std::size_t end_;
  std::uint32_t line_ = 1;
};

}  // namespace carin
