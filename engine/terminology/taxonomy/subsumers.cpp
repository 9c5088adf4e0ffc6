// Known and possible subsumers: what a model has without a choice is known, what it lacks is ruled out, and only the
// rest is tested.
#include "terminology/taxonomy/subsumers.hpp"

#include <array>

namespace carin {
namespace {

std::optional<std::vector<Atom>> entailed(Models& models, Name subject, std::vector<Assertion> assumptions,
                                          bool with_unfolded) {
  const ClauseSet& clauses = models.clauses();
  const Models::Lease tableau(models);
  const CompletionGraph& graph = tableau->graph();
  if (with_unfolded && models.clausifier().has_unfolded_names())
    assumptions.push_back({Assertion::Kind::Member, subject, models.clausifier().examined()});
  if (!tableau->satisfiable(assumptions)) return std::nullopt;

  const auto is_wanted = [&](Atom atom) {
    return clauses.traits(atom).named && (with_unfolded || !models.clausifier().is_unfolded(clauses.name(atom)));
  };
  std::vector<Atom> known;
  std::vector<Atom> possible;
  std::vector<AssertionId> merges;
  if (models.options().model_pruning) {
    const NodeId node = tableau->locate(subject, merges);
    const bool is_certainly_it = graph.level(merges) == kCertain;
    for (const auto [atom, fact] : graph[node].label) {
      if (!is_wanted(atom)) continue;
      (is_certainly_it && graph.assertion(fact).level == kCertain ? known : possible).push_back(atom);
    }
  } else {
    for (Atom atom = 0; atom < clauses.size(); ++atom) {
      if (is_wanted(atom)) possible.push_back(atom);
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
      if (models.options().model_pruning) std::erase_if(possible, [&](Atom atom) { return !graph.has(node, atom); });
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
  return entailed(models, kSomeone, {{Assertion::Kind::Member, kSomeone, atom}}, true);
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

Examination examine(Models& models) {
  Clausifier& clausifier = models.clausifier();
  const ABox& abox = models.abox();
  if (!clausifier.has_unfolded_names() || !models.options().model_pruning) return {};
  std::vector<Assertion> assumptions;
  for (Name name = 0; name < abox.name_count(); ++name) {
    if (abox.name(name).told && !abox.name(name).data)
      assumptions.push_back({Assertion::Kind::Member, name, clausifier.examined()});
  }
  const Models::Lease tableau(models);
  const CompletionGraph& graph = tableau->graph();
  const Options& options = models.options();
  // Choices that are each easy can be very hard together, and then the individuals are better tested one by one.
  if (!tableau->satisfiable() ||
      !tableau->has_model_within(options.least_effort + std::size_t{options.effort_per_fact} * graph.assertion_count(),
                                 assumptions))
    return Examination(1);  // not empty, so that it is not tried again
  Examination result(abox.name_count());
  for (const Assertion& assumption : assumptions) {
    std::vector<AssertionId> merges;
    std::vector<AssertionId> facts;
    std::vector<Atom> names;
    for (const auto [atom, fact] : graph[tableau->locate(assumption.subject, merges)].label) {
      if (!models.clauses().traits(atom).named || !clausifier.is_unfolded(models.clauses().name(atom))) continue;
      names.push_back(atom);
      facts.push_back(fact);
    }
    if (names.empty() || std::max(graph.level(merges), graph.level(facts)) == kCertain)
      result[assumption.subject] = names;
  }
  return result;
}

std::vector<Atom> types(Models& models, Name individual, const Examination& examination) {
  const bool is_examined = individual < examination.size() && examination[individual];
  std::vector<Atom> found = entailed(models, individual, {}, !is_examined).value_or(std::vector<Atom>());
  if (is_examined) append(found, *examination[individual]);
  return found;
}

}  // namespace carin
