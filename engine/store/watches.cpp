#include "store/watches.hpp"

#include "store/knowledge_base.hpp"

namespace carin {
void Watches::add(std::uint64_t watch, Term description, KnowledgeBase& base) {
  ViewCursor cursor;
  const std::vector<Term> members = base.ask().follow(description, cursor).entered;
  watches_[watch] = {description, {members.begin(), members.end()}, std::move(cursor)};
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

void Watches::look(std::uint64_t number, KnowledgeBase& base) {
  const Term description = watches_.at(number).description;
  ViewCursor cursor = std::move(watches_.at(number).cursor);
  ViewDelta delta = base.ask().follow(description, cursor);
  if (!watches_.contains(number)) return;  // a host goal removed it
  Watch& watch = watches_.at(number);
  watch.cursor = std::move(cursor);
  if (delta.is_from_nothing && !delta.undecided) {
    std::ranges::copy_if(watch.members, std::back_inserter(delta.left),
                         [&](Term member) { return !std::ranges::binary_search(delta.entered, member); });
    std::ranges::sort(delta.left);
  }
  for (const Term individual : delta.left) {
    if (watch.members.erase(individual) > 0) alerts_.push_back({number, individual, false});
  }
  for (const Term individual : delta.entered) {
    if (watch.members.insert(individual).second) alerts_.push_back({number, individual, true});
  }
  if (delta.undecided) throw Undecided(*delta.undecided);
}

void Watches::list_terms(Roots& roots) const {
  for (const auto& [number, watch] : watches_) {
    roots.add({&watch.description, 1});
    roots.add(std::vector(watch.members.begin(), watch.members.end()));
  }
  for (const Note& note : notes_) roots.add(note.committed);
  for (const Alert& alert : alerts_) roots.add({&alert.individual, 1});
}

}  // namespace carin
