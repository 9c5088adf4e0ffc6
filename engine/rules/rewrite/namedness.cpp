#include "rules/rewrite/namedness.hpp"

#include <utility>

#include "graph/comparisons.hpp"
#include "syntax/traversal.hpp"

namespace carin {
namespace {

constexpr unsigned kNamed = 1;
constexpr unsigned kUnnamed = 2;
constexpr std::uint64_t kAllNamed = 1;

}  // namespace

Set<Term> Namedness::free_variables(const Rule& rule) {
  for (const Term goal : rule.body) {
    if (terms_.kind(goal) == Kind::Fact) analyse(terms_.argument(goal, 0));
  }
  Domains domains;
  narrow(rule, 0, true, domains);
  Set<Term> free;
  for (const auto& [variable, domain] : domains) {
    if ((domain & kUnnamed) != 0) free.insert(variable);
  }
  return free;
}

/// The least fixed point over the predicate and all that it calls.
void Namedness::analyse(Term predicate) {
  if (predicates_.contains(predicate)) return;
  std::vector<Term> group = program_.callees(predicate);
  std::ranges::reverse(group);
  group.push_back(predicate);
  std::erase_if(group, [&](Term member) { return !predicates_.emplace(member, kAllNamed).second; });
  for (bool grown = true; std::exchange(grown, false);) {
    for (const Term member : group) {
      if (program_[member].scope != Scope::Anyone) continue;
      for (const Rule& rule : program_[member].rules) {
        for (std::uint64_t pattern = 1; pattern >> std::min(rule.head.size(), kTracked) == 0; ++pattern) {
          Domains domains;
          if ((predicates_[member] >> pattern & 1U) != 0 || !narrow(rule, pattern, false, domains)) continue;
          predicates_[member] |= std::uint64_t{1} << pattern;
          grown = true;
        }
      }
    }
  }
}

Namedness::Patterns Namedness::role_patterns(Term role, bool loop) {
  if (const auto found = roles_.find(pair_key(role, loop)); found != roles_.end()) return found->second;
  const RoleId id = clauses_.role(role);
  Patterns result = kAllNamed;
  if (!loop && forest_.leaves(id)) result |= 1U << 0b01U;
  if (!loop && forest_.enters(id)) result |= 1U << 0b10U;
  if (loop ? forest_.returns(id) : forest_.stays(id)) result |= 1U << 0b11U;
  return roles_[pair_key(role, loop)] = result;
}

/// The patterns that the goal allows for the `arguments`, which this sets.
Namedness::Patterns Namedness::patterns(Term goal, std::vector<Term>& arguments) {
  const auto all = terms_.arguments(goal);
  switch (terms_.kind(goal)) {
    case Kind::Related: arguments = {all[0], all[2]}; return role_patterns(all[1], all[0] == all[2]);
    case Kind::Same: arguments = {all[0], all[1]}; return kAllNamed | 1U << 0b11U;
    case Kind::Fact: {
      const Predicate& predicate = program_[all[0]];
      arguments.assign(all.begin() + 1, all.end());
      if (predicate.rules.empty() || predicate.scope != Scope::Anyone) return kAllNamed;
      arguments.resize(std::min(arguments.size(), kTracked));
      return predicates_[all[0]];
    }
    case Kind::Instance:
    case Kind::Different: arguments.clear(); return kAllNamed;
    default:
      // A comparison with a number is a data range, which an unknown value may be in.
      arguments = as_range_goal(terms_, goal) == kNoTerm ? variables_of(terms_, goal) : std::vector<Term>();
      return kAllNamed;
  }
}

/// Arc consistency. False if the head cannot have the pattern.
bool Namedness::narrow(const Rule& rule, std::uint64_t head_pattern, bool all_named, Domains& domains) {
  bool narrowed = false;
  bool possible = true;
  const auto domain = [&](Term term) { return terms_.kind(term) == Kind::Variable ? domains[term] : kNamed; };
  const auto confine = [&](Term term, unsigned allowed) {
    const unsigned left = domain(term) & allowed;
    possible = possible && left != 0;
    narrowed = narrowed || (left != domain(term) && terms_.kind(term) == Kind::Variable);
    if (terms_.kind(term) == Kind::Variable) domains[term] = left;
  };
  for (const auto& part : {rule.head, rule.body}) {
    for (const Term term : part) {
      for (const Term variable : variables_of(terms_, term)) domains.emplace(variable, kNamed | kUnnamed);
    }
  }
  // What is inside a compound term comes from the host, and so is named.
  for (const auto& part : {rule.head, rule.body}) {
    for (const Term term : part) {
      walk(terms_, term, [&](Term inner) {
        if (terms_.kind(inner) != Kind::Compound)
          return is_statement(terms_.kind(inner)) || is_of_rules(terms_.kind(inner));
        for (const Term variable : variables_of(terms_, inner)) confine(variable, kNamed);
        return false;
      });
    }
  }
  for (std::size_t i = 0; i < rule.head.size() && (all_named || i < kTracked); ++i) {
    confine(rule.head[i], i < kTracked && (head_pattern >> i & 1U) != 0 ? kUnnamed : kNamed);
  }

  std::vector<Term> arguments;
  for (narrowed = true; possible && std::exchange(narrowed, false);) {
    for (const Term goal : rule.body) {
      const Patterns allowed = patterns(goal, arguments);
      std::vector<unsigned> supported(arguments.size(), 0);
      for (std::uint64_t pattern = 0; pattern < 64 && allowed >> pattern != 0; ++pattern) {
        const auto wanted = [&](std::size_t i) { return i < kTracked && (pattern >> i & 1U) != 0 ? kUnnamed : kNamed; };
        bool fits = (allowed >> pattern & 1U) != 0;
        for (std::size_t i = 0; fits && i < arguments.size(); ++i) fits = (domain(arguments[i]) & wanted(i)) != 0;
        for (std::size_t i = 0; fits && i < arguments.size(); ++i) supported[i] |= wanted(i);
      }
      for (std::size_t i = 0; i < arguments.size(); ++i) confine(arguments[i], supported[i]);
    }
  }
  return possible;
}

}  // namespace carin
