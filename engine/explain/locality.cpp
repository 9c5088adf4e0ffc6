#include "explain/locality.hpp"

namespace carin {
namespace {

bool has_individual(const Terms& terms, Term term) {
  return has_part(terms, term, [&](Term part) { return terms.kind(part) == Kind::Individual; });
}

bool has_custom(const Terms& terms, Term term) {
  return has_part(terms, term, [&](Term part) { return terms.kind(part) == Kind::Custom; });
}

bool feeds_back(const Terms& terms, Term statement) {
  const Kind kind = terms.kind(statement);
  return kind == Kind::Key || (kind == Kind::Rule && terms.kind(terms.argument(statement, 0)) != Kind::Fact);
}

/// Whether the term can tell which names exist: it may bound the domain, or it ranges over names.
bool depends_on_names(const Terms& terms, Term term) {
  const bool is_told_fact = is_fact(terms.kind(term)) && variables_of(terms, term).empty();
  return feeds_back(terms, term) || has_part(terms, term, [&](Term part) {
           switch (terms.kind(part)) {
             case Kind::OneOf:
             case Kind::Value:
               return terms.kind(terms.arguments(part).empty() ? part : terms.arguments(part).back()) ==
                      Kind::Individual;
             case Kind::Different: return !is_told_fact;
             case Kind::Closed:
             case Kind::SameAs:
             case Kind::Unless:
             case Kind::HostGoal:
             case Kind::Builtin: return true;
             default: return false;
           }
         });
}

/// Marks the statements that are not local, while the signature grows by their names.
std::vector<bool> extract(const Terms& terms, std::span<const Term> statements, Term claim, Locality::Outside outside,
                          Monitor& monitor) {
  Locality locality(terms, outside);
  Map<Term, std::vector<std::uint32_t>> watchers;
  std::vector<std::uint32_t> todo;
  std::vector<bool> taken(statements.size(), false);
  const auto reach = [&](Term name) {
    if (!locality.add(name)) return;
    if (const auto found = watchers.find(name); found != watchers.end()) append(todo, found->second);
  };
  for_each_entity(terms, claim, reach);
  for (std::uint32_t next = 0; next < statements.size(); ++next) {
    for (todo.push_back(next); !todo.empty();) {
      monitor.poll();
      const std::uint32_t n = todo.back();
      todo.pop_back();
      if (taken[n]) continue;
      if (locality.is_local(statements[n])) {
        for (const Term name : locality.watched()) watchers[name].push_back(n);
      } else {
        taken[n] = true;
        for_each_entity(terms, statements[n], reach);
      }
    }
  }
  return taken;
}

}  // namespace

bool Locality::is_outside(Term name, Outside reading) {
  if (reading != outside_ || is_built_in(name) || signature_.contains(name)) return false;
  watched_.push_back(name);
  return true;
}

/// From the last, since a filler is rarer than its role, and a restriction rarer than the genus beside it.
bool Locality::any(std::span<const Term> parts, Test test) {
  return std::any_of(parts.rbegin(), parts.rend(), [&](Term part) { return (this->*test)(part); });
}

bool Locality::all(std::span<const Term> parts, Test test) {
  const std::size_t before = watched_.size();
  if (std::ranges::all_of(parts, [&](Term part) { return (this->*test)(part); })) return true;
  watched_.resize(before);
  return false;
}

/// Of a concept, a data range, a role or a goal.
bool Locality::is_empty(Term term) {
  const auto parts = terms_.arguments(term);
  switch (terms_.kind(term)) {
    case Kind::Concept:
    case Kind::Role:
    case Kind::DataRole: return term == kNothing || is_outside(term, Outside::Empty);
    case Kind::And:
    case Kind::Some:
    case Kind::Value:
    case Kind::Self:
    case Kind::Inverse:
    case Kind::RoleAnd:
    case Kind::Chain:
    case Kind::Instance:
    case Kind::Related:
    case Kind::Conjunction:
    case Kind::Exists: return any(parts, &Locality::is_empty);
    case Kind::Or:
    case Kind::Disjunction: return all(parts, &Locality::is_empty);
    case Kind::Not: return is_full(parts[0]);
    case Kind::AtLeast:
    case Kind::Exactly: return terms_.value(term) > 0 && any(parts, &Locality::is_empty);
    default: return false;
  }
}

bool Locality::is_full(Term term) {
  const auto parts = terms_.arguments(term);
  switch (terms_.kind(term)) {
    case Kind::Concept:
    case Kind::Role:
    case Kind::DataRole: return term == kThing || is_outside(term, Outside::Full);
    case Kind::And:
    case Kind::Some:
    case Kind::Self:
    case Kind::Inverse:
    case Kind::RoleAnd: return all(parts, &Locality::is_full);
    case Kind::Or: return any(parts, &Locality::is_full);
    case Kind::Not: return is_empty(parts[0]);
    case Kind::Value: return is_full(parts[0]);
    case Kind::Only: return is_empty(parts[0]) || is_full(parts[1]);
    case Kind::AtMost: return any(parts, &Locality::is_empty);
    default: return term == kAnyValue;
  }
}

bool Locality::is_trivial(Term statement) {
  const auto parts = terms_.arguments(statement);
  switch (terms_.kind(statement)) {
    case Kind::Declare:
    case Kind::Annotation: return true;
    case Kind::SubClass:
    case Kind::SubRole:
    case Kind::Domain:
    case Kind::Range: return is_empty(parts[0]) || is_full(parts[1]);
    case Kind::Equivalent:
    case Kind::InverseRoles: return all(parts, &Locality::is_empty) || all(parts, &Locality::is_full);
    case Kind::Disjoint:
    case Kind::DisjointRoles: return std::ranges::count_if(parts, [&](Term part) { return !is_empty(part); }) < 2;
    case Kind::DefineDatatype: return is_outside(parts[0], outside_);
    case Kind::Key: return any(parts, &Locality::is_empty);
    case Kind::Transitive:
    case Kind::Symmetric: return is_empty(parts[0]) || is_full(parts[0]);
    case Kind::Functional:
    case Kind::InverseFunctional:
    case Kind::Asymmetric:
    case Kind::Irreflexive: return is_empty(parts[0]);
    case Kind::Reflexive: return is_full(parts[0]);
    case Kind::Instance:
    case Kind::Placeholder:
    case Kind::Related: return is_full(parts[1]);
    case Kind::Fact: return is_outside(parts[0], Outside::Full);
    case Kind::Rule:
      // A hybrid predicate matters only where it is called.
      if (terms_.kind(parts[0]) == Kind::Fact) return is_outside(terms_.argument(parts[0], 0), outside_);
      return is_empty(parts[1]) || is_trivial(parts[0]);
    default: return false;
  }
}

bool Locality::is_local(Term statement) {
  watched_.clear();
  return is_trivial(statement);
}

void keys_of(const Terms& terms, Term statement, std::vector<Term>& keys) {
  const Kind kind = terms.kind(statement);
  keys.clear();
  if (kind == Kind::Annotation) return;
  if (kind == Kind::Declare) {
    if (terms.kind(terms.argument(statement, 0)) == Kind::Individual) keys.push_back(kDeclaredIndividuals);
    return;
  }
  if (is_fact(kind)) {
    keys.push_back(kFacts);
    if (kind == Kind::Placeholder) keys.push_back(terms.argument(terms.argument(statement, 0), 0));
    for_each_entity(terms, statement, [&](Term name) {
      if (terms.kind(name) == Kind::Individual) keys.push_back(name);
    });
  } else if (Locality locality(terms, Locality::Outside::Empty); locality.is_local(statement)) {
    append(keys, locality.watched());
  } else {
    keys.push_back(kNeverLocal);
  }
  const auto is_far = [&](Term part) {
    return part == kTopRole || (!is_fact(kind) && terms.kind(part) == Kind::Individual);
  };
  if (feeds_back(terms, statement) || has_part(terms, statement, is_far)) keys.push_back(kFarReaching);
  if (has_custom(terms, statement)) keys.push_back(kWithProcedures);
}

bool has_procedures(Told& told, Term claim) {
  return has_custom(told.terms(), claim) || !told.under(kWithProcedures).empty();
}

/// The two readings take turns, which gives the ⊥⊤* module.
std::vector<Term> prune(const Terms& terms, std::vector<Term> statements, Term claim, Monitor& monitor) {
  for (std::size_t before = 0; before != statements.size();) {
    before = statements.size();
    for (const auto outside : {Locality::Outside::Full, Locality::Outside::Empty}) {
      const std::vector<bool> taken = extract(terms, statements, claim, outside, monitor);
      bool keep_names = depends_on_names(terms, claim);
      for (std::size_t n = 0; n < statements.size() && !keep_names; ++n) {
        keep_names = taken[n] && depends_on_names(terms, statements[n]);
      }
      std::size_t kept = 0;
      for (std::size_t n = 0; n < statements.size(); ++n) {
        if (taken[n] || (keep_names && has_individual(terms, statements[n]))) statements[kept++] = statements[n];
      }
      statements.resize(kept);
    }
  }
  return statements;
}

}  // namespace carin
