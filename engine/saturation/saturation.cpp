// Contexts, their messages, and the rules that stay within one context.
#include "saturation/saturation.hpp"

#include <utility>

namespace carin {

ContextId Saturation::saturate(std::span<const Atom> core) {
  catch_up();
  const ContextId id = context(core, kTop);
  run();
  return id;
}

void Saturation::saturate_each(std::span<const Atom> atoms) {
  for (const Atom atom : atoms) saturate(atom);
}

/// A changed atom is sent again to the contexts that have it, where it fires again.
void Saturation::catch_up() {
  const auto& changes = clauses_.changes();
  marks_.resize(clauses_.size(), 0);
  by_atom_.resize(clauses_.size(), kNone);
  if (changes_seen_ < changes.size()) {
    ++revision_;
    ++epoch_;
    bool edges = false;
    for (const Atom atom : std::span(changes).subspan(changes_seen_)) {
      if (atom == ClauseSet::kEdgeClauses) {
        edges = true;
      } else {
        marks_[atom] = epoch_;
      }
    }
    const bool sets_changed = edges && sets_.refresh();
    for (ContextId id = 0; id < contexts_.size(); ++id) {
      Context& context = contexts_[id];
      const bool all = edges && (context.loops != kNone || sets_changed);
      for (const Atom atom : context.label) {
        if (all || has(atom)) send(id, atom | kAgain);
      }
      if (all) context.relink = context.relinked = true;
    }
    changes_seen_ = changes.size();
  }
  run();
}

void Saturation::revise(std::span<const Atom> bodies) {
  ++revision_;
  ++epoch_;
  marks_.resize(clauses_.size(), 0);
  for (const Atom body : bodies) marks_[body] = epoch_;
  std::vector<bool> is_stale(contexts_.size(), false);
  std::vector<ContextId> stale;
  const auto spoil = [&](ContextId id) {
    if (!is_stale[id]) stale.push_back(id);
    is_stale[id] = true;
  };
  for (ContextId id = 0; id < contexts_.size(); ++id) {
    if (std::ranges::any_of(contexts_[id].label, [&](Atom atom) { return has(atom); })) spoil(id);
  }
  for (std::size_t next = 0; next < stale.size(); ++next) {
    for (const Context::Incoming& incoming : contexts_[stale[next]].incoming)
      std::ranges::for_each(incoming.sources, spoil);
  }
  for (ContextId id = 0; id < contexts_.size() && !stale.empty(); ++id) {
    for (Context::Incoming& incoming : contexts_[id].incoming)
      std::erase_if(incoming.sources, [&](ContextId source) { return is_stale[source]; });
  }
  for (const ContextId id : stale) {
    Context old = std::exchange(contexts_[id], {});
    Context& context = contexts_[id];
    context.inbox = std::move(old.label.empty() ? old.inbox : old.label);
    context.inbox.resize(context.core_size = old.core_size);
    context.changed_at = revision_;
    context.queued = old.queued;
    context.unjudged = old.unjudged;
    enqueue(id);
  }
}

ContextId Saturation::context(std::span<const Atom> core, Atom top) {
  if (core.empty()) core = std::span(&top, 1);
  const ContextId next = size32(contexts_);
  if (core.size() == 1 && top == kTop) {
    if (by_atom_[core[0]] != kNone) return by_atom_[core[0]];
    by_atom_[core[0]] = next;
  } else {
    std::vector<Atom> key(core.begin(), core.end());
    key.push_back(top);
    const auto [entry, is_new] = by_core_.emplace(std::move(key), next);
    if (!is_new) return entry->second;
  }
  Context& made = contexts_.emplace_back();
  made.inbox.assign(core.begin(), core.end());
  if (!contains(core, top)) made.inbox.push_back(top);
  made.core_size = size32(made.inbox);
  made.queued = true;
  fresh_.push_back(next);
  return next;
}

void Saturation::enqueue(ContextId id) {
  if (!std::exchange(contexts_[id].queued, true)) waiting_.push_back(id);
}

void Saturation::send(ContextId id, Atom atom) {
  if (contexts_[id].unsatisfiable) return;
  contexts_[id].inbox.push_back(atom);
  enqueue(id);
}

void Saturation::run() {
  while (!fresh_.empty() || !waiting_.empty()) {
    monitor_.poll();
    const ContextId id = fresh_.empty() ? waiting_.front() : fresh_.back();
    if (fresh_.empty()) {
      waiting_.pop_front();
    } else {
      fresh_.pop_back();
    }
    activate(id);
  }
  judge();
}

void Saturation::activate(ContextId id) {
  Context& context = contexts_[id];
  if (++epoch_ == 0) {
    std::ranges::fill(marks_, 0);
    epoch_ = 1;
  }
  label_ = context.label;
  for (const Atom atom : label_) marks_[atom] = epoch_;
  const std::size_t old_size = label_.size();
  std::size_t next = old_size;
  std::size_t linked = context.successors.size();

  while (!context.unsatisfiable) {
    for (const Atom atom : std::exchange(context.inbox, {})) {
      if ((atom & kAgain) != 0) {
        apply_rules(context, atom ^ kAgain);
      } else {
        derive(atom);
      }
    }
    for (; next < label_.size() && !has(kBottom); ++next) {
      note(context, label_[next]);
      apply_rules(context, label_[next]);
    }
    context.label.insert(context.label.end(), label_.begin() + std::ssize(context.label), label_.end());
    if (has(kBottom)) {
      context.unsatisfiable = true;
      for (Context::Incoming& incoming : context.incoming) pass_back(incoming, kBottom);
      break;
    }
    if (context.has_choices) settle_choices(context);
    if (next < label_.size()) continue;
    if (std::exchange(context.relink, false)) linked = 0;
    link_successors(id, linked);
    linked = context.successors.size();
    if (next == label_.size() && context.inbox.empty() && !context.relink) break;
  }

  context.inbox = {};
  context.queued = false;
  if (std::exchange(context.relinked, false) && !context.at_mosts.empty()) notify_predecessors(context);
  if (label_.size() > old_size) context.changed_at = revision_;
  if (!std::exchange(context.unjudged, true)) unjudged_.push_back(id);
}

void Saturation::derive(Atom atom) {
  if (has(atom)) return;
  marks_[atom] = epoch_;
  label_.push_back(atom);
}

/// What is done once for each atom of a context.
void Saturation::note(Context& context, Atom atom) {
  switch (clauses_.form(atom)) {
    case Form::Plain:
    case Form::Self: return;
    case Form::AtLeast: context.successors.push_back({atom, sets_.of(clauses_.restriction(atom).role)}); return;
    case Form::AtMost:
      context.at_mosts.push_back(atom);
      context.relink = context.relinked = true;
      return;
    default: context.has_choices = true;
  }
}

void Saturation::apply_rules(Context& context, Atom atom) {
  for (const Atom implied : clauses_.implied(atom)) derive(implied);
  const Traits traits = clauses_.traits(atom);
  if (traits.has_conjunctions) apply_conjunctions(atom);
  if (traits.form == Form::Self) add_loop(context, clauses_.restriction(atom).role);
  if (!traits.has_universals && !traits.rises) return;
  for (Context::Incoming& incoming : context.incoming) pass_back(incoming, atom);
  if (context.loops != kNone) apply_loops(context, atom);
  if (context.relink || context.successors.empty()) return;
  context.relink = std::ranges::any_of(clauses_.universals(atom),
                                       [&](const Universal& universal) { return sets_.any_has(universal.role); });
}

//   A   B   A ⊓ B ⊑ C
//   ─────────────────
//           C
void Saturation::apply_conjunctions(Atom atom) {
  const auto& conjunctions = clauses_.conjunctions(atom);
  constexpr std::size_t kLookupCost = 8;
  if (conjunctions.size() <= kLookupCost * label_.size()) {
    for (const auto [other, result] : conjunctions) {
      if (has(other)) derive(result);
    }
    return;
  }
  for (std::size_t i = 0, size = label_.size(); i < size; ++i) {
    if (!clauses_.traits(label_[i]).has_conjunctions) continue;
    if (const Atom result = clauses_.conjunction(atom, label_[i]); result != kNone) derive(result);
  }
}

//   ∃R.Self   A   A ⊑ ∀R.B
//   ──────────────────────
//             B
void Saturation::apply_loops(const Context& context, Atom atom) {
  for (const auto [role, filler] : clauses_.universals(atom)) {
    if (sets_.has(context.loops, role)) derive(filler);
  }
}

void Saturation::add_loop(Context& context, RoleId role) {
  const RoleSet both = sets_.join(sets_.of(role), sets_.of(inverse(role)));
  context.loops = context.loops == kNone ? both : sets_.join(context.loops, both);
  for (const auto [looped, head] : clauses_.self_clauses()) {
    if (sets_.has(context.loops, looped)) derive(head);
  }
  for (std::size_t i = 0, size = label_.size(); i < size; ++i) apply_loops(context, label_[i]);
}

//   c ─R→ d   A in d   A ⊑ ∀R⁻.B         c ─R→ d   ⊥ in d
//   ────────────────────────────         ────────────────
//              B in c                         ⊥ in c
void Saturation::pass_back(Context::Incoming& incoming, Atom atom) {
  const auto pass = [&](Atom passed) {
    if (revision_ > 0 && contains(incoming.passed, passed)) return;  // only new clauses make an atom fire twice
    incoming.passed.push_back(passed);
    for (const ContextId source : incoming.sources) send(source, passed);
  };
  if (atom == kBottom || clauses_.traits(atom).rises) pass(atom);
  for (const auto [role, filler] : clauses_.universals(atom)) {
    if (sets_.has(incoming.roles, inverse(role))) pass(filler);
  }
}

}  // namespace carin
