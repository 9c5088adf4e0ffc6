// Backjumping, learning, and the interface of propagators.
#include "tableau/fixture.hpp"
#include "tableau/propagators/all.hpp"

namespace carin::test {
namespace {

TEST_CASE_FIXTURE(Clauses, "backjumping: decisions that have no part in a clash are not tried again") {
  constexpr unsigned kIdle = 6;
  options.learning = false;
  SUBCASE("on") {}
  SUBCASE("off") { options.backjumping = false; }
  const Atom root = atom();
  for (unsigned n = 0; n < kIdle; ++n) clauses.imply(root, either({atom(), atom()}));
  clauses.imply(root, some(r, kBottom));
  CHECK(!satisfiable(root));
  CHECK(statistics.clashes == (options.backjumping ? 1 : 1U << kIdle));
}

TEST_CASE_FIXTURE(Clauses, "backjumping: the second branch denies the first, and is as sure as its dependencies") {
  tell(x, either({a, b}));
  tell(x, c);
  clauses.exclude(a, c);
  REQUIRE(consistent());
  CHECK(graph().denies(node(x), a));
  CHECK(is_certain(x, b));
  CHECK((statistics.branching_points == 1 && statistics.backjumps == 1));
}

TEST_CASE_FIXTURE(Clauses, "nogoods: what is learned at one node spares the clash at the others") {
  SUBCASE("on") {}
  SUBCASE("off") { options.learning = false; }
  clauses.imply(c, some(r, d));
  clauses.add_universal(a, {r, kBottom});
  for (const Name name : {x, y, individual()}) tell(name, all({c, either({a, b})}));
  REQUIRE(consistent());
  CHECK(statistics.nogoods == (options.learning ? 1 : 0));
  for (const Name name : {x, y}) CHECK(has(name, b));
  // A new node has the complement by the nogood, before any decision.
  REQUIRE(satisfiable(c));
  CHECK(graph().denies(node(kSomeone), a) == options.learning);
}

TEST_CASE_FIXTURE(Clauses, "nogoods: none is learned from who a node is") {
  clauses.imply(a, clauses.add_nominal(y));
  tell(x, either({a, b}));
  REQUIRE(consistent());
  CHECK((statistics.backjumps == 1 && statistics.nogoods == 0));
  CHECK(can_be(y, a));
}

TEST_CASE_FIXTURE(Clauses, "apartness: two names are merged only if they must be") {
  const Name other = individual(false);
  clauses.imply(a, clauses.add_nominal(other));
  tell(x, either({a, b}));
  REQUIRE(consistent());
  CHECK(node(x) != node(other));
  clauses.imply(b, kBottom);
  REQUIRE(consistent());
  CHECK(node(x) == node(other));
}

TEST_CASE_FIXTURE(Clauses, "a search gives up when its effort is spent, and can go on afterwards") {
  const Assertion many{Assertion::Kind::Member, kSomeone, at_least(100, r, a)};
  CHECK(!tableau().has_model_within(50, std::span(&many, 1)));
  CHECK(tableau().has_model_within(5000, std::span(&many, 1)));
}

/// A constraint that the clauses cannot state: the whole graph has at most one node in an atom.
class Rationing final : public Propagator {
 public:
  explicit Rationing(Search& search) : Propagator(search) { search.subscribe(Form::Plain, *this); }
  void propagate(AssertionId id, const GraphAssertion& assertion) override {
    if (assertion.what != rationed || *holder_ == id) return;
    if (*holder_ == kNoAssertion) return holder_.set(id);
    search_.refute({*holder_, id});
  }
  Atom rationed = kNone;

 private:
  Trailed<AssertionId> holder_{graph_.trail(), kNoAssertion};
};

TEST_CASE_FIXTURE(Clauses, "a new propagator takes part in backjumping, and its state goes back with the search") {
  Search::Client client;
  Search search(problem(), client);
  add_propagators(search);
  search.add_propagator<Rationing>().rationed = a;
  clauses.imply(b, kBottom);
  const Atom needy = either({a, b});
  const Atom modest = either({a, c});
  search.node_of(kAnyone);
  search.add_member(search.node_of(x), needy, {});
  search.add_member(search.node_of(y), modest, {});
  REQUIRE(search.run());
  CHECK((search.graph().has(search.node_of(x), a) && search.graph().has(search.node_of(y), c)));
  CHECK(statistics.backjumps > 0);
  search.commit();
  search.add_member(search.node_of(kSomeone), needy, {});
  CHECK(!search.run());
}

}  // namespace
}  // namespace carin::test
