// The deterministic rules. A fact is added at once, and fires its clauses in its turn.
#include "tableau/tableau.hpp"

namespace carin {

NodeId Tableau::add_node(Node node, Dependencies reasons) {
  if (graph_.node_count() >= unrolling_.max_nodes) {
    throw TooLarge("the model needs more than " + std::to_string(unrolling_.max_nodes) + " individuals");
  }
  const Atom top = node.data ? kDataTop : kTop;
  const NodeId id = graph_.add_node(std::move(node));
  notice(graph_.add({.kind = GraphAssertion::Kind::Member, .node = id, .what = top}, reasons));
  for (const Atom atom : unrolling_.everyone) {
    if (top == kTop) add_member(id, atom, {graph_[id].existence()});
  }
  return id;
}

NodeId Tableau::node_of(Name name) {
  if (nodes_of_names_.size() <= name) nodes_of_names_.resize(abox_.name_count(), kNone);
  if (nodes_of_names_[name] == kNone) {
    nodes_of_names_[name] =
        add_node({.name = name, .data = abox_.name(name).data, .unique = abox_.name(name).unique}, {});
  }
  return nodes_of_names_[name];
}

void Tableau::add_literal(NodeId node, Literal literal, Dependencies reasons, Origin origin) {
  const Atom atom = atom_of(literal);
  if (conflict_ || graph_.find(kind_of(literal), node, atom) != kNone) return;
  if (literal == carin::literal(kBottom, false)) return reject(reasons);
  const AssertionId opposite = graph_.find(kind_of(complement(literal)), node, atom);
  const AssertionId id = graph_.add({.kind = kind_of(literal), .origin = origin, .node = node, .what = atom}, reasons);
  if (opposite != kNone) return reject({id, opposite});
  notice(id);
}

void Tableau::add_edge(NodeId from, RoleId role, NodeId to, Dependencies reasons, Origin origin) {
  if (conflict_ || graph_.edge(from, role, to) != kNone) return;
  notice(graph_.add({.kind = GraphAssertion::Kind::Edge, .origin = origin, .node = from, .what = role, .other = to},
                    reasons));
}

/// Puts on the agenda the nodes that a new fact may leave unsatisfied.
void Tableau::notice(AssertionId id) {
  const GraphAssertion fact = graph_.assertion(id);
  if (fact.kind == GraphAssertion::Kind::Equal) {
    prune(fact.node);
    return copy_merged(fact.node);
  }
  if (fact.kind == GraphAssertion::Kind::Edge && !graph_[fact.other].data) graph_.open(fact.other);
  if (fact.kind == GraphAssertion::Kind::NotMember) return;
  graph_.open(fact.node);
  if (fact.kind != GraphAssertion::Kind::Member) return;
  const Traits traits = clauses_.traits(fact.what);
  if (traits.form == Form::Or) graph_.add_disjunction(id);
  const bool narrows = traits.form == Form::Data || fact.what == clauses_.find_particular();
  if (traits.qualifies || (narrows && !is_constant(fact.node))) {
    for (const Node::Edge& edge : graph_[fact.node].edges) graph_.open(edge.target);
  }
}

void Tableau::propagate() {
  while (!conflict_ && fired_ < graph_.assertion_count()) {
    monitor_.poll();
    if (effort_left_-- == 0) throw OutOfEffort();
    fire(fired_++);
  }
}

void Tableau::fire(AssertionId id) {
  const GraphAssertion fact = graph_.assertion(id);
  if (fact.dead || !graph_[fact.node].is_live()) return;
  if (fact.kind == GraphAssertion::Kind::Edge && graph_[fact.other].is_live()) {
    fire_edge(fact.node, fact.what, fact.other, id);
    fire_edge(fact.other, inverse(fact.what), fact.node, id);
  }
  if (fact.kind > GraphAssertion::Kind::NotMember) return;
  const Literal fired = literal(fact.what, fact.kind == GraphAssertion::Kind::NotMember);
  if (nogoods_.is_watched(fired)) {
    nogoods_.wake(graph_, fact.node, fired, [&](Nogoods::Id nogood) { fire_nogood(fact.node, nogood); });
  }
  if (fact.kind == GraphAssertion::Kind::Member) return fire_member(fact.node, fact.what, id);
  for (const Atom disjunction : clauses_.disjunctions_with(fact.what)) {
    if (const AssertionId member = graph_.member(fact.node, disjunction); member != kNone)
      propagate_disjunction(member);
  }
}

void Tableau::fire_locally(NodeId node, Atom atom, AssertionId id) {
  for (const Atom implied : clauses_.implied(atom)) add_member(node, implied, {id});
  if (clauses_.traits(atom).has_conjunctions) fire_conjunctions(node, atom, id);
}

void Tableau::fire_member(NodeId node, Atom atom, AssertionId id) {
  fire_locally(node, atom, id);
  const Traits traits = clauses_.traits(atom);
  if (traits.has_universals) {
    // An edge that has not fired yet will find this atom itself.
    for (std::size_t i = 0; i < graph_[node].edges.size() && graph_[node].edges[i].assertion < fired_; ++i) {
      const Node::Edge edge = graph_[node].edges[i];
      if (!graph_[edge.target].is_live()) continue;
      clauses_.along(atom, edge.role, [&](Atom filler) { add_member(edge.target, filler, {id, edge.assertion}); });
    }
    if (graph_[node].cover != kNone) graph_.open(node);
  }
  if (traits.rises) {
    std::vector<AssertionId> reasons{id, graph_[node].existence()};
    const NodeId above =
        graph_[node].is_root() ? graph_.representative(node_of(kAnyone), reasons) : graph_[node].parent;
    add_member(above, atom, reasons, Origin::Particular);
  }
  switch (traits.form) {
    case Form::Or: propagate_disjunction(id); break;
    case Form::Self: add_edge(node, clauses_.restriction(atom).role, node, {id}); break;
    case Form::Data: check_values(node, atom, id); break;
    case Form::Nominal: {
      std::vector<AssertionId> reasons{id};
      const NodeId individual = graph_.representative(node_of(clauses_.nominal(atom)), reasons);
      equate(node, individual, reasons, Origin::Particular);
      break;
    }
    default: break;
  }
}

void Tableau::fire_conjunctions(NodeId node, Atom atom, AssertionId id) {
  const auto& conjunctions = clauses_.conjunctions(atom);
  if (conjunctions.size() <= graph_[node].label.size()) {
    for (const auto [other, result] : conjunctions) {
      if (const AssertionId partner = graph_.member(node, other); partner != kNone)
        add_member(node, result, {id, partner});
    }
    return;
  }
  for (std::size_t i = 0, size = graph_[node].label.size(); i < size; ++i) {
    const Node::Member other = graph_[node].label[i];
    if (!clauses_.traits(other.atom).has_conjunctions) continue;
    if (const Atom result = clauses_.conjunction(atom, other.atom); result != kNone)
      add_member(node, result, {id, other.assertion});
  }
}

/// One direction of an edge.
void Tableau::fire_edge(NodeId from, RoleId role, NodeId to, AssertionId id) {
  for (std::size_t i = 0; i < graph_[from].label.size() && graph_[from].label[i].assertion < fired_; ++i) {
    const Node::Member member = graph_[from].label[i];
    if (!clauses_.traits(member.atom).has_universals) continue;
    clauses_.along(member.atom, role, [&](Atom filler) { add_member(to, filler, {member.assertion, id}); });
  }

  const RoleBox& roles = clauses_.roles();
  if (from == to) {
    for (const auto [looped, head] : clauses_.self_clauses()) {
      if (roles.includes(role, looped)) add_member(from, head, {id});
    }
  }
  const auto edge_below = [&](RoleId super) {
    const bool backwards = graph_[to].edges.size() < graph_[from].edges.size();
    for (const Node::Edge& edge : graph_[backwards ? to : from].edges) {
      const RoleId forwards = backwards ? inverse(edge.role) : edge.role;
      if (edge.target == (backwards ? from : to) && roles.includes(forwards, super)) return edge.assertion;
    }
    return kNone;
  };
  for (const auto& [intersection, parts] : roles.intersections()) {
    const auto is_above = [&](RoleId super) { return roles.includes(role, super); };
    if (is_inverse(intersection) || is_above(intersection) || std::ranges::none_of(parts, is_above)) continue;
    std::vector<AssertionId> reasons;
    reasons.reserve(parts.size());
    for (const RoleId part : parts) reasons.push_back(is_above(part) ? id : edge_below(part));
    if (!contains(reasons, kNone)) add_edge(from, intersection, to, reasons);
  }
}

void Tableau::fire_nogood(NodeId node, Nogoods::Id id) {
  Literal missing = kNone;
  for (const Literal literal : nogoods_[id]) {
    if (graph_.find(kind_of(literal), node, atom_of(literal)) != kNone) continue;
    if (missing != kNone || graph_.find(kind_of(complement(literal)), node, atom_of(literal)) != kNone) return;
    missing = literal;
  }
  std::vector<AssertionId> reasons;
  for (const Literal literal : nogoods_[id]) {
    if (literal != missing) reasons.push_back(graph_.find(kind_of(literal), node, atom_of(literal)));
  }
  if (missing == kNone) return reject(reasons);
  const AssertionId first = graph_.assertion_count();
  add_literal(node, complement(missing), reasons);
  graph_.mark_learned(first);
}

}  // namespace carin
