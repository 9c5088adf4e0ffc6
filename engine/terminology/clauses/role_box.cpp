#include "terminology/clauses/role_box.hpp"

#include <utility>

#include "syntax/errors.hpp"

namespace carin {

RoleBox::RoleBox(Terms& terms, std::span<const Term> inclusions, const Options& options)
    : terms_(terms),
      spoke_(terms.make(Kind::Fresh, {terms.text("spoke")})),
      subset_growth_(options.subset_growth),
      most_states_(options.most_role_states) {
  build(inclusions);
}

void RoleBox::build(std::span<const Term> inclusions) {
  built_ = false;
  const RoleId spoke = id(spoke_);
  add_chain({spoke, inverse(spoke)}, id(kTopRole), kNoTerm);
  for (const Term inclusion : inclusions) tell(inclusion);
  constexpr std::size_t kMaxInclusions = 10'000'000;  // with those of the inverses
  std::size_t inclusions_so_far = 0;
  for (RoleId role = 0; role < size(); ++role) {
    close(role);
    inclusions_so_far += supers(role).size();
    if (inclusions_so_far > kMaxInclusions) throw Illegal("the role hierarchy has more than 5,000,000 inclusions", {});
  }
  for (const Chain& chain : chains_) {
    for (const RoleId super : supers(chain.super)) roles_[super].simple = false;
  }
  admit_intersections();
  built_ = true;
}

RoleBox::Difference RoleBox::reshape(std::span<const Term> inclusions) {
  const std::vector<Role> before = roles_;
  const std::map<RoleId, Automaton> old_automata = std::exchange(automata_, {});
  chains_.clear();
  for (Role& role : roles_) {
    std::erase_if(role.told, [](const Arc& arc) { return arc.statement != kNoTerm; });
    role.simple = true;
  }
  build(inclusions);

  const auto is_rerouted = [&](RoleId role) {
    if (before[role].simple != is_simple(role)) return true;
    const auto old = old_automata.find(role);
    try {
      return old != old_automata.end() && old->second.states != automaton(role).states;
    } catch (const Undecided&) {
      return true;  // whoever still needs it will hear that it is too large
    }
  };
  Difference difference;
  for (RoleId role = 0; role < before.size(); ++role) {
    if (before[role].supers != supers(role)) difference.moved.push_back(role);
  }
  for (const auto& [term, role] : ids_) {
    if (role >= before.size()) continue;
    const bool forwards = is_rerouted(role);
    if (is_rerouted(inverse(role)) || forwards) difference.rerouted.push_back(term);
  }
  std::ranges::sort(difference.rerouted);
  return difference;
}

RoleId RoleBox::id(Term role) {
  if (const auto found = ids_.find(role); found != ids_.end()) return found->second;
  const Kind kind = terms_.kind(role);
  if (kind == Kind::Inverse) return inverse(id(terms_.argument(role, 0)));

  std::vector<RoleId> parts;
  if (kind == Kind::RoleAnd) {
    for (const Term part : terms_.arguments(role)) parts.push_back(id(part));
  }
  const RoleId made = size();
  roles_.resize(made + 2);
  roles_[made].data = roles_[made + 1].data = kind == Kind::DataRole || (!parts.empty() && is_data(parts[0]));
  for (const RoleId part : parts) add_arc(made, part, kNoTerm);
  if (!parts.empty()) unadmitted_.push_back({made, parts});
  if (built_) {
    close(made);
    close(made + 1);
    admit_intersections();
  }
  ids_.emplace(role, made);
  return made;
}

void RoleBox::tell(Term inclusion) {
  const auto arguments = terms_.arguments(inclusion);
  const Kind kind = terms_.kind(inclusion);
  if (kind != Kind::InverseRoles && (arguments.back() == kTopRole || arguments.back() == kTopDataRole)) return;
  const RoleId last = id(arguments.back());
  if (kind == Kind::Transitive) {
    add_chain({last, last}, last, inclusion);
  } else if (kind == Kind::Symmetric) {
    add_arc(last, inverse(last), inclusion);
  } else if (kind == Kind::InverseRoles) {
    add_arc(id(arguments[0]), inverse(last), inclusion);
    add_arc(inverse(last), id(arguments[0]), inclusion);
  } else if (terms_.kind(arguments[0]) != Kind::Chain) {
    add_arc(id(arguments[0]), last, inclusion);
  } else {
    std::vector<RoleId> roles;
    for (const Term role : terms_.arguments(arguments[0])) roles.push_back(id(role));
    add_chain(roles, last, inclusion);
  }
}

void RoleBox::add_arc(RoleId sub, RoleId super, Term statement) {
  roles_[sub].told.push_back({super, statement});
  roles_[inverse(sub)].told.push_back({inverse(super), statement});
}

void RoleBox::add_chain(std::vector<RoleId> roles, RoleId super, Term statement) {
  if (roles.size() == 1) return add_arc(roles[0], super, statement);
  chains_.push_back({roles, super, statement});
  std::ranges::reverse(roles);
  for (RoleId& role : roles) role = inverse(role);
  chains_.push_back({roles, inverse(super), statement});
}

void RoleBox::close(RoleId role) {
  auto& supers = roles_[role].supers = {role};
  auto& is_below = roles_[role].is_below;
  is_below.assign(size(), false);
  is_below[role] = true;
  for (std::size_t next = 0; next < supers.size(); ++next) {
    for (const Arc& arc : roles_[supers[next]].told) {
      if (!is_below[arc.target]) supers.push_back(arc.target);
      is_below[arc.target] = true;
    }
  }
  std::ranges::sort(supers);
}

void RoleBox::admit_intersections() {
  std::erase_if(unadmitted_, [&](Intersection intersection) {
    if (!std::ranges::all_of(intersection.parts, [&](RoleId part) { return is_simple(part); })) return false;
    intersections_.push_back(intersection);
    for (RoleId& part : intersection.parts) part = inverse(part);
    intersections_.push_back({inverse(intersection.role), intersection.parts});
    return true;
  });
}

RoleBox::Shape RoleBox::shape(const Chain& chain) const {
  const std::span<const RoleId> roles = chain.roles;
  const bool starts = equivalent(roles.front(), chain.super);
  const bool ends = equivalent(roles.back(), chain.super);
  if (starts && ends && roles.size() == 2) return {{}, true, true};
  if (starts) return {roles.subspan(1), true, false};
  if (ends) return {roles.first(roles.size() - 1), false, true};
  return {roles, false, false};
}

const Automaton& RoleBox::automaton(RoleId role) {
  if (const auto found = automata_.find(role); found != automata_.end()) return found->second;
  constexpr auto kEntry = AutomatonBuilder::kEntry;
  constexpr auto kExit = AutomatonBuilder::kExit;
  AutomatonBuilder builder(most_states_);
  builder.step(kEntry, role, kExit);
  for (RoleId sub = 0; sub < size(); ++sub) {
    const auto leads_here = [&](const Arc& arc) { return equivalent(arc.target, role); };
    if (!is_simple(sub) && !includes(role, sub) && std::ranges::any_of(roles_[sub].told, leads_here)) {
      builder.embed(kEntry, automaton(sub), kExit);
    }
  }
  for (const Chain& chain : chains_) {
    if (!equivalent(chain.super, role)) continue;
    const auto [inner, starts_with_super, ends_with_super] = shape(chain);
    std::uint32_t state = starts_with_super ? kExit : kEntry;
    for (const RoleId part : inner) {
      const std::uint32_t next = builder.add_state();
      builder.embed(state, automaton(part), next);
      state = next;
    }
    builder.skip(state, ends_with_super ? kEntry : kExit);
  }
  return automata_[role] =
             builder.finish([this](RoleId sub, RoleId super) { return includes(sub, super); }, subset_growth_);
}

RoleBox::Arcs RoleBox::told_arcs() const {
  Arcs arcs;
  for (const Role& role : roles_) arcs.push_back(role.told);
  return arcs;
}

std::optional<std::vector<Term>> RoleBox::path(const Arcs& arcs, RoleId from, RoleId to) {
  Map<RoleId, Arc> back{{from, {from, kNoTerm}}};
  std::vector<RoleId> reached{from};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Arc& arc : arcs[reached[next]]) {
      if (back.emplace(arc.target, Arc{reached[next], arc.statement}).second) reached.push_back(arc.target);
    }
  }
  if (!back.contains(to)) return std::nullopt;
  std::vector<Term> statements;
  for (RoleId role = to; role != from; role = back[role].target) statements.push_back(back[role].statement);
  return statements;
}

std::vector<Term> RoleBox::irregularity() const {
  Arcs arcs = told_arcs();
  for (const Chain& chain : chains_) {
    for (const RoleId part : shape(chain).inner) arcs[part].push_back({chain.super, chain.statement});
  }
  for (const Chain& chain : chains_) {
    for (const RoleId part : shape(chain).inner) {
      auto cycle = path(arcs, chain.super, part);
      if (!cycle) continue;
      cycle->push_back(chain.statement);
      std::erase(*cycle, kNoTerm);
      sort_unique(*cycle);
      return *cycle;
    }
  }
  return {};
}

std::vector<Term> RoleBox::why_not_simple(RoleId role) const {
  const Arcs arcs = told_arcs();
  std::vector<Term> shortest;
  for (const Chain& chain : chains_) {
    if (!includes(chain.super, role)) continue;
    auto statements = *path(arcs, chain.super, role);
    statements.push_back(chain.statement);
    if (shortest.empty() || statements.size() < shortest.size()) shortest = statements;
  }
  std::erase(shortest, kNoTerm);
  return shortest;
}

}  // namespace carin
