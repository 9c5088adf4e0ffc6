#include "knowledge_base/archive.hpp"

#include <doctest/doctest.h>

#include <random>

namespace carin {
namespace {

/// What an archive should hold, as a plain list of tellings.
struct Reference {
  std::vector<std::pair<Term, Origin>> tellings;

  [[nodiscard]] std::vector<Term> statements() const {
    std::vector<Term> once;
    for (const auto& telling : tellings) {
      if (!contains(once, telling.first)) once.push_back(telling.first);
    }
    return once;
  }
};

TEST_CASE("random changes to copies of an archive agree with plain lists") {
  Terms terms;
  Archive archive(terms);
  std::mt19937 random(1);
  const std::vector<Origin> sources{Origin::None, archive.source("one"), archive.source("two")};
  const auto name = [&] { return terms.entity(Kind::Concept, std::to_string(random() % 5)); };
  Reference now;
  Reference committed;
  Archive saved = archive;
  std::vector<Term> introduced;

  for (int step = 0; step < 20000; ++step) {
    const Term statement = terms.make(random() % 2 == 0 ? Kind::SubClass : Kind::Equivalent, {name(), name()});
    const Origin source = sources[random() % sources.size()];
    const auto choice = random() % 20;
    if (choice < 11) {
      REQUIRE(archive.add(statement, source, 1, introduced) == !contains(now.statements(), statement));
      if (!contains(now.tellings, std::pair(statement, source))) now.tellings.emplace_back(statement, source);
    } else if (choice < 15) {
      archive.remove(statement);
      std::erase_if(now.tellings, [&](const auto& telling) { return telling.first == statement; });
    } else if (choice < 16) {
      archive.remove(source);
      std::erase_if(now.tellings, [&](const auto& telling) { return telling.second == source; });
    } else if (choice < 19) {
      saved = archive;
      committed = now;
    } else {
      std::swap(archive, saved);
      std::swap(now, committed);
    }

    std::vector<Term> expected = now.statements();
    REQUIRE(archive.statements() == expected);
    std::vector<Term> added = expected;
    std::erase_if(added, [&](Term told) { return saved.has(told); });
    const Archive::Difference difference = archive.difference_from(saved);
    REQUIRE(difference.added == added);
    REQUIRE(saved.size() + added.size() - difference.removed.size() == expected.size());
    if (random() % 3 != 0) continue;
    const Term wanted = name();
    std::erase_if(expected, [&](Term told) { return !contains(terms.arguments(told), wanted); });
    REQUIRE(archive.mentioning(terms.argument(wanted, 0)) == expected);
    REQUIRE(archive.signature().has(wanted) == !expected.empty());
  }
}

TEST_CASE("a statement has the places of all the files that tell it") {
  Terms terms;
  Archive archive(terms);
  std::vector<Term> introduced;
  const Term a = terms.entity(Kind::Concept, "a");
  const Term b = terms.entity(Kind::Concept, "b");
  const Term shared = terms.make(Kind::Declare, {a});
  archive.add(shared, archive.source("one"), 3, introduced);
  archive.add(shared, archive.source("two"), 7, introduced);
  archive.add(terms.make(Kind::SubClass, {a, b}), archive.source("two"), 8, introduced);

  const std::vector<Place> places = archive.places(shared);
  REQUIRE(places.size() == 2);
  CHECK(places[1].file == "two");
  CHECK(places[1].line == 7);
  CHECK(archive.names_only_in("two") == Set<Term>{b});
}

}  // namespace
}  // namespace carin
