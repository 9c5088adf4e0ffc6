// A propagator has the rules for one kind of constraint, and whatever state they need. To add one, derive it from this
// class and list it in `add_propagators`.
//
// What the search relies on:
//
// - Whatever a propagator adds, and any clash that it finds, follows from the dependencies that it gives. If it also
//   rests on who the nodes are, the origin is Particular, and no nogood is learned from it.
// - When `expand` gives false, the propagator's constraints hold at that node until the node is opened again. The
//   search opens a node that gains an atom or an edge, and its neighbours if the atom is one that they count. A
//   propagator that looks further opens nodes itself.
// - State that depends on the branch is on the trail: an Agenda, a Trailed value, or another Reversible.
#pragma once

#include <boost/container/small_vector.hpp>
#include <span>
#include <vector>

#include "tableau/problem.hpp"

namespace carin {

class Search;

class Propagator {
 public:
  explicit Propagator(Search& search);
  virtual ~Propagator() = default;
  Propagator(const Propagator&) = delete;
  Propagator& operator=(const Propagator&) = delete;

  /// Draws the consequences of an assertion that it has subscribed to, and makes no decision. The assertion's node is
  /// live. The same assertion comes again when clauses have been added or something has been retracted.
  virtual void propagate(AssertionId /*id*/, const GraphAssertion& /*assertion*/) {}
  /// Takes one step at an open node, which may be a decision. All assertions have been propagated, and the propagators
  /// before this one have nothing to do there. Whether there was work; if so the node is visited again.
  virtual bool expand(NodeId /*node*/) { return false; }
  /// Whether `expand` makes successors. Then it comes after all others, and not at a blocked node.
  [[nodiscard]] virtual bool is_generating() const { return false; }
  /// No node is open. The last chance to add something before the graph counts as complete.
  virtual void finish() {}

  /// The decision has led to a clash, and is undone.
  virtual void failed(const GraphAssertion& /*decision*/) {}
  /// A committed assertion has been retracted.
  virtual void retracted(const GraphAssertion& /*assertion*/) {}

 protected:
  using Kind = GraphAssertion::Kind;
  using Origin = GraphAssertion::Origin;

  Search& search_;
  const SearchProblem& problem_;
  CompletionGraph& graph_;
  const ClauseSet& clauses_;
};

/// For each node, the atoms of one form in its label, in that order. The search keeps it up to date.
class Agenda final : Reversible {
 public:
  Agenda(Search& search, Form form);

  /// Adding an atom of this form to any node ends the view.
  std::span<const Node::Member> operator[](NodeId node) const {
    if (index(node) >= lists_.size()) return {};
    return {lists_[index(node)].data(), lists_[index(node)].size()};
  }

 private:
  friend class Search;

  void add(NodeId node, Node::Member member);
  void remove(NodeId node, AssertionId committed);
  void restore(std::uint32_t node, std::uint32_t /*old*/) override { lists_[node].pop_back(); }

  Trail& trail_;
  std::vector<boost::container::small_vector<Node::Member, 2>> lists_;
};

}  // namespace carin
