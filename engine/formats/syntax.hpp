// Tells the syntax of a text from its first tokens.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>

namespace carin {

enum class Syntax : std::uint8_t {
  Empty,  // white space and comments
  Functional,
  Manchester,
  Obo,
  Xml,     // OWL/XML or RDF/XML
  Turtle,  // N-Triples too
  Prolog,  // whatever is none of the others
};

/// Throws SyntaxError for a format that is known and not supported.
Syntax recognise(std::string_view text, const std::string& file);

inline constexpr auto kNowhere = std::string_view::npos;

constexpr bool is_space(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Text pasted from a web page has them. They look like spaces, but would join two names into one.
constexpr bool has_no_break_space(std::string_view text) { return text.find("\xc2\xa0") != std::string_view::npos; }
inline constexpr const char* kNoBreakSpaceMessage = "there is a no-break space here; replace it with a plain one";

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// The start of a text, in quotes, for a message.
inline std::string excerpt(std::string_view text) {
  std::size_t size = std::min<std::size_t>({text.size(), text.find('\n'), 80});
  while (size > 0 && size < text.size() && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80) --size;
  return std::string("'").append(text.substr(0, size)).append(size < text.size() ? "...'" : "'");
}

}  // namespace carin
