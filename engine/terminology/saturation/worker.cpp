// Contexts, their messages, and the rules that stay within one context.
#include "terminology/saturation/worker.hpp"

#include <array>
#include <boost/container/small_vector.hpp>
#include <boost/container_hash/hash.hpp>
#include <cassert>
#include <utility>

namespace carin {

void Worker::refresh(bool contexts_changed) {
  marks_.make_room(clauses_.size());
  successor_roles_.make_room(clauses_.roles().size());
  if (!contexts_changed) return;
  finished_.clear();
  pairs_.clear();
}

ContextId Worker::context(std::span<const Atom> core, Atom top) {
  const bool is_single = core.size() <= 1 && top == kTop;
  const bool is_pair = core.size() == 2 && top == kTop;
  if (const ContextId known = is_single ? context_of(core.empty() ? kTop : core[0]) : kNone; known != kNone)
    return known;
  if (const auto known = is_pair ? pairs_.find(pair_key(core[0], core[1])) : pairs_.end(); known != pairs_.end())
    return known->second;

  boost::container::small_vector<Atom, 16> whole(core.begin(), core.end());
  whole.push_back(top);
  const auto lock = guard(contexts_.lock);
  const ContextId id = make_context({whole.data(), whole.size()});
  if (is_pair) pairs_.emplace(pair_key(core[0], core[1]), id);
  return id;
}

void Worker::start(std::span<const Atom> atoms) {
  prefetch_heritage(atoms);
  const auto lock = guard(contexts_.lock);
  for (const Atom atom : atoms) make_context(std::array{atom, kTop});
}

/// Under the lock. It may be there already.
ContextId Worker::make_context(std::span<const Atom> whole_core) {
  const bool is_single = whole_core.size() <= 2 && whole_core.back() == kTop;
  std::uint64_t key = 0;
  if (is_single) {
    if (const ContextId known = context_of(whole_core.front()); known != kNone) return known;
  } else {
    key = boost::hash_range(whole_core.begin(), whole_core.end()) >> 1U;
    for (; const auto known = contexts_.by_core.find(key); ++key) {
      if (!std::ranges::equal(contexts_.all[*known].core, whole_core)) continue;
      if (contexts_.all[*known].dormant) {
        Context& sleeper = contexts_.all.edit(*known);
        fresh_.push_back(*known);
        sleeper.dormant = false;
        sleeper.queued = true;
      }
      return *known;
    }
  }
  const ContextId id = contexts_.all.size();
  Context& made = contexts_.all.push_back({.queued = true});
  made.core.append(whole_core);
  fresh_.push_back(id);
  if (is_single) {
    std::atomic_ref(contexts_.by_atom.edit(whole_core.front())).store(id, std::memory_order_release);
  } else {
    contexts_.by_core.set(key, id);
  }
  return id;
}

void Worker::send(ContextId id, Atom message) {
  Context& context = contexts_.all.edit(id);
  const auto lock = guard(context.inbox_lock);
  context.inbox.push_back(message);
  if (!std::exchange(context.queued, true)) waiting_.push_back(id);
}

bool Worker::step() {
  if (fresh_.empty() && waiting_.empty()) return false;
  const ContextId id = fresh_.empty() ? waiting_.front() : fresh_.back();
  fresh_.empty() ? waiting_.pop_front() : fresh_.pop_back();
  activate(id, contexts_.all.edit(id));
  return true;
}

void Worker::activate(ContextId id, Context& context) {
  assert(!contexts_.is_finished(context) && !context.dormant);  // others read a finished context without its lock
  if (!std::exchange(context.unjudged, true)) activated.push_back(id);
  marks_.clear(label_);
  label_.assign(context.label.begin(), context.label.end());
  for (const Atom atom : label_) marks_.add(atom);
  std::size_t next = label_.size();
  for (const Atom atom : context.core) derive(atom);
  half_met_.clear();
  successors_.clear();
  relink_ = false;
  const std::size_t copied = next == 0 ? inherit(id, context) : 0;
  if (copied > 0) next = label_.size();
  credit_ = next == 0 ? 0 : contexts_.options.credit_per_atom * next + 1;
  if (copied > 1) recall_conjunctions();
  if (copied > 0) apply_rules(context, context.core.front());

  for (bool is_idle = false; take_messages(context, is_idle);) {
    for (; next < label_.size() && !has(kBottom); ++next) {
      if (next + 2 < label_.size()) clauses_.prefetch_lists(label_[next + 2]);
      note(context, label_[next]);
      apply_rules(context, label_[next]);
      if (next + 1 == label_.size()) complete_conjunctions();
    }
    publish(context);
    is_idle = context.unsatisfiable;
    if (is_idle) continue;
    const std::size_t linked = context.successors.size();
    context.successors.append(successors_);
    successors_.clear();
    if (context.has_choices) settle_choices(context);
    link_successors(id, context, std::exchange(relink_, false) ? 0 : linked);
    is_idle = next == label_.size() && !relink_;
    if (is_idle && context.counts()) publish_uniques(context);
  }
}

/// False if there are none and the context may rest. Another worker may then activate it at once.
bool Worker::take_messages(Context& context, bool may_rest) {
  {
    const auto lock = guard(context.inbox_lock);
    if (may_rest && context.inbox.empty()) return context.queued = false;
    messages_ = std::move(context.inbox);
  }
  for (const Atom message : messages_) {
    if (context.unsatisfiable) break;
    if (message == kRelink) {
      relink_ = true;
    } else if ((message & kAgain) != 0) {
      apply_rules(context, message ^ kAgain);
    } else {
      derive(message);
    }
  }
  return true;
}

/// What is done once for each atom of a context.
void Worker::note(Context& context, Atom atom) {
  switch (clauses_.form(atom)) {
    case Form::Plain:
    case Form::Self: return;
    case Form::AtLeast: successors_.push_back({atom, kNone, sets_.of(clauses_.restriction(atom).role)}); return;
    case Form::AtMost: {
      const auto lock = guard(context.lock);
      if (!context.counts()) context.counting.push_back({});
      context.counting.edit().front().at_mosts.push_back(atom);
      relink_ = true;
      return;
    }
    default: context.has_choices = true;
  }
}

void Worker::apply_rules(Context& context, Atom atom) {
  for (const Atom implied : clauses_.implied(atom)) derive(implied);
  const Traits traits = clauses_.traits(atom);
  if (traits.has_conjunctions) apply_conjunctions(atom);
  if (traits.form == Form::Self) add_loop(context, clauses_.restriction(atom).role);
  if (!traits.has_universals && !traits.rises) return;
  to_pass_.push_back(atom);
  if (context.loops != kNone) apply_loops(context, atom);
  if (relink_ || context.successors.empty() || !may_pass_forward(traits)) return;
  relink_ = std::ranges::any_of(clauses_.universals(atom),
                                [&](const Universal& universal) { return sets_.any_has(universal.role); });
}

//   A   B   A ⊓ B ⊑ C
//   ─────────────────
//           C
/// A few new atoms in a long label look at all their conjunctions, so that the old atoms need not look at theirs.
void Worker::apply_conjunctions(Atom atom) {
  if (credit_ == 0) return apply_owned_conjunctions(atom);
  const std::span<const Conjunction> conjunctions = clauses_.conjunctions(atom);
  if (conjunctions.size() < credit_) {
    credit_ -= conjunctions.size();
    for (const auto [other, result] : conjunctions) {
      if (has(other)) derive(result);
    }
  } else {
    recall_conjunctions();
  }
}

void Worker::recall_conjunctions() {
  credit_ = 0;
  prefetch_clauses(label_, [](Traits traits) { return traits.has_conjunctions; });
  for (std::size_t i = 0, size = label_.size(); i < size; ++i) {
    if (clauses_.traits(label_[i]).has_conjunctions) apply_owned_conjunctions(label_[i]);
  }
}

/// Only the owner of a conjunction looks for the other atom, now or when nothing else is left to do. An atom that
/// thousands of definitions share then costs nothing.
void Worker::apply_owned_conjunctions(Atom atom) {
  for (const Conjunction conjunction : clauses_.owned_conjunctions(atom)) {
    if (has(conjunction.other)) {
      derive(conjunction.result);
    } else {
      half_met_.push_back(conjunction);
    }
  }
}

void Worker::complete_conjunctions() {
  std::erase_if(half_met_, [&](Conjunction conjunction) {
    if (has(conjunction.other)) derive(conjunction.result);
    return has(conjunction.other) && has(conjunction.result);
  });
}

//   ∃R.Self   A   A ⊑ ∀R.B
//   ──────────────────────
//             B
void Worker::apply_loops(const Context& context, Atom atom) {
  for (const auto [role, filler] : clauses_.universals(atom)) {
    if (sets_.has(context.loops, role)) derive(filler);
  }
}

void Worker::add_loop(Context& context, RoleId role) {
  const RoleSet both = sets_.join(sets_.of(role), sets_.of(inverse(role)));
  context.loops = context.loops == kNone ? both : sets_.join(context.loops, both);
  for (const auto [looped, head] : clauses_.self_clauses()) {
    if (sets_.has(context.loops, looped)) derive(head);
  }
  for (std::size_t i = 0, size = label_.size(); i < size; ++i) apply_loops(context, label_[i]);
}

/// Lets the predecessors see what has been derived.
void Worker::publish(Context& context) {
  if (has(kBottom) && !std::exchange(context.unsatisfiable, true)) to_pass_.push_back(kBottom);
  if (label_.size() == context.label.size() && to_pass_.empty()) return;
  const auto lock = guard(context.lock);
  if (label_.size() > context.label.size()) context.changed_at = contexts_.revision;
  context.label.reserve(label_.size());
  context.label.append(std::span(label_).subspan(context.label.size()));
  for (std::size_t incoming = 0; incoming < context.incoming.size(); ++incoming) {
    for (const Atom atom : to_pass_) pass_back(context, incoming, atom);
  }
  to_pass_.clear();
}

//   c ─R→ d   A in d   A ⊑ ∀R⁻.B         c ─R→ d   ⊥ in d
//   ────────────────────────────         ────────────────
//              B in c                         ⊥ in c
void Worker::pass_back(Context& context, std::size_t incoming, Atom atom) {
  const RoleSet roles = context.incoming[incoming].roles;
  const auto pass = [&](Atom passed) {
    // Only new clauses make an atom fire twice.
    if (contexts_.revision > 0 && contains(context.incoming[incoming].passed, passed)) return;
    Context::Incoming& links = context.incoming.edit()[incoming];
    links.passed.push_back(passed);
    for (const ContextId source : links.sources) send(source, passed);
  };
  if (atom == kBottom || clauses_.traits(atom).rises) pass(atom);
  for (const auto [role, filler] : clauses_.universals(atom)) {
    if (sets_.has(roles, inverse(role))) pass(filler);
  }
}

}  // namespace carin
