// The model under construction: nodes, and the facts about them, each with the facts that it follows from.
#pragma once

#include <initializer_list>
#include <memory>
#include <span>
#include <vector>

#include "clauses/handles.hpp"
#include "clauses/options.hpp"
#include "terms/containers.hpp"

namespace carin {

using NodeId = std::uint32_t;
using AssertionId = std::uint32_t;

/// The latest choice that a fact rests on.
using DecisionLevel = std::uint32_t;
inline constexpr DecisionLevel kCertain = 0;  // none: it follows from the statements and the assumptions
inline constexpr DecisionLevel kSettled = 1;  // choices of the committed model, which only `retract` takes back
inline constexpr DecisionLevel kFirstChoice = 2;

/// A view of the facts that something follows from.
struct Dependencies : std::span<const AssertionId> {
  Dependencies() = default;
  Dependencies(const std::initializer_list<AssertionId>& facts) : span(facts.begin(), facts.size()) {}
  Dependencies(const std::vector<AssertionId>& facts) : span(facts) {}
  Dependencies(std::span<const AssertionId> facts) : span(facts) {}
};

struct GraphAssertion {
  enum class Kind : std::uint8_t {
    Member,     // node is in the atom `what`
    NotMember,  // it is not; this only prunes the search
    Distinct,   // node is `other` of the group `what`, whose members all differ
    Expanded,   // node has got its successors for the atom `what`
    Edge,       // the role `what` leads from node to other
    Equal,      // node is merged into other
    Step,       // stands for its reasons together, and the context `what` of the saturation
    Premise,    // stands for the term `what`, which a theory relies on
  };
  enum class Origin : std::uint8_t {
    Derived,     // the clauses give it from its reasons, whichever nodes they are about
    Particular,  // it also rests on who these nodes are
    Chosen,      // its reasons only prompted it
  };

  Kind kind;
  Origin origin = Origin::Derived;
  bool dead = false;
  bool learned = false;  // it comes of a conflict, and its reasons do not show which clauses that took
  NodeId node = kNone;
  std::uint32_t what = 0;
  NodeId other = kNone;
  DecisionLevel level = kCertain;
  std::uint32_t reasons_end = 0;
};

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

  std::vector<Member> label;  // starts with kTop or kDataTop, the fact that the node exists
  std::vector<Edge> edges;
  std::vector<AssertionId> disjunctions;
  std::vector<AssertionId> marks;  // NotMember, Distinct, and the Equal facts that merge others into this node
  /// The facts about this node alone, by `key`. A short label is left out: it is quicker to scan.
  std::unique_ptr<Map<std::uint32_t, AssertionId>> index;
  std::uint64_t filter = 0;  // has the bit of each atom that the label has or had
  std::uint64_t hash = 0;    // of the label
  NodeId parent = kNone;     // kNone for a root
  Name name = kNone;
  AssertionId merged = kNone;
  bool data = false;
  bool unique = false;
  bool is_label_indexed = false;
  bool has_unknown_values = false;  // or had
  bool open = false;                // is on the agenda

  // These change through `CompletionGraph::set`.
  std::uint32_t pruned = 0;
  std::uint32_t primed = 0;    // the saturation was asked before the first choice
  std::uint32_t resolved = 0;  // how many disjunctions are known to be satisfied
  NodeId blocker = kNone;
  std::uint32_t weight = 0;     // the size of the signature that others were blocked with
  std::uint32_t cover = kNone;  // the saturation's context that stands for missing successors

  [[nodiscard]] bool is_root() const { return parent == kNone; }
  [[nodiscard]] bool is_unknown_value() const { return data && !unique; }
  [[nodiscard]] bool is_live() const { return merged == kNone && pruned == 0; }
  [[nodiscard]] AssertionId existence() const { return label.front().assertion; }
};

/// Changes are undone in reverse order, back to the last commit. What is committed goes only by `retract`.
class CompletionGraph {
 public:
  struct Checkpoint {
    std::uint32_t nodes = 0;
    std::uint32_t assertions = 0;
    std::uint32_t changes = 0;
  };

  explicit CompletionGraph(const Options& options = {}) : short_label_(options.short_label) {}

  [[nodiscard]] std::uint32_t node_count() const { return size32(nodes_); }
  [[nodiscard]] std::uint32_t assertion_count() const { return size32(facts_); }
  [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }
  [[nodiscard]] const GraphAssertion& assertion(AssertionId id) const { return facts_[id]; }
  [[nodiscard]] std::span<const AssertionId> dependencies(AssertionId id) const {
    const std::uint32_t begin = id == 0 ? 0 : facts_[id - 1].reasons_end;
    return std::span(reasons_).subspan(begin, facts_[id].reasons_end - begin);
  }
  [[nodiscard]] DecisionLevel level(Dependencies reasons) const;

  /// For the four kinds of fact about one node. kNone if there is none.
  [[nodiscard]] AssertionId find(GraphAssertion::Kind kind, NodeId node, std::uint32_t what) const {
    return kind == GraphAssertion::Kind::Member ? member(node, what) : look_up(nodes_[node], key(kind, what));
  }
  [[nodiscard]] AssertionId member(NodeId node, Atom atom) const {
    const Node& holder = nodes_[node];
    if ((holder.filter & bit(atom)) == 0) return kNone;
    if (holder.is_label_indexed) return look_up(holder, key(GraphAssertion::Kind::Member, atom));
    for (const Node::Member& entry : holder.label) {
      if (entry.atom == atom) return entry.assertion;
    }
    return kNone;
  }
  [[nodiscard]] AssertionId edge(NodeId from, RoleId role, NodeId to) const;
  /// Follows the merges, and adds them to `reasons`.
  [[nodiscard]] NodeId representative(NodeId node, std::vector<AssertionId>& reasons) const;

  /// How many nodes have the atom, and how many edges have the role or its inverse.
  [[nodiscard]] std::uint32_t population(Atom atom) const { return atom < members_.size() ? members_[atom].count : 0; }
  /// The Member facts of the atom. The first call for an atom searches, and from then on they are kept.
  [[nodiscard]] const std::vector<AssertionId>& memberships(Atom atom) const;
  [[nodiscard]] std::uint32_t edge_count(RoleId role) const { return role / 2 < edges_.size() ? edges_[role / 2] : 0; }

  /// Or had.
  [[nodiscard]] bool has_unknown_values() const { return has_unknown_values_; }

  NodeId add_node(Node node);
  /// The fact must be new. Its level is that of its reasons, unless it is higher already.
  AssertionId add(GraphAssertion fact, Dependencies reasons);
  void mark_learned(AssertionId first) {
    for (GraphAssertion& fact : std::span(facts_).subspan(first)) fact.learned = true;
  }
  void add_disjunction(AssertionId fact) { nodes_[facts_[fact].node].disjunctions.push_back(fact); }
  void set(NodeId node, std::uint32_t Node::*field, std::uint32_t value);

  /// The agenda is a stack, so that the search goes depth first.
  void open(NodeId node) {
    if (!nodes_[node].open) prefer(node);
  }
  void prefer(NodeId node) {
    nodes_[node].open = true;
    agenda_.push_back(node);
  }
  void close(NodeId node);
  /// The open node on top of the agenda, or kNone.
  NodeId next_open();

  [[nodiscard]] Checkpoint checkpoint() const { return {node_count(), assertion_count(), size32(changes_)}; }
  void undo(Checkpoint to);
  void commit();
  [[nodiscard]] Checkpoint committed() const { return committed_; }

  /// Removes committed facts and all that follows from them. Returns all that it removed. (retract.cpp)
  std::vector<AssertionId> retract(std::vector<AssertionId> doomed);
  [[nodiscard]] std::uint32_t dead_count() const { return dead_count_; }

 private:
  struct Change {
    NodeId node;
    std::uint32_t old;
    std::uint32_t Node::*field;  // null: the node was closed
  };
  struct Population {
    std::uint32_t count : 31 = 0;
    bool is_kept : 1 = false;
  };
  /// One use of a fact as a reason, in a list of all its uses.
  struct Use {
    AssertionId user;
    std::uint32_t next;
  };

  static std::uint32_t key(GraphAssertion::Kind kind, std::uint32_t what) {
    return what << 2U | static_cast<std::uint32_t>(kind);
  }
  static std::uint64_t bit(Atom atom) { return std::uint64_t{1} << atom % 64; }
  static AssertionId look_up(const Node& node, std::uint32_t key) {
    if (node.index == nullptr) return kNone;
    const auto found = node.index->find(key);
    return found == node.index->end() ? kNone : found->second;
  }
  static void enter(Node& node, std::uint32_t key, AssertionId fact);
  void unlist(AssertionId id);
  void uncount(AssertionId id);
  void index_uses();

  std::uint32_t short_label_;
  std::vector<Node> nodes_;
  std::vector<GraphAssertion> facts_;
  std::vector<AssertionId> reasons_;
  mutable std::vector<Population> members_;
  mutable Map<Atom, std::vector<AssertionId>> memberships_;
  std::vector<std::uint32_t> edges_;
  std::vector<Change> changes_;
  std::vector<NodeId> agenda_;
  Checkpoint committed_;
  std::vector<Use> uses_;
  std::vector<std::uint32_t> first_use_;
  std::uint32_t dead_count_ = 0;
  bool has_unknown_values_ = false;
};

}  // namespace carin
