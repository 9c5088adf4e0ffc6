// Brings the stages up to date before a question. Additions are followed, and so are most retractions. A change
// to the role hierarchy, or the retraction of a rule, starts them afresh.
#include "reasoner/impl.hpp"
#include "terms/traversal.hpp"

namespace carin {
namespace {

bool is_axiom(Kind kind) { return kind >= Kind::SubClass && kind < Kind::Instance && kind != Kind::Key; }

bool defines_new_name(const Terms& terms, const Clausifier& clausifier, Term statement) {
  if (terms.kind(statement) != Kind::Equivalent) return false;
  const Term name = terms.argument(statement, 0);
  bool is_new = terms.kind(name) == Kind::Concept && clausifier.find_atom(name) == kNone;
  walk(terms, terms.argument(statement, 1), [&](Term part) { return is_new = is_new && part != name; });
  return is_new;
}

/// For when the rules have concluded something else, although the statements are the same.
void forget_conclusions(Stages& stages) {
  stages.taxonomy.reset();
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
  } else if (wants_top_role_ && !stages_->models.clausifier().basis().top_role) {
    throw Undecided("a goal inside a rule is the first to ask about the top role; ask again");
  }
  for (const Term subject : subjects) invite(subject);
  for (const auto& [individual, is_named] : frozen) invite(individual);
  if (depth_ > 1 || stages_->program.feedback().empty()) return;
  do {
    stages_->models.consistent();
  } while (settle());
}

void Reasoner::Impl::synchronise() {
  std::vector<Term> changes = ledger.take_changes();
  if (stages_ == nullptr || is_damaged_ || !can_follow(changes)) {
    rebuild();
  } else if (!changes.empty()) {
    stages_->backlog.insert(stages_->backlog.begin(), changes.rbegin(), changes.rend());
  }
  for (int attempt = 0; attempt < 2; ++attempt) {
    Stages& stages = *stages_;
    if (!stages.backlog.empty()) {
      const std::size_t before = size();
      stages.consistent.reset();
      stages.examination.clear();
      stages.feedback.reset();
      stages.known_names = stages.models.abox().name_count();
      std::vector<Term> coming;
      for (auto change = stages.backlog.rbegin(); change != stages.backlog.rend(); ++change) {
        if (is_axiom(terms.kind(*change)) && ledger.is_told(*change) && !is_applied(*change)) coming.push_back(*change);
      }
      stages.models.clausifier().foresee(coming);
      for (; !stages.backlog.empty(); stages.backlog.pop_back()) {
        host.poll();
        apply(stages.backlog.back());
      }
      stages.backlog = {};
      stages.size_limit += 2 * (size() - before);
      stages.program.stratify();
      if (!stages.program.feedback().empty()) stages.models.set_rules(&stages.feedback);
    }
    // One more unique individual is harmless, unless nominals can bound the domain.
    Saturation& saturation = stages.models.saturation();
    if (stages.ghosts.empty() || !stages.models.clauses().has_nominals() || saturation[saturation.saturate(kTop)].exact)
      return;
    rebuild();
  }
}

bool Reasoner::Impl::can_follow(std::span<const Term> changes) {
  Clausifier& clausifier = stages_->models.clausifier();
  if (size() > stages_->size_limit) return false;
  if ((wants_top_role_ || ledger.uses_top_role()) && !clausifier.basis().top_role) return false;
  // The backlog is left by an interruption, and its placeholders are counted already.
  if (!stages_->backlog.empty() && !changes.empty()) return false;
  std::vector<Term> individuals;
  std::vector<Term> removed;
  for (const Term change : changes) {
    const Kind kind = terms.kind(change);
    if (kind == Kind::Individual) individuals.push_back(change);
    if (!is_statement(kind) || ledger.is_told(change) == is_applied(change)) continue;
    if (is_role_inclusion(kind) || kind == Kind::DefineDatatype) return false;
    if (is_applied(change) && (kind == Kind::Rule || kind == Kind::Key)) return false;
    if (is_applied(change) && is_axiom(kind)) removed.push_back(change);
    if (kind != Kind::Placeholder) continue;
    individuals.push_back(terms.argument(change, 0));
    clausifier.count_placeholder(individuals.back(), is_applied(change) ? -1 : 1);
  }
  return remove_axioms(removed) && std::ranges::all_of(individuals, [&](Term individual) {
           const Name name = clausifier.abox().find(individual);
           if (name == kNone) return true;
           // What rules concluded about an individual would outlive it.
           if (!ledger.is_mentioned(individual)) return stages_->program.feedback().empty();
           return clausifier.abox().name(name).unique == clausifier.is_unique(individual);
         });
}

/// The saturation redoes only what used their clauses. The models of the individuals are built again.
bool Reasoner::Impl::remove_axioms(std::span<const Term> axioms) {
  constexpr std::size_t kMostRemovals = 2000;
  if (axioms.empty()) return true;
  if (axioms.size() > kMostRemovals) return false;
  std::vector<Atom> bodies;
  for (auto axiom = axioms.rbegin(); axiom != axioms.rend(); ++axiom) {
    const auto lost = stages_->models.clausifier().remove(*axiom);
    if (!lost) return false;
    append(bodies, *lost);
    stages_->applied[index(*axiom)] = false;
  }
  stages_->models.discard();
  stages_->models.saturation().revise(bodies);
  if (stages_->taxonomy) stages_->taxonomy->note_change();
  return true;
}

void Reasoner::Impl::rebuild() {
  constexpr std::size_t kRoomForQuestions = 100'000;
  stages_.reset();
  is_damaged_ = true;
  restrictions.check_regular();
  Clausifier::Basis basis{restrictions.role_inclusions(), restrictions.datatypes(),
                          wants_top_role_ || ledger.uses_top_role()};
  stages_ = std::make_unique<Stages>(terms, std::move(basis), host, options);
  stages_->size_limit = kRoomForQuestions;
  const std::vector<Term>& statements = ledger.statements();
  for (const Term statement : statements) {
    if (terms.kind(statement) == Kind::Placeholder)
      stages_->models.clausifier().count_placeholder(terms.argument(statement, 0), 1);
  }
  stages_->backlog.assign(statements.rbegin(), statements.rend());
  const std::vector<Term> individuals = ledger.entities(Kind::Individual);
  stages_->backlog.insert(stages_->backlog.end(), individuals.rbegin(), individuals.rend());
  is_damaged_ = false;
}

void Reasoner::Impl::apply(Term change) {
  Stages& stages = *stages_;
  Clausifier& clausifier = stages.models.clausifier();
  const Kind kind = terms.kind(change);
  const auto note_change = [&] {
    if (stages.taxonomy) stages.taxonomy->note_change();
  };
  if (kind == Kind::Concept && stages.taxonomy && change > kNothing) {
    if (ledger.is_mentioned(change)) {
      stages.taxonomy->add_name(change);
    } else {
      stages.taxonomy->remove_name(change, clausifier.find_atom(change));
    }
  }
  if (kind == Kind::Individual) {
    const bool is_told = ledger.is_mentioned(change);
    const Name name = is_told ? clausifier.name(change) : clausifier.abox().find(change);
    if (name == kNone) return;
    if (name < stages.known_names) stages.models.recheck_rules();
    clausifier.abox().set_told(name, is_told);
    stages.ghosts.erase(name);
    if (!is_told && clausifier.abox().name(name).unique) stages.ghosts.insert(name);
    if (clausifier.clauses().has_nominals()) note_change();
  }
  const bool adding = ledger.is_told(change);
  if (!is_statement(kind) || kind == Kind::Declare || adding == is_applied(change)) return;

  // Without nominals, no fact bears on the hierarchy.
  if (stages.taxonomy &&
      (is_axiom(kind) ? !defines_new_name(terms, clausifier, change) : clausifier.clauses().has_nominals()))
    note_change();
  if (kind == Kind::Rule || kind == Kind::Key) {
    stages.program.add(change);
    stages.compiler.rules_changed();
    stages.models.recheck_rules();
  } else if (kind == Kind::Fact) {
    adding ? stages.program.add(change) : stages.program.remove_fact(change);
    stages.compiler.facts_changed(terms.argument(change, 0));
    stages.models.recheck_rules();
    if (!adding && !stages.program.feedback().empty()) stages.models.discard();
  } else {
    adding ? clausifier.add(change) : clausifier.withdraw(change);
  }
  if (stages.applied.size() <= index(change)) stages.applied.resize(terms.size(), false);
  stages.applied[index(change)] = adding;
}

void Reasoner::Impl::invite(Term subject) {
  Clausifier& clausifier = stages_->models.clausifier();
  walk(terms, subject, [&](Term part) {
    const Kind kind = terms.kind(part);
    if (const auto found = frozen.find(part); found != frozen.end()) {
      const Name name = clausifier.name(part);
      clausifier.abox().set_told(name, found->second);
      stages_->answers.invite(name);
    } else if (kind == Kind::Individual && !ledger.is_mentioned(part)) {
      const Name name = clausifier.name(part);
      if (clausifier.abox().name(name).unique && !clausifier.abox().name(name).told) stages_->ghosts.insert(name);
      stages_->answers.invite(name);
    }
    return kind > Kind::TaggedLiteral && kind < Kind::Compound && kind != Kind::HostGoal;
  });
}

bool Reasoner::Impl::settle() {
  if (depth_ > 1 || !stages_->feedback.settle()) return false;
  forget_conclusions(*stages_);
  return true;
}

void Reasoner::Impl::refresh() {
  if (depth_ == 0 && stages_ != nullptr) procedures.refresh(stages_->answers.is_volatile());
  if (depth_ > 0 || stages_ == nullptr || is_damaged_ || ledger.has_changes() || stages_->program.feedback().empty())
    return;
  const Visit visit(*this);
  if (!stages_->feedback.is_outdated()) return;
  stages_->feedback.reset();
  forget_conclusions(*stages_);
}

void Reasoner::Impl::raise_doubt() const {
  if (const auto& doubt = stages_->feedback.doubt()) throw Undecided(*doubt);
}

}  // namespace carin
