#include "tableau/search.hpp"

#include "tableau/equality.hpp"

namespace carin {

bool Search::run() {
  for (;;) {
    problem_.monitor.poll();
    while (!clash_ && unpropagated_ < graph_.next_assertion()) {
      problem_.monitor.poll();
      if (effort_-- == 0) throw OutOfEffort();
      propagate(std::exchange(unpropagated_, following(unpropagated_)));
    }
    if (clash_) {
      if (!resolve_clash()) return false;
    } else if (client_.catch_up()) {
      continue;
    } else if (const NodeId node = graph_.next_open(); node != kNoNode) {
      visit(node);
    } else if (is_complete()) {
      return true;
    }
  }
}

void Search::propagate(AssertionId id) {
  const GraphAssertion assertion = graph_.assertion(id);  // the trail moves as it grows
  if (assertion.dead || !graph_[assertion.node].is_live()) return;
  if (assertion.is_literal() && nogoods_.is_watched(Literal::of(assertion))) {
    nogoods_.wake(graph_, assertion.node, Literal::of(assertion),
                  [&](Nogoods::Id nogood) { apply_nogood(assertion.node, nogood); });
  }
  for (Propagator* subscriber : by_kind_[slot(assertion.kind)]) subscriber->propagate(id, assertion);
  if (assertion.kind != Kind::Member) return;
  for (Propagator* subscriber : by_form_[slot(problem_.clauses.form(assertion.what))])
    subscriber->propagate(id, assertion);
}

/// Blocking compares finished labels, so a node waits for its open ancestors. Below a blocked node nothing is done,
/// except for values, which are part of their holder.
void Search::visit(NodeId node) {
  assert(is_at_rest());
  if (!graph_[node].is_live()) return graph_.close(node);
  const bool data = graph_[node].data;
  NodeId open_ancestor = kNoNode;
  bool is_below_blocked = false;
  std::uint32_t depth = 0;
  for (NodeId above = graph_[node].parent; !data && above != kNoNode; above = graph_[above].parent) {
    if (graph_[above].open && !graph_[above].is_root()) open_ancestor = above;
    is_below_blocked = is_below_blocked || graph_[above].is_blocked();
    ++depth;
  }
  if (open_ancestor != kNoNode) return graph_.prefer(open_ancestor);
  if (is_below_blocked) return graph_.close(node);

  for (Propagator* propagator : non_generating_) {
    if (propagator->expand(node)) return;
  }
  if (data || (depth >= problem_.unrolling.depth && blocking_.update(node))) return graph_.close(node);
  for (Propagator* propagator : generating_) {
    if (propagator->expand(node)) return;
  }
  graph_.close(node);
}

bool Search::is_complete() {
  for (const auto& propagator : propagators_) {
    propagator->finish();
    if (!is_at_rest() || graph_.next_open() != kNoNode) return false;
  }
  return client_.accepts();
}

void Search::commit() {
  assert(is_at_rest() && *someone_ == kNoNode);
  has_committed_decisions_ = has_decisions();
  branching_points_.clear();
  graph_.commit();
}

std::vector<AssertionId> Search::retract(std::vector<AssertionId> doomed) {
  ++revision_;
  std::vector<AssertionId> lost = graph_.retract(std::move(doomed));
  for (const AssertionId id : lost) {
    const GraphAssertion& gone = graph_.assertion(id);
    if (gone.kind == Kind::Member) {
      for (Agenda* agenda : agendas_[slot(problem_.clauses.form(gone.what))]) agenda->remove(gone.node, id);
    }
    for (const auto& propagator : propagators_) propagator->retracted(gone);
  }
  problem_.statistics.retracted += lost.size();
  return lost;
}

NodeId Search::add_node(Node node, Dependencies dependencies) {
  const Unrolling& unrolling = problem_.unrolling;
  if (graph_.node_count() >= unrolling.max_nodes)
    throw TooLarge("the model needs more than " + std::to_string(unrolling.max_nodes) + " individuals");
  ++problem_.statistics.nodes;
  const bool data = node.data;
  const NodeId id = graph_.add_node(std::move(node));
  add({.kind = Kind::Member, .node = id, .what = data ? kDataTop : kTop}, dependencies);
  for (const Atom atom : unrolling.everyone) {
    if (!data) add_member(id, atom, {graph_[id].existence()});
  }
  return id;
}

NodeId Search::node_of(Name name) {
  if (name == kSomeone) {
    if (*someone_ == kNoNode) someone_.set(add_node({}, {}));
    return *someone_;
  }
  if (const NodeId known = graph_.node_of(name); known != kNoNode) return known;
  const ABox::Entry entry = problem_.abox.name(name);
  return add_node({.name = name, .data = entry.data, .unique = entry.unique}, {});
}

NodeId Search::locate(Name name, DependencySet& dependencies) const {
  const NodeId node = name == kSomeone ? *someone_ : graph_.node_of(name);
  return node == kNoNode ? kNoNode : graph_.representative(node, dependencies);
}

void Search::add_literal(NodeId node, Literal literal, Dependencies dependencies, Origin origin) {
  if (!clash_ && !literal.holds(graph_, node)) add_new(node, literal, dependencies, origin);
}

void Search::add_new(NodeId node, Literal literal, Dependencies dependencies, Origin origin) {
  if (literal == Literal::in(kBottom)) return add_clash(dependencies);
  const AssertionId opposite = (~literal).find(graph_, node);
  const AssertionId id =
      record({.kind = literal.kind(), .origin = origin, .node = node, .what = literal.atom()}, dependencies);
  if (opposite != kNoAssertion) return add_clash({id, opposite});
  if (literal.is_positive()) notice_member(node, {literal.atom(), id});
}

void Search::add_edge(NodeId from, RoleId role, NodeId to, Dependencies dependencies, Origin origin) {
  if (clash_ || graph_.edge(from, role, to) != kNoAssertion) return;
  add({.kind = Kind::Edge, .origin = origin, .node = from, .what = role, .other = to}, dependencies);
}

void Search::notice(AssertionId id) {
  const GraphAssertion assertion = graph_.assertion(id);
  if (assertion.kind == Kind::Member) return notice_member(assertion.node, {assertion.what, id});
  if (assertion.kind == Kind::Equal) return carry_out_merge(*this, assertion.node);
  if (assertion.kind == Kind::Edge && !graph_[assertion.other].data) graph_.open(assertion.other);
  graph_.open(assertion.node);
}

/// The neighbours look at the atom if they may count it, or if it narrows down a value of theirs.
void Search::notice_member(NodeId node, Node::Member member) {
  graph_.open(node);
  const Traits traits = problem_.clauses.traits(member.atom);
  for (Agenda* agenda : agendas_[slot(traits.form)]) agenda->add(node, member);
  const bool narrows = traits.form == Form::Data || member.atom == problem_.clauses.find_particular();
  if (traits.qualifies || (narrows && !graph_[node].is_constant())) {
    for (const Node::Edge& edge : graph_[node].edges) graph_.open(edge.target);
  }
}

AssertionId Search::premise(Term term) {
  if (const AssertionId known = graph_.premise(term); known != kNoAssertion) return known;
  return record({.kind = Kind::Premise, .origin = Origin::Particular, .what = index(term)}, {});
}

void Search::add_clash(Dependencies dependencies) {
  if (!clash_) clash_.emplace(dependencies.begin(), dependencies.end());
}

void Search::refute(Dependencies dependencies) {
  add_clash({record({.kind = Kind::Step, .origin = Origin::Particular}, dependencies)});
}

void Search::note_introduced_nominal() {
  has_introduced_nominals_ = true;
  ++problem_.statistics.introduced_nominals;
}

}  // namespace carin
