// Clauses and an ABox that a test writes by hand, and a tableau over them. Each finished graph goes through the
// checker.
#pragma once

#include <doctest/doctest.h>

#include <optional>
#include <string>

#include "tableau/checker.hpp"
#include "tableau/tableau.hpp"

namespace carin::test {

struct Clauses {
  Clauses() { are_models_checked_in_full = true; }

  Atom atom() { return clauses.add_atom(); }
  RoleId role(const char* name, Kind kind = Kind::Role) { return clauses.role(terms.entity(kind, name)); }
  Atom either(const std::vector<Atom>& disjuncts) { return clauses.add_or(disjuncts); }
  Atom at_least(std::uint32_t count, RoleId along, Atom filler = kTop) {
    return clauses.add_restriction(Form::AtLeast, {along, filler, count});
  }
  Atom at_most(std::uint32_t count, RoleId along, Atom filler = kTop) {
    return clauses.add_restriction(Form::AtMost, {along, filler, count});
  }
  Atom some(RoleId along, Atom filler = kTop) { return at_least(1, along, filler); }
  Atom only(RoleId along, Atom filler) {
    const Atom body = atom();
    clauses.add_universal(body, {along, filler});
    return body;
  }
  /// An atom that implies them all.
  Atom all(std::initializer_list<Atom> parts) {
    const Atom body = atom();
    for (const Atom part : parts) clauses.imply(body, part);
    return body;
  }

  Name individual(bool unique = true) {
    const Term term = terms.entity(Kind::Individual, "i" + std::to_string(abox.name_count()));
    return abox.add_name({.term = term, .unique = unique, .told = true});
  }
  // These give the number by which the ABox withdraws it.
  std::uint32_t tell(Assertion assertion) { return abox.add(assertion), abox.size() - 1; }
  std::uint32_t tell(Name subject, Atom what) { return tell({Assertion::Kind::Member, subject, what}); }
  std::uint32_t relate(Name from, RoleId along, Name to) { return tell({Assertion::Kind::Edge, from, along, to}); }

  SearchProblem problem() { return {terms, clauses, abox, saturation, monitor, statistics, options, {}}; }
  /// Made when it is first needed, with the options of that time.
  Tableau& tableau() { return made ? *made : made.emplace(problem(), nullptr); }
  const CompletionGraph& graph() { return tableau().graph(); }

  bool consistent() { return tableau().satisfiable(); }
  bool can_be(Name subject, Atom what) {
    const Assertion assumption{Assertion::Kind::Member, subject, what};
    return tableau().satisfiable(std::span(&assumption, 1));
  }
  bool satisfiable(Atom what) { return can_be(kSomeone, what); }

  // Of the last model.
  NodeId node(Name name) {
    DependencySet merges;
    return tableau().locate(name, merges);
  }
  bool has(Name name, Atom what) { return graph().has(node(name), what); }
  bool is_certain(Name name, Atom what) {
    return has(name, what) && graph().assertion(graph().member(node(name), what)).level == kCertain;
  }
  std::vector<NodeId> neighbours(NodeId from, RoleId along) {
    std::vector<NodeId> found;
    for (const Node::Edge& edge : graph()[from].edges) {
      if (edge.role == along && graph()[edge.target].is_live()) found.push_back(edge.target);
    }
    return found;
  }

  Terms terms;
  Monitor monitor;
  Options options{.saturation = false};  // so that the rules make every node
  ClauseSet clauses{terms, {}, options};
  ABox abox;
  Saturation saturation{clauses, monitor, options};
  TableauStatistics statistics;
  std::optional<Tableau> made;

  RoleId r = role("r");
  RoleId s = role("s");
  Atom a = atom();
  Atom b = atom();
  Atom c = atom();
  Atom d = atom();
  Name x = individual();
  Name y = individual();
};

}  // namespace carin::test
