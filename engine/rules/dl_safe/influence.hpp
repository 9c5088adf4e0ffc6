// Which questions a rule's conclusions can bear on, through the other rules and the terminology.
//
// Read the statements as clauses. In a minimal refutation any two clauses are joined by a path that alternates between
// opposite literals of two clauses and different literals of one (Plaisted, "Properties and extensions of alternating
// path relevance"). So a conclusion can only help to prove a goal that such a path leads to. The paths are followed on
// the statements as they are told, with names for literals: they never depend on the facts, or on earlier questions.
#pragma once

#include <functional>
#include <map>
#include <unordered_map>
#include <vector>

#include "syntax/terms.hpp"

namespace carin {

class Influence {
 public:
  /// Through an equality anything may bear on anything, though it seldom does.
  enum class Paths : std::uint8_t { All, WithoutEquality };

  /// It reads the statements when it is first asked.
  Influence(Terms& terms, std::function<std::vector<Term>()> statements)
      : terms_(terms), statements_(std::move(statements)) {}

  void note(Term statement, bool is_told);
  /// Whether concluding `head` can change the answers about the subject: a goal, a statement, a concept or an
  /// individual.
  bool bears_on(Term head, Term subject, Paths paths = Paths::All);
  /// Whether it can contradict anything.
  bool may_clash(Term head);
  /// Whether what it rules out can prove something else, as the last case that is left.
  bool may_decide_cases(Term head);
  /// Whether it can make two individuals the same.
  bool may_equate(Term head);

 private:
  /// A term, or its negation if the lowest bit is set.
  using Signed = std::uint64_t;
  /// A conjunction or a disjunction. A literal has no parts.
  struct Shape {
    bool is_disjunction = false;
    std::vector<Signed> parts;
  };
  /// A part of some statement.
  struct Occurrence {
    std::uint32_t count = 0;
    Shape shape;
    std::vector<Signed> wholes;  // that have or had it as a part
  };
  /// Where the paths from a conclusion lead.
  struct Reach {
    Set<Signed> asserted;  // may come to be true of something
    Set<Signed> refuted;   // may come to be false
    bool has_clash = false;
  };
  class Search;

  static Signed sign(Term term, bool is_negated = false) { return Signed{index(term)} << 1U | (is_negated ? 1U : 0U); }
  static Term term_of(Signed part) { return Term{static_cast<std::uint32_t>(part >> 1U)}; }

  Shape shape(Signed part);
  Shape positive_shape(Term term);
  Shape restriction(Term role, Term filler, std::uint32_t least);
  void count(Signed part, bool up);
  void build();
  const Reach& reach(Term head, Paths paths);
  bool has_refuted_literal(const Reach& reach, Signed part);
  bool holds_if_all_is_true(Signed part);

  Terms& terms_;
  std::function<std::vector<Term>()> statements_;
  bool is_built_ = false;
  Set<Term> told_;
  std::size_t nominals_ = 0;                            // the axioms that link the terminology to the individuals
  std::unordered_map<Signed, Occurrence> occurrences_;  // which stay in place
  std::map<std::pair<Term, Paths>, Reach> reaches_;     // by head
};

}  // namespace carin
