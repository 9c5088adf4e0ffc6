#include "rules/evaluate/plan.hpp"

#include <limits>
#include <tuple>

namespace carin {
namespace {

constexpr double kUnready = std::numeric_limits<double>::infinity();
constexpr double kLast = 1e18;

class Planner {
 public:
  Planner(const CompiledRule& rule, std::vector<bool> bound, Models& models, Program& program, ModelView& view,
          Host& host)
      : rule_(rule),
        bound_(std::move(bound)),
        fan_out_(models.options().fan_out),
        terms_(models.terms()),
        models_(models),
        program_(program),
        view_(view),
        host_(host) {}

  std::vector<const Goal*> run(std::span<const Turn> turns) {
    std::vector<const Turn*> waiting;
    std::vector<const Goal*> order;
    for (const Turn& turn : turns) waiting.push_back(&turn);
    while (!waiting.empty()) {
      const auto next = models_.options().planning ? pick(waiting) : waiting.begin();
      const Turn& turn = **next;
      order.push_back(turn.masked ? &*turn.masked : &rule_.body[turn.goal]);
      for (const std::uint32_t slot : turn.outputs) bound_[slot] = true;
      waiting.erase(next);
    }
    return order;
  }

 private:
  /// Each goal gets the variables that it has in its turn. Nothing passes a plain goal that is not pure.
  std::vector<const Turn*>::iterator pick(std::vector<const Turn*>& waiting) {
    auto best = waiting.begin();
    double least = kUnready;
    Set<std::uint32_t> reserved;
    const auto is_reserved = [&](std::uint32_t slot) { return reserved.contains(slot); };
    for (auto next = waiting.begin(); next != waiting.end(); ++next) {
      host_.poll();
      const Turn& turn = **next;
      const Goal& goal = rule_.body[turn.goal];
      const bool is_first = next == waiting.begin();
      if (goal.kind == Goal::Kind::Host && is_first) return next;
      if (goal.kind == Goal::Kind::Host && turn.is_plain && !host_.is_pure(terms_, goal.term)) break;
      const bool may_move = !turn.is_plain && std::ranges::none_of(turn.outputs, is_reserved) &&
                            std::ranges::all_of(turn.seen, [&](std::uint32_t slot) { return bound_[slot]; });
      const double expected = is_first || may_move ? cost(goal) : kUnready;
      if (expected < least) std::tie(least, best) = std::pair(expected, next);
      reserved.insert(turn.unseen.begin(), turn.unseen.end());
    }
    return best;
  }

  [[nodiscard]] bool is_bound(Term argument) const {
    if (terms_.kind(argument) == Kind::Variable) return bound_[terms_.value(argument)];
    return terms_.kind(argument) != Kind::Compound ||
           std::ranges::all_of(terms_.arguments(argument), [&](Term part) { return is_bound(part); });
  }

  double cost(const Goal& goal) {
    const auto bound = std::ranges::count_if(goal.arguments, [&](Term argument) { return is_bound(argument); });
    const auto unbound = std::ssize(goal.arguments) - bound;
    const CompletionGraph& graph = view_.graph();
    switch (goal.kind) {
      case Goal::Kind::Concept:
        if (unbound > 0) return graph.population(goal.bound);
        return goal.decider.scope == kTop ? 0 : 0.8;
      case Goal::Kind::Edge:
      case Goal::Kind::Path: return unbound == 0 ? 0.1 : role_cost(goal, bound > 0);
      case Goal::Kind::Tree: return unbound == 0 ? 0.9 : unbound == 1 ? 4 * fan_out_ : 4.0 * graph.node_count();
      case Goal::Kind::Same: return unbound == 0 ? 0 : bound > 0 ? 1 : kUnready;
      case Goal::Kind::Stored:
        if (bound == 0) return static_cast<double>(program_[goal.term].facts.all().size());
        return unbound == 0 ? 0.1 : fan_out_;
      case Goal::Kind::Call:
        // Where nothing is bound, the rule is filling this very table.
        if (goal.term == rule_.predicate && bound == 0 && !contains(bound_, true)) return 0;
        return unbound == 0 ? 0.5 : bound > 0 ? 2 * fan_out_ : kLast / 2;
      case Goal::Kind::Host: return unbound == 0 ? 0.6 : 1;
      case Goal::Kind::Domain: return unbound == 0 ? 0 : kLast;
      default: return unbound == 0 ? 0.7 : kUnready;
    }
  }

  double role_cost(const Goal& goal, bool from_bound) {
    const double length = goal.kind == Goal::Kind::Path ? 2 : 1;
    const RoleBox& roles = models_.clauses().roles();
    double count = 0;
    if (!from_bound) {
      for (RoleId role = 0; role < roles.size(); ++role)
        count += roles.includes(role, goal.role) ? view_.graph().edge_count(role) : 0;
      return length * count;
    }
    const bool forwards = is_bound(goal.arguments[0]);
    const Term end = goal.arguments[forwards ? 0 : 1];
    if (terms_.kind(end) == Kind::Variable) return length * (forwards ? fan_out_ : 1.5 * fan_out_);
    Support ignored = kNoSupport;
    const Value value = view_.value_of(end, ignored);
    if (is_node(value))
      view_.for_edges(node_of(value), forwards ? goal.role : inverse(goal.role), [&](const Node::Edge&) { ++count; });
    return length * count;
  }

  const CompiledRule& rule_;
  std::vector<bool> bound_;
  double fan_out_;
  Terms& terms_;
  Models& models_;
  Program& program_;
  ModelView& view_;
  Host& host_;
};

}  // namespace

std::vector<const Goal*> plan(const CompiledRule& rule, std::span<const Turn> turns, std::vector<bool> bound,
                              Models& models, Program& program, ModelView& view, Host& host) {
  return Planner(rule, std::move(bound), models, program, view, host).run(turns);
}

}  // namespace carin
