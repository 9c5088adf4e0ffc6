// The negative half of the structural transformation. A disjunct whose negation Horn clauses can recognise becomes a
// trigger in the clause's body, so that it causes no branching.
#include <boost/container/small_vector.hpp>

#include "terminology/clauses/clausifier.hpp"

namespace carin {

Atom Clausifier::recogniser(Term description) {
  const Term normal = normal_.of(description);
  return is_horn(normal) ? trigger(normal) : kNone;
}

bool Clausifier::is_horn(Term description) {
  const Kind kind = terms_.kind(description);
  if (kind == Kind::Concept) return !is_unfolded(description);
  if (kind == Kind::Fresh || kind == Kind::OneOf || kind == Kind::Self) return true;
  if (!options_.absorption || (kind != Kind::And && kind != Kind::Or && kind != Kind::Some)) return false;
  if (terms_.is_plain(description) && unfolded_.empty()) return true;
  if (const auto found = horn_.find(description); found != horn_.end()) return found->second;
  const auto arguments = terms_.arguments(description);
  const bool horn = kind == Kind::Some ? is_data_role(terms_, arguments[0]) || is_horn(arguments[1])
                                       : std::ranges::all_of(arguments, [&](Term part) { return is_horn(part); });
  return horn_[description] = horn;
}

Atom Clausifier::trigger(Term description) {
  const Kind kind = terms_.kind(description);
  if (kind == Kind::Concept || kind == Kind::Fresh) return atom(description);
  if (const Atom known = triggers_[description]; known != kNone) return known;
  return triggers_.set(description, make_trigger(description));
}

Atom Clausifier::make_trigger(Term description) {
  const auto arguments = terms_.arguments(description);
  Atom result = kTop;
  switch (terms_.kind(description)) {
    case Kind::And: {
      // In one order, so that definitions share what they have in common.
      boost::container::small_vector<Term, 8> conjuncts(arguments.begin(), arguments.end());
      std::sort(conjuncts.begin(), conjuncts.end());
      for (const Term conjunct : conjuncts) result = clauses_.conjoin(result, trigger(conjunct));
      return result;
    }
    case Kind::Or:
      result = clauses_.add_atom();
      for (const Term disjunct : arguments) clauses_.imply(trigger(disjunct), result);
      return result;
    case Kind::OneOf: return marker(arguments[0]);
    case Kind::Self:
      result = clauses_.add_atom();
      clauses_.recognise_self(clauses_.role(arguments[0]), result);
      return result;
    default: break;
  }
  const RoleId role = clauses_.role(arguments[0]);
  if (!clauses_.roles().is_data(role)) return fillers_of(trigger(arguments[1]), inverse(role));
  clauses_.add_universal(fillers_of(kDataTop, inverse(role)), {role, data_choice(arguments[1])});
  return fillers_of(data_range(arguments[1]), inverse(role));
}

/// Recognising an individual takes no nominal: an atom that only it is told to have will do.
Atom Clausifier::marker(Term individual) {
  const Atom result = clauses_.add_atom();
  abox_.add({Assertion::Kind::Member, name(individual), result});
  return result;
}

Atom Clausifier::partial_trigger(Term description) {
  if (is_horn(description)) return trigger(description);
  if (!options_.absorption) return kTop;
  if (is_unfolded(description)) return partial_trigger(normal_.of(unfolded_.at(description).definition));
  const Kind kind = terms_.kind(description);
  const auto arguments = terms_.arguments(description);
  if (kind == Kind::Some || kind == Kind::AtLeast) {
    const RoleId role = clauses_.role(arguments[arguments.size() - 2]);
    return fillers_of(clauses_.roles().is_data(role) ? kDataTop : partial_trigger(arguments.back()), inverse(role));
  }
  if (kind != Kind::And && kind != Kind::Or) return kTop;
  if (const Atom known = triggers_[description]; known != kNone) return known;
  std::vector<Atom> parts;
  for (const Term part : arguments) parts.push_back(partial_trigger(part));
  Atom result = kTop;
  if (kind == Kind::And) {
    for (const Atom part : parts) result = clauses_.conjoin(result, part);
  } else if (!contains(parts, kTop)) {
    result = clauses_.add_atom();
    for (const Atom part : parts) clauses_.imply(part, result);
  }
  return triggers_.set(description, result);
}

void Clausifier::subsume(Term specific, Term general) {
  specific = normal_.of(specific);
  general = normal_.of(general);
  const auto parts = [&](Term description, Kind kind) {
    const auto arguments = terms_.arguments(description);
    return terms_.kind(description) == kind ? std::vector(arguments.begin(), arguments.end())
                                            : std::vector{description};
  };
  if (terms_.kind(specific) == Kind::Or) {
    for (const Term disjunct : terms_.arguments(specific)) subsume(disjunct, general);
  } else if (terms_.kind(specific) == Kind::OneOf && terms_.kind(general) == Kind::Concept) {
    record(axiom_, {Assertion::Kind::Member, name(terms_.argument(specific, 0)), atom(general)});
  } else if (options_.absorption && terms_.kind(general) != Kind::Or && is_horn(specific)) {
    include_normal(trigger(specific), general);
  } else {
    std::vector<Term> disjuncts = parts(normal_.of_not(specific), Kind::Or);
    append(disjuncts, parts(general, Kind::Or));
    include_disjunction(kTop, disjuncts, true);
  }
}

/// Partial triggers delay the choice that an axiom would force on everyone. Inside a concept they only get in the way.
void Clausifier::include_disjunction(Atom body, std::span<const Term> disjuncts, bool is_axiom) {
  std::vector<Term> heads;
  for (const Term disjunct : disjuncts) {
    if (disjunct == kThing) return;
    const Kind kind = terms_.kind(disjunct);
    const bool may_absorb = kind == Kind::Not || kind == Kind::Only || kind == Kind::And || disjunct == kNothing;
    if (options_.absorption && may_absorb && is_horn(normal_.of_not(disjunct))) {
      body = clauses_.conjoin(body, trigger(normal_.of_not(disjunct)));
    } else {
      heads.push_back(disjunct);
    }
  }
  if (heads.size() <= 1) return include_normal(body, heads.empty() ? kNothing : heads[0]);
  if (is_axiom) {
    for (const Term head : heads) body = clauses_.conjoin(body, partial_trigger(normal_.of_not(head)));
  }
  emit(body, disjunction(heads));
}

/// The tableau tries the disjuncts in this order: those that ask for least come first, but the answer to a question
/// comes last, so that a model has as few answers as it can.
Atom Clausifier::disjunction(std::vector<Term> disjuncts) {
  std::ranges::stable_sort(disjuncts, {}, [&](Term disjunct) {
    switch (terms_.kind(disjunct)) {
      case Kind::Not:
      case Kind::Only:
      case Kind::AtMost: return 0;
      case Kind::Some:
      case Kind::AtLeast: return 2;
      case Kind::Fresh: return 3;
      default: return 1;
    }
  });
  std::vector<Atom> atoms;
  atoms.reserve(disjuncts.size());
  for (const Term disjunct : disjuncts) atoms.push_back(positive(disjunct));
  return clauses_.add_or(atoms);
}

}  // namespace carin
