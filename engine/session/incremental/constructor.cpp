#include "session/incremental/constructor.hpp"

#include "session/reasoner.hpp"

namespace carin {

bool Inquiry::entails(Term statement) { return reasoner_.entails(std::span(&statement, 1)); }

std::vector<Term> Inquiry::query(Term goal, std::span<const Term> variables) {
  Answers found = reasoner_.query(goal, variables);
  if (found.undecided) throw Undecided(*found.undecided);
  return std::move(found.tuples);
}

std::vector<Term> Inquiry::fillers(Term individual, Term role) {
  const Term filler = terms_.variable(0);
  return query(terms_.make(Kind::Related, {individual, role, filler}), std::span(&filler, 1));
}

Term make_custom(Terms& terms, std::string_view name, std::span<const Term> arguments) {
  std::vector<Term> parts{terms.text(name)};
  append(parts, arguments);
  return terms.make(Kind::Custom, {terms.make(Kind::HostGoal, {kNoTerm, terms.make(Kind::Compound, parts)})});
}

}  // namespace carin
