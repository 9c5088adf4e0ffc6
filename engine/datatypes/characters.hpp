// Characters, and the sets of them that patterns name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace carin {

struct CharacterRange {
  char32_t first;
  char32_t last;
};

/// In any order, and they may overlap, until `normalised`.
using Characters = std::vector<CharacterRange>;

/// Sorted, disjoint, and only what XML 1.1 allows: those are the characters of xsd:string.
Characters normalised(Characters characters);
Characters complement(Characters characters);

/// A general category such as "Lu" or "L", or a block such as "IsBasicLatin". Throws Misspelled.
Characters unicode_property(std::string_view name);
Characters name_start_characters();
Characters name_characters();

/// Removes the first character of UTF-8 text. What is no character of XML is read as U+FFFD.
char32_t take_character(std::string_view& text);
void append_character(std::string& text, char32_t character);
std::size_t count_characters(std::string_view text);

/// Changes ASCII letters only, as befits a language tag.
std::string lower_case(std::string_view text);

}  // namespace carin
