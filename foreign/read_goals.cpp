// Reads rules and their bodies.
#include "reader.hpp"

namespace carin::pl {
namespace {

bool is_qualified(term_t term) { return functor_of(term) == forms().colon && is_atom(argument(term, 1)); }

bool is_if_then_else(term_t term) {
  if (functor_of(term) != forms().semicolon) return false;
  const functor_t first = functor_of(argument(term, 1));
  return first == forms().if_then || first == forms().soft_if_then;
}

/// The branches of a disjunction, of which an if-then-else is one.
std::vector<term_t> branches(term_t term) {
  std::vector<term_t> found;
  for (; functor_of(term) == forms().semicolon && !is_if_then_else(term); term = argument(term, 2)) {
    found.push_back(argument(term, 1));
  }
  found.push_back(term);
  return found;
}

}  // namespace

Term Reader::rule(term_t term, Term module) {
  term_t head = argument(term, 1);
  while (is_qualified(head) && !find_call(head) && find_call(argument(head, 2))) head = argument(head, 2);
  const Form* form = form_of(forms_.statements, functor_of(head));
  if (form != nullptr &&
      !is_one_of(form->kind, Kind::Instance, Kind::Related, Kind::NotRelated, Kind::Same, Kind::Different))
    type_error("rule_head", head);
  const Term conclusion = form == nullptr ? fact(head, true) : assertion(form->kind, head, true);
  return terms_.make(Kind::Rule, {conclusion, read_goal(argument(term, 2), module)});
}

Term Reader::read_goal(term_t term, Term module) {
  const Level level(*this);
  const functor_t name = functor_of(term);
  const auto read = [&](term_t part) { return read_goal(part, module); };
  if (name == forms_.comma) return terms_.make(Kind::Conjunction, each(operands(term, name), read));
  if (name == forms_.semicolon && !is_if_then_else(term))
    return terms_.make(Kind::Disjunction, each(branches(term), read));
  if (name == forms_.unless) return terms_.make(Kind::Unless, {read(argument(term, 1))});
  if (name == forms_.exists) return existential(term, module);
  if (name == forms_.not1) return negative_goal(term, module);
  if (const Form* form = form_of(forms_.statements, name)) {
    if (form->kind == Kind::Related && functor_of(argument(term, 2)) == forms_.compose &&
        is_variable(argument(term, 3)))
      return path_goal(term);
    if (form->kind == Kind::Instance || form->kind == Kind::Related) return assertion(form->kind, term, true);
    if (form->kind == Kind::Same || form->kind == Kind::Different) {
      if (PL_is_list(argument(term, 1)) != 0) return equalities(form->kind, term);
    }
  }
  if (const auto called = find_call(term)) return call(*called, true);
  if (const auto evaluated = builtin(term)) return *evaluated;
  if (is_qualified(term)) {
    const term_t plain = argument(term, 2);
    const term_t qualifier = argument(term, 1);
    // A plain goal inside a body keeps its module, so that it comes back as it was told.
    if (depth_ == 1 || is_reserved(functor_of(plain)) || find_call(plain)) {
      return read_goal(plain, terms_.text(text_of(qualifier)));
    }
  }
  return host_goal(term, module);
}

Term Reader::existential(term_t term, Term module) {
  const term_t listed = variable();
  call_host("variables", {argument(term, 1), listed});
  const std::vector<term_t> locals = elements(listed);
  const Level level(*this, locals.size());
  const std::uint32_t first = size32(variables_);
  append(variables_, locals);
  in_scope_.resize(variables_.size(), true);
  Term body = read_goal(argument(term, 2), module);
  for (std::uint32_t n = first + size32(locals); n-- > first;) {
    in_scope_[n] = false;
    body = terms_.make(Kind::Exists, {terms_.variable(n), body});
  }
  return body;
}

/// The engine's goals of equality are binary.
Term Reader::equalities(Kind kind, term_t term) {
  const auto members = terms_.arguments(assertion(kind, term, true));
  std::vector<Term> pairs;
  for (std::size_t second = 1; second < members.size(); ++second) {
    for (std::size_t first = kind == Kind::Same ? second - 1 : 0; first < second; ++first) {
      const Level level(*this, 0);  // each pair counts towards the size
      pairs.push_back(terms_.make(kind, {members[first], members[second]}));
    }
  }
  return pairs.size() == 1 ? pairs.front() : terms_.make(Kind::Conjunction, pairs);
}

/// Before a concept or a role `not` is classical negation, and before a plain goal it is Prolog's.
Term Reader::negative_goal(term_t term, Term module) {
  const term_t negated = argument(term, 1);
  if (functor_of(negated) != functor_for(forms_.statements, Kind::Related) && !find_call(negated)) {
    if (terms_.kind(read_goal(negated, module)) != Kind::HostGoal) domain_error("dl_goal", term);
    return host_goal(term, module);
  }
  const Term denial = assertion(Kind::NotRelated, term, true);
  if (terms_.kind(denial) == Kind::Instance) return denial;
  const auto parts = terms_.arguments(denial);
  if (terms_.kind(parts[2]) == Kind::Variable) domain_error("dl_goal", term);
  return terms_.make(Kind::Instance,
                     {parts[0], terms_.make(Kind::Not, {terms_.make(Kind::Value, {parts[1], parts[2]})})});
}

/// swrlb:Goal, or a goal whose name is the full IRI.
std::optional<Term> Reader::builtin(term_t term) {
  const bool prefixed = is_qualified(term) && text_of(argument(term, 1)) == "swrlb";
  const term_t plain = prefixed ? argument(term, 2) : term;
  if (!is_atom(name_of(plain))) return std::nullopt;
  const std::string name = iri(prefixed ? kSwrlBuiltins : "", text_of(name_of(plain)));
  if (name.find("://") == std::string::npos) return std::nullopt;
  if (!call_host("has_builtin", {atom(name)})) return fact(term, true);  // an error: no IRI is a Prolog predicate
  std::vector<Term> parts{terms_.text(name)};
  for (std::size_t n = 1; n <= arity_of(plain); ++n) parts.push_back(datum(argument(plain, n), Expand::Always));
  return terms_.make(Kind::Builtin, parts);
}

Term Reader::host_goal(term_t term, Term module) {
  if (!is_atom(name_of(term))) type_error("callable", term);
  const std::string name = text_of(name_of(term));
  const std::size_t arity = arity_of(term);
  if (arity == 0 && name == "true") return terms_.make(Kind::Conjunction, {});
  if (arity == 0 && name == "!") domain_error("dl_goal", term);
  if (arity == 2 && (name == "=" || name == "\\=" || name == "==" || name == "\\==")) {
    // Answers have full names, so these compare with full names.
    const Term left = datum(argument(term, 1), Expand::IfKnown);
    const Term right = datum(argument(term, 2), Expand::IfKnown);
    return terms_.make(Kind::HostGoal, {module, terms_.make(Kind::Compound, {terms_.text(name), left, right})});
  }
  return terms_.make(Kind::HostGoal, {module, datum(term, Expand::Never, true)});
}

}  // namespace carin::pl
