#include "tableau/completion_graph.hpp"

namespace carin {
namespace {

/// The finaliser of SplitMix64.
std::uint64_t scatter(Atom atom) {
  std::uint64_t bits = (atom + 1ULL) * 0x9e3779b97f4a7c15ULL;
  bits = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9ULL;
  return bits ^ bits >> 27U;
}

/// Searches from the end, where the entry is when a change is undone.
template <class Entry, class Matches>
void erase_last(std::vector<Entry>& entries, const Matches& matches) {
  const auto found = std::find_if(entries.rbegin(), entries.rend(), matches);
  assert(found != entries.rend());
  entries.erase(std::next(found).base());
}

void enter(Node& node, std::uint32_t key, AssertionId id) {
  if (node.by_key == nullptr) node.by_key = std::make_unique<Map<std::uint32_t, AssertionId>>();
  [[maybe_unused]] const bool is_new = node.by_key->emplace(key, id).second;
  assert(is_new);
}

}  // namespace

NodeId CompletionGraph::representative(NodeId node, DependencySet& dependencies) const {
  while ((*this)[node].merged != kNoAssertion) {
    dependencies.push_back((*this)[node].merged);
    node = trail_[dependencies.back()].other;
  }
  return node;
}

NodeId CompletionGraph::representative(NodeId node) const {
  while ((*this)[node].merged != kNoAssertion) node = trail_[(*this)[node].merged].other;
  return node;
}

AssertionId CompletionGraph::edge(NodeId from, RoleId role, NodeId to) const {
  if ((*this)[to].edges.size() < (*this)[from].edges.size()) return edge(to, inverse(role), from);
  for (const Node::Edge& edge : (*this)[from].edges) {
    if (edge.target == to && edge.role == role) return edge.assertion;
  }
  return kNoAssertion;
}

AssertionId CompletionGraph::premise(Term term) const {
  const auto found = premises_.find(term);
  return found == premises_.end() ? kNoAssertion : found->second;
}

const std::vector<AssertionId>& CompletionGraph::memberships(Atom atom) const {
  Population& population = populations_.reach(atom);
  std::vector<AssertionId>& kept = memberships_[atom];
  for (NodeId node = kFirstNode; !population.is_kept && kept.size() < population.count; node = following(node)) {
    if (const AssertionId id = member(node, atom); id != kNoAssertion) kept.push_back(id);
  }
  if (!population.is_kept) std::ranges::sort(kept);
  population.is_kept = true;
  if (kept.size() > population.count) std::erase_if(kept, [&](AssertionId id) { return trail_[id].dead; });
  return kept;
}

NodeId CompletionGraph::add_node(Node node) {
  const NodeId id = next_node();
  assert(node.is_root() || (node.parent < id && node.name == kNone));
  if (node.name != kNone) {
    assert(node_of(node.name) == kNoNode);
    if (node.name >= by_name_.size()) by_name_.resize(2 * std::size_t{node.name} + 1, kNoNode);
    by_name_[node.name] = id;
  }
  nodes_.push_back(std::move(node));
  return id;
}

AssertionId CompletionGraph::add(const GraphAssertion& assertion, Dependencies dependencies) {
  const AssertionId id = trail_.push(assertion, dependencies);
  const GraphAssertion& added = trail_[id];
  Node& node = at(added.node);
  switch (added.kind) {
    case Kind::Member: list_member(node, added.what, id); break;
    case Kind::NotMember:
    case Kind::Distinct: node.marks.push_back(id); [[fallthrough]];
    case Kind::Expanded: enter(node, key(added.kind, added.what), id); break;
    case Kind::Edge:
      ++edge_counts_.reach(added.what / 2);
      node.edges.push_back({added.what, added.other, id});
      at(added.other).edges.push_back({inverse(added.what), added.node, id});
      if (node.is_unknown_value()) has_unknown_values_ = at(added.other).has_unknown_values = true;
      if (at(added.other).is_unknown_value()) has_unknown_values_ = node.has_unknown_values = true;
      break;
    case Kind::Equal:
      assert(added.node != added.other && node.merged == kNoAssertion && at(added.other).merged == kNoAssertion);
      node.merged = id;
      at(added.other).marks.push_back(id);
      break;
    case Kind::Premise:
      assert(premise(Term{added.what}) == kNoAssertion);
      premises_.emplace(Term{added.what}, id);
      break;
    case Kind::Step: break;
  }
  return id;
}

void CompletionGraph::list_member(Node& node, Atom atom, AssertionId id) {
  assert(!has(trail_[id].node, atom));
  if (!node.is_label_indexed && node.label.size() == short_label_) {
    for (const Node::Member& member : node.label) enter(node, key(Kind::Member, member.atom), member.assertion);
    node.is_label_indexed = true;
  }
  if (node.is_label_indexed) enter(node, key(Kind::Member, atom), id);
  if (node.label.empty()) node.label.reserve(node.data ? 2 : 8);
  node.label.push_back({atom, id});
  node.filter |= bit(atom);
  node.hash ^= scatter(atom);
  Population& population = populations_.reach(atom);
  ++population.count;
  if (population.is_kept) memberships_[atom].push_back(id);
}

/// A dead assertion stays among the memberships until they are next read.
void CompletionGraph::uncount(AssertionId id) {
  const GraphAssertion& member = trail_[id];
  Population& population = populations_.edit(member.what);
  assert(population.count > 0);
  --population.count;
  if (!population.is_kept || member.dead) return;
  assert(memberships_[member.what].back() == id);
  memberships_[member.what].pop_back();
}

void CompletionGraph::unlist(AssertionId id) {
  const GraphAssertion& gone = trail_[id];
  const auto is_it = [&](AssertionId other) { return other == id; };
  const auto holds_it = [&](const auto& entry) { return entry.assertion == id; };
  Node& node = at(gone.node);
  switch (gone.kind) {
    case Kind::Member:
      uncount(id);
      if (node.is_label_indexed) node.by_key->erase(key(Kind::Member, gone.what));
      erase_last(node.label, holds_it);
      node.hash ^= scatter(gone.what);
      break;
    case Kind::NotMember:
    case Kind::Distinct: erase_last(node.marks, is_it); [[fallthrough]];
    case Kind::Expanded: node.by_key->erase(key(gone.kind, gone.what)); break;
    case Kind::Edge:
      --edge_counts_.edit(gone.what / 2);
      erase_last(node.edges, holds_it);
      erase_last(at(gone.other).edges, holds_it);
      break;
    case Kind::Equal:
      node.merged = kNoAssertion;
      erase_last(at(gone.other).marks, is_it);
      break;
    case Kind::Premise: premises_.erase(Term{gone.what}); break;
    case Kind::Step: break;
  }
}

void CompletionGraph::close(NodeId node) {
  trail_.record(closings_, index(node), 0);
  at(node).open = false;
}

NodeId CompletionGraph::next_open() {
  for (; !open_.empty(); open_.pop_back()) {
    if (open_.back() < next_node() && (*this)[open_.back()].open) return open_.back();
  }
  return kNoNode;
}

void CompletionGraph::undo(Checkpoint to) {
  assert(to.assertion >= committed_.assertion && to.assertion <= next_assertion() && to.node <= next_node());
  for (std::uint32_t count = assertion_count(); count > index(to.assertion); --count) {
    const AssertionId id{count - 1};
    if (trail_[id].kind == Kind::Member && trail_[id].node >= to.node) {
      uncount(id);  // the label goes with its node
    } else {
      unlist(id);
    }
  }
  for (; next_node() > to.node; nodes_.pop_back()) {
    if (nodes_.back().name != kNone) by_name_[nodes_.back().name] = kNoNode;
  }
  trail_.undo(to.assertion, to.changes);
}

void CompletionGraph::commit() {
  trail_.commit(committed_.assertion);
  committed_ = checkpoint();
}

std::vector<AssertionId> CompletionGraph::retract(std::vector<AssertionId> doomed) {
  assert(next_assertion() == committed_.assertion && trail_.change_count() == 0);
  std::vector<AssertionId> lost;
  while (!doomed.empty()) {
    const AssertionId id = doomed.back();
    doomed.pop_back();
    const GraphAssertion& gone = trail_[id];
    if (gone.dead) continue;
    trail_.kill(id, doomed);
    ++dead_count_;

    Node& node = at(gone.node);
    if (gone.is_existence()) {
      node.pruned = true;
      for (const Node::Member& member : node.label) doomed.push_back(member.assertion);
      for (const Node::Edge& edge : node.edges) doomed.push_back(edge.assertion);
      append(doomed, node.marks);
    }
    // A node that stops being merged gets new successors: the old ones were pruned.
    if (gone.kind == Kind::Equal) {
      for (const Node::Edge& edge : node.edges) {
        const Node& child = (*this)[edge.target];
        if (child.parent == gone.node && !child.label.empty()) doomed.push_back(child.existence());
      }
    }
    lost.push_back(id);
    unlist(id);
  }
  return lost;
}

}  // namespace carin
