#include "store/ties.hpp"

#include "explain/locality.hpp"
#include "syntax/sorts.hpp"
#include "syntax/traversal.hpp"

namespace carin {
namespace {

// What is filed as involving these may tie any individuals together, or may look at any statement.
constexpr Term kEveryone = kTopRole;
constexpr Term kEverything = kTopDataRole;

bool is_role_name(const Terms& terms, Term role) {
  return terms.kind(terms.kind(role) == Kind::Inverse ? terms.argument(role, 0) : role) == Kind::Role;
}

bool is_simple_concept(const Terms& terms, Term description) {
  const auto parts = terms.arguments(description);
  const auto is_simple = [&](Term part) { return is_simple_concept(terms, part); };
  switch (terms.kind(description)) {
    case Kind::Concept: return true;
    case Kind::And:
    case Kind::Or: return std::ranges::all_of(parts, is_simple);
    case Kind::Value: return is_data_role(terms, parts[0]) || is_role_name(terms, parts[0]);
    case Kind::Some: return is_data_role(terms, parts[0]) || (is_role_name(terms, parts[0]) && is_simple(parts[1]));
    default: return false;
  }
}

bool is_simple_fact(const Terms& terms, Term statement) {
  switch (terms.kind(statement)) {
    case Kind::Instance:
    case Kind::Placeholder: return is_simple_concept(terms, terms.argument(statement, 1));
    case Kind::Related:
      return is_data_role(terms, terms.argument(statement, 1)) || is_role_name(terms, terms.argument(statement, 1));
    case Kind::Same:
    case Kind::Different:
    case Kind::Fact: return true;
    default: return false;
  }
}

std::vector<Term> entities_in(const Terms& terms, Term term, Kind kind) {
  std::vector<Term> found;
  for_each_entity(terms, term, [&](Term entity) {
    if (terms.kind(entity) == kind) found.push_back(entity);
  });
  return found;
}

}  // namespace

std::vector<Term> tie_keys(const Terms& terms, Term statement) {
  const Kind kind = terms.kind(statement);
  const auto parts = terms.arguments(statement);
  if (kind == Kind::Annotation) return {tie_key(Tie::Annotates, parts[0])};
  if (kind == Kind::Declare || (terms.is_plain(statement) && is_fact(kind))) return {};
  const auto is_name = [&](Term part) { return terms.kind(part) == Kind::Concept && !is_built_in(part); };
  if (kind == Kind::SubClass && is_name(parts[0]) && is_name(parts[1]))
    return {tie_key(Tie::Types, parts[0]), tie_key(Tie::Divides, parts[1])};

  std::vector<Term> keys;
  const bool is_hybrid = kind == Kind::Rule && terms.kind(parts[0]) == Kind::Fact;
  const bool is_simple = is_simple_fact(terms, statement);
  if (kind == Kind::Key || (kind == Kind::Rule && !is_hybrid)) keys.push_back(tie_key(Tie::Involves, kEveryone));
  if (kind == Kind::Placeholder) keys.push_back(tie_key(Tie::Types, parts[0]));
  const auto file = [&](Term part) {
    const Kind sort = terms.kind(part);
    const bool is_nominal = sort == Kind::Individual && !is_fact(kind) && !is_hybrid;
    if (sort == Kind::Custom) keys.push_back(tie_key(Tie::Involves, kEverything));
    if (sort == Kind::Custom || is_nominal || part == kTopRole || part == kTopDataRole)
      keys.push_back(tie_key(Tie::Involves, kEveryone));
    if (!is_simple && !is_built_in(part) && (sort == Kind::Concept || (sort == Kind::Role && !is_hybrid)))
      keys.push_back(tie_key(Tie::Involves, part));
    return !is_atomic(sort) && sort != Kind::HostGoal;
  };
  if ((kind == Kind::Domain || kind == Kind::Range) && terms.kind(parts[0]) == Kind::Role && !is_built_in(parts[0])) {
    keys.push_back(tie_key(Tie::Types, parts[0]));
    walk(terms, parts[1], file);
  } else {
    walk(terms, statement, file);
  }
  sort_unique(keys);
  return keys;
}

std::optional<Term> Ties::intention_named(Term name) {
  if (terms_.kind(name) != Kind::Concept || axiom_store_.signature().uses(name) != 2) return std::nullopt;
  const auto [entry, is_new] = intentions_.try_emplace(name);
  if (!is_new) return entry->second;
  std::optional<Term> definition;
  bool is_intended = false;
  for (const Term statement : axiom_store_.mentioning(terms_.argument(name, 0))) {
    const auto parts = terms_.arguments(statement);
    const Kind kind = terms_.kind(statement);
    if (kind == Kind::Placeholder && parts[1] == name) is_intended = true;
    if (kind == Kind::Equivalent && parts[0] == name && is_simple_concept(terms_, parts[1]) &&
        !has_part(terms_, parts[1], [](Term part) { return part == kTopRole || part == kTopDataRole; }))
      definition = parts[1];
  }
  return entry->second = is_intended ? definition : std::nullopt;
}

/// The definition of an intention counts as part of its placeholder's statement, which is a simple fact.
bool Ties::has(Tie tie, Term name) {
  const auto [entry, is_new] = known_.try_emplace(tie_key(tie, name));
  if (!is_new) return entry->second;
  return entry->second = std::ranges::any_of(axiom_store_.tied_by(entry->first), [&](Term statement) {
           return axiom_store_.has(statement) &&
                  !(terms_.kind(statement) == Kind::Equivalent && intention_named(terms_.argument(statement, 0)));
         });
}

bool Ties::is_placeholder(Term individual) {
  return terms_.kind(individual) == Kind::Individual && has(Tie::Types, individual);
}

bool Ties::conducts(const Link& link) {
  return link.relation == kNoTerm || has(Tie::Involves, link.relation) ||
         (!link.is_told && has(Tie::Types, link.relation));
}

bool Ties::has_step(Term relation, std::size_t position) const {
  return std::ranges::any_of(steps_,
                             [&](RuleStep step) { return step.relation == relation && step.position == position; });
}

std::vector<Ties::Link> Ties::links_in(Term statement) {
  const Kind kind = terms_.kind(statement);
  const auto parts = terms_.arguments(statement);
  const auto is_flat = [&](Term part) { return terms_.kind(part) != Kind::Compound; };
  if (kind == Kind::Fact && std::ranges::all_of(parts, is_flat)) return {{parts[0], {parts.begin() + 1, parts.end()}}};
  if (kind == Kind::Fact) {
    Link link{parts[0], {parts.begin() + 1, parts.end()}};
    append(link.ends, entities_in(terms_, statement, Kind::Individual));
    return {link};
  }
  if (kind == Kind::Same || kind == Kind::Different || !is_simple_fact(terms_, statement))
    return {{kNoTerm, entities_in(terms_, statement, Kind::Individual)}};

  std::vector<Link> links;
  const auto link = [&](Term role, Term other) {
    if (terms_.kind(other) != Kind::Individual) return;
    const bool is_told = kind == Kind::Related;
    if (kind == Kind::Placeholder && is_placeholder(other)) {
      links.push_back({kNoTerm, {parts[0], other}});  // choosing for one changes what is assumed of the other
    } else if (terms_.kind(role) == Kind::Inverse) {
      links.push_back({terms_.argument(role, 0), {other, parts[0]}, is_told});
    } else {
      links.push_back({role, {parts[0], other}, is_told});
    }
  };
  if (kind == Kind::Related) return link(parts[1], parts[2]), links;
  walk(terms_, kind == Kind::Placeholder ? intention_named(parts[1]).value_or(parts[1]) : parts[1], [&](Term part) {
    if (terms_.kind(part) == Kind::Value) link(terms_.argument(part, 0), terms_.argument(part, 1));
    return !is_atomic(terms_.kind(part));
  });
  return links;
}

std::vector<Term> Ties::facts_at(Term individual, bool is_upwards) {
  const Term name = terms_.argument(individual, 0);
  // A role may lead to this individual and do nothing else, as to a laboratory test.
  const auto is_idle = [&](Term role) {
    return !has(Tie::Involves, role) && (is_upwards ? !has_step(role, 0) : !has(Tie::Types, role)) &&
           !has_step(role, 1);
  };
  std::vector<Mention> where{Mention::Axiom, Mention::Fact};
  if (!std::ranges::all_of(axiom_store_.roles_into(name), is_idle)) where.push_back(Mention::Filler);
  std::vector<Term> facts;
  for (const Term statement : axiom_store_.mentioning(name, where)) {
    if (is_fact(terms_.kind(statement))) facts.push_back(statement);
    if (terms_.kind(statement) != Kind::Equivalent || !intention_named(terms_.argument(statement, 0))) continue;
    for (const Term use : axiom_store_.mentioning(terms_.argument(terms_.argument(statement, 0), 0))) {
      if (terms_.kind(use) == Kind::Placeholder) facts.push_back(use);
    }
  }
  return facts;
}

std::vector<Ties::Link> Ties::links_at(Term individual, std::span<const Term> facts) {
  std::vector<Link> links;
  for (const Term fact : facts) append(links, links_in(fact));
  std::erase_if(links, [&](const Link& link) { return !contains(link.ends, individual); });
  return links;
}

void Ties::reach(Term individual) {
  if (seen_.insert(individual).second) reached_.push_back(individual);
}

std::optional<std::vector<Term>> Ties::affected_by(std::span<const Term> statements) {
  for (const Term statement : statements) {
    const Kind kind = terms_.kind(statement);
    if (kind == Kind::Equivalent && intention_named(terms_.argument(statement, 0))) continue;
    if (!is_fact(kind)) return std::nullopt;
    for (const Term key : tie_keys(terms_, statement)) known_[key] = true;  // also if it has gone
  }
  if (has(Tie::Involves, kEveryone)) return std::nullopt;

  const auto cross = [&](const Link& link, bool is_everywhere) {
    for (std::size_t i = 0; i < link.ends.size(); ++i) {
      const bool is_individual = terms_.kind(link.ends[i]) == Kind::Individual;
      if ((is_everywhere && is_individual) || has_step(link.relation, i)) reach(link.ends[i]);
    }
  };
  for (const Term statement : statements) {
    const Kind kind = terms_.kind(statement);
    if (!is_fact(kind)) continue;
    const std::vector<Link> links = links_in(statement);
    if (kind != Kind::Fact && (kind != Kind::Related || links.empty())) reach(terms_.argument(statement, 0));
    for (const Link& link : links) cross(link, conducts(link) || has(Tie::Types, link.relation));
    if (kind == Kind::Fact && terms_.arguments(statement).size() == 1) return std::nullopt;
  }
  for (std::size_t next = 0; next < reached_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    if (terms_.kind(reached_[next]) != Kind::Individual) return std::nullopt;  // any individual may have this value
    for (const Link& link : links_at(reached_[next], facts_at(reached_[next], true))) cross(link, conducts(link));
  }
  return reached_;
}

std::optional<Ties::Vicinity> Ties::vicinity(std::span<const Term> individuals) {
  if (has(Tie::Involves, kEveryone)) return std::nullopt;
  std::vector<Term> near;
  std::vector<Term> facts;
  for (const Term individual : individuals) reach(individual);
  for (std::size_t next = 0; next < reached_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    const Term from = reached_[next];
    near.push_back(from);
    const std::vector<Term> own = facts_at(from, false);
    append(facts, own);
    for (const Link& link : links_at(from, own)) {
      bool leads_on = conducts(link);
      for (std::size_t i = 0; i < link.ends.size(); ++i)
        leads_on = leads_on || (link.ends[i] == from && has_step(link.relation, i));
      for (const Term end : link.ends) {
        const bool is_individual = terms_.kind(end) == Kind::Individual;
        if (leads_on && is_individual) reach(end);
        if (!leads_on && has(Tie::Types, link.relation)) near.push_back(end);
      }
    }
  }
  std::erase_if(near, [&](Term individual) { return !is_placeholder(individual); });
  sort_unique(near);
  return Vicinity{axiom_store_.in_order(facts), near};
}

bool Ties::has_subclass(Term kind) {
  const auto is_conjunct = [&](Term name, Term description) {
    return description == name ||
           (terms_.kind(description) == Kind::And && contains(terms_.arguments(description), name));
  };
  std::vector<Term> same{kind};
  for (std::size_t next = 0; next < same.size(); ++next) {
    const Term name = same[next];
    if (terms_.kind(name) != Kind::Concept || has(Tie::Divides, name)) return true;
    if (!has(Tie::Involves, name)) continue;
    for (const Term axiom : axiom_store_.in_order(axiom_store_.tied_by(tie_key(Tie::Involves, name)))) {
      const auto sides = terms_.arguments(axiom);
      if (terms_.kind(axiom) == Kind::SubClass && is_conjunct(name, sides[1])) return true;
      if (terms_.kind(axiom) != Kind::Equivalent) continue;
      for (const Term side : sides) {
        if (side != name && is_conjunct(name, side)) return true;
        if (contains(sides, name) && !contains(same, side)) same.push_back(side);
      }
    }
  }
  return false;
}

std::vector<Term> Ties::profile(Term kind) {
  if (has(Tie::Involves, kEverything) || has(Tie::Involves, kind)) return {kind};
  std::vector<Term> found;
  for (const Term inclusion : axiom_store_.in_order(axiom_store_.tied_by(tie_key(Tie::Types, kind)))) {
    const auto [entry, is_new] = profiles_.try_emplace(terms_.argument(inclusion, 1));
    if (is_new) entry->second = involved_from(entry->first);
    append(found, entry->second);
  }
  sort_unique(found);
  return found;
}

std::vector<Term> Ties::involved_from(Term kind) {
  std::vector<Term> above{kind};
  std::vector<Term> found;
  for (std::size_t next = 0; next < above.size(); ++next) {
    if (has(Tie::Involves, above[next])) {
      found.push_back(above[next]);
      continue;
    }
    for (const Term inclusion : axiom_store_.tied_by(tie_key(Tie::Types, above[next]))) {
      const Term super = terms_.argument(inclusion, 1);
      if (axiom_store_.has(inclusion) && !contains(above, super)) above.push_back(super);
    }
  }
  return found;
}

}  // namespace carin
