// Data values, after Motik and Horrocks, "OWL Datatypes: Design and Implementation", ISWC 2008. A value is a node: a
// constant, or an unknown one whose label has the ranges that it is in.
//
//     v : D1 ... v : Dn     v is a constant outside a Di, or no value is in them all
//     ------------------------------------------------------------------------------
//     clash
//
//     v is an unknown value of x     its ranges leave no more values than v has rivals     c is one of them
//     -----------------------------------------------------------------------------------------------------
//     decide v = c; if c is the last that is not known to differ from v, that is no decision
//
// The rivals are the values that v may have to differ from: those of x, itself among them, and all that are in play if
// rules compare it. With more possibilities than rivals it can differ from them all whatever they turn out to be, so it
// stays unknown. Once it is merged with a constant, the other rules apply as to any merge.
#pragma once

#include "tableau/search.hpp"

namespace carin {

class DataPropagator final : public Propagator {
 public:
  explicit DataPropagator(Search& search) : Propagator(search) { search.subscribe(Form::Data, *this); }
  void propagate(AssertionId id, const GraphAssertion& assertion) override;
  bool expand(NodeId node) override;

  /// What the value can be. Adds the assertions that say so.
  ValueSet values(NodeId value, DependencySet& dependencies) { return possibilities(value, dependencies).values; }

 private:
  /// What is known of the values that are in some data ranges.
  struct Possibilities {
    ValueSet values;
    std::size_t more_than = 0;  // they have been counted so far
    std::vector<Term> members;  // all of them, or a sample
    bool is_listed = false;
  };

  /// Valid until the next call.
  Possibilities& possibilities(NodeId value, DependencySet& dependencies);
  [[nodiscard]] bool is_compared(NodeId value) const;
  bool assign(NodeId value, std::span<const NodeId> siblings, std::size_t rivals);
  bool is_crowded(NodeId value, std::span<const NodeId> siblings, Dependencies ranges, std::size_t room);
  void suppose(NodeId value, std::span<const NodeId> siblings, const Possibilities& possible,
               DependencySet dependencies);

  Map<std::vector<Atom>, Possibilities> possibilities_;
};

/// Whether the atom is a data range that the constant is not in.
bool excludes_constant(const SearchProblem& problem, const Node& constant, Atom atom);

/// A root that stands for this unknown value, so that other individuals may have it too.
NodeId share_value(Search& search, NodeId value);

}  // namespace carin
