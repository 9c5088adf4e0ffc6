#include "datatypes/alphabet.hpp"

#include <utility>

#include "util/containers.hpp"

namespace carin {
namespace {

/// Whether the character is among these, and the last code point from there on for which that is so too.
std::pair<bool, char32_t> membership(const Characters& characters, char32_t character) {
  const auto range = std::ranges::lower_bound(characters, character, {}, &CharacterRange::last);
  if (range == characters.end()) return {false, kTagMark};
  return range->first <= character ? std::pair(true, range->last) : std::pair<bool, char32_t>(false, range->first - 1);
}

}  // namespace

template <class KeyAt>
void Alphabet::divide(const KeyAt& key_at) {
  Map<std::uint64_t, std::uint32_t> by_key;
  for (char32_t first = 0; first <= kTagMark; first = spans_.back().last + 1) {
    const auto [key, last] = key_at(first);
    const auto [entry, is_new] = by_key.emplace(key, size());
    if (is_new) letters_.push_back({first});
    letters_[entry->second].width += last - first + 1;
    spans_.push_back({last, entry->second});
  }
}

Alphabet::Alphabet(const Characters& characters) {
  divide([&](char32_t first) { return membership(characters, first); });
}

Alphabet::Alphabet(const Alphabet& a, const Alphabet& b) {
  divide([&](char32_t first) {
    const Span x = a.span_of(first);
    const Span y = b.span_of(first);
    return std::pair(pair_key(x.letter, y.letter), std::min(x.last, y.last));
  });
}

Alphabet::Span Alphabet::span_of(char32_t character) const {
  return *std::ranges::lower_bound(spans_, character, {}, &Span::last);
}

std::vector<std::uint32_t> Alphabet::letters_of(const Characters& characters) const {
  std::vector<std::uint32_t> found;
  for (std::uint32_t letter = 0; letter < size(); ++letter) {
    if (membership(characters, example_of(letter)).first) found.push_back(letter);
  }
  return found;
}

}  // namespace carin
