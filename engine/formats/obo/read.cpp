#include "formats/obo/read.hpp"

#include <array>
#include <map>

#include "formats/builder.hpp"
#include "formats/functional/read.hpp"
#include "formats/io/malformed.hpp"
#include "formats/io/progress.hpp"
#include "formats/io/syntax.hpp"
#include "formats/obo/names.hpp"
#include "formats/obo/scanner.hpp"
#include "syntax/vocabulary.hpp"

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

constexpr std::array kLogicalQualifiers{"cardinality"sv, "minCardinality"sv, "maxCardinality"sv, "all_only"sv,
                                        "all_some"sv,    "gci_relation"sv,   "gci_filler"sv};

/// The tag for the synonyms of a scope. Empty if the word is none.
std::string_view synonym_tag(std::string_view scope) {
  return scope == "EXACT"     ? "exact_synonym"
         : scope == "NARROW"  ? "narrow_synonym"
         : scope == "BROAD"   ? "broad_synonym"
         : scope == "RELATED" ? "related_synonym"
                              : "";
}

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
      read_bare_axioms();
      while (in_.next_frame()) frame();
    } catch (const Malformed& error) {
      in_.fail(error.what());
    }
    for (const auto& [key, definition] : definitions_) {
      builder_.at(definition.line);
      builder_.annotate(definition.notes);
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
    std::vector<Term> notes;
    std::uint32_t line = 0;
  };

  bool next_clause() {
    if (!in_.next_clause()) return false;
    builder_.at(in_.line());
    notes_.clear();
    progress_.reach(in_.offset());
    return true;
  }

  void header_clause() {
    const std::string_view tag = in_.tag();
    if (tag == "import") {
      const std::string_view name = in_.unquoted();
      const bool ontology_id = name.find_first_of(":.") == std::string_view::npos;
      builder_.document().imports.push_back({ontology_id ? iri(kObo, name) + ".owl" : std::string(name), in_.line()});
    } else if (tag == "owl-axioms") {
      owl_axioms();
    } else if (tag != "ontology" && tag != "data-version" && tag != "idspace" && in_.has_more()) {
      leniently([&] { tag == "subsetdef" || tag == "synonymtypedef" ? property_definition() : ontology_note(); });
    }
  }

  /// For what only annotates, and so is not worth refusing the file.
  template <class Read>
  void leniently(const Read& read) {
    try {
      read();
    } catch (const SyntaxError& error) {
      builder_.warn(std::string("an annotation is left out: ") + error.what());
    }
  }

  void ontology_note() {
    const bool is_pair = in_.tag() == "property_value";
    const Term property = is_pair ? next(Kind::AnnotationProperty) : names_.property(in_.tag());
    const Term value = is_pair ? property_value() : string(in_.unquoted());
    if (in_.tag() == "default-namespace") default_namespace_ = value;
    note_qualifiers();
    builder_.document().notes.push_back(builder_.note(property, value, notes_));
  }

  /// Of a subset or a type of synonym.
  void property_definition() {
    const Term property = next(Kind::AnnotationProperty);
    const auto describe = [&](std::string_view tag, Term value) {
      builder_.add_inert(Kind::Annotation, {terms_.argument(property, 0), names_.property(tag), value});
    };
    builder_.add_inert(Kind::SubRole, {property, names_.property(in_.tag())});
    if (in_.at_quote()) describe(in_.tag() == "subsetdef" ? "comment" : "name", string(in_.quoted()));
    const std::string_view scope = synonym_tag(in_.has_more() ? in_.id() : "");
    if (!scope.empty()) describe("scope", terms_.argument(names_.property(scope), 0));
  }

  /// What OBO cannot say, in functional syntax: a whole ontology, or else some axioms or a part of one.
  void owl_axioms() {
    const std::string_view text = in_.verbatim();
    if (text.starts_with("Prefix") || text.starts_with("Ontology")) return read_embedded(text, in_.line());
    if (bare_axioms_.empty()) bare_axioms_line_ = in_.line();
    bare_axioms_.append(text) += '\n';
  }

  void read_bare_axioms() {
    constexpr std::string_view kStart =
        "Prefix(:=<http://purl.obolibrary.org/obo/>) Prefix(dc:=<http://purl.org/dc/elements/1.1/>) "
        "Prefix(oboInOwl:=<http://www.geneontology.org/formats/oboInOwl#>) Ontology(";
    if (!bare_axioms_.empty()) read_embedded(std::string(kStart) + bare_axioms_ + ')', bare_axioms_line_);
  }

  void read_embedded(std::string_view text, std::uint32_t line) {
    Document& document = builder_.document();
    Document embedded{document.file};
    try {
      read_functional(text, embedded, terms_, monitor_);
    } catch (const SyntaxError& error) {
      throw SyntaxError("in line " + std::to_string(error.place.line) + " of owl-axioms: " + error.what(),
                        {document.file, line, 1});
    }
    for (const Located& located : embedded.statements) document.statements.push_back({located.statement, line});
    for (const Warning& warning : embedded.warnings)
      document.warnings.push_back({warning.message, {document.file, line}});
    append(document.notes, embedded.notes);
    append(document.annotated, embedded.annotated);
    append(document.inert, embedded.inert);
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
    builder_.add(Kind::Annotation, {subject_, names_.property("id"), string(id)});
    has_prefix_ = id.find(':') != kNowhere;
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
    if (has_namespace || default_namespace_ == kNoTerm) return;
    builder_.annotate({});
    builder_.add(Kind::Annotation, {subject_, names_.property("namespace"), default_namespace_});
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

  Term string(std::string_view text) { return terms_.literal(text, kString); }
  Term next(Kind kind) { return names_.entity(kind, in_.id()); }

  /// Call this when a clause's value has been taken. Gives the builder, ready for the clause's axioms.
  Builder& noted() {
    note_qualifiers();
    builder_.annotate(notes_);
    return builder_;
  }

  void note_qualifiers() {
    if (!in_.has_qualifiers()) return;
    leniently([&] {
      OboScanner(in_).for_each_qualifier([&](std::string_view name, std::string_view value) {
        if (!contains(kLogicalQualifiers, name))
          notes_.push_back(builder_.note(qualifier_property(name), string(value)));
      });
    });
  }

  Term qualifier_property(std::string_view name) {
    return name.find(':') == kNowhere ? names_.property(name) : names_.entity(Kind::AnnotationProperty, name);
  }

  void note_xrefs() {
    if (!in_.at_xrefs()) return;
    in_.xrefs([&](std::string_view id, std::string_view description) {
      std::vector<Term> label;
      if (!description.empty()) label.push_back(builder_.note(kLabel, string(description)));
      notes_.push_back(builder_.note(names_.property("xref"), string(id), label));
    });
  }

  void state(Kind kind, std::initializer_list<Term> arguments) { noted().add(kind, arguments); }

  bool term_clause() {
    const std::string_view tag = in_.tag();
    const auto relate = [&](Kind kind, Term other) { state(kind, {qualified_subject(), other}); };
    if (tag == "is_a") {
      relate(Kind::SubClass, next(Kind::Concept));
    } else if (tag == "relationship") {
      const Term relation = names_.iri(in_.id());
      if (is_metadata(relation)) {
        annotate(relation, names_.iri(in_.id()));
      } else if (const Term required = without_count(restriction(relation)); required != kThing) {
        relate(Kind::SubClass, required);
      }
    } else if (tag == "intersection_of" || tag == "union_of") {
      const Term first = names_.iri(in_.id());
      const Term operand = in_.has_more() ? restriction(first) : terms_.make(Kind::Concept, {first});
      Definition& definition = definitions_[{entity_, tag == "union_of" ? Kind::Or : Kind::And}];
      if (definition.operands.empty()) definition.line = in_.line();
      definition.operands.push_back(operand);
      note_qualifiers();
      std::ranges::copy_if(notes_, std::back_inserter(definition.notes),
                           [&](Term note) { return !contains(definition.notes, note); });
    } else if (tag == "equivalent_to") {
      const Term other = next(Kind::Concept);
      noted().equivalent_classes(std::array{qualified_subject(), other});
    } else if (tag == "disjoint_from") {
      relate(Kind::Disjoint, next(Kind::Concept));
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

  /// A count of a transitive relation says only that there is some filler, or else nothing.
  Term without_count(Term restriction) {
    const Term first = terms_.kind(restriction) == Kind::And ? terms_.argument(restriction, 0) : restriction;
    const Kind kind = terms_.kind(first);
    if (kind != Kind::AtLeast && kind != Kind::AtMost && kind != Kind::Exactly) return restriction;
    const auto parts = terms_.arguments(first);
    const auto* said = names_.relation(terms_.argument(parts[1], 0));
    if (said == nullptr || !said->transitive) return restriction;
    return kind == Kind::AtMost || terms_.value(first) == 0 ? kThing : terms_.make(Kind::Some, parts.subspan(1));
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
      if (in_.boolean()) state(kind, {entity_});
      return true;
    }
    if (tag == "is_a") {
      state(Kind::SubRole, {entity_, next(Kind::Role)});
    } else if (tag == "domain" || tag == "range") {
      state(tag == "domain" ? Kind::Domain : Kind::Range, {entity_, next(Kind::Concept)});
    } else if (tag == "inverse_of") {
      state(Kind::InverseRoles, {entity_, next(Kind::Role)});
    } else if (tag == "equivalent_to") {
      const Term other = next(Kind::Role);
      noted().equivalent_roles(std::array{entity_, other});
    } else if (tag == "disjoint_from") {
      state(Kind::DisjointRoles, {entity_, next(Kind::Role)});
    } else if (tag == "transitive_over") {
      state(Kind::SubRole, {terms_.make(Kind::Chain, {entity_, next(Kind::Role)}), entity_});
    } else if (tag == "holds_over_chain" || tag == "equivalent_to_chain") {  // OWL has only this direction
      std::vector chain{next(Kind::Role), next(Kind::Role)};
      while (in_.has_more()) chain.push_back(next(Kind::Role));
      state(Kind::SubRole, {terms_.make(Kind::Chain, chain), entity_});
    } else if (tag == "intersection_of" || tag == "union_of") {
      const Term other = next(Kind::Role);
      tag == "union_of" ? state(Kind::SubRole, {other, entity_}) : state(Kind::SubRole, {entity_, other});
      builder_.warn(std::string(tag) + " between relations is kept only as a subrelation, since OWL can say no more");
    } else {
      return false;
    }
    return true;
  }

  bool metadata_clause() {
    const std::string_view tag = in_.tag();
    if (tag != "is_a" && tag != "domain" && tag != "range") return false;
    const Term other = names_.iri(in_.unquoted());
    if (tag == "is_a") {
      noted().add_inert(Kind::SubRole, {entity_, terms_.make(Kind::AnnotationProperty, {other})});
    } else {
      noted().add_inert(tag == "domain" ? Kind::Domain : Kind::Range, {entity_, other});
    }
    return true;
  }

  bool instance_clause() {
    if (in_.tag() == "instance_of") {
      state(Kind::Instance, {entity_, next(Kind::Concept)});
    } else if (in_.tag() == "relationship" || in_.tag() == "property_value") {
      const Term relation = names_.iri(in_.id());
      const Term value = property_value();
      // OBO 1.2 has no relationship tag for instances, and relates them by the values of its Typedefs.
      const bool relates = in_.tag() == "relationship" || names_.relation(relation) != nullptr;
      if (relates && !is_metadata(relation) && terms_.kind(value) == Kind::Text) {
        state(Kind::Related, {entity_, terms_.make(Kind::Role, {relation}), terms_.make(Kind::Individual, {value})});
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
    if (tag == "id" || (!in_.has_more() && !in_.has_qualifiers())) return;
    if (tag == "synonym") {
      synonym();
    } else if (tag == "xref" || tag == "xref_analog" || tag == "xref_unknown") {
      xref();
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
      const Term text = string(quoted ? in_.quoted() : in_.unquoted());
      note_xrefs();
      annotate(tag, text);
    }
  }

  void synonym() {
    const Term text = string(in_.quoted());
    std::string_view tag = "related_synonym";
    while (in_.has_more() && !in_.at_xrefs() && !in_.at_quote()) {
      const std::string_view word = in_.word();
      if (const std::string_view scoped = synonym_tag(word); !scoped.empty()) {
        tag = scoped;
      } else {
        notes_.push_back(builder_.note(names_.property("synonym_type"), names_.iri(word)));
      }
    }
    note_xrefs();
    annotate(tag, text);
  }

  void xref() {
    const std::string_view text = in_.unquoted();
    const std::size_t gap = text.find(" \"");
    const Term id = string(trim(text.substr(0, gap)));
    if (gap != kNowhere) {
      const std::string_view description = text.substr(gap + 2);
      notes_.push_back(builder_.note(kLabel, string(description.substr(0, description.rfind('"')))));
    }
    annotate("xref", id);
    if (terms_.kind(entity_) != Kind::Role || !has_prefix_ || !OboNames::is_upper(terms_.name(id))) return;
    builder_.annotate({});
    const Term same = names_.entity(Kind::Role, terms_.name(id));
    if (same != entity_) builder_.equivalent_roles(std::array{entity_, same});
  }

  /// The id of a term that was merged into this one remains as a deprecated name.
  void alternative_id() {
    const Term id = terms_.literal(in_.id(), kString);
    annotate("alt_id", id);
    builder_.annotate({});
    const Term merged = names_.iri(terms_.name(id));
    builder_.add(Kind::Declare, {terms_.make(terms_.kind(entity_), {merged})});
    builder_.add(Kind::Annotation, {merged, names_.property("is_obsolete"), boolean(true)});
    builder_.add(Kind::Annotation, {merged, names_.property("replaced_by"), subject_});
    builder_.add(Kind::Annotation, {merged, names_.property("obsolescence_reason"), names_.iri("IAO:0000227")});
  }

  Term boolean(bool value) {
    return terms_.literal(value ? "true" : "false", names_.entity(Kind::Datatype, "xsd:boolean"));
  }

  void annotate(std::string_view tag, Term value) { state(Kind::Annotation, {subject_, names_.property(tag), value}); }
  void annotate(Term property, Term value) {
    state(Kind::Annotation, {subject_, terms_.make(Kind::AnnotationProperty, {property}), value});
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
  bool has_prefix_ = false;  // the frame's id
  std::vector<Term> notes_;  // of the clause
  std::string bare_axioms_;
  std::uint32_t bare_axioms_line_ = 0;
  std::map<std::pair<Term, Kind>, Definition> definitions_;
};

}  // namespace

void read_obo(std::string_view text, Document& document, Terms& terms, Monitor& monitor) {
  OboReader(text, document, terms, monitor).read();
}

}  // namespace carin
