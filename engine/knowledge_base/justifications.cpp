#include "knowledge_base/justifications.hpp"

#include "knowledge_base/relevance.hpp"
#include "terms/traversal.hpp"

namespace carin {

bool proves(const Terms& terms, Reasoner& reasoner, Term claim) {
  const Kind kind = terms.kind(claim);
  if (kind == Kind::Rule || (is_statement(kind) && variables_of(terms, claim).empty())) {
    return reasoner.entails(std::span(&claim, 1));
  }
  const Answers answers = reasoner.query(claim, {});
  if (answers.count == 0 && answers.undecided) throw Undecided(*answers.undecided);
  return answers.count > 0;
}

Justifications::Justifications(KnowledgeBase& base, Term claim, std::span<const Term> suspects)
    : base_(base), claim_(claim), told_(base.archive().statements()) {
  Statements seeds(suspects.begin(), suspects.end());
  if (claim != kNoTerm) seeds.push_back(claim);
  candidates_ = relevant_statements(base.terms(), base.archive(), seeds, base.host());
  std::erase_if(told_, [&](Term statement) { return base.terms().kind(statement) == Kind::Annotation; });
  for (const Term statement : told_) {
    if (base.terms().kind(statement) == Kind::Placeholder) placeholders_.push_back(statement);
  }
}

bool Justifications::holds(Statements statements) {
  Terms& terms = base_.terms();
  // Without its statement a placeholder would be a unique name, and fewer statements would entail more.
  const Set<Term> present = placeholders_.empty() ? Set<Term>() : Set<Term>(statements.begin(), statements.end());
  Set<Term> stand_ins;
  for (const Term placeholder : placeholders_) {
    const Term stand_in = terms.make(Kind::Placeholder, {terms.argument(placeholder, 0), kThing});
    if (!present.contains(placeholder) && !present.contains(stand_in)) stand_ins.insert(stand_in);
  }
  append(statements, stand_ins);
  append(statements, background_);
  Reasoner reasoner(terms, base_.host(), base_.options());
  reasoner.tell(statements);
  return !reasoner.consistent() || (claim_ != kNoTerm && proves(terms, reasoner, claim_));
}

/// A minimal part of the candidates that makes the claim hold together with `kept`, given that all of them do.
Justifications::Statements Justifications::shrink(const Statements& kept, bool kept_grew,
                                                  std::span<const Term> candidates) {
  if (kept_grew && holds(kept)) return {};
  if (candidates.size() <= 1) return {candidates.begin(), candidates.end()};
  const auto near = candidates.first(candidates.size() / 2);
  Statements with = kept;
  append(with, near);
  Statements needed = shrink(with, true, candidates.subspan(near.size()));
  with = kept;
  append(with, needed);
  append(needed, shrink(with, !needed.empty(), near));
  return needed;
}

/// Tries ever longer prefixes, so that the cost follows the distance of the farthest statement needed.
std::optional<Justifications::Statements> Justifications::find_one(const Statements& candidates) {
  for (std::size_t size = 16;; size *= 4) {
    const auto prefix = std::span(candidates).first(std::min(size, candidates.size()));
    if (holds({prefix.begin(), prefix.end()})) return shrink({}, true, prefix);
    if (size >= candidates.size()) return std::nullopt;
  }
}

/// The module misses only what follows from the mere existence of a name. Then everything takes part.
std::optional<Justifications::Statements> Justifications::find_first() {
  if (auto found = find_one(candidates_)) return found;
  const Set<Term> in_module(candidates_.begin(), candidates_.end());
  Statements all = candidates_;
  Statements declarations;
  for (const Term statement : told_) {
    if (in_module.contains(statement)) continue;
    (base_.terms().kind(statement) == Kind::Declare ? declarations : all).push_back(statement);
  }
  candidates_ = std::move(all);
  background_ = std::move(declarations);
  return find_one(candidates_);
}

std::optional<std::vector<Term>> Justifications::next() {
  while (!paths_.empty()) {
    base_.host().poll();
    const Statements path = paths_.front();
    const auto removed = [&](Term statement) { return std::ranges::binary_search(path, statement); };
    const auto within_path = [&](const Statements& other) { return std::ranges::includes(path, other); };
    const auto known =
        std::ranges::find_if(found_, [&](const auto& old) { return std::ranges::none_of(old, removed); });
    const bool is_new = known == found_.end();

    std::optional<Statements> justification;
    if (!is_new) {
      justification = *known;
    } else if (found_.empty()) {
      justification = find_first();
    } else if (std::ranges::none_of(dead_ends_, within_path)) {
      Statements rest = candidates_;
      std::erase_if(rest, removed);
      justification = find_one(rest);
      if (!justification) dead_ends_.push_back(path);
    }
    paths_.pop_front();
    if (!justification) continue;

    for (const Term statement : *justification) {
      Statements longer = path;
      longer.insert(std::ranges::lower_bound(longer, statement), statement);
      if (seen_.insert(longer).second) paths_.push_back(std::move(longer));
    }
    if (!is_new) continue;
    found_.push_back(*justification);
    const Set<Term> members(justification->begin(), justification->end());
    Statements in_order;
    std::ranges::copy_if(told_, std::back_inserter(in_order), [&](Term told) { return members.contains(told); });
    return in_order;
  }
  return std::nullopt;
}

std::vector<Term> minimal_clash(KnowledgeBase& base, std::span<const Term> suspects) {
  auto clash = Justifications(base, kNoTerm, suspects).next();
  if (!clash) throw Undecided("the knowledge base has no model, but no clashing set of statements was found");
  return std::move(*clash);
}

}  // namespace carin
