// Large arrays that are read at random. With ordinary pages most such reads would miss the TLB as well as the cache.
#pragma once

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <memory_resource>
#include <vector>

namespace carin {

/// Only a hint, and nothing where the system has no such pages.
inline void* with_huge_pages(void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{2} << 20U;
  if (bytes >= 2 * kHugePage) {
    const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(block) % kHugePage;
    madvise(static_cast<char*>(block) + skipped, (bytes - skipped) / kHugePage * kHugePage, MADV_HUGEPAGE);
  }
#endif
  return block;
}

/// Starts fetching the first lines of an array. The processor follows a longer one by itself.
template <class Array>
void prefetch_start(const Array& array) {
  constexpr std::size_t kLine = 64;
  const std::size_t bytes = std::min(array.size() * sizeof(*array.data()), 8 * kLine);
  for (std::size_t offset = 0; offset < bytes; offset += kLine)
    __builtin_prefetch(reinterpret_cast<const char*>(array.data()) + offset);
}

template <class T>
struct PageAllocator {
  using value_type = T;
  PageAllocator() = default;
  template <class Other>
  PageAllocator(const PageAllocator<Other>& /*other*/) {}
  T* allocate(std::size_t n) {
    return static_cast<T*>(with_huge_pages(std::allocator<T>().allocate(n), n * sizeof(T)));
  }
  void deallocate(T* block, std::size_t n) { std::allocator<T>().deallocate(block, n); }
  bool operator==(const PageAllocator&) const = default;
};

template <class T>
using LargeVector = std::vector<T, PageAllocator<T>>;

class PageResource final : public std::pmr::memory_resource {
  void* do_allocate(std::size_t bytes, std::size_t alignment) override {
    return with_huge_pages(std::pmr::new_delete_resource()->allocate(bytes, alignment), bytes);
  }
  void do_deallocate(void* block, std::size_t bytes, std::size_t alignment) override {
    std::pmr::new_delete_resource()->deallocate(block, bytes, alignment);
  }
  [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }
};

}  // namespace carin
