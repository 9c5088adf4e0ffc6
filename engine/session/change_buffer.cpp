#include "session/change_buffer.hpp"

#include <utility>

#include "datatypes/literals.hpp"
#include "session/attributes.hpp"
#include "syntax/traversal.hpp"

namespace carin {
namespace {

/// An atom inside the host's data is no mention of an individual.
bool has_mentions(Kind kind) { return !is_atomic(kind) && kind != Kind::HostGoal && kind != Kind::Compound; }

}  // namespace

bool needs_top_role(const Terms& terms, Term term) {
  if (terms.kind(term) == Kind::Declare) return false;
  if (terms.kind(term) == Kind::SubRole && terms.argument(term, 1) == kTopRole) return false;
  return !terms.is_plain(term) && has_part(terms, term, [](Term part) { return part == kTopRole; });
}

ChangeBuffer::ChangeBuffer(const ChangeBuffer& other, ChangeLog& change_log) : ChangeBuffer(other) {
  change_log_ = &change_log;
  for (const Term fact : inferred()) withdraw(fact);
}

void ChangeBuffer::tell(Term statement) {
  if (is_inferred(statement)) withdraw(statement);
  if (!is_told(statement) && terms_.kind(statement) != Kind::Annotation) count(statement, true);
}

void ChangeBuffer::forget(Term statement) {
  if (!is_told(statement)) return;
  count(statement, false);
  if (++forgotten_ > statements_.size() / 2) drop_forgotten();
}

void ChangeBuffer::infer(Term fact) {
  if (is_told(fact)) return;
  inferred_.insert(fact);
  count(fact, true);
}

void ChangeBuffer::withdraw(Term fact) {
  forget(fact);
  inferred_.erase(fact);
}

std::vector<Term> ChangeBuffer::inferred_about(Term individual) const {
  const auto found = inferred_mentions_.find(individual);
  return found == inferred_mentions_.end() ? std::vector<Term>()
                                           : std::vector<Term>(found->second.begin(), found->second.end());
}

bool ChangeBuffer::is_grounded(Term name) const {
  if (terms_.kind(name) == Kind::Custom) return customs_.contains(name);
  const auto found = inferred_mentions_.find(name);
  return at(name).count > (found == inferred_mentions_.end() ? 0 : found->second.size());
}

void ChangeBuffer::count(Term statement, bool up) {
  entries_.reach(index(statement)).count = up ? 1 : 0;
  note(statement, statements_);
  const auto tally = [&](auto& counts, auto key) {
    if ((up ? ++counts[key] : --counts[key]) == 0) counts.erase(key);
  };
  if (terms_.kind(statement) == Kind::Closed)
    tally(closings_, pair_key(terms_.argument(statement, 0), terms_.argument(statement, 1)));
  if (change_log_->is_kept()) report(statement, up);
  const bool is_conclusion = !inferred_.empty() && is_inferred(statement);
  bool has_top_role = false;
  walk(terms_, statement, [&](Term part) {
    const Kind kind = terms_.kind(part);
    if (kind == Kind::Custom && !is_conclusion) tally(customs_, part);
    if (!is_entity(kind)) return has_mentions(kind);
    has_top_role = has_top_role || part == kTopRole;
    Entry& entry = entries_.reach(index(part));
    entry.count = up ? entry.count + 1U : entry.count - 1U;
    if (entry.count == (up ? 1U : 0U)) note(part, entities_);
    if (kind != Kind::Individual) return false;
    if (is_conclusion) count_inferred(part, statement, up);
    // Conclusions about an individual are not to keep it in existence.
    if (change_log_->is_kept() && (up ? entry.count == 1 : !is_grounded(part)))
      change_log_->note({Aspect::Naming, part}, !up);
    return false;
  });
  if (has_top_role && needs_top_role(terms_, statement)) up ? ++top_role_uses_ : --top_role_uses_;
}

void ChangeBuffer::count_inferred(Term individual, Term fact, bool up) {
  std::multiset<Term>& facts = inferred_mentions_[individual];
  up ? facts.insert(fact) : facts.erase(facts.find(fact));
  if (facts.empty()) inferred_mentions_.erase(individual);
}

/// What a statement does to the models, they report themselves.
void ChangeBuffer::report(Term statement, bool up) {
  const Kind kind = terms_.kind(statement);
  const auto parts = terms_.arguments(statement);
  // These change how goals are read, or which facts are legal.
  if (kind == Kind::Rule || kind == Kind::Key || kind == Kind::DefineDatatype || is_role_inclusion(kind) ||
      (!up && functional_role(terms_, statement) != kNoTerm))
    return change_log_->abandon();
  change_log_->note({Aspect::Statements}, !up);
  change_log_->note({Aspect::Told, statement}, !up);
  if (is_terminological(kind)) change_log_->note({Aspect::Clauses}, !up);
  if (kind == Kind::Placeholder) change_log_->note({Aspect::Naming, parts[0]}, true);
  if (kind == Kind::Closed) change_log_->note({Aspect::Closing, parts[0], index(parts[1])}, !up);
  if (kind != Kind::Fact) return;
  change_log_->note({Aspect::Stored, kNoTerm, index(parts[0])}, !up);
  for (const Term argument : parts.subspan(1)) {
    const Term subject = is_value(terms_.kind(argument)) ? canonical_value(terms_, argument) : argument;
    change_log_->note({Aspect::Stored, subject, index(parts[0])}, !up);
  }
}

void ChangeBuffer::note(Term term, Paged<Term>& list) {
  Entry& entry = entries_.edit(index(term));
  if (!entry.listed) list.push_back(term);
  if (!entry.changed) changes_.push_back(term);
  entry.listed = entry.changed = true;
}

void ChangeBuffer::drop_forgotten() {
  forgotten_ = 0;
  for (Paged<Term>* list : {&statements_, &entities_}) {
    std::uint32_t kept = 0;
    for (std::uint32_t n = 0; n < list->size(); ++n) {
      const Term term = (*list)[n];
      if (at(term).count == 0) {
        entries_.edit(index(term)).listed = false;
      } else if (kept++ < n) {
        list->edit(kept - 1) = term;
      }
    }
    while (list->size() > kept) list->pop_back();
  }
}

std::vector<Term> ChangeBuffer::statements() const {
  std::vector<Term> told;
  told.reserve(size());
  std::ranges::copy_if(statements_, std::back_inserter(told), [&](Term statement) { return is_told(statement); });
  return told;
}

std::vector<Term> ChangeBuffer::entities(Kind kind) const {
  std::vector<Term> found;
  for (const Term entity : entities_) {
    if (terms_.kind(entity) == kind && is_mentioned(entity) && !is_built_in(entity)) found.push_back(entity);
  }
  return found;
}

std::vector<Term> ChangeBuffer::mentioning(Term entity) const {
  std::vector<Term> found;
  std::uint32_t missing = at(entity).count;
  for (std::uint32_t n = statements_.size(); missing > 0 && n-- > 0;) {
    const Term statement = statements_[n];
    if (!is_told(statement)) continue;
    const std::uint32_t before = missing;
    walk(terms_, statement, [&](Term part) {
      missing -= part == entity ? 1 : 0;
      return has_mentions(terms_.kind(part));
    });
    if (missing < before) found.push_back(statement);
  }
  std::ranges::reverse(found);
  return found;
}

std::vector<Term> ChangeBuffer::customs() const {
  std::vector<Term> found;
  found.reserve(customs_.size());
  for (const auto& [custom, count] : customs_) found.push_back(custom);
  return found;
}

std::vector<Term> ChangeBuffer::take_changes() {
  for (const Term term : changes_) entries_.edit(index(term)).changed = false;
  return std::exchange(changes_, {});
}

std::size_t ChangeBuffer::report_again(bool (*is_wanted)(Kind)) {
  std::size_t count = 0;
  for (const Term statement : statements_) {
    if (!is_wanted(terms_.kind(statement)) || !is_told(statement)) continue;
    note(statement, statements_);
    ++count;
  }
  return count;
}

}  // namespace carin
