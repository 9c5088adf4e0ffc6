// What an answer depends on, and what has changed, in one vocabulary. An answer stands for as long as no topic of its
// read set appears in the change log.
//
// An answer that is read off the committed model depends on the assertions that were read, and on the absence of those
// that were looked for. One that took a test depends on more. A yes rests on the premises of the refutation. A no rests
// on a second model, which differs from the committed one at a few nodes. Every rule of the tableau looks at one node
// and its neighbours' labels, so while those stay the same, the difference can be grafted on any later model.
#pragma once

#include <utility>

#include "tableau/completion_graph.hpp"
#include "terminology/clauses/abox.hpp"
#include "terminology/clauses/clause_set.hpp"

namespace carin {

enum class Aspect : std::uint8_t {
  // Of the individual or value `subject`.
  Member,        // whether it has the atom `detail`; without a subject, who has
  Edges,         // its edges of the role `detail`; without a subject, those of unknown values and unnamed roots
  Stored,        // the told facts of the predicate `detail` that have it; without a subject, all of them
  Closing,       // whether the role `detail` is told to be closed
  Naming,        // whether it exists, and what it is merged with
  Label,         // all assertions about it alone
  Surroundings,  // those, its edges, and the tree below it

  Told,  // whether the statement `subject` is

  // These have no subject.
  Statements,  // any of them
  Clauses,     // any of them; and any statement, where a test's effects can be anywhere
  Rewriting,   // how a goal is looked for in a model
  Host,        // the solutions of its impure goals
};

struct Topic {
  Aspect aspect;
  Term subject = kNoTerm;
  std::uint32_t detail = 0;

  auto operator<=>(const Topic&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is the compiler's own
  friend std::size_t hash_value(const Topic& topic) {
    return pair_key(topic.subject, topic.detail << 4U | static_cast<std::uint32_t>(topic.aspect));
  }
};

/// A completion graph with what its numbers mean.
struct Model {
  /// kNoTerm if the node has no name.
  [[nodiscard]] Term term(NodeId node) const {
    return graph[node].name == kNone ? kNoTerm : abox.name(graph[node].name).term;
  }
  /// That of the root above the node.
  [[nodiscard]] Topic surroundings(NodeId node) const;

  const CompletionGraph& graph;
  const ABox& abox;
  const ClauseSet& clauses;
};

/// The topics that one question depends on.
class ReadSet {
 public:
  explicit ReadSet(const Options& options) : options_(options) {}

  void add(Topic topic) { topics_.insert(topic); }
  /// Adds what a test depends on that made the assertions from `first` on, and retracted the `lost` ones.
  void trace(const Model& model, AssertionId first, std::span<const AssertionId> lost = {}, Dependencies clash = {});
  /// For a node that a test assumes something of.
  void trace_node(const Model& model, NodeId node);
  [[nodiscard]] const Set<Topic>& topics() const { return topics_; }

  bool has_looked = false;   // at a model
  bool has_repairs = false;  // a test took back committed decisions, which have yet to be made again
  bool is_monotone = true;   // no answer rests on something that is not entailed

 private:
  void trace_premise(const Model& model, const GraphAssertion& premise);
  void trace_counters(const Model& model, const GraphAssertion& assertion);
  bool affords(std::size_t neighbours);

  const Options& options_;
  Set<Topic> topics_;
  std::size_t neighbours_ = 0;
};

class ChangeLog {
 public:
  /// With each topic, whether it lost a certain assertion or a statement, even if it got that back.
  using Entries = Map<Topic, bool>;

  /// If not, anything may have changed.
  [[nodiscard]] bool is_kept() const { return is_kept_; }
  void start() { is_kept_ = true; }
  void abandon() {
    is_kept_ = false;
    entries_ = Entries();
  }
  Entries take() { return std::exchange(entries_, {}); }

  void note(Topic topic, bool is_loss = false) {
    if (is_kept_) entries_[topic] |= is_loss;
  }
  /// Comes just before a commit.
  void note_commit(const Model& model, std::span<const AssertionId> lost);

  /// Adds the topic to the read set, if there is one.
  void read(Topic topic) const {
    if (read_set != nullptr) read_set->add(topic);
  }
  /// Likewise, where an assertion that comes can take an answer away.
  void read_negatively(Topic topic) const {
    read(topic);
    if (read_set != nullptr) read_set->is_monotone = false;
  }

  ReadSet* read_set = nullptr;  // of the question that is being answered, if anybody wants it

 private:
  void note_assertion(const Model& model, const GraphAssertion& assertion, bool is_loss);
  void note_member(const Model& model, NodeId node, Atom atom, bool is_loss);
  void note_edge(const Model& model, NodeId from, RoleId role, NodeId to, bool is_loss);

  Entries entries_;
  bool is_kept_ = false;
};

}  // namespace carin
