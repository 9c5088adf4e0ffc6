#include "formats/read.hpp"

#include "formats/read_functional.hpp"
#include "formats/read_obo.hpp"
#include "formats/source.hpp"

namespace carin {

bool is_prolog_file(const std::string& file) { return peek_source(file).syntax == Syntax::Prolog; }

std::vector<Document> read_ontology(const std::string& file, Terms& terms, const ReadContext& /*context*/,
                                    Monitor& monitor) {
  const Source source = read_source(file, monitor);
  std::vector<Document> documents(1);
  Document& document = documents.front();
  document.file = file;
  document.warnings = source.warnings;
  switch (source.syntax) {
    case Syntax::Empty: break;
    case Syntax::Functional: read_functional(source.text, document, terms, monitor); break;
    case Syntax::Obo: read_obo(source.text, document, terms, monitor); break;
    default: throw SyntaxError("this syntax is not supported", {file, 1, 1});
  }
  for (const Import& import : document.imports) {
    document.warnings.push_back({"the import " + import.iri + " is left out", {file, import.line}});
  }
  monitor.progress("loading", 1, 1);
  return documents;
}

}  // namespace carin
