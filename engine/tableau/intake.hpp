// Follows what is added to the clauses and the ABox, at a cost that follows the addition. How far it has read is on the
// trail, so whatever it took in on a branch that is undone, it takes in again.
#pragma once

#include "tableau/repair.hpp"

namespace carin {

class Intake {
 public:
  Intake(Search& search, Repair& repair) : search_(search), problem_(search.problem()), repair_(repair) {}

  [[nodiscard]] bool is_behind() const {
    return *changes_ < problem_.clauses.changes().size() || *names_ < problem_.abox.name_count() ||
           *assertions_ < problem_.abox.size() || *comparisons_ < problem_.abox.compared().revision();
  }
  /// Also has the repair derive again what was retracted.
  void catch_up();
  /// How many of the ABox's assertions it has read.
  [[nodiscard]] std::uint32_t assertions() const { return *assertions_; }

 private:
  void read_clauses();
  void read_assertions();
  void read_comparisons();

  Search& search_;
  const SearchProblem& problem_;
  Repair& repair_;
  Trailed<std::uint32_t> changes_{search_.graph().trail()};
  Trailed<std::uint32_t> revision_{search_.graph().trail()};  // of the saturation
  Trailed<std::uint32_t> names_{search_.graph().trail()};
  Trailed<std::uint32_t> assertions_{search_.graph().trail()};
  Trailed<std::uint32_t> comparisons_{search_.graph().trail()};
};

}  // namespace carin
