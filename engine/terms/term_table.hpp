// A value for some of the terms.
#pragma once

#include <array>
#include <memory_resource>
#include <vector>

#include "terms/term.hpp"

namespace carin {

/// Terms that were made together are mostly used together, which a hash table would scatter. It is in pages, so that
/// a few terms of a large store take little room.
template <class T, T kAbsent>
class TermTable {
 public:
  T operator[](Term term) const {
    const std::size_t page = index(term) / kPageSize;
    return page < pages_.size() && pages_[page] != nullptr ? (*pages_[page])[index(term) % kPageSize] : kAbsent;
  }
  void prefetch(Term term) const {
    const std::size_t page = index(term) / kPageSize;
    if (page < pages_.size() && pages_[page] != nullptr) __builtin_prefetch(&(*pages_[page])[index(term) % kPageSize]);
  }
  /// Gives the value.
  T set(Term term, T value) {
    if (pages_.size() <= index(term) / kPageSize) pages_.resize(index(term) / kPageSize + 1);
    Page*& page = pages_[index(term) / kPageSize];
    if (page == nullptr) {
      page = std::pmr::polymorphic_allocator<>(&arena_).new_object<Page>();
      page->fill(kAbsent);
    }
    return (*page)[index(term) % kPageSize] = value;
  }
  template <class Test>
  void erase_if(const Test& is_unwanted) {
    for (std::uint32_t page = 0; page < pages_.size(); ++page) {
      for (std::uint32_t n = 0; pages_[page] != nullptr && n < kPageSize; ++n) {
        T& value = (*pages_[page])[n];
        if (value != kAbsent && is_unwanted(Term{page * kPageSize + n})) value = kAbsent;
      }
    }
  }

 private:
  static constexpr std::uint32_t kPageSize = 256;
  using Page = std::array<T, kPageSize>;

  std::pmr::monotonic_buffer_resource arena_;
  std::vector<Page*> pages_;
};

}  // namespace carin
