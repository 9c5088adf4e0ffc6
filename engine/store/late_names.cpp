#include "store/late_names.hpp"

#include "syntax/traversal.hpp"

namespace carin {
namespace {

template <class Visit>
void for_each_host_goal(const Terms& terms, Term rule, const Visit& visit) {
  walk(terms, rule, [&](Term part) {
    if (terms.kind(part) == Kind::HostGoal) visit(part, terms.arguments(terms.argument(part, 1)));
    return terms.kind(part) != Kind::HostGoal && terms.kind(part) != Kind::Custom;
  });
}

std::optional<Term> known_goal(Terms& terms, const Signature& signature, Term name, std::span<const Term> arguments) {
  const auto known = [&](Kind kind, std::initializer_list<Term> parts) {
    const auto entity = terms.find(kind, parts);
    return entity && signature.has(*entity) ? entity : std::nullopt;
  };
  if (const auto predicate = known(Kind::Predicate, {name, terms.number(size32(arguments))})) {
    std::vector<Term> parts{*predicate};
    append(parts, arguments);
    return terms.make(Kind::Fact, parts);
  }
  const auto fits = [&](Term argument, bool data) {
    const Kind kind = terms.kind(argument);
    return kind == Kind::Variable || (data ? is_value(kind) : kind == Kind::Individual);
  };
  if (arguments.empty() || arguments.size() > 2 || !fits(arguments[0], false)) return std::nullopt;
  if (arguments.size() == 1) {
    const auto type = known(Kind::Concept, {name});
    return type ? std::optional(terms.make(Kind::Instance, {arguments[0], *type})) : std::nullopt;
  }
  for (const Kind sort : {Kind::Role, Kind::DataRole}) {
    const auto role = known(sort, {name});
    if (role && fits(arguments[1], sort == Kind::DataRole)) {
      return terms.make(Kind::Related, {arguments[0], *role, arguments[1]});
    }
  }
  return std::nullopt;
}

}  // namespace

void collect_host_predicates(const Terms& terms, Term rule, Set<Term>& names) {
  for_each_host_goal(terms, rule, [&](Term /*goal*/, std::span<const Term> call) { names.insert(call.front()); });
}

Term with_known_goals(Terms& terms, const Signature& signature, Term rule) {
  Substitution meanings;
  for_each_host_goal(terms, rule, [&](Term goal, std::span<const Term> call) {
    if (const auto known = known_goal(terms, signature, call.front(), call.subspan(1))) meanings[goal] = *known;
  });
  return meanings.empty() ? rule : substitute(terms, rule, meanings);
}

}  // namespace carin
