// Brings the stages up to date before a question.
#include <utility>

#include "session/impl.hpp"
#include "syntax/traversal.hpp"

namespace carin {
namespace {

bool defines_new_name(const Terms& terms, const Clausifier& clausifier, Term statement) {
  if (terms.kind(statement) != Kind::Equivalent) return false;
  const Term name = terms.argument(statement, 0);
  return terms.kind(name) == Kind::Concept && clausifier.find_atom(name) == kNone &&
         !has_part(terms, terms.argument(statement, 1), [&](Term part) { return part == name; });
}

/// For when the rules have concluded something else, although the statements are the same.
void forget_conclusions(Stages& stages) {
  if (stages.taxonomy && stages.models.clauses().has_nominals()) stages.taxonomy->note_change();
  stages.consistent.reset();
  stages.examination.clear();
}

}  // namespace

void Reasoner::Impl::prepare(std::span<const Term> subjects) {
  for (const Term subject : subjects) {
    restrictions.check_question(subject);
    wants_top_role_ = wants_top_role_ || needs_top_role(terms, subject);
  }
  if (depth_ == 1) {
    synchronise();
    stages_->dl_safe.finish();
  } else {
    if (lacks_top_role()) throw Postponed();
    for (const Term subject : subjects) stages_->dl_safe.deferred().note_question(subject);
  }
  for (const Term subject : subjects) invite(subject);
  for (const auto& [individual, is_named] : frozen) invite(individual);
  if (depth_ == 1 && !stages_->misnamed.empty()) return prepare(subjects);
  require_room();
  if (depth_ > 1 || stages_->program.dl_safe().empty()) return;
  do {
    stages_->models.consistent();
  } while (settle());
}

void Reasoner::Impl::synchronise() {
  std::vector<Term> changes = change_buffer.take_changes();
  if (stages_ != nullptr) {
    survey_names();
    for (const Term change : changes) stages_->influence.note(change, change_buffer.is_told(change));
  }
  if (stages_ == nullptr || is_damaged_ || is_worn() || lacks_top_role() ||
      (change_buffer.uses_top_role() && !stages_->models.clausifier().basis().top_role)) {
    rebuild();
  } else if (!changes.empty() || !stages_->misnamed.empty()) {
    is_damaged_ = true;  // and so they stay if this is cut short
    // A backlog is left by an interruption, and has been revised for.
    if (!stages_->backlog.empty() || !revise(std::move(changes))) rebuild();
    is_damaged_ = false;
  }
  work_off_backlog();
  if (!has_stale_parts()) return;
  rebuild();
  work_off_backlog();
}

/// Whether clauses or names that no statement has any more would slow the reasoning down, or change its answers.
bool Reasoner::Impl::has_stale_parts() {
  if (stages_->superseded > options.few_superseded + size() / 8) return true;
  return !stages_->stale.empty() && may_bound_domain();
}

/// If not, one more unique individual is harmless.
bool Reasoner::Impl::may_bound_domain() {
  if (!stages_->models.clauses().has_nominals()) return false;
  Saturation& saturation = stages_->models.saturation();
  return !saturation[saturation.saturate(kTop)].exact;
}

/// Notes the unique names that questions and plain goals have brought. Whether there are new ones.
bool Reasoner::Impl::survey_names() {
  const ABox& abox = stages_->models.abox();
  bool has_new = false;
  for (Name& name = stages_->surveyed_names; name < abox.name_count(); ++name) {
    const ABox::Entry& entry = abox.name(name);
    if (entry.unique && !entry.data && !entry.told) has_new = stages_->stale.insert(name).second || has_new;
  }
  return has_new;
}

/// A name that no statement has stands for one more individual, which a bounded domain may have no room for.
void Reasoner::Impl::require_room() {
  if (!survey_names() || stages_->consistent != true || !may_bound_domain() || stages_->models.consistent()) return;
  std::vector<Term> strangers;
  for (const Name name : stages_->stale) strangers.push_back(stages_->models.abox().name(name).term);
  throw Illegal("the statements leave no room for one more individual, and they do not have this name", strangers);
}

/// Whether what is left of old questions and statements outweighs the rest.
bool Reasoner::Impl::is_worn() const {
  return size() > stages_->size_limit + tracker.room() || stages_->waste > options.least_waste + change_buffer.size();
}

void Reasoner::Impl::rebuild() {
  ++rebuilds_;
  stages_.reset();
  is_damaged_ = true;
  restrictions.check_regular();
  stages_ = std::make_unique<Stages>(terms, change_buffer, host, options,
                                     basis(wants_top_role_ || change_buffer.uses_top_role()));
  has_lean_start_ = false;
  note_revision();
  stages_->size_limit = options.room_for_questions;
  const std::vector<Term> statements = change_buffer.statements();
  for (const Term statement : statements) {
    if (terms.kind(statement) == Kind::Placeholder) stages_->models.clausifier().count_placeholder(statement, 1);
  }
  stages_->backlog.assign(statements.rbegin(), statements.rend());
  const std::vector<Term> individuals = change_buffer.entities(Kind::Individual);
  stages_->backlog.insert(stages_->backlog.end(), individuals.rbegin(), individuals.rend());
  is_damaged_ = false;
}

void Reasoner::Impl::work_off_backlog() {
  Stages& stages = *stages_;
  if (stages.backlog.empty()) return;
  const std::size_t before = size();
  stages.consistent.reset();
  stages.examination.clear();
  stages.known_names = stages.models.abox().name_count();
  std::vector<Term> coming;
  for (auto change = stages.backlog.rbegin(); change != stages.backlog.rend(); ++change) {
    if (is_axiom(terms.kind(*change)) && change_buffer.is_told(*change) && !is_applied(*change))
      coming.push_back(*change);
  }
  if (stages.backlog.size() > std::max<std::size_t>(change_buffer.size() / 2, options.session_cost))
    novelty_ = Novelty::Much;
  stages.models.clausifier().foresee(coming);
  for (; !stages.backlog.empty(); stages.backlog.pop_back()) {
    host.poll();
    if (stages.backlog.size() % kPrefetchBatch == 0)
      stages.models.clausifier().prefetch(std::span(stages.backlog).last(kPrefetchBatch));
    apply(stages.backlog.back());
  }
  stages.backlog = {};
  stages.size_limit += 2 * (size() - before);
  if (std::exchange(stages.is_renewing, false)) stages.superseded += size() - before;
  stages.models.set_rules(stages.program.dl_safe().empty() ? nullptr : &stages.dl_safe);
  stages.dl_safe.reconsider(std::exchange(stages.grown, {}), false);
  stages.dl_safe.reconsider(std::exchange(stages.shrunk, {}), true);
}

void Reasoner::Impl::apply(Term change) {
  Stages& stages = *stages_;
  Clausifier& clausifier = stages.models.clausifier();
  const Kind kind = terms.kind(change);
  if (is_entity(kind)) return apply_entity(change);
  const bool adding = change_buffer.is_told(change);
  if (kind == Kind::Declare || adding == is_applied(change)) return;

  // Without nominals, no fact bears on the hierarchy.
  const bool is_revision = is_axiom(kind) && !defines_new_name(terms, clausifier, change);
  if (stages.taxonomy && (is_axiom(kind) ? is_revision : clausifier.clauses().has_nominals()))
    stages.taxonomy->note_change();
  if (is_for_program(kind)) {
    apply_to_program(change, adding);
  } else {
    adding ? clausifier.add(change) : clausifier.withdraw(change);
  }
  if (!adding) ++stages.waste;
  if (is_revision) note_revision();
  (is_for_program(kind) ? stages.programmed : stages.applied).set(change, adding);
}

/// It has got its first mention, or lost its last.
void Reasoner::Impl::apply_entity(Term entity) {
  Stages& stages = *stages_;
  Clausifier& clausifier = stages.models.clausifier();
  const bool is_told = change_buffer.is_mentioned(entity);
  if (terms.kind(entity) == Kind::Concept && stages.taxonomy && !is_built_in(entity))
    is_told ? stages.taxonomy->add_name(entity) : stages.taxonomy->remove_name(entity, clausifier.find_atom(entity));
  if (terms.kind(entity) != Kind::Individual) return;
  const Name name = is_told ? clausifier.name(entity) : clausifier.abox().find(entity);
  if (name == kNone || clausifier.abox().name(name).told == is_told) return;
  clausifier.abox().set_told(name, is_told);
  if (name < stages.known_names) stages.models.announce(entity);
  if (is_told) {
    stages.stale.erase(name);
  } else {
    stages.models.withdraw(entity);
    dismiss({name});
  }
  if (stages.taxonomy && clausifier.clauses().has_nominals()) stages.taxonomy->note_change();
}

void Reasoner::Impl::apply_to_program(Term statement, bool adding) {
  Stages& stages = *stages_;
  adding ? stages.program.add(statement) : stages.program.remove(statement);
  const bool is_fact = terms.kind(statement) == Kind::Fact;
  const Term premise = is_fact ? stages.program.canonical(statement) : as_rule(terms, statement);
  adding ? stages.models.announce(premise) : stages.models.withdraw(premise);
  if (is_fact && !stages.compiler.has_compiled_facts(terms.argument(statement, 0))) return;
  stages.compiler.rules_changed();
  const Term head = is_fact ? statement : terms.argument(premise, 0);
  if (terms.kind(head) == Kind::Fact) (adding ? stages.grown : stages.shrunk).insert(terms.argument(head, 0));
}

void Reasoner::Impl::invite(Term subject) {
  Clausifier& clausifier = stages_->models.clausifier();
  walk(terms, subject, [&](Term part) {
    const Kind kind = terms.kind(part);
    if (const auto found = frozen.find(part); found != frozen.end()) {
      const Name name = clausifier.name(part);
      clausifier.abox().set_told(name, found->second);
      stages_->answers.invite(name);
    } else if (kind == Kind::Individual && !change_buffer.is_mentioned(part)) {
      if (is_misnamed(part)) stages_->misnamed.push_back(part);
      stages_->answers.invite(clausifier.name(part));
    }
    return is_transparent(kind) || kind == Kind::Builtin;
  });
}

bool Reasoner::Impl::settle() {
  if (depth_ > 1 || !stages_->dl_safe.settle()) return false;
  forget_conclusions(*stages_);
  return true;
}

void Reasoner::Impl::refresh() {
  if (depth_ == 0 && stages_ != nullptr && stages_->answers.is_volatile()) procedures.refresh();
  if (depth_ > 0 || stages_ == nullptr || is_damaged_ || change_buffer.has_changes() ||
      stages_->program.dl_safe().empty())
    return;
  const Visit visit(*this);
  if (!stages_->dl_safe.deferred().is_outdated()) return;
  dismiss(stages_->dl_safe.reset());
  forget_conclusions(*stages_);
  procedures.refresh();
}

void Reasoner::Impl::raise_doubt(Term subject) const {
  if (const auto doubt = stages_->dl_safe.doubt_about(subject)) throw Undecided(*doubt);
}

}  // namespace carin
