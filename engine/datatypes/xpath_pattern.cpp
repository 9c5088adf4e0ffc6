// XPath adds anchors, back-references, reluctant quantifiers and flags to the expressions of XML Schema (Functions and
// Operators 3.1, 5.6.1). Classes are read as for the facet xsd:pattern, and PCRE gets them as lists of ranges.
#include "datatypes/xpath_pattern.hpp"

#include <array>
#include <charconv>

#include "datatypes/cursor.hpp"
#include "datatypes/letter_case.hpp"
#include "datatypes/regex.hpp"
#include "syntax/errors.hpp"
#include "util/containers.hpp"

namespace carin {
namespace {

/// For the flag x, which keeps the white space inside brackets.
std::string without_layout(std::string_view pattern) {
  std::string kept;
  int depth = 0;
  bool escaped = false;
  for (const char c : pattern) {
    if (depth == 0 && contains(kWhiteSpace, c)) continue;
    kept += c;
    if (!escaped) depth += static_cast<int>(c == '[') - static_cast<int>(c == ']');
    escaped = !escaped && c == '\\';
  }
  return kept;
}

std::string pcre_character(char32_t character) {
  std::array<char, 8> digits{};
  char* const end = std::to_chars(digits.data(), digits.data() + digits.size(), std::uint32_t{character}, 16).ptr;
  return "\\x{" + std::string(digits.data(), end) + "}";
}

/// Such as \w or \p{L}, which have hundreds of ranges.
bool has_named_class(std::string_view spelling) {
  constexpr std::string_view kNames = "pPwWdDiIcC";
  for (std::size_t n = 0; n + 1 < spelling.size(); ++n) {
    if (spelling[n] == '\\' && contains(kNames, spelling[++n])) return true;
  }
  return false;
}

class PcreTranslation {
 public:
  PcreTranslation(std::string_view pattern, std::string_view flags) : in_{pattern}, flags_(flags) {}

  PcrePattern run() {
    std::string text = "(*UTF)(?:";
    while (!in_.rest.empty()) text += has('q') ? verbatim() : token();
    require(open_.empty(), "a '(' is not closed");
    text += ")(?(DEFINE)";
    for (std::size_t n = 0; n < long_classes_.size(); ++n)
      text += "(?<c" + std::to_string(n) + ">" + long_classes_[n] + ")";
    return {text + ")", groups_};
  }

 private:
  [[nodiscard]] bool has(char flag) const { return contains(flags_, flag); }

  std::string verbatim() {
    const char32_t c = take_character(in_.rest);
    return one_of(has('i') ? with_case_variants({c, c}) : Characters{{c, c}});
  }

  std::string token() {
    if (in_.accept("|")) return "|";
    if (in_.accept("(?:")) return open_.push_back(0), "(?:";
    if (in_.accept("(")) return open_.push_back(++groups_), "(";
    const std::string repeated = atom();
    return repeated + quantifier();
  }

  std::string atom() {
    if (in_.accept(")")) {
      require(!open_.empty(), "a ')' has no '('");
      return open_.pop_back(), ")";
    }
    // A newline at the very end starts no further line.
    if (in_.accept("^")) return has('m') ? R"((?:\A|(?<=\n)(?!\z)))" : R"((?:\A))";
    if (in_.accept("$")) return has('m') ? R"((?:(?=\n)|(?<!\n)\z))" : R"((?:\z))";
    if (has('s') && in_.accept(".")) return one_of(complement({}));
    if (in_.rest.size() > 1 && in_.rest[0] == '\\' && is_digit(in_.rest[1])) return back_reference();
    const std::string_view start = in_.rest;
    const std::string text = one_of(take_character_class(in_.rest, has('i')));
    return has_named_class(start.substr(0, start.size() - in_.rest.size())) ? call_of(text) : text;
  }

  /// It takes as many digits as name a group, and is empty if that group has not matched.
  std::string back_reference() {
    const auto next_digit = [&] { return static_cast<std::size_t>(in_.rest.front() - '0'); };
    in_.take(1);
    std::size_t group = 0;
    do {
      group = group * 10 + next_digit();
      in_.take(1);
    } while (group > 0 && !in_.rest.empty() && is_digit(in_.rest.front()) && group * 10 + next_digit() <= groups_);
    require(group > 0 && group <= groups_ && !contains(open_, group), "a back-reference has no group before it");
    const std::string number = std::to_string(group);
    return "(?(" + number + (has('i') ? ")(?i:\\g{" : ")(?:\\g{") + number + "}))";
  }

  std::string quantifier() {
    const std::string_view start = in_.rest;
    if (in_.accept("{")) {
      const bool has_least = !in_.digits().empty();
      if (in_.accept(",")) in_.digits();
      require(has_least && in_.accept("}"), "a quantifier is malformed");
    } else if (!in_.accept("?") && !in_.accept("*") && !in_.accept("+")) {
      return "";
    }
    in_.accept("?");
    return std::string(start.substr(0, start.size() - in_.rest.size()));
  }

  static std::string one_of(const Characters& characters) {
    constexpr char32_t kReplacementCharacter = 0xFFFD;
    if (characters.empty()) return "(?:(?!))";
    std::string text = "[";
    for (const auto [first, last] : characters) {
      text += first == last ? pcre_character(first) : pcre_character(first) + "-" + pcre_character(last);
      if (last == kReplacementCharacter) text += R"(\x{0}\x{FFFE}\x{FFFF})";  // as take_character reads them
    }
    return text + "]";
  }

  /// PCRE limits the size of a pattern, so a class that is far longer than its spelling is defined once, and called.
  std::string call_of(const std::string& text) {
    if (!contains(long_classes_, text)) long_classes_.push_back(text);
    return "(?&c" + std::to_string(std::ranges::find(long_classes_, text) - long_classes_.begin()) + ")";
  }

  Cursor in_;
  std::string_view flags_;
  std::size_t groups_ = 0;
  std::vector<std::size_t> open_;  // the numbers of the groups that are not closed yet; 0 if one captures nothing
  std::vector<std::string> long_classes_;
};

}  // namespace

PcrePattern pcre_pattern(std::string_view pattern, std::string_view flags) {
  const bool has_layout = contains(flags, 'x') && !contains(flags, 'q');
  const std::string bare = has_layout ? without_layout(pattern) : std::string(pattern);
  try {
    return PcreTranslation(bare, flags).run();
  } catch (const Misspelled& error) {
    throw SyntaxError(error.what(), {});
  }
}

}  // namespace carin
