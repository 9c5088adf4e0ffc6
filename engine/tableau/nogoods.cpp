#include "tableau/nogoods.hpp"

#include <queue>

namespace carin {

Nogoods::Id Nogoods::learn(const CompletionGraph& graph, Reasons conflict, FactId choice) {
  constexpr std::size_t kLongest = 48;
  const NodeId node = graph.fact(choice).node;
  const Level level = graph.fact(choice).level;
  if (graph.fact(choice).kind != Fact::Kind::Member || graph[node].data) return kNone;

  std::vector<Literal> literals;
  std::priority_queue<FactId> unexplained;
  std::size_t at_level = 0;
  Set<FactId> seen;
  const auto is_literal = [&](const Fact& fact) { return fact.node == node && fact.kind <= Fact::Kind::NotMember; };
  const auto keep = [&](const Fact& fact) { literals.push_back(literal(fact.what, fact.kind != Fact::Kind::Member)); };
  const auto take = [&](Reasons facts) {
    for (const FactId id : facts) {
      const Fact& fact = graph.fact(id);
      const bool existence = fact.kind == Fact::Kind::Member && fact.what <= kDataTop;
      if (existence || !seen.insert(id).second) continue;
      if (is_literal(fact) && fact.level < level) {
        keep(fact);
      } else {
        unexplained.push(id);
        at_level += fact.level == level ? 1 : 0;
      }
    }
  };

  for (take(conflict); !unexplained.empty();) {
    const FactId id = unexplained.top();
    const Fact& fact = graph.fact(id);
    unexplained.pop();
    if (fact.level == level && --at_level == 0 && is_literal(fact)) {
      keep(fact);
      continue;
    }
    if (fact.origin != Fact::Origin::Derived || fact.node < node || literals.size() > kLongest) return kNone;
    take(graph.reasons(id));
  }
  return literals.empty() || literals.size() > kLongest ? kNone : add(literals);
}

Nogoods::Id Nogoods::add(std::span<const Literal> literals) {
  constexpr std::size_t kMostLiterals = 2'000'000;
  if (literals_.size() > kMostLiterals) *this = {};
  const Id id = size32(starts_) - 1;
  append(literals_, literals);
  starts_.push_back(size32(literals_));
  for (const Literal literal : literals) {
    if (occurrences_.size() <= literal) occurrences_.resize(literal + 1);
    occurrences_[literal].push_back(id);
  }
  return id;
}

}  // namespace carin
