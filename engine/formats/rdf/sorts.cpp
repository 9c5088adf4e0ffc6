#include "formats/rdf/sorts.hpp"

namespace carin::rdf {
namespace {

/// The annotation properties of SKOS and of the OBO format, which files often use without declaring them.
bool is_common_annotation(std::string_view name) {
  constexpr std::string_view kSkos = "http://www.w3.org/2004/02/skos/core#";
  constexpr auto kLocals =
      std::to_array<std::string_view>({"prefLabel", "altLabel", "hiddenLabel", "note", "changeNote", "definition",
                                       "editorialNote", "example", "historyNote", "scopeNote"});
  return name.starts_with("http://www.geneontology.org/formats/oboInOwl#") ||
         (name.starts_with(kSkos) && contains(kLocals, name.substr(kSkos.size())));
}

}  // namespace

std::optional<Kind> built_in_kind(const Graph& graph, Node node) {
  switch (use_of(node)) {
    case Use::Class: return Kind::Concept;
    case Use::ObjectProperty: return Kind::Role;
    case Use::DataProperty: return Kind::DataRole;
    case Use::AnnotationProperty: return Kind::AnnotationProperty;
    case Use::Datatype: return Kind::Datatype;
    default: break;
  }
  if (graph.is_reserved(node) && graph.terms().name(graph.term(node)).starts_with(kXsd)) return Kind::Datatype;
  return std::nullopt;
}

std::optional<Kind> declared_kind(const Graph& graph, const Triple& triple) {
  if (triple.predicate != "rdf:type"_node || !graph.is_named(triple.subject)) return std::nullopt;
  if (is_equality(triple.subject)) return std::nullopt;  // the OWL API declares them for the rules that have them
  const auto is_a = [&](Node type) { return graph.has(triple.subject, "rdf:type"_node, type); };
  switch (triple.object) {
    case "rdfs:Class"_node:
    case "owl:DeprecatedClass"_node:  // In OWL 1, a datatype is an rdfs:Class too.
      if (is_a("rdfs:Datatype"_node) || is_a("owl:DataRange"_node)) return std::nullopt;
      [[fallthrough]];
    case "owl:Restriction"_node:
    case "owl:Class"_node:
      if (built_in_kind(graph, triple.subject) == Kind::Datatype) return std::nullopt;
      return Kind::Concept;
    case "rdfs:Datatype"_node:
    case "owl:DataRange"_node: return Kind::Datatype;
    case "owl:ObjectProperty"_node: return Kind::Role;
    case "owl:DataProperty"_node:  // a slip that the OWL 2 Primer has too
    case "owl:DatatypeProperty"_node: return Kind::DataRole;
    case "owl:AnnotationProperty"_node:
    case "owl:OntologyProperty"_node: return Kind::AnnotationProperty;
    case "owl:NamedIndividual"_node: return Kind::Individual;
    default: return std::nullopt;
  }
}

Sorts::Sorts(const Graph& graph, const std::function<bool(Term)>& is_declared, Monitor& monitor)
    : graph_(graph),
      monitor_(monitor),
      sides_(std::size_t{2} * graph.size()),
      declared_(sides_.size()),
      marks_(graph.size()) {
  // The evidence, from the strongest to the weakest.
  read_declarations(is_declared);
  for (const Triple& triple : graph.triples()) {
    monitor.poll();
    if (is_predicate_word(triple.predicate)) read_use(triple);
  }
  propagate();
  for (std::uint32_t n = 0; n < graph.size(); ++n) {
    const Node node{n};
    if (includes(of_property(node), Side::Both)) mark(node, kLogical);
    if (of_property(node) == Side::Unknown && of_range(node) == Side::Unknown) continue;
    mark(node, graph.is_blank(node) ? kSyntax : kSchema);
  }
  read_assertions();
  propagate();
}

void Sorts::declare(Node node, Kind kind) {
  if (kind == Kind::Individual) return mark(node, kIndividual);
  const Slot slot = kind == Kind::Concept || kind == Kind::Datatype ? range(node) : property(node);
  const Side logical = kind == Kind::Concept || kind == Kind::Role ? Side::Object : Side::Data;
  sides_[slot] = sides_[slot] | (kind == Kind::AnnotationProperty ? Side::Annotation : logical);
  declared_[slot] = true;
}

void Sorts::read_declarations(const std::function<bool(Term)>& is_declared) {
  for (const Triple& triple : graph_.triples()) {
    monitor_.poll();
    if (const auto kind = declared_kind(graph_, triple)) declare(triple.subject, *kind);
  }
  for (std::uint32_t n = 0; n < graph_.size(); ++n) {
    monitor_.poll();
    const Node node{n};
    if (!graph_.is_named(node)) continue;
    if (const auto kind = built_in_kind(graph_, node)) {
      declare(node, *kind);
      continue;
    }
    const Term name = graph_.term(node);
    for (const Kind kind :
         {Kind::Concept, Kind::Role, Kind::DataRole, Kind::Individual, Kind::Datatype, Kind::AnnotationProperty}) {
      const auto entity = graph_.terms().find(kind, std::span(&name, 1));
      if (entity && is_declared(*entity)) declare(node, kind);
    }
    if (!declared_[property(node)] && is_common_annotation(graph_.terms().name(name)))
      declare(node, Kind::AnnotationProperty);
  }
}

void Sorts::read_type(Node subject, Node type) {
  if (!is_type_word(type)) {
    mark(subject, kIndividual);
    suggest(range(type), Side::Object);
  } else if (is_syntax_type(type) || type == "owl:Ontology"_node) {
    mark(subject, kSyntax);
  } else if (is_characteristic(type) || type == "owl:ObjectProperty"_node) {
    suggest(property(subject), Side::Object);
  } else if (type == "owl:FunctionalProperty"_node) {
    mark(subject, kLogical);
    mark(subject, kSchema);
  } else if (type == "owl:Class"_node || type == "owl:Restriction"_node) {
    suggest(range(subject), Side::Object);
  } else if (type == "rdfs:Datatype"_node || type == "owl:DataRange"_node) {
    suggest(range(subject), Side::Data);
  } else if (type == "rdf:Property"_node || type == "owl:DeprecatedProperty"_node) {
    mark(subject, kSchema);
  }
}

void Sorts::read_use(const Triple& triple) {
  const auto [subject, predicate, object, line] = triple;
  if (is_axiom_predicate(predicate) || is_atom_predicate(predicate)) mark(subject, kSyntax);
  switch (predicate) {
    case "rdf:type"_node: return read_type(subject, object);
    case "owl:imports"_node:
    case "owl:versionIRI"_node: return mark(subject, kSyntax);
    case "rdfs:subClassOf"_node:
      if (of_range(object) == Side::Data) return suggest(range(subject), Side::Data);
      [[fallthrough]];
    case "owl:disjointWith"_node: suggest(range(subject), Side::Object); [[fallthrough]];
    case "swrl:classPredicate"_node: return suggest(range(object), Side::Object);
    case "owl:datatypeComplementOf"_node:
    case "owl:onDatatype"_node: suggest(range(subject), Side::Data); [[fallthrough]];
    case "swrl:dataRange"_node: return suggest(range(object), Side::Data);
    case "owl:equivalentClass"_node:
    case "owl:complementOf"_node: return link(range(subject), range(object));
    case "owl:disjointUnionOf"_node: suggest(range(subject), Side::Object); [[fallthrough]];
    case "owl:intersectionOf"_node:
    case "owl:unionOf"_node:
      for (const Node member : members(object)) link(range(subject), range(member));
      return;
    case "owl:oneOf"_node:
      for (const Node member : members(object)) {
        suggest(range(subject), side_of_value(member));
        mark(member, kIndividual);
      }
      return;
    case "owl:withRestrictions"_node:
      for (const Node facet : members(object)) mark(facet, kSyntax);
      return;
    case "owl:onProperties"_node:
      for (const Node member : members(object)) read_restriction(member, triple);
      return;
    case "owl:onProperty"_node: return read_restriction(object, triple);
    case "owl:hasKey"_node:
      suggest(range(subject), Side::Object);
      for (const Node member : members(object)) mark(member, kLogical);
      return;
    case "rdfs:subPropertyOf"_node:
    case "owl:equivalentProperty"_node:
    case "owl:propertyDisjointWith"_node: return link(property(subject), property(object));
    case "owl:propertyChainAxiom"_node:
      for (const Node member : members(object)) suggest(property(member), Side::Object);
      return suggest(property(subject), Side::Object);
    case "owl:inverseOf"_node: suggest(property(subject), Side::Object); return suggest(property(object), Side::Object);
    case "rdfs:domain"_node:
      mark(subject, kLogical);
      mark(subject, kSchema);
      return suggest(range(object), Side::Object);
    case "rdfs:range"_node:
      // A range on the other side than the declaration puts the property on both, with its domain and the rest.
      if ((of_property(subject) | of_range(object)) == Side::Both && of_range(object) != Side::Both) {
        sides_[property(subject)] = Side::Both;
      }
      return link(property(subject), range(object));
    case "owl:sameAs"_node:
    case "owl:differentFrom"_node: mark(subject, kIndividual); return mark(object, kIndividual);
    case "owl:members"_node:
    case "owl:distinctMembers"_node: {
      const bool of_classes = graph_.has(subject, "rdf:type"_node, "owl:AllDisjointClasses"_node);
      const bool of_properties = graph_.has(subject, "rdf:type"_node, "owl:AllDisjointProperties"_node);
      const std::vector<Node> all = members(object);
      for (const Node member : all) {
        if (of_classes) suggest(range(member), Side::Object);
        if (of_properties) link(property(all.front()), property(member));
        if (!of_classes && !of_properties) mark(member, kIndividual);
      }
      return;
    }
    case "owl:assertionProperty"_node:
      return suggest(property(object), graph_.has(subject, "owl:targetValue"_node) ? Side::Data : Side::Object);
    case "swrl:propertyPredicate"_node: {
      const bool is_data = graph_.has(subject, "rdf:type"_node, "swrl:DatavaluedPropertyAtom"_node);
      return suggest(property(object), is_data ? Side::Data : Side::Object);
    }
    case "owl:annotatedTarget"_node:
    case "swrl:body"_node:
    case "swrl:head"_node:
    case "swrl:arguments"_node: members(object); return;
    default: return;
  }
}

void Sorts::read_restriction(Node on, const Triple& triple) {
  suggest(range(triple.subject), Side::Object);
  mark(on, kLogical);
  for (const Triple& part : graph_.about(triple.subject)) {
    monitor_.poll();
    switch (part.predicate) {
      case "owl:hasValue"_node:
        mark(part.object, kIndividual);
        suggest(property(on), side_of_value(part.object));
        break;
      case "owl:hasSelf"_node: suggest(property(on), Side::Object); break;
      case "owl:onClass"_node:
      case "owl:onDataRange"_node:
        suggest(range(part.object), part.predicate == "owl:onClass"_node ? Side::Object : Side::Data);
        [[fallthrough]];
      case "owl:someValuesFrom"_node:
      case "owl:allValuesFrom"_node: link(property(on), range(part.object)); break;
      default: break;
    }
  }
}

void Sorts::read_assertions() {
  // A property that no axiom gives a side takes that of its values. Where it describes a class or the like, it
  // annotates.
  std::vector<std::pair<Slot, Side>> findings;
  for (const Triple& triple : graph_.triples()) {
    monitor_.poll();
    if (is_predicate_word(triple.predicate) || of_property(triple.predicate) != Side::Unknown) continue;
    if (!is_annotation(triple)) findings.emplace_back(property(triple.predicate), side_of_value(triple.object));
  }
  for (const auto& [slot, side] : findings) suggest(slot, side);
}

bool Sorts::is_about_syntax(const Triple& triple) const {
  // An ontology's IRI may name an individual too.
  const Side side = of_property(triple.predicate);
  const bool is_fact = graph_.is_named(triple.subject) && is_declared_property(triple.predicate) &&
                       includes(side, side_of_value(triple.object)) && !includes(side, Side::Annotation);
  return marked(triple.subject, kSyntax) && !marked(triple.subject, kIndividual) && !is_fact;
}

bool Sorts::is_annotation(const Triple& triple) const {
  const Side side = of_property(triple.predicate);
  if (is_about_syntax(triple)) return true;
  if (includes(side, Side::Annotation)) return !includes(side, side_of_value(triple.object));
  return !marked(triple.predicate, kLogical) && (is_schema(triple.subject) || is_schema(triple.object));
}

/// Each cell is visited once, whatever lists share it. Whether a list is well formed is judged where it is read.
std::vector<Node> Sorts::members(Node list) {
  std::vector<Node> found;
  for (std::vector<Node> cells{list}; !cells.empty();) {
    monitor_.poll();
    const Node cell = cells.back();
    cells.pop_back();
    if (marked(cell, kList) || !graph_.has(cell, "rdf:first"_node)) continue;
    mark(cell, kList);
    mark(cell, kSyntax);
    for (const Triple& first : graph_.about(cell, "rdf:first"_node)) found.push_back(first.object);
    for (const Triple& rest : graph_.about(cell, "rdf:rest"_node)) cells.push_back(rest.object);
  }
  return found;
}

void Sorts::suggest(Slot slot, Side side) {
  if (!declared_[slot]) sides_[slot] = sides_[slot] | side;
}

void Sorts::link(Slot a, Slot b) {
  if (sides_[b] == Side::Unknown) links_[a].push_back(b);
  if (sides_[a] == Side::Unknown) links_[b].push_back(a);
}

void Sorts::propagate() {
  std::vector<Slot> queue;
  for (Slot slot = 0; slot < sides_.size(); ++slot) {
    if (sides_[slot] != Side::Unknown && links_.contains(slot)) queue.push_back(slot);
  }
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const auto linked = links_.find(queue[next]);
    const Side all = sides_[queue[next]];
    const Side side = all == Side::Annotation ? all : all & Side::Both;
    if (linked == links_.end() || side == Side::Both) continue;
    for (const Slot slot : linked->second) {
      monitor_.poll();
      const Node node{slot / 2};
      if (sides_[slot] != Side::Unknown) continue;
      if (side == Side::Annotation && (slot == range(node) || marked(node, kLogical))) continue;
      sides_[slot] = side;
      queue.push_back(slot);
    }
  }
}

}  // namespace carin::rdf
