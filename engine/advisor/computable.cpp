// Definition 4: the rules that the paper's method compiles without the help of further placeholders.
#include <boost/pending/disjoint_sets.hpp>

#include "advisor/binding_graph.hpp"
#include "advisor/update.hpp"
#include "graph/body.hpp"

namespace carin {

bool is_computable(Terms& terms, Term rule) {
  const std::vector<Term> goals = body_goals(terms, rule);
  for (const Term goal : goals) {
    const bool wide = terms.kind(goal) == Kind::Fact && terms.arguments(goal).size() > 3;
    if ((wide || is_condition(terms, goal)) && is_open(terms, goal, rule)) return false;
  }
  const BindingGraph graph = binding_graph(terms, goals);
  boost::disjoint_sets_with_storage<> connected(boost::num_vertices(graph));
  for (const auto edge : edges_of(graph)) {
    const Vertex from = boost::source(edge, graph);
    const Vertex to = boost::target(edge, graph);
    if (!is_variable(terms, graph[from]) || !is_variable(terms, graph[to])) continue;
    if (connected.find_set(from) == connected.find_set(to)) return false;  // a cycle of variables
    connected.union_set(from, to);
  }
  return true;
}

}  // namespace carin
