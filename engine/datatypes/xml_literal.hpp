// The values of rdf:XMLLiteral.
#pragma once

#include <string>
#include <string_view>

namespace carin {

/// The exclusive canonical form, with comments, of XML content. Throws Misspelled.
std::string canonical_xml(std::string_view content);

}  // namespace carin
