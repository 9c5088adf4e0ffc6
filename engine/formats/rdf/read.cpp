#include "formats/rdf/read.hpp"

#include "formats/builder.hpp"
#include "formats/rdf/axioms.hpp"
#include "formats/rdf/parse.hpp"

namespace carin {
namespace rdf {
namespace {

/// In OWL 1, the ontologies that the file refers to are typed owl:Ontology too.
std::optional<Node> ontology_node(const Graph& graph) {
  std::vector<Node> ontologies;
  for (const Triple& triple : graph.triples()) {
    if (triple.predicate == "rdf:type"_node && triple.object == "owl:Ontology"_node)
      ontologies.push_back(triple.subject);
  }
  if (ontologies.empty()) return std::nullopt;
  Set<Node> mentioned;
  for (const Node ontology : Set<Node>(ontologies.begin(), ontologies.end())) {
    for (const Triple& triple : graph.about(ontology)) {
      if (triple.object != ontology) mentioned.insert(triple.object);
    }
  }
  const auto own = std::ranges::find_if(ontologies, [&](Node node) { return !mentioned.contains(node); });
  return own != ontologies.end() ? *own : ontologies.front();
}

void read_header(const Graph& graph, Document& header) {
  const auto name = [&](Node node) { return std::string(graph.terms().name(graph.term(node))); };
  if (const auto ontology = ontology_node(graph); ontology && graph.is_named(*ontology)) {
    header.ontology_iri = name(*ontology);
    const auto version = graph.object(*ontology, "owl:versionIRI"_node);
    if (version && !graph.is_blank(*version)) header.version_iri = name(*version);
  }
  Set<Node> imported;
  for (const Triple& triple : graph.triples()) {
    if (triple.predicate != "owl:imports"_node || !imported.insert(triple.object).second) continue;
    if (graph.is_blank(triple.object)) {
      header.warnings.push_back({"an import without an IRI is left out", {header.file, triple.line}});
    } else {
      header.imports.push_back({name(triple.object), triple.line});
    }
  }
}

}  // namespace
}  // namespace rdf

RdfFile::RdfFile(std::string_view bytes, const std::string& file, RdfSyntax syntax, Terms& terms, Monitor& monitor)
    : monitor_(&monitor), header_{file} {
  graph_ = std::make_unique<rdf::Graph>(terms, terms.name(Builder(terms, header_).blank("")));
  (syntax == RdfSyntax::Xml ? rdf::parse_xml : rdf::parse_turtle)(bytes, *graph_, header_, monitor);
  graph_->build_index(monitor);
  rdf::read_header(*graph_, header_);
}

RdfFile::~RdfFile() = default;

std::vector<Term> RdfFile::declarations() const {
  std::vector<Term> entities;
  for (const rdf::Triple& triple : graph_->triples()) {
    monitor_->poll();
    if (const auto kind = rdf::declared_kind(*graph_, triple)) {
      entities.push_back(graph_->terms().make(*kind, {graph_->term(triple.subject)}));
    }
  }
  return entities;
}

Document RdfFile::map(const std::function<bool(Term)>& is_declared) {
  Document document = header_;
  rdf::read_axioms(*graph_, rdf::Sorts(*graph_, is_declared, *monitor_), rdf::ontology_node(*graph_), document,
                   *monitor_);
  return document;
}

}  // namespace carin
