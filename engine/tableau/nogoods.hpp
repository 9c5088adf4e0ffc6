// Sets of literals that no individual satisfies together, learned from clashes.
//
//     x : L1, ..., x : Ln-1     {L1, ..., Ln} is a nogood
//     ---------------------------------------------------
//     x : ¬Ln
//
// A clash is traced back to the first unique implication point (Zhang, Madigan, Moskewicz and Malik, "Efficient
// Conflict Driven Learning in a Boolean Satisfiability Solver", ICCAD 2001), and two literals of each nogood are
// watched (Moskewicz et al., "Chaff: Engineering an Efficient SAT Solver", DAC 2001).
//
// Unlike a learned clause, a nogood that is learned at one node is used at all. That is right because it is kept only
// if every step between its literals and the clash is Derived. Such a step applies a clause or a restriction to
// whichever nodes satisfy its premises. Tracing ends only at literals of x and at the existence of a node, so each
// other node in the proof is reached from x by an edge or a merge that the proof derives too. No step is a decision,
// and none uses a name or the ABox. The proof therefore goes through for any individual with those literals, in any
// model of the clauses. It stays valid when clauses are added, and all nogoods are dropped when one is removed.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "tableau/literal.hpp"

namespace carin {

class Nogoods {
 public:
  /// Valid until the next `learn`.
  enum class Id : std::uint32_t {};

  explicit Nogoods(const Options& options) : options_(&options), capacity_(options.first_nogoods) {}

  /// Explains the clash by literals of the node of its latest decision. Gives nothing if the clash rests on anything
  /// particular, or on older nodes.
  std::optional<Id> learn(const CompletionGraph& graph, Dependencies clash, AssertionId decision);

  [[nodiscard]] std::span<const Literal> operator[](Id id) const {
    return std::span(literals_).subspan(start(id), length(id));
  }
  /// Whether the atom is a nogood by itself.
  [[nodiscard]] bool is_empty(Atom atom) const { return empty_.get(atom); }
  [[nodiscard]] bool is_watched(Literal literal) const {
    return literal.code() < watches_.size() && !watches_[literal.code()].empty();
  }

  /// The watched literal has come to hold of the node. Calls `fire` with each nogood that may now lack one literal at
  /// most.
  ///
  /// All nodes share the watches, so a node may miss a nogood that another has moved. That only costs time: the clauses
  /// find the same clash.
  template <class Fire>
  void wake(const CompletionGraph& graph, NodeId node, Literal literal, const Fire& fire) {
    const auto holds = [&](Literal other) { return other.holds(graph, node); };
    watches_.edit(literal.code()).erase_if([&](Watch& watch) {
      if (holds(~watch.other)) return false;
      const auto literals = std::span(literals_).subspan(start(watch.nogood), length(watch.nogood));
      if (literals.size() > 1 && literals[0] == literal) std::swap(literals[0], literals[1]);
      watch.other = literals[0];
      if (holds(~watch.other)) return false;
      for (std::size_t i = 2; i < literals.size(); ++i) {
        if (holds(literals[i])) continue;
        std::swap(literals[1], literals[i]);
        watches_.reach(literals[1].code()).push_back(watch);
        return true;
      }
      fire(watch.nogood);
      return false;
    });
  }

 private:
  struct Watch {
    Id nogood;
    Literal other;  // if its complement holds, the nogood need not be looked at
  };

  [[nodiscard]] std::uint32_t count() const { return size32(starts_) - 1; }
  [[nodiscard]] std::uint32_t start(Id id) const { return starts_[static_cast<std::uint32_t>(id)]; }
  [[nodiscard]] std::uint32_t length(Id id) const { return starts_[static_cast<std::uint32_t>(id) + 1] - start(id); }
  [[nodiscard]] std::optional<Id> find(std::span<const Literal> literals) const;
  Id add(std::span<const Literal> literals);
  void forget_long_ones();

  const Options* options_;
  std::vector<Literal> literals_;
  std::vector<std::uint32_t> starts_{0};
  Paged<List<Watch>> watches_;  // by literal
  Paged<bool> empty_;           // by atom
  std::size_t capacity_;
};

}  // namespace carin
