#include "rules/dl_safe/dl_safe_rules.hpp"

#include <set>
#include <utility>

#include "rules/dl_safe/delta.hpp"

namespace carin {
namespace {

constexpr const char* kBeyondRewriting =
    "a rule with a concept or a role as head calls rules that are outside the complete fragments";
constexpr const char* kEndless = "a rule goes on concluding new values from its own conclusions";

}  // namespace

/// A rule whose callees cannot be rewritten for the named individuals is matched against all the nodes of an unrolled
/// model, as in CertainAnswers::unroll.
void DlSafeRules::check(Tableau& tableau) {
  const auto& rules = compiler_.program().dl_safe();
  for (const DlSafeRule& rule : rules) {
    if (terms_.kind(rule.head) == Kind::Instance) models_.clausifier().implying(terms_.argument(rule.head, 1));
  }
  std::vector<const DlSafeRule*> rewritten;
  std::vector<const DlSafeRule*> unrolled;
  for (const DlSafeRule& rule : rules) (is_rewritten(rule, tableau) ? rewritten : unrolled).push_back(&rule);
  if (tableau.is_behind()) return;

  std::vector<Matches> all;
  std::optional<Evaluation> over_nodes;
  if (!unrolled.empty()) {
    over_nodes.emplace(models_, compiler_, host_, deferred_, tableau,
                       ModelView::Reading{.range = Range::Nodes, .all_facts = true});
    try {
      for (const DlSafeRule* rule : unrolled) all.push_back({rule, &*over_nodes, evaluate(*over_nodes, *rule)});
      if (over_nodes->request()) return;
    } catch (const TooLarge&) {
      all.clear();
      for (const DlSafeRule* rule : unrolled) doubt(tableau, *rule, kBeyondRewriting);
      append(rewritten, unrolled);
    }
  }
  const std::vector<Matches> unfolded = all;

  Evaluation over_names(models_, compiler_, host_, deferred_, tableau, {.all_facts = true});
  Delta delta(models_, compiler_, tableau, over_names);
  for (const DlSafeRule* rule : rewritten) {
    const std::optional<Evaluation::TableId> few = delta.answers(*rule);
    all.push_back({rule, &over_names, few ? *few : evaluate(over_names, *rule)});
    over_names.run();
  }
  if (over_names.request()) return;
  tableau.mark_checked();
  const std::uint64_t revision = tableau.revision();
  conclude_all(tableau, all);
  for (const Matches& matches : unfolded) {
    if (tableau.revision() == revision) check_folded(tableau, matches);
  }
}

/// Whether it is to be evaluated over the names alone. Where that falls short, the next models are to be unrolled.
bool DlSafeRules::is_rewritten(const DlSafeRule& rule, const Tableau& tableau) {
  const Term body = terms_.argument(rule.body, 0);
  const Coverage coverage = compiler_.prepare(body, Range::Names).coverage;
  if (coverage == Coverage::Complete || (coverage == Coverage::Forests && !tableau.has_introduced_nominals()))
    return true;
  if (tableau.is_unrolled()) return compiler_.prepare(body, Range::Nodes), false;
  wanted_depth_ = std::max(wanted_depth_, std::min(models_.options().deepest_unrolling, 1U));
  doubt(tableau, rule, kBeyondRewriting);
  return true;
}

Evaluation::TableId DlSafeRules::evaluate(Evaluation& evaluation, const DlSafeRule& rule) const {
  const auto call = terms_.arguments(rule.body);
  const Evaluation::TableId table = evaluation.call(call[0], std::vector(call.size() - 1, kUnbound));
  evaluation.run();
  return table;
}

/// The model is a real one if the rule has no further match when its blocks are folded. If not, a deeper one may be.
void DlSafeRules::check_folded(Tableau& tableau, const Matches& found) {
  Evaluation folded(models_, compiler_, host_, deferred_, tableau,
                    {.range = Range::Nodes, .folded = true, .all_facts = true});
  const auto rows = [](const Evaluation& evaluation, Evaluation::TableId table) {
    std::set<std::vector<Value>> all;
    for (std::size_t n = 0; n < evaluation.count(table); ++n)
      all.emplace(evaluation.answer(table, n).values.begin(), evaluation.answer(table, n).values.end());
    return all;
  };
  try {
    const Evaluation::TableId table = evaluate(folded, *found.rule);
    if (folded.request() || std::ranges::includes(rows(*found.evaluation, found.table), rows(folded, table))) return;
  } catch (const TooLarge&) {
    return doubt(tableau, *found.rule, kBeyondRewriting);
  }
  // Every later question pays for the depth, so this spends only a part of the budgets.
  const Options& options = models_.options();
  if (models_.depth() < options.deepest_unrolling / 8 &&
      tableau.graph().node_count() < options.most_unrolled_nodes / 16)
    wanted_depth_ = models_.depth() + 1;
  doubt(tableau, *found.rule, kBeyondRewriting);
}

void DlSafeRules::doubt(const Tableau& tableau, const DlSafeRule& rule, const std::string& reason) {
  (tableau.is_testing() ? passing_doubts_ : doubts_).add(rule.statement, reason);
}

/// Only a value or an individual that the model lacks can keep the rules going for ever.
void DlSafeRules::conclude_all(Tableau& tableau, std::span<const Matches> all) {
  const Value any = index(wildcard(terms_));
  bool has_invented = false;
  for (const auto& [rule, evaluation, table] : all) {
    for (std::size_t n = 0; n < evaluation->count(table); ++n) {
      host_.poll();
      const Evaluation::Answer answer = evaluation->answer(table, n);
      if (contains(answer.values, any)) {
        deferred_.note_wildcard();
        continue;
      }
      Support ignored = kNoSupport;
      const bool invents = !std::ranges::all_of(answer.values, [&, &view = evaluation->view()](Value value) {
        return is_node(view.denotation(value, ignored));
      });
      if (invents && (tableau.rounds() > models_.options().most_rounds || endless_.contains(rule->statement))) {
        doubt(tableau, *rule, kEndless);
        if (!tableau.is_testing()) endless_.insert(rule->statement);
        continue;
      }
      has_invented = has_invented || invents;
      conclude(tableau, evaluation->view(), *rule, answer);
    }
  }
  if (has_invented) tableau.count_round();
}

void DlSafeRules::conclude(Tableau& tableau, ModelView& view, const DlSafeRule& rule, Evaluation::Answer answer) {
  Clausifier& clausifier = models_.clausifier();
  const CompletionGraph& graph = tableau.graph();
  const auto variables = terms_.arguments(rule.body).subspan(1);
  Support support = answer.support;
  const auto reasons = [&] { return view.facts(view.with_premise(support, rule.statement)); };
  const auto value_of = [&](Term argument) {
    const auto variable = std::ranges::find(variables, argument);
    if (variable == variables.end()) return index(argument);
    return view.denotation(answer.values[static_cast<std::size_t>(variable - variables.begin())], support);
  };
  const auto term_of = [&](NodeId id) { return models_.abox().name(graph[id].name).term; };
  const auto fits = [&](Value value, bool data) {
    if (is_node(value)) return graph[node_of(value)].data == data;
    return data ? is_value(terms_.kind(Term{value})) : terms_.kind(Term{value}) == Kind::Individual;
  };
  const auto node = [&](Value value) {
    if (is_node(value)) return node_of(value);
    const Name name = clausifier.name(Term{value});
    if (models_.abox().name(name).data) return tableau.node_of(name);
    if (!models_.abox().name(name).told) {
      models_.abox().set_told(name, true);
      models_.announce(Term{value});
      strangers_.push_back(name);
    }
    support = view.with_premise(support, Term{value});
    return tableau.node_of(name);
  };
  const auto member = [&](NodeId subject, Term description) {
    const Atom atom = clausifier.implying(description);
    if (!graph.has(subject, atom)) tableau.impose(Assertion::Kind::Member, subject, atom, kNoNode, reasons());
  };

  const Kind kind = terms_.kind(rule.head);
  const auto arguments = terms_.arguments(rule.head);
  const bool has_role = kind == Kind::Related || kind == Kind::NotRelated;
  const RoleId role = has_role ? models_.clauses().role(arguments[1]) : kNone;
  std::vector<Value> values;
  for (std::size_t n = 0; n < arguments.size(); ++n) {
    if (n == 1 && (has_role || kind == Kind::Instance)) continue;
    const Value value = values.emplace_back(value_of(arguments[n]));
    const bool data = n == 2 && has_role && models_.clauses().roles().is_data(role);
    if (fits(value, data)) continue;
    // A test of containment makes up things that are unnamed, or of no known sort.
    const Term term = !is_node(value)                       ? Term{value}
                      : graph[node_of(value)].name == kNone ? kNoTerm
                                                            : term_of(node_of(value));
    if (terms_.kind(term) == Kind::Fresh) return;
    throw Illegal(data ? "a rule concludes a fact that needs a data value where it has none"
                       : "a rule concludes a fact that needs an individual where it has none",
                  {rule.head});
  }
  std::vector<NodeId> nodes(values.size());
  std::ranges::transform(values, nodes.begin(), node);

  const NodeId subject = nodes.front();
  const NodeId object = nodes.back();
  const bool is_unknown = graph[object].is_unknown_value();
  if (is_unknown) {
    models_.abox().compared().add_role(role);
    models_.abox().compared().count(graph.population(kDataTop));
  }
  if (kind == Kind::Instance) return member(subject, arguments[1]);
  if (kind == Kind::Related) {
    if (graph.edge(subject, role, object) != kNoAssertion) return;
    if (is_unknown) tableau.share_value(object);
    return tableau.impose(Assertion::Kind::Edge, subject, role, object, reasons());
  }
  if (kind == Kind::NotRelated && is_unknown) {
    return view.for_edges(subject, role, [&](const Node::Edge& edge) {
      if (edge.target != object) return;
      support = view.with_fact(support, edge.assertion);
      tableau.refute(reasons());
    });
  }
  if (kind == Kind::NotRelated)
    return member(subject, terms_.make(Kind::Not, {terms_.make(Kind::Value, {arguments[1], term_of(object)})}));
  for (std::size_t j = 1; j < nodes.size(); ++j) {
    if (kind == Kind::Same && nodes[j] != subject)
      tableau.impose(Assertion::Kind::Same, subject, 0, nodes[j], reasons());
    for (std::size_t i = 0; kind == Kind::Different && i < j; ++i)
      member(nodes[i], terms_.make(Kind::Not, {terms_.make(Kind::OneOf, {term_of(nodes[j])})}));
  }
}

bool DlSafeRules::settle() {
  if (wanted_depth_ <= models_.depth()) return deferred_.settle();
  // What was found out in the shallower models may be wrong, or needlessly in doubt.
  deferred_.reset();
  doubts_.clear();
  passing_doubts_.clear();
  endless_.clear();
  models_.unroll(wanted_depth_);
  return true;
}

void DlSafeRules::reconsider(const Set<Term>& parts, bool lost) {
  if (parts.empty()) return;
  Program& program = compiler_.program();
  for (const DlSafeRule& rule : program.dl_safe()) {
    if (!program.depends_on(rule, [&](Term part) { return parts.contains(part); })) continue;
    if (lost) models_.withdraw(rule.statement);
    models_.announce(rule.statement);
  }
}

std::vector<Name> DlSafeRules::reset() {
  deferred_.reset();
  for (const Term rule : std::exchange(endless_, {})) models_.withdraw(rule);
  for (const auto& [rule, reason] : doubts_.by_rule()) models_.announce(rule);
  doubts_.clear();
  for (const Name name : strangers_) {
    models_.abox().set_told(name, false);
    models_.withdraw(models_.abox().name(name).term);
    models_.announce(models_.abox().name(name).term);
  }
  return std::exchange(strangers_, {});
}

std::optional<std::string> DlSafeRules::doubt_about(Term subject) const {
  for (const Doubts* doubts : {&deferred_.doubts(), &doubts_, &passing_doubts_}) {
    if (auto reason = doubts->about(subject)) return reason;
  }
  return std::nullopt;
}

bool DlSafeRules::has_doubts() const { return !deferred_.doubts().by_rule().empty() || !doubts_.by_rule().empty(); }

}  // namespace carin
