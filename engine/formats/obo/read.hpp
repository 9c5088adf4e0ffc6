// Reads OBO 1.2 and 1.4, by the mapping to OWL of the OBO 1.4 specification.
#pragma once

#include <string_view>

#include "formats/document.hpp"
#include "syntax/terms.hpp"
#include "util/monitor.hpp"

namespace carin {

/// Adds to the document, which names the file. Throws SyntaxError.
void read_obo(std::string_view text, Document& document, Terms& terms, Monitor& monitor);

}  // namespace carin
