#include "formats/obo/id.hpp"

#include "formats/io/iri.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {

void append_obo_local(std::string& to, std::string_view local) { append_escaped(to, local, "_-.*"); }

void assign_obo_iri(std::string& to, std::string_view id) {
  const std::size_t colon = id.find(':');
  if (colon == std::string_view::npos) return append_obo_local(to.assign(kObo), id);
  const std::string_view prefix = id.substr(0, colon);
  const std::string_view local = id.substr(colon + 1);
  if (local.starts_with("//") || prefix == "urn" || prefix == "http" || prefix == "https" || prefix == "ftp") {
    to.assign(id);
  } else if (const auto standard = find_prefix({}, prefix)) {
    to.assign(*standard).append(local);
  } else {
    // With an underscore in the local part, the first one would no longer show where the prefix ends.
    to.assign(kObo).append(prefix).append(local.find('_') == std::string_view::npos ? "_" : "#_");
    append_obo_local(to, local);
  }
}

std::string obo_iri(std::string_view id) {
  std::string result;
  assign_obo_iri(result, id);
  return result;
}

}  // namespace carin
