// Frees the terms that nobody uses, by marking and sweeping. The others keep their handles.
#include <cstring>

#include "syntax/terms.hpp"

namespace carin {

std::vector<bool> Terms::reach(std::vector<Term> roots) const {
  std::vector<bool> reached(size());
  for (std::uint32_t built_in = 0; built_in <= index(kLabel); ++built_in) roots.push_back(Term{built_in});
  std::fill_n(reached.begin(), mapped_, true);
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
  const auto padded = [&](std::uint32_t n) {
    return live[n] ? (bytes_in(Term{n}) + sizeof(Term) - 1) / sizeof(Term) * sizeof(Term) : 0;
  };

  // All that can run out of memory comes first.
  std::size_t total = sizeof(Term);
  for (std::uint32_t n = mapped_; n < size(); ++n) total += padded(n);
  auto arena = std::make_unique<std::pmr::monotonic_buffer_resource>();
  char* next = static_cast<char*>(arena->allocate(total, alignof(Term)));
  std::vector<Term> vacant;
  for (std::uint32_t n = size(); n-- > mapped_;) {
    if (!live[n]) vacant.push_back(Term{n});
  }
  std::size_t entries = 0;
  table().for_each([&](const HandleTable::Entry& entry) { entries += live[index(entry.term)] ? 1 : 0; });
  auto kept = std::make_unique<HandleTable>(entries);
  tables_.reserve(tables_.size() + 1);

  for (std::uint32_t n = mapped_; n < size(); ++n) {
    Node& node = nodes_.edit(n);
    if (live[n]) {
      std::memcpy(next, node.bytes(), bytes_in(Term{n}));
    } else {
      node.size = 0;
      tags_.edit(n) = Tag();
    }
    if (!live[n] || !live[index(node.entity)]) node.entity = kNoTerm;
    node.point_to(next);
    next += padded(n);
  }
  table().for_each([&](HandleTable::Entry entry) {
    if (!live[index(entry.term)]) return;
    if (!Probe::is_small(entry.hash)) entry.key = reinterpret_cast<std::uintptr_t>(nodes_[index(entry.term)].bytes());
    kept->insert(entry);
    // A name whose first entity has gone needs another, or `make` would not look for those in the table.
    if (!is_named_entity(kind(entry.term))) return;
    const Term name = argument(entry.term, 0);
    if (index(name) >= mapped_ && first_entity(name) == kNoTerm) nodes_.edit(index(name)).entity = entry.term;
  });
  replace_table(std::move(kept));
  arena_ = std::move(arena);
  vacant_ = std::move(vacant);
  vacancies_ = vacant_.size();
}

}  // namespace carin
