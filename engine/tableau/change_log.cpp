#include "tableau/change_log.hpp"

namespace carin {
namespace {

bool is_about_nodes(const GraphAssertion& assertion) {
  return assertion.kind != GraphAssertion::Kind::Step && assertion.kind != GraphAssertion::Kind::Premise;
}

}  // namespace

Topic Model::surroundings(NodeId node) const {
  while (!graph[node].is_root()) node = graph[node].parent;
  return {Aspect::Surroundings, term(node)};
}

void ReadSet::trace(const Model& model, AssertionId first, std::span<const AssertionId> lost, Dependencies clash) {
  const CompletionGraph& graph = model.graph;
  if (first == graph.next_assertion() && lost.empty() && clash.empty()) return;
  add({Aspect::Clauses});
  if (!affords(0)) return;

  // A new node without a name hangs on an old one, by an assertion that is traced too.
  const auto is_known = [&](NodeId node) { return node < graph.committed().node || graph[node].name != kNone; };
  std::vector<NodeId> changed;
  const auto trace_change = [&](const GraphAssertion& assertion) {
    if (!is_about_nodes(assertion)) return;
    if ((assertion.kind == GraphAssertion::Kind::Edge || assertion.kind == GraphAssertion::Kind::Equal) &&
        is_known(assertion.other))
      changed.push_back(assertion.other);
    if (!is_known(assertion.node)) return;
    changed.push_back(assertion.node);
    trace_counters(model, assertion);
  };
  const auto trace_premises = [&](Dependencies premises) {
    for (const AssertionId id : premises) {
      if (id < graph.committed().assertion) trace_premise(model, graph.assertion(id));
    }
  };
  for (const AssertionId id : lost) trace_change(graph.assertion(id));
  for (const AssertionId id : graph.assertions(first)) {
    trace_change(graph.assertion(id));
    trace_premises(graph.dependencies(id));
  }
  trace_premises(clash);
  sort_unique(changed);
  for (const NodeId node : changed) trace_node(model, node);
}

void ReadSet::trace_node(const Model& model, NodeId node) {
  add({Aspect::Clauses});
  add(model.surroundings(node));
  if (!affords(model.graph[node].edges.size())) return;
  for (const Node::Edge& edge : model.graph[node].edges) {
    add(model.graph[edge.target].is_root() ? Topic{Aspect::Label, model.term(edge.target)}
                                           : model.surroundings(edge.target));
  }
}

void ReadSet::trace_premise(const Model& model, const GraphAssertion& premise) {
  const CompletionGraph& graph = model.graph;
  if (premise.kind == GraphAssertion::Kind::Edge) {
    const bool is_lighter = graph[premise.other].edges.size() < graph[premise.node].edges.size();
    return add(model.surroundings(is_lighter ? premise.other : premise.node));
  }
  add(graph[premise.node].is_root() ? Topic{Aspect::Label, model.term(premise.node)}
                                    : model.surroundings(premise.node));
}

/// A neighbour that counts the node may be satisfied in other ways in the two models, and so differs too.
void ReadSet::trace_counters(const Model& model, const GraphAssertion& assertion) {
  const bool is_member = assertion.kind == GraphAssertion::Kind::Member;
  if (is_member ? !model.clauses.traits(assertion.what).fills && !model.clauses.traits(assertion.what).qualifies
                : assertion.kind != GraphAssertion::Kind::Distinct && assertion.kind != GraphAssertion::Kind::Equal)
    return;
  if (!affords(model.graph[assertion.node].edges.size())) return;
  for (const Node::Edge& edge : model.graph[assertion.node].edges) {
    const auto counts_it = [&](Node::Member member) {
      const Form form = model.clauses.form(member.atom);
      if (form != Form::AtLeast && form != Form::AtMost) return false;
      const Restriction& restriction = model.clauses.restriction(member.atom);
      return (!is_member || restriction.filler == assertion.what) &&
             model.clauses.roles().includes(inverse(edge.role), restriction.role);
    };
    if (std::ranges::any_of(model.graph[edge.target].label, counts_it)) trace_node(model, edge.target);
  }
}

/// Many tests may reach one individual with very many neighbours. They then depend on everything, which takes no room.
bool ReadSet::affords(std::size_t neighbours) {
  neighbours_ += neighbours > options_.most_at_once ? options_.most_neighbours + 1 : neighbours;
  if (neighbours_ <= options_.most_neighbours) return true;
  add({Aspect::Statements});
  return false;
}

void ChangeLog::note_commit(const Model& model, std::span<const AssertionId> lost) {
  const CompletionGraph& graph = model.graph;
  const AssertionId first = graph.committed().assertion;
  if (first == kFirstAssertion) return;  // nobody has looked at this model
  if (read_set != nullptr && read_set->has_looked) read_set->trace(model, first, lost);
  if (!is_kept_) return;
  for (const AssertionId id : lost) note_assertion(model, graph.assertion(id), graph.assertion(id).level == kCertain);
  for (const AssertionId id : graph.assertions(first)) note_assertion(model, graph.assertion(id), false);
}

void ChangeLog::note_assertion(const Model& model, const GraphAssertion& assertion, bool is_loss) {
  if (!is_about_nodes(assertion)) return;
  if (assertion.kind == GraphAssertion::Kind::Edge)
    return note_edge(model, assertion.node, assertion.what, assertion.other, is_loss);
  const Node& node = model.graph[assertion.node];
  note(model.surroundings(assertion.node), is_loss);
  if (node.is_root()) note({Aspect::Label, model.term(assertion.node)}, is_loss);
  if (assertion.kind == GraphAssertion::Kind::Member) note_member(model, assertion.node, assertion.what, is_loss);
  if (assertion.kind != GraphAssertion::Kind::Equal) return;

  // A merge hides the node with all its assertions, and its loss shows them again.
  note(model.surroundings(assertion.other), is_loss);
  for (const Node::Edge& edge : node.edges) note_edge(model, assertion.node, edge.role, edge.target, is_loss);
  if (node.name == kNone) return;
  // Its label has kTop, which notes its own naming.
  for (const Node::Member& member : node.label) note_member(model, assertion.node, member.atom, is_loss);
  note({Aspect::Naming, model.term(assertion.other)}, is_loss);
}

void ChangeLog::note_member(const Model& model, NodeId node, Atom atom, bool is_loss) {
  if (model.graph[node].name == kNone) return;
  note({Aspect::Member, model.term(node), atom}, is_loss);
  note({Aspect::Member, kNoTerm, atom}, is_loss);
  if (atom == kTop || atom == kDataTop) note({Aspect::Naming, model.term(node)}, is_loss);
}

void ChangeLog::note_edge(const Model& model, NodeId from, RoleId role, NodeId to, bool is_loss) {
  for (const auto& [node, outwards] : {std::pair(from, role), std::pair(to, inverse(role))}) {
    note(model.surroundings(node), is_loss);
    if (!model.graph[node].is_root() && !model.graph[node].data) continue;
    for (const RoleId super : model.clauses.roles().supers(outwards))
      note({Aspect::Edges, model.term(node), super}, is_loss);
  }
}

}  // namespace carin
