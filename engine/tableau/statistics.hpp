#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace carin {

/// Counts of events, with those that were undone later. No answer depends on them.
struct TableauStatistics {
  std::uint64_t tableaux = 0;  // that were made
  std::uint64_t tests = 0;     // searches under assumptions or against a theory
  std::uint64_t nodes = 0;
  std::uint64_t assertions = 0;
  std::uint64_t branching_points = 0;
  std::uint64_t clashes = 0;
  std::uint64_t backjumps = 0;
  std::uint64_t nogoods = 0;  // clashes that gave one
  std::uint64_t blocked = 0;  // times that a node was found to be
  std::uint64_t cached = 0;   // those of them in which the blocker was of an earlier graph
  std::uint64_t covered = 0;  // times that an at-least restriction was left to a context
  std::uint64_t merges = 0;
  std::uint64_t introduced_nominals = 0;
  std::uint64_t repairs = 0;    // clashes with decisions of the committed model
  std::uint64_t retracted = 0;  // assertions

  struct Counter {
    std::string_view name;
    std::uint64_t TableauStatistics::*member;
  };
  static constexpr std::array kCounters{
      Counter{"tableaux", &TableauStatistics::tableaux},
      Counter{"tests", &TableauStatistics::tests},
      Counter{"nodes", &TableauStatistics::nodes},
      Counter{"assertions", &TableauStatistics::assertions},
      Counter{"branching_points", &TableauStatistics::branching_points},
      Counter{"clashes", &TableauStatistics::clashes},
      Counter{"backjumps", &TableauStatistics::backjumps},
      Counter{"nogoods", &TableauStatistics::nogoods},
      Counter{"blocked", &TableauStatistics::blocked},
      Counter{"cached", &TableauStatistics::cached},
      Counter{"covered", &TableauStatistics::covered},
      Counter{"merges", &TableauStatistics::merges},
      Counter{"introduced_nominals", &TableauStatistics::introduced_nominals},
      Counter{"repairs", &TableauStatistics::repairs},
      Counter{"retracted", &TableauStatistics::retracted},
  };
};
static_assert(sizeof(TableauStatistics) == TableauStatistics::kCounters.size() * sizeof(std::uint64_t));

}  // namespace carin
