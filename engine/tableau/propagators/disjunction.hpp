// The disjunction rule, with unit propagation (Horrocks and Patel-Schneider, "Optimizing Description Logic
// Subsumption", Journal of Logic and Computation, 1999).
//
//     x : A1 ⊔ ... ⊔ An     all Aj but Ai are ruled out at x       x : A1 ⊔ ... ⊔ An     x has no Aj
//     ------------------------------------------------------       -----------------------------------------------
//     x : Ai                                                       decide x : Ai, for an Ai that is not ruled out
//
// A disjunct is ruled out by its complement, by a nogood of its own, or by the value or the unique name that x is.
//
// Imitation adds decisions that no disjunction asks for. Those lose no model: if x : A fails, x : ¬A is tried.
#pragma once

#include "tableau/search.hpp"

namespace carin {

class DisjunctionPropagator final : public Propagator {
 public:
  explicit DisjunctionPropagator(Search& search);
  void propagate(AssertionId id, const GraphAssertion& assertion) override;
  bool expand(NodeId node) override;
  void failed(const GraphAssertion& decision) override;
  void retracted(const GraphAssertion& assertion) override { satisfied_.reset(assertion.node); }

 private:
  [[nodiscard]] bool is_satisfied(NodeId node, Atom disjunction) const;
  [[nodiscard]] bool is_other_name(NodeId node, Atom atom) const;
  [[nodiscard]] std::uint32_t cost(Atom disjunct) const;
  Atom narrow(NodeId node, Node::Member disjunction);
  [[nodiscard]] bool should_imitate(NodeId node) const;
  [[nodiscard]] Atom next_in_imitation(NodeId node) const;

  Agenda disjunctions_{search_, Form::Or};
  TrailedByNode satisfied_{graph_.trail()};     // how many of its disjunctions, from the first, are known to be
  TrailedByNode has_imported_{graph_.trail()};  // from the saturation, before its first decision
  Paged<std::uint32_t> failures_;               // by atom: how often choosing it failed
};

}  // namespace carin
