// The mapping from axioms to an RDF graph (OWL 2 Mapping to RDF Graphs, section 2), written as Turtle.
#include <algorithm>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "formats/functional/read.hpp"
#include "formats/io/relay.hpp"
#include "formats/io/syntax.hpp"
#include "formats/rdf/words.hpp"
#include "formats/write.hpp"
#include "syntax/sorts.hpp"
#include "syntax/traversal.hpp"
#include "util/scope_guard.hpp"

namespace carin {
namespace {

/// Parsers recurse over brackets, so an expression below this depth gets a label and a statement of its own.
constexpr int kMaxBrackets = 40;

std::string_view type_word(Kind kind) {
  switch (kind) {
    case Kind::Concept: return "owl:Class";
    case Kind::Role: return "owl:ObjectProperty";
    case Kind::DataRole: return "owl:DatatypeProperty";
    case Kind::Individual: return "owl:NamedIndividual";
    case Kind::Datatype: return "rdfs:Datatype";
    case Kind::AnnotationProperty: return "owl:AnnotationProperty";
    case Kind::Transitive: return "owl:TransitiveProperty";
    case Kind::Functional: return "owl:FunctionalProperty";
    case Kind::InverseFunctional: return "owl:InverseFunctionalProperty";
    case Kind::Symmetric: return "owl:SymmetricProperty";
    case Kind::Asymmetric: return "owl:AsymmetricProperty";
    case Kind::Reflexive: return "owl:ReflexiveProperty";
    case Kind::Irreflexive: return "owl:IrreflexiveProperty";
    default: throw std::logic_error("not an OWL axiom");
  }
}

/// Writes a document that holds only what OWL can express, with IRIs for names.
class TurtleWriter {
 public:
  TurtleWriter(std::ostream& out, const Terms& terms) : out_(&out), terms_(terms) {}

  void write(const Document& document, Monitor& monitor) {
    for (const auto& [alias, expansion] : rdf::kNamespaces) prefix(alias, expansion);
    for (const auto& [alias, expansion] : document.prefixes) prefix(alias, expansion);
    header(document);
    const NoteIndex index(document.annotated);
    Set<Term> written;  // of those with notes, which come once for each axiom
    for (const Located& located : document.statements) {
      monitor.poll();
      if (written.contains(located.statement)) continue;
      index.for_each_axiom(located.statement, [&](Term notes) {
        if (notes != kNoTerm) written.insert(located.statement);
        axiom(located.statement, notes);
      });
    }
    for (const auto [inert, notes] : document.inert) axiom(inert, notes);
    for (std::uint32_t n = 0; n < variables_; ++n) line(variable(n), " a swrl:Variable");
  }

 private:
  using List = std::span<const Term>;

  /// Writes text as it is, terms as RDF nodes and spans of terms as RDF lists.
  template <class... Pieces>
  void put(const Pieces&... pieces) {
    (piece(pieces), ...);
  }
  template <class... Pieces>
  void line(const Pieces&... pieces) {
    put(pieces..., " .\n");
  }

  void piece(std::string_view text) { *out_ << text; }

  void piece(List members) {
    put("(");
    for (const Term member : members) put(" ", member);
    put(" )");
  }

  void piece(Term term) {
    const Kind kind = terms_.kind(term);
    if (kind == Kind::Text || is_entity(kind)) return name(terms_.name(term));
    if (is_value(kind)) return literal(term);
    if (kind == Kind::Number) return put("\"", std::to_string(terms_.value(term)), "\"^^xsd:nonNegativeInteger");
    if (kind == Kind::Variable) {
      variables_ = std::max(variables_, terms_.value(term) + 1);
      return put(variable(terms_.value(term)));
    }
    if (kind == Kind::Chain || kind == Kind::Key) return piece(listed(term));
    if (brackets_ == kMaxBrackets) return put(label(term));
    ++brackets_;
    put("[ ");
    description(term);
    put(" ]");
    --brackets_;
  }

  /// Of the terms that are a list in RDF.
  [[nodiscard]] List listed(Term term) const {
    return terms_.arguments(term).subspan(terms_.kind(term) == Kind::Key ? 1 : 0);
  }

  /// A blank node for an expression or a list, which is described after the axiom.
  std::string label(Term term) {
    deferred_.push_back(term);
    return "_:e" + std::to_string(deferred_.size() - 1);
  }

  /// The text for a node that is written twice, and must be the same both times.
  std::string shared(Term term) {
    if (!is_atomic(terms_.kind(term))) return label(term);
    std::ostringstream text;
    const ScopeGuard<std::ostream*> aside(out_, &text);
    piece(term);
    return text.str();
  }

  static std::string variable(std::uint32_t n) { return "<urn:swrl:var#x" + std::to_string(n) + ">"; }

  void prefix(std::string_view alias, std::string_view expansion) {
    if (std::ranges::find(prefixes_, alias, &rdf::Namespace::alias) != prefixes_.end()) return;
    prefixes_.push_back({alias, expansion});
    line("@prefix ", alias, ": <", expansion, ">");
  }

  void name(std::string_view text) {
    if (is_blank(text)) return put("_:i", std::to_string(blanks_.try_emplace(text, size32(blanks_)).first->second));
    for (const auto& [alias, expansion] : prefixes_) {
      if (text.starts_with(expansion) && is_simple_word(text.substr(expansion.size()))) {
        return put(alias, ":", text.substr(expansion.size()));
      }
    }
    put("<", text, ">");
  }

  void literal(Term value) {
    // The OWL API reads the escape for a line feed as the letter n.
    const std::string_view quote = terms_.name(value).find('\n') == std::string_view::npos ? "\"" : R"(""")";
    std::string escaped;
    for (const char c : terms_.name(value)) {
      if (c == '\r' || c == '\0') {
        escaped += c == '\r' ? "\\r" : "\\u0000";
      } else {
        escaped.append(c == '"' || c == '\\' ? "\\" : "") += c;
      }
    }
    put(quote, escaped, quote);
    const Term tag = terms_.argument(value, 1);
    if (terms_.kind(value) == Kind::TaggedLiteral) return put("@", terms_.name(tag));
    if (tag != kString) put("^^", tag);
  }

  [[nodiscard]] bool is_data_role(Term role) const { return terms_.kind(role) == Kind::DataRole; }
  [[nodiscard]] bool is_inverse(Term role) const { return terms_.kind(role) == Kind::Inverse; }

  /// The predicates and objects of the blank node for an expression or for a rule's atom.
  void description(Term term) {
    const List parts = terms_.arguments(term);
    const auto typed = [&] { return is_data_range(terms_, term) ? "a rdfs:Datatype ; " : "a owl:Class ; "; };
    constexpr std::string_view kOn = "a owl:Restriction ; owl:onProperty ";
    switch (terms_.kind(term)) {
      case Kind::And: return put(typed(), "owl:intersectionOf ", parts);
      case Kind::Or: return put(typed(), "owl:unionOf ", parts);
      case Kind::OneOf: return put(typed(), "owl:oneOf ", parts);
      case Kind::Not:
        return put(typed(), is_data_range(terms_, term) ? "owl:datatypeComplementOf " : "owl:complementOf ", parts[0]);
      case Kind::Some: return put(kOn, parts[0], " ; owl:someValuesFrom ", parts[1]);
      case Kind::Only: return put(kOn, parts[0], " ; owl:allValuesFrom ", parts[1]);
      case Kind::Value: return put(kOn, parts[0], " ; owl:hasValue ", parts[1]);
      case Kind::Self: return put(kOn, parts[0], " ; owl:hasSelf \"true\"^^xsd:boolean");
      case Kind::AtLeast: return count(parts, "minCardinality", "minQualifiedCardinality");
      case Kind::AtMost: return count(parts, "maxCardinality", "maxQualifiedCardinality");
      case Kind::Exactly: return count(parts, "cardinality", "qualifiedCardinality");
      case Kind::Restrict:
        return put(typed(), "owl:onDatatype ", parts[0], " ; owl:withRestrictions ", parts.subspan(1));
      case Kind::Facet: return put(parts[0], " ", parts[1]);
      case Kind::Inverse: return put("owl:inverseOf ", parts[0]);
      case Kind::Chain:
      case Kind::Key: return put("rdf:first ", listed(term).front(), " ; rdf:rest ", listed(term).subspan(1));
      default: return atom(terms_.kind(term), parts);
    }
  }

  void count(List parts, std::string_view plain, std::string_view qualified) {
    const bool is_plain = parts[2] == kThing || parts[2] == kAnyValue;
    put("a owl:Restriction ; owl:onProperty ", parts[1], " ; owl:", is_plain ? plain : qualified, " ", parts[0]);
    if (!is_plain) put(is_data_role(parts[1]) ? " ; owl:onDataRange " : " ; owl:onClass ", parts[2]);
  }

  void atom(Kind kind, List parts) {
    if (kind == Kind::Builtin) {
      return put("a swrl:BuiltinAtom ; swrl:builtin ", parts[0], " ; swrl:arguments ", parts.subspan(1));
    }
    if (kind == Kind::Instance) {
      const bool is_data = is_data_range(terms_, parts[1]);
      return put(is_data ? "a swrl:DataRangeAtom ; swrl:dataRange " : "a swrl:ClassAtom ; swrl:classPredicate ",
                 parts[1], " ; swrl:argument1 ", parts[0]);
    }
    Term from = parts.front();
    Term to = parts.back();
    if (kind == Kind::Related) {
      const Term role = named_role(from, parts[1], to);
      put(is_data_role(role) ? "a swrl:DatavaluedPropertyAtom" : "a swrl:IndividualPropertyAtom",
          " ; swrl:propertyPredicate ", role);
    } else {
      put(kind == Kind::Same ? "a swrl:SameIndividualAtom" : "a swrl:DifferentIndividualsAtom");
    }
    put(" ; swrl:argument1 ", from, " ; swrl:argument2 ", to);
  }

  /// A predicate has to be a name, so this turns an edge of an inverse role round.
  Term named_role(Term& from, Term role, Term& to) const {
    if (!is_inverse(role)) return role;
    std::swap(from, to);
    return terms_.argument(role, 0);
  }

  void header(const Document& document) {
    const std::string node = document.ontology_iri.empty() ? new_node() : "<" + document.ontology_iri + ">";
    put("\n", node, " a owl:Ontology");
    if (!document.version_iri.empty()) put(" ;\n  owl:versionIRI <", document.version_iri, ">");
    for (const Import& import : document.imports) put(" ;\n  owl:imports <", import.iri, ">");
    end_with_notes(node, document.notes);
    put("\n");
  }

  std::string new_node() { return "_:a" + std::to_string(annotated_nodes_++); }

  /// Ends the statement about a node with its annotations, and adds theirs.
  void end_with_notes(const std::string& node, List notes) {
    for (const Term note : notes) put(" ;\n  ", terms_.argument(note, 0), " ", terms_.argument(note, 1));
    put(" .\n");
    for (const Term note : notes) {
      const List parts = terms_.arguments(note);
      if (parts.size() > 2) reify("owl:Annotation", node, shared(parts[0]), shared(parts[1]), parts.subspan(2));
    }
  }

  void reify(std::string_view type, std::string_view source, std::string_view property, std::string_view target,
             List notes) {
    node_with(notes, type, " ; owl:annotatedSource ", source, " ; owl:annotatedProperty ", property,
              " ; owl:annotatedTarget ", target);
  }

  template <class... Pieces>
  void node_with(List notes, std::string_view type, const Pieces&... pieces) {
    const bool is_source = std::ranges::any_of(notes, [&](Term note) { return terms_.arguments(note).size() > 2; });
    const std::string node = is_source ? new_node() : "[]";
    put(node, " a ", type, pieces...);
    end_with_notes(node, notes);
  }

  static std::string shared(std::string_view word) { return std::string(word); }

  /// An axiom of one triple.
  template <class Predicate, class Object>
  void triple(Term subject, const Predicate& predicate, const Object& object) {
    if (notes_.empty()) return line(subject, " ", predicate, " ", object);
    const std::string source = shared(subject);
    const std::string property = shared(predicate);
    const std::string target = shared(object);
    line(source, " ", property, " ", target);
    reify("owl:Axiom", source, property == "a" ? "rdf:type" : property, target, notes_);
  }

  void pairwise(List members, std::string_view predicate, std::string_view type) {
    if (members.size() == 2) return triple(members[0], predicate, members[1]);
    node_with(notes_, type, " ; owl:members ", members);
  }

  void axiom(Term statement, Term notes) {
    notes_ = terms_.arguments(notes);
    triples(statement);
    for (; next_deferred_ < deferred_.size(); ++next_deferred_) {
      put("_:e", std::to_string(next_deferred_), " ");
      description(deferred_[next_deferred_]);
      put(" .\n");
    }
  }

  void triples(Term statement) {
    const List parts = terms_.arguments(statement);
    Term first = parts.front();
    Term last = parts.back();
    switch (const Kind kind = terms_.kind(statement)) {
      case Kind::Declare: return triple(first, "a", type_word(terms_.kind(first)));
      case Kind::Annotation: return triple(first, parts[1], last);
      case Kind::SubClass: return triple(first, "rdfs:subClassOf", last);
      case Kind::Equivalent:
      case Kind::DefineDatatype: return triple(first, "owl:equivalentClass", last);
      case Kind::Disjoint: return pairwise(parts, "owl:disjointWith", "owl:AllDisjointClasses");
      case Kind::DisjointRoles: return pairwise(parts, "owl:propertyDisjointWith", "owl:AllDisjointProperties");
      case Kind::Different: return pairwise(parts, "owl:differentFrom", "owl:AllDifferent");
      case Kind::SubRole:
        if (terms_.kind(first) == Kind::Chain) return triple(last, "owl:propertyChainAxiom", first);
        return triple(first, "rdfs:subPropertyOf", last);
      case Kind::InverseRoles:
        // With a blank subject, the triple would define that node instead.
        if (!is_inverse(first)) return triple(first, "owl:inverseOf", last);
        if (!is_inverse(last)) return triple(last, "owl:inverseOf", first);
        return triple(terms_.argument(first, 0), "owl:inverseOf", terms_.argument(last, 0));
      case Kind::Domain: return triple(first, "rdfs:domain", last);
      case Kind::Range: return triple(first, "rdfs:range", last);
      case Kind::Key: return triple(first, "owl:hasKey", statement);
      case Kind::Instance: return triple(first, "a", last);
      case Kind::Related: {
        const Term role = named_role(first, parts[1], last);
        return triple(first, role, last);
      }
      case Kind::NotRelated:
        return node_with(notes_, "owl:NegativePropertyAssertion", " ; owl:sourceIndividual ", first,
                         " ; owl:assertionProperty ", parts[1],
                         is_data_role(parts[1]) ? " ; owl:targetValue " : " ; owl:targetIndividual ", last);
      case Kind::Same:
        for (const Term other : parts.subspan(1)) triple(first, "owl:sameAs", other);
        return;
      case Kind::Rule:
        return node_with(notes_, "swrl:Imp", " ;\n  swrl:body ", terms_.arguments(last), " ;\n  swrl:head ",
                         parts.first(1));
      default: return triple(first, "a", type_word(kind));
    }
  }

  std::ostream* out_;
  const Terms& terms_;
  std::vector<rdf::Namespace> prefixes_;
  Map<std::string_view, std::uint32_t> blanks_;
  std::vector<Term> deferred_;
  std::size_t next_deferred_ = 0;
  List notes_;  // of the axiom that is being written
  std::uint32_t annotated_nodes_ = 0;
  std::uint32_t variables_ = 0;
  int brackets_ = 0;
};

bool is_reserved_for_axioms(std::string_view property) {
  for (const auto& [alias, expansion] : rdf::kNamespaces) {
    if (!property.starts_with(expansion)) continue;
    const auto word = rdf::find_word(std::string(alias).append(":").append(property.substr(expansion.size())));
    return !word || !rdf::is_annotation_word(*word);
  }
  return false;
}

/// In RDF, an annotation would be a fact or an axiom if its property is a role too, or a word such as owl:sameAs.
/// Likewise for an axiom about such a property.
class Ambiguity {
 public:
  Ambiguity(const Terms& terms, std::span<const Term> statements, Monitor& monitor) : terms_(terms) {
    for (const Term statement : statements) {
      walk(terms, statement, [&](Term part) {
        monitor.poll();
        const Kind kind = terms.kind(part);
        if (kind == Kind::Role || kind == Kind::DataRole) roles_.insert(pair_key(terms.argument(part, 0), kind));
        return !is_atomic(kind);
      });
    }
  }

  [[nodiscard]] bool affects(Term axiom) const {
    const auto parts = terms_.arguments(axiom);
    const Kind kind = terms_.kind(axiom);
    if (kind == Kind::Annotation)
      return is_taken(parts[1], is_value(terms_.kind(parts[2])) ? Kind::DataRole : Kind::Role);
    return kind != Kind::Declare && std::ranges::any_of(parts, [&](Term part) {
             return terms_.kind(part) == Kind::AnnotationProperty &&
                    (is_taken(part, Kind::Role) || is_taken(part, Kind::DataRole));
           });
  }

 private:
  [[nodiscard]] bool is_taken(Term property, Kind twin) const {
    return roles_.contains(pair_key(terms_.argument(property, 0), twin)) ||
           is_reserved_for_axioms(terms_.name(property));
  }

  const Terms& terms_;
  Set<std::uint64_t> roles_;  // by name and kind
};

std::string joined(std::vector<std::string> pieces, Monitor& monitor) {
  std::size_t size = 0;
  for (const std::string& piece : pieces) size += piece.size();
  std::string text;
  text.reserve(size);
  for (std::string& piece : pieces) {
    monitor.poll();
    text += std::exchange(piece, {});
  }
  return text;
}

}  // namespace

// The statements pass through functional syntax. So one writer decides what OWL can express, and how, and what comes
// back is plain OWL: every name an IRI, every entity declared, every rule's body a conjunction.
std::vector<Term> write_turtle(std::ostream& out, Terms& terms, std::span<const Term> statements,
                               const WriteOptions& options, Monitor& monitor) {
  std::vector<Term> left_out;
  const Ambiguity ambiguity(terms, statements, monitor);
  const auto leave_out = [&](Term axiom) {
    monitor.poll();
    const bool is_ambiguous = ambiguity.affects(axiom);
    if (is_ambiguous) left_out.push_back(axiom);
    return is_ambiguous;
  };
  std::vector<Term> kept(statements.begin(), statements.end());
  std::erase_if(kept, leave_out);
  WriteOptions safe = options;
  std::erase_if(safe.header.inert, [&](const Annotated& inert) { return leave_out(inert.axiom); });
  Terms owl_terms;
  Document document;
  Relay quiet(monitor);
  read_functional(joined(functional_pieces(terms, kept, safe, left_out, monitor), monitor), document, owl_terms, quiet);
  out << heading(options.header);
  TurtleWriter(out, owl_terms).write(document, monitor);
  return left_out;
}

}  // namespace carin
