#include "store/beyond_owl.hpp"

#include "datatypes/literals.hpp"
#include "rules/program/head_sorts.hpp"
#include "rules/program/modes.hpp"
#include "syntax/traversal.hpp"

namespace carin {

std::optional<Problem> unusable_rule(Terms& terms, Host& host, Term statement, const LoadOptions& options) {
  if (terms.kind(statement) != Kind::Rule) return std::nullopt;
  if (const auto fault = sort_fault(terms, statement)) return Problem{*fault, {}, {statement}};
  const auto problem = [&](Term builtin, const std::string& fault) {
    return Problem{"the built-in " + std::string(terms.name(builtin)) + " " + fault, {}, {statement}};
  };
  std::vector<Term> builtins;
  walk(terms, statement, [&](Term part) {
    if (terms.kind(part) == Kind::Builtin) builtins.push_back(part);
    return true;
  });
  if (builtins.empty()) return std::nullopt;
  for (const Term builtin : builtins) {
    if (!options.has_builtin(terms.name(builtin))) return problem(builtin, "is unknown");
    if (const auto fault = host.fault(builtin)) return problem(builtin, *fault);
  }
  const std::optional<Term> starved = Modes::starved(terms, host, statement);
  return starved ? std::optional(problem(*starved, "needs a variable that no other atom binds")) : std::nullopt;
}

std::vector<Problem> unknown_datatypes(const Terms& terms, AxiomStore& axiom_store, std::span<const Term> names,
                                       std::span<const Term> statements) {
  Set<Term> unknown;
  for (const Term name : names) {
    if (terms.kind(name) != Kind::Datatype || name == kAnyValue) continue;
    if (datatype_support(terms.name(name)) != DatatypeSupport::Owl) unknown.insert(name);
  }
  std::vector<Problem> problems;
  if (unknown.empty()) return problems;
  for (const Term definition : axiom_store.of_kind(Kind::DefineDatatype)) unknown.erase(terms.argument(definition, 0));
  for (const Term statement : statements) {
    if (unknown.empty()) break;
    if (terms.kind(statement) == Kind::Declare) continue;
    for_each_name(terms, statement, [&](Term name) {
      if (unknown.erase(name) == 0) return;
      const bool ordered = datatype_support(terms.name(name)) == DatatypeSupport::Ordered;
      problems.push_back({"the datatype " + std::string(terms.name(name)) + " is outside OWL 2; it is kept, and " +
                              (ordered ? "its values are ordered" : "any value may be of it"),
                          axiom_store.places(statement).front()});
    });
  }
  return problems;
}

}  // namespace carin
