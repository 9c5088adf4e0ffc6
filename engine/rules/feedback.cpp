#include "rules/feedback.hpp"

#include <utility>

#include "rules/delta.hpp"

namespace carin {

void Feedback::check(Tableau& tableau) {
  Terms& terms = models_.terms();
  const auto& rules = compiler_.program().feedback();
  for (const FeedbackRule& rule : rules) {
    if (terms.kind(rule.head) == Kind::Instance) models_.clausifier().implying(terms.argument(rule.head, 1));
  }
  for (const FeedbackRule& rule : rules) {
    const Coverage coverage = compiler_.prepare(terms.argument(rule.body, 0), Range::Names).coverage;
    if (coverage == Coverage::Partial || (coverage == Coverage::Forests && tableau.has_introduced_nominals())) {
      doubt_ = "a rule with a concept or a role as head calls rules that are outside the complete fragments";
    }
  }
  if (tableau.is_behind()) return;

  Evaluation evaluation(models_, compiler_, host_, *this, tableau, {.all_facts = true});
  Delta delta(models_, compiler_, tableau, evaluation);
  std::vector<Evaluation::TableId> tables;
  for (const FeedbackRule& rule : rules) {
    stratum_ = rule.stratum;
    const auto call = terms.arguments(rule.body);
    const std::optional<Evaluation::TableId> few = delta.answers(rule);
    tables.push_back(few ? *few : evaluation.call(call[0], std::vector(call.size() - 1, kUnbound)));
    evaluation.run();
  }
  if (evaluation.request()) return;
  tableau.mark_checked();
  for (std::size_t i = 0; i < rules.size(); ++i) {
    for (std::size_t n = 0; n < evaluation.count(tables[i]); ++n) {
      host_.poll();
      conclude(tableau, evaluation.view(), rules[i], evaluation.answer(tables[i], n));
    }
  }
}

void Feedback::conclude(Tableau& tableau, ModelView& view, const FeedbackRule& rule, Evaluation::Answer answer) {
  Terms& terms = models_.terms();
  Clausifier& clausifier = models_.clausifier();
  const CompletionGraph& graph = tableau.graph();
  const auto variables = terms.arguments(rule.body).subspan(1);
  Support support = answer.support;
  const auto reasons = [&] { return view.facts(view.with_premise(support, rule.statement)); };
  const auto node = [&](Term argument, bool data) {
    const auto variable = std::ranges::find(variables, argument);
    const Value value = variable == variables.end()
                            ? index(argument)
                            : answer.values[static_cast<std::size_t>(variable - variables.begin())];
    const Kind kind = is_node(value) ? Kind::Text : terms.kind(Term{value});
    if (is_node(value) ? graph[node_of(value)].data != data : data ? !is_value(kind) : kind != Kind::Individual) {
      throw Illegal(data ? "a rule concludes a fact that needs a data value where it has none"
                         : "a rule concludes a fact that needs an individual where it has none",
                    {rule.head});
    }
    if (is_node(value)) return node_of(value);
    const Name name = clausifier.name(Term{value});
    if (!data && !models_.abox().name(name).told) {
      models_.abox().set_told(name, true);
      models_.announce(Term{value});
      strangers_.push_back(name);
    }
    if (!data) support = view.with_premise(support, Term{value});
    return tableau.node_of(name);
  };
  const auto term_of = [&](NodeId id) { return models_.abox().name(graph[id].name).term; };
  const auto member = [&](NodeId subject, Term description) {
    const Atom atom = clausifier.implying(description);
    if (graph.member(subject, atom) == kNone) tableau.impose(Assertion::Kind::Member, subject, atom, kNone, reasons());
  };

  const Kind kind = terms.kind(rule.head);
  const auto arguments = terms.arguments(rule.head);
  const NodeId subject = node(arguments[0], false);
  if (kind == Kind::Instance) return member(subject, arguments[1]);
  if (kind == Kind::Related || kind == Kind::NotRelated) {
    const RoleId role = models_.clauses().role(arguments[1]);
    const NodeId object = node(arguments[2], models_.clauses().roles().is_data(role));
    if (kind == Kind::NotRelated)
      return member(subject, terms.make(Kind::Not, {terms.make(Kind::Value, {arguments[1], term_of(object)})}));
    if (graph.edge(subject, role, object) == kNone)
      tableau.impose(Assertion::Kind::Edge, subject, role, object, reasons());
    return;
  }
  for (std::size_t j = 1; j < arguments.size(); ++j) {
    const NodeId other = node(arguments[j], false);
    if (kind == Kind::Same && other != subject) tableau.impose(Assertion::Kind::Same, subject, 0, other, reasons());
    for (std::size_t i = 0; kind == Kind::Different && i < j; ++i) {
      member(node(arguments[i], false), terms.make(Kind::Not, {terms.make(Kind::OneOf, {term_of(other)})}));
    }
  }
}

std::vector<Term> Feedback::solve(Term goal) {
  Terms& terms = models_.terms();
  if (terms.kind(goal) == Kind::Builtin || host_.is_pure(terms, goal)) return answers_.solve(goal);
  const auto [entry, is_new] = solutions_.try_emplace(goal);
  if (is_new) unsolved_.push_back(goal);
  return entry->second;
}

bool Feedback::is_entailed(Term goal) {
  const auto found = negations_.find(goal);
  if (found == negations_.end()) unsettled_[stratum_].insert(goal);
  return found == negations_.end() || found->second != Negation::Holds;
}

bool Feedback::is_proved(Term goal) {
  const Answers found = answers_.answers(goal);
  if (found.undecided) doubt_ = found.undecided;
  return found.count > 0 || found.undecided;
}

bool Feedback::settle() {
  if (unsolved_.empty() && unsettled_.empty()) return !is_verified_ && !verify();
  is_verified_ = negations_.empty() && unsettled_.empty();
  if (!unsolved_.empty()) {
    for (std::size_t i = 0; i < unsolved_.size(); ++i) {
      const Term goal = unsolved_[i];
      const std::vector<Term> solutions = host_.solve(models_.terms(), goal);
      solutions_[goal] = solutions;
    }
    unsolved_.clear();
  } else {
    // The lowest stratum is judged as a whole, before any of it takes effect.
    const std::uint32_t lowest = unsettled_.begin()->first;
    const std::vector<Term> goals(unsettled_[lowest].begin(), unsettled_[lowest].end());
    Map<Term, Negation> judged;
    for (const Term goal : goals) judged[goal] = is_proved(goal) ? Negation::Fails : Negation::Holds;
    negations_.insert(judged.begin(), judged.end());
    for (const Term goal : goals) unsettled_[lowest].erase(goal);
    if (unsettled_[lowest].empty()) unsettled_.erase(lowest);
  }
  reconsider_put_off(false);
  answers_.forget_models();
  return true;
}

/// Strata know nothing of the terminology, through which a conclusion may prove a goal that was negated before.
/// Such a negation is withheld, and all is derived again. Whether nothing had to be.
bool Feedback::verify() {
  if (!models_.consistent()) return is_verified_ = true;
  if (!unsolved_.empty() || !unsettled_.empty()) return false;
  std::vector<Term> overturned;
  for (const auto& [goal, negation] : Map<Term, Negation>(negations_)) {
    if (negation == Negation::Holds && is_proved(goal)) overturned.push_back(goal);
  }
  if (overturned.empty()) {
    for (const auto& [goal, negation] : Map<Term, Negation>(negations_)) {
      if (negation == Negation::Withheld && !is_proved(goal))
        doubt_ = "a rule depends on its own negation, through the terminology";
    }
    return is_verified_ = true;
  }
  erase_if(negations_, [](const auto& entry) { return entry.second != Negation::Withheld; });
  for (const Term goal : overturned) negations_[goal] = Negation::Withheld;
  answers_.forget_models();
  reconsider_put_off(true);
  return false;
}

void Feedback::reconsider(const std::function<bool(Term)>& is_changed, bool lost) {
  Program& program = compiler_.program();
  for (const FeedbackRule& rule : program.feedback()) {
    if (!program.depends_on(rule, is_changed)) continue;
    if (lost) models_.withdraw(rule.statement);
    models_.announce(rule.statement);
  }
}

void Feedback::reconsider(const Set<Term>& parts, bool lost) {
  if (!parts.empty()) reconsider([&](Term part) { return parts.contains(part); }, lost);
}

void Feedback::reconsider_put_off(bool lost) {
  if (lost) models_.journal().note({Aspect::Statements}, true);
  Terms& terms = models_.terms();
  reconsider(
      [&](Term part) {
        return terms.kind(part) == Kind::Unless || (terms.kind(part) == Kind::HostGoal && !host_.is_pure(terms, part));
      },
      lost);
}

std::vector<Name> Feedback::reset() {
  answers_.forget_models();
  if (!solutions_.empty() || !negations_.empty() || !unsettled_.empty()) reconsider_put_off(true);
  for (const Name name : strangers_) {
    models_.abox().set_told(name, false);
    models_.withdraw(models_.abox().name(name).term);
    models_.announce(models_.abox().name(name).term);
  }
  solutions_.clear();
  unsolved_.clear();
  negations_.clear();
  unsettled_.clear();
  is_verified_ = true;
  doubt_.reset();
  return std::exchange(strangers_, {});
}

bool Feedback::is_outdated() {
  if (!unsolved_.empty() || (!negations_.empty() && answers_.is_volatile())) return true;
  return std::ranges::any_of(Map<Term, std::vector<Term>>(solutions_), [&](const auto& entry) {
    return host_.solve(models_.terms(), entry.first) != entry.second;
  });
}

}  // namespace carin
