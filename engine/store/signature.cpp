#include "store/signature.hpp"

#include <array>

namespace carin {

void Signature::add(Term statement, std::vector<Term>& introduced) {
  const bool is_rule = terms_->kind(statement) == Kind::Rule;
  const auto more = [](std::uint32_t& uses) { ++uses; };
  depth_ = std::max(depth_, for_each_name(*terms_, statement, [&](Term entity) {
                      if (is_rule) uses_in_rules_.update(index(entity), more);
                      if (uses_.update(index(entity), more) > 0) return;
                      introduced.push_back(entity);
                      if (terms_->kind(entity) == Kind::Predicate) ++predicates_;
                    }));
}

void Signature::remove(Term statement) {
  const bool is_rule = terms_->kind(statement) == Kind::Rule;
  const auto fewer = [](std::uint32_t& uses) { --uses; };
  for_each_name(*terms_, statement, [&](Term entity) {
    if (is_rule) uses_in_rules_.update(index(entity), fewer);
    if (uses_.update(index(entity), fewer) == 1 && terms_->kind(entity) == Kind::Predicate) --predicates_;
  });
}

std::optional<Term> Signature::rival(Term entity) const {
  const Term name = terms_->argument(entity, 0);
  const auto in_use = [&](std::optional<Term> other) { return other && has(*other) ? other : std::nullopt; };
  const auto named = [&](Kind kind) { return in_use(terms_->find(kind, std::span(&name, 1))); };
  const auto predicate = [&](std::uint32_t arity) -> std::optional<Term> {
    if (predicates_ == 0) return std::nullopt;
    return in_use(terms_->find(Kind::Predicate, std::array{name, terms_->number(arity)}));
  };
  const auto either = [](std::optional<Term> a, std::optional<Term> b) { return a ? a : b; };
  switch (terms_->kind(entity)) {
    case Kind::Concept: return predicate(1);
    case Kind::Role: return either(named(Kind::DataRole), predicate(2));
    case Kind::DataRole: return either(named(Kind::Role), predicate(2));
    case Kind::Predicate: {
      const std::uint32_t arity = terms_->value(terms_->argument(entity, 1));
      if (arity == 1) return named(Kind::Concept);
      return arity == 2 ? either(named(Kind::Role), named(Kind::DataRole)) : std::nullopt;
    }
    default: return std::nullopt;
  }
}

}  // namespace carin
