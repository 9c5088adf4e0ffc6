// Splits a transformed graph into parts that have one root each, and share constants but no variable and no edge.
#include <boost/graph/breadth_first_search.hpp>

#include "advisor/binding_graph.hpp"

namespace carin {
namespace {

/// Copies what a search reaches. Constants have no successors, so that is one part.
class Copier : public boost::default_bfs_visitor {
 public:
  Copier(BindingGraph& part, Map<Vertex, Vertex>& copies) : part_(part), copies_(copies) {}

  void discover_vertex(Vertex node, const BindingGraph& graph) { copy(node, graph); }

  void examine_edge(BindingGraph::edge_descriptor edge, const BindingGraph& graph) {
    const Vertex from = copy(boost::source(edge, graph), graph);
    const Vertex to = copy(boost::target(edge, graph), graph);
    boost::add_edge(from, to, graph[edge], part_);
  }

 private:
  Vertex copy(Vertex node, const BindingGraph& graph) {
    const auto [found, is_new] = copies_.emplace(node, boost::num_vertices(part_));
    if (is_new) boost::add_vertex(graph[node], part_);
    return found->second;
  }

  BindingGraph& part_;
  Map<Vertex, Vertex>& copies_;
};

}  // namespace

std::vector<BindingGraph> partition(const BindingGraph& graph) {
  std::vector<BindingGraph> parts;
  std::vector<boost::default_color_type> colours(boost::num_vertices(graph), boost::white_color);
  for (const Vertex root : nodes_of(graph)) {
    if (!graph[root].has_placeholder) continue;
    Map<Vertex, Vertex> copies;
    boost::queue<Vertex> waiting;
    boost::breadth_first_visit(graph, root, waiting, Copier(parts.emplace_back(), copies), colours.data());
  }
  return parts;
}

}  // namespace carin
