#include "advisor/fresh_names.hpp"

#include <string>

#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

constexpr std::size_t kLongWords = 24;  // a name's words are taken until they are this long

bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_word_character(char c) {
  return is_upper(c) || is_lower(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
}

/// The words of the entity's label or local name, in lower case and with underscores between them.
std::string words_of(const Terms& terms, Term entity, const Labels& labels) {
  std::string_view text = labels(entity);
  if (text.empty()) {
    text = terms.name(entity);
    if (is_iri(text)) text.remove_prefix(text.find_last_of("#/:") + 1);
  }
  std::string words;
  char previous = ' ';
  for (const char c : text) {
    const bool starts_word = !is_word_character(previous) || (is_lower(previous) && is_upper(c));
    previous = c;
    if (!is_word_character(c)) continue;
    if (starts_word && words.size() >= kLongWords) break;
    if (starts_word && !words.empty()) words += '_';
    words += is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return words;
}

/// The innermost role and filler say what the component is for, and its own concept what it is.
std::vector<Term> telling_names(const Terms& terms, Term intention) {
  std::vector<Term> own;
  std::vector<Term> purpose;
  std::size_t deepest = 0;
  const auto name_of = [&](Term role) {
    while (!is_entity(terms.kind(role))) role = terms.argument(role, 0);
    return role;
  };
  const auto visit = [&](const auto& self, Term term, Term role, std::size_t depth) -> void {
    const Kind kind = terms.kind(term);
    if (kind == Kind::And) {
      for (const Term part : terms.arguments(term)) self(self, part, role, depth);
    } else if (kind == Kind::Some || kind == Kind::Value || kind == Kind::Self) {
      const Term next = terms.argument(term, 0);
      if (purpose.empty()) purpose = {name_of(next)};
      if (kind != Kind::Self) self(self, terms.argument(term, 1), next, depth + 1);
    } else if ((kind == Kind::Concept || kind == Kind::Individual) && term != kThing && term != kNothing) {
      if (depth == 0 && own.size() < 2) own.insert(own.begin(), term);
      if (depth > deepest) {
        purpose = {name_of(role), term};
        if (terms.kind(role) == Kind::Inverse) std::swap(purpose[0], purpose[1]);  // scan_before_review
      }
      deepest = std::max(deepest, depth);
    }
  };
  visit(visit, intention, kNoTerm, 0);
  if (!purpose.empty() && own.size() > 1) own.erase(own.begin());
  append(purpose, own);
  return purpose;
}

}  // namespace

FreshNames fresh_names(Terms& terms, Term intention, const Labels& labels) {
  const std::vector<Term> names = telling_names(terms, intention);
  std::string stem;
  for (const Term name : names) {
    const std::string words = words_of(terms, name, labels);
    if (!words.empty()) stem += (stem.empty() ? "" : "_") + words;
  }
  if (stem.empty()) stem = "component";
  if (is_digit(stem.front())) stem = "component_" + stem;

  std::string name = stem;
  if (names.size() < 2 || stem.find('_') == std::string::npos || terms.find_text(name)) name += "_intention";
  const Term text = terms.claim(name) ? terms.text(name) : terms.numbered(name + "_", 2);
  return {terms.make(Kind::Concept, {text}), terms.make(Kind::Individual, {terms.numbered(stem + "_", 1)})};
}

}  // namespace carin
