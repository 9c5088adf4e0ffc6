// A set of small numbers that is filled and emptied many times.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace carin {

/// At a bit each, millions of numbers stay in the cache.
class Bitset {
 public:
  void make_room(std::size_t size) { words_.resize(size / kBits + 1, 0); }
  [[nodiscard]] bool has(std::uint32_t n) const { return (words_[n / kBits] & bit(n)) != 0; }
  void add(std::uint32_t n) { words_[n / kBits] |= bit(n); }
  /// It must have no others.
  void clear(std::span<const std::uint32_t> members) {
    for (const std::uint32_t n : members) words_[n / kBits] = 0;
  }

 private:
  static constexpr std::uint32_t kBits = 64;
  static std::uint64_t bit(std::uint32_t n) { return std::uint64_t{1} << n % kBits; }

  std::vector<std::uint64_t> words_;
};

}  // namespace carin
