#include "tableau/impose.hpp"

#include "tableau/equality.hpp"

namespace carin {

void impose(Search& search, Assertion::Kind kind, NodeId subject, std::uint32_t what, NodeId object,
            DependencySet dependencies) {
  constexpr auto kOrigin = GraphAssertion::Origin::Particular;
  const NodeId node = search.graph().representative(subject, dependencies);
  if (object != kNoNode) object = search.graph().representative(object, dependencies);
  switch (kind) {
    case Assertion::Kind::Member: return search.add_member(node, what, dependencies, kOrigin);
    case Assertion::Kind::NotMember: return search.add_literal(node, Literal::not_in(what), dependencies, kOrigin);
    case Assertion::Kind::Edge: return search.add_edge(node, what, object, dependencies, kOrigin);
    case Assertion::Kind::Same: return equate(search, node, object, dependencies, kOrigin);
    case Assertion::Kind::Distinct: return add_distinct(search, node, told_group(what), subject, dependencies, kOrigin);
  }
}

void impose(Search& search, const Assertion& assertion) {
  const NodeId subject = search.node_of(assertion.subject);
  const bool is_binary = assertion.kind == Assertion::Kind::Edge || assertion.kind == Assertion::Kind::Same;
  impose(search, assertion.kind, subject, assertion.what, is_binary ? search.node_of(assertion.object) : kNoNode, {});
}

}  // namespace carin
