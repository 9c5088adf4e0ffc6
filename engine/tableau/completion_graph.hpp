// The model under construction: the trail's assertions, arranged by the nodes that they are about.
//
// It is a forest. Roots are the named individuals, the constants and what the rules make like them, and may have any
// edges among themselves. Every other node has edges only to its parent, its children, itself and roots.
#pragma once

#include <memory>
#include <vector>

#include "syntax/term.hpp"
#include "tableau/trail.hpp"
#include "terminology/clauses/options.hpp"
#include "terminology/saturation/context.hpp"
#include "util/paged.hpp"

namespace carin {

struct Node {
  struct Member {
    Atom atom;
    AssertionId assertion;
  };
  /// Each edge is listed at both its ends.
  struct Edge {
    RoleId role;
    NodeId target;
    AssertionId assertion;
  };

  [[nodiscard]] bool is_root() const { return parent == kNoNode; }
  [[nodiscard]] bool is_constant() const { return data && unique; }
  [[nodiscard]] bool is_unknown_value() const { return data && !unique; }
  [[nodiscard]] bool is_live() const { return merged == kNoAssertion && !pruned; }
  [[nodiscard]] bool is_blocked() const { return blocker != kNoNode; }
  [[nodiscard]] AssertionId existence() const { return label.front().assertion; }

  // The three lists are in the order of the trail.
  std::vector<Member> label;  // starts with kTop or kDataTop, the assertion that the node exists
  std::vector<Edge> edges;
  std::vector<AssertionId> marks;  // NotMember, Distinct, and the Equal assertions that merge others into this node
  /// The assertions about this node alone. A short label is left out: it is quicker to scan.
  std::unique_ptr<Map<std::uint32_t, AssertionId>> by_key;
  std::uint64_t filter = 0;  // has the bit of each atom that the label has or had
  std::uint64_t hash = 0;    // of the label
  NodeId parent = kNoNode;
  Name name = kNone;
  AssertionId merged = kNoAssertion;
  NodeId blocker = kNoNode;  // whose successors stand for this node's
  ContextId cover = kNone;   // the saturation's context that stands for missing successors
  bool data = false;
  bool unique = false;
  bool pruned = false;
  bool open = false;  // some rule may have work here
  bool is_label_indexed = false;
  bool has_unknown_values = false;  // or had
};

/// Changes are undone in reverse order, back to the last commit. What is committed goes only by `retract`.
class CompletionGraph {
 public:
  using Kind = GraphAssertion::Kind;

  struct Checkpoint {
    NodeId node = kFirstNode;                 // the first that is younger
    AssertionId assertion = kFirstAssertion;  // likewise
    std::uint32_t changes = 0;
  };

  explicit CompletionGraph(const Options& options = {}) : short_label_(options.short_label) {}

  [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[index(id)]; }
  [[nodiscard]] std::uint32_t node_count() const { return size32(nodes_); }
  [[nodiscard]] NodeId next_node() const { return NodeId{node_count()}; }
  [[nodiscard]] HandleRange<NodeId> nodes(NodeId first = kFirstNode) const { return {first, next_node()}; }
  /// kNoNode if the name has none yet. It may have been merged.
  [[nodiscard]] NodeId node_of(Name name) const { return name < by_name_.size() ? by_name_[name] : kNoNode; }
  /// Follows the merges, and adds them to `dependencies`.
  [[nodiscard]] NodeId representative(NodeId node, DependencySet& dependencies) const;
  [[nodiscard]] NodeId representative(NodeId node) const;

  [[nodiscard]] const Trail& trail() const { return trail_; }
  Trail& trail() { return trail_; }
  [[nodiscard]] const GraphAssertion& assertion(AssertionId id) const { return trail_[id]; }
  [[nodiscard]] std::uint32_t assertion_count() const { return index(trail_.end()); }
  [[nodiscard]] AssertionId next_assertion() const { return trail_.end(); }
  /// With the dead ones.
  [[nodiscard]] HandleRange<AssertionId> assertions(AssertionId first = kFirstAssertion) const {
    return {first, trail_.end()};
  }
  [[nodiscard]] Dependencies dependencies(AssertionId id) const { return trail_.dependencies(id); }
  [[nodiscard]] DecisionLevel level(Dependencies dependencies) const { return trail_.level(dependencies); }

  // These give kNoAssertion if there is none.
  /// For Member, NotMember, Distinct and Expanded.
  [[nodiscard]] AssertionId find(Kind kind, NodeId node, std::uint32_t what) const {
    return kind == Kind::Member ? member(node, what) : look_up((*this)[node], key(kind, what));
  }
  [[nodiscard]] AssertionId member(NodeId node, Atom atom) const {
    const Node& holder = (*this)[node];
    if ((holder.filter & bit(atom)) == 0) return kNoAssertion;
    if (holder.is_label_indexed) return look_up(holder, key(Kind::Member, atom));
    for (const Node::Member& entry : holder.label) {
      if (entry.atom == atom) return entry.assertion;
    }
    return kNoAssertion;
  }
  [[nodiscard]] AssertionId edge(NodeId from, RoleId role, NodeId to) const;
  [[nodiscard]] AssertionId premise(Term term) const;

  [[nodiscard]] bool has(NodeId node, Atom atom) const { return member(node, atom) != kNoAssertion; }
  /// Whether the node is asserted not to be in the atom.
  [[nodiscard]] bool denies(NodeId node, Atom atom) const { return find(Kind::NotMember, node, atom) != kNoAssertion; }

  /// How many nodes have the atom, and how many edges have the role or its inverse.
  [[nodiscard]] std::uint32_t population(Atom atom) const { return populations_.get(atom).count; }
  [[nodiscard]] std::uint32_t edge_count(RoleId role) const { return edge_counts_.get(role / 2); }
  /// The Member assertions of the atom. The first call for an atom searches, and from then on they are kept.
  [[nodiscard]] const std::vector<AssertionId>& memberships(Atom atom) const;
  /// Or had.
  [[nodiscard]] bool has_unknown_values() const { return has_unknown_values_; }

  NodeId add_node(Node node);
  /// The assertion must be new. Its level is that of its dependencies, unless it is higher already.
  AssertionId add(const GraphAssertion& assertion, Dependencies dependencies);
  /// All from this one on.
  void mark_learned(AssertionId first) { trail_.mark_learned(first); }
  void set_blocker(NodeId node, NodeId blocker) { blockers_.set(node, blocker); }
  void set_cover(NodeId node, ContextId cover) { covers_.set(node, cover); }
  void set_pruned(NodeId node) { prunings_.set(node, true); }

  /// The open nodes are on a stack, so that the search goes depth first.
  void open(NodeId node) {
    if (!(*this)[node].open) prefer(node);
  }
  void prefer(NodeId node) {
    at(node).open = true;
    open_.push_back(node);
  }
  /// Undoing this opens the node again. Opening is not undone: a visit too many does no harm.
  void close(NodeId node);
  /// The open node on top of the stack, or kNoNode.
  NodeId next_open();

  [[nodiscard]] Checkpoint checkpoint() const { return {next_node(), next_assertion(), trail_.change_count()}; }
  void undo(Checkpoint to);
  void commit();
  [[nodiscard]] Checkpoint committed() const { return committed_; }

  /// Removes committed assertions and all that depends on them. Returns all that it removed.
  std::vector<AssertionId> retract(std::vector<AssertionId> doomed);
  [[nodiscard]] std::uint32_t dead_count() const { return dead_count_; }

 private:
  template <class T, T Node::*field>
  class TrailedField final : Reversible {
   public:
    explicit TrailedField(CompletionGraph& graph) : graph_(graph) {}
    void set(NodeId node, T value) {
      T& current = graph_.at(node).*field;
      if (current != value) graph_.trail_.record(*this, index(node), static_cast<std::uint32_t>(current));
      current = value;
    }

   private:
    void restore(std::uint32_t node, std::uint32_t old) override {
      if (node < graph_.node_count()) graph_.nodes_[node].*field = static_cast<T>(old);
    }
    CompletionGraph& graph_;
  };
  class Closings final : public Reversible {
   public:
    explicit Closings(CompletionGraph& graph) : graph_(graph) {}
    void restore(std::uint32_t node, std::uint32_t /*old*/) override {
      if (node < graph_.node_count()) graph_.prefer(NodeId{node});
    }

   private:
    CompletionGraph& graph_;
  };
  struct Population {
    std::uint32_t count : 31 = 0;
    bool is_kept : 1 = false;
  };

  static std::uint32_t key(Kind kind, std::uint32_t what) {
    assert(kind == Kind::Member || kind == Kind::NotMember || kind == Kind::Distinct || kind == Kind::Expanded);
    const std::uint32_t tag = kind == Kind::Member ? 0 : kind == Kind::NotMember ? 1 : kind == Kind::Distinct ? 2 : 3;
    return what << 2U | tag;
  }
  static std::uint64_t bit(Atom atom) { return std::uint64_t{1} << atom % 64; }
  static AssertionId look_up(const Node& node, std::uint32_t key) {
    if (node.by_key == nullptr) return kNoAssertion;
    const auto found = node.by_key->find(key);
    return found == node.by_key->end() ? kNoAssertion : found->second;
  }
  Node& at(NodeId id) { return nodes_[index(id)]; }
  void list_member(Node& node, Atom atom, AssertionId id);
  void unlist(AssertionId id);
  void uncount(AssertionId id);

  std::uint32_t short_label_;
  Trail trail_;
  std::vector<Node> nodes_;
  std::vector<NodeId> by_name_;
  Map<Term, AssertionId> premises_;
  mutable Paged<Population> populations_;
  mutable Map<Atom, std::vector<AssertionId>> memberships_;
  Paged<std::uint32_t> edge_counts_;
  std::vector<NodeId> open_;
  TrailedField<NodeId, &Node::blocker> blockers_{*this};
  TrailedField<ContextId, &Node::cover> covers_{*this};
  TrailedField<bool, &Node::pruned> prunings_{*this};
  Closings closings_{*this};
  Checkpoint committed_;
  std::uint32_t dead_count_ = 0;
  bool has_unknown_values_ = false;
};

}  // namespace carin
