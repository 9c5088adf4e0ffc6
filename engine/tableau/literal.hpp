#pragma once

#include "tableau/completion_graph.hpp"

namespace carin {

/// An atom or its complement.
class Literal {
 public:
  static constexpr Literal in(Atom atom) { return Literal(atom << 1U); }
  static constexpr Literal not_in(Atom atom) { return ~in(atom); }
  static Literal of(const GraphAssertion& assertion) {
    assert(assertion.is_literal());
    return assertion.kind == GraphAssertion::Kind::Member ? in(assertion.what) : not_in(assertion.what);
  }

  [[nodiscard]] constexpr Atom atom() const { return code_ >> 1U; }
  [[nodiscard]] constexpr bool is_positive() const { return (code_ & 1U) == 0; }
  [[nodiscard]] constexpr GraphAssertion::Kind kind() const {
    return is_positive() ? GraphAssertion::Kind::Member : GraphAssertion::Kind::NotMember;
  }
  /// For tables.
  [[nodiscard]] constexpr std::uint32_t code() const { return code_; }
  constexpr Literal operator~() const { return Literal(code_ ^ 1U); }
  bool operator==(const Literal&) const = default;

  /// The assertion that it holds of the node, or kNoAssertion.
  [[nodiscard]] AssertionId find(const CompletionGraph& graph, NodeId node) const {
    return is_positive() ? graph.member(node, atom()) : graph.find(GraphAssertion::Kind::NotMember, node, atom());
  }
  [[nodiscard]] bool holds(const CompletionGraph& graph, NodeId node) const {
    return find(graph, node) != kNoAssertion;
  }

 private:
  explicit constexpr Literal(std::uint32_t code) : code_(code) {}

  std::uint32_t code_;
};

}  // namespace carin
