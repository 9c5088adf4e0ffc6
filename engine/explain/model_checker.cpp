#include "explain/model_checker.hpp"

#include "explain/locality.hpp"
#include "rules/program/program.hpp"
#include "syntax/closure.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {

ModelChecker::ModelChecker(Interpretation& interpretation, std::span<const Term> statements, Host& host)
    : model_(interpretation), terms_(interpretation.terms()), host_(host), statements_(statements) {
  for (const Term statement : statements) {
    const Kind kind = terms_.kind(statement);
    if (kind == Kind::Rule && terms_.kind(terms_.argument(statement, 0)) == Kind::Fact) {
      rules_[terms_.argument(terms_.argument(statement, 0), 0)].push_back(statement);
      program_.add(statement);
    } else if (kind == Kind::Placeholder) {
      placeholders_.insert(terms_.argument(statement, 0));
    } else if (kind == Kind::Fact) {
      const Term fact = instantiate(statement, {});
      const auto parts = terms_.arguments(fact);
      facts_[pair_key(parts[0], kNoTerm)].push_back(fact);
      for (const Term argument : parts.subspan(1)) facts_[pair_key(parts[0], argument)].push_back(fact);
    }
  }
}

bool ModelChecker::is_model() {
  return std::ranges::all_of(statements_, [&](Term statement) {
    const Term head = terms_.kind(statement) == Kind::Rule ? terms_.argument(statement, 0) : statement;
    if (terms_.kind(statement) == Kind::Key) return is_respected(key_rule(terms_, statement), true);
    return terms_.kind(head) == Kind::Fact || is_true(statement);
  });
}

bool ModelChecker::is_included(Term specific, Term general) {
  return std::ranges::all_of(model_.candidates(specific), [&](Term element) {
    return !model_.is_member(element, specific) || model_.is_member(element, general);
  });
}

bool ModelChecker::is_subrole(Term sub, Term super) {
  return super == kTopDataRole || std::ranges::all_of(model_.subjects(sub), [&](Term from) {
           return std::ranges::all_of(model_.fillers(from, sub),
                                      [&](Term to) { return model_.is_related(from, super, to); });
         });
}

bool ModelChecker::are_apart(Kind kind, Term a, Term b) {
  if (kind == Kind::Disjoint) return is_included(terms_.make(Kind::And, {a, b}), kNothing);
  return is_subrole(terms_.make(Kind::RoleAnd, {a, b}), kBottomRole);
}

bool ModelChecker::is_respected(Term rule, bool spares_blank_nodes) {
  const Term head = terms_.argument(rule, 0);
  const bool names_only = terms_.kind(head) != Kind::Fact;
  Set<Term> conclusions;
  search(terms_.argument(rule, 1), [&](const Substitution& bound) {
    const auto is_told = [&](const auto& binding) {
      const auto is_blank_node = [&](Term name) {
        return terms_.kind(name) == Kind::Individual && is_blank(terms_.name(name));
      };
      const std::vector<Term> names = spares_blank_nodes ? model_.names(binding.second) : std::vector<Term>();
      return model_.is_told(binding.second) && (names.empty() || !std::ranges::all_of(names, is_blank_node));
    };
    if (!names_only || std::ranges::all_of(bound, is_told)) conclusions.insert(substitute(terms_, head, bound));
    return false;
  });
  return std::ranges::all_of(conclusions, [&](Term conclusion) { return is_true(conclusion); });
}

bool ModelChecker::is_true(Term claim) {
  const Kind kind = terms_.kind(claim);
  if (kind == Kind::Rule) return is_respected(claim);
  if (is_of_rules(kind) || (is_fact(kind) && !variables_of(terms_, claim).empty())) {
    return search(claim, [](const Substitution&) { return true; });
  }
  const auto parts = terms_.arguments(claim);
  if (parts.empty()) return true;
  const Term first = parts.front();
  const auto make = [&](Kind made, auto... arguments) { return terms_.make(made, {arguments...}); };
  const auto all_subjects = [&](const auto& test) { return std::ranges::all_of(model_.subjects(first), test); };
  switch (kind) {
    case Kind::SubClass: return is_included(first, parts[1]);
    case Kind::Equivalent: return is_included(first, parts[1]) && is_included(parts[1], first);
    case Kind::SubRole: return is_subrole(first, parts[1]);
    case Kind::InverseRoles:
      return is_subrole(first, terms_.inverse(parts[1])) && is_subrole(parts[1], terms_.inverse(first));
    case Kind::Domain:
      return all_subjects([&](Term from) {
        return model_.is_member(from, parts[1]) || (first != kTopDataRole && model_.fillers(from, first).empty());
      });
    case Kind::Range:
      return parts[1] == kAnyValue ||
             all_subjects([&](Term from) { return model_.is_member(from, make(Kind::Only, first, parts[1])); });
    case Kind::Closed: return is_true(spelled_out(terms_, claim));
    case Kind::Key: return is_respected(key_rule(terms_, claim));
    case Kind::Transitive: return is_subrole(make(Kind::Chain, first, first), first);
    case Kind::Functional: return all_subjects([&](Term from) { return model_.fillers(from, first).size() <= 1; });
    case Kind::InverseFunctional: return is_true(make(Kind::Functional, terms_.inverse(first)));
    case Kind::Symmetric: return is_subrole(first, terms_.inverse(first));
    case Kind::Asymmetric: return are_apart(Kind::DisjointRoles, first, terms_.inverse(first));
    case Kind::Reflexive: return is_included(kThing, make(Kind::Self, first));
    case Kind::Irreflexive: return is_included(make(Kind::Self, first), kNothing);
    case Kind::Placeholder:
    case Kind::Instance: return model_.is_member(model_.denotation(first), parts[1]);
    case Kind::Related:
    case Kind::NotRelated:
      return model_.is_related(model_.denotation(first), parts[1], model_.denotation(parts[2])) ==
             (kind == Kind::Related);
    case Kind::Same:
    case Kind::Different: {
      Set<Term> elements;
      for (const Term name : parts) elements.insert(model_.denotation(name));
      return elements.size() == (kind == Kind::Same ? 1 : parts.size());
    }
    case Kind::Disjoint:
    case Kind::DisjointRoles:
      for (std::size_t second = 1; second < parts.size(); ++second) {
        const auto is_apart = [&](Term other) { return are_apart(kind, other, parts[second]); };
        if (!std::ranges::all_of(parts.first(second), is_apart)) return false;
      }
      return true;
    default: return true;
  }
}

}  // namespace carin
