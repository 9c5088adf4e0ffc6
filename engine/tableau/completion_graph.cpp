#include "tableau/completion_graph.hpp"

#include <cassert>

namespace carin {
namespace {

/// The finaliser of SplitMix64.
std::uint64_t scatter(Atom atom) {
  std::uint64_t bits = (atom + 1ULL) * 0x9e3779b97f4a7c15ULL;
  bits = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9ULL;
  return bits ^ bits >> 27U;
}

template <class Counter>
Counter& counter(std::vector<Counter>& counters, std::uint32_t at) {
  if (counters.size() <= at) counters.resize(at + 1);
  return counters[at];
}

/// Searches from the end, where the entry is when a change is undone.
template <class Entry, class Matches>
void erase_last(std::vector<Entry>& entries, const Matches& matches) {
  const auto found = std::find_if(entries.rbegin(), entries.rend(), matches);
  if (found != entries.rend()) entries.erase(std::next(found).base());
}

}  // namespace

DecisionLevel CompletionGraph::level(Dependencies reasons) const {
  DecisionLevel highest = kCertain;
  for (const AssertionId reason : reasons) highest = std::max(highest, facts_[reason].level);
  return highest;
}

AssertionId CompletionGraph::edge(NodeId from, RoleId role, NodeId to) const {
  if (nodes_[to].edges.size() < nodes_[from].edges.size()) return edge(to, inverse(role), from);
  for (const Node::Edge& edge : nodes_[from].edges) {
    if (edge.target == to && edge.role == role) return edge.assertion;
  }
  return kNone;
}

NodeId CompletionGraph::representative(NodeId node, std::vector<AssertionId>& reasons) const {
  while (nodes_[node].merged != kNone) {
    reasons.push_back(nodes_[node].merged);
    node = facts_[reasons.back()].other;
  }
  return node;
}

NodeId CompletionGraph::add_node(Node node) {
  nodes_.push_back(std::move(node));
  return node_count() - 1;
}

void CompletionGraph::enter(Node& node, std::uint32_t key, AssertionId fact) {
  if (node.index == nullptr) node.index = std::make_unique<Map<std::uint32_t, AssertionId>>();
  node.index->emplace(key, fact);
}

AssertionId CompletionGraph::add(GraphAssertion fact, Dependencies reasons) {
  assert(fact.kind > GraphAssertion::Kind::Expanded || find(fact.kind, fact.node, fact.what) == kNone);
  assert(fact.kind != GraphAssertion::Kind::Equal ||
         (fact.node != fact.other && nodes_[fact.node].merged == kNone && nodes_[fact.other].merged == kNone));
  assert(std::ranges::all_of(reasons,
                             [&](AssertionId reason) { return reason < assertion_count() && !facts_[reason].dead; }));
  const AssertionId id = assertion_count();
  fact.level = std::max(fact.level, level(reasons));
  for (const AssertionId reason : reasons) reasons_.push_back(reason);
  fact.reasons_end = size32(reasons_);
  facts_.push_back(fact);

  Node& node = nodes_[fact.node];
  if (fact.kind == GraphAssertion::Kind::Member && !node.is_label_indexed && node.label.size() == short_label_) {
    for (const Node::Member& member : node.label) enter(node, key(fact.kind, member.atom), member.assertion);
    node.is_label_indexed = true;
  }
  if (fact.kind == GraphAssertion::Kind::Member ? node.is_label_indexed : fact.kind <= GraphAssertion::Kind::Expanded)
    enter(node, key(fact.kind, fact.what), id);
  switch (fact.kind) {
    case GraphAssertion::Kind::Member:
      node.filter |= bit(fact.what);
      ++counter(members_, fact.what).count;
      if (members_[fact.what].is_kept) memberships_[fact.what].push_back(id);
      if (node.label.empty()) node.label.reserve(node.data ? 2 : 8);
      node.label.push_back({fact.what, id});
      node.hash ^= scatter(fact.what);
      break;
    case GraphAssertion::Kind::NotMember:
    case GraphAssertion::Kind::Distinct: node.marks.push_back(id); break;
    case GraphAssertion::Kind::Edge:
      ++counter(edges_, fact.what / 2);
      node.edges.push_back({fact.what, fact.other, id});
      nodes_[fact.other].edges.push_back({inverse(fact.what), fact.node, id});
      for (const auto& [holder, value] : {std::pair(fact.node, fact.other), std::pair(fact.other, fact.node)}) {
        if (nodes_[value].is_unknown_value()) has_unknown_values_ = nodes_[holder].has_unknown_values = true;
      }
      break;
    case GraphAssertion::Kind::Equal:
      node.merged = id;
      nodes_[fact.other].marks.push_back(id);
      break;
    default: break;
  }
  return id;
}

/// A dead fact stays among the memberships until they are next read.
void CompletionGraph::uncount(AssertionId id) {
  Population& population = members_[facts_[id].what];
  assert(population.count > 0);
  --population.count;
  if (!population.is_kept || facts_[id].dead) return;
  assert(memberships_[facts_[id].what].back() == id);
  memberships_[facts_[id].what].pop_back();
}

const std::vector<AssertionId>& CompletionGraph::memberships(Atom atom) const {
  Population& population = counter(members_, atom);
  std::vector<AssertionId>& kept = memberships_[atom];
  for (NodeId node = 0; !population.is_kept && kept.size() < population.count; ++node) {
    if (const AssertionId id = member(node, atom); id != kNone) kept.push_back(id);
  }
  if (!population.is_kept) std::ranges::sort(kept);
  population.is_kept = true;
  if (kept.size() > population.count) std::erase_if(kept, [&](AssertionId id) { return facts_[id].dead; });
  return kept;
}

void CompletionGraph::unlist(AssertionId id) {
  const GraphAssertion& fact = facts_[id];
  const auto is_it = [&](AssertionId other) { return other == id; };
  const auto holds_it = [&](const auto& entry) { return entry.assertion == id; };

  Node& node = nodes_[fact.node];
  if (fact.kind <= GraphAssertion::Kind::Expanded && node.index != nullptr)
    node.index->erase(key(fact.kind, fact.what));
  switch (fact.kind) {
    case GraphAssertion::Kind::Member:
      uncount(id);
      erase_last(node.label, holds_it);
      node.hash ^= scatter(fact.what);
      if (!node.disjunctions.empty() && node.disjunctions.back() >= id) erase_last(node.disjunctions, is_it);
      break;
    case GraphAssertion::Kind::NotMember:
    case GraphAssertion::Kind::Distinct: erase_last(node.marks, is_it); break;
    case GraphAssertion::Kind::Edge:
      --edges_[fact.what / 2];
      erase_last(node.edges, holds_it);
      erase_last(nodes_[fact.other].edges, holds_it);
      break;
    case GraphAssertion::Kind::Equal:
      node.merged = kNone;
      erase_last(nodes_[fact.other].marks, is_it);
      break;
    default: break;
  }
}

void CompletionGraph::set(NodeId node, std::uint32_t Node::*field, std::uint32_t value) {
  if (nodes_[node].*field == value) return;
  changes_.push_back({node, nodes_[node].*field, field});
  nodes_[node].*field = value;
}

void CompletionGraph::close(NodeId node) {
  changes_.push_back({node, 0, nullptr});
  nodes_[node].open = false;
}

NodeId CompletionGraph::next_open() {
  for (; !agenda_.empty(); agenda_.pop_back()) {
    if (agenda_.back() < node_count() && nodes_[agenda_.back()].open) return agenda_.back();
  }
  return kNone;
}

void CompletionGraph::undo(Checkpoint to) {
  assert(to.assertions >= committed_.assertions && to.assertions <= assertion_count() && to.nodes <= node_count());
  for (; facts_.size() > to.assertions; facts_.pop_back()) {
    const GraphAssertion& last = facts_.back();
    if (last.kind == GraphAssertion::Kind::Member && last.node >= to.nodes) {
      uncount(assertion_count() - 1);  // the label goes with its node
    } else {
      unlist(assertion_count() - 1);
    }
  }
  reasons_.resize(facts_.empty() ? 0 : facts_.back().reasons_end);
  for (; changes_.size() > to.changes; changes_.pop_back()) {
    const Change& change = changes_.back();
    if (change.node >= to.nodes) continue;
    if (change.field == nullptr) {
      prefer(change.node);
    } else {
      nodes_[change.node].*change.field = change.old;
    }
  }
  nodes_.resize(to.nodes);
}

void CompletionGraph::commit() {
  for (GraphAssertion& fact : std::span(facts_).subspan(committed_.assertions))
    fact.level = std::min(fact.level, kSettled);
  changes_.clear();
  committed_ = checkpoint();
}

}  // namespace carin
