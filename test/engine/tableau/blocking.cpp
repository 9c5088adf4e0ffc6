// What stands for the successors that are not made: a blocker, the cache, or a context.
#include "tableau/fixture.hpp"

namespace carin::test {
namespace {

TEST_CASE_FIXTURE(Clauses, "blocking: an endless chain is blocked by an older node") {
  SUBCASE("anywhere") {}
  SUBCASE("by an ancestor") { options.anywhere_blocking = false; }
  clauses.imply(a, some(r, a));
  tell(x, a);
  REQUIRE(consistent());
  const NodeId child = neighbours(node(x), r).at(0);
  const NodeId grandchild = neighbours(child, r).at(0);
  CHECK(graph()[grandchild].blocker == child);
  CHECK(neighbours(grandchild, r).empty());
}

TEST_CASE_FIXTURE(Clauses, "blocking: the parent matters where it is counted") {
  // Both successors have the same label, but only one has a parent that is a witness.
  const Atom below = all({some(inverse(r), a)});
  tell(x, all({a, some(r, below)}));
  tell(y, some(r, below));
  REQUIRE(consistent());
  CHECK(statistics.blocked == 0);
  CHECK(neighbours(neighbours(node(x), r).at(0), inverse(r)).size() == 1);
  CHECK(neighbours(neighbours(node(y), r).at(0), inverse(r)).size() == 2);
}

TEST_CASE_FIXTURE(Clauses, "blocking: the parent does not matter where it is not counted") {
  const Atom below = some(s, b);
  tell(x, all({a, some(r, below)}));
  tell(y, some(s, below));
  REQUIRE(consistent());
  CHECK(graph().population(b) == 1);
}

TEST_CASE_FIXTURE(Clauses, "blocking: a block ends when either label grows") {
  const Atom below = some(s, b);
  for (const Name name : {x, y}) tell(name, some(r, below));
  REQUIRE(consistent());
  REQUIRE(graph().population(b) == 1);
  for (const Name name : {x, y}) {
    CHECK(!can_be(name, only(r, only(s, kBottom))));
    REQUIRE(can_be(name, only(r, c)));
    CHECK(graph().population(b) == 2);
  }
}

TEST_CASE_FIXTURE(Clauses, "blocking: a signature that had a model is cached until the clauses change") {
  const Atom deep = some(r, some(r, b));
  REQUIRE(satisfiable(deep));
  REQUIRE(satisfiable(deep));
  CHECK(statistics.cached == 1);
  CHECK(graph().population(b) == 0);
  clauses.imply(b, kBottom);
  CHECK(!satisfiable(deep));
}

TEST_CASE_FIXTURE(Clauses, "blocking: what reaches a nominal is not cached") {
  const Atom deep = some(r, some(r, some(r, all({a, clauses.add_nominal(x)}))));
  clauses.exclude(a, b);
  REQUIRE(satisfiable(deep));
  tell(x, b);
  CHECK(!satisfiable(deep));
}

struct Saturated : Clauses {
  Saturated() { options.saturation = true; }
};

TEST_CASE_FIXTURE(Saturated, "covering: an exact successor is not made, and what it passes up is imported") {
  clauses.add_universal(a, {inverse(r), b});
  tell(x, some(r, a));
  REQUIRE(consistent());
  CHECK(is_certain(x, b));
  CHECK(neighbours(node(x), r).empty());
  CHECK(statistics.covered > 0);
  clauses.exclude(a, c);
  CHECK(!can_be(x, only(r, c)));
}

TEST_CASE_FIXTURE(Saturated, "covering: a successor with an open disjunction is made") {
  tell(x, all({some(r, either({a, b})), some(s, c)}));
  REQUIRE(consistent());
  CHECK(neighbours(node(x), r).size() == 1);
  CHECK(neighbours(node(x), s).empty());
}

TEST_CASE_FIXTURE(Saturated, "covering: a successor that is counted with a real neighbour is made") {
  tell(x, all({some(r, a), at_most(1, r)}));
  REQUIRE(consistent());
  CHECK(neighbours(node(x), r).empty());
  relate(x, r, y);
  REQUIRE(consistent());
  CHECK(is_certain(y, a));
}

}  // namespace
}  // namespace carin::test
