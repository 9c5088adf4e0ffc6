// Turtle, TriG, N-Triples and N-Quads are parsed by serd, which leaves prefixes and relative IRIs to its caller.
#include <serd/serd.h>

#include <array>
#include <charconv>
#include <csetjmp>
#include <cstdio>
#include <exception>
#include <memory>

#include "formats/builder.hpp"
#include "formats/io/iri.hpp"
#include "formats/io/syntax.hpp"
#include "formats/rdf/parse.hpp"
#include "formats/rdf/turtle_feed.hpp"
#include "syntax/vocabulary.hpp"

namespace carin::rdf {
namespace {

std::string_view text_of(const SerdNode& node) { return {reinterpret_cast<const char*>(node.buf), node.n_bytes}; }
std::string_view unmarked(std::string_view name) { return name.substr(name.starts_with(TurtleFeed::kMark) ? 1 : 0); }

/// serd's message, in Turtle's words and without the byte that it met, which may be a part of a character.
std::string cause_of(const SerdError& error, const TurtleFeed& feed) {
  std::array<char, 128> buffer{};
  std::vsnprintf(buffer.data(), buffer.size(), error.fmt, *error.args);
  std::string cause(buffer.data());
  cause.resize(std::min({cause.size(), cause.find('\n'), cause.find(", not ")}));
  if (!is_ascii(cause)) cause.resize(std::min(cause.size(), cause.find_first_of("`'(") - 1));
  std::ranges::replace(cause, '`', '\'');
  if (cause == "bad verb") return feed.is_at_subject() ? "expected a subject" : "expected a predicate";
  return cause == "expected prefixed name" || cause == "expected digit" ? "expected an object" : cause;
}

class TurtleParser {
 public:
  TurtleParser(std::string_view text, Graph& graph, Document& document, Monitor& monitor)
      : feed_(text, document.file, monitor),
        graph_(graph),
        document_(document),
        builder_(graph.terms(), document),
        base_(file_iri(document.file)) {}

  void parse() {
    const std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader(
        serd_reader_new(SERD_TRIG, this, nullptr, take_base, take_prefix, take_triple, nullptr), serd_reader_free);
    if (!reader) throw std::bad_alloc();
    serd_reader_set_strict(reader.get(), true);
    serd_reader_set_error_sink(reader.get(), take_error, this);
    if (setjmp(exit_) != 0) std::rethrow_exception(thrown_);
    const auto never_fails = [](void* /*handle*/) { return 0; };
    const SerdStatus status = serd_reader_read_source(reader.get(), give_byte, never_fails, this, nullptr, 1);
    if (status != SERD_SUCCESS && status != SERD_FAILURE) throw feed_.fault("the statement is not complete");
    if (const std::uint32_t line = feed_.line_of_named_graph(); line != 0) {
      document_.warnings.push_back(
          {"the triples of named graphs are read as those of one ontology", {document_.file, line}});
    }
  }

 private:
  /// An exception may not pass through C, and serd reads on after some errors. So this jumps out. All of serd's memory
  /// belongs to the reader.
  template <class Action>
  static SerdStatus shielded(void* handle, const Action& action) {
    auto& self = *static_cast<TurtleParser*>(handle);
    try {
      action(self);
      return SERD_SUCCESS;
    } catch (...) {
      self.thrown_ = std::current_exception();
    }
    std::longjmp(self.exit_, 1);
  }

  static std::size_t give_byte(void* byte, std::size_t /*size*/, std::size_t /*count*/, void* handle) {
    TurtleFeed& feed = static_cast<TurtleParser*>(handle)->feed_;
    if (!feed.has_byte()) return give_token(byte, handle);
    *static_cast<char*>(byte) = feed.take_byte();
    return 1;
  }

  /// Apart, so that the other bytes do not pay for its frame.
  [[gnu::noinline]] static std::size_t give_token(void* byte, void* handle) {
    shielded(handle, [](TurtleParser& self) { self.feed_.advance(); });
    return static_cast<TurtleParser*>(handle)->feed_.has_byte() ? give_byte(byte, 1, 1, handle) : 0;
  }

  static SerdStatus take_error(void* handle, const SerdError* error) {
    return shielded(handle, [&](TurtleParser& self) { throw self.feed_.fault(cause_of(*error, self.feed_)); });
  }

  static SerdStatus take_base(void* handle, const SerdNode* base) {
    return shielded(handle, [&](TurtleParser& self) {
      self.base_ = self.full_iri(*base);
      self.feed_.end_statement();
    });
  }

  static SerdStatus take_prefix(void* handle, const SerdNode* name, const SerdNode* space) {
    return shielded(handle, [&](TurtleParser& self) {
      const Prefix prefix{std::string(unmarked(text_of(*name))), std::string(self.full_iri(*space))};
      if (self.prefixes_.insert_or_assign(prefix.alias, prefix.expansion).second)
        self.document_.prefixes.push_back(prefix);
      self.feed_.end_statement();
    });
  }

  static SerdStatus take_triple(void* handle, SerdStatementFlags /*flags*/, const SerdNode* graph,
                                const SerdNode* subject, const SerdNode* predicate, const SerdNode* object,
                                const SerdNode* datatype, const SerdNode* language) {
    return shielded(handle, [&](TurtleParser& self) {
      if (graph != nullptr) self.node(*graph);  // its prefix must be declared too
      self.graph_.add({self.node(*subject), self.node(*predicate),
                       object->type == SERD_LITERAL ? self.literal(*object, datatype, language) : self.node(*object),
                       self.feed_.line()});
    });
  }

  /// The result lasts until the next call.
  std::string_view full_iri(const SerdNode& node) {
    const std::string_view name = text_of(node);
    if (node.type == SERD_URI) return is_iri(name) ? name : iri_ = resolve_iri(base_, name);
    const std::size_t colon = name.find(':');
    if (colon == kNowhere) throw feed_.fault_at(name, "expected an IRI or a prefixed name");
    const auto prefix = prefixes_.find(iri_ = unmarked(name.substr(0, colon)));
    if (prefix == prefixes_.end()) throw feed_.fault_at(iri_ + ':', "its prefix is not declared");
    return iri_.assign(prefix->second).append(name.substr(colon + 1));
  }

  Node node(const SerdNode& node) {
    if (node.type != SERD_BLANK) return graph_.add_iri(full_iri(node));
    const std::string_view label = text_of(node);
    if (!label.starts_with('b')) return graph_.add_blank(label);
    std::size_t number = 0;  // serd calls the nodes without a label b1, b2 and so on
    std::from_chars(label.data() + 1, label.data() + label.size(), number);
    while (unlabelled_.size() < number) unlabelled_.push_back(graph_.add_blank());
    return unlabelled_.at(number - 1);
  }

  Node literal(const SerdNode& spelling, const SerdNode* datatype, const SerdNode* language) {
    if (datatype == nullptr) {
      return graph_.add_literal(builder_.tagged(text_of(spelling), language != nullptr ? text_of(*language) : ""));
    }
    const Term type = graph_.terms().make(Kind::Datatype, {graph_.term(node(*datatype))});
    return graph_.add_literal(builder_.literal(text_of(spelling), type));
  }

  TurtleFeed feed_;
  Graph& graph_;
  Document& document_;
  Builder builder_;
  std::string base_;
  Map<std::string, std::string> prefixes_;
  std::vector<Node> unlabelled_;
  std::string iri_;
  std::exception_ptr thrown_;
  std::jmp_buf exit_{};
};

}  // namespace

void parse_turtle(std::string_view text, Graph& graph, Document& document, Monitor& monitor) {
  TurtleParser(text, graph, document, monitor).parse();
}

}  // namespace carin::rdf
