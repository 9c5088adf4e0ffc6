#include "formats/manchester/read.hpp"

#include <array>

#include "formats/io/iri.hpp"
#include "formats/io/malformed.hpp"
#include "formats/io/syntax.hpp"
#include "formats/manchester/parser.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

using Type = Scanner::Type;
using Named = std::pair<std::string_view, Kind>;

constexpr auto kFrames = std::to_array<Named>({{"Class", Kind::Concept},
                                               {"ObjectProperty", Kind::Role},
                                               {"DataProperty", Kind::DataRole},
                                               {"Individual", Kind::Individual},
                                               {"Datatype", Kind::Datatype},
                                               {"AnnotationProperty", Kind::AnnotationProperty}});

constexpr auto kCharacteristics = std::to_array<Named>({{"Functional", Kind::Functional},
                                                        {"InverseFunctional", Kind::InverseFunctional},
                                                        {"Reflexive", Kind::Reflexive},
                                                        {"Irreflexive", Kind::Irreflexive},
                                                        {"Symmetric", Kind::Symmetric},
                                                        {"Asymmetric", Kind::Asymmetric},
                                                        {"Transitive", Kind::Transitive}});

class ManchesterReader {
 public:
  ManchesterReader(std::string_view text, Document& document, const Vocabulary& vocabulary, Terms& terms,
                   Monitor& monitor)
      : document_(document), terms_(terms), builder_(terms, document), in_(text, builder_, vocabulary, monitor) {}

  /// Returns the offset of what follows.
  std::size_t header() {
    while (in_.accept_keyword("Prefix")) {
      const std::string_view name = in_.token().text;
      if (in_.token().type != Type::Word || !name.ends_with(':')) in_.expected("a prefix name that ends in ':'");
      in_.next();
      in_.define_prefix(name.substr(0, name.size() - 1));
    }
    if (in_.accept_keyword("Ontology")) {
      if (in_.at_name()) document_.ontology_iri = terms_.name(in_.iri());
      if (in_.at_name()) document_.version_iri = terms_.name(in_.iri());
    }
    if (!find_prefix(document_.prefixes, "")) {
      const std::string space = document_.ontology_iri.empty() ? file_iri(document_.file) : document_.ontology_iri;
      document_.prefixes.push_back({"", space.ends_with('/') || space.ends_with('#') ? space : space + '#'});
    }
    return in_.token().offset;
  }

  /// The first pass, which finds the imports, the declarations and the labels, and skips all else.
  std::vector<QuotedFrame> survey() {
    Term subject = kNoTerm;
    while (in_.token().type != Type::End) {
      if (in_.accept_keyword("Import")) {
        in_.import();
      } else if (const auto kind = frame_kind()) {
        subject = survey_subject(*kind);
      } else if (subject != kNoTerm && in_.keyword() == "Annotations") {
        survey_labels(subject);
      } else if (!in_.keyword().empty()) {
        // Annotations that come straight after a section's keyword, or after a comma, are those of an axiom.
        in_.accept_keyword(in_.keyword());
        in_.accept_keyword("Annotations");
      } else if (in_.accept(',')) {
        in_.accept_keyword("Annotations");
      } else {
        in_.next();
      }
    }
    return quoted_frames_;
  }

  void frames(std::size_t offset) {
    in_.seek(offset);
    try {
      while (in_.token().type != Type::End) frame();
    } catch (const Malformed& error) {
      in_.fail(error.what());
    }
  }

 private:
  std::optional<Kind> frame_kind() {
    for (const auto& [keyword, kind] : kFrames) {
      if (in_.accept_keyword(keyword)) return kind;
    }
    return std::nullopt;
  }

  Term survey_subject(Kind kind) {
    if (!in_.at_any_name()) return kNoTerm;
    if (in_.token().type == Type::Label) {
      const Term label = terms_.text(in_.unescaped(in_.token().text));
      in_.next();
      if (in_.at_boundary()) quoted_frames_.push_back({kind, label});
      return kNoTerm;
    }
    const Term name = in_.name();
    if (!in_.at_boundary()) return kNoTerm;
    builder_.add(Kind::Declare, {terms_.make(kind, {name})});
    return name;
  }

  void survey_labels(Term subject) {
    in_.accept_keyword("Annotations");
    std::size_t nesting = 0;  // of annotations on annotations
    while (true) {
      while (in_.accept_keyword("Annotations")) ++nesting;
      if (!in_.at_any_name()) return;
      const bool quoted = in_.token().type == Type::Label;
      if (quoted) in_.next();
      const bool label = !quoted && in_.name() == terms_.argument(kLabel, 0);
      if (in_.at_value()) {
        const Term value = in_.value();
        if (label && nesting == 0) builder_.add(Kind::Annotation, {subject, kLabel, value});
      } else if (in_.at_any_name()) {
        in_.next();
      }
      if (!in_.accept(',') && nesting-- == 0) return;
    }
  }

  void frame() {
    builder_.at(in_.line());
    if (const auto kind = frame_kind()) return entity_frame(*kind);
    if (in_.keyword() == "Annotations") return append(document_.notes, notes());
    if (in_.accept_keyword("Import")) return in_.next();
    if (in_.accept_keyword("Rule")) return rule();
    const auto classes = [&] { return in_.description(); };
    const auto individuals = [&] { return in_.entity(Kind::Individual); };
    if (in_.accept_keyword("EquivalentClasses")) return builder_.equivalent_classes(list(classes));
    if (in_.accept_keyword("DisjointClasses")) return builder_.add_group(Kind::Disjoint, list(classes));
    if (in_.accept_keyword("EquivalentProperties")) return builder_.equivalent_roles(properties());
    if (in_.accept_keyword("DisjointProperties")) return builder_.add_group(Kind::DisjointRoles, properties());
    if (in_.accept_keyword("SameIndividual")) return builder_.add_group(Kind::Same, list(individuals));
    if (in_.accept_keyword("DifferentIndividuals")) return builder_.add_group(Kind::Different, list(individuals));
    in_.expected("a frame, or a section that this frame can have");
  }

  void entity_frame(Kind kind) {
    const Term subject = kind == Kind::Concept ? in_.description() : kind == Kind::Role ? in_.role() : in_.entity(kind);
    if (is_entity(terms_.kind(subject)) && !is_blank(terms_.name(subject))) builder_.add(Kind::Declare, {subject});
    while (true) {
      if (section("Annotations", [&] { annotation(subject); })) continue;
      const bool more = kind == Kind::Concept              ? class_section(subject)
                        : kind == Kind::Individual         ? individual_section(subject)
                        : kind == Kind::AnnotationProperty ? annotation_property_section(subject)
                        : kind == Kind::Datatype           ? datatype_section(subject)
                                                           : property_section(subject, kind == Kind::DataRole);
      if (!more) return;
    }
  }

  /// If the keyword is next, takes it with its list of annotated items.
  template <class Item>
  bool section(std::string_view keyword, const Item& item) {
    if (!in_.accept_keyword(keyword)) return false;
    do {
      const std::vector<Term> own_notes = notes();
      builder_.at(in_.line());
      builder_.annotate(own_notes);
      item();
    } while (in_.accept(','));
    return true;
  }

  template <class Member>
  std::vector<Term> list(const Member& member) {
    if (in_.keyword() == "Annotations") builder_.annotate(notes());
    std::vector<Term> members;
    do {
      members.push_back(member());
    } while (in_.accept(','));
    return members;
  }

  /// One data property makes them all data properties.
  std::vector<Term> properties() {
    std::vector<Term> all = list([&] { return in_.property(); });
    if (std::ranges::none_of(all, [&](Term role) { return terms_.kind(role) == Kind::DataRole; })) return all;
    for (Term& role : all) {
      if (terms_.kind(role) == Kind::Inverse) in_.fail("this list has both object and data properties");
      role = terms_.make(Kind::DataRole, terms_.arguments(role));
    }
    return all;
  }

  /// Of the annotations that come next, if any do.
  std::vector<Term> notes(std::uint32_t depth = 0) {
    std::vector<Term> all;
    if (!in_.accept_keyword("Annotations")) return all;
    if (depth == kMaxDepth / 2) in_.fail("annotations are nested more than " + std::to_string(depth) + " deep");
    do {
      const std::vector<Term> own_notes = notes(depth + 1);
      const Term property = in_.entity(Kind::AnnotationProperty);
      all.push_back(builder_.note(property, annotation_value(), own_notes));
    } while (in_.accept(','));
    return all;
  }

  Term annotation_value() { return in_.at_value() ? in_.value() : in_.name(); }

  /// OWL has no annotations of an expression.
  void annotation(Term subject) {
    const Term property = in_.entity(Kind::AnnotationProperty);
    const Term value = annotation_value();
    if (is_entity(terms_.kind(subject))) builder_.add(Kind::Annotation, {terms_.argument(subject, 0), property, value});
  }

  /// A section in which each item makes one statement with the subject.
  template <class Item>
  bool section(std::string_view keyword, Kind kind, Term subject, const Item& item) {
    return section(keyword, [&] { builder_.add(kind, {subject, item()}); });
  }

  bool class_section(Term subject) {
    const auto other = [&] { return in_.description(); };
    const auto subclass = [&] { builder_.add(Kind::SubClass, {other(), subject}); };
    const auto equivalent = [&] { builder_.equivalent_classes(std::array{subject, other()}); };
    const auto member = [&] { builder_.add(Kind::Instance, {in_.entity(Kind::Individual), subject}); };
    return section("SubClassOf", Kind::SubClass, subject, other) || section("SuperClassOf", subclass) ||
           section("EquivalentTo", equivalent) || section("DisjointWith", Kind::Disjoint, subject, other) ||
           section("DisjointUnionOf", [&] { builder_.disjoint_union(subject, list(other)); }) ||
           section("HasKey", [&] { key(subject); }) || section("Individuals", member);
  }

  void key(Term subject) {
    std::vector arguments{subject};
    do {
      arguments.push_back(in_.property());
    } while (in_.accept(',') || !in_.at_boundary());
    builder_.add(Kind::Key, arguments);
  }

  bool property_section(Term subject, bool data) {
    const auto other = [&] { return data ? in_.entity(Kind::DataRole) : in_.role(); };
    const auto range = [&] { return data ? in_.data_range() : in_.description(); };
    const auto subrole = [&] { builder_.add(Kind::SubRole, {other(), subject}); };
    const auto equivalent = [&] { builder_.equivalent_roles(std::array{subject, other()}); };
    return section("Domain", Kind::Domain, subject, [&] { return in_.description(); }) ||
           section("Range", Kind::Range, subject, range) ||
           section("Characteristics", [&] { characteristic(subject, data); }) ||
           section("SubPropertyOf", Kind::SubRole, subject, other) || section("SuperPropertyOf", subrole) ||
           section("EquivalentTo", equivalent) || section("DisjointWith", Kind::DisjointRoles, subject, other) ||
           (!data && section("InverseOf", Kind::InverseRoles, subject, other)) ||
           (!data && section("SubPropertyChain", [&] { chain(subject); }));
  }

  void characteristic(Term subject, bool data) {
    for (const auto& [word, kind] : kCharacteristics) {
      if ((!data || kind == Kind::Functional) && in_.accept(word)) return builder_.add(kind, {subject});
    }
    in_.expected(data ? "Functional" : "a characteristic such as Transitive");
  }

  void chain(Term subject) {
    std::vector<Term> roles;
    do {
      roles.push_back(in_.role());
    } while (in_.accept("o"));
    builder_.add(Kind::SubRole, {builder_.junction(Kind::Chain, roles), subject});
  }

  bool individual_section(Term subject) {
    const auto other = [&] { return in_.entity(Kind::Individual); };
    return section("Types", Kind::Instance, subject, [&] { return in_.description(); }) ||
           section("Facts", [&] { fact(subject); }) || section("SameAs", Kind::Same, subject, other) ||
           section("DifferentFrom", Kind::Different, subject, other);
  }

  void fact(Term subject) {
    const Kind kind = in_.accept("not") ? Kind::NotRelated : Kind::Related;
    const Term property = in_.property();
    const Term filler = terms_.kind(property) == Kind::DataRole ? in_.value() : in_.entity(Kind::Individual);
    builder_.add(kind, {subject, property, filler});
  }

  bool datatype_section(Term subject) {
    return section("EquivalentTo", Kind::DefineDatatype, subject, [&] { return in_.data_range(); });
  }

  bool annotation_property_section(Term subject) {
    const auto inert = [&](Kind kind, Term other) { builder_.add_inert(kind, {subject, other}); };
    return section("Domain", [&] { inert(Kind::Domain, in_.name()); }) ||
           section("Range", [&] { inert(Kind::Range, in_.name()); }) ||
           section("SubPropertyOf", [&] { inert(Kind::SubRole, in_.entity(Kind::AnnotationProperty)); });
  }

  void rule() {
    builder_.annotate(notes());
    const std::vector<Term> body = in_.atoms();
    if (!in_.accept("-")) in_.expected("'->'");
    in_.expect('>');
    const std::vector<Term> head = in_.atoms();
    if (!contains(body, kNoTerm) && !contains(head, kNoTerm)) builder_.rule(body, head);
  }

  Document& document_;
  Terms& terms_;
  Builder builder_;
  ManchesterParser in_;
  std::vector<QuotedFrame> quoted_frames_;
};

}  // namespace

ManchesterFile::ManchesterFile(std::string text, const std::string& file, Terms& terms, Monitor& monitor)
    : text_(std::move(text)), terms_(terms), monitor_(monitor), header_{file} {
  const Vocabulary unknown;
  ManchesterReader reader(text_, header_, unknown, terms_, monitor_);
  frames_ = reader.header();
  quoted_frames_ = reader.survey();
}

Document ManchesterFile::map(const Vocabulary& vocabulary) {
  Document document = header_;
  document.statements.clear();
  // A frame for a label that nothing has introduces a name with that label.
  Map<Term, Term> introduced;
  Set<Term> declared;
  for (const auto& [kind, label] : quoted_frames_) {
    std::vector<Term> names = vocabulary.labelled(label);
    if (names.empty()) {
      std::string name(find_prefix(document.prefixes, "").value_or(""));
      append_escaped(name, terms_.name(label), "_-.~");
      names.push_back(introduced[label] = terms_.text(name));
      Builder(terms_, document).add(Kind::Annotation, {names[0], kLabel, terms_.make(Kind::Literal, {label, kString})});
    }
    declared.insert(terms_.make(kind, {names[0]}));
  }
  const Vocabulary extended{[&](Term entity) { return declared.contains(entity) || vocabulary.is_declared(entity); },
                            [&](Term label) {
                              return introduced.contains(label) ? std::vector{introduced[label]}
                                                                : vocabulary.labelled(label);
                            }};
  ManchesterReader(text_, document, extended, terms_, monitor_).frames(frames_);
  return document;
}

}  // namespace carin
