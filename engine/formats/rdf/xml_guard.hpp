// What expat checks about an RDF/XML file, because raptor does not.
#pragma once

#include <string>
#include <string_view>

#include "terms/monitor.hpp"

namespace carin::rdf {

/// Throws SyntaxError if the document type has an external or a parameter entity, or entities that expand out of
/// proportion, or if elements nest too deeply. Most files are parsed only as far as their first element.
void check_limits(std::string_view xml, const std::string& file, Monitor& monitor);

/// Throws SyntaxError, with line and column, unless the whole text is well-formed.
void check_well_formed(std::string_view xml, const std::string& file, Monitor& monitor);

}  // namespace carin::rdf
