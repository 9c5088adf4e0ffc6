#include "knowledge_base/signature.hpp"

#include <array>

namespace carin {

void Signature::add(Term statement, std::vector<Term>& introduced) {
  if (uses_.size() < terms_.size()) uses_.resize(terms_.size());
  const bool is_rule = terms_.kind(statement) == Kind::Rule;
  depth_ = std::max(depth_, for_each_name(terms_, statement, [&](Term entity) {
                      if (is_rule) ++uses_in_rules_[entity];
                      if (uses_[index(entity)]++ > 0) return;
                      introduced.push_back(entity);
                      if (terms_.kind(entity) == Kind::Predicate) predicate_names_.insert(terms_.argument(entity, 0));
                    }));
}

void Signature::remove(Term statement) {
  const bool is_rule = terms_.kind(statement) == Kind::Rule;
  for_each_name(terms_, statement, [&](Term entity) {
    --uses_[index(entity)];
    if (is_rule && --uses_in_rules_[entity] == 0) uses_in_rules_.erase(entity);
  });
}

bool Signature::has_outside_rules(Term entity) const {
  const auto in_rules = uses_in_rules_.find(entity);
  return uses(entity) > (in_rules == uses_in_rules_.end() ? 0 : in_rules->second);
}

std::optional<Term> Signature::rival(Term entity) const {
  const Term name = terms_.argument(entity, 0);
  const auto in_use = [&](std::optional<Term> other) { return other && has(*other) ? other : std::nullopt; };
  const auto named = [&](Kind kind) { return in_use(terms_.find(kind, std::span(&name, 1))); };
  const auto predicate = [&](std::uint32_t arity) -> std::optional<Term> {
    if (!predicate_names_.contains(name)) return std::nullopt;
    return in_use(terms_.find(Kind::Predicate, std::array{name, terms_.number(arity)}));
  };
  const auto either = [](std::optional<Term> a, std::optional<Term> b) { return a ? a : b; };
  switch (terms_.kind(entity)) {
    case Kind::Concept: return predicate(1);
    case Kind::Role: return either(named(Kind::DataRole), predicate(2));
    case Kind::DataRole: return either(named(Kind::Role), predicate(2));
    case Kind::Predicate: {
      const std::uint32_t arity = terms_.value(terms_.argument(entity, 1));
      if (arity == 1) return named(Kind::Concept);
      return arity == 2 ? either(named(Kind::Role), named(Kind::DataRole)) : std::nullopt;
    }
    default: return std::nullopt;
  }
}

}  // namespace carin
