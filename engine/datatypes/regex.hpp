// The regular expressions of XML Schema.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "datatypes/automaton.hpp"
#include "datatypes/characters.hpp"
#include "util/monitor.hpp"

namespace carin {

struct Regex {
  enum class Form : std::uint8_t { Character, Sequence, Choice, Repeat };

  Form form = Form::Sequence;
  std::vector<Regex> parts;
  Characters characters;
  std::size_t least = 0;
  std::optional<std::size_t> most;

  static Regex one_of(Characters characters) { return {Form::Character, {}, std::move(characters)}; }
  static Regex sequence(std::vector<Regex> parts) { return {Form::Sequence, std::move(parts)}; }
  static Regex repeat(Regex part, std::size_t least, std::optional<std::size_t> most = std::nullopt) {
    Regex regex{Form::Repeat, {}, {}, least, most};
    regex.parts.push_back(std::move(part));
    return regex;
  }
};

/// Throws Misspelled.
Regex parse_regex(std::string_view pattern);
/// Removes the first character, escape, dot or bracketed class. Named classes never ignore case. Throws Misspelled.
Characters take_character_class(std::string_view& pattern, bool ignores_case);

/// The strings, with or without a tag, whose whole text matches. Throws Misspelled and Undecided.
TextAutomaton pattern_automaton(std::string_view pattern, Monitor& monitor);
/// Likewise, for one that all knowledge bases share.
TextAutomaton built_in_automaton(std::string_view pattern);

/// The strings whose tag matches by the extended filtering of RFC 4647. Throws Misspelled and Undecided.
TextAutomaton language_range_automaton(std::string_view range, Monitor& monitor);

}  // namespace carin
