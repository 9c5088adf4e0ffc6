// How OWL's axioms become statements, whichever syntax they were written in.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "formats/document.hpp"
#include "syntax/sorts.hpp"

namespace carin {

/// Adds to a document.
class Builder {
 public:
  Builder(Terms& terms, Document& document) : terms_(terms), document_(document) {}

  [[nodiscard]] Terms& terms() const { return terms_; }
  [[nodiscard]] Document& document() const { return document_; }
  /// Sets the line of the statements and warnings that follow. They have no notes, until `annotate` gives them some.
  void at(std::uint32_t line) {
    line_ = line;
    notes_ = kNoTerm;
  }
  void annotate(std::span<const Term> notes) { notes_ = notes.empty() ? kNoTerm : terms_.make(Kind::Notes, notes); }

  /// A plain literal has the datatype kString. One of rdf:PlainLiteral is split into its text and language.
  Term literal(std::string_view spelling, Term datatype);
  Term tagged(std::string_view spelling, std::string_view language);
  /// The Text that names a blank node of this file and of no other. The label may start with "_:".
  Term blank(std::string_view label);
  /// And or Or of at least one operand.
  Term junction(Kind kind, std::span<const Term> operands);
  /// The variable of the next rule that has this Text as its name.
  Term variable(Term name);

  Term note(Term property, Term value, std::span<const Term> own_notes = {});

  void add(Term statement);
  void add(Kind kind, std::span<const Term> arguments) { add(terms_.make(kind, arguments)); }
  void add(Kind kind, std::initializer_list<Term> arguments) { add(kind, std::span(arguments)); }
  /// For a statement that has been added already.
  void add_notes(Term statement);
  void add_inert(Kind kind, std::span<const Term> arguments);
  void add_inert(Kind kind, std::initializer_list<Term> arguments) { add_inert(kind, std::span(arguments)); }
  /// Disjoint, DisjointRoles, Same or Different, which say nothing of fewer than two members.
  void add_group(Kind kind, std::span<const Term> members);
  void equivalent_classes(std::span<const Term> classes);
  void equivalent_roles(std::span<const Term> roles);
  void disjoint_union(Term whole, std::span<const Term> parts);
  /// One Rule for each head atom. They are inert if their notes switch them off.
  void rule(std::span<const Term> body, std::span<const Term> head);

  /// Gives each message once, and counts its repetitions.
  void warn(const std::string& message);

 private:
  struct Repeated {
    std::size_t warning;
    std::size_t times;
  };

  Terms& terms_;
  Document& document_;
  std::uint32_t line_ = 0;
  Term notes_ = kNoTerm;
  std::string blank_prefix_;
  std::string scratch_;
  Map<Term, Term> variables_;
  Map<std::string, Repeated> warned_;
};

}  // namespace carin
