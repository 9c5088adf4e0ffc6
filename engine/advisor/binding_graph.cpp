#include "advisor/binding_graph.hpp"

#include "syntax/traversal.hpp"

namespace carin {

void add_role(BindingGraph& graph, Vertex from, Vertex to, Term role) {
  auto [edge, exists] = boost::edge(from, to, graph);
  if (!exists) edge = boost::add_edge(from, to, graph).first;
  if (!contains(graph[edge].roles, role)) graph[edge].roles.push_back(role);
}

std::map<Vertex, std::vector<Term>> neighbours(Terms& terms, const BindingGraph& graph, Vertex node) {
  std::map<Vertex, std::vector<Term>> roles;
  for (const auto edge : boost::make_iterator_range(boost::out_edges(node, graph))) {
    roles[boost::target(edge, graph)] = graph[edge].roles;
  }
  for (const auto edge : boost::make_iterator_range(boost::in_edges(node, graph))) {
    const Vertex source = boost::source(edge, graph);
    if (source == node) continue;
    for (const Term role : graph[edge].roles) roles[source].push_back(terms.inverse(role));
  }
  return roles;
}

bool can_conjoin(const Terms& terms, std::span<const Term> roles, const TermTest& is_simple) {
  return roles.size() == 1 || std::ranges::all_of(roles, [&](Term role) {
           return is_simple(terms.kind(role) == Kind::Inverse ? terms.argument(role, 0) : role);
         });
}

BindingGraph binding_graph(Terms& terms, std::span<const Term> goals) {
  BindingGraph graph;
  Map<Term, Vertex> vertices;
  const auto node = [&](Term term) {
    const auto [found, is_new] = vertices.emplace(term, boost::num_vertices(graph));
    if (is_new) boost::add_vertex({term}, graph);
    return found->second;
  };
  const auto label = [&](Term term, Term description) {
    const Vertex vertex = node(term);
    graph[vertex].concepts.push_back(description);
  };
  const auto connect = [&](Term subject, Term role, Term object) {
    const Vertex from = node(subject);
    const Vertex to = node(object);
    if (terms.kind(role) == Kind::Inverse) return add_role(graph, to, from, terms.inverse(role));
    add_role(graph, from, to, role);
  };

  for (const Term goal : goals) {
    if (variables_of(terms, goal).empty()) continue;
    const auto arguments = terms.arguments(goal);
    switch (terms.kind(goal)) {
      case Kind::Instance: label(arguments[0], arguments[1]); break;
      case Kind::Related:
        for (const Term role : conjuncts_of_role(terms, arguments[1])) connect(arguments[0], role, arguments[2]);
        break;
      case Kind::Fact:
        if (arguments.size() == 2) label(arguments[1], arguments[0]);
        if (arguments.size() == 3) connect(arguments[1], arguments[0], arguments[2]);
        break;
      case Kind::Same: connect(arguments[0], terms.text("same"), arguments[1]); break;
      case Kind::Different: connect(arguments[0], terms.text("different"), arguments[1]); break;
      default: break;
    }
  }
  return graph;
}

}  // namespace carin
