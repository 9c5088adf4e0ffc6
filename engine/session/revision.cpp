// What a change outdates. Most statements have clauses of their own, which come and go with them. But the clauses of
// a statement also depend on the paths that imply its roles, the definitions of its datatypes and unfolded names, and
// which of its individuals are unique. When one of those changes, the statements that mention it are added anew.
#include <utility>

#include "session/impl.hpp"

namespace carin {
namespace {

bool is_basic(Kind kind) { return is_role_inclusion(kind) || kind == Kind::DefineDatatype; }

/// Whether the clauses of a statement that mentions the entity can depend on it.
bool depends_on(const Terms& terms, Term statement, Term entity) {
  const Kind kind = terms.kind(statement);
  if (kind == Kind::Related) return terms.kind(entity) == Kind::Individual;
  return !is_basic(kind) && kind != Kind::Declare && !is_for_program(kind);
}

}  // namespace

/// Takes out of the stages what the changes outdate, and puts what is to be added in the backlog. False if starting
/// afresh is better, and then the stages are spoilt.
bool Reasoner::Impl::revise(std::vector<Term> changes) {
  if (!options.revising) return false;
  Stages& stages = *stages_;
  Clausifier& clausifier = stages.models.clausifier();
  dismiss(stages.dl_safe.reset());
  const std::vector<Term> outdated = outdated_entities(changes);
  std::vector<Term> removed;
  for (const Term change : changes) {
    if (is_axiom(terms.kind(change)) && is_applied(change) && !change_buffer.is_told(change)) removed.push_back(change);
  }
  const std::optional<Renewal> renewal = renewal_of(outdated);
  if (!renewal) return false;
  append(removed, renewal->statements);
  if (removed.size() > std::max<std::size_t>(options.few_axioms, change_buffer.size() / 8)) return false;

  if (!removed.empty()) {
    clausifier.remove(removed);
    for (const Term statement : removed) stages.applied.set(statement, false);
    // The definitions of intentions come and go with each piece of advice.
    if (std::ranges::any_of(removed, [&](Term one) { return terms.kind(one) != Kind::Equivalent; })) note_revision();
    stages.waste += removed.size();
    stages.models.withdraw(kThing);
    if (stages.taxonomy) stages.taxonomy->note_change();
  }
  if (!renewal->entities.empty()) {
    renew(renewal->entities);
    stages.is_renewing = true;
    changes.insert(changes.begin(), renewal->entities.begin(), renewal->entities.end());
    append(changes, renewal->statements);
    Set<Term> seen;
    std::erase_if(changes, [&](Term change) { return !seen.insert(change).second; });
  }
  stages.backlog.assign(changes.rbegin(), changes.rend());
  return true;
}

/// Also brings the basis and the count of placeholders up to date, since that is what tells.
std::vector<Term> Reasoner::Impl::outdated_entities(std::span<const Term> changes) {
  Clausifier& clausifier = stages_->models.clausifier();
  std::vector<Term> outdated = std::exchange(stages_->misnamed, {});
  std::vector<Term> individuals;
  bool has_new_basis = false;
  for (const Term change : changes) {
    const Kind kind = terms.kind(change);
    if (kind == Kind::Individual) individuals.push_back(change);
    if (!is_statement(kind) || change_buffer.is_told(change) == is_applied(change)) continue;
    has_new_basis = has_new_basis || is_basic(kind);
    if (const Term name = clausifier.unfolded_by(change); name != kNoTerm) outdated.push_back(name);
    if (kind != Kind::Placeholder) continue;
    individuals.push_back(terms.argument(change, 0));
    clausifier.count_placeholder(change, is_applied(change) ? -1 : 1);
    if (terms.arguments(change).size() == 2) continue;
    // The plain goals of rules see its name no longer, or again.
    stages_->models.withdraw(individuals.back());
    stages_->models.announce(individuals.back());
    stages_->shrunk.insert(individuals.back());
  }
  for (const Term individual : individuals) {
    if (change_buffer.is_mentioned(individual) && is_misnamed(individual)) outdated.push_back(individual);
  }
  if (has_new_basis) {
    restrictions.check_regular();
    append(outdated, clausifier.set_basis(basis(clausifier.basis().top_role)));
    stages_->compiler.roles_changed();
  }
  return outdated;
}

bool Reasoner::Impl::is_misnamed(Term individual) const {
  Clausifier& clausifier = stages_->models.clausifier();
  const Name name = clausifier.abox().find(individual);
  return name != kNone && clausifier.abox().name(name).unique != clausifier.is_unique(individual);
}

/// With the names and datatypes that are defined by way of them. Nothing if a built-in role is among them.
std::optional<Reasoner::Impl::Renewal> Reasoner::Impl::renewal_of(std::vector<Term> entities) {
  Renewal renewal;
  Set<Term> seen;
  while (!entities.empty()) {
    const Term entity = entities.back();
    entities.pop_back();
    if (is_built_in(entity)) return std::nullopt;
    if (!is_entity(terms.kind(entity)) || !renewal.entities.insert(entity).second) continue;
    for (const Term statement : change_buffer.mentioning(entity)) {
      host.poll();
      if (!is_applied(statement)) continue;
      if (terms.kind(statement) == Kind::DefineDatatype) entities.push_back(terms.argument(statement, 0));
      if (!depends_on(terms, statement, entity) || !seen.insert(statement).second) continue;
      renewal.statements.push_back(statement);
      if (const Term name = stages_->models.clausifier().unfolded_by(statement); name != kNoTerm)
        entities.push_back(name);
    }
  }
  return renewal;
}

void Reasoner::Impl::renew(const Set<Term>& entities) {
  Stages& stages = *stages_;
  Clausifier& clausifier = stages.models.clausifier();
  for (const Term entity : entities) {
    if (stages.taxonomy && terms.kind(entity) == Kind::Concept)
      stages.taxonomy->remove_name(entity, clausifier.find_atom(entity));
    if (const Name name = clausifier.abox().find(entity); name != kNone) {
      clausifier.abox().set_told(name, false);
      stages.models.withdraw(entity);
      stages.models.announce(kNoTerm);
      dismiss({name});
      for (const Term statement : change_buffer.mentioning(entity)) {
        if (terms.kind(statement) == Kind::Fact) stages.models.announce(stages.program.canonical(statement));
      }
    }
  }
  clausifier.forget(entities);
  tracker.change_log().abandon();
  stages.compiler.rules_changed();
  stages.dl_safe.reconsider(entities, true);
}

void Reasoner::Impl::dismiss(const std::vector<Name>& untold) {
  for (const Name name : untold) {
    if (stages_->models.abox().name(name).unique) stages_->stale.insert(name);
  }
}

}  // namespace carin
