#include "formats/rdf/turtle_scanner.hpp"

#include <algorithm>

#include "formats/io/syntax.hpp"
#include "terms/vocabulary.hpp"

namespace carin::rdf {
namespace {

bool is_punctuation(char c) { return c == ';' || c == ',' || c == '(' || c == ')' || c == '[' || c == ']'; }
bool is_quote(char c) { return c == '"' || c == '\''; }
bool ends_word(char c) { return is_space(c) || is_punctuation(c) || is_quote(c) || c == '<' || c == '#'; }

std::size_t string_end(std::string_view text, std::size_t start) {
  const char quote = text[start];
  const std::string_view triple = quote == '"' ? R"(""")" : "'''";
  const std::string_view mark = text.substr(start, 3) == triple ? triple : triple.substr(0, 1);
  for (std::size_t at = start + mark.size(); at < text.size(); ++at) {
    if (text[at] == '\\') {
      ++at;
    } else if (text[at] == quote && text.substr(at, mark.size()) == mark) {
      return at + mark.size();
    }
  }
  return text.size();
}

std::size_t token_end(std::string_view text, std::size_t start) {
  const char first = text[start];
  if (is_punctuation(first)) return start + 1;
  if (is_quote(first)) return string_end(text, start);
  if (first == '<') return std::min(text.find('>', start), text.size() - 1) + 1;
  std::size_t at = start;
  bool final_dot = false;
  while (at < text.size() && !ends_word(text[at])) {
    final_dot = text[at] == '.';
    at += text[at] == '\\' ? 2 : 1;
  }
  return final_dot && at > start + 1 ? at - 1 : std::min(at, text.size());
}

}  // namespace

std::size_t skip_layout(std::string_view text, std::size_t from) {
  while (from < text.size() && (is_space(text[from]) || text[from] == '#')) {
    from = text[from] == '#' ? std::min(text.find_first_of("\r\n", from), text.size()) : from + 1;
  }
  return from;
}

TurtleStatement first_statement(std::string_view text) {
  TurtleStatement statement{text};
  bool ends_at_iri = false;  // as PREFIX and BASE do
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = token_end(text, at);
    const std::string_view token = text.substr(at, end - at);
    if (at == 0) {
      ends_at_iri = is_keyword(token, "prefix") || is_keyword(token, "base");
      statement.is_prefix = is_keyword(token, "prefix") || token == "@prefix";
    }
    const bool is_relative = token.front() == '<' && !is_iri(token.substr(1));
    const bool may_set_base = token.size() >= 4 && is_keyword(token.substr(token.size() - 4), "base");
    if (is_relative || may_set_base || statement.is_prefix) statement.is_plain = false;
    if (token == "." || (ends_at_iri && token.front() == '<')) {
      statement.text = text.substr(0, end);
      break;
    }
    at = skip_layout(text, end);
  }
  return statement;
}

std::vector<std::string_view> turtle_tokens(std::string_view text) {
  std::vector<std::string_view> tokens;
  for (std::size_t at = skip_layout(text, 0); at < text.size(); at = skip_layout(text, at + tokens.back().size())) {
    tokens.push_back(text.substr(at, token_end(text, at) - at));
  }
  return tokens;
}

}  // namespace carin::rdf
