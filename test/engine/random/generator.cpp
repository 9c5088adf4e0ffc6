#include "random/generator.hpp"

#include <cstdlib>

#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin::test {

std::vector<unsigned> seeds(unsigned usual) {
  unsigned long first = 1;
  unsigned long last = usual;
  if (const char* range = std::getenv("CARIN_SEEDS")) {
    char* rest = nullptr;
    first = std::strtoul(range, &rest, 10);
    last = *rest == '-' ? std::strtoul(rest + 1, nullptr, 10) : first;
  }
  std::vector<unsigned> all;
  for (unsigned long seed = first; seed <= last; ++seed) all.push_back(static_cast<unsigned>(seed));
  return all;
}

Generator::Generator(Terms& terms, unsigned seed) : random(seed), terms_(terms) {
  boolean = chance(0.65);
  inverses = chance(0.7);
  counting = chance(0.55);
  nominals = chance(0.4);
  chains = chance(0.4);
  oddities = chance(0.3);
  data = chance(0.2);
  const auto names = [&](Kind kind, const std::vector<std::string>& spellings, std::size_t count) {
    std::vector<Term> made;
    for (std::size_t i = 0; i < count; ++i) made.push_back(terms.entity(kind, spellings[i]));
    return made;
  };
  concepts = names(Kind::Concept, {"a", "b", "c", "d", "e"}, 3 + below(3));
  roles = names(Kind::Role, {"r", "s", "t", "u"}, 2 + below(2) + (chains ? 1 : 0));
  data_roles = names(Kind::DataRole, {"v", "w"}, data ? 2 : 0);
  individuals = names(Kind::Individual, {"i", "urn:j", "k", "urn:l"}, 3 + below(2));
  for (const auto& [name, arity] : {std::pair("p", 1U), {"link", 2U}, {"q", 1U}, {"pair", 2U}, {"holds", 0U}}) {
    predicates.push_back(make(Kind::Predicate, {terms.text(name), terms.number(arity)}));
  }
}

Term Generator::role() { return inverses && chance(0.35) ? terms_.inverse(any(roles)) : any(roles); }

Term Generator::edge() { return oddities && chance(0.2) ? make(Kind::RoleAnd, {role(), role()}) : role(); }

Term Generator::value() {
  return terms_.literal(std::to_string(below(4)), terms_.entity(Kind::Datatype, iri(kXsd, "integer")));
}

Term Generator::range() {
  const Term integer = terms_.entity(Kind::Datatype, iri(kXsd, "integer"));
  const auto facet = [&](const char* name) { return make(Kind::Facet, {terms_.text(iri(kXsd, name)), value()}); };
  switch (below(6)) {
    case 0: return make(Kind::OneOf, {value(), value()});
    case 1: return make(Kind::Restrict, {integer, facet("minInclusive")});
    case 2: return make(Kind::Restrict, {integer, facet("minInclusive"), facet("maxInclusive")});
    case 3: return make(Kind::Restrict, {integer, facet("maxInclusive")});
    case 4: return make(Kind::Not, {range()});
    default: return kAnyValue;
  }
}

Term Generator::data_restriction() {
  switch (below(5)) {
    case 0: return make(Kind::Only, {any(data_roles), range()});
    case 1: return make(Kind::Value, {any(data_roles), value()});
    case 2:
      return make(chance(0.5) ? Kind::AtLeast : Kind::AtMost, {terms_.number(1 + below(2)), any(data_roles), range()});
    default: return make(Kind::Some, {any(data_roles), range()});
  }
}

Term Generator::description(int depth) {
  if (depth <= 0 || chance(0.2)) {
    if (nominals && chance(0.15)) return make(Kind::OneOf, {any(individuals)});
    if (boolean && chance(0.2)) return make(Kind::Not, {any(concepts)});
    return chance(0.07) ? kThing : any(concepts);
  }
  const auto inner = [&] { return description(depth - 1); };
  for (;;) {
    switch (below(14)) {
      case 0:
      case 1: return make(Kind::And, {inner(), inner()});
      case 2:
      case 3:
      case 4: return make(Kind::Some, {edge(), inner()});
      case 5: return make(Kind::Only, {edge(), inner()});
      case 6:
      case 7:
        if (boolean) return chance(0.75) ? make(Kind::Or, {inner(), inner()}) : make(Kind::Not, {inner()});
        break;
      case 8:
        if (counting) return make(Kind::AtLeast, {terms_.number(2 + (chance(0.2) ? 1 : 0)), role(), inner()});
        break;
      case 9:
        if (counting)
          return make(Kind::AtMost, {terms_.number(chance(0.7) ? 1 : 2), role(), chance(0.5) ? kThing : inner()});
        break;
      case 10:
        if (nominals && chance(0.3)) return make(Kind::OneOf, {any(individuals), any(individuals)});
        if (nominals) return make(Kind::Value, {role(), any(individuals)});
        break;
      case 11:
        if (oddities && chance(0.1)) return make(chance(0.5) ? Kind::Some : Kind::Only, {kTopRole, inner()});
        if (oddities && chance(0.5)) return make(Kind::Self, {any(roles)});
        break;
      default:
        if (data) return data_restriction();
    }
  }
}

Term Generator::axiom() {
  const unsigned kind = below(20);
  if (kind < 10) return make(Kind::SubClass, {any(concepts), description(2)});
  if (kind < 13) return make(Kind::SubClass, {description(1), description(chance(0.5) ? 0 : 2)});
  if (kind < 16) return make(Kind::Equivalent, {any(concepts), description(chance(0.6) ? 1 : 2)});
  if (kind < 17) return make(Kind::Disjoint, {any(concepts), description(0)});
  return make(chance(0.5) ? Kind::Domain : Kind::Range, {any(roles), description(chance(0.7) ? 0 : 1)});
}

Term Generator::role_axiom() {
  for (;;) {
    switch (below(9)) {
      case 0: return make(Kind::SubRole, {edge(), role()});
      case 1:
        if (inverses)
          return chance(0.5) ? make(Kind::Symmetric, {any(roles)}) : make(Kind::InverseRoles, {any(roles), any(roles)});
        break;
      case 2:
      case 3:
        if (counting) return make(inverses && chance(0.5) ? Kind::InverseFunctional : Kind::Functional, {any(roles)});
        break;
      case 4:
        if (chains) return make(Kind::Transitive, {roles.back()});
        break;
      case 5:
        if (chains)
          return make(Kind::SubRole, {make(Kind::Chain, {role(), role()}), chance(0.7) ? roles.back() : role()});
        break;
      case 6:
        if (!oddities) break;
        if (chance(0.3)) return make(Kind::DisjointRoles, {role(), role()});
        if (chance(0.3)) return make(Kind::Key, {any(concepts), any(data && chance(0.6) ? data_roles : roles)});
        return make(std::vector{Kind::Reflexive, Kind::Irreflexive, Kind::Asymmetric}[below(3)], {any(roles)});
      default:
        if (!data) break;
        if (chance(0.4)) return make(Kind::Functional, {any(data_roles)});
        return make(chance(0.6) ? Kind::SubRole : Kind::DisjointRoles, {data_roles[0], data_roles[1]});
    }
  }
}

Term Generator::fact() {
  const unsigned kind = below(20);
  if (kind < 10) return make(Kind::Instance, {any(individuals), description(static_cast<int>(below(3)))});
  if (kind < 13 && data) return make(Kind::Related, {any(individuals), any(data_roles), value()});
  if (kind < 18) return make(Kind::Related, {any(individuals), any(roles), any(individuals)});
  if (kind < 19) return make(Kind::NotRelated, {any(individuals), any(roles), any(individuals)});
  return make(chance(0.6) ? Kind::Same : Kind::Different, {individuals[1], individuals[chance(0.5) ? 0 : 2]});
}

Term Generator::statement() { return chance(0.4) ? fact() : chance(0.7) ? axiom() : role_axiom(); }

std::vector<Term> Generator::knowledge_base() {
  std::vector<Term> statements;
  for (const auto* names : {&concepts, &roles, &individuals}) {
    for (const Term name : *names) statements.push_back(make(Kind::Declare, {name}));
  }
  for (const Term name : data_roles) {
    statements.push_back(make(Kind::Range, {name, terms_.entity(Kind::Datatype, iri(kXsd, "integer"))}));
  }
  for (unsigned n = below(4); n > 0; --n) statements.push_back(role_axiom());
  for (unsigned n = 2 + below(5); n > 0; --n) statements.push_back(axiom());
  for (unsigned n = 2 + below(6); n > 0; --n) statements.push_back(fact());
  return statements;
}

/// Each new variable is joined to an earlier one, and the other goals make forks and cycles.
Term Generator::body(std::vector<Term> variables, std::size_t callable, unsigned size) {
  std::vector<Term> goals;
  const auto join = [&](Term from, Term to) {
    if (chance(0.5)) std::swap(from, to);
    if (callable > 1 && chance(0.2))
      return make(Kind::Fact, {predicates[callable > 3 && chance(0.3) ? 3 : 1], from, to});
    return make(Kind::Related, {from, any(roles), to});
  };
  if (variables.empty()) variables.push_back(terms_.variable(0));
  for (unsigned n = 0; n < size; ++n) {
    const Term old = any(variables);
    const unsigned kind = below(20);
    if (kind < 8) {
      variables.push_back(terms_.variable(size32(variables)));
      goals.push_back(join(old, variables.back()));
    } else if (kind < 12) {
      goals.push_back(join(variables.back(), chance(0.15) ? any(individuals) : old));
    } else if (kind < 15 && callable > 0) {
      goals.push_back(make(Kind::Fact, {predicates[callable > 2 && chance(0.3) ? 2 : 0], old}));
    } else {
      goals.push_back(make(Kind::Instance, {old, chance(0.85) ? any(concepts) : description(1)}));
    }
  }
  if (goals.size() > 2 && chance(0.15)) {
    const Term other = make(Kind::Instance, {any(variables), any(concepts)});
    goals.back() = make(Kind::Disjunction, {goals.back(), other});
  }
  return terms_.make(Kind::Conjunction, goals);
}

Term Generator::rule(Term head_predicate, std::size_t callable) {
  std::vector<Term> variables;
  for (unsigned i = 0; i < terms_.value(terms_.argument(head_predicate, 1)); ++i)
    variables.push_back(terms_.variable(i));
  std::vector<Term> head{head_predicate};
  append(head, variables);
  std::vector<Term> goals{body(variables, callable, 1 + below(4))};
  for (const Term variable : variables) {
    if (contains(variables_of(terms_, goals[0]), variable)) continue;
    const std::vector<Term> used = variables_of(terms_, goals[0]);
    goals.push_back(make(Kind::Related, {any(used), any(roles), variable}));
  }
  return make(Kind::Rule, {terms_.make(Kind::Fact, head), terms_.make(Kind::Conjunction, goals)});
}

Term Generator::dl_safe_rule(std::size_t callable) {
  const Term goals = body({}, callable == 0 && chance(0.3) ? 1 : callable, 1 + below(3));
  const std::vector<Term> variables = variables_of(terms_, goals);
  const Term head = chance(0.6) ? make(Kind::Instance, {any(variables), description(0)})
                                : make(Kind::Related, {any(variables), any(roles), any(variables)});
  return make(Kind::Rule, {head, goals});
}

std::vector<Term> Generator::program() {
  std::vector<Term> statements;
  const bool recursive = chance(0.3);
  for (std::size_t i = 0; i < predicates.size(); ++i) {
    for (unsigned n = i == 1 && chance(0.4) ? 0 : 1 + below(2); n > 0; --n) {
      statements.push_back(rule(predicates[i], recursive ? i + 1 : i));
    }
  }
  if (chance(0.3)) statements.push_back(make(Kind::Fact, {predicates[0], any(individuals)}));
  for (unsigned n = below(3); n > 0; --n)
    statements.push_back(make(Kind::Fact, {predicates[1], any(individuals), any(individuals)}));
  while (chance(0.2)) statements.push_back(dl_safe_rule(0));
  return statements;
}

}  // namespace carin::test
