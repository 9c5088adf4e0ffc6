// Short names for the containers that every stage uses.
#pragma once

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <cstdint>
#include <span>
#include <vector>

namespace carin {

/// Inserting moves the elements: keep no reference across an insertion.
template <class Key, class Value>
using Map = boost::unordered_flat_map<Key, Value>;

template <class Key>
using Set = boost::unordered_flat_set<Key>;

/// Two 32-bit handles as one key.
template <class A, class B>
constexpr std::uint64_t pair_key(A a, B b) {
  return std::uint64_t{static_cast<std::uint32_t>(a)} << 32U | static_cast<std::uint32_t>(b);
}

template <class Container>
std::uint32_t size32(const Container& container) {
  return static_cast<std::uint32_t>(container.size());
}

template <class Range, class T>
bool contains(const Range& range, const T& element) {
  return std::find(range.begin(), range.end(), element) != range.end();
}

template <class T>
void sort_unique(std::vector<T>& elements) {
  std::sort(elements.begin(), elements.end());
  elements.erase(std::unique(elements.begin(), elements.end()), elements.end());
}

template <class T, class Range>
void append(std::vector<T>& to, const Range& more) {
  to.insert(to.end(), more.begin(), more.end());
}

/// Starts fetching the first lines of an array. The processor follows a longer one by itself.
template <class Array>
void prefetch_start(const Array& array) {
  constexpr std::size_t kLine = 64;
  const std::size_t bytes = std::min(array.size() * sizeof(*array.data()), 8 * kLine);
  for (std::size_t offset = 0; offset < bytes; offset += kLine)
    __builtin_prefetch(reinterpret_cast<const char*>(array.data()) + offset);
}

}  // namespace carin
