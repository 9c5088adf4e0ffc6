#include "random/world.hpp"

#include <array>

#include "syntax/closure.hpp"
#include "syntax/traversal.hpp"

namespace carin::test {

World::World(unsigned seed) : generator(terms, seed) {
  using enum Theme;
  constexpr std::array kThemes{Cases,  Counting, Equality, Nominals, Counting, Equality,
                               SameAs, TopRole,  Anywhere, Rules,    Axioms,   Depth};
  theme = kThemes[seed % kThemes.size()];
  generator.concepts.resize(2);
  generator.roles.resize(theme == Depth || theme == SameAs || generator.chance(0.6) ? 1 : 2);
  generator.individuals.clear();
  for (unsigned n = 4 + generator.below(2); n > 0; --n)
    generator.individuals.push_back(individual(generator.chance(theme == Equality ? 0.2 : 0.7) ? "i" : "urn:i", n));
  while (palette.size() < 10) palette.push_back(shape());
  if (generator.roles.size() > 1 && generator.chance(0.5))
    terminology.push_back(make(Kind::SubRole, {generator.roles[1], generator.roles[0]}));
  if (generator.chance(0.3)) terminology.push_back(axiom());
  if (theme == Equality && generator.chance(0.4)) terminology.push_back(make(Kind::Functional, {generator.roles[0]}));
  if (theme == Rules) append(terminology, std::array{rule(), rule()});
}

Term World::role() {
  const Term named = generator.any(generator.roles);
  return generator.chance(0.3) ? terms.inverse(named) : named;
}

Term World::restriction(Term filler) {
  Term along = role();
  switch (generator.chance(0.5) ? theme : Theme::Cases) {
    case Theme::Counting:
    case Theme::Equality: {
      const Term counted = generator.chance(0.25) ? kThing : filler;
      if (generator.chance(0.25)) return make(Kind::AtLeast, {terms.number(2), along, counted});
      return make(Kind::AtMost, {terms.number(generator.chance(0.7) ? 1 : 2), along, counted});
    }
    case Theme::Nominals: {
      const Term one = make(Kind::OneOf, {anyone()});
      if (generator.chance(0.3)) return make(Kind::Or, {filler, one});
      return make(Kind::Some, {along, generator.chance(0.5) ? one : make(Kind::And, {filler, one})});
    }
    case Theme::TopRole: along = kTopRole; break;
    default: break;
  }
  return make(generator.chance(0.55) ? Kind::Only : Kind::Some, {along, filler});
}

Term World::shape() {
  if (theme == Theme::SameAs && generator.chance(0.4)) {
    const Term step = generator.any(generator.roles);
    const Term path = generator.chance(0.5) ? make(Kind::Chain, {step, step}) : make(Kind::Chain, {step, step, step});
    const Term meet = make(Kind::SameAs, {path, make(Kind::Chain, {generator.any(generator.roles)})});
    const Term claim = generator.chance(0.3) ? meet : make(Kind::Not, {meet});
    return generator.chance(0.5) ? claim : make(Kind::Or, {literal(), claim});
  }
  if (theme == Theme::Depth && generator.chance(0.7)) {
    const Term along = generator.roles[0];
    const Term far = make(Kind::Only, {along, make(Kind::Only, {along, literal()})});
    return generator.chance(0.3) ? far : make(Kind::Or, {literal(), far});
  }
  const auto part = [&] { return generator.chance(0.5) ? literal() : restriction(literal()); };
  switch (generator.below(9)) {
    case 0: return literal();
    case 1: return restriction(part());
    case 2: return make(Kind::Or, {literal(), restriction(restriction(literal()))});
    case 3:
    case 4:
    case 5: return restriction(literal());
    default: return make(Kind::Or, {part(), part()});
  }
}

Term World::axiom() {
  return make(generator.chance(0.25) ? Kind::Equivalent : Kind::SubClass, {name(), description()});
}

/// It links individuals that need not be neighbours.
Term World::rule() {
  const Term y = terms.variable(1);
  std::vector<Term> goals{make(Kind::Instance, {terms.variable(0), name()}), make(Kind::Instance, {y, name()})};
  if (generator.chance(0.5)) goals[1] = make(Kind::Related, {y, generator.roles[0], terms.variable(2)});
  return make(Kind::Rule, {make(Kind::Instance, {y, literal()}), terms.make(Kind::Conjunction, goals)});
}

/// Most lie on one path, which keeps its ends far apart.
Term World::edge() {
  const std::vector<Term>& all = generator.individuals;
  const unsigned n = generator.below(all.size() - 1);
  const Term along = generator.any(generator.roles);
  if (generator.chance(0.3)) return make(Kind::Related, {anyone(), along, anyone()});
  return generator.chance(0.7) ? make(Kind::Related, {all[n], along, all[n + 1]})
                               : make(Kind::Related, {all[n + 1], along, all[n]});
}

Term World::statement() {
  if (theme == Theme::Equality && generator.chance(0.25))
    return make(generator.chance(0.6) ? Kind::Same : Kind::Different, {anyone(), anyone()});
  if (theme == Theme::Axioms && generator.chance(0.3))
    return generator.chance(0.7) ? axiom() : make(Kind::Placeholder, {anyone(), name()});
  if (theme == Theme::Anywhere && generator.chance(0.15)) return make(Kind::SubClass, {kThing, description()});
  if (theme == Theme::Counting && generator.chance(0.05))
    return make_closed(terms, anyone(), generator.roles[0], {anyone(), anyone()});
  if (generator.chance(0.35)) return edge();
  return make(Kind::Instance, {anyone(), generator.chance(0.4) ? literal() : description()});
}

std::string World::text(std::span<const Term> statements) const {
  std::string all;
  for (const Term told : statements) all += "\n  " + show(terms, told);
  return all;
}

}  // namespace carin::test
