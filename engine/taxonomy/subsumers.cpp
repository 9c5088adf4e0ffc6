// Known and possible subsumers: what a model has without a choice is known, what it lacks is ruled out, and only the
// rest is tested.
#include "taxonomy/subsumers.hpp"

#include <array>

namespace carin {
namespace {

std::optional<std::vector<Atom>> entailed(Models& models, Name subject, std::vector<Assertion> assumptions) {
  const ClauseSet& clauses = models.clauses();
  const Models::Lease tableau(models);
  const CompletionGraph& graph = tableau->graph();
  if (models.clausifier().has_unfolded_names())
    assumptions.push_back({Assertion::Kind::Member, subject, models.clausifier().examined()});
  if (!tableau->satisfiable(assumptions)) return std::nullopt;

  std::vector<Atom> known;
  std::vector<Atom> possible;
  std::vector<FactId> merges;
  if (models.options().model_pruning) {
    const NodeId node = tableau->locate(subject, merges);
    const bool is_certainly_it = graph.level(merges) == kCertain;
    for (const auto [atom, fact] : graph[node].label) {
      if (!clauses.traits(atom).named) continue;
      (is_certainly_it && graph.fact(fact).level == kCertain ? known : possible).push_back(atom);
    }
  } else {
    for (Atom atom = 0; atom < clauses.size(); ++atom) {
      if (clauses.traits(atom).named) possible.push_back(atom);
    }
  }

  // The earliest are the most specific, and bring their own subsumers with them.
  std::ranges::reverse(possible);
  assumptions.push_back({Assertion::Kind::NotMember, subject});
  while (!possible.empty()) {
    const Atom candidate = assumptions.back().what = possible.back();
    possible.pop_back();
    if (tableau->satisfiable(assumptions)) {
      const NodeId node = tableau->locate(subject, merges);
      if (models.options().model_pruning)
        std::erase_if(possible, [&](Atom atom) { return graph.member(node, atom) == kNone; });
      continue;
    }
    known.push_back(candidate);
    if (!models.options().saturation) continue;
    for (const Atom above : models.saturation()[models.saturation().saturate(candidate)].label) {
      if (std::erase(possible, above) > 0) known.push_back(above);
    }
  }
  return known;
}

}  // namespace

bool is_decided(Models& models, const Context& context) {
  const auto hints = [&](Atom atom) { return models.clauses().traits(atom).hints; };
  return context.exact && (context.unsatisfiable || !models.clausifier().has_unfolded_names() ||
                           std::ranges::none_of(context.label, hints));
}

std::optional<std::vector<Atom>> subsumers(Models& models, Atom atom) {
  if (models.options().saturation) {
    const Context& context = models.saturation()[models.saturation().saturate(atom)];
    if (context.unsatisfiable) return std::nullopt;
    if (is_decided(models, context)) {
      std::vector<Atom> named;
      named.reserve(context.label.size());
      for (const Atom above : context.label) {
        if (models.clauses().traits(above).named) named.push_back(above);
      }
      return named;
    }
  }
  return entailed(models, kSomeone, {{Assertion::Kind::Member, kSomeone, atom}});
}

Recogniser::Recogniser(Models& models, Term description)
    : models_(models),
      exact_(models.clausifier().recogniser(description)),
      bound_(models.clausifier().upper_bound(description)),
      complement_(exact_ != kNone ? kNone
                                  : models.clausifier().implying(models.terms().make(Kind::Not, {description}))) {}

bool Recogniser::subsumes(Atom atom) const {
  if (models_.options().saturation) {
    const Context& context = models_.saturation()[models_.saturation().saturate(atom)];
    if (context.unsatisfiable || contains(context.label, exact_)) return true;
    if (context.exact && !contains(context.label, bound_)) return false;
  }
  const Assertion outside = exact_ != kNone ? Assertion{Assertion::Kind::NotMember, kSomeone, exact_}
                                            : Assertion{Assertion::Kind::Member, kSomeone, complement_};
  return !models_.satisfiable(std::array{Assertion{Assertion::Kind::Member, kSomeone, atom}, outside});
}

std::vector<Atom> types(Models& models, Name individual) {
  return entailed(models, individual, {}).value_or(std::vector<Atom>());
}

}  // namespace carin
