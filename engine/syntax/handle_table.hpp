// The hash table in which terms are found by their content.
#pragma once

#include <atomic>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "syntax/term.hpp"

namespace carin {

/// Linear probing. Boost's tables cannot be told to fetch a place ahead of its use, and a large ontology is read in the
/// time that its lookups wait for memory. Threads may look things up while one of them inserts.
class HandleTable {
 public:
  struct Entry {
    std::uint64_t key = 0;
    std::uint32_t hash = 0;  // zero if the place is free; it is written last
    Term term = kNoTerm;
  };

  /// With room for this many.
  explicit HandleTable(std::size_t count) : own_(std::bit_ceil(count + count / 3 + 64)), places_(own_) {}
  /// Only looks things up, in the `places` of another.
  explicit HandleTable(std::span<const Entry> places) : places_(places) {}

  [[nodiscard]] std::span<const Entry> places() const { return places_; }
  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] bool has_room(std::size_t more) const { return 4 * (count_ + more) <= 3 * places_.size(); }
  void prefetch(std::uint32_t hash) const { __builtin_prefetch(&places_[home(hash)]); }

  /// The first entry with this hash that `matches`, or null.
  template <class Matches>
  [[nodiscard]] const Entry* find(std::uint32_t hash, const Matches& matches) const {
    for (std::size_t at = home(hash);; at = after(at)) {
      const std::uint32_t there = hash_at(at).load(std::memory_order_acquire);
      if (there == 0) return nullptr;
      if (there == hash && matches(places_[at])) return &places_[at];
    }
  }
  /// It must have room.
  void insert(const Entry& entry) {
    std::size_t at = home(entry.hash);
    while (own_[at].hash != 0) at = after(at);
    own_[at].key = entry.key;
    own_[at].term = entry.term;
    hash_at(at).store(entry.hash, std::memory_order_release);
    ++count_;
  }
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (const Entry& entry : places_) {
      if (entry.hash != 0) visit(entry);
    }
  }

 private:
  [[nodiscard]] std::atomic_ref<std::uint32_t> hash_at(std::size_t at) const {
    return std::atomic_ref(const_cast<std::uint32_t&>(places_[at].hash));
  }
  /// By the high bits, so that growing copies in order.
  [[nodiscard]] std::size_t home(std::uint32_t hash) const { return hash * std::uint64_t{places_.size()} >> 32U; }
  [[nodiscard]] std::size_t after(std::size_t at) const { return (at + 1) & (places_.size() - 1); }

  std::vector<Entry> own_;
  std::span<const Entry> places_;
  alignas(64) std::size_t count_ = 0;  // apart from what readers need
};

}  // namespace carin
