// What rolling up leaves: free variables on a cycle, or between named ones. If any of them is unnamed, one is
// deepest in its tree, and each of its neighbours is its parent, a nominal, or itself. That makes it a leaf.
#include <map>
#include <utility>

#include "rules/rewrite/rewriting.hpp"

namespace carin {

Rewriter::Part Rewriter::part_of(Term variable, std::span<const Term> goals, const Set<Term>& free) {
  Part part{{variable}, {}, {goals.begin(), goals.end()}};
  for (std::size_t next = 0; next < part.variables.size(); ++next) {
    std::erase_if(part.rest, [&](Term goal) {
      const std::vector<Term> variables = variables_of(terms_, goal);
      if (!contains(variables, part.variables[next])) return false;
      part.goals.push_back(goal);
      for (const Term other : variables) {
        if (free.contains(other) && !contains(part.variables, other)) part.variables.push_back(other);
      }
      return true;
    });
  }
  return part;
}

void Rewriter::resolve(const Rule& rule, const Part& part) {
  const auto replace = [&](Term goal) {
    // The goal takes the part's place, which matters to host goals.
    Rule shorter = rule;
    *std::ranges::find_first_of(shorter.body, part.goals) = goal;
    std::erase_if(shorter.body, [&](Term other) { return contains(part.goals, other); });
    push(shorter);
  };
  std::vector<Term> edges = part.goals;
  std::erase_if(edges, [&](Term goal) { return terms_.kind(goal) != Kind::Related; });
  if (edges.empty()) {
    const Term description = terms_.argument(part.goals[0], 1);
    if (!is_data_range(terms_, description)) return replace(anchor(description));
    if (!clausifier_.values(description).empty()) push({rule.head, part.rest});
    return;
  }

  bool simple = true;
  bool data = false;
  std::size_t nominals = 0;
  for (const Term edge : edges) {
    simple = simple && is_simple(edge);
    nominals += forest_.jumps(role_of(edge)).size() + forest_.jumps(inverse(role_of(edge))).size();
    data = data || is_data_role(terms_, terms_.argument(edge, 1));
  }
  if (!data && (!simple || nominals > options_.few_nominals)) {
    if (const Term tree = tree_goal(part); tree != kNoTerm) return replace(tree);
  }
  limit(simple && !data ? Coverage::Forests : Coverage::Partial);
  if (simple && !data) {
    for (const Term variable : part.variables) clip(rule, variable, part);
  }
  // The case that all are named: a goal that binds nothing new says so.
  Rule named = rule;
  named.body.push_back(special(terms_, Special::Named, {}, part.variables));
  push(named);
}

/// A goal which says that the concept has an instance, if possible from a constant that it is linked to.
Term Rewriter::anchor(Term description) {
  std::vector<Term> conjuncts{description};
  if (terms_.kind(description) == Kind::And)
    conjuncts.assign(terms_.arguments(description).begin(), terms_.arguments(description).end());
  for (Term& conjunct : conjuncts) {
    if (terms_.kind(conjunct) != Kind::Value || is_data_role(terms_, terms_.argument(conjunct, 0))) continue;
    const auto link = terms_.arguments(std::exchange(conjunct, kThing));
    const Term back = terms_.make(Kind::Some, {terms_.inverse(link[0]), terms_.make(Kind::And, conjuncts)});
    return terms_.make(Kind::Instance, {link[1], back});
  }
  return special(terms_, Special::Somewhere, {description}, {});
}

/// With all its ends but one made constants, a tree rolls up. kNoTerm if the part has a cycle.
Term Rewriter::tree_goal(const Part& part) {
  std::vector<Term> ends;
  std::vector<Term> goals;
  for (const Term goal : part.goals) {
    std::vector<Term> arguments(terms_.arguments(goal).begin(), terms_.arguments(goal).end());
    for (Term& argument : arguments) {
      if (terms_.kind(argument) != Kind::Variable || contains(part.variables, argument)) continue;
      ends.push_back(argument);
      argument = parameter(size32(ends) - 1);
    }
    goals.push_back(terms_.make(terms_.kind(goal), arguments));
  }
  const Set<Term> free(part.variables.begin(), part.variables.end());
  std::vector<Term> concepts;
  for (std::uint32_t root = 0; root < ends.size(); ++root) {
    const auto rolled = roll(apply({{}, goals}, {{parameter(root), ends[root]}}).body, free);
    if (rolled.size() != 1 || terms_.argument(rolled[0], 0) != ends[root]) return kNoTerm;
    concepts.push_back(terms_.argument(rolled[0], 1));
  }
  return ends.empty() ? kNoTerm : special(terms_, Special::Tree, concepts, ends);
}

void Rewriter::clip(const Rule& rule, Term deepest, const Part& part) {
  // What each neighbour may be: kNoTerm for the parent, `deepest` for itself, or a nominal.
  std::map<Term, std::vector<Term>> options;
  for (const Term goal : part.goals) {
    if (terms_.kind(goal) != Kind::Related) continue;
    const bool outgoing = terms_.argument(goal, 0) == deepest;
    if (!outgoing && terms_.argument(goal, 2) != deepest) continue;
    const Term neighbour = terms_.argument(goal, outgoing ? 2 : 0);
    const RoleId role = outgoing ? role_of(goal) : inverse(role_of(goal));
    std::vector<Term> possible;
    if (forest_.descends(inverse(role))) possible.push_back(kNoTerm);
    if (forest_.loops(role) && contains(part.variables, neighbour)) possible.push_back(deepest);
    for (const Name nominal : forest_.jumps(role)) possible.push_back(clausifier_.abox().name(nominal).term);
    const auto [entry, is_new] = options.emplace(neighbour, possible);
    std::erase_if(entry->second, [&](Term option) { return !contains(possible, option); });
  }
  if (std::ranges::any_of(options, [](const auto& entry) { return entry.second.empty(); })) return;

  std::vector<std::size_t> picks(options.size(), 0);
  for (bool more = true; more && seen_.size() <= options_.most_rewritings;) {
    monitor_.poll();
    std::vector<Term> parents;
    std::vector<std::pair<Term, Term>> identified;
    std::size_t n = 0;
    for (const auto& [neighbour, possible] : options) {
      const Term option = possible[picks[n++]];
      if (option == kNoTerm) {
        parents.push_back(neighbour);
      } else {
        identified.emplace_back(neighbour, option);
      }
    }
    std::stable_partition(parents.begin(), parents.end(),
                          [&](Term parent) { return !contains(part.variables, parent); });
    for (std::size_t i = 1; i < parents.size(); ++i) identified.emplace_back(parents[i], parents[0]);

    // A free neighbour is replaced everywhere. A named one is replaced on these edges, and must be the same.
    Rule clipped = rule;
    Substitution everywhere;
    for (const auto& [neighbour, replacement] : identified) {
      if (contains(part.variables, neighbour)) {
        everywhere.emplace(neighbour, replacement);
        continue;
      }
      for (Term& goal : clipped.body) {
        if (contains(terms_.arguments(goal), deepest)) goal = substitute(terms_, goal, {{neighbour, replacement}});
      }
      const auto first =
          std::ranges::find_if(clipped.body, [&](Term goal) { return contains(terms_.arguments(goal), deepest); });
      clipped.body.insert(first, terms_.make(Kind::Same, {neighbour, replacement}));
    }
    push(apply(clipped, everywhere));

    more = false;
    n = 0;
    for (auto entry = options.begin(); entry != options.end() && !more; ++entry, ++n) {
      picks[n] = (picks[n] + 1) % entry->second.size();
      more = picks[n] != 0;
    }
  }
}

}  // namespace carin
