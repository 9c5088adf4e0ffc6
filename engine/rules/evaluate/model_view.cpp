#include "rules/evaluate/model_view.hpp"

#include <deque>

namespace carin {

ModelView::ModelView(Models& models, Tableau& tableau, Reading reading, AreSame are_same)
    : terms_(models.terms()),
      tableau_(tableau),
      graph_(tableau.graph()),
      abox_(models.abox()),
      clausifier_(models.clausifier()),
      roles_(models.clauses().roles()),
      monitor_(models.monitor()),
      reading_(reading),
      are_same_(std::move(are_same)),
      read_set_(reading.all_facts ? nullptr : models.change_log().read_set) {
  if (reading.folded) fold();
}

void ModelView::fold() {
  for (const NodeId blocked : graph_.nodes()) {
    const NodeId blocker = graph_[blocked].blocker;
    if (blocker == kNoNode || !graph_[blocked].is_live()) continue;
    for (Node::Edge edge : graph_[blocker].edges) {
      if (edge.target == graph_[blocker].parent) continue;
      if (edge.target == blocker) edge.target = blocked;
      folds_[blocked].push_back(edge);
      folds_[edge.target].push_back({inverse(edge.role), blocked, edge.assertion});
    }
  }
}

std::vector<AssertionId> ModelView::facts(Support support) {
  std::vector<AssertionId> found;
  Set<Support> seen{kNoSupport};
  for (std::vector<Support> todo{support}; !todo.empty();) {
    const Support next = todo.back();
    todo.pop_back();
    if (!seen.insert(next).second) continue;
    if (links_[next].fact != kNoAssertion) found.push_back(links_[next].fact);
    if (links_[next].premise != kNoTerm) found.push_back(tableau_.premise(links_[next].premise));
    todo.push_back(links_[next].first);
    todo.push_back(links_[next].second);
  }
  sort_unique(found);
  return found;
}

Value ModelView::value_of(Term term, Support& support) {
  const Name name = abox_.find(term);
  read({Aspect::Naming, term});
  if (!is_name(name)) return index(term);
  std::vector<AssertionId> merges;
  const NodeId node = tableau_.locate(name, merges);
  for (const AssertionId merge : merges) {
    support = with_fact(support, merge);
    read(Aspect::Naming, graph_.assertion(merge).other);
  }
  support = with_name(support, name);
  return node == kNoNode ? index(term) : value_of_node(node);
}

std::vector<ModelView::Reached> ModelView::synonyms(NodeId node) {
  std::vector<Reached> merged{{node, kNoSupport}};
  for (std::size_t next = 0; next < merged.size(); ++next) {
    for (const AssertionId mark : graph_[merged[next].node].marks) {
      const GraphAssertion& fact = graph_.assertion(mark);
      // Whatever has a name is merged only into what has one.
      if (fact.kind != GraphAssertion::Kind::Equal || graph_[fact.node].name == kNone) continue;
      merged.push_back({fact.node, with_fact(merged[next].support, mark)});
    }
  }
  std::erase_if(merged, [&](Reached other) { return other.node == node || !is_name(graph_[other.node].name); });
  return merged;
}

namespace {

/// A visitor of names that keeps the first, with its support.
auto keeping_first(Term& first, Support& support) {
  return [&first, &support](Term name, Support named) {
    if (first != kNoTerm) return;
    first = name;
    support = named;
  };
}

}  // namespace

Term ModelView::name_of(Value value, Support& support) {
  if (const Name name = is_node(value) ? graph_[node_of(value)].name : kNone; is_name(name)) {
    support = with_name(support, name);
    return abox_.name(name).term;
  }
  Term first = kNoTerm;
  for_names(value, support, keeping_first(first, support));
  return first;
}

Term ModelView::shown_name(Value value, Support& support) {
  Term first = kNoTerm;
  for_shown_names(value, support, keeping_first(first, support));
  return first;
}

bool ModelView::is_replaced(Term name) {
  if (!clausifier_.is_placeholder(name)) return false;
  if (clausifier_.is_bound(name)) return true;
  if (!are_same_) return false;
  Support support = kNoSupport;
  const Value value = value_of(name, support);
  bool found = false;
  for_names(value, support, [&](Term other, Support merged) {
    found = found || (!clausifier_.is_placeholder(other) && (merged == kNoSupport || are_same_(name, other)));
  });
  return found;
}

/// Searches the product of the graph and the role's automaton, along certain edges first.
const std::vector<ModelView::Reached>& ModelView::reach(NodeId from, RoleId role) {
  if (const auto found = reached_.find(pair_key(from, role)); found != reached_.end()) return found->second;
  const auto& states = roles_.automaton(role).states;
  std::vector<Reached> ends;
  Set<std::uint64_t> seen;
  std::deque<std::pair<Reached, std::uint32_t>> todo{{{from, kNoSupport}, 0}};
  while (!todo.empty()) {
    monitor_.poll();
    const Reached at = todo.front().first;
    const std::uint32_t state = todo.front().second;
    todo.pop_front();
    if (!seen.insert(pair_key(at.node, state)).second) continue;
    if (states[state].accepting) ends.push_back(at);
    for (const Automaton::Transition transition : states[state].transitions) {
      read(Aspect::Edges, at.node, transition.role);
      for_edges(at.node, transition.role, [&](const Node::Edge& edge) {
        if (reading_.range == Range::Names && !graph_[edge.target].is_root()) return;
        if (seen.contains(pair_key(edge.target, transition.target))) return;
        const Support support = with_fact(at.support, edge.assertion);
        todo.insert(support == kNoSupport ? todo.begin() : todo.end(), {{edge.target, support}, transition.target});
      });
    }
  }
  std::ranges::stable_sort(ends, {}, &Reached::node);
  ends.erase(std::unique(ends.begin(), ends.end(), [](Reached a, Reached b) { return a.node == b.node; }), ends.end());
  return reached_[pair_key(from, role)] = std::move(ends);
}

const std::vector<NodeId>& ModelView::instances(Atom atom) {
  const auto [entry, is_new] = instances_.try_emplace(atom);
  if (!is_new) return entry->second;
  read({Aspect::Member, kNoTerm, atom});
  for (const AssertionId membership : graph_.memberships(atom)) {
    const NodeId id = graph_.assertion(membership).node;
    const Node& node = graph_[id];
    if (node.data != (atom == kDataTop) || (reading_.range == Range::Names && node.name == kNone)) continue;
    if (node.is_live()) entry->second.push_back(id);
  }
  std::ranges::sort(entry->second);
  return entry->second;
}

}  // namespace carin
