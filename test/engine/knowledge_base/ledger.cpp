#include "knowledge_base/ledger.hpp"

#include <doctest/doctest.h>

#include <random>

namespace carin {
namespace {

/// What a ledger should hold, as a plain list of tellings.
struct Reference {
  std::vector<std::pair<Term, Source>> tellings;

  [[nodiscard]] std::vector<Term> statements() const {
    std::vector<Term> once;
    for (const auto& telling : tellings) {
      if (!contains(once, telling.first)) once.push_back(telling.first);
    }
    return once;
  }
};

TEST_CASE("random changes, commits and rollbacks agree with a plain list") {
  Terms terms;
  Ledger ledger(terms);
  std::mt19937 random(1);
  const std::vector<Source> sources{Source::None, ledger.source("one"), ledger.source("two")};
  const auto name = [&] { return terms.entity(Kind::Concept, std::to_string(random() % 5)); };
  Reference now;
  Reference committed;
  std::vector<Term> introduced;

  for (int step = 0; step < 20000; ++step) {
    const Term statement = terms.make(random() % 2 == 0 ? Kind::SubClass : Kind::Equivalent, {name(), name()});
    const Source source = sources[random() % sources.size()];
    const auto choice = random() % 20;
    if (choice < 11) {
      REQUIRE(ledger.add(statement, source, 1, introduced) == !contains(now.statements(), statement));
      if (!contains(now.tellings, std::pair(statement, source))) now.tellings.emplace_back(statement, source);
    } else if (choice < 15) {
      ledger.remove(statement);
      std::erase_if(now.tellings, [&](const auto& telling) { return telling.first == statement; });
    } else if (choice < 16) {
      ledger.remove(source);
      std::erase_if(now.tellings, [&](const auto& telling) { return telling.second == source; });
    } else if (choice < 19) {
      ledger.commit();
      committed = now;
    } else {
      ledger.roll_back();
      now = committed;
    }

    std::vector<Term> expected = now.statements();
    REQUIRE(ledger.statements() == expected);
    if (random() % 3 != 0) continue;
    const Term wanted = name();
    std::erase_if(expected, [&](Term told) { return !contains(terms.arguments(told), wanted); });
    REQUIRE(ledger.mentioning(terms.argument(wanted, 0)) == expected);
    REQUIRE(ledger.signature().has(wanted) == !expected.empty());
  }
}

TEST_CASE("a statement has the places of all the files that tell it") {
  Terms terms;
  Ledger ledger(terms);
  std::vector<Term> introduced;
  const Term a = terms.entity(Kind::Concept, "a");
  const Term b = terms.entity(Kind::Concept, "b");
  const Term shared = terms.make(Kind::Declare, {a});
  ledger.add(shared, ledger.source("one"), 3, introduced);
  ledger.add(shared, ledger.source("two"), 7, introduced);
  ledger.add(terms.make(Kind::SubClass, {a, b}), ledger.source("two"), 8, introduced);

  const std::vector<Place> places = ledger.places(shared);
  REQUIRE(places.size() == 2);
  CHECK(places[1].file == "two");
  CHECK(places[1].line == 7);
  CHECK(ledger.names_only_in("two") == Set<Term>{b});
}

}  // namespace
}  // namespace carin
