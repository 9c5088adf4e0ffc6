// Taking statements back. The clauses that only define an atom stay: they change no answer.
#include "syntax/traversal.hpp"
#include "terminology/clauses/clausifier.hpp"

namespace carin {

void Clausifier::remove(std::span<const Term> statements) {
  Set<Term> axioms;
  for (const Term statement : statements) {
    withdraw(statement);
    if (!is_assertion(terms_.kind(statement))) axioms.insert(statement);
  }
  // Each axiom's clauses stand together, and the latest axioms are the likeliest to go.
  std::uint32_t first = emitted_.size();
  for (std::size_t missing = axioms.size(); missing > 0 && first > 0;) {
    const Term axiom = emitted_[--first].statement;
    while (first > 0 && emitted_[first - 1].statement == axiom) --first;
    missing -= axioms.count(axiom);
  }
  for (; first < emitted_.size(); ++first) {
    if (!axioms.contains(emitted_[first].statement)) continue;
    clauses_.remove(emitted_[first].made);
    emitted_.edit(first).statement = kNoTerm;
  }
  while (!emitted_.empty() && emitted_.back().statement == kNoTerm) emitted_.pop_back();
}

void Clausifier::withdraw(Term statement) {
  for (; indexed_sources_ < sources_.size(); ++indexed_sources_) {
    const Term source = sources_[indexed_sources_].statement;
    if (source != kNoTerm) first_source_.emplace(source, indexed_sources_);
  }
  const auto found = first_source_.find(statement);
  if (found == first_source_.end()) return;
  for (std::uint32_t next = found->second; next < sources_.size() && sources_[next].statement == statement; ++next) {
    abox_.withdraw(sources_[next].made);
    sources_.edit(next).statement = kNoTerm;
  }
  first_source_.erase(found);
}

std::vector<Term> Clausifier::set_basis(Basis basis) {
  std::vector<Term> changed;
  if (basis.role_inclusions != basis_.role_inclusions) changed = clauses_.reshape_roles(basis.role_inclusions);
  const auto note_missing = [&](const DatatypeDefinitions& these, const DatatypeDefinitions& those) {
    for (const auto& [datatype, range] : these) {
      if (!those.contains(datatype) || those.at(datatype) != range) changed.push_back(datatype);
    }
  };
  note_missing(basis.datatypes, basis_.datatypes);
  note_missing(basis_.datatypes, basis.datatypes);
  basis_ = std::move(basis);
  return changed;
}

Term Clausifier::unfolded_by(Term statement) const {
  if (terms_.kind(statement) != Kind::Equivalent) return kNoTerm;
  const auto found = unfolded_.find(terms_.argument(statement, 0));
  return found != unfolded_.end() && found->second.statement == statement ? found->first : kNoTerm;
}

void Clausifier::forget(const Set<Term>& entities) {
  const auto is_outdated = [&](Term term) {
    monitor_.poll();
    return has_part(terms_, term, [&](Term part) { return entities.contains(part); });
  };
  for (auto* atoms : {&positives_, &triggers_, &ranges_, &choices_, &somewhere_}) atoms->erase_if(is_outdated);
  named_.erase_if([&](Term name) { return terms_.kind(name) == Kind::Fresh && is_outdated(name); });
  erase_if(deciders_, [&](const auto& entry) { return is_outdated(entry.first); });
  horn_.clear();

  Set<std::uint32_t> roles;
  for (const Term entity : entities) {
    if (terms_.kind(entity) == Kind::Role) roles.insert(clauses_.role(entity) / 2);
    if (abox_.find(entity) != kNone) abox_.unlink(entity);
    if (named_[entity] != kNone) clauses_.unname(named_[entity]);
    named_.set(entity, kNone);
    if (const auto found = unfolded_.find(entity); found != unfolded_.end()) {
      clauses_.set_hint(found->second.hint, false);
      unfolded_.erase(found);
    }
  }
  for (const auto& [name, unfolding] : unfolded_) clauses_.set_hint(unfolding.hint, true);
  if (!roles.empty())
    fillers_.erase_if([&](std::uint64_t key) { return roles.contains(static_cast<RoleId>(key) / 2); });
}

}  // namespace carin
