// Orders rules by negation: what a rule negates is concluded in a lower stratum.
#pragma once

#include <span>
#include <vector>

#include "terms/terms.hpp"

namespace carin {

/// It looks at the names in the rules, and not at the terminology.
class Strata {
 public:
  Strata(const Terms& terms, std::span<const Term> rules);

  /// The rules of one recursion through negation, or none. If there are any, the strata mean nothing.
  [[nodiscard]] const std::vector<Term>& cycle() const { return cycle_; }
  [[nodiscard]] std::uint32_t of(Term rule) const { return strata_.at(rule); }

 private:
  std::vector<Term> cycle_;
  Map<Term, std::uint32_t> strata_;
};

}  // namespace carin
