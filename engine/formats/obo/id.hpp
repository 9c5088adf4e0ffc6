// The IRIs that OBO identifiers stand for.
#pragma once

#include <string>
#include <string_view>

namespace carin {

/// The IRI of a prefixed id such as "CHEBI:27899". A URL stands for itself, and an id without a prefix for a name
/// in the OBO namespace.
std::string obo_iri(std::string_view id);

/// As `obo_iri`, into a string whose memory is reused.
void assign_obo_iri(std::string& to, std::string_view id);

/// Appends the part of an id that follows its prefix.
void append_obo_local(std::string& to, std::string_view local);

}  // namespace carin
