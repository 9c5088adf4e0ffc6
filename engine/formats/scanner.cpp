#include "formats/scanner.hpp"

#include "formats/io/iri.hpp"
#include "formats/io/syntax.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

/// A comment may follow a word directly. But tools write names such as obo:go#part_of, so those stay whole.
std::string_view before_comment(std::string_view word) {
  const std::size_t hash = word.find('#');
  return hash == kNowhere || (word.find(':') < hash && is_simple_name(word.substr(hash + 1, 1))) ? word
                                                                                                 : word.substr(0, hash);
}

}  // namespace

Scanner::Scanner(std::string_view text, std::string_view marks, Builder& builder, Monitor& monitor)
    : text_(text), builder_(builder), lines_(text, builder.document().file), progress_(monitor, text.size()) {
  for (const char c : std::string(marks) + "<>\"^") classes_[static_cast<unsigned char>(c)] = Class::Mark;
  for (const char c : std::string_view(" \t\n\r\f")) classes_[static_cast<unsigned char>(c)] = Class::Space;
  next();
}

std::size_t Scanner::skip_space(std::size_t at) const {
  for (; at < text_.size(); ++at) {
    if (text_[at] == '#') {
      at = text_.find('\n', at);
      if (at == kNowhere) break;
    } else if (class_of(text_[at]) != Class::Space) {
      return at;
    }
  }
  return text_.size();
}

char Scanner::following() const {
  const std::size_t at = skip_space(at_);
  return at < text_.size() ? text_[at] : '\0';
}

void Scanner::seek(std::size_t offset) {
  at_ = offset;
  next();
}

void Scanner::next() {
  const std::size_t start = skip_space(at_);
  progress_.reach(start);
  token_ = {Type::End, {}, start};
  at_ = start;
  if (start == text_.size()) return;
  const char first = text_[start];
  if (first == '"' || first == '\'') {
    scan_quoted(first == '"' ? Type::String : Type::Label);
  } else if (class_of(first) == Class::Word) {
    std::size_t end = start + 1;
    while (end < text_.size() && class_of(text_[end]) == Class::Word) ++end;
    token_ = {Type::Word, before_comment(text_.substr(start, end - start)), start};
    at_ = start + token_.text.size();
    if (has_odd_space(token_.text)) fail(kOddSpaceMessage);
  } else if (first == '<') {
    scan_iri();
  } else {
    token_ = {Type::Mark, text_.substr(at_++, 1), start};
  }
}

/// In Manchester syntax "<" is also a facet, which a literal follows.
void Scanner::scan_iri() {
  const std::string_view rest = text_.substr(at_ + 1);
  const char first = rest.empty() ? ' ' : rest.front();
  if (!is_letter(first) && (is_space(first) || is_digit(first) || std::string_view("=\"+-").find(first) != kNowhere)) {
    token_.type = Type::Mark;
    token_.text = text_.substr(at_++, 1);
    return;
  }
  const std::string_view inside = rest.substr(0, rest.find('>'));
  if (inside.size() == rest.size() || inside.find('<') != kNowhere || inside.find('\n') != kNowhere) {
    fail("this IRI has no closing '>'");
  }
  token_.type = Type::Iri;
  token_.text = inside;
  at_ += inside.size() + 2;
}

void Scanner::scan_quoted(Type type) {
  const std::size_t start = at_ + 1;
  for (std::size_t end = start; (end = text_.find(text_[at_], end)) != kNowhere; ++end) {
    std::size_t backslashes = 0;
    while (text_[end - backslashes - 1] == '\\') ++backslashes;
    if (backslashes % 2 == 1) continue;
    token_.type = type;
    token_.text = text_.substr(start, end - start);
    at_ = end + 1;
    return;
  }
  fail("this text has no closing quote");
}

std::string_view Scanner::unescaped(std::string_view quoted) {
  if (quoted.find('\\') == kNowhere) return quoted;
  characters_.clear();
  for (std::size_t at = 0; at < quoted.size(); ++at) {
    const char after = at + 1 < quoted.size() ? quoted[at + 1] : '\0';
    if (quoted[at] == '\\' && (after == '\\' || after == '"' || (after == '\'' && token_.type == Type::Label))) ++at;
    characters_ += quoted[at];
  }
  return characters_;
}

void Scanner::expect(char mark) {
  if (!accept(mark)) expected({'\'', mark, '\''});
}

Term Scanner::iri() {
  const Document& document = builder_.document();
  std::string_view name = token_.text;
  if (token_.type == Type::Word) {
    const std::size_t colon = name.find(':');
    const std::string_view alias = name.substr(0, colon == kNowhere ? 0 : colon);
    if (expansion_.empty() || alias != alias_) {
      const auto expansion = find_prefix(document.prefixes, alias);
      if (!expansion) fail("the prefix '" + std::string(alias) + ":' of " + std::string(name) + " is not declared");
      alias_ = alias;
      expansion_ = *expansion;
    }
    name = name_.assign(expansion_).append(name.substr(colon + 1));
  } else if (token_.type != Type::Iri) {
    expected("an IRI");
  } else if (!name.starts_with("http:") && !is_iri(name)) {
    name = name_ = resolve_iri(document.ontology_iri.empty() ? file_iri(document.file) : document.ontology_iri, name);
  }
  const Term text = builder_.terms().text(name);
  next();
  return text;
}

void Scanner::import() {
  const std::uint32_t at = line();
  const std::string_view written = token_.type == Type::Iri ? token_.text : "";
  const std::string_view full = builder_.terms().name(iri());
  builder_.document().imports.push_back({std::string(written.empty() ? full : written), at});
}

Term Scanner::datatype() { return builder_.terms().make(Kind::Datatype, {iri()}); }

Term Scanner::literal() {
  if (token_.type != Type::String) expected("a literal");
  std::string_view spelling = unescaped(token_.text);
  next();
  if (accept('^')) {
    expect('^');
    if (token_.type == Type::Label)
      spelling = builder_.terms().name(builder_.terms().text(spelling));  // so that it lasts
    return builder_.literal(spelling, datatype());
  }
  if (token_.type != Type::Word || !token_.text.starts_with('@')) return builder_.literal(spelling, kString);
  const Term tagged = builder_.tagged(spelling, token_.text.substr(1));
  next();
  return tagged;
}

void Scanner::define_prefix(std::string_view alias) {
  if (token_.type != Type::Iri) expected("an IRI in angle brackets");
  const std::string_view expansion = builder_.terms().name(iri());
  builder_.document().prefixes.push_back({std::string(alias), std::string(expansion)});
  expansion_ = {};
}

void Scanner::fail(const std::string& message) { throw SyntaxError(message, lines_.place(token_.offset)); }

void Scanner::expected(const std::string& what) {
  if (token_.type == Type::End) fail("expected " + what + ", found the end of the file");
  fail("expected " + what + ", found " + excerpt(text_.substr(token_.offset, at_ - token_.offset)));
}

}  // namespace carin
