#include "store/reasons.hpp"

#include "explain/locality.hpp"

namespace carin {

std::vector<Term> ToldIn::statements() {
  std::vector<Term> told = base_.axiom_store().statements();
  std::erase_if(told, [&](Term statement) { return base_.terms().kind(statement) == Kind::Annotation; });
  return told;
}

ToldAmong::ToldAmong(KnowledgeBase& base, std::span<const Term> facts)
    : ToldIn(base), ties_(base.terms(), base.axiom_store()) {
  std::vector<Term> keys;
  for (const Term fact : facts) {
    keys_of(base.terms(), fact, keys);
    sort_unique(keys);
    for (const Term key : keys) facts_[key].push_back(fact);
    if (base.terms().kind(fact) == Kind::Placeholder) intentions_.insert(base.terms().argument(fact, 1));
  }
}

std::vector<Term> ToldAmong::under(Term key) {
  if (key == kFacts || terms().kind(key) == Kind::Individual) return facts_[key];
  std::vector<Term> found = ToldIn::under(key);
  std::erase_if(found, [&](Term statement) {
    if (terms().kind(statement) != Kind::Equivalent) return false;
    const Term name = terms().argument(statement, 0);
    return !intentions_.contains(name) && ties_.intention_named(name).has_value();
  });
  return found;
}

std::vector<Term> minimal_clash(KnowledgeBase& base, std::span<const Term> suspects) {
  ToldIn told(base);
  return Justifications(told, kNoTerm, suspects).next().value_or(std::vector<Term>());
}

}  // namespace carin
