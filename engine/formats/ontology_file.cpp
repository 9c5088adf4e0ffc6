#include "formats/ontology_file.hpp"

#include "formats/functional/read.hpp"
#include "formats/obo/read.hpp"
#include "formats/owl_xml/read.hpp"
#include "formats/rdf/read.hpp"

namespace carin {

OntologyFile::OntologyFile(SourceText source, Terms& terms, Monitor& monitor) : terms_(terms), document_{source.file} {
  document_.warnings = std::move(source.warnings);
  for (std::string_view rest = source.text; rest.starts_with(kIncludes) && rest.find('\n') != kNowhere;) {
    const std::string_view bracketed = trim(rest.substr(kIncludes.size(), rest.find('\n') - kIncludes.size()));
    if (!bracketed.empty()) included_.emplace(bracketed.substr(1, bracketed.size() - 2));
    rest.remove_prefix(rest.find('\n') + 1);
  }
  switch (source.syntax) {
    case Syntax::Empty: document_.warnings.push_back({"the file is empty, so it tells nothing", {source.file}}); break;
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

void OntologyFile::finish(const Vocabulary& vocabulary) {
  if (rdf_) document_ = rdf_->map(vocabulary.is_declared);
  if (manchester_) document_ = manchester_->map(vocabulary);
  rdf_.reset();
  manchester_.reset();
}

}  // namespace carin
