#include "knowledge_base/relevance.hpp"

#include <deque>

namespace carin {
namespace {

class Module {
 public:
  Module(const Terms& terms, Archive& archive, Monitor& monitor)
      : terms_(terms), archive_(archive), monitor_(monitor) {}

  std::vector<Term> around(std::span<const Term> seeds) {
    for (const Term seed : seeds) {
      if (archive_.has(seed) && terms_.kind(seed) != Kind::Declare) take(seed);
      reach(seed);
    }
    // Axioms that hold of everything come before the facts about individuals that are out of reach.
    const std::vector<Term> all = archive_.statements();
    spread();
    for (const bool facts : {false, true}) {
      for (const Term statement : all) {
        if (is_fact(statement) == facts) consider(statement);
      }
      spread();
    }
    return std::move(module_);
  }

 private:
  [[nodiscard]] bool is_fact(Term statement) const {
    return terms_.kind(statement) >= Kind::Instance && terms_.kind(statement) <= Kind::Fact;
  }

  void reach(Term term) {
    for_each_name(terms_, term, [&](Term name) {
      if (signature_.insert(name).second)
        (terms_.kind(name) == Kind::Individual ? individuals_ : names_).push_back(name);
    });
  }

  void take(Term statement) {
    if (taken_.insert(statement).second) module_.push_back(statement);
  }

  void consider(Term statement) {
    monitor_.poll();
    if (is_trivial(statement) || taken_.contains(statement)) return;
    take(statement);
    reach(statement);
  }

  /// Facts are reached through their individuals, and only once the terminology is exhausted.
  void spread() {
    while (!names_.empty() || !individuals_.empty()) {
      const bool facts = names_.empty();
      std::deque<Term>& queue = facts ? individuals_ : names_;
      const Term name = queue.front();
      queue.pop_front();
      for (const Term statement : archive_.mentioning(terms_.argument(name, 0))) {
        if (facts || !is_fact(statement)) consider(statement);
      }
    }
  }

  /// Of a concept, a data range or a role.
  [[nodiscard]] bool is_empty(Term term) const {
    const auto parts = terms_.arguments(term);
    const auto empty = [this](Term part) { return is_empty(part); };
    switch (terms_.kind(term)) {
      case Kind::Concept:
      case Kind::Role:
      case Kind::DataRole:
        return term != kThing && term != kTopRole && term != kTopDataRole && !signature_.contains(term);
      case Kind::And:
      case Kind::Some:
      case Kind::Inverse:
      case Kind::RoleAnd:
      case Kind::Chain: return std::ranges::any_of(parts, empty);
      case Kind::Or: return std::ranges::all_of(parts, empty);
      case Kind::Not: return is_full(parts[0]);
      case Kind::Value:
      case Kind::Self: return is_empty(parts[0]);
      case Kind::AtLeast:
      case Kind::Exactly: return terms_.value(term) > 0 && (is_empty(parts[1]) || is_empty(parts[2]));
      default: return false;
    }
  }

  [[nodiscard]] bool is_full(Term term) const {
    const auto parts = terms_.arguments(term);
    const auto full = [this](Term part) { return is_full(part); };
    switch (terms_.kind(term)) {
      case Kind::And: return std::ranges::all_of(parts, full);
      case Kind::Or: return std::ranges::any_of(parts, full);
      case Kind::Not: return is_empty(parts[0]);
      case Kind::Only: return is_empty(parts[0]) || is_full(parts[1]);
      case Kind::AtMost: return is_empty(parts[1]) || is_empty(parts[2]);
      default: return term == kThing;
    }
  }

  [[nodiscard]] bool is_trivial(Term statement) const {
    const auto parts = terms_.arguments(statement);
    switch (terms_.kind(statement)) {
      case Kind::Declare:
      case Kind::Annotation: return true;
      case Kind::SubClass: return is_empty(parts[0]) || is_full(parts[1]);
      case Kind::Equivalent:
      case Kind::InverseRoles: return is_empty(parts[0]) && is_empty(parts[1]);
      case Kind::Disjoint:
      case Kind::DisjointRoles: return std::ranges::count_if(parts, [this](Term part) { return !is_empty(part); }) < 2;
      case Kind::SubRole:
      case Kind::Domain:
      case Kind::Range:
      case Kind::Key:
      case Kind::Transitive:
      case Kind::Functional:
      case Kind::InverseFunctional:
      case Kind::Symmetric:
      case Kind::Asymmetric:
      case Kind::Irreflexive: return is_empty(parts[0]);
      default: return false;
    }
  }

  const Terms& terms_;
  Archive& archive_;
  Monitor& monitor_;
  Set<Term> signature_, taken_;
  std::deque<Term> names_, individuals_;
  std::vector<Term> module_;
};

}  // namespace

std::vector<Term> relevant_statements(const Terms& terms, Archive& archive, std::span<const Term> seeds,
                                      Monitor& monitor) {
  return Module(terms, archive, monitor).around(seeds);
}

}  // namespace carin
