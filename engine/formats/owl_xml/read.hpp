// Reads OWL/XML, with the DL-safe rules of the OWL API.
#pragma once

#include <string_view>

#include "formats/document.hpp"
#include "syntax/terms.hpp"
#include "util/monitor.hpp"

namespace carin {

/// Adds to the document, which names the file. Returns false, having read nothing, if the root element shows
/// that the text is RDF/XML. Throws SyntaxError.
bool read_owl_xml(std::string_view text, Document& document, Terms& terms, Monitor& monitor);

}  // namespace carin
