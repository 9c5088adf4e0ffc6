#include "store/questions.hpp"

#include "store/claims.hpp"
#include "store/closing.hpp"
#include "syntax/closure.hpp"

namespace carin {
namespace {

/// A binary relation, given by a test, the two ways through it, and all its pairs.
template <class Holds, class Seconds, class Firsts, class Pairs>
Answers answers(Argument first, Argument second, const Holds& holds, const Seconds& seconds_of, const Firsts& firsts_of,
                const Pairs& pairs) {
  if (first && second) return {.count = holds(*first, *second) ? 1U : 0U};
  Answers found;
  found.tuples = first ? seconds_of(*first) : second ? firsts_of(*second) : pairs();
  found.count = found.tuples.size() / (first || second ? 1 : 2);
  return found;
}

std::vector<Term> pairs_of(Reasoner& reasoner, std::span<const Term> firsts,
                           std::vector<Term> (Reasoner::*seconds_of)(Term)) {
  std::vector<Term> pairs;
  for (const Term first : firsts) {
    for (const Term second : (reasoner.*seconds_of)(first)) pairs.insert(pairs.end(), {first, second});
  }
  return pairs;
}

bool equivalent(Reasoner& reasoner, Term one, Term other) {
  return one == other || (reasoner.subsumes(one, other) && reasoner.subsumes(other, one));
}

bool entailed(Reasoner& reasoner, Term statement) { return reasoner.entails(std::span(&statement, 1)); }

/// The statement that contradicts this one, where there is such a statement.
std::optional<Term> negation(Terms& terms, Term statement) {
  const auto parts = terms.arguments(statement);
  switch (terms.kind(statement)) {
    case Kind::Instance: return terms.make(Kind::Instance, {parts[0], terms.make(Kind::Not, {parts[1]})});
    case Kind::Related: return terms.make(Kind::NotRelated, parts);
    case Kind::NotRelated: return terms.make(Kind::Related, parts);
    case Kind::Same: return parts.size() == 2 ? std::optional(terms.make(Kind::Different, parts)) : std::nullopt;
    case Kind::Different: return parts.size() == 2 ? std::optional(terms.make(Kind::Same, parts)) : std::nullopt;
    default: return std::nullopt;
  }
}

bool contradicts(KnowledgeBase& base, Term statement) {
  Reasoner trial(base.terms(), base.host(), base.options());
  trial.tell(base.axiom_store().statements());
  const auto violations = trial.check(std::span(&statement, 1));
  if (!violations.empty()) throw Illegal(violations.front().reason, {statement});
  trial.tell(std::span(&statement, 1));
  return !trial.consistent();
}

}  // namespace

Answers subclass_answers(Reasoner& reasoner, Argument specific, Argument general) {
  return answers(
      specific, general, [&](Term c, Term d) { return reasoner.subsumes(d, c); },
      [&](Term c) { return reasoner.superclasses(c); }, [&](Term d) { return reasoner.subclasses(d); },
      [&] { return reasoner.classify(), pairs_of(reasoner, reasoner.concepts(), &Reasoner::superclasses); });
}

Answers equivalent_answers(Reasoner& reasoner, Argument one, Argument other) {
  const auto equivalents = [&](Term c) { return reasoner.equivalents(c); };
  return answers(
      one, other, [&](Term c, Term d) { return equivalent(reasoner, c, d); }, equivalents, equivalents,
      [&] { return reasoner.equivalent_pairs(); });
}

Answers direct_subclass_answers(Reasoner& reasoner, Argument specific, Argument general) {
  const auto parents = [&](Term c) { return reasoner.direct_superclasses(c); };
  const auto holds = [&](Term c, Term d) {
    return std::ranges::any_of(parents(c), [&](Term parent) { return equivalent(reasoner, parent, d); });
  };
  return answers(
      specific, general, holds, parents, [&](Term d) { return reasoner.direct_subclasses(d); },
      [&] { return reasoner.direct_subclass_pairs(); });
}

Answers subrole_answers(Terms& terms, Reasoner& reasoner, Argument specific, Argument general) {
  const auto holds = [&](Term r, Term s) {
    return (terms.kind(r) == Kind::DataRole) == (terms.kind(s) == Kind::DataRole) &&
           entailed(reasoner, terms.make(Kind::SubRole, {r, s}));
  };
  return answers(
      specific, general, holds, [&](Term r) { return reasoner.superroles(r); },
      [&](Term s) { return reasoner.subroles(s); },
      [&] { return pairs_of(reasoner, reasoner.roles(), &Reasoner::superroles); });
}

Answers instance_answers(Terms& terms, Reasoner& reasoner, Argument individual, Argument description) {
  return answers(
      individual, description,
      [&](Term i, Term c) {
        return entailed(reasoner, terms.make(Kind::Instance, {i, c}));
      },
      [&](Term i) { return reasoner.types(i); }, [&](Term c) { return reasoner.instances(c); },
      [&] { return reasoner.realise(), pairs_of(reasoner, reasoner.individuals(), &Reasoner::types); });
}

Answers direct_instance_answers(Terms& terms, Reasoner& reasoner, Argument individual, Argument description) {
  const auto has_type_below = [&](Term i, Term c) {
    return std::ranges::any_of(reasoner.direct_types(i), [&](Term type) {
      return type != c && reasoner.subsumes(c, type) && !reasoner.subsumes(type, c);
    });
  };
  const auto holds = [&](Term i, Term c) {
    return contains(reasoner.direct_types(i), c) ||
           (!has_type_below(i, c) && entailed(reasoner, terms.make(Kind::Instance, {i, c})));
  };
  const auto members = [&](Term c) {
    std::vector<Term> instances = reasoner.instances(c);
    std::erase_if(instances, [&](Term i) { return has_type_below(i, c); });
    return instances;
  };
  return answers(
      individual, description, holds, [&](Term i) { return reasoner.direct_types(i); }, members,
      [&] { return reasoner.realise(), pairs_of(reasoner, reasoner.individuals(), &Reasoner::direct_types); });
}

Truth truth(KnowledgeBase& base, Term statement) {
  if (entails(base, {statement})) return Truth::True;
  if (base.terms().kind(statement) == Kind::Fact && base.axiom_store().of_kind(Kind::Rule).empty())
    return Truth::Unknown;
  if (base.terms().kind(statement) == Kind::ClosedNow) statement = with_fillers(base.terms(), base.ask(), statement);
  if (base.terms().kind(statement) == Kind::Closed) statement = spelled_out(base.terms(), statement);
  const Term witnessed = with_witnesses(base.terms(), statement);
  const auto opposite = witnessed == statement ? negation(base.terms(), statement) : std::nullopt;
  return (opposite ? entailed(base.ask(), *opposite) : contradicts(base, witnessed)) ? Truth::False : Truth::Unknown;
}

}  // namespace carin
