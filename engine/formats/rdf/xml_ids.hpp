// Published files have values of rdf:ID and rdf:nodeID that are no XML names, such as "1.0". raptor refuses them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace carin::rdf {

/// The text with those attributes in a legal form of the same meaning, on the same lines. Nothing if it has none.
std::optional<std::string> with_legal_ids(std::string_view xml);

}  // namespace carin::rdf
