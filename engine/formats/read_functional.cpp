#include "formats/read_functional.hpp"

#include <deque>
#include <future>

#include "formats/assembler.hpp"
#include "formats/relay.hpp"
#include "formats/scanner.hpp"
#include "formats/syntax.hpp"
#include "terms/traversal.hpp"
#include "terms/vocabulary.hpp"

namespace carin {
namespace {

using Type = Scanner::Type;

/// The offset of the first line after `from` that looks as if it starts an axiom, or the size of the text.
std::size_t likely_axiom(std::string_view text, std::size_t from) {
  constexpr std::size_t kLongestKeyword = 40;
  for (int lines = 0; lines < 10'000; ++lines) {
    from = text.find_first_not_of(" \t\n", text.find('\n', from));
    if (from == kNowhere) break;
    const std::string_view start = text.substr(from, kLongestKeyword);
    const Construct* construct = find_construct(start.substr(0, start.find('(')));
    if (construct != nullptr && construct->sort == Sort::Axiom) return from;
  }
  return text.size();
}

/// A later part of a large file, which another thread reads into a store of its own. It counts only if the reader does
/// arrive at its start between two axioms, and it had nothing to report. Otherwise the reader goes through it itself.
struct Piece final : Monitor {
  Piece(Document header, std::size_t offset) : document(std::move(header)), start(offset) {}
  ~Piece() override { is_unwanted = true; }
  void check() override {
    if (is_unwanted) throw Interrupted();
  }

  Terms terms;
  Document document;
  std::size_t start;
  std::atomic<bool> is_unwanted = false;
  std::future<std::size_t> end;  // destroying it waits for the thread
};

class FunctionalReader {
 public:
  FunctionalReader(std::string_view text, Document& document, Terms& terms, Monitor& monitor)
      : text_(text),
        document_(document),
        terms_(terms),
        monitor_(monitor),
        builder_(terms, document),
        in_(text, "()=", builder_, monitor) {}

  void read() {
    while (in_.accept("Prefix")) prefix();
    if (!in_.accept("Ontology")) in_.expected("Prefix or Ontology");
    in_.expect('(');
    if (at_iri()) document_.ontology_iri = terms_.name(in_.iri());
    if (at_iri()) document_.version_iri = terms_.name(in_.iri());
    hand_out_pieces();
    try {
      while (!in_.accept(')')) {
        in_.is("Import") ? import() : axiom();
        while (!pieces_.empty() && pieces_.front().start <= in_.token().offset) take_piece();
      }
    } catch (const Malformed& error) {
      in_.seek(start_);
      in_.fail(error.what());
    }
    if (in_.token().type != Type::End) in_.expected("the end of the file after the ontology's ')'");
  }

 private:
  void hand_out_pieces() {
    constexpr std::size_t kSmallestPiece = std::size_t{1} << 18U;
    constexpr std::size_t kMostPieces = 4;  // beyond that, taking them over costs what they save
    if (text_.size() < 2 * kSmallestPiece) return;
    const std::size_t count = std::min({std::size_t{monitor_.threads()}, text_.size() / kSmallestPiece, kMostPieces});
    for (std::size_t n = count, limit = text_.size(); n-- > 1;) {
      const std::size_t start = likely_axiom(text_, text_.size() / count * n);
      if (start >= limit) continue;
      Piece& piece = pieces_.emplace_front(
          Document{.file = document_.file, .ontology_iri = document_.ontology_iri, .prefixes = document_.prefixes},
          start);
      try {
        piece.end = std::async(std::launch::async, [text = text_, &piece, limit] {
          return FunctionalReader(text, piece.document, piece.terms, piece).read_between(piece.start, limit);
        });
      } catch (const std::system_error&) {
        return pieces_.pop_front();
      }
      limit = start;
    }
  }

  std::size_t read_between(std::size_t start, std::size_t limit) {
    for (in_.seek(start); in_.token().offset < limit && !in_.is(')') && !in_.is("Import");) axiom();
    return in_.token().offset;
  }

  void take_piece() {
    Piece& piece = pieces_.front();
    const std::size_t end = piece.start == in_.token().offset ? end_of(piece) : kNowhere;
    if (end != kNowhere && piece.document.warnings.empty()) {
      const std::vector<Term> handles = adopt(terms_, piece.terms, monitor_);
      for (const auto& [statement, line] : piece.document.statements)
        document_.statements.push_back({handles[index(statement)], line});
      in_.seek(end);
    }
    pieces_.pop_front();
  }

  /// kNowhere if it has an error, which the reader will find again in its turn.
  std::size_t end_of(Piece& piece) {
    while (piece.end.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready) Relay(monitor_).poll_now();
    try {
      return piece.end.get();
    } catch (const std::exception&) {
      return kNowhere;
    }
  }

  [[nodiscard]] bool at_iri() const {
    const Scanner::Token& token = in_.token();
    return token.type == Type::Iri || (token.type == Type::Word && token.text.find(':') != std::string_view::npos);
  }

  void prefix() {
    in_.expect('(');
    const std::string_view name = in_.token().text;
    if (in_.token().type != Type::Word || !name.ends_with(':')) in_.expected("a prefix name that ends in ':'");
    in_.next();
    in_.expect('=');
    in_.define_prefix(name.substr(0, name.size() - 1));
    in_.expect(')');
  }

  void import() {
    in_.next();
    in_.expect('(');
    in_.import();
    in_.expect(')');
  }

  void axiom() {
    builder_.at(in_.line());
    if (in_.is("DescriptionGraphRule") || in_.is("DescriptionGraph")) {
      builder_.warn("a description graph is left out");
      return skip();
    }
    do {
      start_ = in_.token().offset;
      step();
    } while (!assembler_.between_axioms());
  }

  void step() {
    const Scanner::Token& token = in_.token();
    if (at_iri()) {
      if (token.type == Type::Iri || !is_blank(token.text)) return assembler_.name(in_.iri());
      assembler_.blank(token.text);
    } else if (token.type == Type::String) {
      return assembler_.value(in_.literal());
    } else if (in_.is(')')) {
      assembler_.close();
    } else if (in_.is('(') && assembler_.expected() == Sort::AnyRole) {
      key_roles(Sort::Role);
      return key_roles(Sort::DataRole);
    } else if (token.type != Type::Word) {
      in_.expected(assembler_.between_axioms() ? "an axiom or ')'" : "an argument or ')'");
    } else if (assembler_.expected() == Sort::Number) {
      assembler_.number(token.text);
    } else if (token.text == "Annotation") {
      return skip();
    } else {
      assembler_.open(token.text);
      in_.next();
      return in_.expect('(');
    }
    in_.next();
  }

  void key_roles(Sort sort) {
    in_.expect('(');
    while (!in_.accept(')')) {
      if (sort == Sort::Role && in_.accept("ObjectInverseOf")) {
        in_.expect('(');
        assembler_.open("ObjectInverseOf");
        assembler_.name(in_.iri());
        assembler_.close();
        in_.expect(')');
      } else {
        if (!at_iri()) in_.expected("a property or ')'");
        assembler_.name(in_.iri(), sort);
      }
    }
  }

  /// Skips a keyword with its arguments.
  void skip() {
    in_.next();
    in_.expect('(');
    for (std::size_t open = 1; open > 0; in_.next()) {
      if (in_.token().type == Type::End) in_.expected("')'");
      if (in_.is('(')) ++open;
      if (in_.is(')')) --open;
    }
  }

  std::string_view text_;
  Document& document_;
  Terms& terms_;
  Monitor& monitor_;
  Builder builder_;
  Assembler assembler_{builder_};
  Scanner in_;
  std::size_t start_ = 0;  // of what the assembler was last given
  std::deque<Piece> pieces_;
};

}  // namespace

void read_functional(std::string_view text, Document& document, Terms& terms, Monitor& monitor) {
  FunctionalReader(text, document, terms, monitor).read();
}

}  // namespace carin
