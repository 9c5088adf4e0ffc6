// How the goals about individuals are solved in a model.
#include <array>

#include "rules/evaluate/evaluation.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {

void Evaluation::solve(At at) {
  host_.poll();
  if (view_.reading().range == Range::Nodes &&
      ++steps_ > models_.options().most_unrolled_steps + 200 * std::size_t{models_.abox().name_count()}) {
    throw TooLarge("the rules have too many matches among unnamed individuals");
  }
  if (at.step == at.frame.plan->order.size()) return conclude(at);
  if (wildcard_ != kUnbound && wildcard_goal(at)) return;
  const Goal& goal = at.goal();
  const auto go_on = [&](Support support) { solve(at.next(support)); };
  switch (goal.kind) {
    case Goal::Kind::Concept: return concept_goal(at, goal);
    case Goal::Kind::Range: return range_goal(at);
    case Goal::Kind::Edge:
    case Goal::Kind::Path: return role_goal(at);
    case Goal::Kind::Tree: return tree_goal(at);
    case Goal::Kind::Different: return different_goal(at);
    case Goal::Kind::Call: return call_goal(at);
    case Goal::Kind::Stored: return stored_goal(at);
    case Goal::Kind::Unless:
    case Goal::Kind::Host: return oracle_goal(at);
    case Goal::Kind::Named:
    case Goal::Kind::NotBlank: return named_goal(at);
    case Goal::Kind::Somewhere: {
      view_.read({Aspect::Statements});
      std::vector<AssertionId> facts;
      const NodeId anyone = tableau_.locate(kAnyone, facts);
      facts.push_back(view_.graph().member(anyone, goal.bound));
      if (facts.back() == kNoAssertion) return;
      for (const AssertionId fact : facts) at.support = view_.with_fact(at.support, fact);
      return go_on(at.support);
    }
    case Goal::Kind::Same: return same_goal(at);
    case Goal::Kind::Domain:
      if (read(at.frame, goal.arguments[0], at.support) != kUnbound) return go_on(at.support);
      return enumerate(at, goal.arguments[0], kTop, go_on);
  }
}

void Evaluation::enumerate(At at, Term argument, Atom atom, const std::function<void(Support)>& then) {
  if (terms_.kind(argument) != Kind::Variable) return;
  const std::uint32_t slot = terms_.value(argument);
  for (const NodeId node : view_.instances(atom)) {
    Support support = at.support;
    if (!view_.is_visible(node, support)) continue;
    at.frame.slots[slot] = value_of_node(node);
    then(support);
  }
  at.frame.slots[slot] = kUnbound;
}

/// For a variable that the goal needs, and that a plain goal has left unbound, as `X = Y` may.
void Evaluation::retry_with_individuals(At at, Term variable) {
  enumerate(at, variable, kTop, [&](Support support) { solve({at.frame, at.step, support}); });
}

/// An individual that only a plain goal knows gets a node too, about which nothing is told. Until the model has made
/// it, the value is still a term.
Value Evaluation::read_node(const Frame& frame, Term argument, Support& support) {
  const Value value = view_.denotation(read(frame, argument, support), support);
  if (is_node(value) || terms_.kind(Term{value}) != Kind::Individual) return value;
  compiler_.has_strangers = true;
  std::vector<AssertionId> merges;
  const NodeId node = tableau_.locate(models_.clausifier().name(Term{value}), merges);
  for (const AssertionId merge : merges) support = view_.with_fact(support, merge);
  return node == kNoNode ? value : value_of_node(node);
}

void Evaluation::concept_goal(At at, const Goal& goal) {
  const Value value = read_node(at.frame, goal.arguments[0], at.support);
  if (value == kUnbound) {
    return enumerate(at, goal.arguments[0], goal.bound, [&](Support support) {
      concept_goal({at.frame, at.step, support}, goal);
    });
  }
  if (is_node(value) && holds(goal.decider, goal.bound, node_of(value), at.support)) solve(at.next(at.support));
}

/// Where the model has not decided, this goes on as if it held, to find the other requests in the same pass.
bool Evaluation::holds(Clausifier::Decider decider, Atom bound, NodeId node, Support& support) {
  const CompletionGraph& graph = view_.graph();
  view_.read(Aspect::Member, node, decider.recognised);
  view_.read(Aspect::Member, node, bound);
  if (const AssertionId fact = graph.member(node, decider.recognised); fact != kNoAssertion) {
    support = view_.with_fact(support, fact);
    return true;
  }
  if (decider.scope == kTop || !graph.has(node, bound)) return false;
  if (graph.has(node, decider.scope)) {
    view_.read(Aspect::Member, node, decider.scope);  // the model decides only while the node has it
    return false;
  }
  wanted_scopes_.push_back({node, decider.scope});
  support = kSupposed;
  return true;
}

void Evaluation::role_goal(At at) {
  const Goal& goal = at.goal();
  const Value subject = read_node(at.frame, goal.arguments[0], at.support);
  const Value object = read_node(at.frame, goal.arguments[1], at.support);
  if (object != kUnbound && models_.clauses().roles().is_data(goal.role)) compare_along(goal.role, object);
  if ((subject != kUnbound && !is_node(subject)) || (object != kUnbound && !is_node(object))) return;
  if (subject == kUnbound && object == kUnbound) {
    return enumerate(at, goal.arguments[0], kTop, [&](Support support) { role_goal({at.frame, at.step, support}); });
  }
  bool forwards = subject != kUnbound;
  if (forwards && object != kUnbound) {
    const CompletionGraph& graph = view_.graph();
    forwards = graph[node_of(subject)].edges.size() <= graph[node_of(object)].edges.size();
    if (goal.kind == Goal::Kind::Path && view_.has_reach(node_of(subject), goal.role)) forwards = true;
    if (goal.kind == Goal::Kind::Path && view_.has_reach(node_of(object), inverse(goal.role))) forwards = false;
  }
  const NodeId from = node_of(forwards ? subject : object);
  const Value wanted = forwards ? object : subject;
  const RoleId role = forwards ? goal.role : inverse(goal.role);
  const auto arrive = [&](NodeId node, Support support) {
    if (wanted != kUnbound) return solve(at.next(support));
    Value found = value_of_node(node);
    if (!view_.is_visible(node, support)) {
      if (node != from) return;
      found = read(at.frame, goal.arguments[forwards ? 0 : 1], support);  // a loop at one that only a plain goal knows
    }
    if (view_.is_unknown(found)) view_.read({Aspect::Statements});
    proceed({at.frame, at.step, support}, std::span(goal.arguments).subspan(forwards ? 1 : 0), std::array{found});
  };

  if (goal.kind == Goal::Kind::Edge) {
    view_.read(Aspect::Edges, from, role);
    return view_.for_edges(from, role, [&](const Node::Edge& edge) {
      if (wanted == kUnbound || wanted == value_of_node(edge.target))
        arrive(edge.target, view_.with_fact(at.support, edge.assertion));
    });
  }
  std::span<const ModelView::Reached> ends = view_.reach(from, role);
  if (wanted != kUnbound) {
    const auto found = std::ranges::lower_bound(ends, node_of(wanted), {}, &ModelView::Reached::node);
    if (found == ends.end() || found->node != node_of(wanted)) return;
    ends = {found, 1};
  }
  for (const auto [node, support] : ends) arrive(node, view_.join(at.support, support));
}

/// All arguments but one are bound, and then make a concept for that one.
void Evaluation::tree_goal(At at) {
  const Goal& goal = at.goal();
  std::vector<Term> names;
  std::vector<std::size_t> unbound;
  for (const Term argument : goal.arguments) {
    const Value value = read_node(at.frame, argument, at.support);
    if (value == kUnbound) {
      unbound.push_back(names.size());
    } else if (!is_node(value) || view_.graph()[node_of(value)].data) {
      return;
    }
    names.push_back(view_.name_of(read(at.frame, argument, at.support), at.support));
  }
  const std::size_t root = unbound.empty() ? 0 : unbound.back();
  if (unbound.size() > 1) std::ranges::fill(names, kNoTerm);
  names[root] = kNoTerm;
  const Term description = compiler_.instantiate(goal, root, names);
  const std::uint64_t key = pair_key(goal.arguments[root], description);
  if (!tree_instances_.contains(key))
    tree_instances_.emplace(key, compiler_.concept_goal(goal.arguments[root], description));
  const Goal& instance = tree_instances_.at(key);
  if (unbound.size() <= 1) return concept_goal(at, instance);
  enumerate(at, goal.arguments[root], instance.bound, [&](Support support) {
    tree_goal({at.frame, at.step, support});
  });
}

void Evaluation::same_goal(At at) {
  const auto& arguments = at.goal().arguments;
  const Value first = view_.denotation(read(at.frame, arguments[0], at.support), at.support);
  const Value second = view_.denotation(read(at.frame, arguments[1], at.support), at.support);
  if (first == kUnbound && second == kUnbound && terms_.kind(arguments[0]) == Kind::Variable)
    return retry_with_individuals(at, arguments[0]);
  if (first == kUnbound || second == kUnbound) return proceed(at, arguments, std::array{second, first});
  first == second ? solve(at.next(at.support)) : compare(first, second);
}

void Evaluation::different_goal(At at) {
  Value first = read_node(at.frame, at.goal().arguments[0], at.support);
  Value second = read_node(at.frame, at.goal().arguments[1], at.support);
  if (first == kUnbound || second == kUnbound)
    return retry_with_individuals(at, at.goal().arguments[first == kUnbound ? 0 : 1]);
  if (!is_node(first)) std::swap(first, second);
  if (!is_node(second)) {
    const bool may_equal = view_.is_unknown(first) && is_value(terms_.kind(Term{second}));
    const auto others = [&] { return terms_.make(Kind::Not, {terms_.make(Kind::OneOf, {Term{second}})}); };
    if (may_equal ? is_in_range(node_of(first), others(), at.support) : first != second) solve(at.next(at.support));
    return;
  }
  const CompletionGraph& graph = view_.graph();
  const Node& a = graph[node_of(first)];
  const Node& b = graph[node_of(second)];
  for (const Value value : {first, second}) view_.read(Aspect::Label, node_of(value));
  std::vector<AssertionId> reasons;
  const bool may_hold = view_.reading().folded && (first != second || (!a.is_root() && view_.has_folds()));
  if (may_hold || a.data != b.data || tableau_.are_distinct(node_of(first), node_of(second), reasons)) {
    for (const AssertionId reason : reasons) at.support = view_.with_fact(at.support, reason);
    return solve(at.next(at.support));
  }
  // A node in a tree stands for many individuals, and cannot be merged with just any other.
  const auto is_single = [&](const Node& node) {
    return node.name != kNone || (node.data && (node.is_root() || graph[node.parent].is_root()));
  };
  if (first != second && is_single(a) && is_single(b)) wanted_choice_ = {node_of(first), node_of(second)};
}

void Evaluation::named_goal(At at) {
  const Value value = read(at.frame, at.goal().arguments[0], at.support);
  if (!is_node(value) || view_.graph()[node_of(value)].data) return solve(at.next(at.support));
  std::optional<Support> named;
  view_.for_names(value, at.support, [&](Term name, Support support) {
    const bool is_excluded =
        at.goal().kind == Goal::Kind::NotBlank && terms_.kind(name) == Kind::Individual && is_blank(terms_.name(name));
    if (!named && !is_excluded) named = support;
  });
  if (named) solve(at.next(*named));
}

}  // namespace carin
