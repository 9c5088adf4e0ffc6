#include "store/claims.hpp"

#include "explain/sandbox.hpp"
#include "syntax/closure.hpp"
#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

/// Whether it is a fact, or made of facts by `,` and `;`. Anything else is about the blank nodes themselves.
bool is_factual(const Terms& terms, Term claim) {
  const Kind kind = terms.kind(claim);
  if (kind == Kind::Conjunction || kind == Kind::Disjunction)
    return std::ranges::all_of(terms.arguments(claim), [&](Term part) { return is_factual(terms, part); });
  return is_fact(kind) && kind != Kind::ClosedNow && variables_of(terms, claim).empty();
}

/// The host's data has atoms, and no individuals.
std::vector<Term> blank_nodes_of(const Terms& terms, Term claim) {
  std::vector<Term> found;
  walk(terms, claim, [&](Term part) {
    const Kind kind = terms.kind(part);
    if (kind == Kind::Individual && is_blank(terms.name(part))) found.push_back(part);
    return is_transparent(kind);
  });
  sort_unique(found);
  return found;
}

/// Turns facts into a goal that has variables for some of their blank nodes.
class Opener {
 public:
  Opener(Terms& terms, std::span<const Term> blank_nodes) : terms_(terms) {
    for (const Term node : blank_nodes) variables_[node] = terms.variable(count_++);
  }

  Term goal(Term claim) {
    const auto parts = terms_.arguments(claim);
    switch (const Kind kind = terms_.kind(claim)) {
      case Kind::Conjunction:
      case Kind::Disjunction: return each(kind, parts, [this](Term part) { return goal(part); });
      case Kind::Closed: return goal(spelled_out(terms_, claim));
      case Kind::Placeholder:
      case Kind::Instance: return member(opened(parts[0]), parts[1]);
      case Kind::NotRelated: {
        const bool backwards = variables_.contains(parts[2]);
        const Term role = backwards ? terms_.inverse(parts[1]) : parts[1];
        const Term reaches = terms_.make(Kind::Value, {role, parts[backwards ? 0 : 2]});
        return member(opened(parts[backwards ? 2 : 0]), terms_.make(Kind::Not, {reaches}));
      }
      case Kind::Same:
      case Kind::Different: return pairwise(kind, parts);
      default: return each(kind, parts, [this](Term part) { return opened(part); });
    }
  }

  /// Those that are in a place where a goal can have no variable.
  [[nodiscard]] const Set<Term>& stuck() const { return stuck_; }

 private:
  template <class Convert>
  Term each(Kind kind, std::span<const Term> parts, const Convert& convert) {
    std::vector<Term> converted;
    for (const Term part : parts) converted.push_back(convert(part));
    return terms_.make(kind, converted);
  }

  [[nodiscard]] Term opened(Term term) const { return variables_.contains(term) ? variables_.at(term) : term; }

  /// Goals of equality are binary.
  Term pairwise(Kind kind, std::span<const Term> members) {
    std::vector<Term> pairs;
    for (std::size_t second = 1; second < members.size(); ++second) {
      for (const Term first : members.first(kind == Kind::Same ? 1 : second))
        pairs.push_back(terms_.make(kind, {opened(first), opened(members[second])}));
    }
    return terms_.make(Kind::Conjunction, pairs);
  }

  Term member(Term subject, Term description) {
    std::vector<Term> inside = blank_nodes_of(terms_, description);
    std::erase_if(inside, [this](Term node) { return !variables_.contains(node); });
    if (inside.empty()) return terms_.make(Kind::Instance, {subject, description});
    const auto parts = terms_.arguments(description);
    const auto has = [&](Term part) { return member(subject, part); };
    const auto is = [&](Term other) { return terms_.make(Kind::Same, {subject, opened(other)}); };
    switch (terms_.kind(description)) {
      case Kind::And: return each(Kind::Conjunction, parts, has);
      case Kind::Or: return each(Kind::Disjunction, parts, has);
      case Kind::OneOf: return each(Kind::Disjunction, parts, is);
      case Kind::Value: return terms_.make(Kind::Related, {subject, parts[0], opened(parts[1])});
      case Kind::Some: {
        const Term filler = terms_.variable(count_++);
        const Term step = terms_.make(Kind::Related, {subject, parts[0], filler});
        return terms_.make(Kind::Conjunction, {step, member(filler, parts[1])});
      }
      default: stuck_.insert(inside.begin(), inside.end()); return terms_.make(Kind::Instance, {subject, description});
    }
  }

  Terms& terms_;
  Substitution variables_;
  Set<Term> stuck_;
  std::uint32_t count_ = 0;
};

/// The claim with variables for these blank nodes. Those that cannot have one are taken off the list.
Term with_variables(Terms& terms, Term claim, std::vector<Term>& blank_nodes) {
  while (!blank_nodes.empty()) {
    Opener opener(terms, blank_nodes);
    const Term goal = opener.goal(claim);
    if (std::erase_if(blank_nodes, [&](Term node) { return opener.stuck().contains(node); }) == 0) return goal;
  }
  return claim;
}

/// `holds_as_it_is` tests the claim with each blank node as an individual.
template <class Test>
Decision decide(KnowledgeBase& base, Term claim, const Test& holds_as_it_is) {
  Terms& terms = base.terms();
  std::vector<Term> all = is_factual(terms, claim) ? blank_nodes_of(terms, claim) : std::vector<Term>();
  if (all.empty()) return {claim, holds_as_it_is()};
  const std::size_t count = all.size();
  std::vector<Term> untold = all;
  std::erase_if(untold, [&](Term node) { return base.declares(node); });
  const Term narrow = with_variables(terms, claim, untold);
  const Term wide = with_variables(terms, claim, all);
  const auto holds = [&](Term reading) {
    return reading == claim ? holds_as_it_is() : proves(terms, base.ask(), reading);
  };
  if (holds(narrow)) return {narrow, true};
  if (wide != narrow && holds(wide)) return {wide, true};
  if (all.size() < count) throw Undecided("a blank node is inside a negation, a universal or a count");
  return {wide, false};
}

}  // namespace

Decision decide(KnowledgeBase& base, Term claim) {
  return decide(base, claim, [&] { return proves(base.terms(), base.ask(), claim); });
}

bool entails(KnowledgeBase& base, std::vector<Term> statements) {
  Terms& terms = base.terms();
  std::vector<Term> open_facts;
  std::erase_if(statements, [&](Term statement) {
    const bool is_open = !blank_nodes_of(terms, statement).empty() && is_factual(terms, statement);
    if (is_open) open_facts.push_back(statement);
    return is_open || is_remark(terms.kind(statement));
  });
  Reasoner& reasoner = base.ask();
  if (!statements.empty() && !reasoner.entails(statements)) return false;
  if (open_facts.empty()) return true;
  return decide(base, terms.make(Kind::Conjunction, open_facts), [&] { return reasoner.entails(open_facts); }).holds;
}

Term with_witnesses(Terms& terms, Term statement) {
  if (!is_factual(terms, statement)) return statement;
  Substitution witnesses;
  for (const Term node : blank_nodes_of(terms, statement))
    witnesses.emplace(node, terms.make(Kind::Fresh, {terms.text("witness"), terms.number(size32(witnesses))}));
  return substitute(terms, statement, witnesses);
}

}  // namespace carin
