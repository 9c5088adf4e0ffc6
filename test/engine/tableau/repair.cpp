// Changes to the committed model.
#include "tableau/fixture.hpp"

namespace carin::test {
namespace {

TEST_CASE_FIXTURE(Clauses, "repair: what has other support comes back, and a cycle does not support itself") {
  clauses.imply(a, c);
  clauses.imply(c, d);
  clauses.imply(d, c);
  clauses.add_universal(b, {r, c});
  const std::uint32_t own = tell(x, a);
  tell(y, b);
  const std::uint32_t edge = relate(y, r, x);
  REQUIRE(consistent());
  abox.withdraw(own);
  REQUIRE(consistent());
  CHECK((!has(x, a) && is_certain(x, d)));
  abox.withdraw(edge);
  REQUIRE(consistent());
  CHECK((!has(x, c) && !has(x, d)));
}

TEST_CASE_FIXTURE(Clauses, "repair: its cost follows the change") {
  clauses.imply(a, some(r, b));
  for (int n = 0; n < 200; ++n) tell(individual(), a);
  const std::uint32_t last = tell(x, a);
  REQUIRE(consistent());
  const std::uint64_t before = statistics.assertions;
  abox.withdraw(last);
  REQUIRE(consistent());
  CHECK(neighbours(node(x), r).empty());
  CHECK(statistics.retracted == 5);
  CHECK(statistics.assertions == before);
}

TEST_CASE_FIXTURE(Clauses, "repair: a disjunction and an existential that lose what satisfied them are expanded") {
  tell(x, all({either({a, b}), some(r, c)}));
  relate(x, r, y);
  const std::uint32_t disjunct = tell(x, b);
  const std::uint32_t witness = tell(y, c);
  REQUIRE(consistent());
  REQUIRE(statistics.branching_points == 0);
  for (const std::uint32_t number : {disjunct, witness}) abox.withdraw(number);
  REQUIRE(consistent());
  CHECK(has(x, a));
  CHECK(neighbours(node(x), r).size() == 2);
}

TEST_CASE_FIXTURE(Clauses, "repair: a merge is taken apart") {
  const Name other = individual(false);
  tell(x, a);
  tell(other, all({b, some(r, c)}));
  REQUIRE(consistent());
  const std::uint32_t same = tell({Assertion::Kind::Same, x, 0, other});
  REQUIRE(consistent());
  REQUIRE(has(x, b));
  abox.withdraw(same);
  REQUIRE(consistent());
  CHECK((!has(x, b) && !has(other, a)));
  CHECK(neighbours(node(x), r).empty());
  CHECK(neighbours(node(other), r).size() == 1);
}

TEST_CASE_FIXTURE(Clauses, "repair: a question takes back only the committed decisions that are in its way") {
  const Atom choice = either({a, b});
  clauses.exclude(a, c);
  for (const Name name : {x, y}) tell(name, choice);
  REQUIRE(consistent());
  REQUIRE(has(x, a));
  const AssertionId kept = graph().member(node(y), a);
  REQUIRE(can_be(x, c));
  CHECK(has(x, b));
  CHECK(graph().member(node(y), a) == kept);
  CHECK(statistics.repairs == 1);
  REQUIRE(consistent());
  CHECK(!has(x, c));
}

TEST_CASE_FIXTURE(Clauses, "repair: what was learned goes with a clause") {
  const Clause empty{Clause::Shape::Implication, a, kBottom};
  clauses.add(empty);
  tell(x, either({a, b}));
  REQUIRE(consistent());
  REQUIRE((is_certain(x, b) && statistics.nogoods == 1));
  clauses.remove(empty);
  REQUIRE(consistent());
  CHECK(!is_certain(x, b));
  CHECK(can_be(x, a));
}

TEST_CASE_FIXTURE(Clauses, "repair: a clash names its individuals, and goes with its cause") {
  tell(individual(), a);
  tell(x, only(r, kBottom));
  const std::uint32_t edge = relate(x, r, y);
  REQUIRE(!consistent());
  CHECK(tableau().culprits() == std::vector{x, y});
  abox.withdraw(edge);
  CHECK(consistent());
}

TEST_CASE_FIXTURE(Clauses, "repair: what a theory concluded goes with its premise") {
  struct Rule final : Theory {
    explicit Rule(Clauses& given) : base(given) {}
    void check(Tableau& tableau) override {
      if (is_in_force && !base.has(base.x, base.a))
        tableau.impose(Assertion::Kind::Member, base.node(base.x), base.a, kNoNode, {tableau.premise(kThing)});
    }
    Clauses& base;
    bool is_in_force = true;
  } rule(*this);
  clauses.imply(a, b);
  REQUIRE(consistent());
  tableau().set_rules(&rule);
  REQUIRE(consistent());
  CHECK(is_certain(x, b));
  rule.is_in_force = false;
  tableau().withdraw(kThing);
  REQUIRE(consistent());
  CHECK(!has(x, b));
}

}  // namespace
}  // namespace carin::test
