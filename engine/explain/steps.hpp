// The tableau's work on a reduction, as numbered steps.
#pragma once

#include <vector>

#include "explain/reduction.hpp"
#include "explain/sandbox.hpp"

namespace carin {

struct Step {
  enum class Rule : std::uint8_t {
    Given,     // a told fact, a premise, or what holds of everything
    Denied,    // the opposite of the conclusion
    Derived,   // by the statements
    Chosen,    // one of several possibilities
    Excluded,  // its opposite led to a clash
    Clash,
    Match,  // the goal that was denied holds
  };

  Rule rule;
  Term fact = kNoTerm;              // an Instance, Related or Same; none for a clash or a match
  std::vector<std::uint32_t> from;  // earlier steps, counted from 1
  std::uint32_t depth = 0;          // how many choices are open
};

struct Trace {
  enum class End : std::uint8_t { Closed, Open, TooLong };

  std::vector<Step> steps;
  End end = End::TooLong;
};

/// The steps that lead to each clash, and then those of the branch that stays open, if one does. Steps that only
/// concern the clause form are passed over. All terms are those of the knowledge base.
Trace trace(Sandbox& sandbox, Options options, std::vector<Term> statements, const Reduction& reduction);

}  // namespace carin
