// The namespaces of the standards.
#pragma once

#include <string>
#include <string_view>

namespace carin {

inline constexpr std::string_view kOwl = "http://www.w3.org/2002/07/owl#";
inline constexpr std::string_view kRdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
inline constexpr std::string_view kRdfs = "http://www.w3.org/2000/01/rdf-schema#";
inline constexpr std::string_view kXsd = "http://www.w3.org/2001/XMLSchema#";
inline constexpr std::string_view kSwrl = "http://www.w3.org/2003/11/swrl#";
inline constexpr std::string_view kSwrlBuiltins = "http://www.w3.org/2003/11/swrlb#";
inline constexpr std::string_view kObo = "http://purl.obolibrary.org/obo/";

inline std::string iri(std::string_view space, std::string_view local) { return std::string(space).append(local); }

inline bool is_blank(std::string_view name) { return name.starts_with("_:"); }

/// Whether the name starts with a scheme, such as "http:" or "urn:".
inline bool is_iri(std::string_view name) {
  const auto letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  if (name.empty() || !letter(name.front())) return false;
  for (const char c : name) {
    if (c == ':') return true;
    if (!letter(c) && (c < '0' || c > '9') && c != '+' && c != '-' && c != '.') return false;
  }
  return false;
}

}  // namespace carin
