// Data values. An unknown value with many possibilities can always take one that no other node has, so it stays
// unknown. One with few is merged with each of them in turn, and from there the other rules apply.
#include "tableau/tableau.hpp"

namespace carin {

bool Tableau::excludes_constant(NodeId node, Atom atom) const {
  return is_constant(node) && clauses_.form(atom) == Form::Data &&
         !clauses_.values(atom).contains(terms_, abox_.name(graph_[node].name).term);
}

Tableau::Possibilities& Tableau::possibilities(NodeId node, std::vector<AssertionId>& reasons) {
  std::vector<Atom> ranges;
  for (const auto [atom, fact] : graph_[node].label) {
    if (clauses_.form(atom) != Form::Data) continue;
    ranges.push_back(atom);
    reasons.push_back(fact);
  }
  std::ranges::sort(ranges);
  if (const auto found = possibilities_.find(ranges); found != possibilities_.end()) return found->second;
  ValueSet set;
  for (const Atom range : ranges) set = set & clauses_.values(range);
  return possibilities_[ranges] = {set};
}

ValueSet Tableau::values(NodeId node, std::vector<AssertionId>& reasons) { return possibilities(node, reasons).values; }

void Tableau::check_values(NodeId node, Atom atom, AssertionId id) {
  if (is_constant(node)) {
    if (excludes_constant(node, atom)) reject({id});
    return;
  }
  std::vector<AssertionId> reasons;
  if (values(node, reasons).empty()) reject(reasons);
}

NodeId Tableau::share_value(NodeId value) {
  std::vector<AssertionId> reasons;
  value = graph_.representative(value, reasons);
  if (graph_[value].is_root()) return value;
  reasons = {graph_[value].existence()};
  const NodeId root = add_node({.data = true}, reasons);
  equate(value, root, reasons, Origin::Particular);
  return root;
}

void Tableau::reopen_unknown_values() {
  progress_.comparisons = abox_.compared().revision();
  for (NodeId id = 0; id < graph_.node_count(); ++id) {
    if (graph_[id].has_unknown_values && !graph_[id].data) graph_.open(id);
  }
}

bool Tableau::is_compared(NodeId value) const {
  return !clauses_.path_pairs().empty() || std::ranges::any_of(graph_[value].edges, [&](const Node::Edge& edge) {
    return std::ranges::any_of(abox_.compared().roles(),
                               [&](RoleId role) { return clauses_.roles().includes(inverse(edge.role), role); });
  });
}

/// Whether one of the node's values needed work.
bool Tableau::assign_values(NodeId node) {
  const auto is_unknown = [&](NodeId id) { return graph_[id].is_unknown_value() && graph_[id].is_live(); };
  const auto& edges = graph_[node].edges;
  if (!graph_[node].has_unknown_values || std::ranges::none_of(edges, is_unknown, &Node::Edge::target)) return false;
  std::vector<NodeId> siblings;
  for (const Node::Edge& edge : edges) {
    if (graph_[edge.target].data && graph_[edge.target].is_live()) siblings.push_back(edge.target);
  }
  sort_unique(siblings);
  // Rules and same-as see the values of roots, and of every node in an unrolled model.
  const bool is_seen = graph_[node].is_root() || is_unrolled();
  return std::ranges::any_of(siblings, [&](NodeId value) {
    if (!is_unknown(value)) return false;
    const std::size_t others = is_seen && is_compared(value) ? abox_.compared().bound() : 0;
    return assign_value(value, siblings, std::max(siblings.size(), others));
  });
}

/// Whether it needed one: it is asked to be particular, or it may have to equal one of so many `rivals`.
bool Tableau::assign_value(NodeId value, std::span<const NodeId> siblings, std::size_t rivals) {
  const Atom mark = clauses_.find_particular();
  const bool is_particular = mark != kNone && graph_.member(value, mark) != kNone;
  const std::size_t most = is_particular ? std::max<std::size_t>(rivals, options_.most_cases) : rivals;
  std::vector<AssertionId> reasons{graph_[value].existence()};
  Possibilities& possible = possibilities(value, reasons);
  if (!possible.is_listed && possible.more_than < most) {
    auto members = possible.values.members(terms_, most, &monitor_);
    possible.more_than = most;
    possible.is_listed = members.has_value();
    if (members) possible.members = std::move(*members);
  }
  if (possible.is_listed && possible.members.size() <= most) {
    if (!is_crowded(value, siblings, reasons, possible.members.size()))
      suppose_value(value, siblings, possible, reasons);
    return true;
  }
  if (!is_particular) return false;
  // They cannot all be tried, but one of a sample may give a model.
  if (possible.members.empty()) possible.members = possible.values.examples(terms_, options_.most_cases / 10);
  suppose_value(value, siblings, possible, reasons);
  return true;
}

/// Too many values that must differ are a clash at once, and no search through all assignments.
bool Tableau::is_crowded(NodeId value, std::span<const NodeId> siblings, Dependencies ranges, std::size_t room) {
  for (const AssertionId mark : graph_[value].marks) {
    if (graph_.assertion(mark).kind != GraphAssertion::Kind::Distinct || siblings.size() <= room) continue;
    std::vector<AssertionId> crowd;
    std::size_t count = 0;
    for (const NodeId sibling : siblings) {
      std::vector<AssertionId> alike{graph_.find(GraphAssertion::Kind::Distinct, sibling, graph_.assertion(mark).what)};
      for (const AssertionId range : ranges) alike.push_back(graph_.member(sibling, graph_.assertion(range).what));
      if (contains(alike, kNone)) continue;
      append(crowd, alike);
      ++count;
    }
    if (count > room) return reject(crowd), true;
  }
  return false;
}

/// Where keys and rules compare values, the likeliest to do is one that the individual has already, or that nobody has.
void Tableau::suppose_value(NodeId value, std::span<const NodeId> siblings, const Possibilities& possible,
                            std::vector<AssertionId> reasons) {
  for (const NodeId own : rules_ == nullptr || possible.members.size() <= 1 ? std::span<const NodeId>() : siblings) {
    std::vector<AssertionId> ignored;
    if (is_constant(own) && possible.values.contains(terms_, abox_.name(graph_[own].name).term) &&
        !are_distinct(value, own, ignored))
      return choose(merger(value, own), {reasons[0]});
  }
  Term best = kNoTerm;
  std::size_t left = 0;
  bool is_settled = rules_ == nullptr;
  for (const Term member : possible.members) {
    const Name name = abox_.find(member);
    const NodeId constant = name == kNone ? kNone : locate(name, reasons);
    if (constant != kNone && are_distinct(value, constant, reasons)) continue;
    const bool is_unused = constant == kNone || graph_[constant].edges.empty();
    if (left++ == 0 || (is_unused && !is_settled)) best = member;
    is_settled = is_settled || is_unused;
    if (left > 1 && is_settled) break;
  }
  if (left == 0 && !possible.is_listed) throw TooLarge("a plain goal needs an unknown value that has too many cases");
  if (left == 0) return refute(reasons);
  const Name known = abox_.find(best);
  const NodeId constant =
      node_of(known != kNone ? known : abox_.add_name({.term = best, .data = true, .unique = true}));
  if (left == 1 && possible.is_listed) return equate(value, constant, reasons, Origin::Particular);
  choose(merger(value, constant), {reasons[0]});
}

}  // namespace carin
