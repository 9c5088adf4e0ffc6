#include "advisor/intention.hpp"

#include "syntax/traversal.hpp"

namespace carin {
namespace {

std::vector<Term> told_about(const Terms& terms, AxiomStore& axiom_store, Term entity, Kind kind) {
  std::vector<Term> statements = axiom_store.mentioning(terms.argument(entity, 0));
  std::erase_if(statements, [&](Term statement) { return terms.kind(statement) != kind; });
  return statements;
}

std::vector<Term> placeholder_statements(const Terms& terms, AxiomStore& axiom_store, Term individual) {
  std::vector<Term> statements = told_about(terms, axiom_store, individual, Kind::Placeholder);
  std::erase_if(statements, [&](Term statement) { return terms.argument(statement, 0) != individual; });
  return statements;
}

/// The concept of a Placeholder statement; for a name, its definition if it has one.
Term description_of(const Terms& terms, AxiomStore& axiom_store, Term statement) {
  const Term name = terms.argument(statement, 1);
  if (terms.kind(name) != Kind::Concept || name == kThing) return name;
  for (const Term definition : told_about(terms, axiom_store, name, Kind::Equivalent)) {
    if (terms.argument(definition, 0) == name) return terms.argument(definition, 1);
  }
  return name;
}

/// The Placeholder statements that have this individual, themselves or in their concept's definition.
std::vector<Term> statements_with(const Terms& terms, AxiomStore& axiom_store, Term individual) {
  std::vector<Term> statements = told_about(terms, axiom_store, individual, Kind::Placeholder);
  for (const Term definition : told_about(terms, axiom_store, individual, Kind::Equivalent)) {
    const Term name = terms.argument(definition, 0);
    if (terms.kind(name) == Kind::Concept) append(statements, told_about(terms, axiom_store, name, Kind::Placeholder));
  }
  return statements;
}

std::vector<Term> individuals_in(const Terms& terms, AxiomStore& axiom_store, Term statement) {
  std::vector<Term> individuals{terms.argument(statement, 0)};
  walk(terms, description_of(terms, axiom_store, statement), [&](Term part) {
    if (terms.kind(part) == Kind::Individual) individuals.push_back(part);
    return true;
  });
  return individuals;
}

std::vector<Term> linked_placeholders(const Terms& terms, AxiomStore& axiom_store, Term placeholder) {
  std::vector<Term> members{placeholder};
  Set<Term> seen{placeholder};
  for (std::size_t next = 0; next < members.size(); ++next) {
    for (const Term statement : statements_with(terms, axiom_store, members[next])) {
      const std::vector<Term> individuals = individuals_in(terms, axiom_store, statement);
      if (!contains(individuals, members[next])) continue;
      for (const Term other : individuals) {
        if (seen.insert(other).second && !placeholder_statements(terms, axiom_store, other).empty())
          members.push_back(other);
      }
    }
  }
  return members;
}

/// What the member stands for: an outsider that it is told to be the same as, or else the first such member.
Term binding_of(const Terms& terms, AxiomStore& axiom_store, Term member, std::span<const Term> members) {
  std::vector<Term> same{member};
  for (std::size_t next = 0; next < same.size(); ++next) {
    for (const Term statement : told_about(terms, axiom_store, same[next], Kind::Same)) {
      for (const Term other : terms.arguments(statement)) {
        if (!contains(members, other)) return other;
        if (!contains(same, other)) same.push_back(other);
      }
    }
  }
  return *std::ranges::find_first_of(members, same);
}

}  // namespace

Intention intention_of(Terms& terms, AxiomStore& axiom_store, Term placeholder) {
  if (placeholder_statements(terms, axiom_store, placeholder).empty()) {
    throw Illegal("this individual is not a placeholder", {placeholder});
  }
  Intention intention{linked_placeholders(terms, axiom_store, placeholder)};
  Substitution bindings;
  for (const Term member : intention.members) {
    append(intention.statements, placeholder_statements(terms, axiom_store, member));
    if (member != placeholder) bindings[member] = binding_of(terms, axiom_store, member, intention.members);
  }
  for (const Term statement : intention.statements) {
    walk(terms, description_of(terms, axiom_store, statement), [&](Term part) {
      if (terms.kind(part) == Kind::And) return true;
      const Term claim = terms.make(Kind::Instance, {terms.argument(statement, 0), part});
      if (part != kThing) intention.parts.push_back(substitute(terms, claim, bindings));
      return false;
    });
  }
  return intention;
}

}  // namespace carin
