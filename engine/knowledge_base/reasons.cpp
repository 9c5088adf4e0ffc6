#include "knowledge_base/reasons.hpp"

namespace carin {

std::vector<Term> ToldIn::statements() {
  std::vector<Term> told = base_.archive().statements();
  std::erase_if(told, [&](Term statement) { return base_.terms().kind(statement) == Kind::Annotation; });
  return told;
}

std::vector<Term> minimal_clash(KnowledgeBase& base, std::span<const Term> suspects) {
  ToldIn told(base);
  return Justifications(told, kNoTerm, suspects).next().value_or(std::vector<Term>());
}

}  // namespace carin
