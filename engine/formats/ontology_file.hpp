// One file of any syntax, read as far as it can be without its imports.
#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "formats/io/source.hpp"
#include "formats/manchester/read.hpp"

namespace carin {

class RdfFile;

class OntologyFile {
 public:
  /// Throws SyntaxError.
  OntologyFile(SourceText source, Terms& terms, Monitor& monitor);
  ~OntologyFile();

  /// The ontology's IRIs, its imports and its prefixes; and the statements that are known so far.
  [[nodiscard]] const Document& header() const;
  [[nodiscard]] std::vector<Term> declarations() const;
  /// Whether it was saved with the statements of this import.
  [[nodiscard]] bool includes(const std::string& iri) const { return included_.contains(iri); }
  [[nodiscard]] bool needs_labels() const { return manchester_ != nullptr; }

  /// Reads the axioms of the syntaxes that had to wait for the vocabulary. Throws SyntaxError.
  void finish(const Vocabulary& vocabulary);
  Document take() { return std::move(document_); }

 private:
  Terms& terms_;
  Document document_;
  Set<std::string> included_;
  std::unique_ptr<RdfFile> rdf_;
  std::unique_ptr<ManchesterFile> manchester_;
};

}  // namespace carin
