// The order in which a rule's goals are joined.
#pragma once

#include <vector>

#include "rules/evaluate/model_view.hpp"
#include "rules/program/host.hpp"

namespace carin {

/// Greedy: next comes the goal with the fewest expected answers in this model, among those whose moving from their
/// turn no goal can notice. `bound` says which slots are bound from the start.
std::vector<const Goal*> plan(const CompiledRule& rule, std::span<const Turn> turns, std::vector<bool> bound,
                              Models& models, Program& program, ModelView& view, Host& host);

}  // namespace carin
