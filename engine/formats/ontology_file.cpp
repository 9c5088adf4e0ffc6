#include "formats/ontology_file.hpp"

#include "formats/rdf/read_rdf.hpp"
#include "formats/read_functional.hpp"
#include "formats/read_obo.hpp"
#include "formats/read_owl_xml.hpp"

namespace carin {

OntologyFile::OntologyFile(SourceText source, Terms& terms, Monitor& monitor) : terms_(terms), document_{source.file} {
  document_.warnings = std::move(source.warnings);
  switch (source.syntax) {
    case Syntax::Empty: break;
    case Syntax::Functional: read_functional(source.text, document_, terms, monitor); break;
    case Syntax::Obo: read_obo(source.text, document_, terms, monitor); break;
    case Syntax::Manchester:
      manchester_ = std::make_unique<ManchesterFile>(std::move(source.text), source.file, terms, monitor);
      break;
    case Syntax::Xml:
      if (read_owl_xml(source.text, document_, terms, monitor)) break;
      rdf_ = std::make_unique<RdfFile>(source.text, source.file, RdfSyntax::Xml, terms, monitor);
      break;
    case Syntax::Turtle:
      rdf_ = std::make_unique<RdfFile>(source.text, source.file, RdfSyntax::Turtle, terms, monitor);
      break;
    case Syntax::Prolog: throw SyntaxError("this is not OWL, RDF or OBO in any known syntax", {source.file, 1, 1});
  }
}

OntologyFile::~OntologyFile() = default;

const Document& OntologyFile::header() const {
  return rdf_ ? rdf_->header() : manchester_ ? manchester_->header() : document_;
}

std::vector<Term> OntologyFile::declarations() const {
  if (rdf_) return rdf_->declarations();
  std::vector<Term> entities;
  for (const auto& [statement, line] : header().statements) {
    if (terms_.kind(statement) == Kind::Declare) entities.push_back(terms_.argument(statement, 0));
  }
  return entities;
}

bool OntologyFile::is_named(std::string_view iri) const {
  iri = without_last_separator(iri);
  return !iri.empty() &&
         (iri == without_last_separator(header().ontology_iri) || iri == without_last_separator(header().version_iri));
}

void OntologyFile::finish(const Vocabulary& vocabulary) {
  if (rdf_) document_ = rdf_->map(vocabulary.is_declared);
  if (manchester_) document_ = manchester_->map(vocabulary);
  rdf_.reset();
  manchester_.reset();
}

std::string_view without_last_separator(std::string_view iri) {
  if (iri.ends_with('#') || iri.ends_with('/')) iri.remove_suffix(1);
  return iri;
}

}  // namespace carin
