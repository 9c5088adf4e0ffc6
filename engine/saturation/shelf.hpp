// A sequence that threads may read while one of them appends to it, which std::deque does not allow.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

namespace carin {

/// Each block is twice as long as the one before, and never moves.
template <class T>
class Shelf {
 public:
  T& operator[](std::uint32_t at) { return starts_[block(at)][offset(at)]; }
  const T& operator[](std::uint32_t at) const { return starts_[block(at)][offset(at)]; }
  [[nodiscard]] std::uint32_t size() const { return size_; }

  T& emplace_back() {
    std::vector<T>& last = blocks_[block(size_)];
    if (last.empty()) {
      last.reserve(std::size_t{kFirst} << block(size_));
      starts_[block(size_)] = last.data();
    }
    T& made = last.emplace_back();
    ++size_;
    return made;
  }

 private:
  static constexpr std::uint32_t kFirst = 16;
  static std::uint32_t block(std::uint32_t at) { return std::bit_width(at + kFirst) - std::bit_width(kFirst); }
  static std::uint32_t offset(std::uint32_t at) { return at + kFirst - (kFirst << block(at)); }

  std::array<T*, 28> starts_{};  // apart from what appending writes
  alignas(64) std::array<std::vector<T>, 28> blocks_;
  std::uint32_t size_ = 0;
};

}  // namespace carin
