// The same-as rules, for the constructor of Borgida and Kudenko, "Modular Implementation of Individual Reasoning in
// PROTODL", 1994.
//
//     x : same_as(P, Q)                     x has a name, and P and Q lead from x to y
//     ---------------------------------     ------------------------------------------
//     P and Q lead from x to one root       x : same_as(P, Q)
//
// Paths that meet are no tree, so every node on them is made a root, which is never blocked or copied. The graph then
// shows exactly whether they meet. The subject of a question counts as named here, and so does whatever is in some
// same_as.
#pragma once

#include "tableau/search.hpp"

namespace carin {

class SameAsPropagator final : public Propagator {
 public:
  using Propagator::Propagator;
  bool expand(NodeId node) override;
  void finish() override;

 private:
  struct End {
    NodeId node;
    DependencySet edges;
  };
  struct Walk {
    std::vector<End> ends;      // by way of roots
    NodeId obstacle = kNoNode;  // a node on the path that is no root
  };

  void check_origins(NodeId root);
  void check(NodeId subject, const PathPair& pair);
  [[nodiscard]] AssertionId meeting(NodeId node) const;
  bool is_subject(NodeId node, DependencySet& dependencies) const;
  [[nodiscard]] Walk follow(NodeId from, std::span<const RoleId> path) const;
  void join(NodeId subject, const PathPair& pair, AssertionId member);
  NodeId only_filler(NodeId node, RoleId role, DependencySet& dependencies) const;
  void promote(NodeId node);
  NodeId add_root(bool data, Dependencies dependencies);

  Agenda waypoints_{search_, Form::OnPath};
};

}  // namespace carin
