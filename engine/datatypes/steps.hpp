// Step functions on the number line. One into bool is a union of intervals.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "datatypes/rational.hpp"

namespace carin {

enum class SetOperation : std::uint8_t { Intersection, Union, Difference };

constexpr bool combine(bool a, bool b, SetOperation operation) {
  if (operation == SetOperation::Union) return a || b;
  return a && b == (operation == SetOperation::Intersection);
}

/// A cut of the line, just before or just after a number.
struct Cut {
  Rational at;
  bool after = false;

  friend bool operator==(const Cut&, const Cut&) = default;
  friend std::strong_ordering operator<=>(const Cut& a, const Cut& b) {
    const std::strong_ordering order = a.at <=> b.at;
    return std::is_eq(order) ? a.after <=> b.after : order;
  }
  [[nodiscard]] bool is_below(const Rational& number) const { return after ? at < number : at <= number; }
};

/// What lies between two cuts. It is unbounded where a cut is missing.
struct Interval {
  std::optional<Cut> low;
  std::optional<Cut> high;

  static Interval closed(const Rational& first, const Rational& last) { return {Cut{first, false}, Cut{last, true}}; }
  [[nodiscard]] bool empty() const { return low && high && *low >= *high; }
  Interval operator&(const Interval& other) const {
    return {std::max(low, other.low), high && other.high ? std::min(high, other.high) : std::max(high, other.high)};
  }
};

/// `T` is a kind of set with `combine`, and `T{}` is the empty one.
template <class T>
class Steps {
 public:
  Steps() = default;
  /// `inside` on the interval, and empty elsewhere.
  Steps(const Interval& interval, const T& inside) {
    if (interval.empty()) return;
    if (interval.low) {
      step(*interval.low, inside);
    } else {
      first_ = inside;
    }
    if (interval.high) step(*interval.high, T{});
  }

  [[nodiscard]] bool is_constant() const { return steps_.empty(); }

  [[nodiscard]] const T& at(const Rational& number) const {
    const auto next = std::ranges::partition_point(steps_, [&](const Step& s) { return s.cut.is_below(number); });
    return before(next - steps_.begin());
  }

  /// Calls `visit(interval, set)` wherever the set is not empty.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t n = 0; n <= steps_.size(); ++n) {
      if (before(n) == T{}) continue;
      Interval interval;
      if (n > 0) interval.low = steps_[n - 1].cut;
      if (n < steps_.size()) interval.high = steps_[n].cut;
      visit(interval, before(n));
    }
  }

  friend Steps combine(const Steps& a, const Steps& b, SetOperation operation) {
    Steps result;
    result.first_ = combine(a.first_, b.first_, operation);
    for (std::size_t i = 0, j = 0; i < a.steps_.size() || j < b.steps_.size();) {
      const bool in_a = j == b.steps_.size() || (i < a.steps_.size() && a.steps_[i].cut <= b.steps_[j].cut);
      const Cut& cut = in_a ? a.steps_[i++].cut : b.steps_[j].cut;
      if (j < b.steps_.size() && b.steps_[j].cut == cut) ++j;
      result.step(cut, combine(a.before(i), b.before(j), operation));
    }
    return result;
  }

 private:
  struct Step {
    Cut cut;
    T above;
  };

  [[nodiscard]] const T& before(std::size_t n) const { return n == 0 ? first_ : steps_[n - 1].above; }
  void step(const Cut& cut, T above) {
    if (above != before(steps_.size())) steps_.push_back({cut, std::move(above)});
  }

  T first_{};
  std::vector<Step> steps_;
};

}  // namespace carin
