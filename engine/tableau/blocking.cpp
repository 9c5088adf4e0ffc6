#include "tableau/blocking.hpp"

#include <boost/container_hash/hash.hpp>
#include <utility>

namespace carin {

/// With nominals, a copy of a blocker could have a second edge to the root that it is put under.
bool Blocking::is_candidate(NodeId node) const {
  const Node& candidate = graph_[node];
  if (candidate.is_root() || candidate.data || !candidate.is_live()) return false;
  return !clauses_.has_nominals() || !graph_[candidate.parent].is_root();
}

bool Blocking::is_active(NodeId node) const {
  for (; node != kNoNode; node = graph_[node].parent) {
    if (graph_[node].is_blocked()) return false;
  }
  return true;
}

Blocking::Signature Blocking::signature(NodeId node) const {
  const Node& child = graph_[node];
  Signature result{child.hash};
  for (const Node::Member member : child.label) {
    if (clauses_.form(member.atom) != Form::AtLeast && clauses_.form(member.atom) != Form::AtMost) continue;
    const Restriction restriction = clauses_.restriction(member.atom);
    const bool reaches = std::ranges::any_of(child.edges, [&](const Node::Edge& edge) {
      return edge.target == child.parent && clauses_.roles().includes(edge.role, restriction.role);
    });
    if (reaches && graph_.has(child.parent, restriction.filler)) result.counting.push_back(member.atom);
  }
  std::ranges::sort(result.counting);
  result.hash += boost::hash_value(result.counting);
  return result;
}

bool Blocking::matches(NodeId node, const Signature& signature, NodeId blocker) const {
  const auto& label = graph_[node].label;
  if (graph_[blocker].hash != graph_[node].hash || graph_[blocker].label.size() != label.size()) return false;
  return is_candidate(blocker) && is_active(blocker) && this->signature(blocker).counting == signature.counting &&
         std::ranges::all_of(label, [&](Node::Member member) { return graph_.has(blocker, member.atom); });
}

bool Blocking::is_cached(NodeId node, const Signature& signature) const {
  const auto found = cache_.find(signature.hash);
  if (found == cache_.end()) return false;
  const Cached& cached = found->second;
  return cached.label.size() == graph_[node].label.size() && cached.counting == signature.counting &&
         std::ranges::all_of(cached.label, [&](Atom atom) { return graph_.has(node, atom); });
}

NodeId Blocking::find_blocker(NodeId node, const Signature& signature) {
  if (is_cached(node, signature)) return kCachedBlocker;
  if (!is_candidate(node)) return kNoNode;
  if (!options_.anywhere_blocking) {
    NodeId ancestor = graph_[node].parent;
    while (ancestor != kNoNode && !matches(node, signature, ancestor)) ancestor = graph_[ancestor].parent;
    return ancestor;
  }
  if (blockers_.size() > 4 * std::size_t{graph_.node_count()} + 100'000) blockers_.clear();
  NodeId& hint = blockers_.emplace(signature.hash, node).first->second;
  if (hint != node && hint < graph_.next_node() && matches(node, signature, hint)) {
    if (hint < node) return hint;
    graph_.open(hint);
  }
  hint = node;
  return kNoNode;
}

template <class Visit>
void Blocking::for_descendants(NodeId node, const Visit& visit) {
  std::vector<NodeId> todo{node};
  while (!todo.empty()) {
    const NodeId parent = todo.back();
    todo.pop_back();
    const std::size_t first = todo.size();
    for (const Node::Edge& edge : graph_[parent].edges) {
      const Node& child = graph_[edge.target];
      if (child.parent != parent || !child.is_live() || contains(std::span(todo).subspan(first), edge.target)) continue;
      todo.push_back(edge.target);
      visit(edge.target);
    }
  }
}

bool Blocking::update(NodeId node) {
  assert(is_active(graph_[node].parent) && !graph_[node].data);
  if (graph_[node].is_root()) return false;
  const Signature current = signature(node);
  // Between retractions a signature only grows, so its size tells whether it has changed.
  const std::uint32_t size = size32(graph_[node].label) + size32(current.counting);
  if (size != sizes_[node] || !is_candidate(node)) release(node);
  sizes_.set(node, size);

  const NodeId blocker = find_blocker(node, current);
  assert(blocker == kNoNode || blocker == kCachedBlocker || blocker < node);  // so no two block each other
  const bool was_blocked = graph_[node].is_blocked();
  graph_.set_blocker(node, blocker);
  if (blocker == kNoNode) {
    if (was_blocked) for_descendants(node, [&](NodeId descendant) { graph_.open(descendant); });
    return false;
  }
  ++statistics_.blocked;
  if (blocker == kCachedBlocker) {
    ++statistics_.cached;
  } else {
    list_blocked(node, blocker);
  }
  if (!was_blocked) {
    release(node);
    for_descendants(node, [&](NodeId descendant) { release(descendant); });
  }
  return true;
}

void Blocking::list_blocked(NodeId node, NodeId blocker) {
  auto& blocked = blocked_by_[blocker];
  // Undone models leave their nodes behind in the list.
  if (blocked.size() == blocked.capacity()) {
    std::erase_if(blocked, [&](NodeId other) { return other >= graph_.next_node(); });
    sort_unique(blocked);
    blocked.reserve(2 * blocked.size());
  }
  blocked.push_back(node);
}

void Blocking::release(NodeId blocker) {
  const auto found = blocked_by_.find(blocker);
  if (found == blocked_by_.end()) return;
  for (const NodeId blocked : found->second) {
    if (blocked < graph_.next_node() && graph_[blocked].blocker == blocker) graph_.open(blocked);
  }
  blocked_by_.erase(found);
}

/// For the nodes from `first` on, whether their part of the model may reach a nominal, and so is no model by itself.
std::vector<bool> Blocking::reaching_nominals(NodeId first) const {
  std::vector<bool> reaches(graph_.node_count() - index(first), false);
  const auto may_reach = [&](NodeId id) { return id < first || reaches[index(id) - index(first)]; };
  for (bool grown = clauses_.has_nominals(); std::exchange(grown, false);) {
    for (std::uint32_t n = size32(reaches); n-- > 0;) {
      const NodeId id{index(first) + n};
      const Node& node = graph_[id];
      if (reaches[n] || !node.is_live() || node.data) continue;
      const bool by_blocker = node.is_blocked() && node.blocker != kCachedBlocker && may_reach(node.blocker);
      reaches[n] = by_blocker || std::ranges::any_of(node.edges, [&](const Node::Edge& edge) {
                     const Node& target = graph_[edge.target];
                     return target.parent == id ? may_reach(edge.target) : target.is_root() && !target.data;
                   });
      grown = grown || reaches[n];
    }
  }
  return reaches;
}

void Blocking::cache(NodeId first) {
  if (!options_.caching) return;
  if (cache_.size() > options_.most_remembered) clear_cache();
  const std::vector<bool> reaches = reaching_nominals(first);
  for (const NodeId node : graph_.nodes(first)) {
    if (!is_candidate(node) || reaches[index(node) - index(first)] || !is_active(node)) continue;
    Signature current = signature(node);
    Cached& entry = cache_[current.hash] = {{}, std::move(current.counting)};
    for (const Node::Member& member : graph_[node].label) entry.label.push_back(member.atom);
  }
}

}  // namespace carin
