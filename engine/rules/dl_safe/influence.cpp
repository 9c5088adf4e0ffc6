#include "rules/dl_safe/influence.hpp"

#include <utility>

#include "rules/program/program.hpp"
#include "syntax/sorts.hpp"
#include "syntax/traversal.hpp"

namespace carin {
namespace {

// Two literals that no name stands for.
constexpr Term kEquality = kNoTerm;  // of individuals
constexpr Term kValues = kAnyValue;  // that a value is in a range, or equals another

bool is_about_individuals(Kind kind) { return is_assertion(kind) || is_of_rules(kind) || kind == Kind::Fresh; }

/// Whether it keeps a model of the terminology from being set beside a model of the facts.
bool has_nominal(const Terms& terms, Term term) {
  const bool is_axiomatic = !is_about_individuals(terms.kind(term));
  return !terms.is_plain(term) && has_part(terms, term, [&](Term part) {
    return part == kTopRole || (is_axiomatic && terms.kind(part) == Kind::Individual);
  });
}

/// Whether a path can go through it. One positive literal leads nowhere.
bool is_clause(const Terms& terms, Term statement) {
  const Kind kind = terms.kind(statement);
  if (kind == Kind::Instance) return terms.kind(terms.argument(statement, 1)) != Kind::Concept;
  return is_statement(kind) && kind != Kind::Declare && kind != Kind::Annotation && kind != Kind::Related &&
         kind != Kind::Fact;
}

}  // namespace

class Influence::Search {
 public:
  Search(Influence& owner, Paths paths) : owner_(owner), paths_(paths) {}

  Reach from(Term head) && {
    if (head != kNoTerm) {
      assert_part(sign(head));
    } else {
      refute(sign(kEquality));  // whatever is concluded may tell two individuals apart
    }
    follow();
    // A conclusion that clashes rules out the cases in which its rule's body holds.
    if (head != kNoTerm && reach_.has_clash) refute(sign(head));
    follow();
    return std::move(reach_);
  }

  Reach from_negative_literals(const Reach& other) && {
    for (const Signed part : other.asserted) {
      if ((part & 1U) != 0 && owner_.shape(part).parts.empty()) assert_part(part);
    }
    follow();
    return std::move(reach_);
  }

 private:
  void follow() {
    while (!asserting_.empty() || !refuting_.empty()) {
      const bool is_asserted = !asserting_.empty();
      std::vector<Signed>& todo = is_asserted ? asserting_ : refuting_;
      const Signed part = todo.back();
      todo.pop_back();
      is_asserted ? descend(part) : ascend(part);
    }
  }

  void assert_part(Signed part) {
    if (reach_.asserted.insert(part).second) asserting_.push_back(part);
  }
  void refute(Signed part) {
    if (reach_.refuted.insert(part).second) refuting_.push_back(part);
  }

  void descend(Signed part) {
    const Term term = term_of(part);
    if (owner_.terms_.kind(term) == Kind::Unless) return;  // nothing follows from what it would take to block a rule
    if ((term == kEquality || term == kValues) && paths_ == Paths::WithoutEquality) return;
    const Shape shape = owner_.shape(part);
    for (const Signed inner : shape.parts) assert_part(inner);
    if (shape.parts.empty()) refute(part ^ 1U);
    if (term == kValues) refute(part);
    if (part == sign(kEquality) || term == kValues || term == kNothing) reach_.has_clash = true;
  }

  void ascend(Signed part) {
    const auto found = owner_.occurrences_.find(part);
    if (found == owner_.occurrences_.end()) return;
    if (owner_.told_.contains(term_of(part)) && !reach_.has_clash)
      reach_.has_clash = !owner_.holds_if_all_is_true(part);
    for (const Signed whole : found->second.wholes) {
      const Occurrence& occurrence = owner_.occurrences_.at(whole);
      if (occurrence.count == 0) continue;
      refute(whole);
      // The first refuted disjunct asserts the others, and the second asserts that one too.
      if (!occurrence.shape.is_disjunction || ++refuted_disjuncts_[whole] > 2) continue;
      bool is_passed = false;
      for (const Signed other : occurrence.shape.parts) {
        if (other != part || std::exchange(is_passed, true)) assert_part(other);
      }
    }
  }

  Influence& owner_;
  Paths paths_;
  Reach reach_;
  std::vector<Signed> asserting_;
  std::vector<Signed> refuting_;
  Map<Signed, std::uint32_t> refuted_disjuncts_;
};

Influence::Shape Influence::shape(Signed part) {
  Shape found = positive_shape(term_of(part));
  if ((part & 1U) == 0) return found;
  found.is_disjunction = !found.is_disjunction;
  for (Signed& inner : found.parts) inner ^= 1U;
  return found;
}

/// At least so many fillers. What can hold of two different individuals is listed twice.
Influence::Shape Influence::restriction(Term role, Term filler, std::uint32_t least) {
  const bool is_data = is_data_role(terms_, role);
  const bool is_qualified = filler != kThing && filler != kAnyValue;
  Shape found;
  for (std::uint32_t n = 0; n < std::clamp(least, 1U, 2U); ++n) {
    found.parts.push_back(sign(role));
    if (is_qualified) found.parts.push_back(sign(is_data ? kValues : filler));
  }
  for (std::uint32_t n = 1; n < std::min(least, 3U); ++n)
    found.parts.push_back(sign(is_data ? kValues : kEquality, true));
  return found;
}

Influence::Shape Influence::positive_shape(Term term) {
  const auto parts = terms_.arguments(term);
  const auto make = [&](Kind kind, auto... arguments) { return sign(terms_.make(kind, {arguments...})); };
  const auto all = [](std::vector<Signed> conjuncts) { return Shape{false, std::move(conjuncts)}; };
  const auto any = [](std::vector<Signed> disjuncts) { return Shape{true, std::move(disjuncts)}; };
  const auto each = [&](bool is_negated) {
    std::vector<Signed> found;
    for (const Term part : parts) found.push_back(sign(part, is_negated));
    return found;
  };
  const auto at_least = [&](std::uint32_t count, Term role, Term filler) {
    return make(Kind::AtLeast, terms_.number(count), role, filler);
  };
  const auto negated = [](Signed part) { return part ^ 1U; };
  switch (terms_.kind(term)) {
    case Kind::And:
    case Kind::RoleAnd:
    case Kind::Chain:
    case Kind::Inverse:
    case Kind::Self:
    case Kind::Reflexive:
    case Kind::Conjunction:
    case Kind::Unless: return all(each(false));
    case Kind::Or:
    case Kind::Disjunction: return any(each(false));
    case Kind::Not:
    case Kind::Irreflexive:
    case Kind::Disjoint:
    case Kind::DisjointRoles: return any(each(true));
    case Kind::OneOf: return any(std::vector(std::min<std::size_t>(parts.size(), 2), sign(kEquality)));
    case Kind::Some: return restriction(parts[0], parts[1], 1);
    case Kind::Value: return restriction(parts[0], is_value(terms_.kind(parts[1])) ? parts[1] : kThing, 1);
    case Kind::AtLeast: return restriction(parts[1], parts[2], terms_.value(term));
    case Kind::AtMost: return all({negated(at_least(terms_.value(term) + 1, parts[1], parts[2]))});
    case Kind::Exactly:
      return all({at_least(terms_.value(term), parts[1], parts[2]), make(Kind::AtMost, parts[0], parts[1], parts[2])});
    case Kind::Only:
    case Kind::Range: return any({sign(parts[0], true), sign(is_data_role(terms_, parts[0]) ? kValues : parts[1])});
    case Kind::SameAs: return all({sign(parts[0]), sign(parts[1]), sign(kEquality), sign(kValues)});
    case Kind::SubClass:
    case Kind::SubRole:
    case Kind::Domain: return any({sign(parts[0], true), sign(parts[1])});
    case Kind::Equivalent:
    case Kind::InverseRoles:
      return all({make(Kind::SubClass, parts[0], parts[1]), make(Kind::SubClass, parts[1], parts[0])});
    case Kind::Transitive: return any({sign(parts[0], true), sign(parts[0], true), sign(parts[0])});
    case Kind::Symmetric: return any({sign(parts[0], true), sign(parts[0])});
    case Kind::Asymmetric: return any({sign(parts[0], true), sign(parts[0], true)});
    case Kind::Functional:
    case Kind::InverseFunctional: return all({negated(at_least(2, parts[0], kThing))});
    case Kind::Key: return all({sign(key_rule(terms_, term))});
    case Kind::Instance:
    case Kind::Placeholder: return all({sign(is_data_range(terms_, parts[1]) ? kValues : parts[1])});
    case Kind::Related: return restriction(parts[1], is_data_role(terms_, parts[1]) ? parts[2] : kThing, 1);
    case Kind::NotRelated: return all({negated(sign(terms_.make(Kind::Related, parts)))});
    case Kind::Same: return all({sign(kEquality)});
    case Kind::Different: return all({sign(kEquality, true)});
    case Kind::Closed:
    case Kind::ClosedNow: return all({negated(at_least(3, parts[1], kThing)), sign(parts[1])});
    case Kind::Fact: {
      const Term goal = defining_goal(terms_, parts[0]);
      return all({sign(goal == kNoTerm ? parts[0] : goal)});
    }
    case Kind::Rule: return any({sign(parts[0]), sign(parts[1], true)});
    case Kind::Exists: return all({sign(parts[1])});
    default: return {};
  }
}

void Influence::count(Signed part, bool up) {
  const auto [entry, is_new] = occurrences_.try_emplace(part);
  Occurrence& occurrence = entry->second;
  if (is_new) occurrence.shape = shape(part);
  if (up ? occurrence.count++ > 0 : --occurrence.count > 0) return;
  for (const Signed inner : occurrence.shape.parts) {
    count(inner, up);
    std::vector<Signed>& wholes = occurrences_.at(inner).wholes;
    if (is_new && (wholes.empty() || wholes.back() != part)) wholes.push_back(part);
  }
}

void Influence::note(Term statement, bool is_told) {
  if (!is_built_ || !is_clause(terms_, statement) || is_told == told_.contains(statement)) return;
  is_told ? void(told_.insert(statement)) : void(told_.erase(statement));
  count(sign(statement), is_told);
  if (has_nominal(terms_, statement)) is_told ? ++nominals_ : --nominals_;
  reaches_.clear();
}

void Influence::build() {
  if (std::exchange(is_built_, true)) return;
  for (const Term statement : statements_()) note(statement, true);
}

const Influence::Reach& Influence::reach(Term head, Paths paths) {
  const std::pair key(head, paths);
  if (const auto found = reaches_.find(key); found != reaches_.end()) return found->second;
  return reaches_[key] = Search(*this, paths).from(head);
}

bool Influence::has_refuted_literal(const Reach& reach, Signed part) {
  const Shape found = shape(part);
  if (found.parts.empty()) return reach.refuted.contains(part);
  return std::ranges::any_of(found.parts, [&](Signed inner) { return has_refuted_literal(reach, inner); });
}

/// Statements that are all true in that interpretation cannot contradict each other.
bool Influence::holds_if_all_is_true(Signed part) {
  const Shape& found = occurrences_.at(part).shape;
  const Term term = term_of(part);
  if (found.parts.empty()) return (part & 1U) == 0 && term != kEquality && term != kValues && term != kNothing;
  const auto holds = [&](Signed inner) { return holds_if_all_is_true(inner); };
  return found.is_disjunction ? std::ranges::any_of(found.parts, holds) : std::ranges::all_of(found.parts, holds);
}

bool Influence::bears_on(Term head, Term subject, Paths paths) {
  build();
  if (terms_.kind(subject) == Kind::Individual) return true;
  // Without nominals, nothing about individuals bears on the terminology.
  if (!is_about_individuals(terms_.kind(subject))) return nominals_ > 0 || has_nominal(terms_, subject);
  const auto leads_there = [&](const Reach& reached) {
    const bool has_equality = paths == Paths::All && reached.asserted.contains(sign(kEquality));
    return has_equality || has_refuted_literal(reached, sign(subject, true));
  };
  return leads_there(reach(head, paths)) || (paths == Paths::All && leads_there(reach(kNoTerm, paths)));
}

bool Influence::may_clash(Term head) { return may_equate(kNoTerm) || reach(head, Paths::All).has_clash; }

bool Influence::may_decide_cases(Term head) {
  build();
  const Paths paths = Paths::WithoutEquality;
  return std::ranges::any_of(
      Search(*this, paths).from_negative_literals(reach(head, paths)).asserted, [&](Signed part) {
        return (part & 1U) == 0 && term_of(part) != kEquality && term_of(part) != kValues && shape(part).parts.empty();
      });
}

bool Influence::may_equate(Term head) {
  build();
  return reach(head, Paths::All).asserted.contains(sign(kEquality));
}

}  // namespace carin
