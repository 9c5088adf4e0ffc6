// Arrays that share their pages behave as vectors that are copied whole, also when they are mapped.
#include <doctest/doctest.h>

#include <map>
#include <random>

#include "image.hpp"
#include "util/paged_map.hpp"
#include "util/shared_array.hpp"

namespace carin::test {
namespace {

struct Record {
  ShortList<std::uint32_t> few;
  List<List<std::uint32_t>> nested;
  std::uint32_t plain = 0;
  auto lists() { return std::tie(few, nested); }
};
using Plain = std::tuple<std::vector<std::uint32_t>, std::vector<std::vector<std::uint32_t>>, std::uint32_t>;

Plain plain(const Record& record) {
  Plain copy{{record.few.begin(), record.few.end()}, {}, record.plain};
  for (const auto& inner : record.nested) std::get<1>(copy).emplace_back(inner.begin(), inner.end());
  return copy;
}

/// Keeps a few versions, each beside its reference, and changes, copies, maps and drops them at random.
template <class Value, class Reference, class Change, class Check>
void compare_versions(unsigned seed, const Change& change, const Check& check) {
  std::mt19937 random(seed);
  std::vector<std::shared_ptr<const char>> files;
  std::vector<std::pair<Value, Reference>> versions(1);
  for (int step = 0; step < 600; ++step) {
    const std::size_t chosen = random() % versions.size();
    if (const auto roll = random() % 20; roll < 4) {
      auto copy = versions[chosen];
      if (roll == 0) {
        Image image(copy.first);
        image.reader().read(copy.first);
        files.push_back(image.bytes);
      }
      versions.push_back(std::move(copy));
      if (versions.size() > 4) versions.erase(versions.begin() + static_cast<std::ptrdiff_t>(random() % 5));
    } else {
      for (int n = 0; n < 5; ++n) change(random, versions[chosen].first, versions[chosen].second);
    }
    const auto& [value, reference] = versions[random() % versions.size()];
    REQUIRE(check(value, reference, versions.front()));
  }
}

TEST_CASE("copies of a paged array of lists change independently") {
  const auto change = [](std::mt19937& random, Paged<Record>& array, std::vector<Plain>& reference) {
    const std::uint32_t number = random() % 1000;
    const std::uint32_t at = random() % 40 == 0 ? random() % 600 : random() % (array.size() + 1);
    if (!array.empty() && random() % 8 == 0) return array.pop_back(), reference.pop_back();
    Record& record = at == array.size() ? array.push_back({}) : array.reach(at);
    reference.resize(std::max<std::size_t>(reference.size(), at + 1));
    auto& [few, nested, own] = reference[at];
    switch (random() % 6) {
      case 0: record.plain = own = number; break;
      case 1:
        record.few.erase_if([](std::uint32_t n) { return n % 2 == 0; });
        std::erase_if(few, [](std::uint32_t n) { return n % 2 == 0; });
        break;
      case 2:
        record.nested.push_back({}).push_back(number);
        nested.push_back({number});
        break;
      case 3:
        if (nested.empty()) break;
        record.nested.edit().front().append(std::array{number, number});
        nested.front().insert(nested.front().end(), 2, number);
        break;
      default: record.few.insert(0, number), few.insert(few.begin(), number);
    }
  };
  for (unsigned seed = 1; seed <= 3; ++seed) {
    compare_versions<Paged<Record>, std::vector<Plain>>(
        seed, change, [](const auto& array, const auto& reference, const auto& /*other*/) {
          return std::ranges::equal(array, reference, {}, plain);
        });
  }
}

TEST_CASE("a copy of a paged array owns only the pages that it writes to") {
  Paged<std::uint32_t> array;
  for (std::uint32_t n = 0; n < 100'000; ++n) array.push_back(n);
  Paged<std::uint32_t> copy = array;
  copy.edit(70'000) = 0;
  CHECK(copy.owned() == Paged<std::uint32_t>::kPageLength);
  CHECK(&copy[0] == &array[0]);
  CHECK(array[70'000] == 70'000);
}

TEST_CASE("copies of a paged map change independently") {
  using Reference = std::map<std::uint64_t, std::uint32_t>;
  constexpr std::uint64_t kKeys = 700;
  const auto change = [](std::mt19937& random, PagedMap<std::uint32_t>& map, Reference& reference) {
    const std::uint64_t key = random() % kKeys << 29U;
    if (random() % 4 == 0) return map.erase(key), void(reference.erase(key));
    reference[key] = map.set(key, random());
  };
  const auto check = [](const auto& map, const Reference& reference, const auto& /*other*/) {
    for (std::uint64_t key = 0; key < kKeys << 29U; key += 1U << 29U) {
      if (map.find(key) != (reference.contains(key) ? std::optional(reference.at(key)) : std::nullopt)) return false;
    }
    return true;
  };
  for (unsigned seed = 1; seed <= 2; ++seed) compare_versions<PagedMap<std::uint32_t>, Reference>(seed, change, check);
}

TEST_CASE("comparing shared arrays gives just what they differ in, whatever they were mapped from") {
  using Reference = std::map<std::uint32_t, std::uint32_t>;
  const auto change = [](std::mt19937& random, SharedArray<std::uint32_t>& array, Reference& reference) {
    const std::uint32_t at = random() % (random() % 50 == 0 ? 5000 : 200);
    const std::uint32_t value = random() % 3;
    array.set(at, value);
    value == 0 ? void(reference.erase(at)) : void(reference[at] = value);
  };
  const auto check = [](const auto& array, const Reference& reference, const auto& other) {
    Reference patched = other.second;
    array.compare(other.first, [&](std::uint32_t at, std::uint32_t there, std::uint32_t here) {
      CHECK((there != here && there == patched[at] && here == array[at]));
      here == 0 ? void(patched.erase(at)) : void(patched[at] = here);
    });
    return patched == reference && (reference.empty() || array.end() > reference.rbegin()->first);
  };
  compare_versions<SharedArray<std::uint32_t>, Reference>(1, change, check);
}

}  // namespace
}  // namespace carin::test
