#include "graph/roll_up.hpp"

#include <doctest/doctest.h>

#include "graph/bodies.hpp"
#include "syntax/errors.hpp"

namespace carin {
namespace {

/// A is the one variable that is not free.
struct Rolling : Bodies {
  TermTest is_free = [this](Term variable) { return variable != node("A"); };

  std::string rolled(const std::vector<Term>& goals) { return shown(roll_up(terms, goals, is_free, is_simple())); }

  std::string range(std::string_view op, Term bound) {
    const std::vector goals{edge("A", "dose", "B"), compare(node("B"), op, bound)};
    return shown(std::vector{terms.argument(absorb_comparisons(terms, goals, is_free)[1], 1)});
  }
  bool absorbs(const std::vector<Term>& goals) { return absorb_comparisons(terms, goals, is_free) != goals; }
};

TEST_CASE_FIXTURE(Rolling, "a tree becomes a concept, in the place of its first edge") {
  CHECK(rolled({is("A", "c"), edge("A", "r", "B"), fact("h", {"A"}), edge("C", "s", "B"), edge("a", "q", "C")}) ==
        "Instance(?0, c); Instance(?0, Some(r, Some(Inverse(s), Value(Inverse(q), a)))); Fact(h, ?0)");
}

TEST_CASE_FIXTURE(Rolling, "a tree of free variables is rooted where no edge comes in") {
  CHECK(rolled({edge("C", "s", "D"), edge("B", "r", "C")}) == "Instance(?1, Some(r, Some(s, Thing)))");
  CHECK(rolled({edge("a", "r", "B")}) == "Instance(?1, Value(Inverse(r), a))");
}

TEST_CASE_FIXTURE(Rolling, "parallel edges and loops need simple roles") {
  CHECK(rolled({edge("A", "r", "B"), edge("B", "s", "A"), edge("B", "r", "B")}) ==
        "Instance(?0, Some(RoleAnd(r, Inverse(s)), Self(r)))");
  CHECK(rolled({edge("A", "t", "B"), edge("A", "t", "B")}) == "Instance(?0, Some(t, Thing))");
  CHECK(rolled({edge("A", "r", "B"), edge("A", "t", "B")}) == "Related(?0, r, ?1); Related(?0, t, ?1)");
  CHECK(rolled({edge("A", "r", "B"), edge("B", "t", "B")}) == "Related(?0, r, ?1); Related(?1, t, ?1)");
}

TEST_CASE_FIXTURE(Rolling, "a cycle stays, and loses its branches") {
  CHECK(rolled({edge("A", "r", "B"), edge("B", "r", "C"), edge("C", "r", "A"), edge("C", "s", "D")}) ==
        "Related(?0, r, ?1); Instance(?2, Some(s, Thing)); Related(?1, r, ?2); Related(?2, r, ?0)");
}

TEST_CASE_FIXTURE(Rolling, "the order of the goals does not change the concept") {
  std::vector goals{edge("A", "r", "B"), is("B", "c"), is("B", "e"), edge("B", "s", "C"), edge("B", "q", "a")};
  const std::string first = rolled(goals);
  std::ranges::reverse(goals);
  CHECK(rolled(goals) == first);
}

TEST_CASE_FIXTURE(Rolling, "a value rolls into its one subject, and never the other way") {
  CHECK(rolled({edge("a", "d", "B")}) == "Instance(a, Some(d, Literal))");
  CHECK(rolled({edge("C", "d", "B"), edge("C", "d2", "B")}) == "Instance(?2, Some(RoleAnd(d, d2), Literal))");
  CHECK(rolled({edge("B", "d", "A")}) == "Related(?1, d, ?0)");
  CHECK(rolled({edge("a", "d", "B"), edge("C", "d", "B")}) == "Related(a, d, ?1); Related(?2, d, ?1)");
}

TEST_CASE_FIXTURE(Rolling, "a chain too long for a concept is refused") {
  std::vector<Term> goals;
  for (std::uint32_t n = 0; n < kMaxDepth; ++n) {
    goals.push_back(terms.make(Kind::Related, {terms.variable(n), role("r"), terms.variable(n + 1)}));
  }
  CHECK_THROWS_AS(rolled(goals), Illegal);
}

TEST_CASE_FIXTURE(Rolling, "a comparison covers exact numbers, doubles and floats") {
  CHECK(range("=<", number("50")) ==
        "Or(Restrict(real, Facet(maxInclusive, Literal(50, integer))), "
        "Restrict(double, Facet(maxInclusive, Literal(50, double))), "
        "Restrict(float, Facet(maxInclusive, Literal(50, float))))");
  CHECK(range(">", number("1/10", "rational")) ==
        "Or(Restrict(real, Facet(minExclusive, Literal(0.1, decimal))), "
        "Restrict(double, Facet(minExclusive, Literal(0.1, double))), "
        "Restrict(float, Facet(minExclusive, Literal(0.1, float))))");
  CHECK(range("<", number("16777217")).ends_with("Facet(maxExclusive, Literal(16777218, float))))"));
  CHECK(range("=<", number("16777217")).ends_with("Facet(maxInclusive, Literal(16777216, float))))"));
  // 1 - 2^-54 is the least number that rounds to 1.0.
  CHECK(range("<", number("1.0", "double"))
            .starts_with("Or(Restrict(real, Facet(maxExclusive, Literal(18014398509481983/18014398509481984,"));
  CHECK(range("<", number("INF", "double")).starts_with("Or(real, "));
  CHECK(range(">", number("NaN", "double")) == "Not(Literal)");
  CHECK(range("=\\=", number("5")).starts_with("And(Or(real, double, float), Not(Or("));
}

TEST_CASE_FIXTURE(Rolling, "a comparison is a range only if nothing else needs the value") {
  const Term dose = edge("A", "dose", "B");
  const Term small = compare(node("B"), "<", number("5"));
  const auto absorbed = [&](Term goal) { return absorb_comparisons(terms, std::vector{dose, goal}, is_free); };
  CHECK(absorbed(compare(number("5"), ">", node("B"))) == absorbed(small));
  CHECK(absorbed(terms.make(Kind::Builtin, {terms.text(iri(kSwrlBuiltins, "lessThan")), node("B"), number("5")})) ==
        absorbed(small));
  CHECK(absorbs({dose, small, compare(node("B"), ">", number("1"))}));
  CHECK_FALSE(absorbs({dose, small, fact("h", {"B"})}));
  CHECK_FALSE(absorbs({dose, small, edge("C", "dose", "B")}));
  CHECK_FALSE(absorbs({dose, compare(node("B"), "<", node("C"))}));
  CHECK_FALSE(absorbs({edge("B", "dose", "A"), compare(node("A"), "<", number("5"))}));
  CHECK_FALSE(absorbs({small}));
}

}  // namespace
}  // namespace carin
