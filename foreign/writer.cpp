#include "writer.hpp"

#include "values.hpp"

namespace carin::pl {

void Writer::bind(std::span<const term_t> variables) {
  for (std::uint32_t n = 0; n < variables.size(); ++n) variables_[terms_.variable(n)] = variables[n];
}

std::vector<term_t> Writer::write_each(std::span<const Term> terms) {
  std::vector<term_t> written;
  written.reserve(terms.size());
  for (const Term term : terms) written.push_back(write(term));
  return written;
}

term_t Writer::write(Term term) {
  const auto parts = terms_.arguments(term);
  switch (const Kind kind = terms_.kind(term)) {
    case Kind::Number: return integer(terms_.value(term));
    case Kind::Predicate: return compound(forms_.slash, write_each(parts));
    case Kind::Literal: return literal(term);
    case Kind::TaggedLiteral: return compound(forms_.tagged, {string(terms_.name(term)), write(parts[1])});
    case Kind::And:
    case Kind::RoleAnd: return connective(term, forms_.and2, forms_.and1);
    case Kind::Or: return connective(term, forms_.or2, forms_.or1);
    case Kind::Not: return compound(forms_.not1, {write(parts[0])});
    case Kind::OneOf: return compound(forms_.one_of, {list(write_each(parts))});
    case Kind::Self: return compound(forms_.self, {write(parts[0])});
    case Kind::SameAs:
      return compound(forms_.same_as,
                      {list(write_each(terms_.arguments(parts[0]))), list(write_each(terms_.arguments(parts[1])))});
    case Kind::Custom: return write(terms_.argument(parts[0], 1));
    case Kind::Restrict: return compound(forms_.restrict, {write(parts[0]), list(write_each(parts.subspan(1)))});
    case Kind::Facet: return facet(term);
    case Kind::Inverse: return compound(forms_.inverse, {write(parts[0])});
    case Kind::Chain: return compound(forms_.chain, {list(write_each(parts))});
    case Kind::Compound: return data(term);
    case Kind::Fresh: return compound("$fresh", {integer(index(term))});
    case Kind::Variable: {
      if (!variables_.contains(term)) variables_.emplace(term, variable());
      return variables_.at(term);
    }
    default:
      if (kind == Kind::Text || is_entity(kind)) return atom(store_.atom_of(term));
      if (is_statement(kind)) return statement(term);
      return is_restriction(kind) ? restriction(term) : goal(term);
  }
}

term_t Writer::literal(Term term) {
  const Term datatype = terms_.argument(term, 1);
  if (datatype == kString) return string(terms_.name(term));
  const auto typed = [&](term_t value) { return compound(forms_.typed, {value, write(datatype)}); };
  const bool is_single = is_float(terms_, term);
  if (is_single && style_ == Style::Operand) {
    if (const auto exact = widened(terms_, term)) return typed(*exact);
  }
  const auto number = number_of(terms_, term, style_ == Style::Answer || style_ == Style::Operand);
  if (number && is_single) bare_floats_.push_back(compound("-", {*number, typed(string(terms_.name(term)))}));
  if (number && style_ != Style::Saved) return *number;
  // Prolog's flags decide how infinity and NaN are written.
  const bool is_finite = terms_.name(term).find('N') == std::string_view::npos;
  if (number && is_finite && number_literal(terms_, *number) == term) return *number;
  return typed(string(terms_.name(term)));
}

term_t Writer::nest(functor_t infix, const std::vector<term_t>& operands) {
  term_t nested = operands.back();
  for (std::size_t n = operands.size() - 1; n-- > 0;) nested = compound(infix, {operands[n], nested});
  return nested;
}

/// Infix, wherever that reads back as the same term.
term_t Writer::connective(Term term, functor_t infix, functor_t listed) {
  const std::vector<term_t> operands = write_each(terms_.arguments(term));
  constexpr std::size_t kLongInfix = 64;  // Prolog needs C stack to write each level
  if (operands.size() < 2 || (style_ == Style::Saved && operands.size() > kLongInfix) ||
      functor_of(operands.back()) == infix)
    return compound(listed, {list(operands)});
  return nest(infix, operands);
}

term_t Writer::restriction(Term term) {
  const Kind kind = terms_.kind(term);
  const auto parts = terms_.arguments(term);
  if (is_cardinality(kind) && (parts.back() == kThing || parts.back() == kAnyValue)) {
    return compound(functor_for(forms_.unqualified, kind), write_each(parts.first(2)));
  }
  return compound(functor_for(forms_.restrictions, kind), write_each(parts));
}

term_t Writer::facet(Term term) {
  const term_t bound = write(terms_.argument(term, 1));
  for (const FacetForm& form : forms_.facets) {
    if (terms_.name(term) == iri(form.space, form.local)) return compound(form.functor, {bound});
  }
  return compound(forms_.facet, {write(terms_.argument(term, 0)), bound});
}

term_t Writer::data(Term term) {
  const auto arguments = terms_.arguments(term).subspan(1);
  if (arguments.empty() && terms_.name(term) == "[]") return list({});
  if (arguments.size() > 2 && terms_.name(term) == "[|]") return nest(forms_.cons, write_each(arguments));
  return compound(PL_new_functor(store_.atom_of(terms_.argument(term, 0)), arguments.size()), write_each(arguments));
}

term_t Writer::call(Term name, std::span<const Term> arguments) {
  if (arguments.empty()) return atom(store_.atom_of(name));
  return compound(PL_new_functor(store_.atom_of(name), arguments.size()), write_each(arguments));
}

term_t Writer::statement(Term term) {
  const Kind kind = terms_.kind(term);
  const auto parts = terms_.arguments(term);
  const functor_t name = functor_for(forms_.statements, kind);
  switch (kind) {
    case Kind::Declare: return compound(functor_for(forms_.declarations, terms_.kind(parts[0])), write_each(parts));
    case Kind::Disjoint:
    case Kind::DisjointRoles:
    case Kind::Same:
    case Kind::Different: return compound(name, {list(write_each(parts))});
    case Kind::Key: return compound(name, {write(parts[0]), list(write_each(parts.subspan(1)))});
    case Kind::Closed: return compound(name, {write(parts[0]), write(parts[1]), list(write_each(parts.subspan(2)))});
    case Kind::NotRelated:
      return compound(name, {compound(functor_for(forms_.statements, Kind::Related), write_each(parts))});
    case Kind::Fact: return call(parts[0], parts.subspan(1));
    case Kind::Rule: return compound(name, {goal(parts[0]), goal(parts[1])});
    default: return compound(name, write_each(parts));
  }
}

/// Whether `name(X)` or `name(X, Y)` reads back, given the other statements.
bool Writer::is_callable(Term name, std::size_t arity) {
  return style_ != Style::Portable && style_ != Style::Saved &&
         is_one_of(terms_.kind(name), Kind::Concept, Kind::Role, Kind::DataRole) && !is_built_in(name) &&
         store_.base().axiom_store().signature().has_outside_rules(name) &&
         !is_reserved(PL_new_functor(store_.atom_of(name), arity));
}

term_t Writer::goal(Term term) {
  const auto parts = terms_.arguments(term);
  switch (const Kind kind = terms_.kind(term)) {
    case Kind::Instance: return is_callable(parts[1], 1) ? call(parts[1], parts.first(1)) : statement(term);
    case Kind::Related:
      return is_callable(parts[1], 2) ? call(parts[1], std::vector{parts[0], parts[2]}) : statement(term);
    case Kind::Conjunction:
    case Kind::Disjunction: {
      if (parts.empty()) return atom(kind == Kind::Conjunction ? "true" : "fail");
      std::vector<term_t> goals;
      for (const Term part : parts) goals.push_back(goal(part));
      return nest(kind == Kind::Conjunction ? forms_.comma : forms_.semicolon, goals);
    }
    case Kind::Unless: return compound(forms_.unless, {goal(parts[0])});
    case Kind::Exists: return compound(forms_.exists, {write(parts[0]), goal(parts[1])});
    case Kind::HostGoal: return host_goal(term);
    case Kind::Builtin: {
      const std::string_view name = terms_.name(term);
      if (!name.starts_with(kSwrlBuiltins)) return call(parts[0], parts.subspan(1));
      const Term local = terms_.text(name.substr(kSwrlBuiltins.size()));
      return compound(forms_.colon, {atom("swrlb"), call(local, parts.subspan(1))});
    }
    default: return write(term);
  }
}

term_t Writer::host_goal(Term term) {
  const Term module = terms_.argument(term, 0);
  const term_t plain = write(terms_.argument(term, 1));
  if (!home_ || *home_ == module || store_.host().is_pure(terms_, term)) return plain;
  return compound(forms_.colon, {write(module), plain});
}

bool unify_statements(Store& store, term_t list, std::span<const Term> statements, Writer::Style style) {
  return unify_list(list, statements, [&](Term statement) {
    store.host().poll();
    return Writer(store, style).write(statement);
  });
}

term_t statement_list(Store& store, std::span<const Term> statements) {
  const term_t written = variable();
  unify_statements(store, written, statements);
  return written;
}

}  // namespace carin::pl
