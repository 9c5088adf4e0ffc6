#include "formats/read_functional.hpp"

#include "formats/assembler.hpp"
#include "formats/scanner.hpp"
#include "formats/syntax.hpp"
#include "terms/vocabulary.hpp"

namespace carin {
namespace {

using Type = Scanner::Type;

class FunctionalReader {
 public:
  FunctionalReader(std::string_view text, Document& document, Terms& terms, Monitor& monitor)
      : document_(document), terms_(terms), builder_(terms, document), in_(text, "()=", builder_, monitor) {}

  void read() {
    while (in_.accept("Prefix")) prefix();
    if (!in_.accept("Ontology")) in_.expected("Prefix or Ontology");
    in_.expect('(');
    if (at_iri()) document_.ontology_iri = terms_.name(in_.iri());
    if (at_iri()) document_.version_iri = terms_.name(in_.iri());
    try {
      while (!in_.accept(')')) in_.is("Import") ? import() : axiom();
    } catch (const Malformed& error) {
      in_.seek(start_);
      in_.fail(error.what());
    }
    if (in_.token().type != Type::End) in_.expected("the end of the file after the ontology's ')'");
  }

 private:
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

  Document& document_;
  Terms& terms_;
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
