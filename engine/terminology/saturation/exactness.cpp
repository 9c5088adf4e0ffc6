// Which contexts the saturation has decided. The others have an open disjunction, a nominal, or a count that it
// cannot reason about, or lead to a context that has.
#include <cassert>
#include <utility>

#include "terminology/saturation/saturation.hpp"

namespace carin {

void Worker::settle_choices(Context& context) {
  context.open = false;
  const bool data = has(kDataTop);
  ValueSet values;
  if (data) {
    for (const Atom atom : context.label) {
      if (clauses_.form(atom) == Form::Data) values = values & clauses_.values(atom);
    }
    context.values = values.size(Context::kManyValues);
    if (context.values == 0) return derive(kBottom);
  }
  const auto is_refuted = [&](Atom disjunct) {
    if (clauses_.form(disjunct) == Form::Data) return (values & clauses_.values(disjunct)).empty();
    return disjunct == kBottom || std::ranges::any_of(clauses_.conjunctions(disjunct), [&](Conjunction conjunction) {
             return conjunction.result == kBottom && has(conjunction.other);
           });
  };
  for (const Atom atom : context.label) {
    if (clauses_.form(atom) == Form::Nominal || clauses_.form(atom) == Form::OnPath) context.open = true;
    if (clauses_.form(atom) != Form::Or) continue;
    const std::span<const Atom> disjuncts = clauses_.disjuncts(atom);
    if (std::ranges::any_of(disjuncts, [&](Atom disjunct) { return has(disjunct); })) continue;
    const auto first = std::ranges::find_if_not(disjuncts, is_refuted);
    if (first == disjuncts.end()) return derive(kBottom);
    if (std::all_of(first + 1, disjuncts.end(), is_refuted)) {
      derive(*first);
    } else {
      context.open = true;
    }
  }
}

std::uint64_t Saturation::count(const Context& context, const Restriction& at_most) const {
  std::uint64_t total = 0;
  if (context.loops != kNone && role_sets().has(context.loops, at_most.role)) total += 1;
  for (const Successor& successor : context.successors) {
    if (successor.merged || !role_sets().has(successor.roles, at_most.role)) continue;
    if (!contains(contexts_.all[successor.target].label, at_most.filler)) continue;
    total += clauses_.restriction(successor.existential).count;
  }
  return total;
}

bool Saturation::admits_predecessor(const Context& source, const Successor& successor) const {
  const Context& target = contexts_.all[successor.target];
  if (clauses_.roles().is_data(clauses_.restriction(successor.existential).role)) {
    // The contexts are a model only if all the values of one individual can differ.
    std::uint64_t wanted = 0;
    for (const Successor& sibling : source.successors) {
      const Restriction& existential = clauses_.restriction(sibling.existential);
      if (!sibling.merged && clauses_.roles().is_data(existential.role)) wanted += existential.count;
    }
    if (wanted > target.values) return false;
  }
  return std::ranges::all_of(target.at_mosts(), [&](Atom atom) {
    const Restriction& at_most = clauses_.restriction(atom);
    if (!role_sets().has(successor.roles, inverse(at_most.role))) return true;
    if (is_functional(at_most)) return target.loops == kNone || !role_sets().has(target.loops, at_most.role);
    return !contains(source.label, at_most.filler) || count(target, at_most) < at_most.count;
  });
}

void Saturation::judge() {
  std::vector<ContextId> unjudged = std::exchange(workers_.front().activated, {});
  for (Worker& worker : workers_) append(unjudged, std::exchange(worker.activated, {}));
  // A count depends on the labels up to two steps below, which new clauses may have changed.
  for (int step = 0; step < 2 && contexts_.is_revising && (has_doubts_ || clauses_.has_at_mosts()); ++step) {
    for (std::size_t i = 0, size = unjudged.size(); i < size; ++i) {
      for (const Context::Incoming& incoming : contexts_.all[unjudged[i]].incoming) {
        for (const ContextId source : incoming.sources) {
          if (!contexts_.all[source].unjudged) unjudged.push_back(source);
          contexts_.all.edit(source).unjudged = true;
        }
      }
    }
  }
  contexts_.is_revising = false;
  for (const ContextId id : unjudged) {
    Context& context = contexts_.all.edit(id);
    assert(!context.queued && context.inbox.empty());
    context.unjudged = false;
    context.finished = true;
    has_doubts_ = has_doubts_ || context.has_choices || context.counts();
  }
  if (!has_doubts_) return;

  SuccessorRoles counted;
  counted.make_room(clauses_.roles().size());
  std::vector<ContextId> inexact;
  const auto judge_successors = [&](ContextId id, const auto& is_exact) {
    Context& context = contexts_.all.edit(id);
    if (context.unsatisfiable) return;
    bool exact = !context.open && context.counts_hold;
    for (std::size_t n = 0; n < context.successors.size(); ++n) {
      if (context.successors[n].exact && !is_exact(context.successors[n])) {
        context.successors.edit()[n].exact = false;
        context.changed_at = revision();
      }
      exact = exact && context.successors[n].exact;
    }
    if (!exact && std::exchange(context.exact, false)) inexact.push_back(id);
  };
  for (const ContextId id : unjudged) {
    Context& context = contexts_.all.edit(id);
    if (context.unsatisfiable) {
      context.exact = true;
      continue;
    }
    if (context.counts()) counted.gather(role_sets(), context.successors);
    const bool holds = std::ranges::all_of(context.at_mosts(), [&](Atom atom) {
      const Restriction& at_most = clauses_.restriction(atom);
      return !counted.has(at_most.role) || count(context, at_most) <= at_most.count;
    });
    if (std::exchange(context.counts_hold, holds) != holds) context.changed_at = revision();
    judge_successors(id, [&](const Successor& successor) {
      return contexts_.all[successor.target].exact && admits_predecessor(context, successor);
    });
  }
  while (!inexact.empty()) {
    const ContextId target = inexact.back();
    inexact.pop_back();
    for (const Context::Incoming& incoming : contexts_.all[target].incoming) {
      for (const ContextId source : incoming.sources) {
        judge_successors(source, [&](const Successor& successor) { return successor.target != target; });
      }
    }
  }
}

}  // namespace carin
