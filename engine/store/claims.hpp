// How the blank nodes of a claim are read. Those of a fact stand for some individuals, named or not.
#pragma once

#include <vector>

#include "store/knowledge_base.hpp"

namespace carin {

struct Decision {
  /// The claim, with variables for blank nodes. The told ones stay themselves if the claim holds of them, so that its
  /// reasons are about them.
  Term reading;
  bool holds;
};

/// Of a statement or a goal. Throws Undecided.
Decision decide(KnowledgeBase& base, Term claim);

/// The statements share their blank nodes. Declarations and annotations always hold.
bool entails(KnowledgeBase& base, std::vector<Term> statements);

/// The statement with a new individual without a name for each blank node. It can be so just if the claim can.
Term with_witnesses(Terms& terms, Term statement);

}  // namespace carin
