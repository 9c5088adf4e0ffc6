// The counters that docs/tuning.md lists.
#include "session/impl.hpp"

namespace carin {

Statistics Reasoner::statistics() const { return impl_->statistics(); }

Statistics Reasoner::Impl::statistics() const {
  const auto count = [&](const auto& of) -> std::uint64_t { return stages_ == nullptr ? 0 : of(stages_->models); };
  Statistics all{
      {"atoms", count([](Models& models) { return models.clauses().size(); })},
      {"contexts", count([](Models& models) { return models.saturation().size(); })},
      {"own_contexts", count([](Models& models) { return models.saturation().own_size(); })},
      {"predicates", stages_ == nullptr ? 0 : stages_->program.size()},
      {"builds", rebuilds_},
  };
  for (const auto counter : TableauStatistics::kCounters)
    all.emplace_back(counter.name, count([&](Models& models) { return models.tableau_statistics().*counter.member; }));
  return all;
}

}  // namespace carin
