// The at-most rule, which merges neighbours (Horrocks and Sattler, "A Tableau Decision Procedure for SHOIQ", Journal of
// Automated Reasoning, 2007).
//
//     x : ≤ n R.A     x has more than n R-neighbours in A     y and z are two that are not known to differ
//     ----------------------------------------------------------------------------------------------------
//     decide y = z; for n = 1 that is no decision
//
//     x : ≤ n R.A     x has n + 1 R-neighbours in A that are known to differ
//     ----------------------------------------------------------------------
//     clash
//
// There is no choose rule: the clauses give A to each neighbour that is an instance of the filler. At a root, nominal
// introduction (nominals.hpp) comes first.
#pragma once

#include "tableau/propagators/counted.hpp"
#include "tableau/search.hpp"

namespace carin {

class AtMostPropagator final : public Propagator {
 public:
  using Propagator::Propagator;
  bool expand(NodeId node) override;

 private:
  [[nodiscard]] std::vector<Counted> neighbours(NodeId node, Restriction restriction) const;
  bool enforce(NodeId node, Node::Member at_most);
  void reduce(AssertionId at_most, std::uint32_t most, std::span<const Counted> counted);

  Agenda at_mosts_{search_, Form::AtMost};
};

}  // namespace carin
