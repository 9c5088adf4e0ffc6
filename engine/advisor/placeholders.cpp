// Which variables get a placeholder. The paper names only the roots, which leaves cycles out, and entails the head
// only for Skolem constants.
#include <boost/pending/disjoint_sets.hpp>

#include "advisor/binding_graph.hpp"

namespace carin {
namespace {

using Trees = boost::disjoint_sets_with_storage<>;

/// Grows a forest, last variable first. A variable that does not fit gets a placeholder, so none is superfluous.
void cut_cycles(Terms& terms, BindingGraph& graph, Trees& trees, const TermTest& is_simple) {
  std::vector<bool> planted(boost::num_vertices(graph));
  for (Vertex node = planted.size(); node-- > 0;) {
    if (!is_variable(terms, graph[node]) || graph[node].has_placeholder) continue;
    Set<Vertex> joined;
    bool fits = true;
    for (const auto& [neighbour, roles] : neighbours(terms, graph, node)) {
      if (neighbour == node) {
        fits = fits && std::ranges::all_of(roles, is_simple);
      } else if (planted[neighbour]) {
        fits = fits && can_conjoin(terms, roles, is_simple) && joined.insert(trees.find_set(neighbour)).second;
      }
    }
    planted[node] = fits;
    graph[node].has_placeholder = !fits;
    if (!fits) continue;
    for (const Vertex tree : joined) trees.union_set(node, tree);
  }
}

/// The root of a tree that hangs from no placeholder is its first variable without an edge from a variable.
void choose_roots(const Terms& terms, BindingGraph& graph, Trees& trees) {
  std::vector<bool> rooted(boost::num_vertices(graph));
  std::vector<bool> entered(rooted.size());
  for (const auto edge : edges_of(graph)) {
    const Vertex from = boost::source(edge, graph);
    const Vertex to = boost::target(edge, graph);
    if (graph[from].has_placeholder) rooted[trees.find_set(to)] = true;
    if (graph[to].has_placeholder) rooted[trees.find_set(from)] = true;
    if (from != to && is_variable(terms, graph[from])) entered[to] = true;
  }
  for (const bool last_resort : {false, true}) {
    for (const Vertex node : nodes_of(graph)) {
      if (!is_variable(terms, graph[node]) || rooted[trees.find_set(node)] || entered[node] != last_resort) continue;
      graph[node].has_placeholder = true;
      rooted[trees.find_set(node)] = true;
    }
  }
}

}  // namespace

void choose_placeholders(Terms& terms, BindingGraph& graph, std::span<const Term> required, const TermTest& is_simple) {
  Set<Term> missing(required.begin(), required.end());
  for (const Vertex node : nodes_of(graph)) graph[node].has_placeholder = missing.erase(graph[node].term) > 0;
  for (const Term variable : required) {
    if (missing.erase(variable) > 0) boost::add_vertex({variable, {}, true}, graph);
  }
  Trees trees(boost::num_vertices(graph));
  cut_cycles(terms, graph, trees, is_simple);
  choose_roots(terms, graph, trees);
}

}  // namespace carin
