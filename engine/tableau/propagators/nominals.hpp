// The nominal rule (Horrocks and Sattler, "A Tableau Decision Procedure for SHOIQ", Journal of Automated Reasoning,
// 2007), and nominal introduction.
//
//     x : {a}       r is a root     r : ≤ n R.A     y is an R-neighbour of r in A, and is in another's tree
//     -------       -----------------------------------------------------------------------------------------
//     x = a         decide y = s, for a root s that r counts too and that is not known to differ from y;
//                   for n = 1 that is no decision; and if there is no such s, y = a new root
//
// Unravelling a block may copy y without end, and r would count every copy. Roots are never copied.
//
// The paper's NN-rule guesses how many neighbours r has and makes that many roots, and the NI-rule of Motik, Shearer
// and Horrocks (JAIR, 2009) guesses one of n roots that are reserved for the restriction. Here a root is made only when
// it is needed. That loses no model: a new root says nothing but that y exists, and of y = s both branches are tried.
// When the rule no longer applies, r counts only roots and its own children, so its count is the same in the unravelled
// model. The at-most rule merges the roots that r counts before another is made, so there are never more than n + 1.
//
// That new roots do not in turn give rise to new roots for ever is argued in the papers from the bounded depth of the
// trees, and is not proved again for this variant. A graph that kept growing would end as TooLarge, and not in an
// answer.
#pragma once

#include "tableau/propagators/counted.hpp"
#include "tableau/search.hpp"

namespace carin {

class NominalPropagator final : public Propagator {
 public:
  explicit NominalPropagator(Search& search) : Propagator(search) { search.subscribe(Form::Nominal, *this); }
  void propagate(AssertionId id, const GraphAssertion& assertion) override;
};

/// For whoever counts the neighbours of a root. Whether the second rule applied.
bool introduce_nominal(Search& search, NodeId root, Node::Member at_most, std::span<const Counted> counted);

}  // namespace carin
