#include "tableau/propagators/nominals.hpp"

#include <array>

#include "tableau/equality.hpp"

namespace carin {

void NominalPropagator::propagate(AssertionId id, const GraphAssertion& assertion) {
  DependencySet dependencies{id};
  const NodeId individual = graph_.representative(search_.node_of(clauses_.nominal(assertion.what)), dependencies);
  equate(search_, assertion.node, individual, dependencies, Origin::Particular);
}

bool introduce_nominal(Search& search, NodeId root, Node::Member at_most, std::span<const Counted> counted) {
  const CompletionGraph& graph = search.graph();
  assert(graph[root].is_root());
  const auto unsafe = std::ranges::find_if(
      counted, [&](const Counted& one) { return !graph[one.node].is_root() && graph[one.node].parent != root; });
  if (unsafe == counted.end()) return false;
  DependencySet dependencies{at_most.assertion, unsafe->edge, unsafe->member, graph[unsafe->node].existence()};
  for (const Counted& other : counted) {
    if (!graph[other.node].is_root() || are_distinct(graph, other.node, unsafe->node)) continue;
    append(dependencies, std::array{other.edge, other.member, graph[other.node].existence()});
    if (search.problem().clauses.restriction(at_most.atom).count == 1) {
      equate(search, unsafe->node, other.node, dependencies, GraphAssertion::Origin::Particular);
    } else {
      search.decide(merger(graph, unsafe->node, other.node), dependencies);
    }
    return true;
  }
  search.note_introduced_nominal();
  const NodeId nominal = search.add_node({}, dependencies);
  equate(search, unsafe->node, nominal, dependencies, GraphAssertion::Origin::Particular);
  return true;
}

}  // namespace carin
