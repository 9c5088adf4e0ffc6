// Predicates that let the advisor look only at what a change can affect.

#include <array>
#include <map>

#include "predicates.hpp"
#include "reader.hpp"
#include "writer.hpp"

namespace carin::pl {
namespace {

/// Each of the list is step(Name, Arity, Position), which counts from 1.
Ties ties_along(Store& store, term_t list) {
  std::vector<RuleStep> steps;
  for (const term_t step : elements(list)) {
    if (const auto relation = Reader(store).predicate(text_of(argument(step, 1)), natural_of(argument(step, 2))))
      steps.push_back({*relation, natural_of(argument(step, 3)) - 1});
  }
  return {store.terms(), store.base().axiom_store(), std::move(steps)};
}

/// kb_is_local(+KB): it takes the shortcut `locality`.
bool is_local(Store& store, term_t /*arguments*/) { return store.base().options().locality; }

/// kb_is_individual(+KB, +FullName): a statement has it.
bool is_individual(Store& store, term_t name) {
  const auto individual = store.terms().find_entity(Kind::Individual, text_of(name));
  return individual && store.base().declares(*individual);
}

/// kb_facts_about(+KB, +FullName, -Ids): the told facts that mention the individual, but for others' intentions.
bool facts_about(Store& store, term_t arguments) {
  Terms& terms = store.terms();
  const Term individual = Reader(store).individual(arguments);
  std::vector<Term> facts = store.base().axiom_store().mentioning(terms.argument(individual, 0));
  std::erase_if(facts, [&](Term statement) {
    const Kind kind = terms.kind(statement);
    if (kind == Kind::Placeholder || kind == Kind::Declare) return terms.argument(statement, 0) != individual;
    return !is_fact(kind) || !has_part(terms, statement, [&](Term part) { return part == individual; });
  });
  return unify_list(arguments + 1, facts, [&](Term fact) { return integer(store.lend(fact)); });
}

/// kb_told_same(+KB, +FullName, -Names): it, and those that told equalities lead to by way of placeholders.
bool same_as_told(Store& store, term_t arguments) {
  const Terms& terms = store.terms();
  const Term start = Reader(store).individual(arguments);
  const auto facts = [&](Term name) {
    return store.base().axiom_store().mentioning(terms.argument(name, 0), std::array{Mention::Fact});
  };
  const auto leads_on = [&](Term name) {
    return name == start || std::ranges::any_of(facts(name), [&](Term fact) {
             return terms.kind(fact) == Kind::Placeholder && terms.argument(fact, 0) == name;
           });
  };
  const auto own_facts = [&](Term name) {
    std::vector<Term> found = facts(name);
    std::erase_if(found, [&](Term fact) { return !contains(terms.arguments(fact), name); });
    return found;
  };
  return unify_statements(store, arguments + 1, told_same(terms, start, leads_on, own_facts));
}

/// kb_affected(+KB, +Steps, :Changed, -Reached, -Mentioned) fails if anyone may be.
bool affected(Store& store, term_t arguments) {
  const std::vector<Term> changed = Reader(store).statements(arguments + 1);
  const auto reached = ties_along(store, arguments).affected_by(changed);
  std::vector<Term> mentioned;
  for (const Term statement : changed) {
    for_each_entity(store.terms(), statement, [&](Term entity) {
      if (store.terms().kind(entity) == Kind::Individual) mentioned.push_back(entity);
    });
  }
  return reached && unify_statements(store, arguments + 2, *reached) &&
         unify_statements(store, arguments + 3, mentioned);
}

/// kb_vicinity(+KB, +Steps, +Individuals, -Ids, -Placeholders) fails if any fact may bear on the individuals.
bool vicinity(Store& store, term_t arguments) {
  std::vector<Term> individuals;
  for (const term_t individual : elements(arguments + 1)) individuals.push_back(Reader(store).individual(individual));
  const auto near = ties_along(store, arguments).vicinity(individuals);
  return near && unify_list(arguments + 2, near->facts, [&](Term fact) { return integer(store.lend(fact)); }) &&
         unify_statements(store, arguments + 3, near->placeholders);
}

bool is_intention(Store& store, Term kind) {
  const Terms& terms = store.terms();
  AxiomStore& axiom_store = store.base().axiom_store();
  const auto defines = [&](Term statement) {
    return axiom_store.has(statement) && terms.kind(statement) == Kind::Equivalent &&
           terms.argument(statement, 0) == kind;
  };
  const auto intends = [&](Term statement) {
    return terms.kind(statement) == Kind::Placeholder && terms.argument(statement, 1) == kind;
  };
  return std::ranges::any_of(axiom_store.tied_by(tie_key(Tie::Involves, kind)), defines) &&
         std::ranges::any_of(axiom_store.mentioning(terms.argument(kind, 0)), intends);
}

/// kb_kinds_below(+KB, +Concept, -Names): the concept names below it, but for those of intentions.
bool kinds_below(Store& store, term_t arguments) {
  const Term description = Reader(store).description(arguments);
  const auto is_kind = [&](Term name) { return !is_intention(store, name); };
  return unify_statements(store, arguments + 1, store.base().ask().wanted_subclasses(description, is_kind));
}

/// kb_axioms_with(+KB, +FullName, -Axioms): the inclusions and definitions that have it, but for intentions.
bool axioms_with(Store& store, term_t arguments) {
  const Terms& terms = store.terms();
  AxiomStore& axiom_store = store.base().axiom_store();
  Ties ties(terms, axiom_store);
  const auto name = terms.find_text(text_of(arguments));
  std::vector<Term> axioms = name ? axiom_store.mentioning(*name, std::array{Mention::Axiom}) : std::vector<Term>();
  std::erase_if(axioms, [&](Term axiom) {
    if (terms.kind(axiom) != Kind::Equivalent) return terms.kind(axiom) != Kind::SubClass;
    return ties.intention_named(terms.argument(axiom, 0)).has_value();
  });
  return unify_statements(store, arguments + 1, axioms);
}

/// kb_alike(+KB, +Kinds, -Groups) sorts full concept names by their profiles. A group is a list of Breadth-Name, where
/// Breadth is 1 if the name has a told subclass, and otherwise 0. The names of intentions are left out.
bool alike(Store& store, term_t arguments) {
  Ties ties(store.terms(), store.base().axiom_store());
  std::map<std::vector<Term>, std::vector<term_t>> groups;
  for (const term_t name : elements(arguments)) {
    store.host().poll();
    const Term kind = store.terms().entity(Kind::Concept, text_of(name));
    if (is_intention(store, kind)) continue;
    groups[ties.profile(kind)].push_back(compound("-", {integer(ties.has_subclass(kind) ? 1 : 0), name}));
  }
  return unify_list(arguments + 1, groups, [](const auto& group) { return list(group.second); });
}

}  // namespace

void define_ties() {
  define<is_local>("kb_is_local", 1);
  define<is_individual>("kb_is_individual", 2);
  define<facts_about>("kb_facts_about", 3);
  define<same_as_told>("kb_told_same", 3);
  define<affected>("kb_affected", 5);
  define<vicinity>("kb_vicinity", 5);
  define<kinds_below>("kb_kinds_below", 3);
  define<axioms_with>("kb_axioms_with", 3);
  define<alike>("kb_alike", 3);
}

}  // namespace carin::pl
