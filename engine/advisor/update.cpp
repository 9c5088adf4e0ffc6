// Definition 10, with a placeholder for every variable that the head or a hybrid goal needs a name for.
#include "advisor/update.hpp"

#include "advisor/binding_graph.hpp"
#include "graph/body.hpp"
#include "syntax/errors.hpp"
#include "syntax/traversal.hpp"

namespace carin {
namespace {

/// The goals of a body, by what becomes of them.
struct SortedGoals {
  std::vector<Term> described;  // concept and role goals, which become intentions
  std::vector<Term> facts;      // the goals that are told as they are
  std::vector<Term> conditions;
  std::vector<Term> named;  // the variables that the head and the other goals need a name for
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

/// Whether this is a concept or role goal with a variable.
bool is_described(const Terms& terms, Term goal) {
  if (terms.kind(goal) != Kind::Instance && terms.kind(goal) != Kind::Related) return false;
  return !variables_of(terms, goal).empty();
}

/// An equality with a variable, as a concept of that variable: as a fact it would be no part of any intention.
Term as_instance(Terms& terms, Term equality) {
  Term subject = terms.argument(equality, 0);
  Term other = terms.argument(equality, 1);
  if (terms.kind(subject) != Kind::Variable) std::swap(subject, other);
  if (terms.kind(other) == Kind::Variable) other = terms.make(Kind::Fresh, {other});
  const Term same = terms.make(Kind::OneOf, {other});
  return terms.make(Kind::Instance,
                    {subject, terms.kind(equality) == Kind::Same ? same : terms.make(Kind::Not, {same})});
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
      continue;
    }
    const std::vector<Term> variables = variables_of(terms, goal);
    append(sorted.named, variables);
    if (terms.kind(goal) != Kind::Fact && !variables.empty()) {
      sorted.described.push_back(as_instance(terms, goal));
    } else if (!contains(sorted.facts, goal)) {
      sorted.facts.push_back(goal);
    }
  }
  return sorted;
}

BindingGraph transformed_graph(Terms& terms, const SortedGoals& goals, const TermTest& is_simple) {
  BindingGraph graph = binding_graph(terms, goals.described);
  choose_placeholders(terms, graph, goals.named, is_simple);
  return transform(terms, graph, is_simple);
}

Drawing drawing_of(Terms& terms, const BindingGraph& graph) {
  const auto shown = [&](Term term) {
    Substitution references;
    walk(terms, term, [&](Term part) {
      if (terms.kind(part) != Kind::Fresh) return true;
      references[part] = terms.make(Kind::Compound, {terms.text("placeholder"), terms.argument(part, 0)});
      return false;
    });
    return substitute(terms, term, references);
  };
  Drawing drawing;
  for (const Vertex node : nodes_of(graph)) {
    drawing.nodes.push_back({shown(graph[node].term), graph[node].concepts});
    for (Term& description : drawing.nodes.back().concepts) description = shown(description);
  }
  for (const auto edge : edges_of(graph)) {
    drawing.edges.push_back({drawing.nodes[boost::source(edge, graph)].node,
                             drawing.nodes[boost::target(edge, graph)].node, graph[edge].roles});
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
  if (stage == Stage::Initial) return {drawing_of(terms, binding_graph(terms, body_goals(terms, rule)))};
  const BindingGraph graph = transformed_graph(terms, sort_goals(terms, rule, is_simple), is_simple);
  if (stage == Stage::Transformed) return {drawing_of(terms, graph)};
  std::vector<Drawing> drawings;
  for (const BindingGraph& part : partition(graph)) drawings.push_back(drawing_of(terms, part));
  return drawings;
}

}  // namespace carin
