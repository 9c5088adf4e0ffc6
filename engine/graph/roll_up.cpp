#include "graph/roll_up.hpp"

#include <map>
#include <set>
#include <utility>

#include "syntax/errors.hpp"
#include "syntax/traversal.hpp"

namespace carin {
namespace {

/// A goal of the result, and the position of the goal that it takes the place of.
struct Placed {
  std::size_t position;
  Term goal;
};

/// The edges between a free variable and one neighbour.
struct Link {
  std::vector<Term> roles;        // read from the neighbour to the variable
  std::vector<std::size_t> uses;  // the positions of their goals
  bool rolls = true;              // whether the variable can become a restriction on the neighbour
};

struct FreeVariable {
  Term term;
  std::size_t position;  // of its first goal
  std::vector<Term> concepts;
  std::map<Term, Link> links;
  std::uint32_t depth = 0;
  bool is_value = false;
  bool has_incoming = false;
  bool rolled = false;
};

class Roller {
 public:
  Roller(Terms& terms, std::span<const Term> goals, const TermTest& is_free, const TermTest& is_simple)
      : terms_(terms), goals_(goals), is_simple_(is_simple), kept_(goals.size(), true) {
    find_free_variables(is_free);
    for (std::size_t position = 0; position < goals.size(); ++position) {
      if (terms.kind(goals[position]) == Kind::Instance) read_instance(position);
      if (terms.kind(goals[position]) == Kind::Related) read_related(position);
    }
  }

  std::vector<Term> roll() {
    // The leaf that would make the worst root goes first. A tree has two leaves, so the best root is left.
    std::set<std::pair<bool, std::size_t>> waiting;
    for (std::size_t n = 0; n < variables_.size(); ++n) waiting.emplace(variables_[n].has_incoming, n);
    while (!waiting.empty()) {
      FreeVariable& variable = variables_[waiting.extract(std::prev(waiting.end())).value().second];
      if (variable.links.size() != 1 || !variable.links.begin()->second.rolls) continue;
      if (FreeVariable* parent = roll_leaf(variable)) waiting.emplace(parent->has_incoming, numbers_.at(parent->term));
    }
    return result();
  }

 private:
  [[nodiscard]] bool is_variable(Term term) const { return terms_.kind(term) == Kind::Variable; }

  FreeVariable* free(Term term) {
    const auto found = numbers_.find(term);
    return found == numbers_.end() ? nullptr : &variables_[found->second];
  }

  bool all_simple(std::span<const Term> roles) const {
    return std::ranges::all_of(roles, [&](Term role) { return is_data_role(terms_, role) || is_simple_(named(role)); });
  }

  [[nodiscard]] Term named(Term role) const {
    return terms_.kind(role) == Kind::Inverse ? terms_.argument(role, 0) : role;
  }

  void find_free_variables(const TermTest& is_free) {
    Set<Term> pinned;  // used where no restriction can stand for them
    std::vector<Placed> nodes;
    for (std::size_t position = 0; position < goals_.size(); ++position) {
      const Term goal = goals_[position];
      const bool in_graph = terms_.kind(goal) == Kind::Instance || terms_.kind(goal) == Kind::Related;
      for (const Term argument : terms_.arguments(goal)) {
        if (in_graph && is_variable(argument)) {
          nodes.push_back({position, argument});
        } else {
          for (const Term variable : variables_of(terms_, argument)) pinned.insert(variable);
        }
      }
    }
    for (const auto& [position, node] : nodes) {
      if (numbers_.contains(node) || pinned.contains(node) || !is_free(node)) continue;
      numbers_.emplace(node, variables_.size());
      variables_.push_back({node, position});
    }
  }

  void read_instance(std::size_t position) {
    FreeVariable* variable = free(terms_.argument(goals_[position], 0));
    if (variable == nullptr) return;
    variable->concepts.push_back(terms_.argument(goals_[position], 1));
    variable->is_value |= variable->concepts.back() == kAnyValue;
    kept_[position] = false;
  }

  void read_related(std::size_t position) {
    const auto arguments = terms_.arguments(goals_[position]);
    const Term subject = arguments[0];
    const Term object = arguments[2];
    const bool data = is_data_role(terms_, arguments[1]);
    const std::vector<Term> forward = conjuncts_of_role(terms_, arguments[1]);
    std::vector<Term> backward = forward;
    for (Term& role : backward) role = data ? role : terms_.inverse(role);

    if (FreeVariable* variable = free(subject)) {
      if (!is_variable(object)) {
        restrict_to_constant(*variable, forward, object, position);
      } else if (subject == object && !data && all_simple(forward)) {
        for (const Term role : forward) variable->concepts.push_back(terms_.make(Kind::Self, {named(role)}));
        kept_[position] = false;
      } else {
        link(*variable, object, backward, position, !data && subject != object);
      }
    }
    if (FreeVariable* variable = free(object); variable != nullptr && subject != object) {
      variable->is_value |= data;
      if (is_variable(subject) || data) {
        link(*variable, subject, forward, position, true);
      } else {
        restrict_to_constant(*variable, backward, subject, position);
      }
    }
  }

  void restrict_to_constant(FreeVariable& variable, std::span<const Term> roles, Term constant, std::size_t position) {
    for (const Term role : roles) variable.concepts.push_back(terms_.make(Kind::Value, {role, constant}));
    kept_[position] = false;
  }

  void link(FreeVariable& variable, Term neighbour, std::span<const Term> roles, std::size_t position, bool rolls) {
    Link& edges = variable.links[neighbour];
    append(edges.roles, roles);
    sort_unique(edges.roles);
    edges.uses.push_back(position);
    edges.rolls = edges.rolls && rolls && (edges.roles.size() == 1 || all_simple(edges.roles));
    variable.has_incoming |= rolls && terms_.kind(roles.front()) != Kind::Inverse;
  }

  Term description(const FreeVariable& variable) {
    return conjoin(terms_, variable.concepts, variable.is_value ? kAnyValue : kThing);
  }

  /// Gives the neighbour, if that is free: it may have become a leaf.
  FreeVariable* roll_leaf(FreeVariable& leaf) {
    const auto [neighbour, edges] = *leaf.links.begin();
    const Term role = edges.roles.size() == 1 ? edges.roles.front() : terms_.make(Kind::RoleAnd, edges.roles);
    const Term restriction = terms_.make(Kind::Some, {role, description(leaf)});
    leaf.links.clear();
    leaf.rolled = true;
    for (const std::size_t position : edges.uses) kept_[position] = false;

    FreeVariable* parent = free(neighbour);
    if (parent == nullptr) {
      made_.push_back({edges.uses.front(), terms_.make(Kind::Instance, {neighbour, restriction})});
      return nullptr;
    }
    parent->links.erase(leaf.term);
    parent->concepts.push_back(restriction);
    parent->depth = std::max(parent->depth, leaf.depth + 2);  // an And and a Some
    if (parent->depth > kMaxDepth) throw Illegal("a chain of role goals is too long", {goals_[edges.uses.front()]});
    return parent;
  }

  std::vector<Term> result() {
    for (const FreeVariable& variable : variables_) {
      if (variable.rolled || (variable.concepts.empty() && !variable.links.empty())) continue;
      made_.push_back({variable.position, terms_.make(Kind::Instance, {variable.term, description(variable)})});
    }
    for (std::size_t position = 0; position < goals_.size(); ++position) {
      if (kept_[position]) made_.push_back({position, goals_[position]});
    }
    std::ranges::stable_sort(made_, {}, &Placed::position);
    std::vector<Term> goals;
    goals.reserve(made_.size());
    for (const Placed& placed : made_) goals.push_back(placed.goal);
    return goals;
  }

  Terms& terms_;
  std::span<const Term> goals_;
  const TermTest& is_simple_;
  std::vector<bool> kept_;
  std::vector<FreeVariable> variables_;  // in order of first occurrence
  Map<Term, std::size_t> numbers_;
  std::vector<Placed> made_;
};

}  // namespace

std::vector<Term> roll_up(Terms& terms, std::span<const Term> goals, const TermTest& is_free,
                          const TermTest& is_simple) {
  return Roller(terms, goals, is_free, is_simple).roll();
}

Term conjoin(Terms& terms, std::span<const Term> parts, Term top) {
  std::vector<Term> conjuncts;
  for (const Term part : parts) {
    walk(terms, part, [&](Term term) {
      if (terms.kind(term) == Kind::And) return true;
      if (term != top) conjuncts.push_back(term);
      return false;
    });
  }
  sort_unique(conjuncts);
  if (conjuncts.empty()) return top;
  return conjuncts.size() == 1 ? conjuncts.front() : terms.make(Kind::And, conjuncts);
}

std::vector<Term> conjuncts_of_role(Terms& terms, Term role) {
  if (terms.kind(role) == Kind::Inverse) {
    std::vector<Term> roles = conjuncts_of_role(terms, terms.argument(role, 0));
    for (Term& part : roles) part = terms.inverse(part);
    return roles;
  }
  if (terms.kind(role) != Kind::RoleAnd) return {role};
  std::vector<Term> roles;
  for (const Term part : terms.arguments(role)) append(roles, conjuncts_of_role(terms, part));
  return roles;
}

}  // namespace carin
