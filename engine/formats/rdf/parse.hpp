// From the text of RDF/XML or Turtle to a graph.
#pragma once

#include <string>
#include <string_view>

#include "formats/document.hpp"
#include "formats/rdf/graph.hpp"

namespace carin::rdf {

// Both add the prefixes and the parser's warnings to the document, and throw SyntaxError for its file.
// The file gives the base IRI, unless the text has one.
void parse_xml(std::string_view text, Graph& graph, Document& document, Monitor& monitor);
void parse_turtle(std::string_view text, Graph& graph, Document& document, Monitor& monitor);

}  // namespace carin::rdf
