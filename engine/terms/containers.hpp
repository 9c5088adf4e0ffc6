// Short names for the containers that every stage uses.
#pragma once

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <cstdint>
#include <span>
#include <vector>

#include "terms/pages.hpp"

namespace carin {

/// Inserting moves the elements: keep no reference across an insertion.
template <class Key, class Value>
using Map = boost::unordered_flat_map<Key, Value, boost::hash<Key>, std::equal_to<Key>,
                                      PageAllocator<std::pair<const Key, Value>>>;

template <class Key>
using Set = boost::unordered_flat_set<Key, boost::hash<Key>, std::equal_to<Key>, PageAllocator<Key>>;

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

}  // namespace carin
