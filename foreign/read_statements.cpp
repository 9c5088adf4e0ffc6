// Reads declarations, axioms and facts.
#include "reader.hpp"

namespace carin::pl {

Term Reader::read_statement(term_t term, Term module) {
  const Level level(*this);
  const functor_t name = functor_of(term);
  if (name == forms_.colon) {
    if (const auto prefixed = find_call(term)) return call(*prefixed, false);
    const term_t qualifier = argument(term, 1);
    const term_t plain = argument(term, 2);
    if (!is_atom(qualifier)) type_error("module", qualifier);
    if (!is_reserved(functor_of(plain)) && !find_call(plain)) return fact(term, false);
    return read_statement(plain, terms_.text(text_of(qualifier)));
  }
  if (name == forms_.neck) return rule(term, module);
  if (const Form* form = form_of(forms_.declarations, name)) return declaration(form->kind, argument(term, 1));
  const Form* form = form_of(forms_.statements, name);
  if (form == nullptr) return fact(term, false);
  return is_assertion(form->kind) ? assertion(form->kind, term, false) : axiom(form->kind, term);
}

Term Reader::declaration(Kind sort, term_t name) {
  if (sort != Kind::Predicate) return terms_.make(Kind::Declare, {entity(sort, name, "name")});
  if (functor_of(name) != forms_.slash) type_error("predicate_indicator", name);
  const std::string full = names_.full(argument(name, 1), "name");
  const std::uint32_t arity = natural_of(argument(name, 2));
  if (is_reserved(functor(full.c_str(), arity))) {
    raise(compound("permission_error", {atom("declare"), atom("reserved_form"), name}));
  }
  return terms_.make(Kind::Declare, {terms_.make(Kind::Predicate, {terms_.text(full), terms_.number(arity)})});
}

Term Reader::axiom(Kind kind, term_t term) {
  const term_t first = argument(term, 1);
  const auto second = [&] { return argument(term, 2); };
  switch (kind) {
    case Kind::Annotation: return annotation(term);
    case Kind::SubClass: return terms_.make(kind, {read_description(first), read_description(second())});
    case Kind::Equivalent: return equivalence(term);
    case Kind::Disjoint:
      return terms_.make(kind, each(elements(first), [this](term_t part) { return read_description(part); }));
    case Kind::SubRole: return subrole(term);
    case Kind::InverseRoles: return terms_.make(kind, {object_role(first), object_role(second())});
    case Kind::DisjointRoles: {
      const std::vector<term_t> roles = elements(first);
      const bool data = std::ranges::any_of(roles, [this](term_t part) { return is_data_role(part); });
      return terms_.make(kind, each(roles, [&](term_t part) { return data ? data_role(part) : object_role(part); }));
    }
    case Kind::Domain: return terms_.make(kind, {read_role(first, false), read_description(second())});
    case Kind::Range: {
      const Term property = read_role(first, is_data_range(second()));
      return terms_.make(kind, {property, is_data(property) ? read_range(second()) : read_description(second())});
    }
    case Kind::Key: {
      std::vector<Term> parts{read_description(first)};
      append(parts, each(elements(second()), [this](term_t part) { return read_role(part, false); }));
      return terms_.make(kind, parts);
    }
    case Kind::Functional: return terms_.make(kind, {read_role(first, false)});
    default: return terms_.make(kind, {object_role(first)});
  }
}

Term Reader::equivalence(term_t term) {
  const term_t left = argument(term, 1);
  const term_t right = argument(term, 2);
  const bool is_definition = names_.is_verbatim()
                                 ? is_data_range(left) && is_data_range(right)
                                 : Names::is_name(left) && (is_data_range(left) || is_data_range(right));
  if (is_definition) {
    return terms_.make(Kind::DefineDatatype, {entity(Kind::Datatype, left, "datatype"), read_range(right)});
  }
  // OWL lets one IRI be a class and a property, but between plain atoms this is a slip for two subrole_of.
  for (const term_t side : {left, right}) {
    if (!is_atom(side) || names_.is_verbatim()) continue;
    const std::string name = text_of(side);
    if (is_iri(name) || knows(Kind::Concept, name)) continue;
    guessed_ = true;
    if (knows(Kind::Role, name) || knows(Kind::DataRole, name)) type_error("concept", side);
  }
  return terms_.make(Kind::Equivalent, {read_description(left), read_description(right)});
}

Term Reader::subrole(term_t term) {
  const term_t sub = argument(term, 1);
  const term_t super = argument(term, 2);
  if (functor_of(sub) == forms_.chain) {
    const std::vector<Term> links = each(elements(argument(sub, 1)), [this](term_t link) { return object_role(link); });
    if (links.empty()) domain_error("non_empty_list", argument(sub, 1));
    return terms_.make(Kind::SubRole,
                       {links.size() == 1 ? links[0] : terms_.make(Kind::Chain, links), object_role(super)});
  }
  if (is_data_role(sub) || is_data_role(super)) return terms_.make(Kind::SubRole, {data_role(sub), data_role(super)});
  return terms_.make(Kind::SubRole, {object_role(sub), object_role(super)});
}

Term Reader::annotation(term_t term) {
  const term_t content = argument(term, 3);
  return terms_.make(Kind::Annotation,
                     {terms_.text(names_.full(argument(term, 1), "name")),
                      entity(Kind::AnnotationProperty, argument(term, 2), "annotation_property"),
                      Names::is_name(content) ? terms_.text(names_.full(content, "name")) : value(content)});
}

/// An individual or a data value. Only an open statement, which is a goal or a rule's head, may have variables.
Term Reader::participant(term_t term, bool data, bool open) {
  const Level level(*this, 0);
  if (open && is_variable(term)) return variable_for(term);
  return data ? value(term) : individual(term);
}

Term Reader::assertion(Kind kind, term_t term, bool open) {
  const term_t first = argument(term, 1);
  switch (kind) {
    case Kind::Instance: {
      const term_t type = argument(term, 2);
      const bool data = open && is_data_range(type);
      return terms_.make(kind, {participant(first, data, open), data ? read_range(type) : read_description(type)});
    }
    case Kind::Related: return related(kind, first, argument(term, 2), argument(term, 3), open);
    case Kind::NotRelated: {
      if (functor_of(first) == functor_for(forms_.statements, Kind::Related)) {
        return related(kind, argument(first, 1), argument(first, 2), argument(first, 3), open);
      }
      const auto called = find_call(first);
      if (!called || terms_.kind(called->predicate) == Kind::Predicate) type_error("statement", term);
      const auto parts = terms_.arguments(call(*called, open));
      if (parts.size() == 3) return terms_.make(kind, parts);
      return terms_.make(Kind::Instance, {parts[0], terms_.make(Kind::Not, {parts[1]})});
    }
    case Kind::Closed:
    case Kind::ClosedNow: return closure(kind, term);
    case Kind::Placeholder: return terms_.make(kind, {individual(first), read_description(argument(term, 2))});
    default:
      return terms_.make(kind, each(elements(first), [&](term_t member) { return participant(member, false, open); }));
  }
}

Term Reader::related(Kind kind, term_t subject, term_t path, term_t object, bool open) {
  const Term source = participant(subject, false, open);
  if (functor_of(path) == forms_.compose) {
    const Term reaches = restriction(Kind::Value, 0, path, object);
    return terms_.make(Kind::Instance, {source, kind == Kind::Related ? reaches : terms_.make(Kind::Not, {reaches})});
  }
  const Term property = read_role(path, is_data_value(object));
  return terms_.make(kind, {source, property, participant(object, is_data(property), open)});
}

std::optional<Reader::Call> Reader::find_call(term_t term) {
  const bool prefixed = functor_of(term) == forms_.colon;
  const term_t plain = prefixed ? argument(term, 2) : term;
  const term_t local = name_of(plain);
  if (!is_atom(local) || (prefixed && !is_atom(argument(term, 1)))) return std::nullopt;
  const auto name = prefixed ? names_.qualified(argument(term, 1), local) : names_.find(local);
  const auto entity = name ? predicate(*name, arity_of(plain)) : std::nullopt;
  return entity ? std::optional(Call{*entity, plain}) : std::nullopt;
}

Term Reader::call(const Call& called, bool open) {
  const auto& [entity, term] = called;
  if (terms_.kind(entity) == Kind::Predicate) {
    if (!open && PL_is_ground(term) == 0) raise(atom("instantiation_error"));
    std::vector<Term> parts{entity};
    for (std::size_t n = 1; n <= arity_of(term); ++n) parts.push_back(datum(argument(term, n), Expand::Always));
    return terms_.make(Kind::Fact, parts);
  }
  const Term subject = participant(argument(term, 1), false, open);
  if (terms_.kind(entity) == Kind::Concept) return terms_.make(Kind::Instance, {subject, entity});
  return terms_.make(Kind::Related, {subject, entity, participant(argument(term, 2), is_data(entity), open)});
}

Term Reader::fact(term_t term, bool open) {
  if (const auto called = find_call(term)) return call(*called, open);
  const bool prefixed = functor_of(term) == forms_.colon;
  const term_t plain = prefixed ? argument(term, 2) : term;
  if (!is_atom(name_of(plain)) || PL_is_list(plain) != 0 || is_reserved(functor_of(plain)))
    type_error("statement", plain);
  term_t name = name_of(plain);
  if (prefixed && is_atom(argument(term, 1)) && names_.qualified(argument(term, 1), name)) {
    name = compound(forms_.colon, {argument(term, 1), name});
  }
  existence_error("dl_predicate", compound(forms_.slash, {name, integer(static_cast<std::int64_t>(arity_of(plain)))}));
}

}  // namespace carin::pl
