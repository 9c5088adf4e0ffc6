// Definition 10, with a placeholder for every variable that the head or a hybrid goal needs a name for.
#include "graph/update.hpp"

#include "graph/binding_graph.hpp"
#include "graph/body.hpp"
#include "terms/errors.hpp"
#include "terms/traversal.hpp"

namespace carin {
namespace {

/// The goals of a body, by what becomes of them.
struct SortedGoals {
  std::vector<Term> described;  // concept and role goals, which become intentions
  std::vector<Term> facts;      // the goals that are told as they are
  std::vector<Term> conditions;
  std::vector<Term> named;  // the variables that the head and the facts need a name for
};

/// The variable that this goal shows to be a data value, or kNoTerm.
Term value_variable(const Terms& terms, Term goal) {
  const auto arguments = terms.arguments(goal);
  Term value = kNoTerm;
  if (terms.kind(goal) == Kind::Related && is_data_role(terms, arguments[1])) value = arguments[2];
  if (terms.kind(goal) == Kind::Instance && is_data_range(terms, arguments[1])) value = arguments[0];
  return terms.kind(value) == Kind::Variable ? value : kNoTerm;
}

/// Placeholders are individuals, so each open value must become a restriction on its subject.
std::vector<Term> roll_up_values(Terms& terms, std::span<const Term> goals, Term head, const TermTest& is_simple) {
  Set<Term> values;
  for (const Term goal : goals) values.insert(value_variable(terms, goal));
  for (const Term variable : variables_of(terms, head)) values.erase(variable);
  const TermTest is_free = [&](Term variable) { return values.contains(variable); };
  std::vector<Term> rolled = roll_up(terms, goals, is_free, is_simple);
  for (const Term goal : rolled) {
    if (value_variable(terms, goal) == kNoTerm) continue;
    throw Illegal("no placeholder can stand for a data value, so a value that is used elsewhere must be given", {goal});
  }
  return rolled;
}

/// Whether the goal has a variable, and has variables only as the nodes of a binding graph.
bool is_described(const Terms& terms, Term goal) {
  if (terms.kind(goal) != Kind::Instance && terms.kind(goal) != Kind::Related) return false;
  return !variables_of(terms, goal).empty() && variables_of(terms, terms.argument(goal, 1)).empty();
}

SortedGoals sort_goals(Terms& terms, Term rule, const TermTest& is_simple) {
  SortedGoals sorted{.named = variables_of(terms, terms.argument(rule, 0))};
  std::vector<Term> goals;
  for (const Term goal : body_goals(terms, rule)) {
    if (is_condition(terms, goal) && is_open(terms, goal, rule)) {
      throw Illegal(terms.kind(goal) == Kind::Disjunction ? "only a conjunction compiles: choose one alternative"
                                                          : "no update can make this goal true of an open variable",
                    {goal});
    }
    (is_condition(terms, goal) ? sorted.conditions : goals).push_back(goal);
  }
  for (const Term goal : roll_up_values(terms, goals, terms.argument(rule, 0), is_simple)) {
    if (is_described(terms, goal)) {
      sorted.described.push_back(goal);
    } else if (!contains(sorted.facts, goal)) {
      sorted.facts.push_back(goal);
      append(sorted.named, variables_of(terms, goal));
    }
  }
  return sorted;
}

BindingGraph transformed_graph(Terms& terms, const SortedGoals& goals, const TermTest& is_simple) {
  BindingGraph graph = binding_graph(terms, goals.described);
  choose_placeholders(terms, graph, goals.named, is_simple);
  return transform(terms, graph, is_simple);
}

Drawing drawing_of(const BindingGraph& graph) {
  Drawing drawing;
  for (const Vertex node : nodes_of(graph)) drawing.nodes.push_back({graph[node].term, graph[node].concepts});
  for (const auto edge : edges_of(graph)) {
    drawing.edges.push_back(
        {graph[boost::source(edge, graph)].term, graph[boost::target(edge, graph)].term, graph[edge].roles});
  }
  return drawing;
}

}  // namespace

Update compile_update(Terms& terms, Term rule, const TermTest& is_simple, const Labels& labels) {
  const SortedGoals goals = sort_goals(terms, rule, is_simple);
  Update update{.conditions = goals.conditions};
  Substitution placeholders;
  for (const BindingGraph& part : partition(transformed_graph(terms, goals, is_simple))) {
    const Term root = part[0].term;
    const Term intention = compile(terms, part, is_simple);
    const FreshNames names = fresh_names(terms, intention, labels);
    update.statements.push_back(terms.make(Kind::Equivalent, {names.intention, intention}));
    update.statements.push_back(terms.make(Kind::Placeholder, {names.placeholder, names.intention}));
    update.placeholders.emplace_back(root, names.placeholder);
    placeholders[root] = names.placeholder;
    placeholders[terms.make(Kind::Fresh, {root})] = names.placeholder;
  }
  append(update.statements, goals.facts);
  for (Term& statement : update.statements) statement = substitute(terms, statement, placeholders);
  return update;
}

std::vector<Drawing> draw(Terms& terms, Term rule, Stage stage, const TermTest& is_simple) {
  if (stage == Stage::Initial) return {drawing_of(binding_graph(terms, body_goals(terms, rule)))};
  const BindingGraph graph = transformed_graph(terms, sort_goals(terms, rule, is_simple), is_simple);
  if (stage == Stage::Transformed) return {drawing_of(graph)};
  std::vector<Drawing> drawings;
  for (const BindingGraph& part : partition(graph)) drawings.push_back(drawing_of(part));
  return drawings;
}

}  // namespace carin
