#include "explain/interpretation.hpp"

#include <utility>

#include "datatypes/literals.hpp"
#include "syntax/errors.hpp"
#include "syntax/sorts.hpp"

namespace carin {
namespace {

std::span<const Term> listed(const Map<Term, std::vector<Term>>& lists, Term key) {
  const auto found = lists.find(key);
  return found == lists.end() ? std::span<const Term>() : found->second;
}

}  // namespace

void Interpretation::add_name(Term name, Term element, bool told) {
  denotations_[name] = element;
  if (terms_.kind(name) == Kind::Individual) names_[element].push_back(name);
  if (told) told_.insert(element);
}

void Interpretation::add_member(Term element, Term concept_name) {
  members_[pair_key(element, concept_name)] = true;
  types_[element].push_back(concept_name);
  instances_[concept_name].push_back(element);
}

bool Interpretation::add_edge(Term from, Term role, Term to) {
  if (!edges_[role][from].insert(to).second) return false;
  edges_[terms_.inverse(role)][to].insert(from);
  return true;
}

void Interpretation::close_roles(std::span<const Term> statements) {
  std::vector<std::pair<Term, Term>> inclusions;
  for (const Term statement : statements) {
    const auto roles = terms_.arguments(statement);
    switch (terms_.kind(statement)) {
      case Kind::SubRole: inclusions.emplace_back(roles[0], roles[1]); break;
      case Kind::Transitive: inclusions.emplace_back(terms_.make(Kind::Chain, {roles[0], roles[0]}), roles[0]); break;
      case Kind::Symmetric: inclusions.emplace_back(roles[0], terms_.inverse(roles[0])); break;
      case Kind::InverseRoles:
        inclusions.emplace_back(roles[0], terms_.inverse(roles[1]));
        inclusions.emplace_back(roles[1], terms_.inverse(roles[0]));
        break;
      default: break;
    }
  }
  for (bool grew = true; std::exchange(grew, false);) {
    for (const auto& [sub, super] : inclusions) {
      if (super == kTopRole || super == kTopDataRole) continue;
      const auto parts = terms_.kind(super) == Kind::RoleAnd ? terms_.arguments(super) : std::span(&super, 1);
      for (const Term from : subjects(sub)) {
        for (const Term to : fillers(from, sub)) {
          for (const Term part : parts) grew = add_edge(from, part, to) || grew;
        }
      }
    }
  }
}

Term Interpretation::denotation(Term term) {
  if (is_value(terms_.kind(term))) return canonical_value(terms_, term);
  if (const auto found = denotations_.find(term); found != denotations_.end()) return found->second;
  if (terms_.kind(term) != Kind::Compound) return term;
  std::vector<Term> parts;
  for (const Term part : terms_.arguments(term)) parts.push_back(denotation(part));
  return terms_.make(Kind::Compound, parts);
}

std::vector<Term> Interpretation::names(Term element) const {
  if (terms_.kind(element) == Kind::Fresh || examples_.contains(element)) return {};
  const auto found = names_.find(element);
  return found == names_.end() ? std::vector{element} : found->second;
}

bool Interpretation::is_told(Term element) const {
  return told_.contains(element) || examples_.contains(element) ||
         (!names_.contains(element) && !names(element).empty());
}

std::span<const Term> Interpretation::types(Term element) const { return listed(types_, element); }

std::span<const Term> Interpretation::candidates(Term description) const {
  if (terms_.kind(description) == Kind::Concept && description != kThing) return listed(instances_, description);
  std::span<const Term> fewest = domain_;
  if (terms_.kind(description) != Kind::And) return fewest;
  for (const Term conjunct : terms_.arguments(description)) {
    if (const auto own = candidates(conjunct); own.size() < fewest.size()) fewest = own;
  }
  return fewest;
}

std::vector<Term> Interpretation::subjects(Term role) const {
  const Kind kind = terms_.kind(role);
  if (kind == Kind::Chain || kind == Kind::RoleAnd) return subjects(terms_.argument(role, 0));
  if (is_top(role)) return domain_;
  std::vector<Term> elements;
  if (const auto found = edges_.find(role); found != edges_.end()) {
    for (const auto& entry : found->second) elements.push_back(entry.first);
  }
  return elements;
}

std::vector<Term> Interpretation::fillers(Term element, Term role) {
  monitor_.poll();
  std::vector<Term> reached;
  if (terms_.kind(role) == Kind::Chain) {
    reached.push_back(element);
    for (const Term step : terms_.arguments(role)) {
      for (const Term from : std::exchange(reached, {})) append(reached, fillers(from, step));
      sort_unique(reached);
    }
  } else if (terms_.kind(role) == Kind::RoleAnd) {
    reached = fillers(element, terms_.argument(role, 0));
    std::erase_if(reached, [&](Term to) { return !is_related(element, role, to); });
  } else if (role == kTopDataRole) {
    throw Undecided("no finite model has all the fillers of the top data role");
  } else if (is_top(role)) {
    reached = domain_;
  } else if (const auto found = edges_.find(role); found != edges_.end()) {
    if (const auto own = found->second.find(element); own != found->second.end()) append(reached, own->second);
  }
  return reached;
}

bool Interpretation::is_related(Term from, Term role, Term to) const {
  if (terms_.kind(role) == Kind::RoleAnd) {
    return std::ranges::all_of(terms_.arguments(role), [&](Term part) { return is_related(from, part, to); });
  }
  if (is_top(role)) return true;
  const auto found = edges_.find(role);
  if (found == edges_.end()) return false;
  const auto own = found->second.find(from);
  return own != found->second.end() && own->second.contains(to);
}

bool Interpretation::is_member(Term element, Term description) {
  monitor_.poll();
  if (is_value(terms_.kind(element))) return is_data_range(terms_, description) && is_in_range(element, description);
  if (const auto found = members_.find(pair_key(element, description)); found != members_.end()) return found->second;
  if (is_atomic(terms_.kind(description))) return description == kThing;
  const bool result = evaluate(element, description);
  return members_[pair_key(element, description)] = result;
}

bool Interpretation::is_in_range(Term value, Term range) {
  const auto parts = terms_.arguments(range);
  const auto has = [&](Term part) { return is_in_range(value, part); };
  switch (terms_.kind(range)) {
    case Kind::And: return std::ranges::all_of(parts, has);
    case Kind::Or: return std::ranges::any_of(parts, has);
    case Kind::Not: return !has(parts[0]);
    default: break;
  }
  if (const auto defined = datatypes_.find(range); defined != datatypes_.end()) return has(defined->second);
  if (!ranges_.contains(range)) ranges_.emplace(range, ValueSet(terms_, range, datatypes_, monitor_));
  return members_.contains(pair_key(value, range)) || ranges_[range].contains(terms_, value);
}

bool Interpretation::evaluate(Term element, Term description) {
  const auto parts = terms_.arguments(description);
  const auto has = [&](Term part) { return is_member(element, part); };
  const auto fits = [&](Term filler) { return is_member(filler, parts.back()); };
  const auto count = [&] { return std::ranges::count_if(fillers(element, parts[1]), fits); };
  switch (terms_.kind(description)) {
    case Kind::And: return std::ranges::all_of(parts, has);
    case Kind::Or: return std::ranges::any_of(parts, has);
    case Kind::Not: return !has(parts[0]);
    case Kind::OneOf: return std::ranges::any_of(parts, [&](Term name) { return denotation(name) == element; });
    case Kind::Some: return std::ranges::any_of(fillers(element, parts[0]), fits);
    case Kind::Only: return std::ranges::all_of(fillers(element, parts[0]), fits);
    case Kind::Value: return is_related(element, parts[0], denotation(parts[1]));
    case Kind::AtLeast: return count() >= terms_.value(description);
    case Kind::AtMost: return count() <= terms_.value(description);
    case Kind::Exactly: return count() == terms_.value(description);
    case Kind::Self: return is_related(element, parts[0], element);
    case Kind::SameAs: {
      const std::vector<Term> ends = fillers(element, parts[0]);
      return std::ranges::any_of(fillers(element, parts[1]), [&](Term end) { return contains(ends, end); });
    }
    default: return false;  // a Custom concept has just the members that were added
  }
}

}  // namespace carin
