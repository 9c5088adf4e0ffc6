// The names, expressions and rules of Manchester syntax.
#pragma once

#include <string_view>
#include <vector>

#include "formats/manchester/read.hpp"
#include "formats/scanner.hpp"

namespace carin {

/// Each function takes what it is named after, or throws SyntaxError.
class ManchesterParser : public Scanner {
 public:
  ManchesterParser(std::string_view text, Builder& builder, const Vocabulary& vocabulary, Monitor& monitor);

  /// The keyword of a frame or a section that comes next, without its colon; or else nothing.
  [[nodiscard]] std::string_view keyword() const;
  bool accept_keyword(std::string_view wanted);
  /// Whether what comes next will do where nothing but a name can stand. Tools do not quote a name such as `value`.
  [[nodiscard]] bool at_any_name() const;
  /// The same, but a word of the syntax counts only if it is declared as a name.
  [[nodiscard]] bool at_name() const;
  /// Whether a keyword or the end of the file comes next.
  [[nodiscard]] bool at_boundary() const { return token().type == Type::End || !keyword().empty(); }
  [[nodiscard]] bool at_value() const;

  /// The Text of an IRI or of a blank node.
  Term name();
  Term entity(Kind kind) { return terms_.make(kind, {name()}); }
  Term value();
  Term role();
  /// A role or a data role, by its declaration, or else by the value or data range that follows it.
  Term property();
  Term description() { return disjunction(false); }
  Term data_range() { return disjunction(true); }
  /// The atoms on one side of a rule's arrow. One that does not fit its property is kNoTerm, with a warning.
  std::vector<Term> atoms();

  [[nodiscard]] bool is_declared(Kind kind, Term name) const;

 private:
  [[nodiscard]] bool at_restriction() const;
  [[nodiscard]] bool is_datatype(Term name) const;
  bool at_data();
  Term datatype() override { return datatype_or_class(true); }
  Term labelled_name();
  Term datatype_or_class(bool data);
  Term disjunction(bool data) { return junction(Kind::Or, data); }
  Term junction(Kind kind, bool data);
  Term primary(bool data);
  Term atomic(bool data);
  Term enumeration(bool data);
  Term restriction(Term property);
  Term facets(Term datatype);
  Term atom();
  Term named_atom();
  std::vector<Term> atom_arguments(std::size_t arity = 0);

  Builder& builder_;
  Terms& terms_;
  const Vocabulary& vocabulary_;
  std::uint32_t depth_ = 0;
};

}  // namespace carin
