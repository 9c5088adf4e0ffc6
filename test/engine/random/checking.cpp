// Every completion graph that these tests finish is checked against the clauses.
#include <doctest/doctest.h>

#include "tableau/checker.hpp"

namespace carin::test {
namespace {

[[maybe_unused]] const bool is_checking = are_models_checked_in_full = true;

/// A model of a few clauses, in which each test makes one flaw.
struct Sketch {
  Sketch() { add_node({.name = kAnyone}); }

  NodeId add_node(Node node) {
    const Atom top = node.data ? kDataTop : kTop;
    const NodeId id = graph.add_node(std::move(node));
    add(id, top);
    return id;
  }
  NodeId add_child(NodeId parent, bool data = false) {
    const NodeId child = add_node({.parent = parent, .data = data});
    graph.add({.kind = GraphAssertion::Kind::Edge, .node = parent, .what = role, .other = child}, {});
    return child;
  }
  void add(NodeId node, Atom atom) {
    graph.add({.kind = GraphAssertion::Kind::Member, .node = node, .what = atom}, {});
  }
  void check() { check_model({graph, abox, clauses}, saturation, terms); }
  /// The graph is a model before the change, and none after it.
  template <class Change>
  void is_spoilt_by(const Change& change) {
    CHECK_NOTHROW(check());
    change();
    CHECK_THROWS_AS(check(), NoModel);
  }

  Terms terms;
  Monitor monitor;
  ClauseSet clauses{terms, {}, {}};
  ABox abox;
  Saturation saturation{clauses, monitor, {}};
  CompletionGraph graph;
  RoleId role = clauses.role(terms.entity(Kind::Role, "r"));
  Atom a = clauses.add_atom();
  Atom b = clauses.add_atom();
};

TEST_CASE_FIXTURE(Sketch, "the checker finds each kind of flaw") {
  const NodeId child = add_child(kFirstNode);
  add(kFirstNode, a);
  const auto restriction = [&](Form form, std::uint32_t count) {
    return clauses.add_restriction(form, {role, kTop, count});
  };
  SUBCASE("implication") {
    is_spoilt_by([&] { clauses.imply(a, b); });
  }
  SUBCASE("exclusion") {
    clauses.exclude(a, b);
    is_spoilt_by([&] { add(kFirstNode, b); });
  }
  SUBCASE("universal") {
    is_spoilt_by([&] { clauses.add_universal(a, {role, b}); });
  }
  SUBCASE("disjunction") {
    is_spoilt_by([&] { add(child, clauses.add_or({a, b})); });
  }
  SUBCASE("at least") {
    is_spoilt_by([&] { add(kFirstNode, restriction(Form::AtLeast, 2)); });
  }
  SUBCASE("at most") {
    add(kFirstNode, restriction(Form::AtMost, 1));
    is_spoilt_by([&] { add_child(kFirstNode); });
  }
  SUBCASE("loop") {
    is_spoilt_by([&] { add(kFirstNode, restriction(Form::Self, 0)); });
  }
  SUBCASE("nominal") {
    is_spoilt_by([&] { add(child, clauses.add_nominal(kAnyone)); });
  }
  SUBCASE("assertion") {
    is_spoilt_by([&] { abox.add({Assertion::Kind::Member, kAnyone, b}); });
  }
  SUBCASE("value") {
    is_spoilt_by([&] { add(add_child(kFirstNode, true), clauses.add_data(~ValueSet())); });
  }
  SUBCASE("blocker") {
    graph.set_blocker(add_child(child), child);
    is_spoilt_by([&] { add(child, b); });
  }
  SUBCASE("a blocker's parent is no witness for its copy") {
    const NodeId copy = add_child(add_child(kFirstNode));
    graph.set_blocker(copy, child);
    const Atom upwards = clauses.add_restriction(Form::AtLeast, {inverse(role), a, 1});
    is_spoilt_by([&] { add(child, upwards), add(copy, upwards); });
  }
  SUBCASE("cover") {
    const Atom some = restriction(Form::AtLeast, 1);
    clauses.add_universal(b, {role, a});
    add(child, some);
    graph.set_cover(child, saturation.saturate(some));
    is_spoilt_by([&] { add(child, b); });
  }
}

}  // namespace
}  // namespace carin::test
