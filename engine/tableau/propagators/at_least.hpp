// The at-least rule, which makes successors (Horrocks and Sattler, "A Tableau Decision Procedure for SHOIQ", Journal of
// Automated Reasoning, 2007). An existential is the case n = 1.
//
//     x : ≥ n R.A     x is not blocked     x has no n safe R-neighbours in A that are known to differ
//     -----------------------------------------------------------------------------------------------
//     new children y1 ... yn that all differ, with R(x, yi) and yi : A
//
// A neighbour of a root is safe if it is a root or its own child. One in another's tree may yet be blocked or pruned.
// Where the saturation has the successors, they are not made (covering.hpp).
#pragma once

#include "tableau/search.hpp"

namespace carin {

class AtLeastPropagator final : public Propagator {
 public:
  using Propagator::Propagator;
  bool expand(NodeId node) override;
  [[nodiscard]] bool is_generating() const override { return true; }

 private:
  [[nodiscard]] bool has_witnesses(NodeId node, Restriction restriction) const;
  void generate(NodeId node, Node::Member existential);

  Agenda existentials_{search_, Form::AtLeast};
};

}  // namespace carin
