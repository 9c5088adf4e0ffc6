#include "tableau/propagators/data.hpp"

#include "tableau/equality.hpp"

namespace carin {

bool excludes_constant(const SearchProblem& problem, const Node& constant, Atom atom) {
  assert(constant.is_constant());
  return problem.clauses.form(atom) == Form::Data &&
         !problem.clauses.values(atom).contains(problem.terms, problem.abox.name(constant.name).term);
}

NodeId share_value(Search& search, NodeId value) {
  const CompletionGraph& graph = search.graph();
  value = graph.representative(value);
  if (graph[value].is_root()) return value;
  const AssertionId existence = graph[value].existence();
  const NodeId root = search.add_node({.data = true}, {existence});
  equate(search, value, root, {existence}, GraphAssertion::Origin::Particular);
  return root;
}

void DataPropagator::propagate(AssertionId id, const GraphAssertion& assertion) {
  if (graph_[assertion.node].is_constant()) {
    if (excludes_constant(problem_, graph_[assertion.node], assertion.what)) search_.add_clash({id});
    return;
  }
  DependencySet ranges;
  if (possibilities(assertion.node, ranges).values.empty()) search_.add_clash(ranges);
}

bool DataPropagator::expand(NodeId node) {
  const auto is_unknown = [&](NodeId id) { return graph_[id].is_unknown_value() && graph_[id].is_live(); };
  const auto& edges = graph_[node].edges;
  if (!graph_[node].has_unknown_values || std::ranges::none_of(edges, is_unknown, &Node::Edge::target)) return false;
  std::vector<NodeId> siblings;
  for (const Node::Edge& edge : edges) {
    if (graph_[edge.target].data && graph_[edge.target].is_live()) siblings.push_back(edge.target);
  }
  sort_unique(siblings);
  // Rules and same-as see the values of roots, and of every node in an unrolled model.
  const bool is_seen = graph_[node].is_root() || problem_.unrolling.depth > 0;
  return std::ranges::any_of(siblings, [&](NodeId value) {
    if (!is_unknown(value)) return false;
    const std::size_t others = is_seen && is_compared(value) ? problem_.abox.compared().bound() : 0;
    return assign(value, siblings, std::max(siblings.size(), others));
  });
}

DataPropagator::Possibilities& DataPropagator::possibilities(NodeId value, DependencySet& dependencies) {
  std::vector<Atom> ranges;
  for (const auto [atom, id] : graph_[value].label) {
    if (clauses_.form(atom) != Form::Data) continue;
    ranges.push_back(atom);
    dependencies.push_back(id);
  }
  std::ranges::sort(ranges);
  if (const auto found = possibilities_.find(ranges); found != possibilities_.end()) return found->second;
  ValueSet set;
  for (const Atom range : ranges) set = set & clauses_.values(range);
  return possibilities_[ranges] = {set};
}

bool DataPropagator::is_compared(NodeId value) const {
  return !clauses_.path_pairs().empty() || std::ranges::any_of(graph_[value].edges, [&](const Node::Edge& edge) {
    return std::ranges::any_of(problem_.abox.compared().roles(),
                               [&](RoleId role) { return clauses_.roles().includes(inverse(edge.role), role); });
  });
}

/// Whether it needed a value: it is asked to be particular, or it may have to equal one of so many `rivals`.
bool DataPropagator::assign(NodeId value, std::span<const NodeId> siblings, std::size_t rivals) {
  const Atom mark = clauses_.find_particular();
  const bool is_particular = mark != kNone && graph_.has(value, mark);
  const std::size_t most = is_particular ? std::max<std::size_t>(rivals, problem_.options.most_cases) : rivals;
  DependencySet dependencies{graph_[value].existence()};
  Possibilities& possible = possibilities(value, dependencies);
  if (!possible.is_listed && possible.more_than < most) {
    auto members = possible.values.members(problem_.terms, most, &problem_.monitor);
    possible.more_than = most;
    possible.is_listed = members.has_value();
    if (members) possible.members = std::move(*members);
  }
  if (possible.is_listed && possible.members.size() <= most) {
    if (!is_crowded(value, siblings, dependencies, possible.members.size()))
      suppose(value, siblings, possible, dependencies);
    return true;
  }
  if (!is_particular) return false;
  // They cannot all be tried, but one of a sample may give a model.
  if (possible.members.empty())
    possible.members = possible.values.examples(problem_.terms, problem_.options.most_cases / 10);
  suppose(value, siblings, possible, dependencies);
  return true;
}

/// Too many values that must differ are a clash at once, and no search through all assignments.
bool DataPropagator::is_crowded(NodeId value, std::span<const NodeId> siblings, Dependencies ranges, std::size_t room) {
  for (const AssertionId mark : graph_[value].marks) {
    if (graph_.assertion(mark).kind != Kind::Distinct || siblings.size() <= room) continue;
    DependencySet crowd;
    std::size_t count = 0;
    for (const NodeId sibling : siblings) {
      DependencySet alike{find_distinct(graph_, sibling, Group{graph_.assertion(mark).what})};
      for (const AssertionId range : ranges) alike.push_back(graph_.member(sibling, graph_.assertion(range).what));
      if (contains(alike, kNoAssertion)) continue;
      append(crowd, alike);
      ++count;
    }
    if (count > room) return search_.add_clash(crowd), true;
  }
  return false;
}

/// Where keys and rules compare values, the likeliest to do is one that the individual has already, or that nobody has.
void DataPropagator::suppose(NodeId value, std::span<const NodeId> siblings, const Possibilities& possible,
                             DependencySet dependencies) {
  ABox& abox = problem_.abox;
  const bool has_rules = search_.client().has_rules();
  for (const NodeId own : has_rules&& possible.members.size() > 1 ? siblings : std::span<const NodeId>()) {
    if (graph_[own].is_constant() && possible.values.contains(problem_.terms, abox.name(graph_[own].name).term) &&
        !are_distinct(graph_, value, own))
      return search_.decide(merger(graph_, value, own), {graph_[value].existence()});
  }
  Term best = kNoTerm;
  std::size_t left = 0;
  bool is_best_final = !has_rules;
  for (const Term member : possible.members) {
    const Name name = abox.find(member);
    const NodeId constant = name == kNone ? kNoNode : search_.locate(name, dependencies);
    if (constant != kNoNode && are_distinct(graph_, value, constant, dependencies)) continue;
    const bool is_unused = constant == kNoNode || graph_[constant].edges.empty();
    if (left++ == 0 || (is_unused && !is_best_final)) best = member;
    is_best_final = is_best_final || is_unused;
    if (left > 1 && is_best_final) break;
  }
  if (left == 0 && !possible.is_listed) throw TooLarge("a plain goal needs an unknown value that has too many cases");
  if (left == 0) return search_.refute(dependencies);
  const Name known = abox.find(best);
  const NodeId constant =
      search_.node_of(known != kNone ? known : abox.add_name({.term = best, .data = true, .unique = true}));
  if (left == 1 && possible.is_listed) return equate(search_, value, constant, dependencies, Origin::Particular);
  search_.decide(merger(graph_, value, constant), {graph_[value].existence()});
}

}  // namespace carin
