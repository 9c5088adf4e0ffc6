#include "rules/program/same_as_goals.hpp"

#include "syntax/traversal.hpp"

namespace carin {
namespace {

bool has_same_as(const Terms& terms, Term term) {
  return has_part(terms, term, [&](Term part) { return terms.kind(part) == Kind::SameAs; });
}

class Speller {
 public:
  Speller(Terms& terms, std::span<const Term> named, std::uint32_t unused)
      : terms_(terms), named_(named), unused_(unused) {}

  Term goal(Term term) {
    const Kind kind = terms_.kind(term);
    std::vector<Term> parts(terms_.arguments(term).begin(), terms_.arguments(term).end());
    if (kind == Kind::Instance && terms_.kind(parts[0]) == Kind::Variable && !contains(named_, parts[0]))
      return membership(parts[0], parts[1], false);
    if (!is_connective(kind)) return term;
    for (Term& part : parts) part = goal(part);
    return terms_.make(kind, parts);
  }

 private:
  Term membership(Term subject, Term description, bool negated) {
    const Kind kind = terms_.kind(description);
    if (kind == Kind::SameAs && !negated) return paths(subject, description);
    if (kind == Kind::Not) return membership(subject, terms_.argument(description, 0), !negated);
    if ((kind != Kind::And && kind != Kind::Or) || !has_same_as(terms_, description))
      return terms_.make(Kind::Instance, {subject, negated ? terms_.make(Kind::Not, {description}) : description});
    std::vector<Term> goals;
    for (const Term part : terms_.arguments(description)) goals.push_back(membership(subject, part, negated));
    return terms_.make((kind == Kind::And) != negated ? Kind::Conjunction : Kind::Disjunction, goals);
  }

  Term paths(Term subject, Term same_as) {
    const auto sides = terms_.arguments(same_as);
    const bool loops = terms_.arguments(sides[0]).empty() || terms_.arguments(sides[1]).empty();
    const Term end = loops ? subject : terms_.variable(unused_++);
    std::vector<Term> goals{terms_.make(Kind::Instance, {subject, kThing})};
    for (const Term side : sides) {
      const auto steps = terms_.arguments(side);
      Term here = subject;
      for (std::size_t n = 0; n < steps.size(); ++n) {
        const Term next = n + 1 == steps.size() ? end : terms_.variable(unused_++);
        goals.push_back(terms_.make(Kind::Related, {here, steps[n], next}));
        here = next;
      }
    }
    return terms_.make(Kind::Conjunction, goals);
  }

  Terms& terms_;
  std::span<const Term> named_;
  std::uint32_t unused_;
};

}  // namespace

Term with_paths_spelled_out(Terms& terms, Term goal, std::span<const Term> named, std::span<const Term> head) {
  if (!has_same_as(terms, goal)) return goal;
  std::vector<Term> all{goal};
  append(all, named);
  append(all, head);
  std::uint32_t unused = 0;
  for (const Term term : all) {
    for (const Term variable : variables_of(terms, term)) unused = std::max(unused, terms.value(variable) + 1);
  }
  return Speller(terms, named, unused).goal(goal);
}

}  // namespace carin
