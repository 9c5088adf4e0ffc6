#include "rules/strata.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

#include "terms/traversal.hpp"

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

Strata::Strata(const Terms& terms, std::span<const Term> rules) {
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

  // Components are numbered so that each comes after those that it depends on.
  std::vector<std::size_t> components(boost::num_vertices(graph));
  std::vector<std::vector<std::size_t>> members(boost::strong_components(graph, components.data()));
  for (std::size_t id = 0; id < components.size(); ++id) members[components[id]].push_back(id);
  std::vector<std::uint32_t> levels(members.size(), 0);
  for (std::size_t component = 0; component < members.size(); ++component) {
    bool is_cyclic = false;
    for (const std::size_t member : members[component]) {
      for (const auto edge : boost::make_iterator_range(boost::out_edges(member, graph))) {
        const std::size_t target = components[boost::target(edge, graph)];
        is_cyclic = is_cyclic || (target == component && graph[edge]);
        levels[component] = std::max(levels[component], levels[target] + (graph[edge] ? 1 : 0));
      }
    }
    const bool is_first_cycle = is_cyclic && cycle_.empty();
    for (const std::size_t member : members[component]) {
      if (member >= rules.size()) continue;
      strata_[rules[member]] = levels[component];
      if (is_first_cycle) cycle_.push_back(rules[member]);
    }
  }
}

}  // namespace carin
