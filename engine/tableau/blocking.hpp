// Blocking, which keeps the graph finite.
//
//     x and y are no roots     y is older, and neither it nor an ancestor is blocked     they have the same signature
//     ---------------------------------------------------------------------------------------------------------------
//     y blocks x, which gets no successors
//
// A signature is the label, and which of its number restrictions count the parent. This weakens the anywhere pairwise
// blocking of Motik, Shearer and Horrocks, "Hypertableau Reasoning for Description Logics", JAIR, 2009, which also asks
// for equal parents and equal edges to them.
//
// Why that is enough. The model has x under its own parent, by its own edges, and gives x copies of the children of y
// and the edges of y to roots. The rules that make no successor have been applied to x, so the clauses hold of x alone
// and across the edges to its parent. They hold across the copied edges because they do at y, whose label is the same.
// That leaves the number restrictions, which see both sides at once. Each counts as many children and roots at x as at
// y, and the parent at x just if it does at y. A root is the one neighbour that could be on both sides, so with
// nominals a root's children take no part. Signatures are finitely many, so every path ends.
//
// Caching. Take an unblocked y in a complete graph without a clash, and suppose that no edge leads to an individual
// root from y, its descendants, their blockers and so on. The unravelled tree below y then satisfies the clauses by
// itself, whatever the ABox and the decisions were, and the argument above needs no more than that. So the signature of
// y blocks in all later graphs, until the clauses change.
#pragma once

#include <vector>

#include "tableau/problem.hpp"

namespace carin {

class Blocking {
 public:
  Blocking(CompletionGraph& graph, const SearchProblem& problem)
      : graph_(graph),
        clauses_(problem.clauses),
        options_(problem.options),
        statistics_(problem.statistics),
        sizes_(graph.trail()) {}

  /// Decides anew whether the node is blocked. Its ancestors are not, and none of them is open.
  bool update(NodeId node);
  /// Whether `update` has seen this node, which is no root.
  [[nodiscard]] bool has_seen(NodeId node) const { return sizes_[node] != 0; }
  /// Opens the nodes that this one blocks.
  void release(NodeId blocker);

  /// Caches the signatures of the nodes from `first` on. The graph must be complete.
  void cache(NodeId first);
  void clear_cache() { cache_.clear(); }

 private:
  struct Signature {
    std::uint64_t hash;
    std::vector<Atom> counting;  // the restrictions that count the parent
  };
  struct Cached {
    std::vector<Atom> label;
    std::vector<Atom> counting;
  };

  [[nodiscard]] bool is_candidate(NodeId node) const;
  [[nodiscard]] bool is_active(NodeId node) const;
  [[nodiscard]] Signature signature(NodeId node) const;
  [[nodiscard]] bool matches(NodeId node, const Signature& signature, NodeId blocker) const;
  [[nodiscard]] bool is_cached(NodeId node, const Signature& signature) const;
  [[nodiscard]] std::vector<bool> reaching_nominals(NodeId first) const;
  NodeId find_blocker(NodeId node, const Signature& signature);
  void list_blocked(NodeId node, NodeId blocker);
  template <class Visit>
  void for_descendants(NodeId node, const Visit& visit);

  CompletionGraph& graph_;
  const ClauseSet& clauses_;
  const Options& options_;
  TableauStatistics& statistics_;
  TrailedByNode sizes_;                  // of the signature that others were blocked with
  Map<std::uint64_t, NodeId> blockers_;  // hints, which are checked when used
  Map<NodeId, std::vector<NodeId>> blocked_by_;
  Map<std::uint64_t, Cached> cache_;
};

}  // namespace carin
