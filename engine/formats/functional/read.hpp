// Reads OWL 2 functional syntax, with the DL-safe rules of the OWL API.
#pragma once

#include <string_view>

#include "formats/document.hpp"
#include "syntax/terms.hpp"
#include "util/monitor.hpp"

namespace carin {

/// Adds to the document, which names the file. Throws SyntaxError.
void read_functional(std::string_view text, Document& document, Terms& terms, Monitor& monitor);

}  // namespace carin
