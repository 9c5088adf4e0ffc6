#include "advisor/advice.hpp"

#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "advisor/intention.hpp"
#include "graph/unroll.hpp"
#include "store/reasons.hpp"

namespace carin {
namespace {

/// With nothing in place of its statement, a placeholder would become a unique name.
std::vector<Term> stand_ins(Terms& terms, const Intention& intention) {
  std::vector<Term> statements;
  statements.reserve(intention.members.size() + 1);
  for (const Term member : intention.members) statements.push_back(terms.make(Kind::Placeholder, {member, kThing}));
  return statements;
}

/// The nth member is the nth variable.
Substitution member_variables(Terms& terms, const Intention& intention) {
  Substitution variables;
  for (const Term member : intention.members) variables.emplace(member, terms.variable(size32(variables)));
  return variables;
}

class Judge {
 public:
  Judge(KnowledgeBase& base, Term placeholder, Term candidate)
      : base_(base),
        terms_(base.terms()),
        intention_(intention_of(terms_, base.axiom_store(), placeholder)),
        kind_(terms_.kind(candidate) == Kind::Individual ? kNoTerm : candidate),
        subject_(kind_ == kNoTerm ? candidate : terms_.entity(Kind::Individual, "_:any candidate")),
        variables_(member_variables(terms_, intention_)) {
    variables_.erase(subject_);
    for (Term& part : intention_.parts) part = substitute(terms_, part, {{placeholder, subject_}});
  }

  Verdict verdict() {
    std::vector<Term> supposed = stand_ins(terms_, intention_);
    if (kind_ != kNoTerm) supposed.push_back(terms_.make(Kind::Instance, {subject_, kind_}));
    Verdict verdict{Compliance::Complies};
    base_.suppose(intention_.statements, supposed, [&](Reasoner& reasoner) {
      // What cannot exist would comply with everything, but is no use in a plan.
      if (kind_ != kNoTerm && !reasoner.consistent()) {
        verdict = {Compliance::Violates, clash({&supposed.back(), 1})};
      } else if (std::vector<Term> open = missing(reasoner); !open.empty()) {
        verdict = {Compliance::Open, std::move(open)};
      }
    });
    if (verdict.compliance == Compliance::Open) {
      append(supposed, intention_.parts);
      base_.suppose(intention_.statements, supposed, [&](Reasoner& reasoner) {
        if (!reasoner.consistent()) verdict = {Compliance::Violates, clash(supposed)};
      });
    }
    return kind_ == kNoTerm ? verdict : about_kind(verdict);
  }

 private:
  /// Parts that share an unbound placeholder must hold of the same individual, so they are judged together.
  std::vector<Term> missing(Reasoner& reasoner) {
    const std::vector<Term>& parts = intention_.parts;
    boost::disjoint_sets_with_storage<> linked(parts.size());
    Map<Term, std::size_t> first_part;
    for (std::size_t n = 0; n < parts.size(); ++n) {
      for (const Term variable : variables_of(terms_, substitute(terms_, parts[n], variables_))) {
        linked.union_set(n, first_part.emplace(variable, n).first->second);
      }
    }
    std::map<std::size_t, std::vector<Term>> groups;
    for (std::size_t n = 0; n < parts.size(); ++n) groups[linked.find_set(n)].push_back(parts[n]);
    std::vector<Term> open;
    for (const auto& [root, group] : groups) {
      if (!hold(reasoner, group)) append(open, group.size() == 1 ? group : unmet(reasoner, group));
    }
    return open;
  }

  /// What is left of a group once as many parts as possible are met, outwards from the named individuals.
  std::vector<Term> unmet(Reasoner& reasoner, std::vector<Term> left) {
    std::vector<Term> met;
    Set<Term> reached{subject_};
    const auto is_reached = [&](Term part) {
      return !variables_.contains(terms_.argument(part, 0)) ||
             has_part(terms_, part, [&](Term inner) { return reached.contains(inner); });
    };
    Set<Term> failed;
    for (;;) {
      const auto next =
          std::ranges::find_if(left, [&](Term part) { return !failed.contains(part) && is_reached(part); });
      if (next == left.end()) return left;
      met.push_back(*next);
      if (!hold(reasoner, met)) {
        failed.insert(*next);
        met.pop_back();
        continue;
      }
      walk(terms_, *next, [&](Term inner) {
        if (variables_.contains(inner)) reached.insert(inner);
        return true;
      });
      left.erase(next);
    }
  }

  bool hold(Reasoner& reasoner, std::span<const Term> parts) {
    return proves(terms_, reasoner, unroll(terms_, parts, variables_, size32(intention_.members)));
  }

  std::vector<Term> clash(std::span<const Term> suspects) {
    std::vector<Term> statements = minimal_clash(base_, suspects);
    std::stable_partition(statements.begin(), statements.end(),
                          [&](Term statement) { return contains(intention_.parts, statement); });
    return statements;
  }

  /// The supposed instance of the kind goes by the placeholder's name where it is not the subject.
  Verdict about_kind(const Verdict& verdict) {
    Verdict worded{verdict.compliance};
    for (Term statement : verdict.statements) {
      if (terms_.kind(statement) == Kind::Instance && terms_.argument(statement, 0) == subject_) {
        if (terms_.argument(statement, 1) == kind_) continue;
        statement = terms_.make(Kind::SubClass, {kind_, terms_.argument(statement, 1)});
      }
      worded.statements.push_back(substitute(terms_, statement, {{subject_, intention_.members.front()}}));
    }
    return worded;
  }

  KnowledgeBase& base_;
  Terms& terms_;
  Intention intention_;
  Term kind_;
  Term subject_;
  Substitution variables_;
};

}  // namespace

Update compile_update(KnowledgeBase& base, Term rule) {
  Terms& terms = base.terms();
  const TermTest is_simple = [&](Term role) { return base.is_simple(role); };
  Update update = compile_update(terms, rule, is_simple, [&](Term entity) { return base.label(entity); });
  if (update.conditions.empty()) return update;
  base.suppose({}, update.statements, [&](Reasoner& reasoner) {
    if (!reasoner.consistent()) return;  // telling the update says why
    for (const Term goal : update.conditions) {
      if (!proves(terms, reasoner, goal)) throw Illegal("this goal would be false after the update", {goal});
    }
  });
  return update;
}

Verdict judge(KnowledgeBase& base, Term placeholder, Term candidate) {
  base.ask();
  return Judge(base, placeholder, candidate).verdict();
}

Candidates candidates(KnowledgeBase& base, Term placeholder) {
  Terms& terms = base.terms();
  base.ask();
  Intention intention = intention_of(terms, base.axiom_store(), placeholder);
  intention.parts.push_back(terms.make(Kind::Instance, {placeholder, kThing}));
  const Substitution variables = member_variables(terms, intention);
  const Term goal = unroll(terms, intention.parts, variables, size32(variables));
  Candidates found;
  base.suppose(intention.statements, stand_ins(terms, intention), [&](Reasoner& reasoner) {
    const Answers answers = reasoner.query(goal, {&variables.at(placeholder), 1});
    const Set<Term> complying(answers.tuples.begin(), answers.tuples.end());
    for (const Term individual : reasoner.individuals()) {
      if (variables.contains(individual)) continue;
      (complying.contains(individual) ? found.complying : found.others).push_back(individual);
    }
    found.undecided = answers.undecided;
  });
  return found;
}

}  // namespace carin
