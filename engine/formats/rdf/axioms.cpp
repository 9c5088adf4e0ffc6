#include "formats/rdf/axioms.hpp"

#include <cassert>

#include "formats/rdf/expressions.hpp"
#include "formats/rdf/notes.hpp"
#include "formats/rdf/swrl.hpp"
#include "formats/weakening.hpp"
#include "syntax/traversal.hpp"

namespace carin::rdf {
namespace {

Kind characteristic(Node type) {
  if (type == "owl:TransitiveProperty"_node) return Kind::Transitive;
  if (type == "owl:InverseFunctionalProperty"_node) return Kind::InverseFunctional;
  if (type == "owl:SymmetricProperty"_node) return Kind::Symmetric;
  if (type == "owl:AsymmetricProperty"_node) return Kind::Asymmetric;
  if (type == "owl:ReflexiveProperty"_node) return Kind::Reflexive;
  assert(type == "owl:IrreflexiveProperty"_node);
  return Kind::Irreflexive;
}

class AxiomReader {
 public:
  AxiomReader(const Graph& graph, const Sorts& sorts, std::optional<Node> ontology, Document& document,
              Monitor& monitor)
      : graph_(graph),
        sorts_(sorts),
        ontology_(ontology),
        terms_(graph.terms()),
        document_(document),
        builder_(terms_, document),
        read_(graph, sorts, document.file, tally_, monitor),
        notes_(graph, sorts, builder_, monitor),
        monitor_(monitor),
        finished_(graph.size()) {}

  void run() {
    each_triple(&AxiomReader::declaration);
    each_triple(&AxiomReader::axiom);
    each_triple(&AxiomReader::unused_expression);
    add_notes();
    if (read_.gap() != kNoTerm) close_gaps();
    tally_.report(document_);
  }

 private:
  void each_triple(void (AxiomReader::*read)(const Triple&)) {
    for (const Triple& triple : graph_.triples()) {
      monitor_.poll();
      line_ = triple.line;
      read_.begin_axiom(line_);
      builder_.at(line_);
      try {
        (this->*read)(triple);
      } catch (const Unmapped& unmapped) {
        tally_.note(unmapped.cause, graph_.describe(unmapped.culprit), line_);
      }
    }
  }

  /// Keeps what the statements with a faulty operand say without it.
  void close_gaps() {
    const auto is_whole = [&](Term term) {
      monitor_.poll();
      return !has_part(terms_, term, [&](Term part) { return part == read_.gap(); });
    };
    for (const Located& located : std::exchange(document_.statements, {})) {
      for (const Term part : legal_parts(terms_, located.statement, is_whole)) {
        document_.statements.push_back({part, located.line});
      }
    }
    for (const auto list : {&Document::annotated, &Document::inert}) {
      std::erase_if(document_.*list, [&](const Annotated& annotated) { return !is_whole(annotated.axiom); });
    }
  }

  void add(Term statement) {
    if (added_.size() <= carin::index(statement)) added_.resize(std::size_t{2} * terms_.size());
    if (added_[carin::index(statement)]) return builder_.add_notes(statement);
    added_[carin::index(statement)] = true;
    builder_.add(statement);
  }
  void add(Kind kind, std::initializer_list<Term> arguments) { add(terms_.make(kind, arguments)); }
  /// To say that fewer than two things are disjoint or different says nothing.
  void add_pairwise(Kind kind, const std::vector<Term>& members) {
    if (members.size() > 1) add(terms_.make(kind, members));
  }

  template <class Read>
  std::vector<Term> each(const std::vector<Node>& nodes, const Read& read) {
    std::vector<Term> made;
    made.reserve(nodes.size());
    for (const Node node : nodes) made.push_back(read(node));
    return made;
  }
  std::vector<Term> classes(Node list) {
    return each(read_.list(list), [&](Node node) { return read_.class_expression(node); });
  }
  std::vector<Term> roles(const std::vector<Node>& nodes, Side side) {
    return each(nodes, [&](Node node) { return read_.role(node, side); });
  }

  void declaration(const Triple& triple) {
    if (const auto kind = declared_kind(graph_, triple)) add(Kind::Declare, {read_.entity(*kind, triple.subject)});
  }

  void axiom(const Triple& triple) {
    const auto [subject, predicate, object, line] = triple;
    if (!is_predicate_word(predicate)) return assertion(triple);
    if (is_expression_predicate(predicate)) return definition(triple);
    if (is_axiom_predicate(predicate)) return axiom_node(subject);
    switch (predicate) {
      case "rdf:type"_node: return typing(subject, object);
      case "rdf:first"_node:
      case "rdf:rest"_node: return sorts_.is_list(subject) ? void() : assertion(triple);
      case "rdfs:subClassOf"_node:
        if (object == "rdfs:Literal"_node && sorts_.of_range(subject) == Side::Data) return;
        return add(Kind::SubClass, {read_.class_expression(subject), read_.class_expression(object)});
      case "owl:equivalentClass"_node: {
        const Side side = range_side(subject, object);
        return equate(read_.range(subject, side), read_.range(object, side), side, subject);
      }
      case "owl:disjointWith"_node:
        return add(Kind::Disjoint, {read_.class_expression(subject), read_.class_expression(object)});
      case "owl:disjointUnionOf"_node: {
        const std::vector<Term> parts = classes(object);
        equate(read_.class_expression(subject), read_.junction(Kind::Or, parts, Side::Object), Side::Object, subject);
        return add_pairwise(Kind::Disjoint, parts);
      }
      case "owl:hasKey"_node: {
        std::vector<Term> key{read_.class_expression(subject)};
        for (const Node node : read_.list(object)) key.push_back(read_.role(node, read_.side_for(node, Side::Unknown)));
        return add(terms_.make(Kind::Key, key));
      }
      case "owl:sameAs"_node: return add(Kind::Same, {read_.individual(subject), read_.individual(object)});
      case "owl:differentFrom"_node: return add(Kind::Different, {read_.individual(subject), read_.individual(object)});
      default: return property_axiom(triple);
    }
  }

  void property_axiom(const Triple& triple) {
    const auto [subject, predicate, object, line] = triple;
    switch (predicate) {
      case "rdfs:subPropertyOf"_node:
      case "owl:equivalentProperty"_node:
        if (common_sides({subject, object}).empty()) {
          about_annotations(Kind::SubRole, subject, object);
          if (predicate == "owl:equivalentProperty"_node) about_annotations(Kind::SubRole, object, subject);
        }
        for (const Side side : common_sides({subject, object})) {
          const Term sub = read_.role(subject, side);
          const Term super = read_.role(object, side);
          add(Kind::SubRole, {sub, super});
          if (predicate == "owl:equivalentProperty"_node) add(Kind::SubRole, {super, sub});
        }
        return;
      case "owl:propertyDisjointWith"_node: return disjoint_roles({subject, object});
      case "owl:propertyChainAxiom"_node: {
        const std::vector<Term> chain = each(read_.list(object), [&](Node node) { return object_role(node); });
        if (chain.empty()) throw Unmapped{"axiom left out, since the chain is empty for", subject};
        return add(Kind::SubRole,
                   {chain.size() == 1 ? chain[0] : terms_.make(Kind::Chain, chain), object_role(subject)});
      }
      case "owl:inverseOf"_node: {
        if (is_annotation_property(subject) && is_annotation_property(object)) return;
        const Term role = object_role(subject);
        const Term other = object_role(object);
        if (graph_.is_blank(subject) && role == terms_.inverse(other)) return;  // this is what the blank node means
        return add(Kind::InverseRoles, {role, other});
      }
      case "rdfs:domain"_node:
        if (is_annotation_property(subject)) return about_annotations(Kind::Domain, subject, object);
        for (const Side side : common_sides({subject})) {
          add(Kind::Domain, {read_.role(subject, side), read_.class_expression(object)});
        }
        return;
      case "rdfs:range"_node: {
        if (is_annotation_property(subject)) return about_annotations(Kind::Range, subject, object);
        const Side side = read_.side_for(subject, sorts_.of_range(object));
        return add(Kind::Range, {read_.role(subject, side), read_.range(object, side)});
      }
      default: return;  // the header, and the atoms of rules
    }
  }

  [[nodiscard]] bool is_annotation_property(Node node) const { return sorts_.of_property(node) == Side::Annotation; }

  /// OWL can say this of names only.
  void about_annotations(Kind kind, Node property, Node other) {
    if (!graph_.is_named(property) || !graph_.is_named(other)) return;
    const auto annotating = [&](Node node) { return terms_.make(Kind::AnnotationProperty, {graph_.term(node)}); };
    builder_.add_inert(kind, {annotating(property), kind == Kind::SubRole ? annotating(other) : graph_.term(other)});
  }

  Term object_role(Node node) {
    if ((sorts_.of_property(node) & Side::Both) == Side::Data) {
      throw Unmapped{"axiom left out, since it needs an object property in place of the data property", node};
    }
    return read_.role(node, Side::Object);
  }

  /// The sides on which an axiom about these properties holds: none if they are annotation properties.
  [[nodiscard]] std::vector<Side> common_sides(const std::vector<Node>& properties) const {
    Side common = Side::Both | Side::Annotation;
    for (const Node node : properties) {
      if (sorts_.of_property(node) != Side::Unknown) common = common & sorts_.of_property(node);
    }
    if (common == Side::Unknown) throw Unmapped{"axiom left out, since it mixes sorts of property", properties.front()};
    if (common == Side::Annotation) return {};
    if (sorts_.of_property(properties.front()) == Side::Unknown && includes(common, Side::Object))
      return {Side::Object};
    if ((common & Side::Both) == Side::Both) return {Side::Object, Side::Data};
    return {common & Side::Both};
  }

  void disjoint_roles(const std::vector<Node>& properties) {
    if (properties.empty()) return;
    for (const Side side : common_sides(properties)) add_pairwise(Kind::DisjointRoles, roles(properties, side));
  }

  [[nodiscard]] Side range_side(Node a, Node b) const {
    const bool is_data = sorts_.of_range(a) == Side::Data || sorts_.of_range(b) == Side::Data;
    return is_data ? Side::Data : Side::Object;
  }

  void equate(Term a, Term b, Side side, Node subject) {
    if (!is_entity(terms_.kind(a)) && is_entity(terms_.kind(b))) std::swap(a, b);
    if (side == Side::Object) return add(Kind::Equivalent, {a, b});
    if (graph_.is_reserved(subject) && is_entity(terms_.kind(b))) std::swap(a, b);
    if (!is_entity(terms_.kind(a))) throw Unmapped{"axiom left out, since a name is needed in place of", subject};
    add(Kind::DefineDatatype, {a, b});
  }

  /// In OWL 1, a name may carry a constructor itself.
  void definition(const Triple& triple) {
    const Node subject = triple.subject;
    if (graph_.is_blank(subject)) return;
    if (is_constructor(triple.predicate)) {
      const Side side = range_side(subject, subject);
      equate(read_.range(subject, side), read_.construct(triple, side), side, subject);
    } else if (graph_.constructors(subject).empty()) {
      throw Unmapped{"axiom left out, since no class expression or data range is given for", subject};
    }
  }

  /// An expression that stands alone says nothing, but a faulty one may be an axiom gone wrong.
  void unused_expression(const Triple& triple) {
    const Node node = triple.subject;
    if (!is_expression_predicate(triple.predicate) || !graph_.is_blank(node) || read_.is_reached(node)) return;
    read_.range(node, range_side(node, node));
  }

  void typing(Node subject, Node type) {
    if (!is_type_word(type)) return add(Kind::Instance, {read_.individual(subject), read_.class_expression(type)});
    if (is_axiom_type(type)) return axiom_node(subject);
    if (is_characteristic(type)) return add(characteristic(type), {object_role(subject)});
    if (type == "owl:FunctionalProperty"_node) {
      for (const Side side : common_sides({subject})) add(Kind::Functional, {read_.role(subject, side)});
    } else if (type == "owl:DeprecatedClass"_node || type == "owl:DeprecatedProperty"_node) {
      const Term yes = terms_.literal("true", terms_.entity(Kind::Datatype, iri(kXsd, "boolean")));
      add(Kind::Annotation, {graph_.term(subject), read_.entity(Kind::AnnotationProperty, "owl:deprecated"_node), yes});
    }
  }

  /// A node whose triples make one axiom together. It is read at the first of them.
  void axiom_node(Node node) {
    if (finished_[index(node)]) return;
    finished_[index(node)] = true;
    const auto is_a = [&](Node type) { return graph_.has(node, "rdf:type"_node, type); };
    if (is_a("owl:Annotation"_node)) return;
    if (is_a("owl:Axiom"_node) || graph_.has(node, "owl:annotatedSource"_node)) return annotated_axiom(node);
    builder_.annotate(notes_.notes(node));
    if (is_a("swrl:Imp"_node) || graph_.has(node, "swrl:head"_node)) {
      read_rule(node, graph_, read_, builder_);
    } else if (is_a("owl:NegativePropertyAssertion"_node) || graph_.has(node, "owl:sourceIndividual"_node)) {
      const Side side = graph_.has(node, "owl:targetValue"_node) ? Side::Data : Side::Object;
      const Node target = read_.part(node, side == Side::Data ? "owl:targetValue"_node : "owl:targetIndividual"_node);
      add(Kind::NotRelated,
          {read_.individual(read_.part(node, "owl:sourceIndividual"_node)),
           read_.role(read_.part(node, "owl:assertionProperty"_node), side), read_.value(target, side)});
    } else if (is_a("owl:AllDisjointClasses"_node)) {
      add_pairwise(Kind::Disjoint, classes(read_.part(node, "owl:members"_node)));
    } else if (is_a("owl:AllDisjointProperties"_node)) {
      disjoint_roles(read_.list(read_.part(node, "owl:members"_node)));
    } else if (is_a("owl:AllDifferent"_node) || graph_.has(node, "owl:distinctMembers"_node)) {
      const Node word = graph_.has(node, "owl:members"_node) ? "owl:members"_node : "owl:distinctMembers"_node;
      const std::vector<Node> members = read_.list(read_.part(node, word));
      add_pairwise(Kind::Different, each(members, [&](Node member) { return read_.individual(member); }));
    } else {
      throw Unmapped{"axiom left out, since no type of axiom is given for", node};
    }
  }

  /// The triple should be in the graph too, but some writers leave it out.
  void annotated_axiom(Node node) {
    const Triple triple{read_.part(node, "owl:annotatedSource"_node), read_.part(node, "owl:annotatedProperty"_node),
                        read_.part(node, "owl:annotatedTarget"_node), line_};
    if (!is_predicate_word(triple.predicate) && sorts_.is_about_syntax(triple)) return;  // it is of an annotation
    const bool is_axiom = !is_axiom_predicate(triple.predicate) && !is_axiom_type(triple.object) &&
                          !is_expression_predicate(triple.predicate);
    if (graph_.has(triple.subject, triple.predicate, triple.object)) {
      if (is_axiom) reified_.emplace_back(triple, node);
      return;
    }
    if (!is_axiom || graph_.is_literal(triple.subject) || !graph_.is_named(triple.predicate)) {
      throw Unmapped{"annotation left out, since it is of no axiom", triple.predicate};
    }
    builder_.annotate(notes_.notes(node));
    declaration(triple);
    axiom(triple);
  }

  /// Reads the triples that have notes once more. Any fault in them has been reported.
  void add_notes() {
    const Tally before = tally_;
    const std::size_t bare = document_.inert.size();
    for (const auto& [triple, node] : reified_) {
      monitor_.poll();
      read_.begin_axiom(triple.line);
      builder_.annotate(notes_.notes(node));
      try {
        declaration(triple);
        axiom(triple);
      } catch (const Unmapped&) {
        continue;
      }
    }
    tally_ = before;
    Set<Term> with_notes;
    for (const Annotated& inert : std::span(document_.inert).subspan(bare)) with_notes.insert(inert.axiom);
    std::erase_if(document_.inert,
                  [&](Annotated inert) { return inert.notes == kNoTerm && with_notes.contains(inert.axiom); });
  }

  /// What is said of another ontology is said of its IRI.
  void ontology_note(const Triple& triple) {
    const Term note = notes_.note(triple);
    if (triple.subject == ontology_) return document_.notes.push_back(note);
    const auto parts = terms_.arguments(note);
    builder_.annotate(parts.subspan(2));
    builder_.add_inert(Kind::Annotation, {graph_.term(triple.subject), parts[0], parts[1]});
  }

  void assertion(const Triple& triple) {
    const auto [subject, predicate, object, line] = triple;
    const bool is_known = sorts_.is_known_property(predicate);
    const bool is_facet = graph_.is_blank(subject) && graph_.is_literal(object);
    if (sorts_.is_about_syntax(triple) && (is_known || is_facet)) {
      if (is_known && graph_.has(subject, "rdf:type"_node, "owl:Ontology"_node)) ontology_note(triple);
      return;
    }
    if (!is_known) throw Unmapped{"triple left out, since OWL gives no meaning here to", predicate};
    if (!sorts_.is_annotation(triple)) {
      const Side side = graph_.is_literal(object) ? Side::Data : Side::Object;
      if (includes(sorts_.of_property(predicate), side) || sorts_.of_property(predicate) == Side::Unknown) {
        return add(Kind::Related, {read_.individual(subject), read_.role(predicate, side), read_.value(object, side)});
      }
      tally_.note(
          "a property is used as both an object and a data property, and the odd value is kept as an annotation",
          graph_.describe(predicate), line);
    }
    add(Kind::Annotation,
        {graph_.term(subject), terms_.make(Kind::AnnotationProperty, {graph_.term(predicate)}), graph_.term(object)});
  }

  const Graph& graph_;
  const Sorts& sorts_;
  std::optional<Node> ontology_;
  Terms& terms_;
  Document& document_;
  Builder builder_;
  Tally tally_;
  Expressions read_;
  NoteReader notes_;
  Monitor& monitor_;
  std::vector<bool> finished_;  // the axiom nodes that have been read
  std::vector<bool> added_;     // by statement
  std::vector<std::pair<Triple, Node>> reified_;
  std::uint32_t line_ = 0;
};

}  // namespace

void read_axioms(const Graph& graph, const Sorts& sorts, std::optional<Node> ontology, Document& document,
                 Monitor& monitor) {
  AxiomReader(graph, sorts, ontology, document, monitor).run();
}

}  // namespace carin::rdf
