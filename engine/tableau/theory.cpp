// What the rules need of the tableau to follow changes: premises, and news.
#include "tableau/tableau.hpp"

namespace carin {

void Tableau::set_rules(Theory* rules) {
  if (rules == rules_) return;
  rules_ = rules;
  progress_.checked = committed_.checked = kNone;
}

/// The fact may have been undone or retracted since it was listed.
AssertionId Tableau::find_premise(Term term) const {
  const auto found = premises_.find(term);
  if (found == premises_.end() || found->second >= graph_.assertion_count()) return kNone;
  const GraphAssertion& fact = graph_.assertion(found->second);
  return fact.kind == GraphAssertion::Kind::Premise && fact.what == index(term) && !fact.dead ? found->second : kNone;
}

AssertionId Tableau::premise(Term term) {
  if (const AssertionId known = find_premise(term); known != kNone) return known;
  return premises_[term] = graph_.add(
             {.kind = GraphAssertion::Kind::Premise, .origin = Origin::Particular, .node = 0, .what = index(term)}, {});
}

void Tableau::withdraw(Term premise) {
  if (premises_.contains(premise)) withdrawn_premises_.push_back(premise);
}

void Tableau::announce(Term news) {
  if (rules_ != nullptr) announced_.push_back(news);
}

Tableau::News Tableau::news() const {
  return {progress_.checked, std::span(lost_).subspan(progress_.lost_checked),
          std::span(announced_).subspan(progress_.announced)};
}

void Tableau::mark_checked() {
  progress_.checked = graph_.assertion_count();
  progress_.lost_checked = size32(lost_);
  progress_.announced = size32(announced_);
}

}  // namespace carin
