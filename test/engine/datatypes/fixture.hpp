// Short ways to write literals and data ranges.
#pragma once

#include <doctest/doctest.h>

#include <set>
#include <string>

#include "datatypes/literals.hpp"
#include "datatypes/value_set.hpp"
#include "syntax/errors.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {

struct Fixture {
  static constexpr int kMany = -1;

  Terms terms;
  DatatypeDefinitions definitions;
  Monitor monitor;

  /// A name without a prefix is in XML Schema.
  static std::string expand(std::string_view name) {
    if (name.starts_with("owl:")) return iri(kOwl, name.substr(4));
    if (name.starts_with("rdf:")) return iri(kRdf, name.substr(4));
    return is_iri(name) ? std::string(name) : iri(kXsd, name);
  }

  Term type(std::string_view name) { return terms.entity(Kind::Datatype, expand(name)); }
  Term value(std::string_view spelling, std::string_view datatype = "string") {
    return canonical_value(terms, terms.literal(spelling, type(datatype)));
  }
  Term tagged(std::string_view text, std::string_view tag) {
    return canonical_value(terms, terms.make(Kind::TaggedLiteral, {terms.text(text), terms.text(tag)}));
  }
  Term restrict(std::string_view datatype, std::string_view facet, Term limit) {
    return terms.make(Kind::Restrict, {type(datatype), terms.make(Kind::Facet, {terms.text(expand(facet)), limit})});
  }

  ValueSet set(Term range) { return {terms, range, definitions, monitor}; }
  ValueSet all(std::string_view datatype) { return set(type(datatype)); }
  ValueSet one_of(std::initializer_list<Term> values) { return set(terms.make(Kind::OneOf, values)); }
  ValueSet where(std::string_view datatype, std::string_view facet, Term limit) {
    return set(restrict(datatype, facet, limit));
  }
  ValueSet closed(std::string_view datatype, std::string_view low, std::string_view high) {
    return where(datatype, "minInclusive", value(low, datatype)) &
           where(datatype, "maxInclusive", value(high, datatype));
  }
  ValueSet open(std::string_view datatype, std::string_view low, std::string_view high) {
    return where(datatype, "minExclusive", value(low, datatype)) &
           where(datatype, "maxExclusive", value(high, datatype));
  }
  ValueSet pattern(std::string_view regex) { return where("string", "pattern", value(regex)); }
  ValueSet length(std::string_view facet, std::string_view n, std::string_view datatype = "string") {
    return where(datatype, facet, value(n, "integer"));
  }

  int size(const ValueSet& values, std::size_t limit = 5000) {
    const auto members = values.members(terms, limit);
    return members ? static_cast<int>(members->size()) : kMany;
  }
  /// The spellings of the members, sorted and separated by spaces.
  std::string listed(const ValueSet& values) {
    const auto members = values.members(terms, 100);
    if (!members) return "many";
    std::multiset<std::string_view> spellings;
    for (const Term member : *members) spellings.insert(terms.name(member));
    std::string text;
    for (const std::string_view spelling : spellings) text.append(" ").append(spelling);
    return text.erase(0, 1);
  }
};

}  // namespace carin
