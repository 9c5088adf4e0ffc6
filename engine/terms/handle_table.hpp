// The hash table in which terms are found by their content.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "terms/term.hpp"

namespace carin {

/// Linear probing. Boost's tables cannot be told to fetch a place ahead of its use, and a large ontology is read in the
/// time that its lookups wait for memory.
class HandleTable {
 public:
  struct Entry {
    std::uint64_t key = 0;
    std::uint32_t hash = 0;  // zero if the place is free
    Term term = kNoTerm;
  };

  /// With room for this many.
  explicit HandleTable(std::size_t count = 0) : places_(std::bit_ceil(count + count / 3 + 64)) {}

  void prefetch(std::uint32_t hash) const { __builtin_prefetch(&places_[home(hash)]); }
  /// The first entry with this hash that `matches`, or null.
  template <class Matches>
  [[nodiscard]] const Entry* find(std::uint32_t hash, const Matches& matches) const {
    for (std::size_t at = home(hash); places_[at].hash != 0; at = after(at)) {
      if (places_[at].hash == hash && matches(places_[at])) return &places_[at];
    }
    return nullptr;
  }
  /// After this, that many calls of `insert` cannot fail.
  void make_room(std::size_t more = 1) {
    if (4 * (count_ + more) <= 3 * places_.size()) return;
    HandleTable larger(count_ + more);
    for_each([&](const Entry& entry) { larger.insert(entry); });
    *this = std::move(larger);
  }
  void insert(const Entry& entry) {
    std::size_t at = home(entry.hash);
    while (places_[at].hash != 0) at = after(at);
    places_[at] = entry;
    ++count_;
  }
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (const Entry& entry : places_) {
      if (entry.hash != 0) visit(entry);
    }
  }

 private:
  /// By the high bits, so that growing copies in order.
  [[nodiscard]] std::size_t home(std::uint32_t hash) const { return hash * std::uint64_t{places_.size()} >> 32U; }
  [[nodiscard]] std::size_t after(std::size_t at) const { return (at + 1) & (places_.size() - 1); }

  std::vector<Entry> places_;
  std::size_t count_ = 0;
};

}  // namespace carin
