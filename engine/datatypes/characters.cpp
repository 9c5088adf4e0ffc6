#include "datatypes/characters.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>

#include "datatypes/cursor.hpp"
#include "datatypes/unicode_tables.hpp"

namespace carin {
namespace {

constexpr char32_t kLast = 0x10FFFF;
constexpr char32_t kReplacement = 0xFFFD;
constexpr std::array<CharacterRange, 3> kXmlCharacters{{{1, 0xD7FF}, {0xE000, 0xFFFD}, {0x10000, kLast}}};

std::string_view take_field(std::string_view& table) {
  const std::string_view field = table.substr(0, table.find_first_of(": \n"));
  table.remove_prefix(std::min(field.size() + 1, table.size()));
  return field;
}

char32_t take_code_point(std::string_view& table) {
  const std::string_view digits = take_field(table);
  std::uint32_t code = kLast + 1;  // at the end of the table
  std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
  return code;
}

Characters category(std::string_view name) {
  Characters characters;
  std::string_view table = trimmed(kCategoryRuns);
  for (char32_t first = take_code_point(table); !table.empty();) {
    const bool wanted = take_field(table).starts_with(name);
    const char32_t next = take_code_point(table);
    if (wanted) characters.push_back({first, next - 1});
    first = next;
  }
  return characters;
}

Characters block(std::string_view name) {
  // XML Schema keeps the names that these blocks had in Unicode 3.1.
  if (name == "Greek") return block("GreekandCoptic");
  if (name == "CombiningMarksforSymbols") return block("CombiningDiacriticalMarksforSymbols");
  if (name == "PrivateUse") return category("Co");
  for (std::string_view table = trimmed(kBlocks); !table.empty();) {
    const CharacterRange range{take_code_point(table), take_code_point(table)};
    if (take_field(table) == name) return {range};
  }
  return {};
}

}  // namespace

Characters normalised(Characters characters) {
  std::ranges::sort(characters, {}, &CharacterRange::first);
  Characters result;
  for (const CharacterRange allowed : kXmlCharacters) {
    for (const CharacterRange range : characters) {
      const CharacterRange part{std::max(range.first, allowed.first), std::min(range.last, allowed.last)};
      if (part.first > part.last) continue;
      if (result.empty() || part.first > result.back().last + 1) result.push_back(part);
      result.back().last = std::max(result.back().last, part.last);
    }
  }
  return result;
}

Characters complement(Characters characters) {
  Characters gaps;
  char32_t next = 0;
  for (const CharacterRange range : normalised(std::move(characters))) {
    gaps.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  gaps.push_back({next, kLast});
  return normalised(std::move(gaps));
}

Characters unicode_property(std::string_view name) {
  Characters characters = name.starts_with("Is") ? block(name.substr(2)) : category(name);
  require(!name.empty() && !characters.empty(), "there is no such Unicode category or block");
  return characters;
}

Characters name_start_characters() {
  return {{':', ':'},       {'A', 'Z'},       {'_', '_'},       {'a', 'z'},        {0xC0, 0xD6},     {0xD8, 0xF6},
          {0xF8, 0x2FF},    {0x370, 0x37D},   {0x37F, 0x1FFF},  {0x200C, 0x200D},  {0x2070, 0x218F}, {0x2C00, 0x2FEF},
          {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
}

Characters name_characters() {
  Characters characters = name_start_characters();
  characters.insert(characters.end(), {{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}});
  return characters;
}

char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  text.remove_prefix(1);
  const int size = std::countl_one(lead);
  if (size == 0) return lead == 0 ? kReplacement : lead;
  if (size == 1 || size > 4) return kReplacement;
  char32_t character = lead & (0x7FU >> size);
  for (int n = 1; n < size; ++n) {
    if (text.empty() || (text.front() & 0xC0) != 0x80) return kReplacement;
    character = character << 6U | (text.front() & 0x3FU);
    text.remove_prefix(1);
  }
  const auto holds = [&](CharacterRange range) { return character >= range.first && character <= range.last; };
  return std::ranges::any_of(kXmlCharacters, holds) ? character : kReplacement;
}

void append_character(std::string& text, char32_t character) {
  const int trailing = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
  const char32_t lead = trailing == 0 ? 0 : 0xFF80U >> trailing;
  text += static_cast<char>(lead | character >> (6 * trailing));
  for (int n = trailing - 1; n >= 0; --n) text += static_cast<char>(0x80U | (character >> (6 * n) & 0x3FU));
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); ++count) take_character(text);
  return count;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

}  // namespace carin
