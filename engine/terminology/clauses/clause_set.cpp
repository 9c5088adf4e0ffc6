#include "terminology/clauses/clause_set.hpp"

#include <cassert>

namespace carin {
namespace {

template <class Entries, class Matches>
void erase_one(Entries& entries, const Matches& matches) {
  if (const auto found = std::ranges::find_if(entries, matches); found != entries.end())
    entries.erase(found - entries.begin());
}

}  // namespace

ClauseSet::ClauseSet(Terms& terms, std::span<const Term> role_inclusions, const Options& options)
    : roles_(terms, role_inclusions, options) {
  while (size() <= kDataTop) add_atom();
}

Atom ClauseSet::add(Form form, std::uint32_t detail) {
  traits_.emplace_back().form = form;
  names_.push_back(kNoTerm);
  atoms_.push_back({.detail = detail});
  return size() - 1;
}

Atom ClauseSet::add_atom(Term name) {
  const Atom atom = add(Form::Plain, 0);
  names_.edit(atom) = name;
  traits_[atom].named = name != kNoTerm;
  return atom;
}

Atom ClauseSet::add_or(const std::vector<Atom>& disjuncts) {
  const Atom atom = add(Form::Or, size32(disjuncts_));
  for (const Atom disjunct : disjuncts) disjunctions_with_.reach(disjunct).push_back(atom);
  disjuncts_.push_back({}).append(disjuncts);
  return atom;
}

Atom ClauseSet::add_restriction(Form form, Restriction restriction) {
  assert(restriction.role < roles_.size());
  assert(form == Form::Self || (restriction.filler < size() && restriction.count > 0));  // ≤ 0 is a universal
  if (form == Form::AtMost) traits_[restriction.filler].qualifies = has_at_mosts_ = true;
  if (form == Form::AtLeast) traits_[restriction.filler].fills = true;
  restrictions_.push_back(restriction);
  return add(form, size32(restrictions_) - 1);
}

Atom ClauseSet::add_nominal(Name individual) {
  if (!has_nominals_) {
    for (const auto& [filler, atom] : filler_nominals_) loosen(filler);
  }
  has_nominals_ = true;
  return add(Form::Nominal, individual);
}

void ClauseSet::loosen(Name individual) {
  if (is_loose_.insert(individual).second) loose_.push_back(individual);
}

Atom ClauseSet::add_data(ValueSet values) {
  values_.push_back(std::move(values));
  return add(Form::Data, size32(values_) - 1);
}

Atom ClauseSet::add_rising() {
  const Atom atom = add_atom();
  traits_[atom].rises = true;
  rising_.push_back(atom);
  return atom;
}

RoleId ClauseSet::role(Term role) {
  const std::size_t before = roles_.intersections().size();
  const RoleId id = roles_.id(role);
  if (roles_.intersections().size() > before) changes_.push_back(kEdgeClauses);
  return id;
}

void ClauseSet::note_change(Atom atom) {
  if (atom < seen_) changes_.push_back(atom);
}

void ClauseSet::imply(Atom body, Atom head) {
  if (body == head || body == kBottom || head == kTop || head == kDataTop) return;
  atoms_.edit(body).implied.push_back(head);
  note_change(body);
}

void ClauseSet::add_conjunction(Atom a, Atom b, Atom result) {
  assert(a != b && conjunction(a, b) == kNone);  // two atoms have one clause
  conjunctions_.set(unordered(a, b), result);
  Clauses& first = atoms_.edit(a);
  Clauses& second = atoms_.edit(b);
  first.conjunctions.push_back({b, result});
  second.conjunctions.push_back({a, result});
  Clauses& owner = first.conjunctions.size() < second.conjunctions.size() ? first : second;
  const std::span<Conjunction> listed = owner.conjunctions.edit();
  std::swap(listed.back(), listed[owner.owned++]);
  traits_[a].has_conjunctions = traits_[b].has_conjunctions = true;
  note_change(std::max(a, b));  // whoever has both has this one
}

Atom ClauseSet::conjoin(Atom a, Atom b) {
  if (a == b || b == kTop || a == kBottom) return a;
  if (a == kTop || b == kBottom) return b;
  const Atom known = conjunction(a, b);
  if (known == kBottom) {
    // The exclusion may be removed.
    Atom& both = exclusions_[unordered(a, b)].both;
    return both == kNone ? both = add_atom() : both;
  }
  if (known != kNone) return known;
  const Atom result = add_atom();
  add_conjunction(a, b, result);
  return result;
}

void ClauseSet::exclude(Atom a, Atom b) {
  const Atom known = conjunction(a, b);
  if (known == kBottom) {
    ++exclusions_[unordered(a, b)].repeats;
  } else if (a == b || std::min(a, b) <= kBottom || known != kNone) {
    imply(conjoin(a, b), kBottom);
  } else {
    add_conjunction(a, b, kBottom);
  }
}

void ClauseSet::add_universal(Atom body, Universal universal) {
  if (body == kBottom || universal.filler == kTop || universal.filler == kDataTop) return;
  List<Universal>& universals = atoms_.edit(body).universals;
  universals.insert(std::ranges::upper_bound(universals, universal.role, {}, &Universal::role) - universals.begin(),
                    universal);
  traits_[body].has_universals = true;
  if (!is_inverse(universal.role)) traits_[body].has_forward_universals = true;
  if (premises_) premises_->reach(universal.filler).push_back({body, universal.role});
  note_change(body);
}

void ClauseSet::add(const Clause& clause) {
  switch (clause.shape) {
    case Clause::Shape::Implication: return imply(clause.body, clause.head);
    case Clause::Shape::Exclusion: return exclude(clause.body, clause.head);
    case Clause::Shape::Universal: return add_universal(clause.body, {clause.role, clause.head});
    case Clause::Shape::Superroles: return;
  }
}

void ClauseSet::remove(const Clause& clause) {
  assert(clause.shape != Clause::Shape::Superroles);
  revisions_.push_back(clause);
  if (clause.shape == Clause::Shape::Implication) return remove_implication(clause.body, clause.head);
  if (clause.shape == Clause::Shape::Exclusion) return remove_exclusion(clause.body, clause.head);
  erase_one(atoms_.edit(clause.body).universals,
            [&](Universal one) { return one.role == clause.role && one.filler == clause.head; });
  if (premises_)
    erase_one(premises_->reach(clause.head),
              [&](Premise one) { return one.role == clause.role && one.body == clause.body; });
}

void ClauseSet::remove_implication(Atom body, Atom head) {
  erase_one(atoms_.edit(body).implied, [&](Atom implied) { return implied == head; });
}

void ClauseSet::remove_exclusion(Atom a, Atom b) {
  if (conjunction(a, b) != kBottom) return remove({Clause::Shape::Implication, conjoin(a, b), kBottom});
  Exclusion& exclusion = exclusions_[unordered(a, b)];
  if (exclusion.repeats > 0) {
    --exclusion.repeats;
    return;
  }
  const Atom both = exclusion.both;
  exclusions_.erase(unordered(a, b));
  conjunctions_.erase(unordered(a, b));
  for (const auto& [atom, other] : {std::pair(a, b), std::pair(b, a)}) {
    Clauses& listed = atoms_.edit(atom);
    const Conjunction* found = std::ranges::find(listed.conjunctions, other, &Conjunction::other);
    assert(found != listed.conjunctions.end());
    if (found - listed.conjunctions.begin() < listed.owned) --listed.owned;
    listed.conjunctions.erase(found - listed.conjunctions.begin());
  }
  if (both != kNone) add_conjunction(a, b, both);
}

std::vector<Term> ClauseSet::reshape_roles(std::span<const Term> inclusions) {
  const std::size_t before = roles_.intersections().size();
  RoleBox::Difference difference = roles_.reshape(inclusions);
  if (roles_.intersections().size() > before) changes_.push_back(kEdgeClauses);
  for (const RoleId role : difference.moved) revisions_.push_back({.shape = Clause::Shape::Superroles, .role = role});
  return std::move(difference.rerouted);
}

std::span<const Premise> ClauseSet::premises(Atom filler) {
  if (!premises_) {
    Paged<List<Premise, 1>> index;
    for (Atom body = 0; body < size(); ++body) {
      for (const Universal& universal : universals(body))
        index.reach(universal.filler).push_back({body, universal.role});
    }
    premises_ = std::move(index);
  }
  return premises_->get(filler);
}

void ClauseSet::recognise_self(RoleId role, Atom head) {
  self_clauses_.push_back({role, head});
  changes_.push_back(kEdgeClauses);
}

}  // namespace carin
