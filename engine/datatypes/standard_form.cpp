#include "datatypes/standard_form.hpp"

#include "datatypes/numerals.hpp"
#include "datatypes/region.hpp"
#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

Term exact_bound(Terms& terms, Term datatype, Bound bound, Rational limit) {
  const Datatype& type = find_datatype(terms.name(datatype));
  if (type.last == Space::Integer && !limit.is_integer()) {
    limit = limit.floor() + (bound.lower ? 1 : 0);
    bound.inclusive = true;
  }
  const auto& [low, high] = type.bounds;
  const bool is_spelled = type.last <= Space::Decimal && space_of(limit) <= type.last &&
                          (!low || low->is_below(limit)) && (!high || !high->is_below(limit));
  const Term value =
      is_spelled ? terms.literal(limit.spelling(), datatype) : literal_of(terms, {space_of(limit), limit});
  const std::string name = iri(bound.lower ? "min" : "max", bound.inclusive ? "Inclusive" : "Exclusive");
  return terms.make(Kind::Facet, {terms.text(iri(kXsd, name)), value});
}

Term standard_restriction(Terms& terms, Term datatype, std::span<const Term> facets) {
  const Datatype& type = find_datatype(terms.name(datatype));
  std::vector parts{datatype};
  for (const Term facet : facets) {
    const auto bound = Bound::of_facet(terms.name(facet));
    if (!bound || type.first > Space::Double || terms.argument(terms.argument(facet, 1), 1) == datatype) {
      parts.push_back(facet);
      continue;
    }
    const Term value = canonical_value(terms, terms.argument(facet, 1));
    const DataValue limit = value_of(terms, value);
    const std::string_view spelling = terms.name(value);
    if (type.family != DatatypeFamily::Real) {
      const Term nearest = literal_of(terms, {type.first, nearest_rank(type.first, limit, spelling)});
      parts.push_back(terms.make(Kind::Facet, {terms.argument(facet, 0), nearest}));
    } else if (bound->admits_no_real(spelling)) {
      return terms.make(Kind::Not, {kAnyValue});
    } else if (!spelling.ends_with("INF")) {
      const Rational exact = limit.space < Space::Float ? limit.position : parse_scientific(spelling);
      parts.push_back(exact_bound(terms, datatype, *bound, exact));
    }
  }
  return parts.size() == 1 ? datatype : terms.make(Kind::Restrict, parts);
}

}  // namespace

Term with_standard_facets(Terms& terms, Term statement, const DatatypeDefinitions& definitions) {
  Substitution standard;
  walk(terms, statement, [&](Term part) {
    if (terms.kind(part) != Kind::Restrict) return !is_atomic(terms.kind(part)) && !terms.is_plain(part);
    const Term named = terms.argument(part, 0);
    const Term known = restricted_datatype(terms, named, definitions);
    const Term range = standard_restriction(terms, known, terms.arguments(part).subspan(1));
    standard[part] = named == known ? range : terms.make(Kind::And, {named, range});
    return false;
  });
  return standard.empty() ? statement : substitute(terms, statement, standard);
}

}  // namespace carin
