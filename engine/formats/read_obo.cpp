#include "formats/read_obo.hpp"

#include <array>
#include <map>

#include "formats/builder.hpp"
#include "formats/malformed.hpp"
#include "formats/obo_names.hpp"
#include "formats/obo_scanner.hpp"
#include "formats/progress.hpp"
#include "formats/read_functional.hpp"
#include "formats/syntax.hpp"
#include "terms/vocabulary.hpp"

namespace carin {
namespace {

using namespace std::string_view_literals;

constexpr auto kRelationFlags = std::to_array<std::pair<std::string_view, Kind>>({
    {"is_transitive", Kind::Transitive},
    {"is_symmetric", Kind::Symmetric},
    {"is_asymmetric", Kind::Asymmetric},
    {"is_reflexive", Kind::Reflexive},
    {"is_functional", Kind::Functional},
    {"is_inverse_functional", Kind::InverseFunctional},
});

constexpr std::array kBooleanTags{"is_obsolete"sv,       "is_anonymous"sv,   "builtin"sv,        "is_cyclic"sv,
                                  "is_anti_symmetric"sv, "is_class_level"sv, "is_metadata_tag"sv};

class OboReader {
 public:
  OboReader(std::string_view text, Document& document, Terms& terms, Monitor& monitor)
      : terms_(terms),
        monitor_(monitor),
        builder_(terms, document),
        names_(text, document, terms, monitor),
        in_(text, document.file),
        progress_(monitor, text.size()) {}

  void read() {
    try {
      while (next_clause()) header_clause();
      while (in_.next_frame()) frame();
    } catch (const Malformed& error) {
      in_.fail(error.what());
    }
    for (const auto& [key, definition] : definitions_) {
      builder_.at(definition.line);
      if (definition.operands.size() == 1) {
        builder_.warn("a lone intersection_of or union_of is read as an equivalence");
      }
      builder_.add(Kind::Equivalent, {key.first, builder_.junction(key.second, definition.operands)});
    }
  }

 private:
  /// The intersection_of or union_of clauses of a class, which several frames may share.
  struct Definition {
    std::vector<Term> operands;
    std::uint32_t line = 0;
  };

  bool next_clause() {
    if (!in_.next_clause()) return false;
    builder_.at(in_.line());
    progress_.reach(in_.offset());
    return true;
  }

  void header_clause() {
    const std::string_view tag = in_.tag();
    if (tag == "import") {
      const std::string_view name = in_.unquoted();
      const bool ontology_id = name.find_first_of(":.") == std::string_view::npos;
      builder_.document().imports.push_back({ontology_id ? iri(kObo, name) + ".owl" : std::string(name), in_.line()});
    } else if (tag == "default-namespace") {
      default_namespace_ = terms_.literal(in_.unquoted(), kString);
    } else if (tag == "owl-axioms") {
      owl_axioms();
    }
  }

  /// An ontology in functional syntax, with what OBO cannot say.
  void owl_axioms() {
    Document& document = builder_.document();
    Document embedded{document.file};
    try {
      read_functional(in_.verbatim(), embedded, terms_, monitor_);
    } catch (const SyntaxError& error) {
      throw SyntaxError("in line " + std::to_string(error.place.line) + " of owl-axioms: " + error.what(),
                        {document.file, in_.line(), 1});
    }
    for (const Located& located : embedded.statements) document.statements.push_back({located.statement, in_.line()});
    for (const Warning& warning : embedded.warnings) builder_.warn(warning.message);
  }

  void frame() {
    const std::string_view type = in_.tag();
    builder_.at(in_.line());
    if (type != "Term" && type != "Typedef" && type != "Instance") {
      builder_.warn("a frame of the unknown type " + excerpt(type) + " is left out");
      while (next_clause()) continue;
      return;
    }
    const std::string_view id = frame_id();
    subject_ = names_.iri(id);
    const Kind kind = type == "Term"          ? Kind::Concept
                      : type == "Instance"    ? Kind::Individual
                      : is_metadata(subject_) ? Kind::AnnotationProperty
                                              : Kind::Role;
    entity_ = terms_.make(kind, {subject_});
    builder_.add(Kind::Declare, {entity_});
    annotate("id", terms_.literal(id, kString));
    bool has_namespace = false;
    while (next_clause()) {
      has_namespace = has_namespace || in_.tag() == "namespace";
      const bool logical = kind == Kind::Concept      ? term_clause()
                           : kind == Kind::Role       ? typedef_clause()
                           : kind == Kind::Individual ? instance_clause()
                                                      : metadata_clause();
      if (logical) {
        in_.finish();
      } else {
        annotation_clause();
      }
    }
    if (!has_namespace && default_namespace_ != kNoTerm) annotate("namespace", default_namespace_);
  }

  /// The id should come first, but need not.
  std::string_view frame_id() {
    OboScanner ahead = in_;
    while (ahead.next_clause()) {
      if (ahead.tag() != "id") continue;
      const Term id = terms_.text(ahead.id());
      ahead.finish();
      return terms_.name(id);
    }
    in_.fail("this frame has no id");
  }

  [[nodiscard]] bool is_metadata(Term name) const {
    const auto* relation = names_.relation(name);
    return relation != nullptr && relation->metadata;
  }

  Term next(Kind kind) { return names_.entity(kind, in_.id()); }

  bool term_clause() {
    const std::string_view tag = in_.tag();
    const auto state = [&](Kind kind, Term other) { builder_.add(kind, {qualified_subject(), other}); };
    if (tag == "is_a") {
      state(Kind::SubClass, next(Kind::Concept));
    } else if (tag == "relationship") {
      const Term relation = names_.iri(in_.id());
      if (is_metadata(relation)) {
        annotate(relation, names_.iri(in_.id()));
      } else {
        state(Kind::SubClass, restriction(relation));
      }
    } else if (tag == "intersection_of" || tag == "union_of") {
      const Term first = names_.iri(in_.id());
      const Term operand = in_.has_more() ? restriction(first) : terms_.make(Kind::Concept, {first});
      Definition& definition = definitions_[{entity_, tag == "union_of" ? Kind::Or : Kind::And}];
      if (definition.operands.empty()) definition.line = in_.line();
      definition.operands.push_back(operand);
    } else if (tag == "equivalent_to") {
      const Term other = next(Kind::Concept);
      builder_.equivalent_classes(std::array{qualified_subject(), other});
    } else if (tag == "disjoint_from") {
      state(Kind::Disjoint, next(Kind::Concept));
    } else {
      return false;
    }
    return true;
  }

  /// The frame's class, narrowed by the qualifiers that make the clause a general class inclusion.
  Term qualified_subject() {
    const auto relation = in_.qualifier("gci_relation");
    if (!relation) return entity_;
    const Term role = names_.entity(Kind::Role, *relation);
    const auto filler = in_.qualifier("gci_filler");
    if (!filler) in_.fail("gci_relation needs a gci_filler");
    return terms_.make(Kind::And, {entity_, terms_.make(Kind::Some, {role, names_.entity(Kind::Concept, *filler)})});
  }

  /// Takes the filler and the qualifiers that follow a relation.
  Term restriction(Term relation) {
    const Term role = terms_.make(Kind::Role, {relation});
    const Term target = names_.iri(in_.id());
    if (in_.has_qualifiers()) {
      if (const Term made = qualified_restriction(role, terms_.make(Kind::Concept, {target})); made != kNoTerm) {
        return made;
      }
    }
    if (const auto* said = names_.relation(relation); said != nullptr && said->class_level) {
      return terms_.make(Kind::Value, {role, terms_.make(Kind::Individual, {target})});
    }
    return terms_.make(Kind::Some, {role, terms_.make(Kind::Concept, {target})});
  }

  Term qualified_restriction(Term role, Term filler) {
    const auto count = [&](std::string_view name) {
      const auto digits = in_.qualifier(name);
      return digits ? std::optional(parse_cardinality(*digits)) : std::nullopt;
    };
    const auto counting = [&](Kind kind, std::uint32_t n) {
      return terms_.make(kind, {terms_.number(n), role, filler});
    };
    const auto exact = count("cardinality");
    const auto min = count("minCardinality");
    const auto max = count("maxCardinality");
    if (exact > 0U) return counting(Kind::Exactly, *exact);
    if (exact == 0U || max == 0U) return terms_.make(Kind::Only, {role, terms_.make(Kind::Not, {filler})});
    if (min && max) return terms_.make(Kind::And, {counting(Kind::AtLeast, *min), counting(Kind::AtMost, *max)});
    if (min) return counting(Kind::AtLeast, *min);
    if (max) return counting(Kind::AtMost, *max);
    if (in_.qualifier("all_only") != "true") return kNoTerm;
    const Term only = terms_.make(Kind::Only, {role, filler});
    if (in_.qualifier("all_some") != "true") return only;
    return terms_.make(Kind::And, {terms_.make(Kind::Some, {role, filler}), only});
  }

  bool typedef_clause() {
    const std::string_view tag = in_.tag();
    for (const auto& [name, kind] : kRelationFlags) {
      if (tag != name) continue;
      if (in_.boolean()) builder_.add(kind, {entity_});
      return true;
    }
    if (tag == "is_a") {
      builder_.add(Kind::SubRole, {entity_, next(Kind::Role)});
    } else if (tag == "domain" || tag == "range") {
      builder_.add(tag == "domain" ? Kind::Domain : Kind::Range, {entity_, next(Kind::Concept)});
    } else if (tag == "inverse_of") {
      builder_.add(Kind::InverseRoles, {entity_, next(Kind::Role)});
    } else if (tag == "equivalent_to") {
      builder_.equivalent_roles(std::array{entity_, next(Kind::Role)});
    } else if (tag == "disjoint_from") {
      builder_.add(Kind::DisjointRoles, {entity_, next(Kind::Role)});
    } else if (tag == "transitive_over") {
      builder_.add(Kind::SubRole, {terms_.make(Kind::Chain, {entity_, next(Kind::Role)}), entity_});
    } else if (tag == "holds_over_chain" || tag == "equivalent_to_chain") {  // OWL has only this direction
      std::vector chain{next(Kind::Role), next(Kind::Role)};
      while (in_.has_more()) chain.push_back(next(Kind::Role));
      builder_.add(Kind::SubRole, {terms_.make(Kind::Chain, chain), entity_});
    } else if (tag == "intersection_of" || tag == "union_of") {
      builder_.warn(std::string(tag) + " of relations is left out, since OWL cannot express it");
      in_.unquoted();
    } else {
      return false;
    }
    return true;
  }

  /// Axioms about annotation properties are dropped.
  bool metadata_clause() {
    if (in_.tag() != "is_a" && in_.tag() != "domain" && in_.tag() != "range") return false;
    in_.unquoted();
    return true;
  }

  bool instance_clause() {
    if (in_.tag() == "instance_of") {
      builder_.add(Kind::Instance, {entity_, next(Kind::Concept)});
    } else if (in_.tag() == "relationship" || in_.tag() == "property_value") {
      const Term relation = names_.iri(in_.id());
      const Term value = property_value();
      // OBO 1.2 has no relationship tag for instances, and relates them by the values of its Typedefs.
      const bool relates = in_.tag() == "relationship" || names_.relation(relation) != nullptr;
      if (relates && !is_metadata(relation) && terms_.kind(value) == Kind::Text) {
        builder_.add(Kind::Related,
                     {entity_, terms_.make(Kind::Role, {relation}), terms_.make(Kind::Individual, {value})});
      } else {
        annotate(relation, value);
      }
    } else {
      return false;
    }
    return true;
  }

  /// A literal, or the Text of an IRI.
  Term property_value() {
    const bool quoted = in_.at_quote();
    const Term text = terms_.text(quoted ? in_.quoted() : in_.id());
    if (in_.has_more()) return builder_.literal(terms_.name(text), next(Kind::Datatype));
    return quoted ? terms_.make(Kind::Literal, {text, kString}) : names_.iri(terms_.name(text));
  }

  void annotation_clause() {
    const std::string_view tag = in_.tag();
    const auto string = [&](std::string_view text) { return terms_.literal(text, kString); };
    if (tag == "id" || (!in_.has_more() && !in_.has_qualifiers())) return;
    if (tag == "synonym") {
      const Term synonym = string(in_.quoted());
      const std::string_view scope = in_.has_more() ? in_.id() : "";
      annotate(scope == "EXACT"    ? "exact_synonym"
               : scope == "NARROW" ? "narrow_synonym"
               : scope == "BROAD"  ? "broad_synonym"
                                   : "related_synonym",
               synonym);
    } else if (tag == "xref" || tag == "xref_analog" || tag == "xref_unknown") {
      const std::string_view xref = in_.unquoted();
      annotate("xref", string(trim(xref.substr(0, xref.find(" \"")))));
    } else if (tag == "property_value" || tag == "relationship") {
      const Term property = names_.iri(in_.id());
      annotate(property, property_value());
    } else if (tag == "subset") {
      annotate(tag, names_.iri(in_.id()));
    } else if (tag == "alt_id") {
      alternative_id();
    } else if (contains(kBooleanTags, tag)) {
      annotate(tag, boolean(in_.boolean()));
    } else {
      const bool quoted = in_.at_quote() && (tag == "def" || tag.ends_with("_synonym") || tag.starts_with("expand_"));
      annotate(tag, string(quoted ? in_.quoted() : in_.unquoted()));
    }
  }

  /// The id of a term that was merged into this one remains as a deprecated name.
  void alternative_id() {
    const Term id = terms_.literal(in_.id(), kString);
    annotate("alt_id", id);
    const Term merged = names_.iri(terms_.name(id));
    builder_.add(Kind::Declare, {terms_.make(terms_.kind(entity_), {merged})});
    builder_.add(Kind::Annotation, {merged, names_.property("is_obsolete"), boolean(true)});
    builder_.add(Kind::Annotation, {merged, names_.property("replaced_by"), subject_});
    builder_.add(Kind::Annotation, {merged, names_.property("obsolescence_reason"), names_.iri("IAO:0000227")});
  }

  Term boolean(bool value) {
    return terms_.literal(value ? "true" : "false", names_.entity(Kind::Datatype, "xsd:boolean"));
  }

  void annotate(std::string_view tag, Term value) {
    builder_.add(Kind::Annotation, {subject_, names_.property(tag), value});
  }
  void annotate(Term property, Term value) {
    builder_.add(Kind::Annotation, {subject_, terms_.make(Kind::AnnotationProperty, {property}), value});
  }

  Terms& terms_;
  Monitor& monitor_;
  Builder builder_;
  OboNames names_;
  OboScanner in_;
  Progress progress_;
  Term default_namespace_ = kNoTerm;
  Term subject_ = kNoTerm;  // the Text of the frame's IRI
  Term entity_ = kNoTerm;
  std::map<std::pair<Term, Kind>, Definition> definitions_;
};

}  // namespace

void read_obo(std::string_view text, Document& document, Terms& terms, Monitor& monitor) {
  OboReader(text, document, terms, monitor).read();
}

}  // namespace carin
