#include <cstdlib>

#include "datatypes/literals.hpp"
#include "syntax/vocabulary.hpp"
#include "target.hpp"

// The input is a datatype's local name, a space and a spelling.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace carin;
  return fuzz_text(data, size, [](std::string_view text, Document& /*document*/, Terms& terms, Monitor& /*monitor*/) {
    const std::string_view local = text.substr(0, text.find(' '));
    const std::string_view spelling = text.substr(std::min(local.size() + 1, text.size()));
    for (const std::string_view space : {kXsd, kRdf, kOwl}) {
      Term value = kNoTerm;
      try {
        value = canonical_value(terms, terms.literal(spelling, terms.entity(Kind::Datatype, iri(space, local))));
      } catch (const Illegal&) {
        continue;
      }
      if (canonical_value(terms, value) != value) std::abort();
    }
  });
}
