// The search avoids the choices that would make an easy question hard.
#include <doctest/doctest.h>

#include "random/survey.hpp"
#include "session/impl.hpp"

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

TEST_CASE("a model merges no individuals that it can keep apart") {
  Terms terms;
  const Term color = terms.entity(Kind::Role, "color");
  const Term wine = terms.entity(Kind::Individual, "urn:wine");
  const Term red = terms.entity(Kind::Individual, "urn:red");
  const Term white = terms.entity(Kind::Individual, "urn:white");
  const Term only_white = terms.make(Kind::Only, {color, terms.make(Kind::OneOf, {white})});
  const Term aged = terms.make(Kind::Some, {terms.entity(Kind::Role, "aged_in"), kThing});
  for (const bool apartness : {true, false}) {
    Budget budget;
    Reasoner reasoner(terms, budget, {.apartness = apartness});
    reasoner.tell(std::vector{terms.make(Kind::Related, {wine, color, red}),
                              terms.make(Kind::Instance, {wine, terms.make(Kind::Or, {only_white, aged})})});
    reasoner.inspect(kNoTerm, [&](Stages& stages) {
      const Models::Lease tableau(stages.models);
      REQUIRE(tableau->satisfiable());
      std::vector<AssertionId> merges;
      for (const Term name : {red, white}) static_cast<void>(tableau->locate(stages.models.abox().find(name), merges));
      CHECK(merges.empty() == apartness);
    });
    CHECK(!reasoner.entails(std::vector{terms.make(Kind::Different, {red, white})}));
  }
}

}  // namespace
}  // namespace carin::test
