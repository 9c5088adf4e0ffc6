// What each kind of statement means in clauses.
#include <bit>

#include "syntax/errors.hpp"
#include "terminology/clauses/clausifier.hpp"

namespace carin {

void Clausifier::add(Term statement) {
  if (!is_assertion(terms_.kind(statement))) {
    const ScopeGuard adding(axiom_, statement);
    if (!add_unfolded(statement)) add_axiom(statement);
    return;
  }
  // Markers are asserted along the way, and outlive the statement.
  pending_.clear();
  add_assertion(statement);
  for (const Assertion& assertion : pending_) record(statement, assertion);
}

void Clausifier::prefetch(std::span<const Term> statements) const {
  for (const Term part : terms_.prefetch(statements)) {
    if (is_statement(terms_.kind(part))) continue;
    normal_.prefetch(part);
    positives_.prefetch(part);
    triggers_.prefetch(part);
  }
}

void Clausifier::record(Term statement, const Assertion& assertion) {
  sources_.push_back({statement, abox_.size()});
  abox_.add(assertion);
}

void Clausifier::add_axiom(Term statement) {
  const auto arguments = terms_.arguments(statement);
  if (arguments.empty()) return;
  const Term first = arguments[0];
  const auto anything = [&] { return is_data_role(terms_, first) ? kAnyValue : kThing; };
  const auto functional = [&](Term role) { return terms_.make(Kind::AtMost, {terms_.number(1), role, anything()}); };
  switch (terms_.kind(statement)) {
    case Kind::Equivalent: subsume(arguments[1], first); [[fallthrough]];
    case Kind::SubClass: return subsume(first, arguments[1]);
    case Kind::Disjoint: return add_disjoint(arguments);
    case Kind::Domain:
      if (first == kTopDataRole) return include(kTop, arguments[1]);
      return subsume(terms_.make(Kind::Some, {first, anything()}), arguments[1]);
    case Kind::Range: return include(kTop, terms_.make(Kind::Only, arguments));
    case Kind::Functional: return include(kTop, functional(first));
    case Kind::InverseFunctional: return include(kTop, functional(terms_.inverse(first)));
    case Kind::Reflexive: return include(kTop, terms_.make(Kind::Self, {first}));
    case Kind::Irreflexive: return subsume(terms_.make(Kind::Self, {first}), kNothing);
    case Kind::Asymmetric: return forbid(terms_.make(Kind::RoleAnd, {first, terms_.inverse(first)}));
    case Kind::DisjointRoles:
      for (std::size_t i = 0; i < arguments.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) forbid(terms_.make(Kind::RoleAnd, {arguments[j], arguments[i]}));
      }
      return;
    default: return;
  }
}

/// Passed backwards, so that the saturation's contexts stay shared.
void Clausifier::forbid(Term role) {
  const RoleId id = clauses_.role(role);
  include_universal(clauses_.roles().is_data(id) ? kDataTop : kTop, inverse(id), kBottom);
}

void Clausifier::add_disjoint(std::span<const Term> descriptions) {
  if (descriptions.size() <= options_.most_pairwise) {
    for (std::size_t i = 0; i < descriptions.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) subsume(descriptions[j], terms_.make(Kind::Not, {descriptions[i]}));
    }
    return;
  }
  // Each concept implies the bits of its position, which takes n log n clauses in place of n².
  const Term group = terms_.make(Kind::Disjoint, descriptions);
  for (std::uint32_t bit = 0; bit < std::bit_width(descriptions.size()); ++bit) {
    const Term zero = terms_.make(Kind::Fresh, {group, terms_.number(2 * bit)});
    const Term one = terms_.make(Kind::Fresh, {group, terms_.number(2 * bit + 1)});
    clauses_.exclude(atom(zero), atom(one));
    for (std::size_t i = 0; i < descriptions.size(); ++i) subsume(descriptions[i], (i >> bit & 1U) != 0 ? one : zero);
  }
}

void Clausifier::add_assertion(Term statement) {
  const auto arguments = terms_.arguments(statement);
  switch (terms_.kind(statement)) {
    case Kind::Placeholder:
    case Kind::Instance: return assert_member(name(arguments[0]), normal_.of(arguments[1]));
    case Kind::Related: {
      const RoleId role = clauses_.role(arguments[1]);
      pending_.push_back(
          {Assertion::Kind::Edge, name(arguments[0]), role, name(arguments[2], clauses_.roles().is_data(role))});
      return;
    }
    case Kind::NotRelated:
      return assert_member(name(arguments[0]), normal_.of_not(terms_.make(Kind::Value, arguments.subspan(1))));
    case Kind::Closed: return close_role(statement);
    case Kind::ClosedNow: throw Illegal("a role is closed here without its fillers", {statement});
    case Kind::Same:
      for (const Term other : arguments)
        pending_.push_back({Assertion::Kind::Same, name(arguments[0]), 0, name(other)});
      return;
    default: break;
  }
  const std::uint32_t group = abox_.add_group();
  Set<Term> seen;
  for (const Term individual : arguments) {
    if (!seen.insert(individual).second) pending_.push_back({Assertion::Kind::Member, name(individual), kBottom});
    pending_.push_back({Assertion::Kind::Distinct, name(individual), group});
  }
}

/// Takes the assertion apart, so that a filler with a name is an edge and no nominal.
void Clausifier::assert_member(Name individual, Term description) {
  const Kind kind = terms_.kind(description);
  const auto arguments = terms_.arguments(description);
  if (kind == Kind::And) {
    for (const Term conjunct : arguments) assert_member(individual, conjunct);
  } else if (kind == Kind::OneOf) {
    pending_.push_back({Assertion::Kind::Same, individual, 0, name(arguments[0])});
  } else if (kind == Kind::Some && terms_.kind(arguments[1]) == Kind::OneOf &&
             terms_.arguments(arguments[1]).size() == 1) {
    const Name object = name(terms_.argument(arguments[1], 0));
    pending_.push_back({Assertion::Kind::Edge, individual, clauses_.role(arguments[0]), object});
  } else {
    pending_.push_back({Assertion::Kind::Member, individual, positive(description)});
  }
}

}  // namespace carin
