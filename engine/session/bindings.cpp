#include "session/bindings.hpp"

#include <utility>

#include "syntax/traversal.hpp"

namespace carin {

void Bindings::note(Term statement, bool is_told) {
  const Kind kind = terms_.kind(statement);
  if (kind != Kind::Placeholder && kind != Kind::Same && kind != Kind::Equivalent) return;
  const auto parts = terms_.arguments(statement);
  if (kind == Kind::Equivalent && terms_.kind(parts[0]) != Kind::Concept) return;
  const auto names = kind == Kind::Same ? parts : parts.first(1);
  for (const Term name : names) {
    if (kind == Kind::Equivalent && definition_[name] == (is_told ? kNoTerm : statement)) {
      definition_.set(name, is_told ? statement : kNoTerm);
    } else if (is_told) {
      about_[name].push_back(statement);
    } else if (std::erase(about_[name], statement); about_[name].empty()) {
      about_.erase(name);
    }
  }
  if (kind == Kind::Placeholder) due_.push_back(statement);
  if (due_.empty() && in_force_.empty()) return;
  for (const Term name : names) {
    if (kind == Kind::Equivalent) {
      reconsider(name);
    } else if (kind == Kind::Placeholder || may_be_unbound(name)) {
      for (const Term other : told_same(
               terms_, name, [&](Term member) { return member == name || may_be_unbound(member); },
               [&](Term member) { return about(member); }))
        reconsider(other);
    }
  }
}

void Bindings::reconsider(Term name) {
  for (const Term statement : about(name)) {
    if (terms_.kind(statement) == Kind::Placeholder) due_.push_back(statement);
  }
  if (const auto found = dependants_.find(name); found != dependants_.end()) {
    append(due_, found->second);
    dependants_.erase(found);
  }
}

std::vector<Bindings::Replacement> Bindings::take_changes() {
  std::vector<Replacement> changes;
  for (const Term statement : std::exchange(due_, {})) {
    const Term before = in_force_.contains(statement) ? in_force_.at(statement) : kNoTerm;
    const Term after = has(statement) ? assumed(statement) : kNoTerm;
    if (before == after) continue;
    after == kNoTerm ? void(in_force_.erase(statement)) : void(in_force_[statement] = after);
    changes.push_back({before, after});
  }
  return changes;
}

Term Bindings::in_force(Term statement) const {
  const auto found = in_force_.find(statement);
  return found == in_force_.end() ? statement : found->second;
}

std::span<const Term> Bindings::about(Term name) const {
  const auto found = about_.find(name);
  return found == about_.end() ? std::span<const Term>() : found->second;
}

/// Whether it is a placeholder, and was not told in the form of a bound one.
bool Bindings::may_be_unbound(Term individual) const {
  bool is_placeholder = false;
  for (const Term statement : about(individual)) {
    if (terms_.kind(statement) != Kind::Placeholder) continue;
    if (terms_.arguments(statement).size() > 2) return false;
    is_placeholder = true;
  }
  return is_placeholder;
}

bool Bindings::is_unbound(Term individual) const {
  const auto is_open = [&](Term member) { return may_be_unbound(member); };
  return std::ranges::all_of(told_same(terms_, individual, is_open, [&](Term member) { return about(member); }),
                             is_open);
}

Term Bindings::assumed(Term statement) {
  const auto parts = terms_.arguments(statement);
  if (parts.size() > 2 || is_unbound(parts[0])) return statement;
  const auto is_awaited = [&](Term part) {
    if (terms_.kind(part) != Kind::Individual) return false;
    dependants_[part].insert(statement);
    return is_unbound(part);
  };
  std::vector<Term> descriptions{parts[1]};
  if (terms_.kind(parts[1]) == Kind::Concept) dependants_[parts[1]].insert(statement);
  if (const Term first = definition_[parts[1]]; first != kNoTerm) descriptions.push_back(terms_.argument(first, 1));
  for (const Term definition : about(parts[1])) descriptions.push_back(terms_.argument(definition, 1));
  std::vector<Term> owed;
  for (const Term description : descriptions) {
    walk(terms_, description, [&](Term part) {
      if (terms_.kind(part) == Kind::And) return true;
      if (has_part(terms_, part, is_awaited)) owed.push_back(part);
      return false;
    });
  }
  return terms_.make(Kind::Placeholder, {parts[0], owed.empty() ? kThing : terms_.make(Kind::And, owed), parts[1]});
}

std::vector<Term> in_force(Terms& terms, std::vector<Term> statements) {
  Bindings bindings(terms);
  for (const Term statement : statements) bindings.note(statement, true);
  bindings.take_changes();
  for (Term& statement : statements) statement = bindings.in_force(statement);
  return statements;
}

}  // namespace carin
