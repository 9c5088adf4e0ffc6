// Data values. A node with many possible values can always take one that no other node has, so it stays anonymous.
// A node with few is merged with one of them, and from there the other rules apply.
#include "tableau/tableau.hpp"

namespace carin {

bool Tableau::excludes_constant(NodeId node, Atom atom) const {
  return is_constant(node) && clauses_.form(atom) == Form::Data &&
         !clauses_.values(atom).contains(terms_, abox_.name(graph_[node].name).term);
}

ValueSet Tableau::values(NodeId node, std::vector<FactId>& reasons) {
  std::vector<Atom> ranges;
  for (const auto [atom, fact] : graph_[node].label) {
    if (clauses_.form(atom) != Form::Data) continue;
    ranges.push_back(atom);
    reasons.push_back(fact);
  }
  std::ranges::sort(ranges);
  if (const auto found = value_sets_.find(ranges); found != value_sets_.end()) return found->second;
  ValueSet set;
  for (const Atom range : ranges) set = set & clauses_.values(range);
  return value_sets_[ranges] = set;
}

void Tableau::check_values(NodeId node, Atom atom, FactId id) {
  if (is_constant(node)) {
    if (excludes_constant(node, atom)) reject({id});
    return;
  }
  std::vector<FactId> reasons;
  if (values(node, reasons).empty()) reject(reasons);
}

/// Whether one of the node's values needed work.
bool Tableau::assign_values(NodeId node) {
  const auto is_anonymous = [&](NodeId id) { return graph_[id].data && !graph_[id].unique && graph_[id].is_live(); };
  const auto& edges = graph_[node].edges;
  if (!graph_[node].has_unknown_values || std::ranges::none_of(edges, is_anonymous, &Node::Edge::target)) return false;
  std::vector<NodeId> siblings;
  for (const Node::Edge& edge : edges) {
    if (graph_[edge.target].data && graph_[edge.target].is_live()) siblings.push_back(edge.target);
  }
  sort_unique(siblings);
  std::size_t few = siblings.size();
  // Keys, rules and same-as compare the values of different individuals.
  if (graph_[node].name != kNone || unrolling_.depth > 0 || (graph_[node].is_root() && !clauses_.path_pairs().empty()))
    few = std::max<std::size_t>({few, kFewValues, rules_ == nullptr ? 0 : abox_.name_count()});
  return std::ranges::any_of(siblings,
                             [&](NodeId value) { return is_anonymous(value) && assign_value(value, siblings, few); });
}

bool Tableau::assign_value(NodeId value, std::span<const NodeId> siblings, std::size_t few) {
  std::vector<FactId> reasons{graph_[value].existence()};
  const auto members = values(value, reasons).members(terms_, few, &monitor_);
  if (!members) return false;

  // Too many values that must differ are a clash at once, and no search through all assignments.
  for (const FactId mark : graph_[value].marks) {
    if (graph_.fact(mark).kind != Fact::Kind::Distinct) continue;
    std::vector<FactId> crowd;
    std::size_t count = 0;
    for (const NodeId sibling : siblings) {
      std::vector<FactId> alike{graph_.find(Fact::Kind::Distinct, sibling, graph_.fact(mark).what)};
      for (const FactId range : reasons) alike.push_back(graph_.member(sibling, graph_.fact(range).what));
      if (contains(alike, kNone)) continue;
      append(crowd, alike);
      ++count;
    }
    if (count > members->size()) {
      reject(crowd);
      return true;
    }
  }

  std::vector<NodeId> possible;
  for (const Term member : *members) {
    Name name = abox_.find(member);
    if (name == kNone) name = abox_.add_name({.term = member, .data = true, .unique = true});
    const NodeId constant = node_of(name);
    if (!are_distinct(value, constant, reasons)) possible.push_back(constant);
    if (possible.size() > 1) break;
  }
  if (possible.empty()) {
    refute(reasons);
  } else if (possible.size() == 1) {
    equate(value, possible[0], reasons, Origin::Particular);
  } else {
    choose(merger(value, possible[0]), {reasons[0]});
  }
  return true;
}

}  // namespace carin
