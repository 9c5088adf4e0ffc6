#include "tableau/trail.hpp"

namespace carin {

DecisionLevel Trail::level(Dependencies dependencies) const {
  DecisionLevel highest = kCertain;
  for (const AssertionId id : dependencies) highest = std::max(highest, (*this)[id].level);
  return highest;
}

AssertionId Trail::push(const GraphAssertion& assertion, Dependencies dependencies) {
  const AssertionId id = end();
  DecisionLevel highest = assertion.level;
  for (const AssertionId dependency : dependencies) {
    assert(dependency < id && !(*this)[dependency].dead);
    highest = std::max(highest, (*this)[dependency].level);
    dependencies_.push_back(dependency);
  }
  GraphAssertion& added = assertions_.emplace_back(assertion);
  added.level = highest;
  added.dependencies_end = size32(dependencies_);
  return id;
}

void Trail::undo(AssertionId first, std::uint32_t changes) {
  assert(first <= end() && changes <= change_count());
  assertions_.resize(index(first));
  dependencies_.resize(assertions_.empty() ? 0 : assertions_.back().dependencies_end);
  for (; changes_.size() > changes; changes_.pop_back())
    changes_.back().state->restore(changes_.back().key, changes_.back().old);
}

void Trail::commit(AssertionId first) {
  for (GraphAssertion& assertion : std::span(assertions_).subspan(index(first)))
    assertion.level = std::min(assertion.level, kCommitted);
  changes_.clear();
}

void Trail::mark_learned(AssertionId first) {
  for (GraphAssertion& assertion : std::span(assertions_).subspan(index(first))) assertion.learned = true;
}

/// Adds the assertions that depend on it. They are indexed on demand, since most models never lose an assertion. All
/// must be committed: the index is never undone.
void Trail::kill(AssertionId id, std::vector<AssertionId>& dependents) {
  for (const AssertionId later : HandleRange<AssertionId>{AssertionId{size32(first_dependent_)}, end()}) {
    first_dependent_.push_back(kNone);
    for (const AssertionId dependency : dependencies(later)) {
      dependents_.push_back({later, first_dependent_[index(dependency)]});
      first_dependent_[index(dependency)] = size32(dependents_) - 1;
    }
  }
  assertions_[index(id)].dead = true;
  for (std::uint32_t at = first_dependent_[index(id)]; at != kNone; at = dependents_[at].next)
    dependents.push_back(dependents_[at].id);
}

}  // namespace carin
