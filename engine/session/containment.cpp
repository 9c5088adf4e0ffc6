// Whether one rule's answers are all another's. The specific rule's body is frozen into facts about made-up
// individuals, and the general rule is asked about the frozen head.
#include <array>

#include "graph/comparisons.hpp"
#include "graph/roll_up.hpp"
#include "session/impl.hpp"

namespace carin {
namespace {

constexpr const char* kObscure = "the rules have host goals or negations that differ";

/// Makes a host goal or a negation a hybrid goal of its own, which then matches only itself.
Term opaque(Terms& terms, Term goal, bool& found) {
  const Kind kind = terms.kind(goal);
  if (kind != Kind::HostGoal && kind != Kind::Builtin && kind != Kind::Unless) return goal;
  const std::vector<Term> variables = variables_of(terms, goal);
  if (variables.empty() && kind != Kind::Unless) return goal;
  found = true;
  Substitution numbers;
  for (const Term variable : variables) numbers.emplace(variable, terms.variable(size32(numbers)));
  Term shape = substitute(terms, goal, numbers);
  // The predicate of a negation has its rule's own variables in its name.
  if (kind == Kind::Unless) {
    const auto name = terms.arguments(terms.argument(terms.argument(goal, 0), 0));
    for (const Term variable : variables_of(terms, name[1])) numbers.emplace(variable, terms.variable(size32(numbers)));
    shape = terms.make(Kind::Unless, {substitute(terms, name[1], numbers)});
  }
  std::vector<Term> parts{terms.make(Kind::Fresh, {terms.text("opaque"), shape})};
  append(parts, variables);
  return terms.make(Kind::Fact, parts);
}

std::vector<Term> head_arguments(const Terms& terms, Term head) {
  const auto arguments = terms.arguments(head);
  if (terms.kind(head) == Kind::Fact) return {arguments.begin() + 1, arguments.end()};
  if (terms.kind(head) == Kind::Instance) return {arguments[0]};
  return {arguments.front(), arguments.back()};
}

bool is_value_of(const Terms& terms, Term goal, Term variable) {
  return has_part(terms, goal, [&](Term part) {
    return terms.kind(part) == Kind::Related && terms.argument(part, 2) == variable &&
           is_data_role(terms, terms.argument(part, 1));
  });
}

std::vector<Rule> alternatives_of(Terms& terms, Term rule) {
  return Program(terms).rules_of(head_arguments(terms, terms.argument(rule, 0)), terms.argument(rule, 1));
}

/// Makes the bodies fit to be frozen, or to be asked about what is.
std::vector<Rule> conjunctive(Terms& terms, std::vector<Rule> rules, bool& has_opaque_goals) {
  for (Rule& alternative : rules) {
    const std::vector<Term>& head = alternative.head;
    alternative.body =
        absorb_comparisons(terms, alternative.body, [&](Term variable) { return !contains(head, variable); });
    // A value that only has a range becomes a restriction on its subject.
    const auto is_ranged = [&](Term variable) {
      return !contains(head, variable) && std::ranges::any_of(alternative.body, [&](Term goal) {
        return terms.kind(goal) == Kind::Instance && terms.argument(goal, 0) == variable &&
               is_data_range(terms, terms.argument(goal, 1));
      });
    };
    alternative.body = roll_up(terms, alternative.body, is_ranged, [](Term) { return true; });
    for (Term& goal : alternative.body) goal = opaque(terms, goal, has_opaque_goals);
  }
  return rules;
}

bool is_range_goal(const Terms& terms, Term goal) {
  return terms.kind(goal) == Kind::Instance && is_data_range(terms, terms.argument(goal, 1));
}

bool is_negation_of_facts(const Terms& terms, Term goal) {
  return terms.kind(goal) == Kind::Unless &&
         has_part(terms, goal, [&](Term part) { return is_statement(terms.kind(part)); });
}

/// What holds whatever the facts cannot rest on their absence. So such a negation in a rule is taken to fail.
Term without_negations(Terms& terms, Term statement) {
  if (terms.kind(statement) != Kind::Rule) return statement;
  Substitution failing;
  walk(terms, statement, [&](Term part) {
    if (is_negation_of_facts(terms, part)) failing.emplace(part, terms.make(Kind::Disjunction, {}));
    return !failing.contains(part);
  });
  return substitute(terms, statement, failing);
}

/// Whether a negation or a plain goal of the specific rule may imply facts, as `\+ \+ c(X)` and `once(c(X))` do.
bool may_imply_facts(Terms& terms, Term goal) {
  if (terms.kind(goal) == Kind::Unless) {
    const Term negated = defining_goal(terms, terms.argument(terms.argument(goal, 0), 0));
    return has_part(terms, negated, [&](Term part) { return is_negation_of_facts(terms, part); });
  }
  return terms.kind(goal) == Kind::HostGoal && has_part(terms, goal, [&](Term part) {
           if (terms.kind(part) != Kind::Compound) return false;
           const Term name = terms.argument(part, 0);
           const std::uint32_t arity = size32(terms.arguments(part)) - 1;
           const auto has = [&](Kind sort, auto... parts) {
             return terms.find(sort, std::array{parts...}).has_value();
           };
           return has(Kind::Predicate, name, terms.number(arity)) || (arity == 1 && has(Kind::Concept, name)) ||
                  (arity == 2 && (has(Kind::Role, name) || has(Kind::DataRole, name)));
         });
}

bool is_failure(const Terms& terms, Term goal) {
  const Term call = terms.kind(goal) == Kind::HostGoal ? terms.argument(goal, 1) : kNoTerm;
  return terms.kind(call) == Kind::Individual && (terms.name(call) == "fail" || terms.name(call) == "false");
}

/// The rule with a new variable for each argument, so that no equality can be what it lacks.
Rule with_arguments_apart(Terms& terms, Rule rule) {
  std::uint32_t unused = 0;
  for (const auto* part : {&rule.head, &rule.body}) {
    for (const Term term : *part) {
      for (const Term variable : variables_of(terms, term)) unused = std::max(unused, terms.value(variable) + 1);
    }
  }
  std::erase_if(rule.body, [&](Term goal) {
    return terms.kind(goal) == Kind::Same || terms.kind(goal) == Kind::Different || is_range_goal(terms, goal);
  });
  for (Term& goal : rule.body) {
    std::vector<Term> parts(terms.arguments(goal).begin(), terms.arguments(goal).end());
    for (Term& part : parts) {
      const Kind kind = terms.kind(part);
      if (kind == Kind::Variable || kind == Kind::Individual || is_value(kind)) part = terms.variable(unused++);
    }
    goal = terms.make(terms.kind(goal), parts);
  }
  return rule;
}

/// Whether the goal is a plain one or a negation, or calls rules that have one. Frozen facts do not show what it says.
bool is_obscure(const Terms& terms, std::span<const Term> statements, Term goal) {
  std::vector<Term> bodies{goal};
  Set<Term> called;
  bool found = false;
  for (std::size_t next = 0; next < bodies.size() && !found; ++next) {
    found = has_part(terms, bodies[next], [&](Term part) {
      const Kind kind = terms.kind(part);
      if (is_entity(kind) && kind != Kind::Individual && called.insert(part).second) {
        for (const Term rule : statements) {
          if (terms.kind(rule) != Kind::Rule || !contains(terms.arguments(terms.argument(rule, 0)), part)) continue;
          // Concepts that rules compute are too common to doubt them all.
          if (kind == Kind::Predicate ||
              has_part(terms, rule, [&](Term inner) { return is_negation_of_facts(terms, inner); }))
            bodies.push_back(terms.argument(rule, 1));
        }
      }
      return kind == Kind::HostGoal || kind == Kind::Builtin || kind == Kind::Unless;
    });
  }
  return found;
}

/// One alternative of the specific rule, as facts.
class FrozenBody {
 public:
  /// `frozen` is the trial's own table of made-up individuals.
  FrozenBody(Terms& terms, Reasoner& trial, Map<Term, bool>& frozen, const Rule& rule, bool is_all_named)
      : terms_(terms), trial_(trial), frozen_(frozen) {
    for (const Term argument : rule.head) freeze(argument, rule.body, "frozen", true, frozen_as_);
    for (const Term goal : rule.body) {
      const bool is_opaque = terms.kind(goal) == Kind::Fact && terms.kind(terms.argument(goal, 0)) == Kind::Fresh;
      freeze(goal, rule.body, "frozen", is_all_named || is_opaque, frozen_as_);
    }
    for (const Term argument : rule.head) head_.push_back(frozen_form(argument));
    for (const Term goal : rule.body) {
      if (is_statement(terms.kind(goal)) && !is_range_goal(terms, goal)) facts_.push_back(frozen_form(goal));
    }
    trial.tell(facts_);
  }

  Term frozen_form(Term term) { return substitute(terms_, term, frozen_as_); }

  /// Whether the frozen head is an answer of these rules.
  bool is_answer_of(std::span<const Rule> rules, bool needs_names) {
    std::vector<Term> alternatives;
    for (const Rule& alternative : rules) {
      std::vector<Term> goals;
      for (std::size_t i = 0; i < head_.size(); ++i)
        goals.push_back(terms_.make(Kind::Same, {alternative.head[i], head_[i]}));
      append(goals, alternative.body);
      alternatives.push_back(terms_.make(Kind::Conjunction, goals));
    }
    const Term question = terms_.make(Kind::Disjunction, alternatives);
    // As answers, the variables of a DL-safe rule range over names. Its values need not be known.
    std::vector<Term> named = needs_names ? variables_of(terms_, question) : std::vector<Term>();
    std::erase_if(named, [&](Term variable) { return is_value_of(terms_, question, variable); });
    const Answers answers = trial_.query(question, named);
    if (answers.count == 0 && answers.undecided) throw Undecided(*answers.undecided);
    return answers.count > 0;
  }

  /// Whether further facts could make this goal of the rule fail for the frozen head. Nothing unless it is a negation
  /// of which that is known.
  std::optional<bool> may_fail(const Rule& rule, Term negation) {
    if (terms_.kind(negation) != Kind::Unless) return std::nullopt;
    Substitution meaning;
    for (std::size_t i = 0; i < head_.size(); ++i) meaning.emplace(rule.head[i], head_[i]);
    const auto is_in_head = [&](Term variable) { return meaning.contains(variable); };
    const std::vector<Rule> negated =
        Program(terms_).rules_of({}, defining_goal(terms_, terms_.argument(terms_.argument(negation, 0), 0)));
    if (negated.size() != 1 || !std::ranges::all_of(variables_of(terms_, negation), is_in_head)) return std::nullopt;
    std::vector<Term> further;
    for (const Term goal : negated[0].body) {
      if (!is_statement(terms_.kind(goal)) || is_range_goal(terms_, goal)) return std::nullopt;
      freeze(goal, negated[0].body, "negated", true, meaning);
      if (const Term fact = substitute(terms_, goal, meaning); !contains(facts_, fact)) further.push_back(fact);
    }
    trial_.tell(further);
    const bool is_possible = trial_.consistent();
    trial_.forget(further);
    return is_possible;
  }

 private:
  void freeze(Term term, std::span<const Term> body, std::string_view tag, bool is_named, Substitution& meaning) {
    for (const Term variable : variables_of(terms_, term)) {
      const Term made_up = terms_.make(Kind::Fresh, {terms_.text(tag), variable});
      if (meaning.emplace(variable, made_up).first->second != made_up) continue;
      if (std::ranges::none_of(body, [&](Term goal) { return is_value_of(terms_, goal, variable); }))
        frozen_[made_up] |= is_named;
    }
  }

  Terms& terms_;
  Reasoner& trial_;
  Map<Term, bool>& frozen_;
  Substitution frozen_as_;
  std::vector<Term> head_;
  std::vector<Term> facts_;
};

}  // namespace

/// Without a general rule, it asks whether the statements give the specific rule's head.
bool Reasoner::Impl::contains_rule(std::span<const Term> statements, Term general, Term specific) {
  const Term head = terms.argument(specific, 0);
  const auto obscure = [&](Term goal) { return is_obscure(terms, statements, goal); };
  const std::vector<Rule> generals = general == kNoTerm ? std::vector<Rule>() : alternatives_of(terms, general);
  const bool needs_names = general != kNoTerm && terms.kind(terms.argument(general, 0)) != Kind::Fact;
  bool ignored = false;
  std::vector<Term> monotone(statements.begin(), statements.end());
  for (Term& statement : monotone) statement = general == kNoTerm ? statement : without_negations(terms, statement);

  for (const Rule& told : alternatives_of(terms, specific)) {
    const auto any_goal = [&](const auto& test) { return std::ranges::any_of(told.body, test); };
    if (any_goal([&](Term goal) { return is_failure(terms, goal); })) continue;
    bool is_opaque = false;
    const Rule rule = conjunctive(terms, {told}, is_opaque).front();
    is_opaque = is_opaque || std::ranges::any_of(rule.body, [&](Term goal) { return is_range_goal(terms, goal); });
    Reasoner trial(terms, host, options);
    trial.tell(monotone);
    FrozenBody body(terms, trial, trial.impl_->frozen, rule, terms.kind(head) != Kind::Fact);
    if (!trial.consistent()) continue;
    if (general == kNoTerm) {
      const Term claim = body.frozen_form(head);
      if (trial.entails(std::span(&claim, 1))) continue;
      if (is_opaque) throw Undecided(kObscure);
      return false;
    }
    if (!generals.empty() && generals.front().head.size() != rule.head.size()) return false;
    const auto is_answer_of = [&](const std::vector<Rule>& rules) {
      return body.is_answer_of(conjunctive(terms, rules, ignored), needs_names);
    };
    if (is_answer_of(generals)) continue;
    if (any_goal([&](Term goal) { return may_imply_facts(terms, goal); })) throw Undecided(kObscure);

    // The general rule's goals may hold for reasons that the frozen facts do not show.
    is_opaque = is_opaque || std::ranges::any_of(rule.body, obscure);
    std::vector<Rule> strict = generals;
    bool is_blocked = false;
    for (Rule& alternative : strict) {
      const Rule whole = alternative;
      std::erase_if(alternative.body, [&](Term goal) {
        const std::optional<bool> may_fail = body.may_fail(whole, goal);
        is_blocked = is_blocked || may_fail.value_or(false);
        return !may_fail.value_or(true);
      });
    }
    if (is_blocked && generals.size() == 1 && !is_opaque) return false;
    if (is_answer_of(strict)) continue;
    const bool may_equate = any_goal([&](Term goal) {
      return terms.kind(goal) == Kind::HostGoal &&
             (!host.is_test(terms, goal) || terms.name(terms.argument(goal, 1)) == "==");
    });
    for (Rule& alternative : strict) {
      alternative.body = with_range_goals(terms, alternative.body);
      std::erase_if(alternative.body,
                    [&](Term goal) { return is_range_goal(terms, goal) ? is_opaque : obscure(goal); });
      if (may_equate) alternative = with_arguments_apart(terms, alternative);
    }
    if (is_answer_of(strict)) throw Undecided(kObscure);
    return false;
  }
  return true;
}

bool Reasoner::rule_subsumes(Term general, Term specific) {
  impl_->restrictions.check_question(general);
  impl_->restrictions.check_question(specific);
  std::vector<Term> statements = impl_->change_buffer.statements();
  // It must hold whatever the facts. A placeholder stays one.
  for (Term& statement : statements) {
    if (impl_->terms.kind(statement) != Kind::Placeholder) continue;
    statement = impl_->terms.make(Kind::Placeholder, {impl_->terms.argument(statement, 0), kThing});
  }
  std::erase_if(statements, [&](Term statement) {
    const Kind kind = impl_->terms.kind(statement);
    return kind == Kind::Fact || (is_assertion(kind) && kind != Kind::Placeholder);
  });
  return impl_->contains_rule(statements, general, specific);
}

}  // namespace carin
