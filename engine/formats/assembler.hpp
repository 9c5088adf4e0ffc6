// Assembles statements from the nested constructs of functional syntax or OWL/XML, without recursion.
#pragma once

#include <vector>

#include "formats/builder.hpp"
#include "formats/constructs.hpp"
#include "formats/io/malformed.hpp"

namespace carin {

/// A reader opens a construct, gives its arguments and closes it. Whatever does not fit throws Malformed.
class Assembler {
 public:
  explicit Assembler(Builder& builder) : builder_(builder), terms_(builder.terms()) {}

  void open(std::string_view construct);
  void close();

  /// A Text that is an IRI. Its position tells which sort of entity it names, unless the reader knows.
  void name(Term iri) { name(iri, expected()); }
  void name(Term iri, Sort sort);
  void blank(std::string_view label);
  void value(Term literal) { push(literal, Sort::Value); }
  void number(std::string_view digits) { push(terms_.number(parse_cardinality(digits)), Sort::Number); }

  [[nodiscard]] bool between_axioms() const { return frames_.empty(); }
  [[nodiscard]] Sort expected() const { return frames_.empty() ? Sort::Axiom : frames_.back().next; }

 private:
  struct Frame {
    const Construct* construct;
    std::size_t first;  // of its arguments
    std::size_t first_note;
    bool merged;  // into the same junction around it, since generated files nest those by the thousand
    Sort next = Sort::None;
  };

  [[noreturn]] void mismatch(std::string_view found) const;
  void push(Term term, Sort sort);
  void advance();
  Term make(const Construct& construct, std::span<Term> arguments);
  void note(std::span<const Term> arguments, std::size_t first_own);
  void state(const Construct& construct, std::span<Term> arguments);

  Builder& builder_;
  Terms& terms_;
  std::vector<Frame> frames_;
  std::vector<Term> arguments_;
  std::vector<Term> notes_;
  std::uint32_t depth_ = 0;
  bool unsupported_ = false;  // the open axiom has a data range of several arguments
};

}  // namespace carin
