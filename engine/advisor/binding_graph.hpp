// The steps from a rule's body to concepts, after S. Modgil, "Rule Based Computation of Updates to Terminologies".
// Each has a file of its own. Other stages use update.hpp, which is free of Boost.Graph.
#pragma once

#include <boost/graph/adjacency_list.hpp>
#include <boost/range/iterator_range.hpp>
#include <map>
#include <span>
#include <vector>

#include "graph/roll_up.hpp"

namespace carin {

struct GraphNode {
  /// A variable or a constant; or Fresh(variable), which refers to that variable's placeholder as to a constant.
  Term term;
  std::vector<Term> concepts;
  bool has_placeholder = false;
};

struct Edge {
  std::vector<Term> roles;
};

/// Nodes are numbered in order of first occurrence, and an ordered pair of them has one edge at most.
using BindingGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::bidirectionalS, GraphNode, Edge>;
using Vertex = BindingGraph::vertex_descriptor;

inline auto nodes_of(const BindingGraph& graph) { return boost::make_iterator_range(boost::vertices(graph)); }
inline auto edges_of(const BindingGraph& graph) { return boost::make_iterator_range(boost::edges(graph)); }

inline bool is_variable(const Terms& terms, const GraphNode& node) { return terms.kind(node.term) == Kind::Variable; }

/// Adds the role to the edge between the nodes, and the edge if there is none.
void add_role(BindingGraph& graph, Vertex from, Vertex to, Term role);

/// The roles that lead from the node to each neighbour, against the edges too. A loop counts once.
std::map<Vertex, std::vector<Term>> neighbours(Terms& terms, const BindingGraph& graph, Vertex node);

/// Whether one restriction can stand for all these roles: there is one, or all are simple.
bool can_conjoin(const Terms& terms, std::span<const Term> roles, const TermTest& is_simple);

/// Definition 1. Takes the goals of one or two arguments that have a variable.
BindingGraph binding_graph(Terms& terms, std::span<const Term> goals);

/// Gives a placeholder to the `required` variables, to enough others to cut every cycle, and to a root of each tree
/// of variables that hangs from no placeholder.
void choose_placeholders(Terms& terms, BindingGraph& graph, std::span<const Term> required, const TermTest& is_simple);

/// Definitions 5 and 6. Afterwards a variable with a placeholder has no predecessor but itself, any other variable has
/// one, and a constant has no successor.
BindingGraph transform(Terms& terms, const BindingGraph& graph, const TermTest& is_simple);

/// Definitions 7 and 8: the parts of a transformed graph that are connected through variables. Node 0 is the root.
std::vector<BindingGraph> partition(const BindingGraph& graph);

/// Definition 9: the concept that describes the part's root.
Term compile(Terms& terms, const BindingGraph& part, const TermTest& is_simple);

}  // namespace carin
