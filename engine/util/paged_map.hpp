// A hash table in a `Paged` array, which is shared and mapped as that is.
#pragma once

#include <optional>

#include "util/paged.hpp"

namespace carin {

/// From 64-bit keys, other than the largest, to 32-bit handles. It probes linearly.
template <class Value>
class PagedMap {
 public:
  [[nodiscard]] std::optional<Value> find(std::uint64_t key) const {
    if (places_.empty()) return std::nullopt;
    const Place& place = places_[place_of(key)];
    return place.key() == key ? std::optional(place.value) : std::nullopt;
  }
  /// Gives the value.
  Value set(std::uint64_t key, Value value) {
    assert(key != kFree);
    if (std::size_t{count_} * 8 >= std::size_t{places_.size()} * 5) enlarge();
    Place& place = places_.edit(place_of(key));
    count_ += place.key() == kFree ? 1 : 0;
    place = {static_cast<std::uint32_t>(key >> 32U), static_cast<std::uint32_t>(key), value};
    return value;
  }
  /// Moves later keys up, so that no probe ends too early (Knuth's algorithm R).
  void erase(std::uint64_t key) {
    if (!find(key)) return;
    std::uint32_t gap = place_of(key);
    for (std::uint32_t at = wrap(gap + 1); places_[at].key() != kFree; at = wrap(at + 1)) {
      if (wrap(at - home(places_[at].key())) < wrap(at - gap)) continue;
      const Place moved = places_[at];
      places_.edit(std::exchange(gap, at)) = moved;
    }
    places_.edit(gap) = Place();
    --count_;
  }
  template <class Test>
  void erase_if(const Test& is_unwanted) {
    std::vector<std::uint64_t> keys;
    for (const Place& place : places_) {
      if (place.key() != kFree && is_unwanted(place.key())) keys.push_back(place.key());
    }
    for (const std::uint64_t key : keys) erase(key);
  }

  auto fields() { return std::tie(places_, count_); }

 private:
  static constexpr std::uint64_t kFree = UINT64_MAX;
  struct Place {
    std::uint32_t high = UINT32_MAX;
    std::uint32_t low = UINT32_MAX;
    Value value{};
    [[nodiscard]] std::uint64_t key() const { return std::uint64_t{high} << 32U | low; }
  };

  /// By the high bits, so that enlarging copies in order.
  [[nodiscard]] std::uint32_t home(std::uint64_t key) const {
    constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
    key *= kGoldenRatio;
    return static_cast<std::uint32_t>(((key ^ key >> 32U) * kGoldenRatio >> 32U) * places_.size() >> 32U);
  }
  [[nodiscard]] std::uint32_t wrap(std::uint32_t at) const { return at & (places_.size() - 1); }
  /// Where the key is, or would go.
  [[nodiscard]] std::uint32_t place_of(std::uint64_t key) const {
    std::uint32_t at = home(key);
    while (places_[at].key() != key && places_[at].key() != kFree) at = wrap(at + 1);
    return at;
  }
  void enlarge() {
    if (places_.size() > UINT32_MAX / 2) throw std::bad_alloc();
    PagedMap larger;
    larger.places_.grow(std::max(2 * places_.size(), Paged<Place>::kPageLength));
    for (const Place& place : places_) {
      if (place.key() != kFree) larger.places_.edit(larger.place_of(place.key())) = place;
    }
    places_ = std::move(larger.places_);
  }

  Paged<Place> places_;
  std::uint32_t count_ = 0;
};

}  // namespace carin
