// The search for a complete graph without a clash. It has the trail, the branching points and the order of work. The
// rules are the propagators'.
//
// It repeats the first of these that applies:
//
//   1. propagate the oldest assertion that has not been;
//   2. on a clash, jump back to the latest decision that it depends on, and assert the opposite;
//   3. take in what the client has added meanwhile;
//   4. let the propagators take one step at an open node, or else close it;
//   5. show the graph to the client, which accepts it or adds to it.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "tableau/blocking.hpp"
#include "tableau/nogoods.hpp"
#include "tableau/propagator.hpp"

namespace carin {

class Search {
 public:
  using Kind = GraphAssertion::Kind;
  using Origin = GraphAssertion::Origin;

  /// Whoever runs the search. This base class has nothing to add.
  class Client {
   public:
    virtual ~Client() = default;
    /// Adds what is new outside the graph. Whether there was any.
    virtual bool catch_up() { return false; }
    /// Whether it leaves a complete graph as it is.
    virtual bool accepts() { return true; }
    /// A disjunct is about to be chosen. Whether it has added something, which may spare that.
    virtual bool forestalls_branching() { return false; }
    /// Whether rules look at the graph, and may compare its values.
    [[nodiscard]] virtual bool has_rules() const { return false; }
    /// The assertions from `first` on, and the clash, are about to go.
    virtual void undoing(AssertionId /*first*/) {}
  };
  struct OutOfEffort {};

  Search(SearchProblem problem, Client& client) : problem_(std::move(problem)), client_(client) {}

  /// Propagators work in the order in which they were added.
  template <class Rules>
  Rules& add_propagator() {
    auto made = std::make_unique<Rules>(*this);
    Rules& rules = *made;
    (rules.is_generating() ? generating_ : non_generating_).push_back(&rules);
    propagators_.push_back(std::move(made));
    return rules;
  }
  /// To all assertions of a kind, or after those to the Member assertions of a form.
  void subscribe(Kind kind, Propagator& propagator) { by_kind_.at(slot(kind)).push_back(&propagator); }
  void subscribe(Form form, Propagator& propagator) { by_form_.at(slot(form)).push_back(&propagator); }
  void subscribe(Form form, Agenda& agenda) { agendas_.at(slot(form)).push_back(&agenda); }

  [[nodiscard]] const SearchProblem& problem() const { return problem_; }
  [[nodiscard]] const CompletionGraph& graph() const { return graph_; }
  CompletionGraph& graph() { return graph_; }
  Blocking& blocking() { return blocking_; }
  Nogoods& nogoods() { return nogoods_; }
  Client& client() { return client_; }

  /// Whether the graph is complete. If not, it has a clash that depends on no open branching point.
  bool run();
  /// How many more assertions may be propagated before OutOfEffort is thrown.
  std::size_t& effort() { return effort_; }
  /// Makes the graph the one that `return_to_commit` goes back to. It must be complete.
  void commit();
  void return_to_commit() { rewind(graph_.committed()); }
  /// Takes committed assertions out, with all that depends on them. Returns all that went.
  std::vector<AssertionId> retract(std::vector<AssertionId> doomed);
  /// Changes whenever the assertions do, or what they mean.
  [[nodiscard]] std::uint64_t revision() const { return pair_key(revision_, graph_.assertion_count()); }
  /// Whether the graph has a decision, or a committed one had.
  [[nodiscard]] bool has_decisions() const { return has_committed_decisions_ || !branching_points_.empty(); }

  // What the rules conclude with. Literals and edges are left out if they are known, or if there is a clash already.
  NodeId add_node(Node node, Dependencies dependencies);
  /// Makes the node of a name, or of kSomeone, if there is none. It may have been merged.
  NodeId node_of(Name name);
  void add_literal(NodeId node, Literal literal, Dependencies dependencies, Origin origin = Origin::Derived);
  void add_member(NodeId node, Atom atom, Dependencies dependencies, Origin origin = Origin::Derived) {
    if (!clash_ && !graph_.has(node, atom)) add_new(node, Literal::in(atom), dependencies, origin);
  }
  void add_edge(NodeId from, RoleId role, NodeId to, Dependencies dependencies, Origin origin = Origin::Derived);
  /// A new assertion of any kind, which opens the nodes that it may leave unsatisfied.
  void add(const GraphAssertion& assertion, Dependencies dependencies) { notice(record(assertion, dependencies)); }
  /// Likewise one that leaves none unsatisfied.
  AssertionId record(const GraphAssertion& assertion, Dependencies dependencies) {
    ++problem_.statistics.assertions;
    return graph_.add(assertion, dependencies);
  }
  /// An assertion that stands for something outside the graph among the dependencies of others.
  AssertionId premise(Term term);
  /// The first clash is kept.
  void add_clash(Dependencies dependencies);
  /// A clash that rests on who the nodes are.
  void refute(Dependencies dependencies);
  /// Notes a root that stands for no name, and whose like other models may lack.
  void note_introduced_nominal();

  /// The node that stands for a name or kSomeone, or kNoNode. Adds the merges to `dependencies`.
  [[nodiscard]] NodeId locate(Name name, DependencySet& dependencies) const;
  /// kNoNode if nothing is assumed of kSomeone. It may have been merged.
  [[nodiscard]] NodeId someone() const { return *someone_; }
  [[nodiscard]] bool has_introduced_nominals() const { return has_introduced_nominals_; }
  [[nodiscard]] bool has_clash() const { return clash_.has_value(); }
  /// Empty if there is none, and also for one that depends on nothing.
  [[nodiscard]] Dependencies clash() const { return clash_ ? Dependencies(*clash_) : Dependencies(); }
  /// The first assertion whose propagation has not begun.
  [[nodiscard]] AssertionId unpropagated() const { return unpropagated_; }
  /// Whether there is neither a clash nor anything to propagate.
  [[nodiscard]] bool is_at_rest() const { return !clash_ && unpropagated_ == graph_.next_assertion(); }
  /// Hands the assertion to its subscribers, unless it or its node has gone.
  void propagate(AssertionId id);

  // backjumping.cpp
  /// Opens a branching point with a Member or an Equal. Does nothing while there is something to propagate: the node
  /// stays open, and the rule comes again.
  void decide(GraphAssertion decision, Dependencies prompt);
  /// Whether the search will go back and first try to keep the two apart, in place of merging them.
  bool avoids_merging(NodeId a, NodeId b, Dependencies dependencies);

 private:
  struct BranchingPoint {
    CompletionGraph::Checkpoint before;  // its first assertion is the decision
    NodeId partner = kNoNode;            // if the decision is that its node differs from this one
  };
  template <class Subscriber>
  using Subscribers = std::array<std::vector<Subscriber*>, 16>;

  template <class Enum>
  static std::size_t slot(Enum value) {
    return static_cast<std::size_t>(value);
  }
  void add_new(NodeId node, Literal literal, Dependencies dependencies, Origin origin);
  void notice(AssertionId id);
  void notice_member(NodeId node, Node::Member member);
  void visit(NodeId node);
  bool is_complete();

  // backjumping.cpp
  [[nodiscard]] const BranchingPoint& branching_point(DecisionLevel level) const;
  bool resolve_clash();
  void backjump();
  void suppose_apart(NodeId a, NodeId b);
  void apply_nogood(NodeId node, Nogoods::Id id);
  void rewind(CompletionGraph::Checkpoint checkpoint);

  const SearchProblem problem_;
  Client& client_;
  CompletionGraph graph_{problem_.options};
  Blocking blocking_{graph_, problem_};
  Nogoods nogoods_{problem_.options};

  Subscribers<Propagator> by_kind_;
  Subscribers<Propagator> by_form_;
  Subscribers<Agenda> agendas_;
  std::vector<std::unique_ptr<Propagator>> propagators_;
  std::vector<Propagator*> non_generating_;
  std::vector<Propagator*> generating_;

  std::vector<BranchingPoint> branching_points_;
  std::optional<DependencySet> clash_;
  std::optional<std::pair<NodeId, NodeId>> avoided_;  // the clash is only that these would be merged
  AssertionId unpropagated_ = kFirstAssertion;
  Trailed<NodeId> someone_{graph_.trail(), kNoNode};
  std::size_t effort_ = SIZE_MAX;
  std::uint32_t revision_ = 0;
  bool has_committed_decisions_ = false;
  bool has_introduced_nominals_ = false;
};

}  // namespace carin
