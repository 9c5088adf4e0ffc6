// Lazy unfolding. If A ≡ C is all that is said of A, and C is not Horn, then recognising A would force a choice on
// many individuals for no axiom's sake. So A and its complement each imply their half of the definition, the axioms
// use the complement where they would use a trigger, and only an individual that is asked about makes the choice.
#include "syntax/traversal.hpp"
#include "terminology/clauses/clausifier.hpp"

namespace carin {
namespace {

constexpr std::uint32_t kDeepestUnfolding = 1000;  // that the C stack can take

bool is_name(const Terms& terms, Term term) { return terms.kind(term) == Kind::Concept && !is_built_in(term); }

bool is_plainly_horn(const Terms& terms, Term description) {
  return !has_part(terms, description, [&](Term part) {
    const Kind kind = terms.kind(part);
    return is_one_of(kind, Kind::Not, Kind::Only) || is_cardinality(kind);
  });
}

}  // namespace

void Clausifier::foresee(std::span<const Term> statements) {
  if (!options_.absorption || !options_.unfolding) return;
  const auto may_unfold = [&](Term statement) {
    return terms_.kind(statement) == Kind::Equivalent && !terms_.is_plain(statement) &&
           !is_plainly_horn(terms_, terms_.argument(statement, 1));
  };
  if (!has_unfolded_names() && std::ranges::none_of(statements, may_unfold)) return;
  Map<Term, Term> candidates;  // by name: the statement
  for (const Term statement : statements) {
    if (terms_.kind(statement) != Kind::Equivalent) continue;
    const Term name = terms_.argument(statement, 0);
    if (!is_name(terms_, name) || find_atom(name) != kNone || is_unfolded(name)) continue;
    if (!candidates.emplace(name, statement).second) candidates[name] = kNoTerm;
  }
  // A further superclass would need a choice of its own, unless the definition has it.
  for (const Term statement : statements) {
    if (terms_.kind(statement) != Kind::SubClass) continue;
    const auto found = candidates.find(terms_.argument(statement, 0));
    if (found == candidates.end() || found->second == kNoTerm) continue;
    const Term definition = terms_.argument(found->second, 1);
    const Term super = terms_.argument(statement, 1);
    if (super != kThing && (terms_.kind(definition) != Kind::And || !contains(terms_.arguments(definition), super)))
      found->second = kNoTerm;
  }

  // Definitions are decided after those that they use. One that is met again on the way is cyclic, and stays.
  Set<Term> started;
  const std::uint32_t limit = std::min(options_.deepest_unfolding, kDeepestUnfolding);
  const auto depth = [&](const auto& self, Term term, std::uint32_t above) -> std::uint32_t {
    if (above > limit) return above;
    if (terms_.kind(term) != Kind::Concept) {
      std::uint32_t deepest = 0;
      if (is_atomic(terms_.kind(term))) return deepest;
      for (const Term argument : terms_.arguments(term)) deepest = std::max(deepest, self(self, argument, above + 1));
      return deepest + 1;
    }
    if (const auto found = candidates.find(term); found != candidates.end() && found->second != kNoTerm) {
      if (started.insert(term).second) {
        const Term definition = terms_.argument(found->second, 1);
        const std::uint32_t below = self(self, definition, above + 1);
        if (found->second != kNoTerm && below < limit && !is_horn(normal_.of(definition))) {
          unfolded_[term] = {found->second, definition, below + 1};
        }
      }
      found->second = kNoTerm;
    }
    return is_unfolded(term) ? unfolded_[term].depth : 0;
  };
  for (const Term statement : statements) {
    if (terms_.kind(statement) == Kind::Equivalent) depth(depth, terms_.argument(statement, 0), 0);
  }
  horn_.clear();
}

bool Clausifier::add_unfolded(Term statement) {
  const Kind kind = terms_.kind(statement);
  if (unfolded_.empty() || (kind != Kind::Equivalent && kind != Kind::SubClass)) return false;
  const Term name = terms_.argument(statement, 0);
  const auto found = unfolded_.find(name);
  if (found == unfolded_.end()) return false;
  const Term definition = found->second.definition;
  if (kind == Kind::SubClass) {
    return terms_.kind(definition) == Kind::And &&
           contains(terms_.arguments(definition), terms_.argument(statement, 1));
  }
  if (found->second.statement != statement) return false;
  include(atom(name), definition);
  include(complement(name), terms_.make(Kind::Not, {definition}));
  emit({Clause::Shape::Exclusion, atom(name), complement(name)});
  const Atom hint = found->second.hint = upper_bound(definition);
  clauses_.set_hint(hint, true);
  emit(clauses_.conjoin(examined_, hint), clauses_.add_or({complement(name), atom(name)}));
  return true;
}

}  // namespace carin
