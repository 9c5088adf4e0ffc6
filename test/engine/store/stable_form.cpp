// The statements of a snapshot come back in any store, and no bytes make their reader misbehave.
#include "store/stable_form.hpp"

#include <doctest/doctest.h>

#include <random>

#include "syntax/traversal.hpp"

namespace carin {
namespace {

struct Written {
  Written() {
    const Term drug = terms.entity(Kind::Concept, "drug");
    const Term twice = terms.make(Kind::AtLeast, {terms.number(300), terms.entity(Kind::Role, "gives"), drug});
    statements = {terms.make(Kind::SubClass, {drug, twice}), terms.make(Kind::Declare, {drug})};
    Preamble preamble{UniqueNames::All, {.ontology_iri = "urn:o", .prefixes = {{"p", "urn:p#"}}}};
    preamble.document.statements.push_back({statements[1]});
    bytes = stable_form(terms, preamble, std::span(statements).first(1));
  }
  Terms terms;
  std::vector<Term> statements;
  std::string bytes;
  Monitor monitor;
};

TEST_CASE_FIXTURE(Written, "the stable form is read into a store with other handles") {
  Terms other;
  other.entity(Kind::Individual, "gives");
  StableReader reader(bytes, "file");
  Preamble preamble = reader.preamble();
  CHECK(preamble.names == UniqueNames::All);
  const Document document = reader.whole(std::move(preamble.document), other, monitor);
  CHECK(document.prefixes.at(0).expansion == "urn:p#");
  REQUIRE(document.statements.size() == 2);
  for (std::size_t n = 0; n < 2; ++n)
    CHECK(show(other, document.statements[n].statement) == show(terms, statements[n]));
}

TEST_CASE_FIXTURE(Written, "a stable form that is cut short is refused, and a changed one is refused or read") {
  std::mt19937 random(1);
  const auto is_refused = [&](std::string_view damaged) {
    Terms other;
    try {
      StableReader reader(damaged, "file");
      return reader.whole(reader.preamble().document, other, monitor), false;
    } catch (const SyntaxError&) {
      return true;
    }
  };
  for (std::size_t size = 0; size < bytes.size(); ++size) CHECK(is_refused(std::string_view(bytes).substr(0, size)));
  std::size_t refused = 0;
  for (int round = 0; round < 2000; ++round) {
    std::string damaged = bytes;
    for (int n = 0; n < 3; ++n) damaged[random() % damaged.size()] = static_cast<char>(random());
    refused += is_refused(damaged) ? 1 : 0;
  }
  CHECK(refused > 200);
}

}  // namespace
}  // namespace carin
