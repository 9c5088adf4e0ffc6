// IRIs: relative ones, those of files, and abbreviated ones.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/document.hpp"

namespace carin {

/// As in RFC 3986.
std::string resolve_iri(std::string_view base, std::string_view reference);

std::string file_iri(const std::string& file);

/// The path that a `file:` IRI of this host names.
std::optional<std::string> file_of_iri(std::string_view iri);

/// Writes each byte as %XX, except for ASCII letters and digits and the characters in `kept`.
void append_escaped(std::string& to, std::string_view text, std::string_view kept);

std::string percent_decoded(std::string_view text);

/// Whether it is in a namespace of OWL, RDF, RDF Schema or XML Schema.
bool is_reserved_iri(std::string_view iri);

/// The last of the prefixes with this alias, or else the standard one: owl, rdf, rdfs, xsd, xml, swrl or swrlb.
std::optional<std::string_view> find_prefix(const std::vector<Prefix>& prefixes, std::string_view alias);

}  // namespace carin
