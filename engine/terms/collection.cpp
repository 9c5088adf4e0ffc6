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
  std::size_t entries = 0;
  table_.for_each([&](const HandleTable::Entry& entry) { entries += live[index(entry.term)] ? 1 : 0; });
  HandleTable table(entries);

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
  table_.for_each([&](HandleTable::Entry entry) {
    if (!live[index(entry.term)]) return;
    if (!Probe::is_small(entry.hash)) entry.key = reinterpret_cast<std::uintptr_t>(nodes_[index(entry.term)].data);
    table.insert(entry);
    // A name whose first entity has gone needs another, or `make` would not look for those in the table.
    if (!is_named_entity(kind(entry.term))) return;
    Term& first = nodes_[index(argument(entry.term, 0))].entity;
    if (first == kNoTerm) first = entry.term;
  });
  table_ = std::move(table);
  kept_ = std::move(kept);
  vacant_ = std::move(vacant);
  arena_.release();
}

}  // namespace carin
