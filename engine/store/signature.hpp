// The names that told statements declare or use.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "syntax/terms.hpp"
#include "util/shared_array.hpp"

namespace carin {

/// Calls `visit` on each occurrence of an entity in a statement, and gives the statement's depth. Annotations, the
/// types of literals and the data of host goals declare nothing.
template <class Visit>
std::uint32_t for_each_name(const Terms& terms, Term term, const Visit& visit, bool declares = true) {
  const Kind kind = terms.kind(term);
  if (is_entity(kind) && declares) visit(term);
  if (is_atomic(kind) || kind == Kind::Annotation) return 1;
  std::uint32_t depth = 0;
  for (const Term argument : terms.arguments(term)) {
    depth = std::max(depth, for_each_name(terms, argument, visit, declares && kind != Kind::HostGoal));
  }
  return depth + 1;
}

class Signature {
 public:
  explicit Signature(Terms& terms) : terms_(&terms) {}

  /// Appends the entities that were not in use to `introduced`.
  void add(Term statement, std::vector<Term>& introduced);
  void remove(Term statement);

  [[nodiscard]] std::uint32_t uses(Term entity) const { return uses_[index(entity)]; }
  [[nodiscard]] bool has(Term entity) const { return uses(entity) > 0; }
  /// Whether a statement other than a rule has the entity.
  [[nodiscard]] bool has_outside_rules(Term entity) const { return uses(entity) > uses_in_rules_[index(entity)]; }
  /// An entity in use that cannot share its name with this one, because a goal could mean either.
  [[nodiscard]] std::optional<Term> rival(Term entity) const;
  /// Of the deepest statement so far.
  [[nodiscard]] std::uint32_t depth() const { return depth_; }

  auto fields() { return std::tie(uses_, uses_in_rules_, predicates_, depth_); }

 private:
  Terms* terms_;
  SharedArray<std::uint32_t> uses_, uses_in_rules_;  // by entity
  std::uint32_t predicates_ = 0;
  std::uint32_t depth_ = 0;
};

}  // namespace carin
