// The rules of each propagator.
#include "datatypes/literals.hpp"
#include "syntax/vocabulary.hpp"
#include "tableau/fixture.hpp"

namespace carin::test {
namespace {

TEST_CASE_FIXTURE(Clauses, "horn: implications, conjunctions and universals need no decision") {
  clauses.imply(a, b);
  const Atom both = clauses.conjoin(b, c);
  clauses.add_universal(both, {r, d});
  clauses.add_universal(d, {inverse(r), d});
  tell(x, a);
  relate(x, r, y);
  REQUIRE(consistent());
  CHECK((is_certain(x, b) && !has(x, both) && !has(y, d)));
  tell(x, c);
  REQUIRE(consistent());
  CHECK((is_certain(y, d) && is_certain(x, d)));
  CHECK(statistics.branching_points == 0);
  clauses.exclude(a, d);
  CHECK(!consistent());
}

TEST_CASE_FIXTURE(Clauses, "horn: loops, intersections of roles, and atoms that rise") {
  const RoleId both =
      clauses.role(terms.make(Kind::RoleAnd, {terms.entity(Kind::Role, "r"), terms.entity(Kind::Role, "s")}));
  clauses.recognise_self(r, a);
  const Atom rising = clauses.add_rising();
  tell(x, clauses.add_restriction(Form::Self, {r}));
  tell(x, only(both, b));
  relate(x, r, y);
  relate(x, s, y);
  tell(y, some(s, some(s, rising)));
  REQUIRE(consistent());
  CHECK((is_certain(x, a) && !has(y, a)));
  CHECK((is_certain(y, b) && !has(x, b)));
  CHECK(is_certain(kAnyone, rising));
}

TEST_CASE_FIXTURE(Clauses, "disjunction: the last disjunct is no decision") {
  tell(x, either({a, b, c}));
  tell({Assertion::Kind::NotMember, x, a});
  SUBCASE("two are left") {
    REQUIRE(consistent());
    CHECK((has(x, b) && !is_certain(x, b) && !has(x, c)));
    CHECK(statistics.branching_points == 1);
  }
  SUBCASE("one is left") {
    tell({Assertion::Kind::NotMember, x, b});
    REQUIRE(consistent());
    CHECK(is_certain(x, c));
    CHECK(statistics.branching_points == 0);
  }
  SUBCASE("none is left") {
    for (const Atom disjunct : {b, c}) clauses.imply(disjunct, kBottom);
    CHECK(!consistent());
  }
}

TEST_CASE_FIXTURE(Clauses, "at-least: makes as many different successors as it asks for") {
  tell(x, at_least(3, r, a));
  REQUIRE(consistent());
  const std::vector<NodeId> found = neighbours(node(x), r);
  REQUIRE(found.size() == 3);
  DependencySet why;
  CHECK(tableau().are_distinct(found[0], found[2], why));
  CHECK(why.size() == 2);
  CHECK(graph().population(a) == 3);
}

TEST_CASE_FIXTURE(Clauses, "at-least: a neighbour is a witness") {
  tell(x, some(r, a));
  relate(x, r, y);
  tell(y, a);
  REQUIRE(consistent());
  CHECK(neighbours(node(x), r) == std::vector{node(y)});
}

TEST_CASE_FIXTURE(Clauses, "at-most: one neighbour takes no decision") {
  tell(x, all({at_most(1, r), some(r, a)}));
  tell(x, some(r, b));
  REQUIRE(consistent());
  const std::vector<NodeId> found = neighbours(node(x), r);
  REQUIRE(found.size() == 1);
  CHECK((graph().has(found[0], a) && graph().has(found[0], b)));
  CHECK((statistics.merges == 1 && statistics.branching_points == 0));
}

TEST_CASE_FIXTURE(Clauses, "at-most: finds the pair that can be merged") {
  clauses.exclude(a, b);
  clauses.exclude(a, c);
  const Atom three = all({at_most(2, r), some(r, a), some(r, b), some(r, c)});
  REQUIRE(satisfiable(three));
  CHECK(neighbours(node(kSomeone), r).size() == 2);
  CHECK(statistics.backjumps == 2);
  clauses.exclude(b, c);
  CHECK(!satisfiable(three));
}

TEST_CASE_FIXTURE(Clauses, "at-most: counts only the filler, and too many that differ clash at once") {
  CHECK(satisfiable(all({at_most(2, r, a), at_least(3, r, b)})));
  CHECK(!satisfiable(all({at_most(2, r, a), at_least(3, r, all({a, b}))})));
  CHECK(statistics.branching_points == 0);
}

TEST_CASE_FIXTURE(Clauses, "nominals: a node is merged into its individual, and its tree is pruned") {
  tell(x, some(r, all({a, clauses.add_nominal(y)})));
  REQUIRE(consistent());
  CHECK(neighbours(node(x), r) == std::vector{node(y)});
  CHECK(is_certain(y, a));
  CHECK(!can_be(x, clauses.add_nominal(y)));
}

TEST_CASE_FIXTURE(Clauses, "nominals: a root that counts an endless chain makes it a cycle") {
  // Every a has an a after it, and x has at most two that point to it.
  clauses.imply(a, some(r, a));
  clauses.imply(a, some(s, clauses.add_nominal(x)));
  tell(x, at_most(2, inverse(s)));
  REQUIRE(satisfiable(some(r, a)));
  CHECK(neighbours(node(x), inverse(s)).size() <= 2);
  CHECK(tableau().has_introduced_nominals());

  // A chain that has a start and never runs into itself is infinite, though blocking would make it look finite.
  clauses.imply(a, at_most(1, inverse(r)));
  CHECK(satisfiable(a));
  CHECK(!satisfiable(all({a, only(inverse(r), kBottom)})));
}

struct Values : Clauses {
  Atom among(std::initializer_list<int> numbers) {
    std::vector<Term> members;
    for (const int number : numbers)
      members.push_back(canonical_value(terms, terms.literal(std::to_string(number), integer)));
    return range(terms.make(Kind::OneOf, members));
  }
  Atom range(Term term) { return clauses.add_data(ValueSet(terms, term, {}, monitor)); }

  Term integer = terms.entity(Kind::Datatype, iri(kXsd, "integer"));
  RoleId p = role("p", Kind::DataRole);
};

TEST_CASE_FIXTURE(Values, "data: ranges must have a value in common") {
  const Atom low = some(p, among({1, 2}));
  CHECK(satisfiable(all({low, only(p, among({2, 3}))})));
  CHECK(!satisfiable(all({low, only(p, among({3, 4}))})));
}

TEST_CASE_FIXTURE(Values, "data: a value stays unknown while it has room") {
  REQUIRE(satisfiable(at_least(3, p, range(integer))));
  CHECK(statistics.merges == 0);
  REQUIRE(satisfiable(at_least(3, p, among({1, 2, 3}))));
  for (const NodeId value : neighbours(node(kSomeone), p)) CHECK(graph()[value].is_constant());
}

TEST_CASE_FIXTURE(Values, "data: too many values that differ clash without a decision") {
  CHECK(!satisfiable(at_least(4, p, among({1, 2, 3}))));
  CHECK(statistics.branching_points == 0);
}

struct Paths : Clauses {
  Paths() {
    clauses.add_universal(kTop, {inverse(r), a});
    clauses.add_universal(kTop, {inverse(s), b});
    meet = clauses.add_same_as({{{{r}, {s}}}}, clauses.conjoin(a, b));
    for (const RoleId path : {r, s}) clauses.imply(meet, some(path));
  }
  Atom meet;
};

TEST_CASE_FIXTURE(Paths, "same-as: paths are made to meet in a root") {
  tell(x, meet);
  REQUIRE(consistent());
  const std::vector<NodeId> ends = neighbours(node(x), r);
  CHECK(std::ranges::any_of(
      ends, [&](NodeId end) { return graph()[end].is_root() && contains(neighbours(node(x), s), end); }));
  clauses.exclude(c, d);
  CHECK(!can_be(x, all({only(r, c), only(s, d)})));
}

TEST_CASE_FIXTURE(Paths, "same-as: paths that meet are recognised") {
  relate(x, r, y);
  relate(x, s, individual());
  REQUIRE(consistent());
  CHECK(!has(x, meet));
  relate(x, s, y);
  REQUIRE(consistent());
  CHECK(is_certain(x, meet));
}

}  // namespace
}  // namespace carin::test
