// Sets of literals that no individual satisfies together, learned from conflicts. They follow from the clauses alone,
// and so hold of every node of every model.
#pragma once

#include <span>
#include <vector>

#include "tableau/completion_graph.hpp"

namespace carin {

/// An atom, or with the last bit set its complement.
using Literal = std::uint32_t;

constexpr Literal literal(Atom atom, bool negative) { return atom << 1U | static_cast<Literal>(negative); }
constexpr Atom atom_of(Literal literal) { return literal >> 1U; }
constexpr GraphAssertion::Kind kind_of(Literal literal) {
  return (literal & 1U) != 0 ? GraphAssertion::Kind::NotMember : GraphAssertion::Kind::Member;
}
constexpr Literal complement(Literal literal) { return literal ^ 1U; }

class Nogoods {
 public:
  using Id = std::uint32_t;

  explicit Nogoods(const Options& options) : options_(&options), capacity_(options.first_nogoods) {}

  /// Explains the conflict in terms of the node of its latest choice, up to the first unique implication point.
  /// Gives kNone if the conflict rests on anything particular, or on older nodes.
  Id learn(const CompletionGraph& graph, Dependencies conflict, AssertionId choice);

  [[nodiscard]] std::span<const Literal> operator[](Id id) const {
    return std::span(literals_).subspan(starts_[id], starts_[id + 1] - starts_[id]);
  }
  /// Whether the atom is a nogood by itself.
  [[nodiscard]] bool is_empty(Atom atom) const { return atom < empty_.size() && empty_[atom]; }
  [[nodiscard]] bool is_watched(Literal literal) const {
    return literal < watches_.size() && !watches_[literal].empty();
  }

  /// The literal has come to hold of the node. Calls `fire` with each nogood that may now lack one literal at most.
  ///
  /// As in a SAT solver, two literals of each nogood are watched. All nodes share the watches, so a node may miss a
  /// nogood that another has moved. That only costs time: the clauses find the same conflict.
  template <class Fire>
  void wake(const CompletionGraph& graph, NodeId node, Literal literal, const Fire& fire) {
    const auto holds = [&](Literal other) { return graph.find(kind_of(other), node, atom_of(other)) != kNone; };
    std::erase_if(watches_[literal], [&](Watch& watch) {
      if (holds(complement(watch.other))) return false;
      const auto literals = std::span(literals_).subspan(starts_[watch.nogood], (*this)[watch.nogood].size());
      if (literals.size() > 1 && literals[0] == literal) std::swap(literals[0], literals[1]);
      watch.other = literals[0];
      if (holds(complement(watch.other))) return false;
      for (std::size_t i = 2; i < literals.size(); ++i) {
        if (holds(literals[i])) continue;
        std::swap(literals[1], literals[i]);
        watches_[literals[1]].push_back(watch);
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

  [[nodiscard]] Id find(std::span<const Literal> literals) const;
  Id add(std::span<const Literal> literals);
  void forget_long_ones();

  const Options* options_;
  std::vector<Literal> literals_;
  std::vector<std::uint32_t> starts_{0};
  std::vector<std::vector<Watch>> watches_;
  std::vector<bool> empty_;
  std::size_t capacity_;
};

}  // namespace carin
