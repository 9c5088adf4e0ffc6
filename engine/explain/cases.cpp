// The tableau's choices are no guide here: it reasons backwards from the denial, and unit propagation hides the cases
// that a person would name. So splits are proposed from the statements' own words, and tested by entailment.
#include "explain/cases.hpp"

#include "syntax/traversal.hpp"
#include "terminology/clauses/negation_normal_form.hpp"

namespace carin {
namespace {

constexpr std::size_t kDeepestCase = 3;
constexpr std::size_t kMostSplits = 600;  // that are tried in all

class Splitter {
 public:
  Splitter(Sandbox& sandbox, Terms& terms, Term conclusion)
      : sandbox_(sandbox), terms_(terms), conclusion_(conclusion), normal_(terms) {}

  void split(Case& whole, const std::vector<Term>& assumed, std::size_t depth) {
    std::vector<Term> known = assumed;
    append(known, whole.statements);
    for (const Split& proposal : propose(known)) {
      whole.is_cut_short = tried_++ >= kMostSplits;
      if (whole.is_cut_short) return;
      if (!try_split(whole, assumed, known, proposal)) continue;
      if (depth == kDeepestCase) {
        whole = {whole.assumption, whole.statements};
        whole.is_cut_short = true;
      }
      for (Case& part : whole.cases) {
        std::vector<Term> more = assumed;
        more.push_back(part.assumption);
        if (!part.is_impossible) split(part, more, depth + 1);
      }
      return;
    }
  }

 private:
  struct Split {
    Term cover;  // the fact that some case holds, or kNoTerm if that is a truth of logic
    std::vector<Term> cases;
  };
  /// What the statements can leave open.
  struct Openings {
    std::vector<Term> disjunctions, existentials, concepts;
    bool counting = false;
  };

  Term instance(Term individual, Term description) { return terms_.make(Kind::Instance, {individual, description}); }

  /// Takes a negation normal form that may come to hold of some individual.
  void survey(Term description, Openings& found) {
    const Kind kind = terms_.kind(description);
    const auto parts = terms_.arguments(description);
    const auto note = [](std::vector<Term>& list, Term term) {
      if (!contains(list, term)) list.push_back(term);
    };
    if (kind == Kind::Or) note(found.disjunctions, description);
    if (kind == Kind::And || kind == Kind::Or) {
      for (const Term part : parts) survey(part, found);
    }
    if (kind == Kind::AtMost && terms_.value(description) > 1) found.counting = true;
    if (!is_restriction(kind) || is_data_role(terms_, parts[parts.size() - 2])) return;
    if (kind == Kind::Some) note(found.existentials, description);
    survey(parts.back(), found);
  }

  /// Takes a concept that is to be recognised. Only a choice can show that it holds of an individual or does not.
  void survey_tested(Term description, Openings& found) {
    walk(terms_, normal_.of(description), [&](Term part) {
      const Kind kind = terms_.kind(part);
      if (kind != Kind::Not && kind != Kind::Only && kind != Kind::AtMost) return !is_atomic(kind);
      if (kind == Kind::Not && is_data_range(terms_, part)) return false;
      if (const Term open = normal_.of_not(part); !contains(found.concepts, open)) found.concepts.push_back(open);
      return true;
    });
  }

  void survey_goal(Term goal, Openings& found) {
    walk(terms_, goal, [&](Term part) {
      const Kind kind = terms_.kind(part);
      if (kind == Kind::Different) found.counting = true;
      if (kind == Kind::Instance && !is_data_range(terms_, terms_.argument(part, 1))) {
        survey_tested(terms_.argument(part, 1), found);
      }
      return kind == Kind::Conjunction || kind == Kind::Disjunction || kind == Kind::Exists;
    });
  }

  Openings survey(std::span<const Term> statements) {
    Openings found;
    for (Term statement : statements) {
      if (terms_.kind(statement) == Kind::Rule) {
        survey_goal(terms_.argument(statement, 1), found);
        statement = terms_.argument(statement, 0);
      }
      const Kind kind = terms_.kind(statement);
      const auto parts = terms_.arguments(statement);
      if (kind == Kind::SubClass || kind == Kind::Equivalent) survey_tested(parts[0], found);
      if (kind == Kind::Equivalent) {
        survey(normal_.of(parts[0]), found);
        survey_tested(parts[1], found);
      }
      const bool concludes = kind == Kind::SubClass || kind == Kind::Equivalent || kind == Kind::Domain ||
                             kind == Kind::Instance || kind == Kind::Placeholder ||
                             (kind == Kind::Range && !is_data_role(terms_, parts[0]));
      if (concludes) survey(normal_.of(parts[1]), found);
    }
    survey_goal(conclusion_, found);
    return found;
  }

  /// Told disjunctions come first, then those of unnamed fillers, then the excluded middle.
  std::vector<Split> propose(std::span<const Term> statements) {
    const Openings open = survey(statements);
    const std::vector<Term> individuals = individuals_of(terms_, {{statements.begin(), statements.end()}, conclusion_});
    std::vector<Split> splits;
    const auto add = [&](Term disjunction, const auto& wrap) {
      for (const Term individual : individuals) {
        if (splits.size() > kMostSplits) return;
        Split& split = splits.emplace_back(Split{instance(individual, wrap(disjunction))});
        for (const Term disjunct : terms_.arguments(disjunction))
          split.cases.push_back(instance(individual, wrap(disjunct)));
      }
    };
    for (const Term disjunction : open.disjunctions) add(disjunction, [](Term part) { return part; });
    for (const Term disjunction : open.disjunctions) {
      for (const Term existential : open.existentials) {
        add(disjunction, [&](Term part) {
          const Term narrowed = substitute(terms_, existential, {{disjunction, part}});
          if (substitute(terms_, existential, {{disjunction, kThing}}) != existential) return narrowed;
          const auto parts = terms_.arguments(existential);
          return terms_.make(Kind::Some, {parts[0], normal_.of(terms_.make(Kind::And, {parts[1], part}))});
        });
      }
    }
    for (std::size_t n = 0; n < individuals.size() && splits.size() <= kMostSplits; ++n) {
      for (const Term description : open.concepts) {
        splits.push_back(
            {kNoTerm, {instance(individuals[n], description), instance(individuals[n], normal_.of_not(description))}});
      }
      for (const Term other : std::span(individuals).first(open.counting ? n : 0)) {
        splits.push_back({kNoTerm,
                          {terms_.make(Kind::Same, {other, individuals[n]}),
                           terms_.make(Kind::Different, {other, individuals[n]})}});
      }
    }
    return splits;
  }

  /// A split is worth telling if each case spares a statement, and if it is really open which case holds.
  bool try_split(Case& whole, const std::vector<Term>& assumed, const std::vector<Term>& known, const Split& split) {
    std::vector<Term> grounds;
    if (split.cover != kNoTerm) {
      if (!sandbox_.entails(known, split.cover)) return false;
      grounds = sandbox_.minimise(assumed, whole.statements, split.cover);
    }
    // Where the statements contradict each other, they entail every case.
    std::vector<Term> basis = conclusion_ == kNoTerm || sandbox_.entails(known, kNoTerm) ? grounds : whole.statements;
    append(basis, assumed);
    if (std::ranges::any_of(split.cases, [&](Term fact) { return sandbox_.entails(basis, fact); })) return false;

    std::vector<Case> cases;
    for (const Term fact : split.cases) {
      std::vector<Term> more = assumed;
      more.push_back(fact);
      Case part{fact, sandbox_.minimise(more, whole.statements, conclusion_)};
      // A disjunction that is a premise takes no statement, so there may be none to spare.
      const bool is_premise = split.cover != kNoTerm && grounds.empty();
      if (part.statements.size() == whole.statements.size() && !is_premise) return false;
      append(more, part.statements);
      part.is_impossible = sandbox_.entails(more, kNoTerm);
      cases.push_back(std::move(part));
    }
    if (std::ranges::all_of(cases,
                            [&](const Case& part) { return part.statements.size() == whole.statements.size(); })) {
      return false;
    }
    whole.grounds = std::move(grounds);
    whole.cases = std::move(cases);
    return true;
  }

  Sandbox& sandbox_;
  Terms& terms_;
  Term conclusion_;
  NegationNormalForm normal_;
  std::size_t tried_ = 0;
};

}  // namespace

Case find_cases(Sandbox& sandbox, Terms& terms, std::vector<Term> statements, const Reduction& reduction) {
  Case whole{kNoTerm, std::move(statements)};
  Splitter(sandbox, terms, reduction.conclusion).split(whole, reduction.premises, 0);
  return whole;
}

}  // namespace carin
