#include "tableau/theories.hpp"

namespace carin {

void Theories::begin(Theory* question) {
  question_ = question;
  are_rules_due_ = false;
}

bool Theories::accept() {
  return !intake_.is_behind() && consult_rules() && (question_ == nullptr || consult(*question_));
}

bool Theories::forestall_branching() {
  return are_rules_due_ && search_.problem().options.early_rules && !tableau_.is_unrolled() && !consult_rules();
}

/// Rules that have changed the graph are due again. Otherwise a backjump would undo all that they have mended, and the
/// same wrong decisions would be made anew.
bool Theories::consult_rules() {
  are_rules_due_ = false;
  if (rules_ == nullptr) return true;
  if (has_news() && !consult(*rules_)) return are_rules_due_ = true, false;
  mark_checked();
  return true;
}

/// Unless the model is unrolled, rules see only names and values.
bool Theories::has_news() const {
  if (*unseen_ == kNoAssertion || *lost_seen_ < repair_.lost().size() || *announced_seen_ < announced_.size())
    return true;
  for (const AssertionId id : graph_.assertions(*unseen_)) {
    const GraphAssertion& added = graph_.assertion(id);
    if (graph_[added.node].name != kNone || graph_[added.node].data ||
        (added.other != kNoNode && graph_[added.other].name != kNone) || search_.problem().unrolling.depth > 0)
      return true;
  }
  return false;
}

bool Theories::consult(Theory& theory) {
  assert(search_.is_at_rest());
  const std::size_t announced = announced_.size();
  theory.check(tableau_);
  return search_.is_at_rest() && announced_.size() == announced && !intake_.is_behind();
}

void Theories::return_to_commit() {
  if (std::exchange(are_rules_new_, false)) unseen_.reset(kNoAssertion);
  if (*unseen_ == kNoAssertion) announced_.clear();  // the rules will look at everything
}

void Theories::commit() {
  announced_.clear();
  for (Trailed<std::uint32_t>* count : {&lost_seen_, &announced_seen_, &rounds_}) count->set(0);
}

void Theories::set_rules(Theory* rules) {
  if (std::exchange(rules_, rules) == rules) return;
  unseen_.set(kNoAssertion);
  are_rules_new_ = true;
}

void Theories::announce(Term news) {
  if (rules_ != nullptr) announced_.push_back(news);
}

Tableau::News Theories::news() const {
  return {*unseen_, repair_.lost().subspan(*lost_seen_), std::span(announced_).subspan(*announced_seen_)};
}

void Theories::mark_checked() {
  unseen_.set(graph_.next_assertion());
  lost_seen_.set(size32(repair_.lost()));
  announced_seen_.set(size32(announced_));
}

}  // namespace carin
