#include "graph/unroll.hpp"

#include "graph/roll_up.hpp"

namespace carin {
namespace {

struct Unroller {
  Terms& terms;
  const Substitution& variables;
  std::uint32_t next;

  Term node(Term individual) { return substitute(terms, individual, variables); }

  /// A role conjunction may have a role that is not simple, which is allowed in an assertion but not in a question.
  [[nodiscard]] bool must_open(Term description) const {
    return has_part(terms, description,
                    [&](Term part) { return variables.contains(part) || terms.kind(part) == Kind::RoleAnd; });
  }

  void relate(Term subject, Term role, Term object, std::vector<Term>& goals) {
    for (const Term part : conjuncts_of_role(terms, role)) {
      goals.push_back(terms.kind(part) == Kind::Inverse
                          ? terms.make(Kind::Related, {object, terms.inverse(part), subject})
                          : terms.make(Kind::Related, {subject, part, object}));
    }
  }

  void describe(Term subject, Term description, std::vector<Term>& goals) {
    const auto arguments = terms.arguments(description);
    std::vector<Term> cases;
    switch (must_open(description) ? terms.kind(description) : Kind::Concept) {
      case Kind::And:
        for (const Term part : arguments) describe(subject, part, goals);
        return;
      case Kind::Value: return relate(subject, arguments[0], node(arguments[1]), goals);
      case Kind::Some: {
        const Term filler = terms.variable(next++);
        relate(subject, arguments[0], filler, goals);
        return describe(filler, arguments[1], goals);
      }
      case Kind::Or:
        for (const Term part : arguments) {
          std::vector<Term> branch;
          describe(subject, part, branch);
          cases.push_back(terms.make(Kind::Conjunction, branch));
        }
        return goals.push_back(terms.make(Kind::Disjunction, cases));
      case Kind::OneOf:
        for (const Term member : arguments) cases.push_back(terms.make(Kind::Same, {subject, node(member)}));
        return goals.push_back(terms.make(Kind::Disjunction, cases));
      case Kind::Not:
        if (terms.kind(arguments[0]) != Kind::OneOf) break;
        for (const Term member : terms.arguments(arguments[0])) {
          goals.push_back(terms.make(Kind::Different, {subject, node(member)}));
        }
        return;
      default: break;
    }
    goals.push_back(terms.make(Kind::Instance, {subject, description}));
  }
};

}  // namespace

Term unroll(Terms& terms, std::span<const Term> statements, const Substitution& variables, std::uint32_t first_unused) {
  Unroller unroller{terms, variables, first_unused};
  std::vector<Term> goals;
  for (const Term statement : statements) {
    unroller.describe(unroller.node(terms.argument(statement, 0)), terms.argument(statement, 1), goals);
  }
  return terms.make(Kind::Conjunction, goals);
}

}  // namespace carin
