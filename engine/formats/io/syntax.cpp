#include "formats/io/syntax.hpp"

#include <array>

#include "syntax/errors.hpp"
#include "util/containers.hpp"

namespace carin {
namespace {

using namespace std::string_view_literals;

constexpr std::array kManchesterKeywords{"Prefix"sv,         "Ontology"sv,          "Import"sv,     "Class"sv,
                                         "ObjectProperty"sv, "DataProperty"sv,      "Individual"sv, "Datatype"sv,
                                         "Annotations"sv,    "AnnotationProperty"sv};
constexpr std::array kOboTags{"format-version"sv, "data-version"sv,      "ontology"sv,          "date"sv,
                              "saved-by"sv,       "auto-generated-by"sv, "default-namespace"sv, "import"sv,
                              "idspace"sv,        "subsetdef"sv,         "synonymtypedef"sv,    "remark"sv};
constexpr std::array kOboFrames{"[Term]"sv, "[Typedef]"sv, "[Instance]"sv};

struct Unsupported {
  std::string_view start;
  const char* message;
};
constexpr std::array kUnsupported{
    Unsupported{"PK\3\4", "this is a zip archive; unpack it first"},
    Unsupported{"BZh", "this is bzip2 data; decompress it first"},
    Unsupported{"\3757zXZ", "this is xz data; decompress it first"},
    Unsupported{"\x28\xb5\x2f\xfd", "this is zstd data; decompress it first"},
    Unsupported{"\x1f\x8b", "this file is compressed twice; decompress it first"},
    Unsupported{"{", "JSON is not supported; convert the ontology to another syntax"},
    Unsupported{"version https://git-lfs", "this is a Git LFS pointer, not the file that it stands for"}};

/// The bytes of the odd space at the start, or 0. A byte-order mark within a text, left by joining files, counts as
/// one.
std::size_t odd_space_length(std::string_view text) {
  if (text.starts_with("\u00a0")) return 2;
  const std::string_view first = text.substr(0, 3);
  constexpr std::array kOthers{"\u2028"sv, "\u2029"sv, "\u202f"sv, "\u205f"sv, "\u3000"sv, "\ufeff"sv};
  return (first >= "\u2000" && first <= "\u200a") || contains(kOthers, first) ? first.size() : 0;
}

/// It skips odd spaces too, so that the reader of the right syntax is the one to refuse them.
std::string_view skip_comments(std::string_view text) {
  for (;;) {
    text = trim(text);
    const bool is_comment = text.starts_with('#') || text.starts_with('!');
    const std::size_t skipped = is_comment ? std::min(text.find('\n'), text.size()) : odd_space_length(text);
    if (skipped == 0) return text;
    text.remove_prefix(skipped);
  }
}

/// A tag of a root element has attributes, or at least a plain name. An IRI has neither.
bool starts_with_tag(std::string_view text) {
  const std::string_view inside = text.substr(1, text.find('>') - 1);
  return inside.starts_with('?') || inside.starts_with('!') || std::ranges::any_of(inside, is_space) ||
         inside == "Ontology" || inside == "Ontology/" || inside == "html";
}

/// Turtle needs one in its first triple, before it has any prefix.
bool has_bracketed_iri(std::string_view text) {
  const std::size_t open = text.find('<');
  const std::size_t close = text.find_first_of("> \t\n", open);
  return close != kNowhere && text[close] == '>';
}

bool has_obo_frame(std::string_view text) {
  return std::ranges::any_of(kOboFrames, [&](std::string_view frame) {
    const std::size_t at = text.substr(0, std::size_t{1} << 15U).find(frame);
    return at != kNowhere && (at == 0 || text[at - 1] == '\n');
  });
}

}  // namespace

std::size_t find_odd_space(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (static_cast<unsigned char>(text[at]) >= 0xC2 && odd_space_length(text.substr(at)) > 0) return at;
  }
  return kNowhere;
}

std::string excerpt(std::string_view text) {
  std::size_t size = std::min<std::size_t>({text.size(), text.find('\n'), 80});
  while (size > 0 && size < text.size() && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80) --size;
  std::string quoted = "'";
  for (const char c : text.substr(0, size)) {
    if (static_cast<unsigned char>(c) >= ' ' || c == '\t') {
      quoted += c;
    } else {
      quoted.append(c < 16 ? "<U+000" : "<U+001").append({"0123456789ABCDEF"[c % 16], '>'});
    }
  }
  return quoted.append(size < text.size() ? "...'" : "'");
}

Syntax recognise(std::string_view text, const std::string& file) {
  text = skip_comments(text);
  if (text.empty()) return Syntax::Empty;
  if (text.starts_with('{') && skip_comments(text.substr(1)).find_first_of("<[(_") == 0) return Syntax::Turtle;
  for (const auto& [start, message] : kUnsupported) {
    if (text.starts_with(start)) throw SyntaxError(message, {file, 1, 1});
  }
  if (text.starts_with('<')) return starts_with_tag(text) ? Syntax::Xml : Syntax::Turtle;
  if (text.starts_with('[')) return has_obo_frame(text) ? Syntax::Obo : Syntax::Turtle;
  if (text.starts_with('(')) return has_bracketed_iri(text) ? Syntax::Turtle : Syntax::Prolog;
  if (text.starts_with('@') || text.starts_with("_:")) return Syntax::Turtle;

  const std::string_view word(text.begin(),
                              std::ranges::find_if(text, [](char c) { return !is_letter(c) && c != '-' && c != '_'; }));
  if (word.empty()) return Syntax::Prolog;
  const std::string_view rest = text.substr(word.size());
  const std::string_view next = skip_comments(rest);
  if (word.front() >= 'A' && word.front() <= 'Z' && next.starts_with('(')) return Syntax::Functional;
  if (rest.starts_with(':') && !rest.starts_with(":-")) {
    if (contains(kManchesterKeywords, word)) return Syntax::Manchester;
    if (contains(kOboTags, word) || has_obo_frame(text)) return Syntax::Obo;
  }
  if (is_keyword(word, "graph") && next.starts_with('<')) return Syntax::Turtle;
  const std::string_view directive = next.substr(0, next.find('<'));
  if ((is_keyword(word, "prefix") || is_keyword(word, "base")) && directive.size() < next.size() &&
      (directive.empty() || trim(directive).ends_with(':'))) {
    return Syntax::Turtle;
  }
  return Syntax::Prolog;
}

}  // namespace carin
