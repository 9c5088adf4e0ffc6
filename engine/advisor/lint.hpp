// What is legal in a knowledge base, but probably not meant.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "store/knowledge_base.hpp"

namespace carin {

struct RuleFlaw {
  enum class Sort : std::uint8_t {
    NeverHolds,  // the body contradicts the terminology or itself
    Subsumed,    // `other` gives all its answers
    Incomplete,  // questions that use it may be undecided
    Unsettled,   // it may be NeverHolds or Subsumed, but that is undecided
  };
  Sort sort;
  Term rule;
  Term other = kNoTerm;
};

/// In the order of the rules. Throws Inconsistent.
std::vector<RuleFlaw> review_rules(KnowledgeBase& base);

struct Misspelling {
  Term entity;
  Term likely;     // one slip away, or the same name as another sort
  Term statement;  // the first that has the entity
};

/// Among the names that are not declared, and that only a statement or two of these files have.
std::vector<Misspelling> misspellings(KnowledgeBase& base, const Set<std::string>& files);

struct LackingName {
  Term entity;
  Term statement;
};

/// The uses of names in a terminology's namespace that nothing declares, annotates or defines.
std::vector<LackingName> lacking_names(KnowledgeBase& base, const Set<std::string>& rule_files);

enum class NumberSort : std::uint8_t { Exact, Double, Float };

struct NumberMismatch {
  Term told;
  NumberSort sort;
  Term asking;  // an axiom or a rule that the number could reach, and that takes only other sorts
};

std::vector<NumberMismatch> number_mismatches(KnowledgeBase& base, const Set<std::string>& rule_files);

}  // namespace carin
