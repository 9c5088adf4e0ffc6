#include "store/axiom_store.hpp"

#include <doctest/doctest.h>

#include <random>

namespace carin {
namespace {

/// What an axiom store should hold, as a plain list of provenances.
struct Reference {
  std::vector<std::pair<Term, Origin>> provenances;

  [[nodiscard]] std::vector<Term> statements() const {
    std::vector<Term> once;
    for (const auto& provenance : provenances) {
      if (!contains(once, provenance.first)) once.push_back(provenance.first);
    }
    return once;
  }
};

TEST_CASE("random changes to copies of an archive agree with plain lists") {
  Terms terms;
  AxiomStore axiom_store(terms);
  std::mt19937 random(1);
  const std::vector<Origin> sources{Origin::None, axiom_store.source("one"), axiom_store.source("two")};
  const auto name = [&] { return terms.entity(Kind::Concept, std::to_string(random() % 5)); };
  Reference now;
  Reference committed;
  AxiomStore saved = axiom_store;
  std::vector<Term> introduced;

  for (int step = 0; step < 20000; ++step) {
    const Term statement = terms.make(random() % 2 == 0 ? Kind::SubClass : Kind::Equivalent, {name(), name()});
    const Origin source = sources[random() % sources.size()];
    const auto choice = random() % 20;
    if (choice < 11) {
      REQUIRE(axiom_store.add(statement, source, 1, introduced) == !contains(now.statements(), statement));
      if (!contains(now.provenances, std::pair(statement, source))) now.provenances.emplace_back(statement, source);
    } else if (choice < 15) {
      axiom_store.remove(statement);
      std::erase_if(now.provenances, [&](const auto& provenance) { return provenance.first == statement; });
    } else if (choice < 16) {
      axiom_store.remove(source);
      std::erase_if(now.provenances, [&](const auto& provenance) { return provenance.second == source; });
    } else if (choice < 19) {
      saved = axiom_store;
      committed = now;
    } else {
      std::swap(axiom_store, saved);
      std::swap(now, committed);
    }

    std::vector<Term> expected = now.statements();
    REQUIRE(axiom_store.statements() == expected);
    std::vector<Term> added = expected;
    std::erase_if(added, [&](Term told) { return saved.has(told); });
    const AxiomStore::Difference difference = axiom_store.difference_from(saved);
    REQUIRE(difference.added == added);
    REQUIRE(saved.size() + added.size() - difference.removed.size() == expected.size());
    if (random() % 3 != 0) continue;
    const Term wanted = name();
    std::erase_if(expected, [&](Term told) { return !contains(terms.arguments(told), wanted); });
    REQUIRE(axiom_store.mentioning(terms.argument(wanted, 0)) == expected);
    REQUIRE(axiom_store.signature().has(wanted) == !expected.empty());
  }
}

TEST_CASE("a statement has the places of all the files that tell it") {
  Terms terms;
  AxiomStore axiom_store(terms);
  std::vector<Term> introduced;
  const Term a = terms.entity(Kind::Concept, "a");
  const Term b = terms.entity(Kind::Concept, "b");
  const Term shared = terms.make(Kind::Declare, {a});
  axiom_store.add(shared, axiom_store.source("one"), 3, introduced);
  axiom_store.add(shared, axiom_store.source("two"), 7, introduced);
  axiom_store.add(terms.make(Kind::SubClass, {a, b}), axiom_store.source("two"), 8, introduced);

  const std::vector<Place> places = axiom_store.places(shared);
  REQUIRE(places.size() == 2);
  CHECK(places[1].file == "two");
  CHECK(places[1].line == 7);
  CHECK(axiom_store.names_only_in("two") == Set<Term>{b});
}

}  // namespace
}  // namespace carin
