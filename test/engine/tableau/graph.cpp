// The completion graph and its trail, without any rule.
#include <doctest/doctest.h>

#include <type_traits>

#include "tableau/completion_graph.hpp"

namespace carin::test {
namespace {

static_assert(!std::is_convertible_v<NodeId, AssertionId> && !std::is_convertible_v<AssertionId, DecisionLevel> &&
              !std::is_convertible_v<Atom, NodeId>);

struct BareGraph {
  using Kind = GraphAssertion::Kind;
  static constexpr Atom kA = 10;
  static constexpr Atom kB = 11;
  static constexpr RoleId kRole = 4;

  NodeId add_node(Node node, Dependencies dependencies = {}) {
    const NodeId id = graph.add_node(std::move(node));
    add(id, kTop, dependencies);
    return id;
  }
  AssertionId add(NodeId node, Atom atom, Dependencies dependencies = {}, DecisionLevel level = kCertain) {
    return graph.add({.kind = Kind::Member, .node = node, .what = atom, .level = level}, dependencies);
  }
  AssertionId link(NodeId from, NodeId to, Dependencies dependencies = {}) {
    return graph.add({.kind = Kind::Edge, .node = from, .what = kRole, .other = to}, dependencies);
  }

  CompletionGraph graph{{.short_label = 4}};
  NodeId root = add_node({.name = kAnyone});
};

TEST_CASE_FIXTURE(BareGraph, "a label is found by scanning and by its index") {
  const auto before = graph.checkpoint();
  for (Atom atom = kA; atom < kA + 200; atom += 2) {
    const AssertionId id = add(root, atom);
    CHECK(graph.member(root, atom) == id);
    CHECK(graph.has(root, kA));
    CHECK(!graph.has(root, atom + 64 * 4));
    CHECK(!graph.denies(root, atom));
  }
  CHECK(graph[root].is_label_indexed);
  graph.undo(before);
  CHECK(!graph.has(root, kA));
  CHECK(graph.has(root, kTop));
}

TEST_CASE_FIXTURE(BareGraph, "an assertion is at the level of its latest decision, until that is committed") {
  const AssertionId decision = add(root, kA, {}, following(kFirstBranch));
  const AssertionId consequence = add(root, kB, {graph[root].existence(), decision});
  CHECK(graph.assertion(consequence).level == following(kFirstBranch));
  CHECK(graph.dependencies(consequence).back() == decision);
  graph.commit();
  CHECK(graph.assertion(consequence).level == kCommitted);
  CHECK(graph.assertion(graph[root].existence()).level == kCertain);
}

TEST_CASE_FIXTURE(BareGraph, "undoing restores everything") {
  const NodeId child = add_node({.parent = root});
  Trailed<std::uint32_t> value(graph.trail(), 1);
  TrailedByNode table(graph.trail());
  const std::uint64_t hash = graph[child].hash;
  graph.open(child);
  const auto before = graph.checkpoint();

  const NodeId named = add_node({.name = 7});
  link(child, named);
  add(child, kA);
  graph.add({.kind = Kind::NotMember, .node = child, .what = kB}, {});
  graph.add({.kind = Kind::Premise, .what = 5}, {});
  graph.add({.kind = Kind::Equal, .node = child, .other = named}, {});
  graph.set_blocker(child, kCachedBlocker);
  graph.close(child);
  value.set(2);
  table.set(named, 3);
  CHECK(graph.node_of(7) == named);
  CHECK(graph.representative(child) == named);
  CHECK(graph.edge(named, inverse(kRole), child) != kNoAssertion);
  CHECK(graph.premise(Term{5}) != kNoAssertion);
  CHECK(graph.memberships(kA).size() == 1);
  CHECK(graph.next_open() == kNoNode);

  graph.undo(before);
  CHECK(graph.next_node() == named);
  CHECK(graph.node_of(7) == kNoNode);
  CHECK((graph[child].is_live() && !graph[child].is_blocked() && graph[child].edges.empty()));
  CHECK((graph[child].hash == hash && !graph.denies(child, kB)));
  CHECK((graph.population(kA) == 0 && graph.memberships(kA).empty() && graph.edge_count(kRole) == 0));
  CHECK(graph.premise(Term{5}) == kNoAssertion);
  CHECK(graph.next_open() == child);
  CHECK((*value == 1 && table[named] == 0));
}

TEST_CASE_FIXTURE(BareGraph, "retracting takes what depends on an assertion, and all about a node that goes") {
  const AssertionId cause = add(root, kA);
  const AssertionId other = add(root, kB);
  const NodeId child = add_node({.parent = root}, {cause});
  link(root, child);
  add(child, kB, {other});
  graph.commit();
  CHECK(graph.memberships(kB).size() == 2);

  CHECK(graph.retract({cause}).size() == 4);
  CHECK(graph.dead_count() == 4);
  CHECK(!graph[child].is_live());
  CHECK(graph[root].edges.empty());
  CHECK(graph.memberships(kB) == std::vector{other});
  CHECK(graph.retract({cause}).empty());
}

}  // namespace
}  // namespace carin::test
