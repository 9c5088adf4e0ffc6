#include "rules/program/negation_cycle.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

#include "syntax/traversal.hpp"

namespace carin {
namespace {

/// The vertices are rules and names. An edge leads to what its source depends on, and says whether by negation.
using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, bool>;

template <class Visit>
void for_symbols(const Terms& terms, Term goal, bool negated, const Visit& visit) {
  walk(terms, goal, [&](Term part) {
    const Kind kind = terms.kind(part);
    if (kind == Kind::Unless) for_symbols(terms, terms.argument(part, 0), true, visit);
    const bool is_symbol =
        kind == Kind::Concept || kind == Kind::Role || kind == Kind::DataRole || kind == Kind::Predicate;
    if (is_symbol && part != kThing && part != kNothing) visit(part, negated);
    return kind != Kind::Unless && kind != Kind::HostGoal && !is_entity(kind);
  });
}

}  // namespace

std::vector<Term> negation_cycle(const Terms& terms, std::span<const Term> rules) {
  Graph graph(rules.size());
  Map<Term, std::size_t> vertices;
  const auto vertex = [&](Term symbol) {
    if (!vertices.contains(symbol)) vertices.emplace(symbol, boost::add_vertex(graph));
    return vertices[symbol];
  };
  for (std::size_t i = 0; i < rules.size(); ++i) {
    for_symbols(terms, terms.argument(rules[i], 0), false,
                [&](Term symbol, bool) { boost::add_edge(vertex(symbol), i, false, graph); });
    for_symbols(terms, terms.argument(rules[i], 1), false,
                [&](Term symbol, bool negated) { boost::add_edge(i, vertex(symbol), negated, graph); });
  }

  std::vector<std::size_t> components(boost::num_vertices(graph));
  boost::strong_components(graph, components.data());
  std::vector<Term> cycle;
  for (const auto edge : boost::make_iterator_range(boost::edges(graph))) {
    const std::size_t component = components[boost::source(edge, graph)];
    if (!graph[edge] || component != components[boost::target(edge, graph)]) continue;
    for (std::size_t i = 0; i < rules.size(); ++i) {
      if (components[i] == component) cycle.push_back(rules[i]);
    }
    break;
  }
  return cycle;
}

}  // namespace carin
