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
constexpr Fact::Kind kind_of(Literal literal) {
  return (literal & 1U) != 0 ? Fact::Kind::NotMember : Fact::Kind::Member;
}
constexpr Literal complement(Literal literal) { return literal ^ 1U; }

class Nogoods {
 public:
  using Id = std::uint32_t;

  /// Explains the conflict in terms of the node of its latest choice, up to the first unique implication point.
  /// Gives kNone if the conflict rests on anything particular, or on older nodes.
  Id learn(const CompletionGraph& graph, Reasons conflict, FactId choice);

  [[nodiscard]] std::span<const Literal> operator[](Id id) const {
    return std::span(literals_).subspan(starts_[id], starts_[id + 1] - starts_[id]);
  }
  [[nodiscard]] std::span<const Id> with(Literal literal) const {
    return literal < occurrences_.size() ? occurrences_[literal] : std::span<const Id>();
  }

 private:
  Id add(std::span<const Literal> literals);

  std::vector<Literal> literals_;
  std::vector<std::uint32_t> starts_{0};
  std::vector<std::vector<Id>> occurrences_;
};

}  // namespace carin
