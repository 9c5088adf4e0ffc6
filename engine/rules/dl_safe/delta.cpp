#include "rules/dl_safe/delta.hpp"

#include <array>
#include <utility>

namespace carin {

Delta::Delta(Models& models, Compiler& compiler, const Tableau& tableau, Evaluation& evaluation)
    : models_(models), compiler_(compiler), tableau_(tableau), graph_(tableau.graph()), evaluation_(evaluation) {
  std::vector<AssertionId> merges;
  anyone_ = tableau.locate(kAnyone, merges);
  const Tableau::News news = tableau.news();
  const std::size_t size =
      graph_.assertion_count() - index(news.first_added) + news.lost.size() + news.announced.size();
  const Options& options = models.options();
  is_small_ = options.semi_naive && options.model_reuse && news.first_added != kNoAssertion &&
              size < graph_.assertion_count() / std::max(options.small_share, 1U) + options.small_change;
  if (!is_small_) return;
  read_facts(news);
  for (const Term announced : news.announced) read_announcement(announced);
}

void Delta::read_facts(const Tableau::News& news) {
  const auto is_named = [&](NodeId node) { return graph_[node].name != kNone && graph_[node].is_live(); };
  // An equality changes what constants and told facts refer to.
  const auto note_kind = [&](const GraphAssertion& fact) {
    is_small_ = is_small_ && (fact.kind != GraphAssertion::Kind::Equal || graph_[fact.node].name == kNone);
    has_inequalities_ = has_inequalities_ || fact.kind == GraphAssertion::Kind::Distinct;
  };
  for (const AssertionId id : graph_.assertions(news.first_added)) {
    note_kind(graph_.assertion(id));
    note(graph_.assertion(id));
  }
  for (const AssertionId id : news.lost) {
    const GraphAssertion& fact = graph_.assertion(id);
    note_kind(fact);
    note(fact);
    if (fact.kind == GraphAssertion::Kind::Member && is_named(fact.node)) lost_members_.push_back(fact);
    if (fact.kind != GraphAssertion::Kind::Member && fact.kind != GraphAssertion::Kind::Edge) continue;
    for (const NodeId end : {fact.node, fact.other}) {
      if (end != kNoNode && is_named(end) && !graph_[end].data) damaged_.push_back(end);
    }
  }
  sort_unique(damaged_);
}

/// A new Fact, a Rule to try everywhere, or an individual that has come or gone. kNoTerm: some name has gone.
void Delta::read_announcement(Term news) {
  const Terms& terms = models_.terms();
  if (terms.kind(news) == Kind::Fact) return stored_[terms.argument(news, 0)].push_back(news);
  if (terms.kind(news) == Kind::Rule) {
    reconsidered_.insert(news);
    return;
  }
  const Name name = models_.abox().find(news);
  if (name == kNone || !models_.abox().name(name).told) {
    has_departures_ = true;
    return;
  }
  // All that the model has of an individual is new to the rules once it is told.
  std::vector<AssertionId> merges;
  const NodeId node = tableau_.locate(name, merges);
  if (node == kNoNode) return;
  has_inequalities_ = has_inequalities_ || !graph_[node].marks.empty();
  for (const Node::Member member : graph_[node].label) note(graph_.assertion(member.assertion));
  for (const Node::Edge& edge : graph_[node].edges) note(graph_.assertion(edge.assertion));
}

void Delta::note(const GraphAssertion& fact) {
  const Node& node = graph_[fact.node];
  // Whatever an unknown value has gained or lost may change the goals about it.
  if (node.is_unknown_value() && node.is_live() && unknown_values_.insert(fact.node).second) {
    for (const Node::Edge& edge : node.edges) note(graph_.assertion(edge.assertion));
  }
  if (node.name != kNone && node.name != kAnyone && !node.data && !models_.abox().name(node.name).told)
    has_news_of_strangers_ = compiler_.has_strangers;
  const auto is_root = [&](NodeId id) { return (graph_[id].is_root() || graph_[id].data) && graph_[id].is_live(); };
  if (fact.dead || !is_root(fact.node)) return;
  if (fact.kind == GraphAssertion::Kind::Member && graph_[fact.node].name != kNone) members_.push_back(fact);
  if (fact.kind == GraphAssertion::Kind::Edge && is_root(fact.other)) edges_.push_back(fact);
}

std::optional<Delta::TableId> Delta::answers(const DlSafeRule& rule) {
  const Terms& terms = models_.terms();
  const auto call = terms.arguments(rule.body);
  if (!is_small_ || reconsidered_.contains(rule.statement)) return std::nullopt;
  if (terms.kind(rule.head) == Kind::Different && terms.arguments(rule.head).size() > 2) return std::nullopt;
  if (terms.kind(rule.head) == Kind::NotRelated && graph_.has_unknown_values()) return std::nullopt;
  const Gain& gain = gain_of(call[0]);
  // A name that no statement has any more may still come from the host, or from inside a compound term.
  for (const CompiledRule& body : gain.predicate->rules) {
    const auto is_told = [&](Term variable) { return has_binding_goal(body, variable); };
    if (has_departures_ && !std::ranges::all_of(body.head, is_told)) return std::nullopt;
  }

  const std::vector<Term> predicates = with_callees(call[0]);
  const auto may_run = [&](Term predicate) { return predicate == call[0] || runs_unbound(predicate); };
  for (const Term predicate : predicates) start(predicate, may_run(predicate));
  for (bool has_fed = predicates.size() > 1; std::exchange(has_fed, false);) {
    evaluation_.run();
    for (const Term predicate : predicates) has_fed = feed(predicate, may_run(predicate)) || has_fed;
  }
  if (!std::ranges::all_of(predicates, [&](Term predicate) { return gain_of(predicate).is_known; }))
    return std::nullopt;

  const auto subject = static_cast<std::size_t>(std::ranges::find(call, terms.argument(rule.head, 0)) - call.begin());
  if (subject == call.size() && !damaged_.empty()) return std::nullopt;
  for (const CompiledRule& body : gain.predicate->rules) {
    for (const NodeId node : damaged_)
      evaluation_.fire_at_nodes(gain.table, body, std::span(body.head).subspan(subject - 1, 1), std::array{node});
  }
  return gain.table;
}

Delta::Gain& Delta::gain_of(Term predicate) {
  if (!gains_.contains(predicate)) gains_[predicate] = {compiler_(predicate, Range::Names), evaluation_.add_table()};
  return gains_[predicate];
}

std::vector<Term> Delta::with_callees(Term predicate) {
  std::vector<Term> reached{predicate};
  Set<Term> seen{predicate};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const CompiledRule& rule : gain_of(reached[next]).predicate->rules) {
      for (const Goal& goal : rule.body) {
        if (goal.kind == Goal::Kind::Call && seen.insert(goal.term).second) reached.push_back(goal.term);
      }
    }
  }
  return reached;
}

/// Whether a goal finds every value that the variable can have, and only among values and told individuals.
bool Delta::has_binding_goal(const CompiledRule& rule, Term variable) {
  const Kind kind = models_.terms().kind(variable);
  if (kind != Kind::Variable) return kind != Kind::Compound;
  return std::ranges::any_of(rule.body, [&](const Goal& goal) {
    if (!contains(goal.arguments, variable)) return false;
    if (goal.kind == Goal::Kind::Concept) return !graph_.has(anyone_, goal.bound);
    if (goal.kind == Goal::Kind::Call) return runs_unbound(goal.term);
    return goal.kind == Goal::Kind::Edge || goal.kind == Goal::Kind::Path || goal.kind == Goal::Kind::Stored;
  });
}

/// Whether its rules need nothing from a caller. A host goal might not survive the arguments that no caller gives it.
bool Delta::runs_unbound(Term predicate) {
  std::optional<bool>& known = gain_of(predicate).runs_unbound;
  if (known) return *known;
  // A recursive call may assume it, so all that are reached are judged together.
  const std::vector<Term> predicates = with_callees(predicate);
  std::vector<Term> assumed;
  for (const Term reached : predicates) {
    if (gain_of(reached).runs_unbound) continue;
    gain_of(reached).runs_unbound = true;
    assumed.push_back(reached);
  }
  const auto is_outside = [](const Goal& goal) {
    return goal.kind == Goal::Kind::Host || goal.kind == Goal::Kind::Unless;
  };
  const bool all = std::ranges::all_of(predicates, [&](Term reached) {
    return std::ranges::all_of(gain_of(reached).predicate->rules, [&](const CompiledRule& rule) {
      return std::ranges::none_of(rule.body, is_outside) &&
             std::ranges::all_of(rule.head, [&](Term variable) { return has_binding_goal(rule, variable); });
    });
  });
  if (!all) {
    for (const Term reached : assumed) gain_of(reached).runs_unbound.reset();
  }
  return *(known = all);
}

/// Whether `for_matches` finds all that is new for the goal.
bool Delta::is_local(const Goal& goal) const {
  const auto is_new_of_anyone = [&](const GraphAssertion& fact) {
    return fact.node == anyone_ && (fact.what == goal.bound || fact.what == goal.decider.recognised);
  };
  switch (goal.kind) {
    case Goal::Kind::Tree: return false;
    case Goal::Kind::Host: return !has_news_of_strangers_;
    case Goal::Kind::Different: return !has_inequalities_;
    case Goal::Kind::Concept:
    case Goal::Kind::Somewhere: return std::ranges::none_of(members_, is_new_of_anyone);
    default: return true;
  }
}

/// The roots at which the paths of a role end that take this edge. Nothing if that takes more steps than `most`.
std::optional<std::vector<NodeId>> Delta::ends_through(RoleId path, NodeId from, RoleId role, NodeId to,
                                                       std::size_t most) {
  RoleBox& roles = models_.clauses().roles();
  const auto& states = roles.automaton(path).states;
  std::vector<std::pair<NodeId, std::uint32_t>> reached;
  Set<std::uint64_t> seen;
  const auto reach = [&](NodeId node, std::uint32_t state) {
    if (graph_[node].is_root() && seen.insert(pair_key(node, state)).second) reached.emplace_back(node, state);
  };
  for (const Automaton::State& state : states) {
    for (const auto [letter, target] : state.transitions) {
      if (roles.includes(role, letter)) reach(to, target);
      if (roles.includes(inverse(role), letter)) reach(from, target);
    }
  }
  std::vector<NodeId> ends;
  for (std::size_t next = 0, steps = 0; next < reached.size(); ++next) {
    models_.monitor().poll();
    const auto [node, state] = reached[next];
    if ((steps += graph_[node].edges.size()) > most) return std::nullopt;
    if (states[state].accepting) ends.push_back(node);
    for (const Automaton::Transition transition : states[state].transitions) {
      evaluation_.view().for_edges(node, transition.role,
                                   [&](const Node::Edge& edge) { reach(edge.target, transition.target); });
    }
  }
  sort_unique(ends);
  return ends;
}

/// Calls `at_nodes(arguments, nodes)` or `at_values(values)` with what the goal's arguments, or some of them, are in a
/// match that may be new.
template <class AtNodes, class AtValues>
void Delta::for_matches(const Goal& goal, const AtNodes& at_nodes, const AtValues& at_values) {
  const RoleBox& roles = models_.clauses().roles();
  const std::span<const Term> arguments = goal.arguments;
  const auto at_members = [&](const std::vector<GraphAssertion>& facts, Atom one, Atom other) {
    for (const GraphAssertion& fact : facts) {
      if (fact.what == one || fact.what == other) at_nodes(arguments, {fact.node});
    }
  };
  switch (goal.kind) {
    case Goal::Kind::Concept:
      if (goal.decider.scope != kTop) at_members(lost_members_, goal.decider.scope, kNone);
      return at_members(members_, goal.decider.recognised, goal.bound);
    case Goal::Kind::Range:
      if (!models_.clausifier().has_foreign_datatype(goal.term)) return at_members(members_, kDataTop, kNone);
      for (const std::vector<GraphAssertion>* facts : {&members_, &lost_members_}) {
        for (const GraphAssertion& fact : *facts) {
          if (graph_[fact.node].data) at_nodes(arguments, {fact.node});
        }
      }
      return;
    case Goal::Kind::Domain: return at_members(members_, kTop, kNone);
    case Goal::Kind::Edge:
      for (const GraphAssertion& edge : edges_) {
        if (roles.includes(edge.what, goal.role)) at_nodes(arguments, {edge.node, edge.other});
        if (roles.includes(inverse(edge.what), goal.role)) at_nodes(arguments, {edge.other, edge.node});
      }
      return;
    case Goal::Kind::Path: {
      // Either end will do, so it is the one with fewer individuals.
      std::array<std::vector<NodeId>, 2> ends;
      for (const GraphAssertion& edge : edges_) {
        for (std::size_t most = 16, side = 0;; most *= 2, side ^= 1U) {
          const auto found =
              ends_through(side == 0 ? inverse(goal.role) : goal.role, edge.node, edge.what, edge.other, most);
          if (!found) continue;
          append(ends[side], *found);
          break;
        }
      }
      for (std::size_t side = 0; side < 2; ++side) {
        sort_unique(ends[side]);
        for (const NodeId node : ends[side]) at_nodes(arguments.subspan(side, 1), {node});
      }
      return;
    }
    case Goal::Kind::Call:
    case Goal::Kind::Stored:
      if (!stored_.contains(goal.term)) return;
      for (const Term fact : stored_.at(goal.term)) {
        std::vector<Value> values;
        Support ignored = kNoSupport;  // the goal finds the fact again
        for (const Term argument : models_.terms().arguments(fact).subspan(1))
          values.push_back(evaluation_.view().value_of(argument, ignored));
        at_values(values);
      }
      return;
    default: return;
  }
}

/// Tries the predicate's rules at the new facts.
void Delta::start(Term predicate, bool may_run) {
  Gain& gain = gain_of(predicate);
  if (std::exchange(gain.is_started, true)) return;
  for (const CompiledRule& rule : gain.predicate->rules) {
    for (const Goal& goal : rule.body) {
      gain.is_known = gain.is_known && is_local(goal);
      if (!gain.is_known) return;
      const auto at_nodes = [&](std::span<const Term> arguments, std::initializer_list<NodeId> nodes) {
        if (may_run) evaluation_.fire_at_nodes(gain.table, rule, arguments, nodes);
        gain.is_known = may_run;
      };
      for_matches(goal, at_nodes, [&](std::span<const Value> values) {
        if (may_run) evaluation_.fire(gain.table, rule, goal.arguments, values);
        gain.is_known = may_run;
      });
    }
  }
}

/// Tries them at what their callees have gained. Whether there was anything.
bool Delta::feed(Term predicate, bool may_run) {
  Gain& gain = gain_of(predicate);
  bool has_fed = false;
  for (const CompiledRule& rule : gain.predicate->rules) {
    for (const Goal& goal : rule.body) {
      if (goal.kind != Goal::Kind::Call) continue;
      const TableId source = gain_of(goal.term).table;
      for (std::size_t& next = gain.consumed[&goal]; gain.is_known && next < evaluation_.count(source); ++next) {
        // The support says that its individuals are told, which the call does not check once they are bound.
        const auto [found, support] = evaluation_.answer(source, next);
        if (may_run)
          evaluation_.fire(gain.table, rule, goal.arguments, std::vector(found.begin(), found.end()), support);
        gain.is_known = may_run;
        has_fed = true;
      }
    }
  }
  return has_fed;
}

}  // namespace carin
