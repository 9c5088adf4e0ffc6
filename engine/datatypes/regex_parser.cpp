// The grammar is that of XML Schema 1.1, part 2, appendix G.
#include "datatypes/cursor.hpp"
#include "datatypes/letter_case.hpp"
#include "datatypes/regex.hpp"
#include "util/containers.hpp"

namespace carin {
namespace {

constexpr int kMaxNesting = 200;

Characters any_of(std::string_view ascii) {
  Characters characters;
  for (const char c : ascii) characters.push_back({static_cast<char32_t>(c), static_cast<char32_t>(c)});
  return characters;
}

bool is_among(char32_t character, std::u32string_view among) { return among.find(character) != std::u32string::npos; }

class Parser {
 public:
  explicit Parser(std::string_view pattern, bool ignores_case = false) : in_{pattern}, ignores_case_(ignores_case) {}

  Characters take_class(std::string_view& rest) {
    Characters characters = normalised(character_class(0));
    rest = in_.rest;
    return characters;
  }

  Regex parse() {
    Regex regex = choice(0);
    require(in_.rest.empty(), "a ')' has no '('");
    return regex;
  }

 private:
  Regex choice(int depth) {
    require(depth < kMaxNesting, "the pattern is nested too deeply");
    Regex regex{Regex::Form::Choice};
    do {
      Regex& branch = regex.parts.emplace_back();
      while (!in_.rest.empty() && !at('|') && !at(')')) branch.parts.push_back(quantified(atom(depth)));
    } while (in_.accept("|"));
    return regex;
  }

  Regex quantified(Regex regex) {
    if (in_.accept("?")) return Regex::repeat(std::move(regex), 0, 1);
    if (in_.accept("*")) return Regex::repeat(std::move(regex), 0);
    if (in_.accept("+")) return Regex::repeat(std::move(regex), 1);
    if (!in_.accept("{")) return regex;
    const auto least = quantity();
    const auto most = in_.accept(",") ? quantity() : least;
    require(least && in_.accept("}") && (!most || *least <= *most), "a quantifier is malformed");
    return Regex::repeat(std::move(regex), least.value_or(0), most);
  }

  std::optional<std::size_t> quantity() {
    const std::string_view digits = in_.digits();
    if (digits.empty()) return std::nullopt;
    std::size_t number = 0;
    for (const char c : digits) number = std::min(number * 10 + (c - '0'), kMaxAutomatonWork);  // too many anyway
    return number;
  }

  Regex atom(int depth) {
    if (in_.accept("(")) {
      Regex group = choice(depth + 1);
      require(in_.accept(")"), "a '(' is not closed");
      return group;
    }
    Characters characters = normalised(character_class(depth));
    check_automaton_work(ranges_ += characters.size());
    return Regex::one_of(std::move(characters));
  }

  Characters character_class(int depth) {
    if (in_.accept("[")) return bracketed(depth + 1);
    if (in_.accept(".")) return complement(any_of("\n\r"));
    if (auto escaped = class_escape()) return std::move(*escaped);
    require(!is_among(in_.rest.front(), U"?*+{}"), "a quantifier has nothing to repeat");
    const char32_t c = character();
    return literally({c, c});
  }

  Characters bracketed(int depth) {
    require(depth < kMaxNesting, "the pattern is nested too deeply");
    const bool negated = in_.accept("^");
    Characters characters;
    do {
      append(characters, group_part());
      check_automaton_work(characters.size());
    } while (!at(']') && !in_.rest.starts_with("-["));
    if (negated) characters = complement(std::move(characters));
    if (in_.accept("-[")) {
      characters = complement(std::move(characters));
      append(characters, bracketed(depth + 1));
      characters = complement(std::move(characters));
    }
    require(in_.accept("]"), "a '[' is not closed");
    return characters;
  }

  Characters group_part() {
    if (auto escaped = class_escape()) return std::move(*escaped);
    const char32_t first = character();
    if (in_.rest.starts_with("-[") || in_.rest.starts_with("-]") || in_.rest.starts_with("--[") || !in_.accept("-")) {
      return literally({first, first});
    }
    const char32_t last = character();
    require(first <= last, "a range of characters runs backwards");
    return literally({first, last});
  }

  [[nodiscard]] Characters literally(CharacterRange range) const {
    return ignores_case_ ? with_case_variants(range) : Characters{range};
  }

  char32_t character() {
    const bool escaped = in_.accept("\\");
    require(!in_.rest.empty(), "the pattern ends too early");
    const char32_t c = take_character(in_.rest);
    if (!escaped) {
      require(c != '[' && c != ']', "a bracket needs a backslash");
      return c;
    }
    if (c == 'n') return '\n';
    if (c == 'r') return '\r';
    if (c == 't') return '\t';
    // Published patterns also escape punctuation that needs no escape, with the obvious meaning.
    require(is_among(c, U"\\|.?*+(){}-[]^$/!\"#%&',:;<=>@_`~ "), "there is no such escape");
    return c;
  }

  std::optional<Characters> class_escape() {
    if (in_.rest.size() < 2 || !at('\\') || !is_among(in_.rest[1], U"sSiIcCdDwWpP")) return std::nullopt;
    const std::string_view letter = in_.take(2).substr(1);
    const char lower = lower_case(letter).front();
    Characters characters = named_class(lower);
    return letter.front() == lower ? characters : complement(std::move(characters));
  }

  Characters named_class(char letter) {
    switch (letter) {
      case 's': return any_of(kWhiteSpace);
      case 'i': return name_start_characters();
      case 'c': return name_characters();
      case 'd': return unicode_property("Nd");
      case 'w': {
        Characters others;
        for (const char* category : {"P", "Z", "C"}) append(others, unicode_property(category));
        return complement(std::move(others));
      }
      default: {
        require(in_.accept("{"), "a category needs braces");
        const std::string_view name = in_.take(in_.rest.find('}'));
        require(in_.accept("}"), "a category needs braces");
        return unicode_property(name);
      }
    }
  }

  [[nodiscard]] bool at(char c) const { return in_.rest.starts_with(c); }

  Cursor in_;
  bool ignores_case_;
  std::size_t ranges_ = 0;
};

}  // namespace

Regex parse_regex(std::string_view pattern) { return Parser(pattern).parse(); }

Characters take_character_class(std::string_view& pattern, bool ignores_case) {
  return Parser(pattern, ignores_case).take_class(pattern);
}

}  // namespace carin
