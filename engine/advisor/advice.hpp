// Updates from rule bodies, and whether a candidate has what a placeholder's intention asks for.
#pragma once

#include <cstdint>
#include <vector>

#include "advisor/update.hpp"
#include "store/knowledge_base.hpp"

namespace carin {

/// The update for this rule, with names from the knowledge base's labels. Throws Illegal if a closed condition of
/// the body would not hold afterwards.
Update compile_update(KnowledgeBase& base, Term rule);

enum class Compliance : std::uint8_t { Complies, Violates, Open };

struct Verdict {
  Compliance compliance;
  /// If open, the parts of the intention that are not entailed. If violated, a minimal clashing set: the violated
  /// parts, then told statements. A part is an Instance statement, or a SubClass statement about a kind.
  std::vector<Term> statements;
};

/// The candidate is an Individual, or a concept that stands for any of its instances. It is judged without the
/// statements of the placeholder and of those linked to it. Throws Illegal if there is no such placeholder.
Verdict judge(KnowledgeBase& base, Term placeholder, Term candidate);

/// The named individuals, other than the placeholder and those linked to it.
struct Candidates {
  std::vector<Term> complying;
  std::vector<Term> others;
  std::optional<std::string> undecided;  // if set, some of the others may comply
};

Candidates candidates(KnowledgeBase& base, Term placeholder);

}  // namespace carin
