// Reads an ontology from RDF. It takes two steps, because what a triple means depends on what the imports declare.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "formats/document.hpp"
#include "syntax/terms.hpp"
#include "util/monitor.hpp"

namespace carin {

namespace rdf {
class Graph;
}

/// Turtle includes N-Triples, TriG and N-Quads.
enum class RdfSyntax : std::uint8_t { Xml, Turtle };

class RdfFile {
 public:
  /// Parses the bytes and does not keep them. They are UTF-8, as `read_source` gives them.
  /// Throws SyntaxError.
  RdfFile(std::string_view bytes, const std::string& file, RdfSyntax syntax, Terms& terms, Monitor& monitor);
  ~RdfFile();

  /// The ontology's IRIs, imports and prefixes, without its statements.
  [[nodiscard]] const Document& header() const { return header_; }
  /// The entities that the file declares.
  [[nodiscard]] std::vector<Term> declarations() const;
  /// The header with the statements, given the entities that are declared elsewhere.
  /// Throws SyntaxError if an expression is too deep or too large.
  Document map(const std::function<bool(Term)>& is_declared);

 private:
  std::unique_ptr<rdf::Graph> graph_;
  Monitor* monitor_;
  Document header_;
};

}  // namespace carin
