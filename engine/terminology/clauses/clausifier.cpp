// The positive half of the structural transformation: atoms that imply concepts.
#include "terminology/clauses/clausifier.hpp"

#include "datatypes/literals.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {

Clausifier::Clausifier(Terms& terms, Basis basis, const Options& options, Monitor& monitor)
    : terms_(terms),
      basis_(std::move(basis)),
      options_(options),
      monitor_(monitor),
      normal_(terms),
      clauses_(terms, basis_.role_inclusions, options) {
  named_.set(kThing, kTop);
  named_.set(kNothing, kBottom);
  forbid(kBottomRole);
  forbid(kBottomDataRole);
  if (basis_.top_role) {
    const Term hub = terms.make(Kind::Fresh, {terms.text("hub")});
    include(kTop, terms.make(Kind::Value, {clauses_.roles().spoke(), hub}));
  }
}

Name Clausifier::name(Term term, bool data) {
  if (const Name known = abox_.find(term); known != kNone) return known;
  if (is_value(terms_.kind(term))) {
    const Term value = canonical_value(terms_, term);
    return value == term ? abox_.add_name({.term = term, .data = true, .unique = true}) : name(value);
  }
  return abox_.add_name({.term = term, .data = data, .unique = is_unique(term)});
}

bool Clausifier::is_unique(Term individual) const {
  if (terms_.kind(individual) != Kind::Individual || options_.unique_names == UniqueNames::None) return false;
  const std::string_view spelling = terms_.name(individual);
  if (is_blank(spelling) || placeholders_.contains(individual)) return false;
  return options_.unique_names == UniqueNames::All || !is_iri(spelling);
}

void Clausifier::count_placeholder(Term statement, int change) {
  const Term individual = terms_.argument(statement, 0);
  if ((placeholders_[individual] += change) == 0) placeholders_.erase(individual);
  if (terms_.arguments(statement).size() > 2 && (bound_[individual] += change) == 0) bound_.erase(individual);
}

Atom Clausifier::atom(Term name) {
  if (const Atom known = named_[name]; known != kNone) return known;
  if (terms_.kind(name) == Kind::Concept) return named_.set(name, clauses_.add_atom(name));
  const Term first = terms_.argument(name, 0);
  return named_.set(name, terms_.kind(first) == Kind::SameAs ? same_as(first) : clauses_.add_atom());
}

Atom Clausifier::positive(Term description) {
  const Kind kind = terms_.kind(description);
  if (kind == Kind::Concept || kind == Kind::Fresh) return atom(description);
  if (kind == Kind::Not && is_unfolded(terms_.argument(description, 0)))
    return complement(terms_.argument(description, 0));
  if (kind == Kind::OneOf) clauses_.loosen(name(terms_.argument(description, 0)));
  return defined(description);
}

Atom Clausifier::defined(Term description) {
  if (const Atom known = positives_[description]; known != kNone) return known;
  const ScopeGuard defining(axiom_, kNoTerm);
  return positives_.set(description, define(description));
}

Atom Clausifier::define(Term description) {
  const auto arguments = terms_.arguments(description);
  switch (terms_.kind(description)) {
    case Kind::Some: {
      const bool nominal = terms_.kind(arguments[1]) == Kind::OneOf && !is_data_role(terms_, arguments[0]);
      const Atom target = nominal ? defined(arguments[1]) : filler(arguments[0], arguments[1]);
      return clauses_.add_restriction(Form::AtLeast, {clauses_.role(arguments[0]), target, 1});
    }
    case Kind::AtLeast:
      return clauses_.add_restriction(
          Form::AtLeast, {clauses_.role(arguments[1]), filler(arguments[1], arguments[2]), terms_.value(description)});
    case Kind::AtMost: return at_most(description);
    case Kind::Self: return clauses_.add_restriction(Form::Self, {clauses_.role(arguments[0])});
    case Kind::OneOf: {
      const Atom nominal = clauses_.add_nominal(name(arguments[0]));
      clauses_.imply(nominal, trigger(description));
      return nominal;
    }
    default: {
      const Atom plain = clauses_.add_atom();
      include_normal(plain, description);
      return plain;
    }
  }
}

Atom Clausifier::filler(Term role, Term description) {
  return is_data_role(terms_, role) ? data_range(description) : positive(description);
}

Atom Clausifier::data_range(Term range) {
  if (range == kAnyValue) return kDataTop;
  // A fresh name tells one value from the others, whatever they are.
  const bool negated = terms_.kind(range) == Kind::Not;
  if (terms_.kind(negated ? terms_.argument(range, 0) : range) == Kind::Fresh) return positive(range);
  if (const Atom known = ranges_[range]; known != kNone) return known;
  return ranges_.set(range, define_range(range));
}

/// Some values may be in a datatype outside OWL 2 or not, which takes an atom to say, and not a set of values.
bool Clausifier::has_foreign_datatype(Term range) const {
  if (const auto found = basis_.datatypes.find(range); found != basis_.datatypes.end())
    return has_foreign_datatype(found->second);
  const Kind kind = terms_.kind(range);
  if (kind == Kind::Datatype) return datatype_support(terms_.name(range)) != DatatypeSupport::Owl;
  return (kind == Kind::And || kind == Kind::Or || kind == Kind::Not) &&
         std::ranges::any_of(terms_.arguments(range), [&](Term part) { return has_foreign_datatype(part); });
}

Atom Clausifier::define_range(Term range) {
  const ValueSet set = values(range);
  if (!has_foreign_datatype(range)) return set.empty() ? kBottom : add_data({range, false}, set);
  const bool negated = terms_.kind(range) == Kind::Not;
  const Term inner = negated ? terms_.argument(range, 0) : range;
  const auto part = [&](Term operand) { return data_range(negated ? normal_.complement_range(operand) : operand); };
  const Kind kind = terms_.kind(inner);
  if (kind == Kind::Not) return data_range(terms_.argument(inner, 0));
  if (basis_.datatypes.contains(inner)) return part(basis_.datatypes.at(inner));
  if (kind == Kind::Datatype) {
    const Term opposite = normal_.complement_range(range);
    const Atom result = add_data({opposite, true}, ~values(opposite));
    if (negated) clauses_.exclude(result, data_range(inner));
    return result;
  }
  std::vector<Atom> parts;
  for (const Term operand : terms_.arguments(inner)) parts.push_back(part(operand));
  if ((kind == Kind::Or) != negated) return clauses_.add_or(parts);
  const Atom result = clauses_.add_atom();
  for (const Atom conjunct : parts) clauses_.imply(result, conjunct);
  return result;
}

Atom Clausifier::add_data(DataRange range, ValueSet values) {
  data_ranges_.push_back(range);
  return clauses_.add_data(std::move(values));
}

void Clausifier::reopen() {
  std::vector<ValueSet> sets;
  sets.reserve(data_ranges_.size());
  for (const auto [range, is_complement] : data_ranges_) sets.push_back(is_complement ? ~values(range) : values(range));
  clauses_.set_values(std::move(sets));
}

/// An atom that makes a value decide whether it is in the range.
Atom Clausifier::data_choice(Term range) {
  if (range == kAnyValue || terms_.kind(range) == Kind::Fresh) return kDataTop;
  if (const Atom known = choices_[range]; known != kNone) return known;
  return choices_.set(range, clauses_.add_or({data_range(normal_.complement_range(range)), data_range(range)}));
}

/// The tableau counts the fillers that have an atom, so every filler that is in the concept must get it.
Atom Clausifier::at_most(Term description) {
  const Term role = terms_.argument(description, 1);
  const Term qualifier = terms_.argument(description, 2);
  const Decider counted = is_data_role(terms_, role) ? range_decider(qualifier) : decider(qualifier);
  const RoleId id = clauses_.role(role);
  const Atom result = clauses_.add_restriction(Form::AtMost, {id, counted.recognised, terms_.value(description)});
  clauses_.add_universal(result, {id, counted.scope});
  return result;
}

Clausifier::Decider Clausifier::decider(Term description) {
  if (const Atom exact = recogniser(description); exact != kNone) return {kTop, exact};
  if (const auto found = deciders_.find(description); found != deciders_.end()) return found->second;
  const ScopeGuard defining(axiom_, kNoTerm);
  const Term recognised = terms_.make(Kind::Fresh, {terms_.text("instance"), description});
  const Decider result{clauses_.add_atom(), atom(recognised)};
  const Term negation = normal_.of_not(description);
  std::vector<Term> disjuncts{negation};
  if (terms_.kind(negation) == Kind::Or)
    disjuncts.assign(terms_.arguments(negation).begin(), terms_.arguments(negation).end());
  disjuncts.push_back(recognised);
  include_disjunction(result.scope, disjuncts, true);
  return deciders_[description] = result;
}

Atom Clausifier::somewhere(Term description) {
  if (const Atom known = somewhere_[description]; known != kNone) return known;
  const auto [scope, recognised] = decider(description);
  const Atom rising = clauses_.add_rising();
  clauses_.imply(kTop, scope);
  clauses_.imply(recognised, rising);
  return somewhere_.set(description, rising);
}

void Clausifier::emit(const Clause& clause) {
  clauses_.add(clause);
  if (axiom_ != kNoTerm) emitted_.push_back({axiom_, clause});
}

void Clausifier::include_normal(Atom body, Term description) {
  const auto arguments = terms_.arguments(description);
  switch (terms_.kind(description)) {
    case Kind::And:
      for (const Term conjunct : arguments) include_normal(body, conjunct);
      break;
    case Kind::Or: include_disjunction(body, arguments, false); break;
    case Kind::Not:
      if (is_unfolded(arguments[0])) return emit(body, complement(arguments[0]));
      return emit({Clause::Shape::Exclusion, body, trigger(arguments[0])});
    case Kind::Only: include_universal(body, clauses_.role(arguments[0]), filler(arguments[0], arguments[1])); break;
    default: emit(body, positive(description));
  }
}

void Clausifier::include_universal(Atom body, RoleId role, Atom filler) {
  if (clauses_.roles().is_simple(role)) return emit({Clause::Shape::Universal, body, filler, role});
  emit(fillers_of(body, role), filler);
}

/// Runs the role's automaton from `from`, with an atom for each state.
Atom Clausifier::fillers_of(Atom from, RoleId role) {
  if (const auto known = fillers_.find(pair_key(from, role))) return *known;
  const auto& states = clauses_.roles().automaton(role).states;
  std::vector<Atom> atoms(states.size(), kNone);
  std::vector<Atom> accepting;
  std::vector<std::pair<Atom, std::uint32_t>> todo{{from, 0}};
  while (!todo.empty()) {
    const auto [body, state] = todo.back();
    todo.pop_back();
    for (const auto [letter, target] : states[state].transitions) {
      if (atoms[target] == kNone) {
        atoms[target] = clauses_.add_atom();
        todo.emplace_back(atoms[target], target);
        if (states[target].accepting) accepting.push_back(atoms[target]);
      }
      clauses_.add_universal(body, {letter, atoms[target]});
    }
  }
  const Atom result = accepting.size() == 1 ? accepting[0] : clauses_.add_atom();
  for (const Atom state : accepting) clauses_.imply(state, result);
  return fillers_.set(pair_key(from, role), result);
}

}  // namespace carin
