#include "store/stable_form.hpp"

#include <array>

#include "store/contents.hpp"

namespace carin {
namespace {

/// The code of each is its position. Add only at the end.
constexpr auto kStoredKinds = [] {
  using enum Kind;
  return std::array{Text,         Number,        Concept,        Role,
                    DataRole,     Individual,    Datatype,       AnnotationProperty,
                    Predicate,    Literal,       TaggedLiteral,  And,
                    Or,           Not,           OneOf,          Some,
                    Only,         Value,         AtLeast,        AtMost,
                    Exactly,      Self,          SameAs,         Custom,
                    Restrict,     Facet,         Inverse,        RoleAnd,
                    Chain,        Declare,       Annotation,     SubClass,
                    Equivalent,   Disjoint,      DefineDatatype, SubRole,
                    InverseRoles, DisjointRoles, Domain,         Range,
                    Key,          Transitive,    Functional,     InverseFunctional,
                    Symmetric,    Asymmetric,    Reflexive,      Irreflexive,
                    Instance,     Related,       NotRelated,     Same,
                    Different,    Closed,        ClosedNow,      Placeholder,
                    Fact,         Rule,          Variable,       Conjunction,
                    Disjunction,  Unless,        Exists,         HostGoal,
                    Builtin,      Compound,      Note,           Notes};
}();
constexpr std::array kStoredNames{UniqueNames::Atoms, UniqueNames::All, UniqueNames::None};

class StableWriter {
 public:
  void number(std::size_t value) {
    for (; value >= 0x80; value >>= 7U) bytes += static_cast<char>(value | 0x80U);
    bytes += static_cast<char>(value);
  }
  void term(Term handle) { number(index(handle)); }
  void text(std::string_view characters) {
    number(characters.size());
    bytes += characters;
  }
  template <class Codes, class T>
  void code(const Codes& codes, T value) {
    assert(contains(codes, value));
    number(std::ranges::find(codes, value) - codes.begin());
  }
  template <class Range, class Write>
  void each(const Range& range, const Write& write) {
    number(range.size());
    for (const auto& element : range) write(element);
  }

  std::string bytes;
};

}  // namespace

std::string stable_form(const Terms& terms, const Preamble& preamble, std::span<const Term> terminology) {
  StableWriter out;
  const Document& document = preamble.document;
  const auto put_term = [&](Term term) { out.term(term); };
  const auto put_annotated = [&](Annotated one) { out.term(one.axiom), out.term(one.notes); };
  out.code(kStoredNames, preamble.names);
  out.text(document.ontology_iri);
  out.text(document.version_iri);
  out.each(document.prefixes, [&](const Prefix& prefix) { out.text(prefix.alias), out.text(prefix.expansion); });
  out.each(document.imports, [&](const Import& import) { out.text(import.iri), out.number(import.is_met ? 1 : 0); });
  out.each(document.notes, put_term);
  out.each(document.annotated, put_annotated);
  out.each(document.inert, put_annotated);
  out.each(document.statements, [&](Located located) { out.term(located.statement); });

  out.number(terms.size());
  for (std::uint32_t n = 0; n < terms.size(); ++n) {
    const Term term{n};
    out.code(kStoredKinds, terms.kind(term));
    switch (terms.kind(term)) {
      case Kind::Text: out.text(terms.name(term)); break;
      case Kind::Number: out.number(terms.value(term)); break;
      default: out.each(terms.arguments(term), [&](Term part) { out.number(n - index(part)); });
    }
  }
  out.each(terminology, put_term);
  return std::move(out.bytes);
}

void StableReader::refuse() const { throw SyntaxError("the snapshot's statements are malformed", {file_}); }

std::uint32_t StableReader::number() {
  std::uint32_t value = 0;
  for (unsigned shift = 0; shift < 32 && !rest_.empty(); shift += 7) {
    const auto byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    value |= (byte & 0x7fU) << shift;
    if (byte < 0x80) return value;
  }
  refuse();
}

std::string_view StableReader::text() {
  const std::uint32_t size = number();
  if (size > rest_.size()) refuse();
  return std::exchange(rest_, rest_.substr(size)).substr(0, size);
}

Preamble StableReader::preamble() {
  const std::uint32_t names = number();
  if (names >= kStoredNames.size()) refuse();
  Document document{file_};
  document.ontology_iri = text();
  document.version_iri = text();
  each([&] { document.prefixes.push_back({std::string(text()), std::string(text())}); });
  each([&] { document.imports.push_back({std::string(text()), 0, number() != 0}); });
  each([&] { document.notes.push_back(Term{number()}); });
  each([&] { document.annotated.push_back({Term{number()}, Term{number()}}); });
  each([&] { document.inert.push_back({Term{number()}, Term{number()}}); });
  each([&] { document.statements.push_back({Term{number()}}); });
  return {kStoredNames[names], std::move(document)};
}

Document StableReader::whole(Document document, Terms& terms, Monitor& monitor) {
  std::vector<Term> made;
  std::vector<Term> parts;
  const auto made_as = [&](std::size_t position) {
    return position < made.size() ? made[position] : (refuse(), kNoTerm);
  };
  each([&] {
    monitor.poll();
    const std::uint32_t code = number();
    if (code >= kStoredKinds.size()) refuse();
    const Kind kind = kStoredKinds[code];
    if (!has_arguments(kind)) return made.push_back(kind == Kind::Text ? terms.text(text()) : terms.number(number()));
    parts.clear();
    each([&] { parts.push_back(made_as(made.size() - number())); });
    if (is_atomic(kind) && (parts.empty() || terms.kind(parts[0]) != Kind::Text)) refuse();
    made.push_back(terms.make(kind, parts));
  });
  std::vector<Located> statements;
  each([&] { statements.push_back({Term{number()}}); });
  document.statements.insert(document.statements.begin(), statements.begin(), statements.end());
  for_each_term(document, [&](Term& term) { term = made_as(index(term)); });
  if (!std::ranges::all_of(document.statements, [&](Located one) { return is_statement(terms.kind(one.statement)); }))
    refuse();
  return document;
}

}  // namespace carin
