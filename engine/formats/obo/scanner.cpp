#include "formats/obo/scanner.hpp"

#include "formats/io/syntax.hpp"

namespace carin {
namespace {

bool is_escaped(std::string_view text, std::size_t at) {
  std::size_t backslashes = 0;
  while (backslashes < at && text[at - backslashes - 1] == '\\') ++backslashes;
  return backslashes % 2 == 1;
}

std::size_t find_unescaped(std::string_view text, char wanted, std::size_t at = 0) {
  while ((at = text.find(wanted, at)) != kNowhere && is_escaped(text, at)) ++at;
  return at;
}

/// Names of chemicals have braces and URLs have exclamation marks, often unescaped, but not after a space.
std::size_t find_after_space(std::string_view text, char wanted, std::size_t at = 0) {
  while ((at = text.find(wanted, at)) != kNowhere && at > 0 && !is_space(text[at - 1])) ++at;
  return at;
}

bool starts_with_qualifier(std::string_view text) {
  const auto* end = std::find_if(text.begin() + 1, text.end(),
                                 [](char c) { return c == '=' || c == '{' || c == '}' || c == '(' || c == '['; });
  return end != text.end() && *end == '=';
}

}  // namespace

/// Puts the next line that is not blank or a comment in `rest_`.
bool OboScanner::peek_line() {
  for (; next_ < text_.size(); next_ = end_ + 1) {
    end_ = std::min(text_.find('\n', next_), text_.size());
    rest_ = trim(text_.substr(next_, end_ - next_));
    if (rest_.empty() || rest_.front() == '!' || rest_.front() == '#') continue;
    if (rest_.back() == '\\') {  // it may continue on the next line
      end_ = std::min(find_unescaped(text_, '\n', next_), text_.size());
      rest_ = trim(text_.substr(next_, end_ - next_));
    }
    return true;
  }
  return false;
}

bool OboScanner::next_clause() {
  if (!peek_line() || rest_.front() == '[') return false;
  const std::size_t colon = rest_.find(':');
  if (has_odd_space(rest_.substr(0, colon))) fail(kOddSpaceMessage);
  if (colon == kNowhere || colon == 0) fail("expected a tag and a colon, found " + excerpt(rest_));
  tag_ = trim(rest_.substr(0, colon));
  rest_ = trim(rest_.substr(colon + 1));
  next_ = end_ + 1;
  return true;
}

bool OboScanner::next_frame() {
  if (!peek_line()) return false;
  const std::size_t close = rest_.find(']');
  if (close == kNowhere) fail("expected a frame such as [Term], found " + excerpt(rest_));
  tag_ = trim(rest_.substr(1, close - 1));
  next_ = end_ + 1;
  return true;
}

std::string_view OboScanner::take(std::size_t size, std::size_t closing) {
  const std::string_view part = rest_.substr(0, size);
  rest_ = trim(rest_.substr(size + closing));
  while (rest_.starts_with("\\\n")) rest_ = trim(rest_.substr(2));
  if (part.find('\\') == kNowhere) return part;
  unescaped_.clear();
  for (std::size_t at = 0; at < part.size(); ++at) {
    if (part[at] != '\\' || at + 1 == part.size()) {
      unescaped_ += part[at];
    } else if (const char c = part[++at]; c != '\n') {
      unescaped_ += c == 'n' ? '\n' : c == 't' ? '\t' : c == 'W' ? ' ' : c;
    }
  }
  return unescaped_;
}

std::string_view OboScanner::id() {
  if (!has_more()) fail("expected an identifier in " + excerpt(tag_));
  if (at_quote()) return quoted();
  std::size_t size = 0;
  for (; size < rest_.size(); ++size) {
    const char c = rest_[size];
    if (is_space(c) || c == '!' || c == '{') break;
    if (c == '\\' && size + 1 < rest_.size()) ++size;
  }
  if (has_odd_space(rest_.substr(0, size))) fail(kOddSpaceMessage);
  return take(size);
}

std::string_view OboScanner::quoted() {
  if (!at_quote()) fail("expected a text in quotes in " + excerpt(tag_));
  const std::size_t close = find_unescaped(rest_, '"', 1);
  if (close == kNowhere) fail("this text has no closing quote");
  rest_.remove_prefix(1);
  return take(close - 1, 1);
}

std::string_view OboScanner::unquoted() {
  std::string_view value = rest_.substr(0, find_after_space(rest_, '!'));
  std::size_t brace = find_after_space(value, '{');
  while (brace != kNowhere && !starts_with_qualifier(value.substr(brace))) {
    brace = find_after_space(value, '{', brace + 1);
  }
  return take(trim(value.substr(0, brace)).size());
}

bool OboScanner::boolean() {
  const std::string_view before = rest_;
  const std::string_view value = has_more() ? id() : "";
  if (value == "true" || value == "false") return value == "true";
  rest_ = before;
  fail("expected true or false in " + excerpt(tag_));
}

void OboScanner::finish() {
  if (has_more()) fail("expected the end of " + excerpt(tag_) + ", found " + excerpt(rest_));
}

/// Published lists have unescaped spaces, and some lack their end.
void OboScanner::xrefs(const std::function<void(std::string_view, std::string_view)>& visit) {
  while (!rest_.empty() && !rest_.starts_with(']')) {
    take(1);
    std::size_t size = 0;
    for (; size < rest_.size() && rest_[size] != ',' && rest_[size] != ']' && rest_[size] != '"'; ++size) {
      if (rest_[size] == '\\' && size + 1 < rest_.size()) ++size;
    }
    const std::string id(trim(take(size)));
    const bool is_described = at_quote() && find_unescaped(rest_, '"', 1) != kNowhere;
    const std::string_view description = is_described ? quoted() : "";
    if (!id.empty()) visit(id, description);
    rest_.remove_prefix(std::min(rest_.find_first_of(",]"), rest_.size()));
  }
  if (!rest_.empty()) take(1);
}

void OboScanner::for_each_qualifier(const std::function<void(std::string_view, std::string_view)>& visit) {
  if (!has_qualifiers()) return;
  const std::string_view all = rest_;
  rest_ = trim(rest_.substr(1));
  while (!rest_.starts_with('}')) {
    const std::size_t end = rest_.find_first_of("=,}");
    if (end == kNowhere) fail("these qualifiers have no closing '}'");
    const std::string_view name = trim(rest_.substr(0, end));
    rest_.remove_prefix(end);
    if (rest_.starts_with('=')) {
      rest_ = trim(rest_.substr(1));
      visit(name, at_quote() ? quoted() : trim(take(std::min(rest_.find_first_of(",}"), rest_.size()))));
    }
    if (rest_.starts_with(',')) rest_.remove_prefix(1);
  }
  rest_ = all;
}

std::optional<std::string> OboScanner::qualifier(std::string_view name) {
  std::optional<std::string> found;
  for_each_qualifier([&](std::string_view own, std::string_view value) {
    if (own == name && !found) found = value;
  });
  return found;
}

void OboScanner::fail(const std::string& message) { throw SyntaxError(message, lines_.place(offset())); }

}  // namespace carin
