// The clauses for closed roles and same-as, which concern the individuals that are roots of a model.
#include "syntax/closure.hpp"
#include "terminology/clauses/clausifier.hpp"

namespace carin {

/// A simple role leads only to the individual's own neighbours. Without other nominals those are roots already or its
/// children, so merging them with the fillers keeps a model a forest, and the disjoint union of two models a model.
/// A path that implies any other role may end deep in a tree, and that takes nominals proper.
void Clausifier::close_role(Term closed) {
  const auto parts = terms_.arguments(closed);
  const RoleId role = clauses_.role(parts[1]);
  const Name individual = name(parts[0]);
  if (parts.size() == 2 || clauses_.roles().is_data(role) || !clauses_.roles().is_simple(role))
    return assert_member(individual, normal_.of(terms_.argument(spelled_out(terms_, closed), 1)));

  // A filler that is told to be itself meets the disjunction without a choice.
  std::vector<Atom> fillers;
  for (const Term filler : parts.subspan(2)) {
    fillers.push_back(clauses_.filler_nominal(name(filler)));
    pending_.push_back({Assertion::Kind::Member, name(filler), fillers.back()});
  }
  const Term shape = terms_.make(Kind::Fresh, parts.subspan(1));
  if (positives_[shape] == kNone) {
    const Atom only = positives_.set(shape, clauses_.add_atom());
    clauses_.add_universal(only, {role, fillers.size() == 1 ? fillers[0] : clauses_.add_or(fillers)});
  }
  pending_.push_back({Assertion::Kind::Member, individual, positives_[shape]});
}

/// The clauses say that both paths exist, and mark the nodes on them. The tableau makes them meet.
Atom Clausifier::same_as(Term description) {
  const ScopeGuard defining(axiom_, kNoTerm);
  PathPair pair;
  Atom has_both = kTop;
  Term exist = kThing;
  for (std::size_t side = 0; side < 2; ++side) {
    const auto steps = terms_.arguments(terms_.argument(description, side));
    for (const Term step : steps) pair.paths[side].push_back(clauses_.role(step));
    const bool data = !steps.empty() && is_data_role(terms_, steps.back());
    Atom has_rest = data ? kDataTop : kTop;
    Term rest = data ? kAnyValue : kThing;
    for (std::size_t n = steps.size(); n-- > 0;) {
      has_rest = fillers_of(has_rest, inverse(pair.paths[side][n]));
      rest = terms_.make(Kind::Some, {steps[n], rest});
    }
    has_both = clauses_.conjoin(has_both, has_rest);
    exist = terms_.make(Kind::And, {exist, rest});
  }
  const Atom meet = clauses_.add_same_as(std::move(pair), has_both);
  include(meet, exist);
  return meet;
}

Atom ClauseSet::filler_nominal(Name individual) {
  if (!filler_nominals_.contains(individual)) filler_nominals_[individual] = add(Form::Nominal, individual);
  // Other nominals give the closed individual neighbours anywhere.
  if (has_nominals_) loosen(individual);
  return filler_nominals_[individual];
}

Atom ClauseSet::add_same_as(PathPair pair, Atom has_both) {
  if (path_pairs_.empty()) unnamed_root_ = add_atom();
  const auto add_waypoint = [&](std::uint32_t side, std::uint32_t steps) {
    waypoints_.push_back({size32(path_pairs_), side, steps});
    return add(Form::OnPath, size32(waypoints_) - 1);
  };
  pair.meet = add_waypoint(0, 0);
  const Atom start = add_waypoint(0, 0);
  imply(has_both, start);
  for (std::uint32_t side = 0; side < 2; ++side) {
    Atom here = start;
    for (std::uint32_t n = 0; n < pair.paths[side].size(); ++n) {
      const Atom next = add_waypoint(side, n + 1);
      add_universal(here, {pair.paths[side][n], next});
      here = next;
    }
  }
  path_pairs_.push_back(std::move(pair));
  return path_pairs_.back().meet;
}

}  // namespace carin
