// Reading a spelling from left to right.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string_view>

namespace carin {

/// A spelling or a facet is wrong. Whoever knows its term turns this into `Illegal`. The message may be empty.
struct Misspelled : std::runtime_error {
  using runtime_error::runtime_error;
};

inline void require(bool condition, const char* otherwise = "") {
  if (!condition) throw Misspelled(otherwise);
}

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline constexpr std::string_view kWhiteSpace = " \t\r\n";

inline std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(kWhiteSpace), text.size()));
  return text.substr(0, text.find_last_not_of(kWhiteSpace) + 1);
}

struct Cursor {
  std::string_view rest;

  bool accept(std::string_view expected) {
    if (!rest.starts_with(expected)) return false;
    rest.remove_prefix(expected.size());
    return true;
  }
  void expect(std::string_view expected) { require(accept(expected)); }
  void expect_end() const { require(rest.empty()); }

  /// Skips a sign, if there is one.
  bool negative() { return !accept("+") && accept("-"); }

  std::string_view take(std::size_t size) {
    const std::string_view taken = rest.substr(0, size);
    rest.remove_prefix(taken.size());
    return taken;
  }
  /// Perhaps none.
  std::string_view digits() { return take(std::ranges::find_if_not(rest, is_digit) - rest.begin()); }
};

}  // namespace carin
