#include "formats/functional/read.hpp"

#include <deque>

#include "formats/assembler.hpp"
#include "formats/io/syntax.hpp"
#include "formats/scanner.hpp"
#include "syntax/vocabulary.hpp"
#include "util/thread_pool.hpp"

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

/// A part of a large file, which some thread reads into a store that fits its cache. It counts only if the reader does
/// arrive at its start between two axioms, and it had nothing to report. Otherwise the reader goes through it itself.
struct Piece {
  Piece(Document header, std::size_t first, std::size_t last) : document(std::move(header)), start(first), end(last) {}

  Terms terms;
  Document document;  // its lines count from the start
  std::size_t start;
  std::size_t end;
  std::uint32_t last_line = 0;  // zero unless it has been read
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
    try {
      if (text_.size() > 2 * kPieceSize) read_in_pieces();
      read_up_to(kNowhere);
      in_.next();
    } catch (const Malformed& error) {
      in_.seek(start_);
      in_.fail(error.what());
    }
    if (in_.token().type != Type::End) in_.expected("the end of the file after the ontology's ')'");
  }

 private:
  static constexpr std::size_t kPieceSize = std::size_t{1} << 18U;
  static constexpr std::size_t kBytesPerTerm = 64;  // or fewer, in most files

  /// Or to the end of the ontology.
  void read_up_to(std::size_t offset) {
    while (in_.token().offset < offset && !in_.is(')')) in_.is("Import") ? import() : axiom();
  }

  /// This thread takes over one round of pieces while the others read the next.
  void read_in_pieces() {
    constexpr std::size_t kMostThreads = 4;  // more would wait for this one
    ThreadPool pool(monitor_, std::min<std::size_t>(monitor_.threads(), kMostThreads));
    const Document header{
        .file = document_.file, .ontology_iri = document_.ontology_iri, .prefixes = document_.prefixes};
    terms_.reserve(text_.size() / kBytesPerTerm);
    std::deque<Piece> ready;
    for (std::size_t start = likely_axiom(text_, in_.token().offset); start < text_.size() || !ready.empty();) {
      std::deque<Piece> next;
      while (start < text_.size() && next.size() < 4 * pool.size() - 3) {
        const std::size_t end = likely_axiom(text_, start + kPieceSize);
        // Nothing interrupts the reading of a piece.
        if (end - start < 8 * kPieceSize) next.emplace_back(header, start, end);
        start = end;
      }
      std::atomic<std::size_t> taken = 0;
      pool.run([&](std::size_t member) {
        for (; member == 0 && !ready.empty(); ready.pop_front()) take_over(ready.front());
        for (std::size_t n = 0; !pool.has_failed() && (n = taken++) < next.size();) read_piece(next[n]);
      });
      ready.swap(next);
    }
  }

  void read_piece(Piece& piece) const {
    try {
      Monitor idle;
      piece.terms.reserve(2 * kPieceSize / kBytesPerTerm);
      FunctionalReader reader(text_.substr(piece.start, piece.end - piece.start), piece.document, piece.terms, idle);
      while (reader.in_.token().type != Type::End && !reader.in_.is(')')) reader.axiom();
      piece.end = piece.start + reader.in_.token().offset;
      if (piece.document.warnings.empty()) piece.last_line = reader.in_.line();
    } catch (const std::runtime_error&) {
      // If it is an error, and no import or the middle of a string, the reader will find it in its turn.
    }
  }

  void take_over(const Piece& piece) {
    monitor_.poll_now();
    read_up_to(piece.start);
    if (in_.token().offset != piece.start || piece.last_line == 0) return;
    const std::uint32_t lines_before = in_.line() - 1;
    const std::vector<Term> handles = terms_.adopt(piece.terms);
    for (const auto& [statement, line] : piece.document.statements)
      document_.statements.push_back({handles[index(statement)], lines_before + line});
    for (const Term note : piece.document.notes) document_.notes.push_back(handles[index(note)]);
    for (const auto list : {&Document::annotated, &Document::inert}) {
      for (const auto [axiom, notes] : piece.document.*list)
        (document_.*list).push_back({handles[index(axiom)], handles[index(notes)]});
    }
    in_.seek(piece.end, lines_before + piece.last_line);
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
};

}  // namespace

void read_functional(std::string_view text, Document& document, Terms& terms, Monitor& monitor) {
  FunctionalReader(text, document, terms, monitor).read();
}

}  // namespace carin
