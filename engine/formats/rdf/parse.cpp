#include "formats/rdf/parse.hpp"

#include <algorithm>
#include <charconv>

#include "formats/builder.hpp"
#include "formats/iri.hpp"
#include "formats/lines.hpp"
#include "formats/progress.hpp"
#include "formats/rdf/raptor.hpp"
#include "formats/rdf/tally.hpp"
#include "formats/rdf/turtle_scanner.hpp"
#include "formats/rdf/xml_guard.hpp"
#include "formats/rdf/xml_ids.hpp"
#include "formats/syntax.hpp"

namespace carin::rdf {
namespace {

constexpr std::size_t kChunk = 16384;

std::string_view text_of(const unsigned char* bytes, std::size_t size) {
  return {reinterpret_cast<const char*>(bytes), size};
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
    if (!label.starts_with(Raptor::kUnlabelled)) {
      const auto [entry, is_new] = labelled_.try_emplace(std::string(label));
      if (is_new) entry->second = graph_.add_blank();
      return entry->second;
    }
    std::size_t number = 0;
    std::from_chars(label.data() + 1, label.data() + label.size(), number);
    while (unlabelled_.size() <= number) unlabelled_.push_back(graph_.add_blank());
    return unlabelled_[number];
  }

  Term value(const raptor_term_literal_value& literal) {
    const std::string_view spelling = text_of(literal.string, literal.string_len);
    if (literal.datatype == nullptr) return builder_.tagged(spelling, text_of(literal.language, literal.language_len));
    const Node datatype = graph_.add_iri(rdf::text_of(literal.datatype));
    return builder_.literal(spelling, graph_.terms().make(Kind::Datatype, {graph_.term(datatype)}));
  }

  Graph& graph_;
  Document& document_;
  Builder builder_;
  Tally doubts_;
  Set<std::string> aliases_;
  Map<std::string, Node> labelled_;
  std::vector<Node> unlabelled_;
};

/// Where the tag starts at which raptor fails.
std::size_t faulty_tag(std::string_view text, const std::string& base, Monitor& monitor) {
  Raptor raptor("rdfxml", monitor);
  raptor.start(base);
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find('>', at), text.size() - 1) + 1;
    if (raptor.feed(text.substr(at, end - at), false)) return std::min(text.find('<', at), end - 1);
    at = end;
  }
  return text.size();
}

/// The token at which raptor fails, given the prefixes so far. It is empty at the end, or where none is to blame.
std::string_view faulty_token(const TurtleStatement& statement, const std::vector<Prefix>& prefixes, Monitor& monitor) {
  std::string spread;
  for (const Prefix& prefix : prefixes) spread += "@prefix " + prefix.alias + ": <x:> . ";
  std::vector<std::string_view> by_line;
  for (const std::string_view token : turtle_tokens(statement.text)) {
    monitor.poll();
    const bool is_keyword = statement.is_prefix && token.data() == statement.text.data();
    if (!is_keyword) by_line.insert(by_line.end(), std::ranges::count(token, '\n') + 1, token);
    spread.append(token).append(is_keyword ? " " : "\n");
  }
  Raptor raptor("turtle", monitor);
  raptor.start("file:///");
  const auto error = raptor.feed(spread, true);
  if (!error || error->line == 0 || by_line.empty()) return statement.text.substr(0, 0);
  return error->line <= by_line.size() ? by_line[error->line - 1] : by_line.back().substr(by_line.back().size());
}

/// raptor allows no line end and no comment after the keyword of a prefix.
std::string on_one_line(std::string_view statement) {
  std::string line;
  for (const std::string_view token : turtle_tokens(statement)) line.append(token) += ' ';
  return line;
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

std::optional<Raptor::Message> read_xml(std::string_view text, const std::string& base, Graph& graph,
                                        Document& document, Monitor& monitor) {
  Raptor raptor("rdfxml", monitor);
  Collector collector(raptor, graph, document);
  raptor.on_triple = [&](const raptor_statement& triple) { collector.add(triple, raptor.line()); };
  raptor.start(base);
  Progress progress(monitor, text.size());
  for (std::size_t at = 0; at < text.size(); at += kChunk) {
    progress.reach(at);
    if (auto error = raptor.feed(text.substr(at, kChunk), false)) return error;
  }
  auto error = raptor.feed("", true);
  collector.finish();
  return error;
}

}  // namespace

void parse_xml(std::string_view text, Graph& graph, Document& document, Monitor& monitor) {
  const std::optional<std::string> repaired = with_legal_ids(text);
  if (repaired) text = *repaired;
  check_limits(text, document.file, monitor);
  const std::string base = file_iri(document.file);
  const auto error = read_xml(text, base, graph, document, monitor);
  if (!error) return;
  // raptor knows no columns, so find the fault again: in the XML, or else in the RDF.
  check_well_formed(text, document.file, monitor);
  throw SyntaxError(error->text, Lines(text, document.file).place(faulty_tag(text, base, monitor)));
}

void parse_turtle(std::string_view text, Graph& graph, Document& document, Monitor& monitor) {
  Lines lines(text, document.file);
  Progress progress(monitor, text.size());
  if (const std::size_t nul = text.find('\0'); nul != std::string_view::npos) {
    throw SyntaxError("a NUL character", lines.place(nul));
  }
  if (const std::size_t nul = find_escaped_nul(text); nul != kNowhere) {
    document.warnings.push_back({"what follows a NUL character in a literal is left out", lines.place(nul)});
  }
  // raptor forgets the base IRI between texts. This triple, after a statement that may set it, brings it out.
  constexpr std::string_view kProbe = " <> <carin:base> <> .";
  std::string base = file_iri(document.file);
  std::uint32_t line = 1;
  TurtleStatement statement;

  Raptor raptor("turtle", monitor);
  Collector collector(raptor, graph, document);
  raptor.on_triple = [&](const raptor_statement& triple) {
    if (statement.may_set_base && rdf::text_of(triple.predicate->value.uri) == "carin:base") {
      base = rdf::text_of(triple.subject->value.uri);
    } else {
      collector.add(triple, line);
    }
  };
  for (std::size_t at = skip_layout(text, 0); at < text.size();) {
    progress.reach(at);
    line = lines.line(at);
    statement = first_statement(text.substr(at));
    raptor.start(base);
    std::string changed = statement.is_prefix ? on_one_line(statement.text) : "";
    if (statement.may_set_base) changed = (changed.empty() ? std::string(statement.text) : changed).append(kProbe);
    const auto error = raptor.feed(changed.empty() ? statement.text : changed, true);
    if (error) {
      const std::string_view fault = faulty_token(statement, document.prefixes, monitor);
      throw SyntaxError(turtle_message(error->text, fault), lines.place(fault.data() - text.data()));
    }
    at = skip_layout(text, at + statement.text.size());
  }
  collector.finish();
}

}  // namespace carin::rdf
