// Shortcuts that can go wrong must give up in time.
#include <doctest/doctest.h>

#include "random/survey.hpp"

namespace carin::test {
namespace {

// Each pigeon can have a hole, but not all of them at once, which takes exponential time to find.
TEST_CASE("individuals that are easy one by one are realised one by one") {
  constexpr unsigned kHoles = 14;
  Terms terms;
  const auto individual = [&](const std::string& stem, unsigned n) {
    return terms.entity(Kind::Individual, stem + std::to_string(n));
  };
  const Term in = terms.entity(Kind::Role, "in");
  const Term hole = terms.entity(Kind::Concept, "hole");
  const Term homeless = terms.entity(Kind::Concept, "homeless");
  std::vector<Term> holes;
  for (unsigned n = 0; n < kHoles; ++n) holes.push_back(individual("hole", n));
  std::vector<Term> statements{
      terms.make(Kind::InverseFunctional, {in}), terms.make(Kind::SubClass, {hole, terms.make(Kind::OneOf, holes)}),
      terms.make(Kind::Equivalent, {homeless, terms.make(Kind::Only, {in, terms.make(Kind::Not, {hole})})})};
  for (unsigned n = 0; n < 2 * kHoles; ++n) statements.push_back(terms.make(Kind::Declare, {individual("pigeon", n)}));
  statements.push_back(terms.make(Kind::Instance, {individual("stray", 0), terms.make(Kind::Only, {in, kNothing})}));

  Budget budget;
  Reasoner reasoner(terms, budget);
  reasoner.tell(statements);
  budget.allow(4000);
  reasoner.realise();
  CHECK(reasoner.types(individual("pigeon", 0)).empty());
  CHECK(reasoner.types(individual("stray", 0)) == std::vector{homeless});
}

}  // namespace
}  // namespace carin::test
