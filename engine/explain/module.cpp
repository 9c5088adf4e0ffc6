#include "explain/module.hpp"

namespace carin {
namespace {

Term pop(std::deque<Term>& queue) {
  const Term front = queue.front();
  queue.pop_front();
  return front;
}

/// Whether a model of the facts connected to the claim can be set beside any model of the others.
bool stands_apart(Told& told, Term claim) {
  const Terms& terms = told.terms();
  bool apart = claim != kNoTerm;
  walk(terms, claim, [&](Term part) {
    const Kind kind = terms.kind(part);
    if (part == kTopRole || is_of_rules(kind) || is_one_of(kind, Kind::Key, Kind::Fresh)) apart = false;
    return apart;
  });
  // A nominal in the claim can bound the domain only together with the top role.
  return apart && std::ranges::all_of(told.under(kFarReaching), [&](Term statement) {
           return terms.kind(statement) == Kind::Rule && terms.kind(terms.argument(statement, 0)) == Kind::Fact;
         });
}

}  // namespace

Module::Module(Told& told, Term claim, std::span<const Term> suspects)
    : told_(told),
      terms_(told.terms()),
      locality_(terms_, Locality::Outside::Empty),
      takes_all_(!told.options().locality || has_procedures(told, claim)),
      is_isolated_(!takes_all_ && stands_apart(told, claim)) {
  for (const Term suspect : suspects) {
    if (told.has(suspect) && !is_remark(terms_.kind(suspect))) take(suspect);
  }
  if (told.has(claim) && !is_remark(terms_.kind(claim))) take(claim);
  reach(claim);
}

std::vector<Term> Module::first(std::size_t size) {
  while (statements_.size() < size && advance()) told_.host().poll();
  return {statements_.begin(), statements_.begin() + static_cast<std::ptrdiff_t>(std::min(size, statements_.size()))};
}

/// A fact is taken only when the terminology of the earlier ones is exhausted.
bool Module::advance() {
  if (!names_.empty()) {
    const Term name = pop(names_);
    for (const Term statement : told_.under(name)) consider(statement);
    if (const auto found = watchers_.find(name); found != watchers_.end()) {
      const std::vector<Term> woken = std::move(found->second);
      for (const Term statement : woken) consider(statement);
    }
  } else if (phase_ == Phase::Start) {
    phase_ = Phase::Near;
    for (const Term statement : told_.under(kNeverLocal)) take(statement);
  } else if (!facts_.empty()) {
    take(pop(facts_));
  } else if (!individuals_.empty()) {
    const Stop stop = individuals_.top();
    individuals_.pop();
    distance_ = stop.first;
    for (const Term fact : told_.under(stop.second)) facts_.push_back(fact);
  } else if (phase_ == Phase::Near && !is_isolated_) {
    // A local axiom still brings its individuals into being.
    phase_ = Phase::Far;
    for (const Term key : {kFacts, kFarReaching}) {
      for (const Term statement : told_.under(key)) far_.push_back(statement);
    }
    for (const Term statement : takes_all_ ? told_.statements() : std::vector<Term>()) {
      if (terms_.kind(statement) != Kind::Declare) far_.push_back(statement);
    }
  } else if (!far_.empty()) {
    take(pop(far_));
  } else {
    return false;
  }
  return true;
}

void Module::consider(Term statement) {
  told_.host().poll();
  if (taken_.contains(statement)) return;
  if (!locality_.is_local(statement)) return take(statement);
  for (const Term name : locality_.watched()) {
    std::vector<Term>& watching = watchers_[name];
    if (watching.empty() || watching.back() != statement) watching.push_back(statement);
  }
}

void Module::take(Term statement) {
  if (!taken_.insert(statement).second) return;
  statements_.push_back(statement);
  reach(statement);
}

void Module::reach(Term term) {
  for_each_entity(terms_, term, [&](Term name) {
    if (!locality_.add(name)) return;
    if (terms_.kind(name) == Kind::Individual) {
      individuals_.emplace(distance_ + told_.count_under(name), name);
    } else {
      names_.push_back(name);
    }
  });
}

}  // namespace carin
