#include "formats/rdf/turtle_feed.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <optional>

#include "formats/io/syntax.hpp"
#include "util/containers.hpp"

namespace carin::rdf {
namespace {

/// serd recurs at each, and this many fit in the stack that loading a file may use.
constexpr int kMaxBrackets = 5000;

constexpr bool is_quote(char c) { return c == '"' || c == '\''; }
constexpr auto kEndsName = [] {
  std::array<bool, 256> ends{};
  for (const unsigned char c : std::string_view(" \t\n\r\f;,()[]{}\"'<#^@+")) ends[c] = true;
  return ends;
}();

std::size_t skip_layout(std::string_view text, std::size_t from) {
  while (from < text.size() && (is_space(text[from]) || text[from] == '#')) {
    from = text[from] == '#' ? std::min(text.find_first_of("\r\n", from), text.size()) : from + 1;
  }
  return from;
}

std::string_view opening_quotes(std::string_view text) {
  return text.substr(0, text.starts_with(R"(""")") || text.starts_with("'''") ? 3 : 1);
}

std::size_t string_size(std::string_view text) {
  const std::string_view quotes = opening_quotes(text);
  for (std::size_t at = quotes.size(); (at = text.find(quotes, at)) != kNowhere; ++at) {
    const std::size_t backslashes = at - 1 - text.find_last_not_of('\\', at - 1);
    if (backslashes % 2 == 0) return at + quotes.size();
  }
  return kNowhere;
}

/// 0 if there is no number.
std::size_t number_size(std::string_view text) {
  const auto is = [&](std::size_t at, std::string_view any) { return at < text.size() && contains(any, text[at]); };
  const auto digit = [&](std::size_t at) { return at < text.size() && is_digit(text[at]); };
  const auto exponent = [&](std::size_t at) {
    return at > 0 && is(at, "eE") && digit(at + (is(at + 1, "+-") ? 2 : 1));
  };
  std::size_t at = 0;
  while (digit(at) || is(at, "+-") || exponent(at) || (is(at, ".") && (digit(at + 1) || (at > 0 && exponent(at + 1)))))
    ++at;
  return at;
}

/// A keyword, a prefixed name or the label of a blank node. None ends in a full stop, and nor does a prefix.
std::size_t name_size(std::string_view text) {
  const bool is_label = text.starts_with("_:");
  bool is_local = text[0] == ':';
  std::size_t size = is_label ? 2 : 1;
  for (std::size_t at = size; at < text.size() && !kEndsName[static_cast<unsigned char>(text[at])]; ++at) {
    if (text[at] == '.') continue;
    if (text[at] == ':' && !is_local && (is_label || size < at)) break;
    is_local = is_local || text[at] == ':';
    if (text[at] == '\\' && at + 1 < text.size()) ++at;
    size = at + 1;
  }
  return size;
}

/// Of the token at the start, or kNowhere if it is not closed. Whether it is well formed is for serd to say.
std::size_t token_size(std::string_view text) {
  const char first = text[0];
  if (is_quote(first)) return string_size(text);
  if (first == '<') return std::min(text.find('>'), kNowhere - 1) + 1;
  if (first == '^') return text.starts_with("^^") ? 2 : 1;
  if (first == '@') {
    const auto in_tag = [](char c) { return is_letter(c) || is_digit(c) || c == '-'; };
    return std::find_if_not(text.begin() + 1, text.end(), in_tag) - text.begin();
  }
  if (const std::size_t size = number_size(text); size > 0) return size;
  return first == '.' || kEndsName[static_cast<unsigned char>(first)] ? 1 : name_size(text);
}

/// Takes the escape from the start of the text, if it is of one of the 1,024 surrogates from `first`.
std::optional<unsigned> take_surrogate(std::string_view& text, unsigned first) {
  const std::size_t size = text.starts_with("\\u") ? 6 : text.starts_with("\\U") ? 10 : kNowhere;
  unsigned code = 0;
  if (size > text.size() || std::from_chars(&text[2], text.data() + size, code, 16).ptr != text.data() + size)
    return {};
  if (code < first || code >= first + 1024) return {};
  text.remove_prefix(size);
  return code - first;
}

/// Of a string or an IRI. Java programs escape a character beyond U+FFFF as two surrogates, which serd encodes one by
/// one. It also overlooks an escape right after a bare quote.
std::string with_plain_escapes(std::string_view token) {
  const std::size_t quotes = opening_quotes(token).size();
  std::string plain(token.substr(0, quotes));
  for (std::string_view rest = token.substr(quotes); !rest.empty();) {
    const auto high = take_surrogate(rest, 0xD800);
    const auto low = take_surrogate(rest, 0xDC00);
    if (high || low) {
      std::array<char, 16> escape{};
      std::snprintf(escape.data(), escape.size(), "\\U%08X", high && low ? 0x10000 + (*high << 10U | *low) : 0xFFFD);
      plain += escape.data();
    } else {
      if (quotes == 3 && rest[0] == token[0] && rest.size() > quotes) plain += '\\';
      const std::string_view character = rest.substr(0, rest[0] == '\\' ? 2 : 1);
      plain += character;
      rest.remove_prefix(character.size());
    }
  }
  return plain;
}

}  // namespace

TurtleFeed::TurtleFeed(std::string_view text, std::string_view file, Monitor& monitor)
    : text_(text), lines_(text, file), progress_(monitor, text.size()), token_(text), next_(skip_layout(text, 0)) {}

void TurtleFeed::advance() {
  spelling_.clear();
  taken_ = 0;
  if (next_ == text_.size()) return token_.remove_prefix(token_.size());
  progress_.reach(next_);
  if (starts_statement_) line_ = lines_.line(statement_ = next_);
  const std::size_t size = token_size(text_.substr(next_));
  token_ = text_.substr(next_, size);
  if (size == kNowhere) throw fault("it is never closed");
  next_ = skip_layout(text_, next_ + size);

  const char first = token_[0];
  starts_statement_ = token_ == "." || first == '{' || first == '}';
  if (first == ']' || first == ')') --depth_;
  if ((first == '[' || first == '(') && ++depth_ > kMaxBrackets) throw fault("brackets are nested too deeply");
  if (first == '=') throw fault("Notation3 is not supported");
  if (!is_quote(first) && token_.find('\0') != kNowhere) throw fault("a NUL character");
  respell();
  follow_graphs();
}

void TurtleFeed::respell() {
  const bool is_string = is_quote(token_[0]);
  spelling_ = token_;
  if (is_string || token_[0] == '<') {
    if (token_.find('\\') != kNowhere) spelling_ = with_plain_escapes(token_);
  } else if (token_.starts_with("_:") && token_.size() > 2 && is_letter(token_[2])) {
    spelling_.insert(2, 1, kMark);
  } else if (is_letter(token_[0]) && token_.find(':') != kNowhere) {
    spelling_.insert(0, 1, kMark);
  }
  // serd looks one byte ahead, which a space keeps within this token. It also takes an integer for a string if a full
  // stop follows at once. But it allows no space within a literal.
  const std::string_view rest = text_.substr(next_);
  if (token_ != "^^" && !(is_string && (rest.starts_with('@') || rest.starts_with("^^")))) spelling_ += ' ';
}

// A text may look like N-Triples up to any line. So serd always reads TriG, and a quad is respelled as a triple and an
// empty graph.
void TurtleFeed::follow_graphs() {
  const bool is_name = token_[0] == '<' || token_.starts_with("_:");
  const bool is_first = offset() == statement_;
  if (is_first) terms_ = 0;
  if (is_name || token_[0] == '"') {
    ++terms_;
  } else if (token_ == "^^") {
    --terms_;  // the datatype is none
  } else if (token_ != "." && (token_[0] != '@' || is_first)) {
    may_be_quads_ = false;
  }
  const bool ends_quad = may_be_quads_ && is_name && terms_ == 4 && text_.substr(next_).starts_with('.');
  if (graph_line_ == 0 && (ends_quad || (token_ == "{" && !is_first))) graph_line_ = line_;
  if (!ends_quad) return;
  spelling_ = ". " + spelling_ + "{} ";
  next_ = skip_layout(text_, next_ + 1);
  starts_statement_ = true;
}

SyntaxError TurtleFeed::fault(const std::string& cause) {
  const Place place = lines_.place(offset());
  if (token_.empty()) return {"syntax error: the file ends in the middle of a statement", place};
  if (!is_quote(token_[0]) && token_[0] != '<' && has_odd_space(token_)) return {kOddSpaceMessage, place};
  return {"syntax error at " + excerpt(token_) + ": " + cause, place};
}

SyntaxError TurtleFeed::fault_at(std::string_view start, const std::string& cause) {
  for (std::size_t at = statement_; at < next_; at = skip_layout(text_, at + token_.size())) {
    token_ = text_.substr(at, token_size(text_.substr(at)));
    if (token_.starts_with(start)) break;
  }
  return fault(cause);
}

}  // namespace carin::rdf
