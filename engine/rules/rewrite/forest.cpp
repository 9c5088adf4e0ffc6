#include "rules/rewrite/forest.hpp"

#include <utility>

namespace carin {

bool Forest::update() {
  bool changed = loose_seen_ < clauses_.loose_nominals().size();
  loose_seen_ = clauses_.loose_nominals().size();
  for (; atoms_seen_ < clauses_.size(); ++atoms_seen_) {
    const Form form = clauses_.form(atoms_seen_);
    changed = changed || form == Form::OnPath;
    if (form != Form::AtLeast && form != Form::AtMost && form != Form::Self) continue;
    const auto [role, filler, count] = clauses_.restriction(atoms_seen_);
    if (form == Form::AtLeast && clauses_.form(filler) == Form::Nominal) {
      dormant_.push_back(atoms_seen_);
    } else {
      Set<RoleId>& roles = form == Form::AtLeast ? existentials_ : form == Form::AtMost ? at_mosts_ : selves_;
      changed = roles.insert(role).second || changed;
    }
  }
  if (changed || intersections_seen_ < clauses_.roles().intersections().size()) close();
  const bool has_news = std::exchange(has_new_roles_, false) || changed ||
                        intersections_seen_ < clauses_.roles().intersections().size() ||
                        atoms_read_ < clauses_.size() || changes_seen_ < clauses_.changes().size();
  intersections_seen_ = clauses_.roles().intersections().size();
  while (has_news && !dormant_.empty() && wake_jumps()) {
    changed = true;
    close();
  }
  return changed;
}

/// The definition of a placeholder's intention has a nominal, but only named individuals come to be its instances. Were
/// that a jump, one piece of advice would put the rules about all patients outside the complete fragments.
bool Forest::wake_jumps() {
  roaming_.resize(clauses_.size(), false);
  for (const Atom atom : {kTop, kDataTop}) let_roam(atom);
  for (const Universal& clause : clauses_.self_clauses()) let_roam(clause.filler);
  const auto& changes = clauses_.changes();
  if (atoms_read_ == 0) changes_seen_ = changes.size();
  for (; atoms_read_ < clauses_.size(); ++atoms_read_) read_clauses(atoms_read_);
  for (; changes_seen_ < changes.size(); ++changes_seen_) {
    if (changes[changes_seen_] != ClauseSet::kEdgeClauses) read_clauses(changes[changes_seen_]);
  }
  for (auto& [role, fillers] : waiting_) {
    if (fillers.empty() || !(exits(inverse(role)) || descends(inverse(role)) || loops(role))) continue;
    for (const Atom filler : std::exchange(fillers, {})) let_roam(filler);
  }
  while (!unfollowed_.empty()) {
    const Atom atom = unfollowed_.back();
    unfollowed_.pop_back();
    follow(atom);
  }
  return std::erase_if(dormant_, [&](Atom atom) {
           if (!roaming_[atom] && clauses_.path_pairs().empty()) return false;
           const Restriction& jump = clauses_.restriction(atom);
           jumps_.push_back({jump.role, clauses_.nominal(jump.filler)});
           return true;
         }) > 0;
}

void Forest::read_clauses(Atom atom) {
  const Form form = clauses_.form(atom);
  if (form == Form::AtLeast || form == Form::AtMost) {
    const Atom filler = clauses_.restriction(atom).filler;
    if (clauses_.form(filler) != Form::Nominal) let_roam(filler);
  }
  for (const auto [role, filler] : clauses_.universals(atom)) {
    if (!roaming_[filler]) waiting_[role].insert(filler);
  }
  if (clauses_.traits(atom).rises) let_roam(atom);
  if (roaming_[atom]) unfollowed_.push_back(atom);
}

void Forest::let_roam(Atom atom) {
  if (roaming_[atom]) return;
  roaming_[atom] = true;
  unfollowed_.push_back(atom);
}

void Forest::follow(Atom atom) {
  for (const Atom implied : clauses_.implied(atom)) let_roam(implied);
  for (const auto [other, result] : clauses_.conjunctions(atom)) {
    if (roaming_[other]) let_roam(result);
  }
  if (clauses_.form(atom) != Form::Or) return;
  for (const Atom disjunct : clauses_.disjuncts(atom)) let_roam(disjunct);
}

bool Forest::is_counted(RoleId role) const {
  const RoleBox& roles = clauses_.roles();
  const auto counts = [&](RoleId sub) {
    return std::ranges::any_of(at_mosts_, [&](RoleId counted) { return roles.includes(sub, counted); });
  };
  return counts(role) || std::ranges::any_of(roles.intersections(), [&](const RoleBox::Intersection& intersection) {
           return counts(intersection.role) &&
                  std::ranges::any_of(intersection.parts, [&](RoleId part) { return roles.includes(role, part); });
         });
}

void Forest::close() {
  const RoleBox& roles = clauses_.roles();
  descending_.assign(roles.size(), false);
  looping_.assign(roles.size(), false);
  bool grown = true;
  const auto add = [&](std::vector<bool>& bits, RoleId role) {
    grown = grown || !bits[role];
    for (const RoleId super : roles.supers(role)) bits[super] = true;
  };
  std::vector<RoleId> counted;
  for (const RoleId role : existentials_) {
    add(descending_, role);
    if (is_counted(role)) counted.push_back(role);
  }
  for (const Jump& jump : jumps_) {
    if (is_counted(jump.role)) counted.push_back(jump.role);
  }
  for (const RoleId role : selves_) {
    add(looping_, role);
    add(looping_, inverse(role));
  }
  while (std::exchange(grown, false)) {
    // A successor that is counted may be merged into the parent, or into the node itself.
    const bool into_parent = std::ranges::any_of(at_mosts_, [&](RoleId role) { return descends(inverse(role)); });
    const bool into_itself = std::ranges::any_of(at_mosts_, [&](RoleId role) { return loops(role); });
    for (const RoleId role : counted) {
      if (into_parent && !roles.is_data(role)) add(descending_, inverse(role));
    }
    for (RoleId role = 0; into_itself && role < roles.size(); ++role) {
      if (!roles.is_data(role) && (descends(role) || descends(inverse(role)))) add(looping_, role);
    }
    // Where paths must meet, unnamed individuals can be linked in any way.
    for (RoleId role = 0; !clauses_.path_pairs().empty() && role < roles.size(); ++role) {
      if (roles.is_data(role) || !descends(role)) continue;
      add(descending_, inverse(role));
      add(looping_, role);
    }
    for (const auto& [role, parts] : roles.intersections()) {
      if (std::ranges::all_of(parts, [&](RoleId part) { return descends(part); })) add(descending_, role);
      if (std::ranges::all_of(parts, [&](RoleId part) { return loops(part); })) add(looping_, role);
    }
  }
}

std::vector<Name> Forest::jumps(RoleId role) const {
  const RoleBox& roles = clauses_.roles();
  if (roles.is_data(role)) return {};
  const bool by_intersection = std::ranges::any_of(roles.intersections(), [&](const RoleBox::Intersection& one) {
    return roles.includes(one.role, role) &&
           std::ranges::none_of(one.parts, [&](RoleId part) { return roles.includes(part, role); });
  });
  std::vector<Name> nominals;
  if (descends(role) || by_intersection) nominals = clauses_.loose_nominals();
  for (const auto [taken, nominal] : jumps_) {
    const bool by_merging = descends(role) && (is_counted(taken) || is_counted(inverse(taken)));
    if (roles.includes(taken, role) || by_merging || by_intersection) nominals.push_back(nominal);
  }
  sort_unique(nominals);
  return nominals;
}

template <class Test>
bool Forest::any_letter(RoleId role, const Test& holds) {
  if (clauses_.roles().is_simple(role)) return holds(role);
  Set<RoleId> letters;
  for (const auto& state : clauses_.roles().automaton(role).states) {
    for (const auto& transition : state.transitions) letters.insert(transition.role);
  }
  return std::ranges::any_of(letters, holds);
}

bool Forest::exits(RoleId letter) const { return descends(inverse(letter)) || !jumps(letter).empty(); }

bool Forest::enters(RoleId role) {
  return any_letter(role, [&](RoleId letter) { return exits(inverse(letter)); });
}

bool Forest::leaves(RoleId role) {
  return clauses_.roles().is_data(role) ? descends(role)
                                        : any_letter(role, [&](RoleId letter) { return exits(letter); });
}

bool Forest::stays(RoleId role) { return enters(role) || leaves(role) || returns(role); }

bool Forest::returns(RoleId role) {
  if (any_letter(role, [&](RoleId letter) { return loops(letter); })) return true;
  return !clauses_.roles().is_simple(role) && enters(role) && leaves(role);
}

}  // namespace carin
