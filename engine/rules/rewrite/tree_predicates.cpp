// A unary predicate whose rules all roll up is a concept, and can then hold of unnamed individuals, recursively too.
#include "graph/roll_up.hpp"
#include "rules/rewrite/rewriting.hpp"

namespace carin {

void Rewriter::program_changed() {
  namedness_.clear();
  trees_.clear();
  // The old clauses stay, so the predicates get new concept names.
  if (!defined_.empty()) generation_ = clausifier_.new_generation();
  defined_.clear();
}

bool Rewriter::is_tree(Term predicate) {
  if (const auto found = trees_.find(predicate); found != trees_.end()) return found->second;
  std::vector<Term> group = program_.callees(predicate);
  group.push_back(predicate);
  const bool tree = std::ranges::all_of(group, [&](Term member) {
    const Predicate& definition = program_[member];
    return definition.scope == Scope::Anyone &&
           std::ranges::all_of(definition.rules, [&](const Rule& rule) { return description(rule) != kNoTerm; });
  });
  return trees_[predicate] = tree;
}

/// The concept that the body says of the head's variable, or kNoTerm if there is none.
Term Rewriter::description(const Rule& rule) {
  if (rule.head.size() != 1 || terms_.kind(rule.head[0]) != Kind::Variable) return kNoTerm;
  Set<Term> values;
  for (const Term goal : rule.body) {
    if (terms_.kind(goal) == Kind::Related && is_data_role(terms_, terms_.argument(goal, 1)))
      values.insert(terms_.argument(goal, 2));
  }
  Rule calls_as_concepts = rule;
  for (Term& goal : calls_as_concepts.body) {
    if (terms_.kind(goal) != Kind::Fact) continue;
    if (terms_.arguments(goal).size() != 2 || values.contains(terms_.argument(goal, 1))) return kNoTerm;
    const Term name = terms_.make(Kind::Fresh, {terms_.argument(goal, 0), terms_.number(generation_)});
    goal = terms_.make(Kind::Instance, {terms_.argument(goal, 1), name});
  }
  const Rule rolled = roll_leaves(calls_as_concepts);
  std::vector<Term> conjuncts;
  for (const Term goal : rolled.body) {
    const auto arguments = terms_.arguments(goal);
    const auto is_it = [&](std::size_t i) { return arguments[i] == rolled.head[0]; };
    const auto is_constant = [&](std::size_t i) {
      return terms_.kind(arguments[i]) == Kind::Individual || is_value(terms_.kind(arguments[i]));
    };
    if (terms_.kind(goal) == Kind::Instance && is_it(0) && !is_data_range(terms_, arguments[1])) {
      conjuncts.push_back(arguments[1]);
      continue;
    }
    if (terms_.kind(goal) != Kind::Related) return kNoTerm;
    if (is_it(0) && is_constant(2)) {
      conjuncts.push_back(terms_.make(Kind::Value, {arguments[1], arguments[2]}));
    } else if (is_it(2) && is_constant(0) && !is_data_role(terms_, arguments[1])) {
      conjuncts.push_back(terms_.make(Kind::Value, {terms_.inverse(arguments[1]), arguments[0]}));
    } else if (is_it(0) && is_it(2) && is_simple(goal)) {
      conjuncts.push_back(terms_.make(Kind::Self, {arguments[1]}));
    } else {
      return kNoTerm;
    }
  }
  return conjoin(terms_, conjuncts, kThing);
}

Term Rewriter::concept_of(Term predicate) {
  const auto name = [&](Term member) { return terms_.make(Kind::Fresh, {member, terms_.number(generation_)}); };
  if (defined_.contains(predicate)) return name(predicate);
  std::vector<Term> group = program_.callees(predicate);
  group.push_back(predicate);
  for (const Term member : group) {
    if (!defined_.insert(member).second) continue;
    ever_defined_.insert(member);
    for (const Rule& rule : program_[member].rules) clausifier_.subsume(description(rule), name(member));
    for (const Term fact : program_[member].facts.all()) {
      const Term individual = terms_.argument(fact, 1);
      if (terms_.kind(individual) == Kind::Compound || is_value(terms_.kind(individual))) continue;
      clausifier_.subsume(terms_.make(Kind::OneOf, {individual}), name(member));
    }
  }
  return name(predicate);
}

}  // namespace carin
