// Short ways to write rule bodies.
#pragma once

#include <cctype>
#include <string>
#include <vector>

#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {

/// A node in upper case is a variable, numbered by its letter. The role `t` is transitive, and `d...` are data roles.
struct Bodies {
  Terms terms;

  Term node(std::string_view name) {
    return std::isupper(name[0]) != 0 ? terms.variable(name[0] - 'A') : terms.entity(Kind::Individual, name);
  }
  Term role(std::string_view name) { return terms.entity(name[0] == 'd' ? Kind::DataRole : Kind::Role, name); }
  Term is(std::string_view subject, std::string_view name) {
    return terms.make(Kind::Instance, {node(subject), terms.entity(Kind::Concept, name)});
  }
  Term edge(std::string_view subject, std::string_view name, std::string_view object) {
    return terms.make(Kind::Related, {node(subject), role(name), node(object)});
  }
  Term fact(std::string_view name, const std::vector<std::string>& nodes) {
    std::vector<Term> arguments{terms.make(Kind::Predicate, {terms.text(name), terms.number(size32(nodes))})};
    for (const std::string& argument : nodes) arguments.push_back(node(argument));
    return terms.make(Kind::Fact, arguments);
  }
  Term number(std::string_view spelling, std::string_view type = "integer") {
    return terms.literal(spelling, terms.entity(Kind::Datatype, iri(type == "rational" ? kOwl : kXsd, type)));
  }
  Term compare(Term left, std::string_view op, Term right) {
    return terms.make(Kind::HostGoal, {terms.text("user"), terms.make(Kind::Compound, {terms.text(op), left, right})});
  }
  auto is_simple() {
    return [this](Term name) { return terms.name(name) != "t"; };
  }

  /// The terms with semicolons between them, and without namespaces.
  std::string shown(std::span<const Term> parts) const {
    std::string text;
    for (const Term part : parts) text += (text.empty() ? "" : "; ") + show(terms, part);
    for (const std::string_view space : {kXsd, kOwl, kRdfs}) {
      for (auto at = text.find(space); at != std::string::npos; at = text.find(space)) text.erase(at, space.size());
    }
    return text;
  }
};

}  // namespace carin
