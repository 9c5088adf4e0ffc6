// What ties the answers about one individual to the facts about another, and what tells one kind from another.
//
// A role is inert if it occurs only in simple facts, in hybrid rules, and as the subject of domains and ranges. A fact
// is simple if it only asks for things to exist. The links of an inert role carry no consequence from one individual to
// another, so what is entailed of an individual depends only on those that it reaches by other links.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "store/axiom_store.hpp"

namespace carin {

/// How a statement bears on a name.
enum class Tie : std::uint8_t {
  Involves,   // it may draw a conclusion from this role or concept, and is no inclusion between two names
  Types,      // it gives this role a domain or a range, this concept a name as superclass, or this one an intention
  Divides,    // it gives this concept a name as its subclass
  Annotates,  // this Text
};

constexpr Term tie_key(Tie tie, Term name) { return Term{4 * index(name) + static_cast<std::uint32_t>(tie)}; }

/// The keys under which the axiom store files a statement.
std::vector<Term> tie_keys(const Terms& terms, Term statement);

/// A rule looks from the argument at this position of a role or a hybrid predicate to its others.
struct RuleStep {
  Term relation;
  std::size_t position;
};

class Ties {
 public:
  Ties(const Terms& terms, AxiomStore& axiom_store, std::vector<RuleStep> steps = {})
      : terms_(terms), axiom_store_(axiom_store), steps_(std::move(steps)) {}

  /// The individuals from which the steps lead to something that these statements changed when they came or went.
  /// Nothing if any individual may be affected.
  std::optional<std::vector<Term>> affected_by(std::span<const Term> statements);
  /// All that can affect what the steps lead to from some individuals.
  struct Vicinity {
    std::vector<Term> facts;  // in the order of telling
    std::vector<Term> placeholders;
  };
  /// Nothing if any fact can.
  std::optional<Vicinity> vicinity(std::span<const Term> individuals);

  /// The nearest names, from this one upwards, that something draws conclusions from. To be told that something is of
  /// one kind or of another with the same profile makes no difference, except to the kinds that are in no profile.
  std::vector<Term> profile(Term kind);
  /// By what is told. A name that is defined by anything but another name is taken to have some.
  bool has_subclass(Term kind);
  /// The concept that this name stands for, if it is defined by a simple one and only placeholders have it.
  std::optional<Term> intention_named(Term name);

 private:
  struct Link {
    Term relation = kNoTerm;  // without one, it carries consequences every way
    std::vector<Term> ends;
    bool is_told = true;  // and so it rests on no reasoning
  };

  bool has(Tie tie, Term name);
  bool is_placeholder(Term individual);
  bool conducts(const Link& link);
  bool has_step(Term relation, std::size_t position) const;
  std::vector<Link> links_in(Term statement);
  std::vector<Term> facts_at(Term individual, bool is_upwards);
  std::vector<Link> links_at(Term individual, std::span<const Term> facts);
  void reach(Term individual);
  std::vector<Term> involved_from(Term kind);

  const Terms& terms_;
  AxiomStore& axiom_store_;
  std::vector<RuleStep> steps_;
  Map<Term, bool> known_;  // by key
  Map<Term, std::optional<Term>> intentions_;
  Map<Term, std::vector<Term>> profiles_;  // of superclasses
  std::vector<Term> reached_;
  Set<Term> seen_;
};

}  // namespace carin
