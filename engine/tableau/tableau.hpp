// The complete reasoner: a hypertableau for SROIQ(D).
//
// It builds a model of the assertions once, and commits it. A question is asked on top of that model and then undone.
// If it conflicts with committed choices, just those are retracted and made again.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "clauses/abox.hpp"
#include "saturation/saturation.hpp"
#include "tableau/blocking.hpp"
#include "tableau/change_log.hpp"
#include "tableau/nogoods.hpp"
#include "terms/errors.hpp"

namespace carin {

class Tableau;

/// Something beyond the clauses that a model must satisfy, such as rules.
class Theory {
 public:
  virtual ~Theory() = default;
  /// Looks at a finished model, and may `impose` facts on it or `refute` it.
  virtual void check(Tableau& tableau) = 0;
};

/// In an assumption: an individual of its own, about which nothing else is known.
inline constexpr Name kSomeone = kNone;

/// For a model in which rules look at the unnamed individuals too.
struct Unrolling {
  std::uint32_t depth = 0;                                             // nothing is blocked above this depth
  std::uint32_t max_nodes = 20'000'000;                                // a larger model is TooLarge
  std::vector<Atom> everyone;                                          // atoms that every individual gets
  std::function<void(const CompletionGraph&, Dependencies)> on_clash;  // is shown each conflict
};

struct TooLarge : Undecided {
  using Undecided::Undecided;
};

class Tableau {
 public:
  Tableau(Terms& terms, ClauseSet& clauses, ABox& abox, Saturation& saturation, Monitor& monitor,
          const Options& options, Theory* rules, Unrolling unrolling = {});

  /// Whether there is a model with these assumptions that the theory accepts. It can be read until the next call.
  bool satisfiable(std::span<const Assertion> assumptions = {}, Theory* theory = nullptr);
  /// Likewise, but also false if that takes more than this many facts, counting those that are undone.
  bool has_model_within(std::size_t effort, std::span<const Assertion> assumptions);
  /// Whether retractions have left more behind than a new tableau would cost.
  [[nodiscard]] bool is_worn();
  /// After a `satisfiable` without assumptions has failed: names whose assertions alone have no model. None if that
  /// takes rules, or no name shows.
  [[nodiscard]] std::vector<Name> culprits() const;
  /// From now on its commits go to the change log, and its tests to the change log's read set.
  void report_to(ChangeLog* change_log) { change_log_ = change_log; }

  // theory.cpp
  void set_rules(Theory* rules);
  /// A fact that stands for something outside the model, such as a rule, among the reasons of a conclusion.
  AssertionId premise(Term term);
  /// The next model lacks what rests on it.
  void withdraw(Term premise);
  /// Tells the rules of something outside the model, when they next look at it.
  void announce(Term news);
  /// What has changed since the rules last called `mark_checked`.
  struct News {
    AssertionId first_added;            // kNone: anything may have
    std::span<const AssertionId> lost;  // or, if an edge is not dead, it has other roles
    std::span<const Term> announced;
  };
  [[nodiscard]] News news() const;
  void mark_checked();

  [[nodiscard]] const CompletionGraph& graph() const { return graph_; }
  /// The node that stands for a name, or kNone for a value that the model does not have. Adds the merges to `reasons`.
  [[nodiscard]] NodeId locate(Name name, std::vector<AssertionId>& reasons) const;
  [[nodiscard]] bool has_choices() const { return chose_ || !choices_.empty(); }
  /// Changes whenever the facts do.
  [[nodiscard]] std::uint64_t revision() const { return pair_key(revision_, graph_.assertion_count()); }
  /// Adds the reasons if the nodes are known to differ.
  bool are_distinct(NodeId a, NodeId b, std::vector<AssertionId>& reasons) const;

  [[nodiscard]] bool has_introduced_nominals() const { return introduced_; }

  // For a theory. The nodes may have been merged since it looked.
  void impose(Assertion::Kind kind, NodeId subject, std::uint32_t what, NodeId object,
              std::vector<AssertionId> reasons);
  /// Makes a choice, if nothing else has been added.
  void suppose_same(NodeId a, NodeId b);
  void refute(Dependencies reasons);
  /// Makes the node of a name if there is none. It may have been merged.
  NodeId node_of(Name name);
  /// A root that stands for this unknown value, so that other individuals may have it too.
  NodeId share_value(NodeId value);
  /// What the value can be. Adds the facts that say so.
  ValueSet values(NodeId node, std::vector<AssertionId>& reasons);
  /// The rules count here how often they have gone on from their own inventions, on this branch of the search.
  std::uint32_t& rounds() { return progress_.rounds; }
  /// Whether the model is one that a question supposes, and is not to be committed.
  [[nodiscard]] bool is_testing() const { return is_testing_; }
  [[nodiscard]] bool is_unrolled() const { return unrolling_.depth > 0; }
  /// Whether there are clauses or assertions that the model has not seen.
  [[nodiscard]] bool is_behind();

 private:
  /// How far the tableau has read what it is given.
  struct Progress {
    std::uint32_t changes = 0;
    std::uint32_t names = 0;
    std::uint32_t assertions = 0;
    std::uint32_t lost = 0;
    std::uint32_t lost_checked = 0;
    std::uint32_t announced = 0;
    std::uint32_t comparisons = 0;
    std::uint32_t rounds = 0;
    std::uint32_t revision = 0;     // of the saturation
    std::uint32_t checked = kNone;  // the number of facts when the rules last looked
  };
  struct Choice {
    CompletionGraph::Checkpoint checkpoint;
    Progress progress;
    AssertionId assertion;
    NodeId partner = kNone;  // if the choice is that the fact's node differs from this one
  };
  struct Neighbour {
    NodeId node;
    AssertionId edge;
    AssertionId member;
  };
  struct OutOfEffort {};
  using Origin = GraphAssertion::Origin;

  // search.cpp
  void return_to_commit();
  bool search(std::span<const Assertion> assumptions, Theory* theory);
  bool test(std::span<const Assertion> assumptions, Theory* theory);
  void trace(AssertionId first);
  void note_commit();
  [[nodiscard]] Model model() const { return {graph_, abox_, clauses_}; }
  bool expand(Theory* theory);
  bool consult(Theory* theory);
  bool consult_rules();
  bool accepts(Theory& theory);
  void visit(NodeId node);
  void choose(GraphAssertion fact, Dependencies prompt);
  void reject(Dependencies reasons);
  void backjump();
  void rewind(CompletionGraph::Checkpoint checkpoint, Progress progress);

  // changes.cpp
  void catch_up();
  void impose(const Assertion& assertion);
  void fire_changed_clauses();
  void doubt_stand_ins(std::uint32_t revision);
  void apply_withdrawals();
  void apply_revisions();
  void retract(std::vector<AssertionId> facts);
  [[nodiscard]] std::vector<AssertionId> choices_behind(Dependencies facts) const;

  // theory.cpp
  [[nodiscard]] AssertionId find_premise(Term term) const;

  // rederive.cpp
  void rederive(std::span<const AssertionId> lost);
  void rederive_member(NodeId node, Atom atom);
  void rederive_node(NodeId node);
  void gather_rising();
  [[nodiscard]] std::vector<NodeId> merged_into(NodeId node) const;

  // propagation.cpp
  NodeId add_node(Node node, Dependencies reasons);
  void add_literal(NodeId node, Literal literal, Dependencies reasons, Origin origin = Origin::Derived);
  void add_member(NodeId node, Atom atom, Dependencies reasons, Origin origin = Origin::Derived) {
    add_literal(node, literal(atom, false), reasons, origin);
  }
  void add_edge(NodeId from, RoleId role, NodeId to, Dependencies reasons, Origin origin = Origin::Derived);
  void notice(AssertionId id);
  void propagate();
  void fire(AssertionId id);
  void fire_member(NodeId node, Atom atom, AssertionId id);
  void fire_locally(NodeId node, Atom atom, AssertionId id);
  void fire_conjunctions(NodeId node, Atom atom, AssertionId id);
  void fire_edge(NodeId from, RoleId role, NodeId to, AssertionId id);
  void fire_nogood(NodeId node, Nogoods::Id id);

  // disjunction.cpp
  [[nodiscard]] bool is_satisfied(AssertionId disjunction) const;
  Atom propagate_disjunction(AssertionId disjunction);
  bool resolve_disjunction(NodeId node);

  // at_least.cpp
  [[nodiscard]] std::vector<Neighbour> neighbours(NodeId node, const Restriction& restriction) const;
  [[nodiscard]] bool has_witnesses(NodeId node, Atom existential) const;
  void expand_existentials(NodeId node);
  void generate(NodeId node, Node::Member existential);

  // cover.cpp
  ContextId import_context(NodeId node);
  [[nodiscard]] std::vector<Node::Member> core_of(NodeId node) const;
  ContextId saturate(std::span<const Node::Member> core);
  bool has_exact_filler(std::span<const Node::Member> members);
  ContextId try_context(NodeId node, std::span<const Node::Member> existentials);
  void drop_covered(NodeId node, const Context& context, std::vector<Node::Member>& existentials) const;

  // at_most.cpp
  bool enforce_at_most(NodeId node, Node::Member at_most);
  bool introduce_nominal(NodeId node, Node::Member at_most, std::span<const Neighbour> counted);

  // same_as.cpp
  class SameAsRules;
  bool enforce_same_as(NodeId node);

  // merge.cpp
  /// Told groups are even.
  [[nodiscard]] std::uint32_t new_group() const { return 2 * graph_.assertion_count() + 1; }
  [[nodiscard]] GraphAssertion merger(NodeId a, NodeId b) const;
  void add_distinct(NodeId node, std::uint32_t group, NodeId owner, Dependencies reasons,
                    Origin origin = Origin::Derived);
  void equate(NodeId a, NodeId b, Dependencies reasons, Origin origin);
  void merge(NodeId a, NodeId b, Dependencies reasons, Origin origin);
  void suppose_apart();
  void copy_merged(NodeId merged);
  void prune(NodeId node);

  // data.cpp
  [[nodiscard]] bool is_constant(NodeId node) const { return graph_[node].data && graph_[node].unique; }
  [[nodiscard]] bool excludes_constant(NodeId node, Atom atom) const;
  /// What is known of the values that are in some data ranges.
  struct Possibilities {
    ValueSet values;
    std::size_t more_than = 0;  // they have been counted so far
    std::vector<Term> members;  // all of them, or a sample
    bool is_listed = false;
  };
  Possibilities& possibilities(NodeId node, std::vector<AssertionId>& reasons);
  void check_values(NodeId node, Atom atom, AssertionId id);
  void reopen_unknown_values();
  [[nodiscard]] bool is_compared(NodeId value) const;
  bool assign_values(NodeId node);
  bool assign_value(NodeId value, std::span<const NodeId> siblings, std::size_t rivals);
  bool is_crowded(NodeId value, std::span<const NodeId> siblings, Dependencies ranges, std::size_t room);
  void suppose_value(NodeId value, std::span<const NodeId> siblings, const Possibilities& possible,
                     std::vector<AssertionId> reasons);

  Terms& terms_;
  ClauseSet& clauses_;
  ABox& abox_;
  Saturation& saturation_;
  Monitor& monitor_;
  Options options_;
  Theory* rules_;
  Unrolling unrolling_;
  ChangeLog* change_log_ = nullptr;
  ReadSet* read_set_ = nullptr;  // during a test

  CompletionGraph graph_{options_};
  Blocking blocking_{graph_, clauses_, options_};
  Nogoods nogoods_{options_};
  std::vector<Choice> choices_;
  std::optional<std::vector<AssertionId>> conflict_;
  std::optional<std::pair<NodeId, NodeId>> avoided_;  // the conflict is only that these would be merged
  AssertionId fired_ = 0;
  std::size_t effort_left_ = SIZE_MAX;
  Progress progress_;
  Progress committed_;
  std::size_t withdrawals_;
  std::size_t revisions_;
  std::uint32_t revised_at_;  // the saturation's revision when `revisions_` was last current
  Map<Term, AssertionId> premises_;
  std::vector<Term> withdrawn_premises_;
  std::vector<Term> announced_;    // since the last commit
  std::vector<AssertionId> lost_;  // retracted since the last commit, and the edges that have other roles
  std::vector<NodeId> nodes_of_names_;
  NodeId someone_ = kNone;
  std::vector<std::uint32_t> failures_;  // by atom: how often choosing it failed
  Map<std::vector<Atom>, Possibilities> possibilities_;
  std::uint32_t revision_ = 0;
  bool chose_ = false;
  bool rules_are_due_ = false;  // before the next disjunct is chosen
  bool is_testing_ = false;
  bool introduced_ = false;
};

}  // namespace carin
