// Turtle is parsed by raptor.
#include <algorithm>
#include <charconv>

#include "formats/builder.hpp"
#include "formats/io/iri.hpp"
#include "formats/io/lines.hpp"
#include "formats/io/progress.hpp"
#include "formats/io/syntax.hpp"
#include "formats/rdf/parse.hpp"
#include "formats/rdf/raptor.hpp"
#include "formats/rdf/tally.hpp"
#include "formats/rdf/turtle_scanner.hpp"

namespace carin::rdf {
namespace {

std::string_view text_of(const unsigned char* bytes, std::size_t size) {
  return {reinterpret_cast<const char*>(bytes), size};
}

constexpr char kSurrogateLead = '\xED';

/// Java programs escape a character beyond U+FFFF as two surrogates, which raptor encodes one by one. A surrogate that
/// stands alone becomes U+FFFD.
std::string without_surrogates(std::string_view text) {
  const auto byte = [&](std::size_t at) { return at < text.size() ? static_cast<unsigned char>(text[at]) : 0U; };
  const auto is_surrogate = [&](std::size_t at, unsigned half) {
    return byte(at) == 0xED && byte(at + 1) >> 4U == half;
  };
  const auto bits = [&](std::size_t at) { return (byte(at + 1) & 0x0FU) << 6U | (byte(at + 2) & 0x3FU); };
  std::string repaired;
  for (std::size_t at = 0; at < text.size();) {
    if (is_surrogate(at, 0xA) && is_surrogate(at + 3, 0xB)) {
      const unsigned character = 0x10000 + (bits(at) << 10U | bits(at + 3));
      repaired += static_cast<char>(0xF0U | character >> 18U);
      for (const unsigned shift : {12U, 6U, 0U}) repaired += static_cast<char>(0x80U | (character >> shift & 0x3FU));
      at += 6;
    } else if (is_surrogate(at, 0xA) || is_surrogate(at, 0xB)) {
      repaired += "\ufffd";
      at += 3;
    } else {
      repaired += text[at++];
    }
  }
  return repaired;
}

/// Puts what raptor finds into a graph and a document.
class Collector {
 public:
  Collector(Raptor& raptor, Graph& graph, Document& document)
      : graph_(graph), document_(document), builder_(graph.terms(), document) {
    raptor.on_prefix = [this](std::string_view alias, std::string_view expansion) {
      if (aliases_.emplace(alias).second) document_.prefixes.push_back({std::string(alias), std::string(expansion)});
    };
    raptor.on_warning = [this](const Raptor::Message& message) {
      // Text that is not in Unicode's normal form is read as it stands.
      if (message.text.find("Normal Form C") != std::string::npos) return;
      doubts_.note("doubtful RDF", message.text, message.line);
    };
  }

  void add(const raptor_statement& triple, std::uint32_t line) {
    graph_.add({node(*triple.subject), node(*triple.predicate), node(*triple.object), line});
  }

  void finish() const { doubts_.report(document_); }

 private:
  Node node(const raptor_term& term) {
    if (term.type == RAPTOR_TERM_TYPE_URI) return graph_.add_iri(rdf::text_of(term.value.uri));
    if (term.type == RAPTOR_TERM_TYPE_LITERAL) return graph_.add_literal(value(term.value.literal));
    const std::string_view label = text_of(term.value.blank.string, term.value.blank.string_len);
    if (!label.starts_with(Raptor::kUnlabelled)) return graph_.add_blank(label);
    std::size_t number = 0;
    std::from_chars(label.data() + 1, label.data() + label.size(), number);
    while (unlabelled_.size() <= number) unlabelled_.push_back(graph_.add_blank());
    return unlabelled_[number];
  }

  Term value(const raptor_term_literal_value& literal) {
    std::string_view spelling = text_of(literal.string, literal.string_len);
    if (spelling.find(kSurrogateLead) != kNowhere) spelling = repaired_ = without_surrogates(spelling);
    if (literal.datatype == nullptr) return builder_.tagged(spelling, text_of(literal.language, literal.language_len));
    const Node datatype = graph_.add_iri(rdf::text_of(literal.datatype));
    return builder_.literal(spelling, graph_.terms().make(Kind::Datatype, {graph_.term(datatype)}));
  }

  Graph& graph_;
  Document& document_;
  Builder builder_;
  Tally doubts_;
  std::string repaired_;
  Set<std::string> aliases_;
  std::vector<Node> unlabelled_;
};

/// The token at which raptor fails, given the prefixes so far. It is empty at the end, or where none is to blame.
std::string_view faulty_token(const TurtleStatement& statement, const std::vector<Prefix>& prefixes, Monitor& monitor) {
  std::string spread;
  for (const Prefix& prefix : prefixes) spread += "@prefix " + prefix.alias + ": <x:> . ";
  std::vector<std::string_view> by_line;
  for (const std::string_view token : turtle_tokens(statement.text)) {
    monitor.poll();
    const bool is_first = statement.is_prefix && token.data() == statement.text.data();
    if (!is_first) by_line.insert(by_line.end(), std::ranges::count(token, '\n') + 1, token);
    spread.append(token).append(is_first ? " " : "\n");
  }
  const auto error = Raptor(monitor).parse(spread);
  if (!error || error->line == 0 || by_line.empty()) return statement.text.substr(0, 0);
  return error->line <= by_line.size() ? by_line[error->line - 1] : by_line.back().substr(by_line.back().size());
}

/// The statement as raptor can be trusted with it. raptor resolves some relative IRIs wrongly, and allows neither a
/// line end after the keyword of a prefix nor every case of its letters. This follows any change of the base.
std::string plainly(std::string_view statement, std::string& base) {
  std::string plain;
  bool starts = true;
  bool sets_base = false;
  for (const std::string_view token : turtle_tokens(statement)) {
    const std::string_view word = token.substr(token.starts_with('.') ? 1 : 0);
    const bool is_directive = starts || token.starts_with('.');
    if (token.size() > 1 && token.starts_with('<') && token.ends_with('>')) {
      const std::string full = resolve_iri(base, token.substr(1, token.size() - 2));
      if (sets_base) base = full;
      plain.append("<").append(full).append(">");
    } else if (starts && (is_keyword(token, "prefix") || is_keyword(token, "base"))) {
      plain += is_keyword(token, "base") ? "BASE" : "PREFIX";
    } else {
      plain += token;
    }
    sets_base = (is_directive && (word == "@base" || is_keyword(word, "base"))) || token.ends_with(".@base");
    starts = token == ".";
    // A string, its language or its datatype are one piece.
    const char* const after = token.data() + token.size();
    if (after != statement.data() + statement.size() && (is_space(*after) || *after == '#')) plain += ' ';
  }
  return plain;
}

/// raptor quotes one byte of a character, and takes the end of its parser's stack for the end of memory.
std::string turtle_message(const std::string& error, std::string_view token) {
  if (error == "memory exhausted") return "brackets are nested too deeply";
  if (has_odd_space(token)) return kOddSpaceMessage;
  return error.starts_with("syntax error at '") && !token.empty() ? "syntax error at " + excerpt(token) : error;
}

/// raptor ends a literal there, without a word.
std::size_t find_escaped_nul(std::string_view text) {
  for (std::size_t at = 0; (at = text.find('\\', at)) != kNowhere; at += 2) {
    if (text.substr(at + 1, 5) == "u0000" || text.substr(at + 1, 9) == "U00000000") return at;
  }
  return kNowhere;
}

}  // namespace

void parse_turtle(std::string_view text, Graph& graph, Document& document, Monitor& monitor) {
  Lines lines(text, document.file);
  Progress progress(monitor, text.size());
  if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos) {
    throw SyntaxError("a NUL character", lines.place(nul));
  }
  if (const std::size_t nul = find_escaped_nul(text); nul != kNowhere) {
    document.warnings.push_back({"what follows a NUL character in a literal is left out", lines.place(nul)});
  }
  std::string base = file_iri(document.file);
  std::uint32_t line = 1;
  Raptor raptor(monitor);
  Collector collector(raptor, graph, document);
  raptor.on_triple = [&](const raptor_statement& triple) { collector.add(triple, line); };
  for (std::size_t at = skip_layout(text, 0); at < text.size();) {
    progress.reach(at);
    line = lines.line(at);
    const TurtleStatement statement = first_statement(text.substr(at));
    const auto error = statement.is_plain ? raptor.parse(statement.text) : raptor.parse(plainly(statement.text, base));
    if (error) {
      const std::string_view fault = faulty_token(statement, document.prefixes, monitor);
      throw SyntaxError(turtle_message(error->text, fault), lines.place(fault.data() - text.data()));
    }
    at = skip_layout(text, at + statement.text.size());
  }
  collector.finish();
}

}  // namespace carin::rdf
