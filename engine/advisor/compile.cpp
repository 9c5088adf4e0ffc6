// A part is a tree of variables, so it rolls up into one concept.
#include "advisor/binding_graph.hpp"

namespace carin {

Term compile(Terms& terms, const BindingGraph& part, const TermTest& is_simple) {
  // Hung from an anchor, the root is rolled up like any other variable.
  const Term root = part[0].term;
  const Term anchor = terms.variable(UINT32_MAX);
  std::vector<Term> goals{terms.make(Kind::Related, {anchor, kTopRole, root})};
  for (const Vertex node : nodes_of(part)) {
    for (const Term description : part[node].concepts) {
      goals.push_back(terms.make(Kind::Instance, {part[node].term, description}));
    }
  }
  for (const auto edge : edges_of(part)) {
    const Term subject = part[boost::source(edge, part)].term;
    const Term object = part[boost::target(edge, part)].term;
    for (const Term role : part[edge].roles) goals.push_back(terms.make(Kind::Related, {subject, role, object}));
  }
  const TermTest is_free = [&](Term variable) { return variable != anchor; };
  const Term restriction = terms.argument(roll_up(terms, goals, is_free, is_simple).front(), 1);
  return terms.argument(restriction, 1);
}

}  // namespace carin
