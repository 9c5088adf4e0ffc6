// Reads concepts, data ranges and roles.
#include "reader.hpp"

namespace carin::pl {

bool Reader::is_datatype(std::string_view name) {
  if (knows(Kind::Datatype, name)) return true;
  if (knows(Kind::Concept, name)) return false;
  guessed_ = true;
  const auto among = [&](std::string_view space, std::initializer_list<std::string_view> locals) {
    return name.starts_with(space) && contains(locals, name.substr(space.size()));
  };
  return name.starts_with(kXsd) || among(kRdfs, {"Literal"}) || among(kOwl, {"real", "rational"}) ||
         among(kRdf, {"PlainLiteral", "XMLLiteral", "langString", "HTML"});
}

bool Reader::is_data_range(term_t term) {
  const Level level(*this);
  const functor_t name = functor_of(term);
  const auto any = [this](const std::vector<term_t>& parts) {
    return std::ranges::any_of(parts, [this](term_t part) { return is_data_range(part); });
  };
  if (name == forms_.and2 || name == forms_.or2) return any(operands(term, name));
  if (name == forms_.and1 || name == forms_.or1) return any(elements(argument(term, 1)));
  if (name == forms_.not1) return is_data_range(argument(term, 1));
  if (name == forms_.one_of) return std::ranges::any_of(elements(argument(term, 1)), is_data_value);
  const auto full = names_.find(term);
  return full ? is_datatype(*full) : name == forms_.restrict;
}

/// The forms that concepts and data ranges share.
std::optional<Term> Reader::connective(term_t term, bool data) {
  const functor_t name = functor_of(term);
  const auto read = [&](term_t part) { return data ? read_range(part) : read_description(part); };
  if (name == forms_.not1) return terms_.make(Kind::Not, {read(argument(term, 1))});
  if (name == forms_.one_of) {
    return terms_.make(Kind::OneOf, each(elements(argument(term, 1)),
                                         [&](term_t member) { return participant(member, data, false); }));
  }
  const bool infix = name == forms_.and2 || name == forms_.or2;
  if (!infix && name != forms_.and1 && name != forms_.or1) return std::nullopt;
  return terms_.make(name == forms_.and2 || name == forms_.and1 ? Kind::And : Kind::Or,
                     each(infix ? operands(term, name) : elements(argument(term, 1)), read));
}

Term Reader::read_description(term_t term) {
  const Level level(*this);
  if (Names::is_name(term)) {
    const Term name = entity(Kind::Concept, term, "concept");
    if (!knows(name) && is_datatype(terms_.name(name))) type_error("concept", term);
    return name;
  }
  if (const auto combined = connective(term, false)) return *combined;
  const functor_t name = functor_of(term);
  if (name == forms_.same_as) return same_as(elements(argument(term, 1)), elements(argument(term, 2)));
  if (name == forms_.self && functor_of(argument(term, 1)) == forms_.compose) return same_as({argument(term, 1)}, {});
  if (name == forms_.self) return terms_.make(Kind::Self, {object_role(argument(term, 1))});
  const Form* qualified = form_of(forms_.restrictions, name);
  const Form* form = qualified != nullptr ? qualified : form_of(forms_.unqualified, name);
  if (form == nullptr) return constructed(term);
  const bool counts = is_cardinality(form->kind);
  const std::size_t path = counts ? 2 : 1;
  return restriction(form->kind, counts ? argument(term, 1) : 0, argument(term, path),
                     qualified != nullptr ? argument(term, path + 1) : 0);
}

/// The roles of a composition, or the one role.
std::vector<term_t> Reader::steps(term_t path) {
  const bool is_one = functor_of(path) != forms_.compose;
  const Level level(*this, is_one ? 0 : 1);
  if (is_one) return {path};
  std::vector<term_t> all;
  for (const term_t step : elements(argument(path, 1))) append(all, steps(step));
  if (all.empty()) domain_error("non_empty_list", argument(path, 1));
  return all;
}

/// `count` and `filler` are zero where the form has none.
Term Reader::restriction(Kind kind, term_t count, term_t path, term_t filler) {
  const std::vector<term_t> roles = steps(path);
  const Level level(*this, roles.size() - 1);
  const bool data_filler = filler != 0 && (kind == Kind::Value ? is_data_value(filler) : is_data_range(filler));
  const Term last = read_role(roles.back(), data_filler);
  Term inner = is_data(last) ? kAnyValue : kThing;
  if (filler != 0 && kind == Kind::Value) {
    inner = participant(filler, is_data(last), false);
  } else if (filler != 0) {
    inner = is_data(last) ? read_range(filler) : read_description(filler);
  }
  const std::uint32_t n = count == 0 ? 1 : natural_of(count);
  Term result = count == 0 ? terms_.make(kind, {last, inner}) : terms_.make(kind, {terms_.number(n), last, inner});
  const Kind outer = kind == Kind::Only || kind == Kind::AtMost || n == 0 ? Kind::Only : Kind::Some;
  for (std::size_t step = roles.size() - 1; step-- > 0;)
    result = terms_.make(outer, {object_role(roles[step]), result});
  return result;
}

Term Reader::read_range(term_t term) {
  const Level level(*this);
  if (const auto combined = connective(term, true)) return *combined;
  if (functor_of(term) == forms_.restrict) {
    std::vector<Term> parts{entity(Kind::Datatype, argument(term, 1), "datatype")};
    append(parts, each(elements(argument(term, 2)), [this](term_t item) { return facet(item); }));
    return terms_.make(Kind::Restrict, parts);
  }
  const std::string name = names_.full(term, "data_range");
  if (name == "thing") return kAnyValue;
  if (name == "nothing") return terms_.make(Kind::Not, {kAnyValue});
  if (!is_datatype(name) && (!is_iri(name) || knows(Kind::Concept, name))) type_error("data_range", term);
  return terms_.entity(Kind::Datatype, name);
}

Term Reader::facet(term_t term) {
  if (functor_of(term) == forms_.facet) {
    return terms_.make(Kind::Facet, {terms_.text(names_.full(argument(term, 1), "facet")), value(argument(term, 2))});
  }
  const auto form = std::ranges::find(forms_.facets, functor_of(term), &FacetForm::functor);
  if (form == forms_.facets.end()) type_error("facet", term);
  const term_t bound = argument(term, 1);
  const bool is_text = is_atom(bound) && (form->local == "pattern" || form->local == "langRange");
  return terms_.make(Kind::Facet, {terms_.text(iri(form->space, form->local)),
                                   is_text ? terms_.literal(text_of(bound), kString) : value(bound)});
}

bool Reader::is_data_role(term_t term) { return Names::is_name(term) && is_data(read_role(term, false)); }

/// A name that has no sort yet is a data role if the context suggests it.
Term Reader::read_role(term_t term, bool data_by_default) {
  const Level level(*this);
  const functor_t name = functor_of(term);
  if (name == forms_.inverse) return terms_.inverse(object_role(argument(term, 1)));
  if (name == forms_.and2 || name == forms_.and1) {
    const std::vector<term_t> parts = name == forms_.and2 ? operands(term, name) : elements(argument(term, 1));
    if (parts.empty()) type_error("role", term);
    const std::vector<Term> roles = each(parts, [this](term_t part) { return object_role(part); });
    return roles.size() == 1 ? roles.front() : terms_.make(Kind::RoleAnd, roles);
  }
  guessed_ |= name == forms_.label;
  const std::string full = names_.full(term, "role");
  for (const Term built_in : {kTopRole, kBottomRole, kTopDataRole, kBottomDataRole}) {
    if (full == terms_.name(built_in)) return built_in;
  }
  if (names_.is_verbatim()) {
    const auto data = terms_.find_entity(Kind::DataRole, full);
    return data && introduced_.contains(*data) ? *data : terms_.entity(Kind::Role, full);
  }
  const auto told = [&](Kind kind) {
    const auto entity = terms_.find_entity(kind, full);
    return entity && store_.base().declares(*entity) && !ignored_.contains(*entity);
  };
  if (told(Kind::Role)) return terms_.entity(Kind::Role, full);
  if (told(Kind::DataRole)) return terms_.entity(Kind::DataRole, full);
  guessed_ = true;
  return terms_.entity(data_by_default || knows(Kind::DataRole, full) ? Kind::DataRole : Kind::Role, full);
}

Term Reader::object_role(term_t term) {
  const Term read = read_role(term, false);
  if (is_data(read)) type_error("object_role", term);
  return read;
}

Term Reader::data_role(term_t term) {
  const Term read = read_role(term, true);
  if (!is_data(read)) type_error("data_role", term);
  return read;
}

}  // namespace carin::pl
