#include "float_readings.hpp"

#include "values.hpp"

namespace carin::pl {
namespace {

template <class Change>
Term with_each_part(Terms& terms, Term term, const Change& change) {
  std::vector<Term> parts;
  for (const Term part : terms.arguments(term)) parts.push_back(change(part));
  return terms.make(terms.kind(term), parts);
}

/// The Related that a fact or a goal affirms or denies, in whatever form.
std::optional<Term> edge_in(Terms& terms, Term fact) {
  const Kind kind = terms.kind(fact);
  if (kind == Kind::Related || kind == Kind::NotRelated) return terms.make(Kind::Related, terms.arguments(fact));
  if (kind != Kind::Instance) return std::nullopt;
  Term type = terms.argument(fact, 1);
  if (terms.kind(type) == Kind::Not) type = terms.argument(type, 0);
  if (terms.kind(type) != Kind::Value) return std::nullopt;
  return terms.make(Kind::Related, {terms.argument(fact, 0), terms.argument(type, 0), terms.argument(type, 1)});
}

Term with_filler(Terms& terms, Term fact, Term edge, Term reading) {
  return substitute(terms, fact, {{terms.argument(edge, 2), terms.argument(reading, 2)}});
}

}  // namespace

FloatReadings::FloatReadings(Store& store, const Reader& reader)
    : store_(store), terms_(store.terms()), unused_variable_(size32(reader.variables())) {
  const std::vector<Term> doubles = reader.untyped_floats();
  if (doubles.empty()) return;
  store.base().ask();  // rules may conclude the first float
  if (!terms_.find_entity(Kind::Datatype, iri(kXsd, "float"))) return;
  for (const Term number : doubles) {
    if (const auto single = float_written_as(terms_, number)) floats_[number] = *single;
  }
}

Term FloatReadings::goal(Term goal) {
  if (floats_.empty()) return goal;
  Readings readings{with_atoms_read(goal)};
  // A value that one goal gives may be what another computes with.
  const auto computes = [&](Term part) {
    const Kind kind = terms_.kind(part);
    return (kind == Kind::Builtin || kind == Kind::Fact || kind == Kind::Instance) &&
           with_arguments(part, floats_) != part;
  };
  if (is_connective(terms_.kind(goal)) && has_part(terms_, goal, computes)) append(readings, answered(goal));
  return any_of(std::move(readings));
}

Term FloatReadings::claim(Term claim) {
  if (floats_.empty()) return claim;
  const Kind kind = terms_.kind(claim);
  if (!is_statement(kind) || (kind != Kind::Rule && !variables_of(terms_, claim).empty())) return goal(claim);
  const std::optional<Term> edge = edge_in(terms_, claim);
  return edge ? with_filler(terms_, claim, *edge, of_edge(*edge).back()) : of_atom(claim).back();
}

Term FloatReadings::with_atoms_read(Term goal) {
  const Kind kind = terms_.kind(goal);
  if (kind == Kind::Unless) return terms_.make(kind, {this->goal(terms_.argument(goal, 0))});
  if (is_connective(kind)) return with_each_part(terms_, goal, [&](Term part) { return with_atoms_read(part); });
  const std::optional<Term> edge = edge_in(terms_, goal);
  if (!edge) return any_of(of_atom(goal));
  Readings readings = of_edge(*edge);
  // `not r(X, 1.1)` must not hold together with `r(X, 1.1)`.
  if (readings.size() > 1 && kind == Kind::Instance && terms_.kind(terms_.argument(goal, 1)) == Kind::Not)
    return terms_.make(Kind::Conjunction, {goal, terms_.make(Kind::Unless, {readings.back()})});
  for (Term& reading : readings) reading = with_filler(terms_, goal, *edge, reading);
  return any_of(std::move(readings));
}

FloatReadings::Readings FloatReadings::of_atom(Term atom) {
  Readings readings{atom};
  if (terms_.kind(atom) == Kind::Fact || terms_.kind(atom) == Kind::Builtin) append(readings, answered(atom));
  return readings;
}

/// A role only looks its values up, so the float can be tried at once.
FloatReadings::Readings FloatReadings::of_edge(Term edge) {
  const Term single = with_arguments(edge, floats_);
  if (single == edge) return {edge};
  if (is_only_for_floats(terms_.argument(edge, 1))) return {single};
  const bool is_open = terms_.kind(terms_.argument(edge, 0)) == Kind::Variable;
  try {
    if (!is_open && !entails(store_.base(), {single})) return {edge};
  } catch (const Undecided&) {
    if (entails(store_.base(), {edge})) return {edge};
    throw;
  }
  return {edge, single};
}

bool FloatReadings::is_only_for_floats(Term role) {
  const auto excludes = [&](std::string_view type) {
    const Term others = terms_.make(Kind::Not, {terms_.entity(Kind::Datatype, iri(kXsd, type))});
    try {
      return entails(store_.base(), {terms_.make(Kind::Range, {role, others})});
    } catch (const Undecided&) {
      return false;
    }
  };
  return excludes("double") && !excludes("float");
}

/// The readings that the goal gives when it is asked for its numbers, or for those that it does not need as input.
FloatReadings::Readings FloatReadings::answered(Term goal) {
  const std::vector<Term> numbers = answerable_numbers(goal);
  if (numbers.empty()) return {};
  if (const auto all = answered(goal, numbers); all || numbers.size() == 1) return all.value_or(Readings());
  Readings readings;
  std::vector<Term> outputs;
  for (const Term number : numbers) {
    if (const auto found = answered(goal, {number})) {
      append(readings, *found);
      outputs.push_back(number);
    }
  }
  if (outputs.size() > 1) append(readings, answered(goal, outputs).value_or(Readings()));
  return readings;
}

/// Nothing if the goal cannot run without these numbers.
std::optional<FloatReadings::Readings> FloatReadings::answered(Term goal, const std::vector<Term>& numbers) {
  Substitution opening;
  std::vector<Term> variables;
  variables.reserve(numbers.size());
  for (const Term number : numbers)
    variables.push_back(opening[number] = terms_.variable(unused_variable_ + size32(variables)));
  Answers answers;
  try {
    answers = store_.base().ask().query(with_arguments(goal, opening), variables);
  } catch (const Exception& exception) {
    if (functor_of(exception.ball()) != functor("error", 2)) throw;
    return std::nullopt;
  } catch (const Undecided& undecided) {
    answers.undecided = undecided.what();
  }
  Readings readings;
  // The floats may be among the missing answers, so the goal is asked about them.
  if (answers.undecided) {
    Substitution singles;
    for (const Term number : numbers) singles[number] = floats_.at(number);
    readings.push_back(with_arguments(goal, singles));
  }
  for (std::size_t row = 0; row < answers.count; ++row) {
    Substitution reading;
    bool fits = true;
    for (std::size_t n = 0; n < numbers.size(); ++n) {
      const Term value = answers.tuples[row * numbers.size() + n];
      if (value == floats_.at(numbers[n])) reading[numbers[n]] = value;
      fits = fits && (reading.contains(numbers[n]) || value == canonical_value(terms_, numbers[n]));
    }
    if (fits && !reading.empty()) readings.push_back(with_arguments(goal, reading));
  }
  return readings;
}

/// Those in the place of a value that a goal finds or computes. A comparison does neither.
std::vector<Term> FloatReadings::answerable_numbers(Term goal) {
  std::vector<Term> numbers;
  walk(terms_, goal, [&](Term part) {
    if (floats_.contains(part)) numbers.push_back(part);
    const Kind kind = terms_.kind(part);
    if (kind == Kind::Builtin) {
      const std::string_view name = terms_.name(part);
      return name != iri(kSwrlBuiltins, "equal") && store_.host().mode(name) != BuiltinMode::Test;
    }
    return kind == Kind::Related || kind == Kind::Fact || kind == Kind::Compound ||
           (is_connective(kind) && kind != Kind::Unless);
  });
  sort_unique(numbers);
  return numbers;
}

/// Leaves concepts, data ranges and plain goals alone.
Term FloatReadings::with_arguments(Term goal, const Substitution& replacements) {
  if (const auto found = replacements.find(goal); found != replacements.end()) return found->second;
  const Kind kind = terms_.kind(goal);
  const bool is_call = kind == Kind::Instance || kind == Kind::Related || kind == Kind::Fact || kind == Kind::Builtin ||
                       kind == Kind::Compound;
  if (!is_call && !is_connective(kind)) return goal;
  return with_each_part(terms_, goal, [&](Term part) { return with_arguments(part, replacements); });
}

Term FloatReadings::any_of(Readings readings) {
  sort_unique(readings);
  return readings.size() == 1 ? readings.front() : terms_.make(Kind::Disjunction, readings);
}

}  // namespace carin::pl
