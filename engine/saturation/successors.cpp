// The rules that lead from a context to its successors, and those of functional roles.
#include <numeric>

#include "saturation/saturation.hpp"

namespace carin {

bool Saturation::is_functional(Atom at_most) const {
  const Restriction& restriction = clauses_.restriction(at_most);
  return restriction.count == 1 && (restriction.filler == kTop || restriction.filler == kDataTop);
}

//   ∃R.B in c   A₁ … Aₙ in c   Aᵢ ⊑ ∀R.Cᵢ
//   ─────────────────────────────────────
//          c ─R→ {B, C₁ … Cₙ}
void Saturation::link_successors(ContextId id, std::size_t first_new) {
  Context& context = contexts_[id];
  auto& successors = context.successors;
  if (first_new == successors.size()) return;

  std::vector<RoleSet> old_roles;
  std::vector<std::uint32_t> leaders;
  if (!context.at_mosts.empty()) {
    first_new = 0;
    for (const Successor& successor : successors) old_roles.push_back(successor.roles);
    leaders = merge_successors(context);
  }

  forward_.clear();
  for (const Atom atom : label_) {
    if (!clauses_.traits(atom).has_universals) continue;
    for (const Universal& universal : clauses_.universals(atom)) {
      if (sets_.any_has(universal.role)) forward_.push_back(universal);
    }
  }

  for (std::size_t i = first_new; i < successors.size(); ++i) {
    Successor& successor = successors[i];
    const Restriction& existential = clauses_.restriction(successor.existential);
    core_ = {existential.filler};
    for (std::size_t j = 0; j < leaders.size(); ++j) {
      if (leaders[j] == leaders[i]) core_.push_back(clauses_.restriction(successors[j].existential).filler);
    }
    for (const auto [role, filler] : forward_) {
      if (sets_.has(successor.roles, role)) core_.push_back(filler);
    }
    const Atom top = clauses_.roles().is_data(existential.role) ? kDataTop : kTop;
    std::erase(core_, top);
    if (core_.size() > 1) sort_unique(core_);
    const ContextId target = this->context(core_, top);
    if (target == successor.target && (old_roles.empty() || old_roles[i] == successor.roles)) continue;
    link(id, successor, target);
    context.relinked = true;
  }
  for (std::size_t i = first_new; i < successors.size(); ++i) merge_with_predecessor(context, successors[i]);
}

/// A predecessor may be what an AtMost atom of this context counts, so it must look again.
void Saturation::notify_predecessors(const Context& context) {
  for (const Context::Incoming& incoming : context.incoming) {
    const auto leads_back = [&](Atom at_most) {
      return sets_.has(incoming.roles, inverse(clauses_.restriction(at_most).role));
    };
    if (std::ranges::none_of(context.at_mosts, leads_back)) continue;
    for (const ContextId source : incoming.sources) {
      contexts_[source].relink = true;
      enqueue(source);
    }
  }
}

void Saturation::link(ContextId source, Successor& successor, ContextId target) {
  successor.target = target;
  Context& below = contexts_[target];
  auto incoming = std::ranges::find(below.incoming, successor.roles, &Context::Incoming::roles);
  if (incoming == below.incoming.end()) {
    incoming = below.incoming.insert(incoming, {successor.roles});
    if (below.unsatisfiable) pass_back(*incoming, kBottom);
    for (const Atom atom : below.label) {
      const Traits traits = clauses_.traits(atom);
      if (traits.has_universals || traits.rises) pass_back(*incoming, atom);
    }
  }
  if (incoming->sources.empty() || incoming->sources.back() != source) incoming->sources.push_back(source);
  for (const Atom atom : incoming->passed) derive(atom);
}

//   ≤1 S in c   c ─R₁→ d₁   c ─R₂→ d₂   R₁, R₂ ⊑ S
//   ──────────────────────────────────────────────
//               c ─R₁⊓R₂→ d₁ ∪ d₂
/// Returns, for each successor, the first one that it is the same as.
std::vector<std::uint32_t> Saturation::merge_successors(Context& context) {
  auto& successors = context.successors;
  std::vector<std::uint32_t> leaders(successors.size());
  std::iota(leaders.begin(), leaders.end(), 0);
  for (bool grown = true; grown;) {
    grown = false;
    for (const Atom at_most : context.at_mosts) {
      if (!is_functional(at_most)) continue;
      const RoleId role = clauses_.restriction(at_most).role;
      std::uint32_t first = kNone;
      for (std::uint32_t i = 0; i < successors.size(); ++i) {
        if (!sets_.has(successors[i].roles, role)) continue;
        if (clauses_.restriction(successors[i].existential).count > 1) derive(kBottom);
        if (first == kNone) first = i;
        if (leaders[i] == leaders[first]) continue;
        const auto [kept, dropped] = std::minmax({leaders[first], leaders[i]});
        const RoleSet roles = sets_.join(successors[first].roles, successors[i].roles);
        for (std::size_t j = 0; j < successors.size(); ++j) {
          if (leaders[j] != kept && leaders[j] != dropped) continue;
          leaders[j] = kept;
          grown = grown || successors[j].roles != roles;
          successors[j].roles = roles;
          successors[j].merged = j != kept;
        }
      }
    }
  }
  return leaders;
}

//   c ─R₁→ d   ≤1 S in d   d ─R₂→ e   R₁⁻, R₂ ⊑ S
//   ─────────────────────────────────────────────
//         c ─R₁⊓R₂⁻→ d      the core of e in c
void Saturation::merge_with_predecessor(Context& context, Successor& successor) {
  const Context& below = contexts_[successor.target];
  for (const Atom at_most : below.at_mosts) {
    const RoleId role = clauses_.restriction(at_most).role;
    if (!sets_.has(successor.roles, inverse(role)) || !is_functional(at_most)) continue;
    for (const Successor& further : below.successors) {
      if (further.target == kNone || !sets_.has(further.roles, role)) continue;
      const Context& same = contexts_[further.target];
      for (const Atom atom : std::span(same.label.empty() ? same.inbox : same.label).first(same.core_size))
        derive(atom);
      const RoleSet roles = sets_.join(successor.roles, sets_.inverse(further.roles));
      if (roles == successor.roles) continue;
      successor = {successor.existential, roles, kNone, successor.merged};
      context.relink = true;
      return;
    }
  }
}

}  // namespace carin
