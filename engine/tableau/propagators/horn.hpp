// The clauses that leave no choice and make no node. R ⊑* S is the role hierarchy.
//
//     x : A     A ⊑ B       x : A     x : B     A ⊓ B ⊑ C       x : A     R(x, y)     R ⊑* S     A ⊑ ∀S.B
//     ---------------       -----------------------------       -----------------------------------------
//     x : B                 x : C                               y : B
//
//     x : ∃R.Self       R(x, x)     R ⊑* S     ∃S.Self ⊑ A       R1(x, y) ... Rn(x, y)     each Ri ⊑* Si
//     -----------       ----------------------------------       ---------------------------------------
//     R(x, x)           x : A                                    (S1 ⊓ ... ⊓ Sn)(x, y)
//
//     x : A     A says that something exists anywhere
//     -----------------------------------------------
//     the parent of x is in A, or kAnyone if x is a root
//
// The first two are unary and binary absorption (Hudek and Weddell, "Binary Absorption in Tableaux-Based Reasoning for
// Description Logics", DL 2006). The third and those for Self are as in Horrocks, Kutz and Sattler, "The Even More
// Irresistible SROIQ", KR 2006, whose automata for role chains have become atoms and universals in the clause form.
#pragma once

#include "tableau/search.hpp"

namespace carin {

/// A rule with two premises is applied when the later one is propagated.
class HornPropagator final : public Propagator {
 public:
  explicit HornPropagator(Search& search);
  void propagate(AssertionId id, const GraphAssertion& assertion) override;

 private:
  void apply_universals(NodeId node, Node::Member member);
  void pass_up(NodeId node, Node::Member member);
  void follow(NodeId from, Node::Edge edge);
  void intersect(NodeId from, Node::Edge edge);
};

/// Only the first two rules, which cost nothing for the node's neighbours.
void apply_local_clauses(Search& search, NodeId node, Node::Member member);

}  // namespace carin
