// The rules that lead from a context to its successors, and those of functional roles.
#include <numeric>
#include <utility>

#include "terminology/saturation/worker.hpp"

namespace carin {

//   ∃R.B in c   A₁ … Aₙ in c   Aᵢ ⊑ ∀R.Cᵢ
//   ─────────────────────────────────────
//          c ─R→ {B, C₁ … Cₙ}
void Worker::link_successors(ContextId id, Context& context, std::size_t first_new) {
  if (first_new == context.successors.size()) return;
  const std::span<Successor> successors = context.successors.edit();
  std::vector<std::uint32_t> leaders;
  if (context.counts()) {
    first_new = 0;
    leaders = merge_successors(context);
  }
  successor_roles_.gather(sets_, successors.subspan(first_new));
  forward_.clear();
  for (const Atom atom : context.label) {
    if (!may_pass_forward(clauses_.traits(atom))) continue;
    for (const Universal& universal : clauses_.universals(atom)) {
      if (successor_roles_.has(universal.role)) forward_.push_back(universal);
    }
  }

  bool has_unlisted = false;
  for (std::size_t i = first_new; i < successors.size(); ++i) {
    Successor& successor = successors[i];
    const Restriction& existential = clauses_.restriction(successor.existential);
    core_.assign(1, existential.filler);
    for (std::size_t j = 0; j < leaders.size(); ++j) {
      if (leaders[j] == leaders[i]) core_.push_back(clauses_.restriction(successors[j].existential).filler);
    }
    const auto leads_there = sets_.membership(successor.roles);
    for (const auto [role, filler] : forward_) {
      if (leads_there(role)) core_.push_back(filler);
    }
    const Atom top = clauses_.roles().is_data(existential.role) ? kDataTop : kTop;
    std::erase(core_, top);
    if (core_.size() > 1) sort_unique(core_);
    const ContextId target = this->context(core_, top);
    const bool may_merge = std::exchange(successor.target, target) == target || link(id, successor);
    has_unlisted = has_unlisted || successor.unlisted;
    if (may_merge && clauses_.has_at_mosts()) merge_with_predecessor(successor);
  }
  if (has_unlisted && (with_unlisted_links.empty() || with_unlisted_links.back() != id))
    with_unlisted_links.push_back(id);
}

/// Whether the target may have unique successors. Most links lead to a finished context, and take no lock.
bool Worker::link(ContextId source, Successor& successor) {
  const std::uint64_t key = pair_key(successor.target, RoleSet{successor.roles});
  if (const auto found = finished_.find(key); found != finished_.end()) {
    successor.unlisted = true;
    for (const Atom atom : found->second.passed) derive(atom);
    return found->second.has_uniques;
  }
  const Context* target = &contexts_.all[successor.target];
  const auto lock = guard(target->lock);
  const std::size_t incoming = target->find_incoming(successor.roles);
  const bool is_new = incoming == target->incoming.size();
  successor.unlisted = contexts_.is_finished(*target);
  if (is_new || !successor.unlisted) {
    Context& own = contexts_.all.edit(successor.target);
    target = &own;
    if (is_new) {
      own.incoming.push_back({successor.roles});
      prefetch_clauses(own.label, [](Traits traits) { return traits.has_universals; });
      for (const Atom atom : own.label) {
        const Traits traits = clauses_.traits(atom);
        if (traits.has_universals || traits.rises || atom == kBottom) pass_back(own, incoming, atom);
      }
    }
    const auto& sources = own.incoming[incoming].sources;
    if (!successor.unlisted && (sources.empty() || sources.back() != source))
      own.incoming.edit()[incoming].sources.push_back(source);
  }
  const Finished told{target->incoming[incoming].passed, !target->uniques().empty()};
  for (const Atom atom : told.passed) derive(atom);
  if (successor.unlisted) finished_.emplace(key, told);
  return told.has_uniques;
}

//   ≤1 S in c   c ─R₁→ d₁   c ─R₂→ d₂   R₁, R₂ ⊑ S
//   ──────────────────────────────────────────────
//               c ─R₁⊓R₂→ d₁ ∪ d₂
/// Returns, for each successor, the first one that it is the same as. One whose roles grow loses its target.
std::vector<std::uint32_t> Worker::merge_successors(Context& context) {
  const std::span<Successor> successors = context.successors.edit();
  std::vector<std::uint32_t> leaders(successors.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  for (bool grown = true; std::exchange(grown, false);) {
    successor_roles_.gather(sets_, successors);
    for (const Atom atom : context.at_mosts()) {
      const Restriction& at_most = clauses_.restriction(atom);
      if (!successor_roles_.has(at_most.role) || !is_functional(at_most)) continue;
      std::uint32_t first = kNone;
      for (std::uint32_t i = 0; i < successors.size(); ++i) {
        if (!sets_.has(successors[i].roles, at_most.role)) continue;
        if (clauses_.restriction(successors[i].existential).count > 1) derive(kBottom);
        if (first == kNone) first = i;
        if (leaders[i] == leaders[first]) continue;
        const auto [kept, dropped] = std::minmax({leaders[first], leaders[i]});
        const RoleSet roles = sets_.join(successors[first].roles, successors[i].roles);
        for (std::size_t j = 0; j < successors.size(); ++j) {
          if (leaders[j] != kept && leaders[j] != dropped) continue;
          leaders[j] = kept;
          successors[j].merged = j != kept;
          if (successors[j].roles == roles) continue;
          successors[j].roles = roles;
          successors[j].target = kNone;
          grown = true;
        }
      }
    }
  }
  return leaders;
}

//   c ─R₁→ d   ≤1 S in d   d ─R₂→ e   R₁⁻, R₂ ⊑ S
//   ─────────────────────────────────────────────
//         c ─R₁⊓R₂⁻→ d      the core of e in c
void Worker::merge_with_predecessor(Successor& successor) {
  const Context& target = contexts_.all[successor.target];
  const auto lock = guard(target.lock);
  for (const Context::Unique& unique : target.uniques()) {
    if (!sets_.has(successor.roles, inverse(unique.role))) continue;
    for (const Atom atom : contexts_.all[unique.target].core) derive(atom);
    const RoleSet roles = sets_.join(successor.roles, sets_.inverse(unique.roles));
    if (roles == successor.roles) continue;
    successor.roles = roles;
    successor.target = kNone;
    relink_ = true;
  }
}

void Worker::publish_uniques(Context& context) {
  std::vector<Context::Unique> uniques;
  successor_roles_.gather(sets_, context.successors);
  for (const Atom atom : context.at_mosts()) {
    const Restriction& at_most = clauses_.restriction(atom);
    if (!successor_roles_.has(at_most.role) || !is_functional(at_most) || clauses_.roles().is_data(at_most.role))
      continue;
    const Successor* first = std::ranges::find_if(
        context.successors, [&](const Successor& one) { return sets_.has(one.roles, at_most.role); });
    uniques.push_back({at_most.role, first->roles, first->target});
  }
  const auto lock = guard(context.lock);
  if (std::ranges::equal(uniques, context.uniques())) return;
  for (const Context::Incoming& incoming : context.incoming) {
    const auto leads_back = [&](const Context::Unique& unique) {
      return sets_.has(incoming.roles, inverse(unique.role));
    };
    if (std::ranges::none_of(uniques, leads_back)) continue;
    for (const ContextId source : incoming.sources) send(source, kRelink);
  }
  List<Context::Unique>& published = context.counting.edit().front().uniques;
  published.clear();
  published.append(uniques);
}

}  // namespace carin
