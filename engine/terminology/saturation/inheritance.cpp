// Most of what follows from a name follows from its told subsumers. Where their contexts are finished, its own starts
// as a copy of them, and only the rest is derived.
#include "terminology/saturation/worker.hpp"

namespace carin {

std::vector<std::vector<Atom>> layers(const ClauseSet& clauses, std::span<const Atom> atoms, Monitor& monitor) {
  std::vector<std::uint32_t> depths(clauses.size(), 0);  // from 1, once the atom has been reached
  std::vector<std::pair<Atom, std::size_t>> path;        // with the next of its implied atoms
  std::vector<std::vector<Atom>> result;
  constexpr std::size_t kAhead = 8;
  for (std::size_t n = 0; n < atoms.size(); ++n) {
    if (n + 2 * kAhead < atoms.size()) clauses.prefetch(atoms[n + 2 * kAhead]);
    if (n + kAhead < atoms.size()) __builtin_prefetch(clauses.implied(atoms[n + kAhead]).data());
    const Atom root = atoms[n];
    if (depths[root] == 0) path.emplace_back(root, 0);
    while (!path.empty()) {
      monitor.poll();
      auto& [atom, next] = path.back();
      const std::span<const Atom> implied = clauses.implied(atom);
      depths[atom] = std::max(depths[atom], 1U);
      for (; next < implied.size(); ++next) {
        if (!clauses.traits(implied[next]).named) continue;
        if (depths[implied[next]] == 0) break;
        depths[atom] = std::max(depths[atom], depths[implied[next]] + 1);
      }
      if (next == implied.size()) {
        path.pop_back();
      } else {
        path.emplace_back(implied[next], 0);
      }
    }
    if (result.size() < depths[root]) result.resize(depths[root]);
    result[depths[root] - 1].push_back(root);
  }
  return result;
}

/// Each pass reads what the one before has asked for.
void Worker::prefetch_heritage(std::span<const Atom> names) const {
  const auto for_implied = [&](const auto& visit) {
    for (const Atom name : names) {
      for (const Atom implied : clauses_.implied(name)) visit(implied, clauses_.form(implied) == Form::AtLeast);
    }
  };
  const auto prefetch_context = [&](Atom atom) {
    if (const ContextId id = context_of(atom); id != kNone) contexts_.all[id].prefetch();
  };
  for (const Atom name : names) clauses_.prefetch(name);
  for (const Atom name : names) __builtin_prefetch(clauses_.implied(name).data());
  for_implied(
      [&](Atom atom, bool is_existential) { is_existential ? clauses_.prefetch(atom) : prefetch_context(atom); });
  for_implied([&](Atom atom, bool is_existential) {
    if (is_existential) return clauses_.prefetch_lists(atom);
    if (const Context* above = heritable(atom)) {
      prefetch_start(above->label);
      prefetch_start(above->successors);
    }
  });
  for_implied([&](Atom atom, bool is_existential) {
    if (is_existential) prefetch_context(clauses_.restriction(atom).filler);
  });
}

/// The atom's context, if its label and its successors are all there is to it.
const Context* Worker::heritable(Atom atom) const {
  if (!clauses_.traits(atom).named) return nullptr;
  const ContextId id = context_of(atom);
  if (id == kNone) return nullptr;
  const Context& context = contexts_.all[id];
  const bool is_simple =
      contexts_.is_finished(context) && !context.unsatisfiable && !context.counts() && context.loops == kNone;
  return is_simple ? &context : nullptr;
}

/// The label has just the core. Gives the number of contexts copied. If there are any, only the name has yet to fire,
/// and the conjunctions between them.
std::size_t Worker::inherit(ContextId id, Context& context) {
  const Atom name = context.core.front();
  if (!contexts_.options.inheritance || context.core.size() != 2 || !clauses_.traits(name).named) return 0;
  std::size_t subsumers = 0;
  std::size_t forwarding = 0;
  std::size_t least_forwarding = kNone;  // in one subsumer
  for (const Atom implied : clauses_.implied(name)) {
    const Context* above = has(implied) ? nullptr : heritable(implied);
    if (above == nullptr) continue;
    context.has_choices = context.has_choices || above->has_choices;
    for (Successor successor : above->successors) {
      successor.unlisted = true;
      if (!has(successor.existential)) successors_.push_back(successor);
    }
    std::size_t own = 0;
    for (const Atom atom : above->label) {
      const Traits traits = clauses_.traits(atom);
      const bool is_forwarding = atom != kTop && may_pass_forward(traits);
      own += is_forwarding ? 1 : 0;
      if (has(atom)) continue;
      forwarding += is_forwarding ? 1 : 0;
      marks_.add(atom);
      label_.push_back(atom);
      if (traits.has_universals || traits.rises) to_pass_.push_back(atom);
    }
    ++subsumers;
    least_forwarding = std::min(least_forwarding, own);
  }
  if (subsumers == 0) return 0;
  relink_ = least_forwarding < forwarding;  // the universals of one bear on the successors of another
  to_pass_.push_back(kTop);
  if (!successors_.empty()) with_unlisted_links.push_back(id);
  context.successors.reserve(successors_.size() + clauses_.implied(name).size() - 1);
  context.successors.append(successors_);
  successors_.clear();
  return subsumers;
}

}  // namespace carin
