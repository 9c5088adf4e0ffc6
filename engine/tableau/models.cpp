#include "tableau/models.hpp"

#include <cassert>

namespace carin {

Models::Lease::Lease(Models& models) : models_(models) {
  constexpr std::size_t kDeepest = 64;
  if (models.leased_ == kDeepest) throw Undecided("rules ask questions more than 64 levels deep");
  const auto make = [&] {
    if (models.depth_ > 0) return models.unrolled({});
    return models.make_tableau(models.options_, {});
  };
  if (models.leased_ == models.tableaux_.size()) models.tableaux_.push_back(make());
  auto& slot = models.tableaux_[models.leased_];
  if (slot->is_worn()) {
    models.change_log_->abandon();
    slot = make();
  }
  tableau_ = slot.get();
  tableau_->report_to(models.change_log_);
  ++models.leased_;
}

bool Models::satisfiable(Atom atom) {
  if (options_.saturation) {
    const Context& context = saturation_[saturation_.saturate(atom)];
    if (context.exact) return !context.unsatisfiable;
  }
  const Assertion instance{Assertion::Kind::Member, kSomeone, atom};
  return satisfiable(std::span(&instance, 1));
}

std::unique_ptr<Tableau> Models::unrolled(Unrolling unrolling) {
  Options options = options_;
  options.saturation = options.caching = options.apartness = false;
  unrolling.depth = std::max(unrolling.depth, depth_);
  return make_tableau(options, std::move(unrolling));
}

std::unique_ptr<Tableau> Models::make_tableau(const Options& options, Unrolling unrolling) {
  return std::make_unique<Tableau>(SearchProblem{terms_, clauses(), abox(), saturation_, monitor_, tableau_statistics_,
                                                 options, std::move(unrolling)},
                                   rules_);
}

void Models::unroll(std::uint32_t depth) {
  assert(leased_ == 0);
  depth_ = depth;
  tableaux_.clear();
  change_log_->abandon();
}

void Models::report_to(ChangeLog& change_log) {
  if (std::exchange(change_log_, &change_log) != &change_log) change_log.abandon();
}

bool Models::commit() {
  const Lease tableau(*this);
  return tableau->satisfiable() && (leased_ == tableaux_.size() || commit());
}

void Models::set_rules(Theory* rules) {
  rules_ = rules;
  for (const auto& tableau : tableaux_) tableau->set_rules(rules);
}

void Models::withdraw(Term premise) {
  if (terms_.kind(premise) == Kind::Individual) change_log_->note({Aspect::Naming, premise}, true);
  for (const auto& tableau : tableaux_) tableau->withdraw(premise);
}

void Models::announce(Term news) {
  if (terms_.kind(news) == Kind::Individual) change_log_->note({Aspect::Naming, news});
  for (const auto& tableau : tableaux_) tableau->announce(news);
}

}  // namespace carin
