// Frees the terms that nobody uses, by marking and sweeping. The others keep their handles.
#include <cstring>

#include "terms/terms.hpp"

namespace carin {

std::vector<bool> Terms::reach(std::vector<Term> roots) const {
  std::vector<bool> reached(size());
  for (std::uint32_t built_in = 0; built_in <= index(kLabel); ++built_in) roots.push_back(Term{built_in});
  for (const auto& [name, serial] : serials_) roots.push_back(name);
  while (!roots.empty()) {
    const Term term = roots.back();
    roots.pop_back();
    if (reached[index(term)]) continue;
    reached[index(term)] = true;
    append(roots, arguments(term));
  }
  return reached;
}

void Terms::keep_only(const std::vector<bool>& live) {
  const auto bytes_in = [&](std::uint32_t n) -> std::size_t {
    if (!live[n] || tags_[n].kind == Kind::Number) return 0;
    return tags_[n].kind == Kind::Text ? nodes_[n].size : nodes_[n].size * sizeof(Term);
  };
  const auto padded = [](std::size_t bytes) { return (bytes + sizeof(Term) - 1) / sizeof(Term) * sizeof(Term); };

  // All that can run out of memory comes first.
  std::size_t total = sizeof(Term);
  for (std::uint32_t n = 0; n < size(); ++n) total += padded(bytes_in(n));
  std::vector<char> kept(total);
  std::vector<Term> vacant;
  for (std::uint32_t n = size(); n-- > 0;) {
    if (!live[n]) vacant.push_back(Term{n});
  }
  Map<Small, Term> small;
  for (const auto& entry : small_) {
    if (live[index(entry.second)]) small.insert(entry);
  }
  const auto room_for_live = [&](const Table& table) {
    Table room(0, Hash{}, Equal{this});
    room.reserve(
        static_cast<std::size_t>(std::ranges::count_if(table, [&](Entry entry) { return live[index(entry.term)]; })));
    return room;
  };
  Table texts = room_for_live(texts_);
  Table compounds = room_for_live(compounds_);

  small_.swap(small);
  erase_if(numbers_, [&](const auto& entry) { return !live[index(entry.second)]; });
  char* next = kept.data();
  for (std::uint32_t n = 0; n < size(); ++n) {
    const std::size_t bytes = bytes_in(n);
    Node& node = nodes_[n];
    if (bytes > 0) std::memcpy(next, node.data, bytes);
    node = {next, live[n] ? node.size : 0, live[n] && live[index(node.entity)] ? node.entity : kNoTerm};
    if (!live[n]) tags_[n] = Tag();
    next += padded(bytes);
  }
  const auto refill = [&](Table& table, Table& room) {
    for (const Entry& entry : table) {
      if (live[index(entry.term)]) room.insert({nodes_[index(entry.term)].data, entry.term, entry.hash});
    }
    table.swap(room);
  };
  refill(texts_, texts);
  refill(compounds_, compounds);
  // A name whose first entity has gone needs another, or `make` would not look for those in the table.
  for (const auto& [key, term] : small_) {
    if (!is_entity(key.kind) || key.kind == Kind::Predicate) continue;
    Term& first = nodes_[index(key.first)].entity;
    if (first == kNoTerm) first = term;
  }
  kept_ = std::move(kept);
  vacant_ = std::move(vacant);
  arena_.release();
}

}  // namespace carin
