// Tells the syntax of a text from its first tokens.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace carin {

enum class Syntax : std::uint8_t {
  Empty,  // white space and comments
  Functional,
  Manchester,
  Obo,
  Xml,     // OWL/XML or RDF/XML
  Turtle,  // N-Triples, TriG and N-Quads too
  Prolog,  // whatever is none of the others
};

/// Throws SyntaxError for a format that is known and not supported.
Syntax recognise(std::string_view text, const std::string& file);

inline constexpr auto kNowhere = std::string_view::npos;

constexpr bool is_space(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Whether it is this lower-case word, in any case.
constexpr bool is_keyword(std::string_view text, std::string_view word) {
  return std::ranges::equal(text, word, [](char a, char b) { return (a | ' ') == b; });
}

/// A name that needs no escape after a prefix in functional syntax.
constexpr bool is_simple_name(std::string_view name) {
  const auto inner = [](char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '-'; };
  return !name.empty() && name.front() != '-' && std::ranges::all_of(name, inner);
}
/// One that also does as a prefix, as a language tag and in Turtle.
constexpr bool is_simple_word(std::string_view name) { return is_simple_name(name) && is_letter(name.front()); }

inline bool is_ascii(std::string_view text) {
  std::uint64_t bits = 0;
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    bits |= word;
  }
  for (const char c : text) bits |= static_cast<unsigned char>(c);
  return (bits & 0x8080808080808080U) == 0;
}

/// The offset of the first space beyond ASCII, or kNowhere. Text from a web page or a Japanese keyboard has them. They
/// look like plain ones, but would join two names into one.
std::size_t find_odd_space(std::string_view text);
inline bool has_odd_space(std::string_view text) { return !is_ascii(text) && find_odd_space(text) != kNowhere; }
inline constexpr const char* kOddSpaceMessage =
    "there is a no-break or other special space here; replace it with a plain one";

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

/// The start of a text, in quotes, for a message. Control characters are written as <U+001A>.
std::string excerpt(std::string_view text);

}  // namespace carin
