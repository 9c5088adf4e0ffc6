#include "session/incremental/materialised_view.hpp"

#include "session/impl.hpp"
#include "syntax/traversal.hpp"

namespace carin {

MaterialisedView::MaterialisedView(Terms& terms, Reasoner& reasoner, Tracker& tracker, Term description)
    : terms_(terms), reasoner_(reasoner), tracker_(tracker), description_(description) {
  walk(terms, description, [&](Term part) {
    if (terms.kind(part) == Kind::Individual) guests_.insert(part);
    return !is_atomic(terms.kind(part)) && terms.kind(part) != Kind::HostGoal;
  });
  tracker.add(*this);
}

ViewDelta MaterialisedView::update() {
  std::optional<Reading> reading;
  reasoner_.inspect(description_, [&](Stages& stages) { reading = read(stages); });
  ViewDelta delta;
  for (const Term individual : std::exchange(doubted_, {})) certificates_.erase(individual);
  if (is_all_doubted_) certificates_.clear();
  is_all_doubted_ = !reading;

  if (reading && reading->are_singles_cheaper) {
    for (const auto& [individual, is_member] : reading->decided) place(individual, is_member, delta);
    for (const Term individual : reading->open) ask(individual, delta);
  } else {
    if (reading) doubted_.insert(reading->open.begin(), reading->open.end());
    ask_for_all(delta);
  }
  std::ranges::sort(delta.entered);
  std::ranges::sort(delta.left);
  return delta;
}

/// Nothing if the changes are not tracked.
std::optional<MaterialisedView::Reading> MaterialisedView::read(Stages& stages) {
  const Goal goal = stages.compiler.concept_goal(kNoTerm, description_);
  if (std::exchange(atom_, goal.bound) != goal.bound) doubt_all();
  tracker_.catch_up(stages);
  const Models::Lease tableau(stages.models);
  if (!tracker_.change_log().is_kept()) return std::nullopt;

  const CompletionGraph& graph = tableau->graph();
  const ABox& abox = stages.models.abox();
  Reading reading;
  const auto examine = [&](Term individual) {
    stages.models.monitor().poll();
    if (terms_.kind(individual) != Kind::Individual) return;
    const Name name = abox.find(individual);
    AssertionId fact = kNoAssertion;
    if (name != kNone && (abox.name(name).told || guests_.contains(individual))) {
      std::vector<AssertionId> merges;
      const NodeId node = tableau->locate(name, merges);
      fact = node == kNoNode ? kNoAssertion : graph.member(node, atom_);
      const bool needs_test =
          fact != kNoAssertion && (goal.decider.scope != kTop || graph.assertion(fact).level != kCertain);
      const bool may_be_replaced = fact != kNoAssertion && stages.models.clausifier().is_placeholder(individual);
      if (needs_test || may_be_replaced || !merges.empty()) return reading.open.push_back(individual);
    }
    if (has(individual) != (fact != kNoAssertion)) reading.decided.emplace_back(individual, fact != kNoAssertion);
  };
  if (is_all_doubted_) {
    for (Name name = 0; name < abox.name_count(); ++name) examine(abox.name(name).term);
    for (const Term individual : members_) {
      if (abox.find(individual) == kNone) examine(individual);
    }
  } else {
    for (const Term individual : doubted_) examine(individual);
  }
  // A single question costs a few times its share of one for all instances, but its certificate may last.
  reading.are_singles_cheaper =
      tracker_.are_tests_local() ||
      reading.open.size() <= stages.models.options().few_singles + graph.population(atom_) / 4;
  return reading;
}

void MaterialisedView::ask(Term individual, ViewDelta& delta) {
  const auto certificate = std::make_shared<Certificate>(Certificate{individual, doubted_});
  Answers found;
  tracker_.observe(certificate, [&] {
    found = reasoner_.query(terms_.make(Kind::Instance, {individual, description_}), {});
    if (found.count == 0 || !is_placeholder(individual)) return;
    const Term other = terms_.variable(0);
    found = reasoner_.query(terms_.make(Kind::Same, {individual, other}), {&other, 1});
    found.count = contains(found.tuples, individual) ? 1 : 0;
  });
  certificates_[individual] = certificate;
  if (found.undecided) {
    delta.undecided = found.undecided;
  } else {
    place(individual, found.count > 0, delta);
  }
}

bool MaterialisedView::is_placeholder(Term individual) {
  bool found = false;
  reasoner_.inspect(kNoTerm, [&](Stages& stages) { found = stages.models.clausifier().is_placeholder(individual); });
  return found;
}

void MaterialisedView::ask_for_all(ViewDelta& delta) {
  const Term anyone = terms_.variable(0);
  const Answers found = reasoner_.query(terms_.make(Kind::Instance, {anyone, description_}), {&anyone, 1});
  // A test of containment makes up individuals, which have no names.
  for (const Term individual : found.tuples) place(individual, terms_.kind(individual) == Kind::Individual, delta);
  delta.undecided = found.undecided;
  if (found.undecided) return;  // then nobody is known to have left
  const Set<Term> instances(found.tuples.begin(), found.tuples.end());
  for (const Term individual : std::vector(members_.begin(), members_.end()))
    place(individual, instances.contains(individual), delta);
}

void MaterialisedView::place(Term individual, bool is_member, ViewDelta& delta) {
  if (is_member ? members_.insert(individual).second : members_.erase(individual) > 0)
    (is_member ? delta.entered : delta.left).push_back(individual);
}

ViewDelta Reasoner::follow(Term description, ViewCursor& cursor) {
  const ViewCursor old = std::move(cursor);
  auto& followed = impl_->followed;
  const auto found = followed.find(old);
  const bool is_new = found == followed.end();
  std::unique_ptr<MaterialisedView> extension =
      is_new ? std::make_unique<MaterialisedView>(impl_->terms, *this, impl_->tracker, description)
             : std::move(followed.extract(found).mapped());
  ViewDelta delta = extension->update();
  delta.is_from_nothing = is_new;
  if (delta.undecided) return delta;
  cursor = std::make_shared<char>();
  followed.emplace(cursor, std::move(extension));
  return delta;
}

}  // namespace carin
