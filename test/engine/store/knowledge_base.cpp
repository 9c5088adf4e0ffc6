#include "store/knowledge_base.hpp"

#include <doctest/doctest.h>

#include <random>
#include <set>

#include "explain/module.hpp"
#include "store/reasons.hpp"

namespace carin {
namespace {

/// Stops the work after a number of checks.
struct ImpatientHost : Host {
  void check() override {
    if (patience >= 0 && patience-- == 0) throw Interrupted();
  }
  int patience = -1;
};

struct Fixture {
  Term named(Kind kind, std::size_t n) { return terms.entity(kind, "n" + std::to_string(n)); }
  Term name(std::size_t n) { return named(Kind::Concept, n); }
  Term below(Term c, Term d) { return terms.make(Kind::SubClass, {c, d}); }

  Term random_concept(int depth) {
    const Term role = named(Kind::Role, random() % 2);
    switch (depth == 0 ? 0 : random() % 7) {
      case 1: return terms.make(Kind::Not, {random_concept(0)});
      case 2: return terms.make(Kind::And, {random_concept(depth - 1), random_concept(depth - 1)});
      case 3: return terms.make(Kind::Or, {random_concept(depth - 1), random_concept(depth - 1)});
      case 4: return terms.make(Kind::Some, {role, random_concept(depth - 1)});
      case 5: return terms.make(Kind::Only, {role, random_concept(depth - 1)});
      default: return name(random() % 4);
    }
  }

  bool follows(std::span<const Term> statements, Term claim) {
    Reasoner reasoner(terms, host);
    reasoner.tell(statements);
    return !reasoner.consistent() || proves(terms, reasoner, claim);
  }

  ImpatientHost host;
  KnowledgeBase base{host};
  Terms& terms = base.terms();
  std::mt19937 random{1};
};

TEST_CASE_FIXTURE(Fixture, "the justifications are exactly the minimal entailing subsets") {
  constexpr unsigned kAxioms = 7;
  std::size_t total = 0;
  for (int round = 0; round < 150; ++round) {
    std::vector<Term> axioms;
    while (axioms.size() < kAxioms) {
      const Term axiom = below(random_concept(1), random_concept(1));
      if (!contains(axioms, axiom)) axioms.push_back(axiom);
    }
    const Term claim = below(name(0), name(1));
    Document document{"random"};
    for (const Term axiom : axioms) document.statements.push_back({axiom});
    base.load(std::span(&document, 1));
    if (!follows(axioms, claim)) continue;

    std::vector<unsigned> minimal;
    std::set<std::vector<Term>> expected;
    for (unsigned mask = 0; mask < 1U << kAxioms; ++mask) {
      if (std::ranges::any_of(minimal, [&](unsigned smaller) { return (smaller & ~mask) == 0; })) continue;
      std::vector<Term> subset;
      for (unsigned n = 0; n < kAxioms; ++n) {
        if ((mask >> n & 1U) != 0) subset.push_back(axioms[n]);
      }
      if (!follows(subset, claim)) continue;
      minimal.push_back(mask);
      expected.insert(subset);
    }
    total += expected.size();
    ToldIn told(base);
    Justifications search(told, claim);
    while (const auto found = search.next()) REQUIRE(expected.erase(*found) == 1);
    CHECK(expected.empty());
  }
  CHECK(total > 20);
}

TEST_CASE_FIXTURE(Fixture, "only what lies above the seed is relevant") {
  std::vector<Term> tree;
  for (std::size_t n = 2; n < 4096; ++n) tree.push_back(below(name(n), name(n / 2)));
  base.tell(tree);
  ToldIn told(base);
  CHECK(Module(told, below(name(4095), name(1))).first().size() == 11);
}

TEST_CASE_FIXTURE(Fixture, "an update that is stopped at any point changes nothing") {
  const Term individual = named(Kind::Individual, 0);
  base.tell(std::vector{terms.make(Kind::Instance, {individual, name(0)})});
  const std::vector<Term> before = base.axiom_store().statements();
  std::vector<Term> chain;
  for (std::size_t n = 0; n < 1000; ++n) chain.push_back(below(name(n), name(n + 1)));

  int stops = 0;
  for (;; ++stops) {
    host.patience = stops;
    try {
      base.tell(chain);
      break;
    } catch (const Interrupted&) {
      REQUIRE(base.axiom_store().statements() == before);
      REQUIRE_FALSE(base.declares(name(1)));
      REQUIRE(base.ask().types(individual) == std::vector{name(0)});
    }
  }
  host.patience = -1;
  CHECK(stops > 3);
  CHECK(base.ask().types(individual).size() == 1001);
}

}  // namespace
}  // namespace carin
