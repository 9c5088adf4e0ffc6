// Interned tuples of 32-bit cells.
#pragma once

#include <bit>
#include <span>
#include <utility>
#include <vector>

#include "terminology/clauses/handles.hpp"
#include "util/containers.hpp"

namespace carin {

/// Numbers the tuples densely. A view of one is valid until the next insertion.
class Tuples {
 public:
  using Tuple = std::span<const std::uint32_t>;

  Tuples() = default;
  Tuples(const Tuples&) = delete;
  Tuples& operator=(const Tuples&) = delete;

  /// The tuple's number, and whether it is new.
  std::pair<std::uint32_t, bool> insert(Tuple tuple) {
    std::uint64_t hash = 0;
    for (const std::uint32_t cell : tuple) hash = (std::rotl(hash, 32) ^ cell) * 0x9e3779b97f4a7c15ULL;
    const Probe probe{tuple, static_cast<std::uint32_t>(hash >> 32U)};
    if (const auto found = entries_.find(probe); found != entries_.end()) return {found->id, false};
    for (const std::uint32_t cell : tuple) cells_.push_back(cell);
    ends_.push_back(cells_.size());
    entries_.insert({size() - 1, probe.hash});
    return {size() - 1, true};
  }
  [[nodiscard]] Tuple operator[](std::uint32_t id) const {
    return std::span(cells_).subspan(ends_[id], ends_[id + 1] - ends_[id]);
  }
  [[nodiscard]] std::uint32_t size() const { return size32(ends_) - 1; }

 private:
  struct Entry {
    std::uint32_t id;
    std::uint32_t hash;
  };
  struct Probe {
    Tuple tuple;
    std::uint32_t hash;
  };
  struct Hash {
    using is_transparent = void;
    std::size_t operator()(const auto& keyed) const { return keyed.hash; }
  };
  struct Equal {
    using is_transparent = void;
    bool operator()(Entry a, Entry b) const { return a.id == b.id; }
    bool operator()(const Probe& probe, Entry entry) const {
      return probe.hash == entry.hash && std::ranges::equal(probe.tuple, (*tuples)[entry.id]);
    }
    const Tuples* tuples;
  };

  std::vector<std::uint32_t> cells_;
  std::vector<std::size_t> ends_{0};
  boost::unordered_flat_set<Entry, Hash, Equal> entries_{0, Hash{}, Equal{this}};
};

}  // namespace carin
