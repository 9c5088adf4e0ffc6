#include <cstdlib>

#include "datatypes/value_set.hpp"
#include "syntax/vocabulary.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace carin;
  return fuzz_text(data, size, [](std::string_view text, Document& /*document*/, Terms& terms, Monitor& monitor) {
    const Term plain = terms.entity(Kind::Datatype, iri(kRdf, "PlainLiteral"));
    for (const std::string& name : {iri(kXsd, "pattern"), iri(kRdf, "langRange")}) {
      const Term facet = terms.make(Kind::Facet, {terms.text(name), terms.literal(text, kString)});
      try {
        const ValueSet strings(terms, terms.make(Kind::Restrict, {plain, facet}), {}, monitor);
        for (const Term member : strings.members(terms, 8).value_or(std::vector<Term>())) {
          if (!strings.contains(terms, member)) std::abort();
        }
      } catch (const Illegal&) {
      } catch (const Undecided&) {
      }
    }
  });
}
