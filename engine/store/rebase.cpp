// Puts one knowledge base's changes on top of another's.
#include "store/change.hpp"
#include "store/late_names.hpp"

namespace carin {
namespace {

std::shared_ptr<const Headers> merged(const Contents& start, const Contents& own, const Contents& latest) {
  if (own.headers == start.headers) return latest.headers;
  auto headers = std::make_shared<Headers>(*latest.headers);
  if (own.headers->options.unique_names != start.headers->options.unique_names) headers->options = own.headers->options;
  for (const auto& file : own.headers->files) {
    if (!contains(start.headers->files, file)) headers->set(file);
  }
  for (const Prefix& prefix : own.headers->prefixes) {
    const auto same = [&](const Prefix& old) { return old.alias == prefix.alias && old.expansion == prefix.expansion; };
    if (std::ranges::none_of(start.headers->prefixes, same)) headers->set({&prefix, 1});
  }
  return headers;
}

}  // namespace

void KnowledgeBase::rebase(const Contents& start, const Contents& latest) {
  if (latest.is_copy_of(start)) return;
  const Contents own = contents();
  try {
    restore(latest);
    try {
      replay(start, own, true);
    } catch (const Inconsistent&) {
      // A load may leave a knowledge base inconsistent. Only a clash between the two sides is refused.
      restore(latest);
      const bool was_consistent = consistent();
      restore(own);
      if (was_consistent && consistent()) throw;
      restore(latest);
      replay(start, own, false);
    }
  } catch (...) {
    restore(own);
    throw;
  }
}

void KnowledgeBase::underlay(const AxiomStore& told, UniqueNames names,
                             std::shared_ptr<const Terminology> terminology) {
  const Contents own = contents();
  family_->sessions().add(told, names, std::move(terminology));
  try {
    axiom_store_ = told;
    set_unique_names(names);
    replay({told.emptied(), {}, own.headers}, own, false);
  } catch (...) {
    restore(own);
    throw;
  }
}

void KnowledgeBase::replay(const Contents& start, const Contents& own, bool must_be_consistent) {
  headers_ = merged(start, own, contents());
  Change change(*this);
  std::vector<Provenance> provenances;
  std::vector<Term> gone;
  own.axiom_store.compare(start.axiom_store, [&](const Provenance& there, const Provenance& here) {
    if (there.statement != kNoTerm && axiom_store_.remove(there.statement, there.source))
      gone.push_back(there.statement);
    if (here.statement != kNoTerm) provenances.push_back(here);
  });
  std::vector<Term> fresh;
  for (auto [statement, source, line] : provenances) {
    if (terms_->kind(statement) == Kind::Rule)
      statement = with_known_goals(*terms_, axiom_store_.signature(), statement);
    if (const auto problem = enter(statement, source, line, fresh)) throw Illegal(problem->message, problem->culprits);
  }
  net_out(gone, fresh);
  change.forget(gone);
  admit(change, fresh, gone);
  if (must_be_consistent) require_consistent(fresh);

  own.retired.compare(start.retired,
                      [&](std::uint32_t entity, bool /*there*/, bool here) { retired_.set(entity, here); });
  change.commit();
}

}  // namespace carin
