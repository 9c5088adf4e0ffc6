// A finished model, as the relations that rules join.
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "rules/rewrite/compiler.hpp"

namespace carin {

/// A node of the model, or a term that has none: a Compound, or a name or value that only rules know. Once a plain
/// goal has seen one of several names of a node, the value is that name, which `denotation` leads back to the node.
using Value = std::uint32_t;
inline constexpr Value kUnbound = index(kNoTerm);
inline constexpr Value kNodeBit = 1U << 31U;
constexpr bool is_node(Value value) { return (value & kNodeBit) != 0; }
constexpr NodeId node_of(Value value) { return NodeId{value ^ kNodeBit}; }
constexpr Value value_of_node(NodeId node) { return index(node) | kNodeBit; }

/// The facts of the model that a conclusion rests on.
using Support = std::uint32_t;
inline constexpr Support kNoSupport = 0;
/// Of what rests on a goal that the model has not decided yet. It absorbs all other support.
inline constexpr Support kSupposed = 1;

class ModelView {
 public:
  struct Reading {
    Range range = Range::Names;
    bool folded = false;     // a blocked node has its blocker's neighbours, and so matches whatever its copies would
    bool all_facts = false;  // supports have the certain facts too, and premises
    const Set<Name>* guests = nullptr;  // names that only the question has
    const Set<Term>* lemmas = nullptr;  // ground Facts that are known to be entailed, and so need no support
  };
  struct Reached {
    NodeId node;
    Support support;
  };

  /// Whether a placeholder is the same as an individual in every model.
  using AreSame = std::function<bool(Term, Term)>;

  /// Without `are_same`, only a placeholder that is told to be an individual gives way to it.
  ModelView(Models& models, Tableau& tableau, Reading reading, AreSame are_same);

  [[nodiscard]] const CompletionGraph& graph() const { return graph_; }
  [[nodiscard]] const Reading& reading() const { return reading_; }

  [[nodiscard]] bool has_folds() const { return !folds_.empty(); }

  /// Puts what a goal looks at in the question's read set, if that is wanted.
  [[nodiscard]] bool has_read_set() const { return read_set_ != nullptr; }
  void read(Topic topic) const {
    if (read_set_ != nullptr) read_set_->add(topic);
  }
  void read(Aspect aspect, NodeId node, std::uint32_t detail = 0) const {
    if (read_set_ == nullptr) return;
    read_set_->add({aspect, graph_[node].name == kNone ? kNoTerm : abox_.name(graph_[node].name).term, detail});
  }

  Support with_fact(Support support, AssertionId fact) {
    if (support == kSupposed || (!reading_.all_facts && graph_.assertion(fact).level == kCertain)) return support;
    links_.push_back({support, kNoSupport, fact});
    return size32(links_) - 1;
  }
  /// Something outside the model, as for Tableau::premise.
  Support with_premise(Support support, Term premise) {
    if (support == kSupposed || !reading_.all_facts) return support;
    links_.push_back({support, kNoSupport, kNoAssertion, premise});
    return size32(links_) - 1;
  }
  Support join(Support a, Support b) {
    if (a == kSupposed || b == kSupposed) return kSupposed;
    if (a == kNoSupport || b == kNoSupport || a == b) return std::max(a, b);
    links_.push_back({a, b, kNoAssertion});
    return size32(links_) - 1;
  }
  /// Makes the facts that stand for its premises.
  std::vector<AssertionId> facts(Support support);

  Value value_of(Term term, Support& support);
  /// Likewise, but one of several names of a node stays itself.
  Value as_written(Term term, Support& support) {
    const Value value = value_of(term, support);
    return has_synonyms(value) ? index(term) : value;
  }
  Value denotation(Value value, Support& support) {
    return is_node(value) || terms_.kind(Term{value}) != Kind::Individual ? value : value_of(Term{value}, support);
  }
  bool has_synonyms(Value value) {
    if (!is_node(value)) return false;
    const Node& node = graph_[node_of(value)];
    return !node.marks.empty() && !node.data && !synonyms(node_of(value)).empty();
  }
  [[nodiscard]] bool is_unknown(Value value) const {
    return is_node(value) && graph_[node_of(value)].is_unknown_value();
  }
  /// Calls `visit(term, support)` for each name of the value.
  template <class Visit>
  void for_names(Value value, Support support, const Visit& visit) {
    if (!is_node(value)) return visit(Term{value}, support);
    const Node& node = graph_[node_of(value)];
    if (is_name(node.name)) visit(abox_.name(node.name).term, with_name(support, node.name));
    if (node.marks.empty() || (node.data && node.unique)) return;
    for (const Reached synonym : synonyms(node_of(value))) {
      const Name name = graph_[synonym.node].name;
      visit(abox_.name(name).term, with_name(join(support, synonym.support), name));
    }
  }
  /// One of them, or kNoTerm.
  Term name_of(Value value, Support& support);
  /// The names that answers and plain goals get: a placeholder that is a named individual gives way to that.
  template <class Visit>
  void for_shown_names(Value value, Support support, const Visit& visit) {
    if (!clausifier_.has_placeholders()) return for_names(value, support, visit);
    if (!is_node(value) && is_replaced(Term{value})) value = value_of(Term{value}, support);
    for_names(value, support, [&](Term name, Support named) {
      if (!is_replaced(name)) visit(name, named);
    });
  }
  /// Whether it is a placeholder that gives way.
  bool is_replaced(Term name);
  /// One of the shown names, or kNoTerm.
  Term shown_name(Value value, Support& support);
  /// Whether a variable may stand for the node.
  bool is_visible(NodeId node, Support& support) {
    if (reading_.range == Range::Nodes || graph_[node].is_unknown_value()) return true;
    if (is_name(graph_[node].name)) {
      support = with_name(support, graph_[node].name);
      return true;
    }
    return !graph_[node].marks.empty() && name_of(value_of_node(node), support) != kNoTerm;
  }

  /// Calls `visit(edge)` for each edge from the node that has the role.
  template <class Visit>
  void for_edges(NodeId node, RoleId role, const Visit& visit) const {
    const auto scan = [&](const std::vector<Node::Edge>& edges) {
      for (const Node::Edge& edge : edges) {
        if (roles_.includes(edge.role, role) && graph_[edge.target].is_live()) visit(edge);
      }
    };
    scan(graph_[node].edges);
    if (!reading_.folded) return;
    if (const auto found = folds_.find(node); found != folds_.end()) scan(found->second);
  }
  /// The ends of the paths that imply a non-simple role, sorted.
  const std::vector<Reached>& reach(NodeId from, RoleId role);
  [[nodiscard]] bool has_reach(NodeId from, RoleId role) const { return reached_.contains(pair_key(from, role)); }
  /// The live nodes that have the atom and may be visible.
  const std::vector<NodeId>& instances(Atom atom);

 private:
  struct Link {
    Support first;
    Support second;
    AssertionId fact;
    Term premise = kNoTerm;
  };

  /// That the name is told, which only a value need not be.
  Support with_name(Support support, Name name) {
    return abox_.name(name).data ? support : with_premise(support, abox_.name(name).term);
  }
  [[nodiscard]] bool is_name(Name name) const {
    if (name == kNone) return false;
    if (read_set_ != nullptr) read_set_->add({Aspect::Naming, abox_.name(name).term});
    return abox_.name(name).told || abox_.name(name).data ||
           (reading_.guests != nullptr && reading_.guests->contains(name));
  }
  /// The named nodes that are merged into this one.
  std::vector<Reached> synonyms(NodeId node);
  void fold();

  const Terms& terms_;
  Tableau& tableau_;
  const CompletionGraph& graph_;
  const ABox& abox_;
  const Clausifier& clausifier_;
  RoleBox& roles_;
  Monitor& monitor_;
  Reading reading_;
  AreSame are_same_;
  ReadSet* read_set_;  // none for the rules that feed back, whose conclusions are facts of the model
  std::vector<Link> links_{{}, {kNoSupport, kNoSupport, kNoAssertion}};
  Map<NodeId, std::vector<Node::Edge>> folds_;
  std::map<std::uint64_t, std::vector<Reached>> reached_;
  std::map<Atom, std::vector<NodeId>> instances_;
};

}  // namespace carin
