// Equality and inequality of nodes, for all rules that conclude one.
//
//     x = y, and y is to stay                          x = y     x ≠ y
//     --------------------------------------------     ---------------
//     y gets the label, inequalities and edges of x,   clash
//     and the tree below x is pruned
//
// This is Merge and Prune of Horrocks and Sattler, "A Tableau Decision Procedure for SHOIQ", Journal of Automated
// Reasoning, 2007. An inequality is not kept pair by pair: the nodes of a group all differ.
#pragma once

#include "tableau/search.hpp"

namespace carin {

enum class Group : std::uint32_t {};

/// For a group of the ABox. Those are even, and the tableau's own are odd.
constexpr Group told_group(std::uint32_t number) { return Group{2 * number}; }
/// One that no assertion has. The next one that is added should be of it.
inline Group new_group(const CompletionGraph& graph) { return Group{2 * graph.assertion_count() + 1}; }

/// Says that the node is the group's member `owner`: itself, or one that was merged into it.
inline GraphAssertion distinct(NodeId node, Group group, NodeId owner) {
  return {
      .kind = GraphAssertion::Kind::Distinct, .node = node, .what = static_cast<std::uint32_t>(group), .other = owner};
}
inline AssertionId find_distinct(const CompletionGraph& graph, NodeId node, Group group) {
  return graph.find(GraphAssertion::Kind::Distinct, node, static_cast<std::uint32_t>(group));
}

/// Whether the nodes are known to differ. If so, adds the assertions that say so.
bool are_distinct(const CompletionGraph& graph, NodeId a, NodeId b, DependencySet& dependencies);
bool are_distinct(const CompletionGraph& graph, NodeId a, NodeId b);
void add_distinct(Search& search, NodeId node, Group group, NodeId owner, Dependencies dependencies,
                  GraphAssertion::Origin origin = GraphAssertion::Origin::Derived);

/// The assertion that merges one of the two into the other.
GraphAssertion merger(const CompletionGraph& graph, NodeId a, NodeId b);
/// Both nodes must be live.
void merge(Search& search, NodeId a, NodeId b, Dependencies dependencies, GraphAssertion::Origin origin);
/// Likewise, unless the search would rather try first to keep them apart.
void equate(Search& search, NodeId a, NodeId b, Dependencies dependencies, GraphAssertion::Origin origin);

/// Prunes and copies, for a node that an assertion has just merged.
void carry_out_merge(Search& search, NodeId merged);
/// Gives the node's representative what it lacks of the node's assertions.
void copy_merged(Search& search, NodeId merged);

}  // namespace carin
