// The tableau's numbers, each a type of its own. They are given out in order, so the smaller of two is the older.
#pragma once

#include <concepts>
#include <cstdint>

#include "terminology/clauses/handles.hpp"

namespace carin {

enum class NodeId : std::uint32_t {};
/// An edge is an assertion too, and has no other handle.
enum class AssertionId : std::uint32_t {};
/// Stands for the latest branching point that an assertion depends on.
enum class DecisionLevel : std::uint32_t {};

template <class Id>
concept TableauHandle = std::same_as<Id, NodeId> || std::same_as<Id, AssertionId> || std::same_as<Id, DecisionLevel>;

template <TableauHandle Id>
constexpr std::uint32_t index(Id id) {
  return static_cast<std::uint32_t>(id);
}
template <TableauHandle Id>
constexpr Id following(Id id) {
  return Id{index(id) + 1};
}

inline constexpr NodeId kNoNode{kNone};
/// The node of kAnyone. It also holds the assertions that are about no node.
inline constexpr NodeId kFirstNode{0};
/// In the place of a blocker: one that an earlier graph had.
inline constexpr NodeId kCachedBlocker{kNone - 1};

inline constexpr AssertionId kNoAssertion{kNone};
inline constexpr AssertionId kFirstAssertion{0};

inline constexpr DecisionLevel kCertain{0};    // it follows from the statements and the assumptions
inline constexpr DecisionLevel kCommitted{1};  // decisions of the committed model, which only a repair takes back
inline constexpr DecisionLevel kFirstBranch{2};

/// The handles from `first` up to `last`, without that.
template <TableauHandle Id>
struct HandleRange {
  struct Iterator {
    Id operator*() const { return id; }
    void operator++() { id = following(id); }
    bool operator==(const Iterator&) const = default;
    Id id;
  };
  [[nodiscard]] Iterator begin() const { return {first < last ? first : last}; }
  [[nodiscard]] Iterator end() const { return {last}; }

  Id first;
  Id last;
};

}  // namespace carin
