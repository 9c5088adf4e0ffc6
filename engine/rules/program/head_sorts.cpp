#include "rules/program/head_sorts.hpp"

#include "syntax/sorts.hpp"
#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

struct SortedVariables {
  Set<Term> individuals;
  Set<Term> values;

  void note(const Terms& terms, Term atom) {
    const Kind kind = terms.kind(atom);
    const auto parts = terms.arguments(atom);
    const auto add = [&](Term argument, bool is_data) {
      if (terms.kind(argument) == Kind::Variable) (is_data ? values : individuals).insert(argument);
    };
    if (kind == Kind::Instance) add(parts[0], is_data_range(terms, parts[1]));
    if (kind == Kind::Related || kind == Kind::NotRelated) {
      add(parts[0], false);
      add(parts[2], is_data_role(terms, parts[1]));
    }
    // Only `equal` can hand an individual on.
    if (kind == Kind::Builtin && terms.name(atom) != iri(kSwrlBuiltins, "equal")) {
      for (const Term argument : parts.subspan(1)) add(argument, true);
    }
  }
};

}  // namespace

std::optional<std::string> sort_fault(const Terms& terms, Term rule) {
  const Term head = terms.argument(rule, 0);
  const Term body = terms.argument(rule, 1);
  SortedVariables needed;
  needed.note(terms, head);
  if (terms.kind(head) == Kind::Same || terms.kind(head) == Kind::Different) {
    for (const Term variable : variables_of(terms, head)) needed.individuals.insert(variable);
  }
  SortedVariables given;
  walk(terms, body, [&](Term part) {
    given.note(terms, part);
    const Kind kind = terms.kind(part);
    return kind == Kind::Conjunction || kind == Kind::Exists;
  });
  for (const Term variable : needed.individuals) {
    if (given.values.contains(variable))
      return "the head of the rule needs an individual where the body has a data value";
  }
  for (const Term variable : needed.values) {
    if (given.individuals.contains(variable) || needed.individuals.contains(variable))
      return "the head of the rule needs a data value where it has an individual";
    if (!contains(variables_of(terms, body), variable))
      return "the head of the rule needs a data value that no atom of the body binds";
  }
  return std::nullopt;
}

}  // namespace carin
