// The assertions in the order in which they were made, each with those that it depends on, and all else that going back
// has to undo.
//
// An assertion keeps its immediate dependencies only, as in the implication graph of a SAT solver. Its dependency set
// in the sense of Horrocks and Patel-Schneider is the decisions that those lead to, and its level is the latest of
// them.
#pragma once

#include <cassert>
#include <initializer_list>
#include <span>
#include <vector>

#include "tableau/handles.hpp"
#include "util/containers.hpp"

namespace carin {

struct GraphAssertion {
  enum class Kind : std::uint8_t {
    Member,     // node is in the atom `what`
    NotMember,  // it is not; this only prunes the search
    Distinct,   // node is `other` of the group `what`, whose members all differ
    Expanded,   // node has got its successors for the atom `what`
    Edge,       // the role `what` leads from node to other
    Equal,      // node is merged into other
    Step,       // stands for its dependencies together, and the context `what` of the saturation
    Premise,    // stands for the term `what`, which a theory relies on
  };
  enum class Origin : std::uint8_t {
    Derived,     // the clauses give it from its dependencies, whichever nodes they are about
    Particular,  // it also rests on who these nodes are
    Chosen,      // a decision, which its dependencies only prompted
  };

  [[nodiscard]] bool is_literal() const { return kind == Kind::Member || kind == Kind::NotMember; }
  /// Whether it says that its node exists.
  [[nodiscard]] bool is_existence() const { return kind == Kind::Member && (what == kTop || what == kDataTop); }

  Kind kind;
  Origin origin = Origin::Derived;
  bool dead = false;     // it has been retracted
  bool learned = false;  // it comes of a clash, and its dependencies do not show which clauses that took
  NodeId node = kFirstNode;
  std::uint32_t what = 0;
  NodeId other = kNoNode;
  DecisionLevel level = kCertain;
  std::uint32_t dependencies_end = 0;  // in the trail's own table
};

/// The assertions that something follows from.
using DependencySet = std::vector<AssertionId>;

/// A view of those.
struct Dependencies : std::span<const AssertionId> {
  Dependencies() = default;
  Dependencies(const std::initializer_list<AssertionId>& ids) : span(ids.begin(), ids.size()) {}
  Dependencies(const DependencySet& ids) : span(ids) {}
  Dependencies(std::span<const AssertionId> ids) : span(ids) {}
};

/// State that goes back with the search. The trail points to it, so it stays where it is.
class Reversible {
 public:
  Reversible(const Reversible&) = delete;
  Reversible& operator=(const Reversible&) = delete;
  /// Gets what it gave to `Trail::record`, the latest first.
  virtual void restore(std::uint32_t key, std::uint32_t old) = 0;

 protected:
  Reversible() = default;
  ~Reversible() = default;
};

/// Only its CompletionGraph adds and removes assertions, since that indexes them.
class Trail {
 public:
  [[nodiscard]] AssertionId end() const { return AssertionId{size32(assertions_)}; }
  [[nodiscard]] const GraphAssertion& operator[](AssertionId id) const { return assertions_[index(id)]; }
  [[nodiscard]] Dependencies dependencies(AssertionId id) const {
    const std::uint32_t begin = id == kFirstAssertion ? 0 : assertions_[index(id) - 1].dependencies_end;
    return std::span(dependencies_).subspan(begin, (*this)[id].dependencies_end - begin);
  }
  [[nodiscard]] DecisionLevel level(Dependencies dependencies) const;

  /// Calls `visit(id)` once for each of the assertions, and for the dependencies of those for which it gives true.
  template <class Visit>
  void trace(Dependencies from, const Visit& visit) const {
    Set<AssertionId> seen;
    for (DependencySet todo(from.begin(), from.end()); !todo.empty();) {
      const AssertionId id = todo.back();
      todo.pop_back();
      if (seen.insert(id).second && visit(id)) append(todo, dependencies(id));
    }
  }

  void record(Reversible& state, std::uint32_t key, std::uint32_t old) { changes_.push_back({&state, key, old}); }
  /// Since the last commit.
  [[nodiscard]] std::uint32_t change_count() const { return size32(changes_); }

 private:
  friend class CompletionGraph;

  struct Change {
    Reversible* state;
    std::uint32_t key;
    std::uint32_t old;
  };
  /// One assertion that depends on another, in a list of all that do.
  struct Dependent {
    AssertionId id;
    std::uint32_t next;
  };

  AssertionId push(const GraphAssertion& assertion, Dependencies dependencies);
  void undo(AssertionId first, std::uint32_t changes);
  void commit(AssertionId first);
  void mark_learned(AssertionId first);
  void kill(AssertionId id, std::vector<AssertionId>& dependents);

  std::vector<GraphAssertion> assertions_;
  std::vector<AssertionId> dependencies_;
  std::vector<Change> changes_;
  std::vector<Dependent> dependents_;
  std::vector<std::uint32_t> first_dependent_;  // by assertion
};

/// A value of at most 32 bits that goes back with the search.
template <class T>
class Trailed final : Reversible {
 public:
  explicit Trailed(Trail& trail, T value = {}) : trail_(trail), value_(value) {}

  T operator*() const { return value_; }
  void set(T value) {
    if (value != value_) trail_.record(*this, 0, static_cast<std::uint32_t>(value_));
    value_ = value;
  }
  /// For good. Nothing may have changed since the last commit.
  void reset(T value) {
    assert(trail_.change_count() == 0);
    value_ = value;
  }

 private:
  void restore(std::uint32_t /*key*/, std::uint32_t old) override { value_ = static_cast<T>(old); }

  Trail& trail_;
  T value_;
};

/// Likewise a number for each node, which is 0 at first.
class TrailedByNode final : Reversible {
 public:
  explicit TrailedByNode(Trail& trail) : trail_(trail) {}

  std::uint32_t operator[](NodeId node) const { return index(node) < values_.size() ? values_[index(node)] : 0; }
  void set(NodeId node, std::uint32_t value) {
    const std::uint32_t old = (*this)[node];
    if (value == old) return;
    if (index(node) >= values_.size()) values_.resize(2 * std::size_t{index(node)} + 1, 0);
    trail_.record(*this, index(node), old);
    values_[index(node)] = value;
  }
  /// To 0, for good. Nothing may have changed since the last commit.
  void reset(NodeId node) {
    assert(trail_.change_count() == 0);
    if (index(node) < values_.size()) values_[index(node)] = 0;
  }

 private:
  void restore(std::uint32_t key, std::uint32_t old) override { values_[key] = old; }

  Trail& trail_;
  std::vector<std::uint32_t> values_;
};

}  // namespace carin
