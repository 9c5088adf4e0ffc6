#include "knowledge_base/watches.hpp"

#include "knowledge_base/knowledge_base.hpp"

namespace carin {
namespace {

Answers members_of(KnowledgeBase& base, Term description) {
  const Term variable = base.terms().variable(0);
  Answers found = base.ask().query(base.terms().make(Kind::Instance, {variable, description}), {&variable, 1});
  sort_unique(found.tuples);
  return found;
}

std::vector<Term> without(const std::vector<Term>& some, const std::vector<Term>& others) {
  std::vector<Term> rest;
  std::ranges::set_difference(some, others, std::back_inserter(rest));
  return rest;
}

}  // namespace

void Watches::add(std::uint64_t watch, Term description, KnowledgeBase& base) {
  watches_[watch] = {description, members_of(base, description).tuples};
}

void Watches::remove(std::uint64_t watch) {
  watches_.erase(watch);
  std::erase_if(notes_, [&](const Note& note) { return note.watch == watch; });
  std::erase_if(alerts_, [&](const Alert& alert) { return alert.watch == watch; });
}

void Watches::note(const Contents& committed) {
  for (const auto& entry : watches_) notes_.push_back({entry.first, committed});
}

std::optional<Alert> Watches::next(KnowledgeBase& base) {
  while (alerts_.empty() && !notes_.empty()) {
    const Note note = std::move(notes_.front());
    notes_.pop_front();
    base.restore(note.committed);
    if (base.consistent() && watches_.contains(note.watch)) look(note.watch, base);
  }
  if (alerts_.empty()) return std::nullopt;
  const Alert alert = alerts_.front();
  alerts_.pop_front();
  return alert;
}

void Watches::look(std::uint64_t watch, KnowledgeBase& base) {
  Answers found = members_of(base, watches_.at(watch).description);
  if (!watches_.contains(watch)) return;  // a host goal removed it
  std::vector<Term>& members = watches_.at(watch).members;
  if (found.undecided) {  // then nobody is known to have left
    append(found.tuples, members);
    sort_unique(found.tuples);
  }
  for (const Term individual : without(members, found.tuples)) alerts_.push_back({watch, individual, false});
  for (const Term individual : without(found.tuples, members)) alerts_.push_back({watch, individual, true});
  members = std::move(found.tuples);
  if (found.undecided) throw Undecided(*found.undecided);
}

void Watches::list_terms(Roots& roots) const {
  for (const auto& [number, watch] : watches_) {
    roots.add({&watch.description, 1});
    roots.add(watch.members);
  }
  for (const Note& note : notes_) roots.add(note.committed);
  for (const Alert& alert : alerts_) roots.add({&alert.individual, 1});
}

}  // namespace carin
