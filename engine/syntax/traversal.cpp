#include "syntax/traversal.hpp"

#include <array>

namespace carin {
namespace {

constexpr std::array kKindNames{"Text",         "Number",        "Concept",        "Role",
                                "DataRole",     "Individual",    "Datatype",       "AnnotationProperty",
                                "Predicate",    "Literal",       "TaggedLiteral",  "And",
                                "Or",           "Not",           "OneOf",          "Some",
                                "Only",         "Value",         "AtLeast",        "AtMost",
                                "Exactly",      "Self",          "SameAs",         "Custom",
                                "Restrict",     "Facet",         "Inverse",        "RoleAnd",
                                "Chain",        "Declare",       "Annotation",     "SubClass",
                                "Equivalent",   "Disjoint",      "DefineDatatype", "SubRole",
                                "InverseRoles", "DisjointRoles", "Domain",         "Range",
                                "Key",          "Transitive",    "Functional",     "InverseFunctional",
                                "Symmetric",    "Asymmetric",    "Reflexive",      "Irreflexive",
                                "Instance",     "Related",       "NotRelated",     "Same",
                                "Different",    "Closed",        "ClosedNow",      "Placeholder",
                                "Fact",         "Rule",          "Variable",       "Conjunction",
                                "Disjunction",  "Unless",        "Exists",         "HostGoal",
                                "Builtin",      "Compound",      "Note",           "Notes",
                                "Fresh"};
static_assert(kKindNames.size() == static_cast<std::size_t>(Kind::Fresh) + 1);

}  // namespace

std::vector<Term> variables_of(const Terms& terms, Term term) {
  std::vector<Term> variables;
  walk(terms, term, [&](Term part) {
    if (terms.kind(part) == Kind::Variable && !contains(variables, part)) variables.push_back(part);
    return terms.kind(part) != Kind::Fresh;
  });
  return variables;
}

Term substitute(Terms& terms, Term term, const Substitution& substitution) {
  if (const auto found = substitution.find(term); found != substitution.end()) return found->second;
  if (is_atomic(terms.kind(term)) || terms.kind(term) == Kind::Fresh) return term;
  std::vector<Term> arguments;
  for (const Term argument : terms.arguments(term)) arguments.push_back(substitute(terms, argument, substitution));
  return terms.make(terms.kind(term), arguments);
}

std::string show(const Terms& terms, Term term) {
  const Kind kind = terms.kind(term);
  if (kind == Kind::Text || is_entity(kind)) return std::string(terms.name(term));
  if (kind == Kind::Number) return std::to_string(terms.value(term));
  if (kind == Kind::Variable) return "?" + std::to_string(terms.value(term));
  std::string shown = kKindNames.at(static_cast<std::size_t>(kind));
  const char* separator = "";
  shown += '(';
  for (const Term argument : terms.arguments(term)) {
    shown.append(separator).append(show(terms, argument));
    separator = ", ";
  }
  return shown + ')';
}

}  // namespace carin
