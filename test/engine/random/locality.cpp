// A change costs a small part of what a fresh load does. The measure is the reasoner's own count of its steps.
#include <doctest/doctest.h>

#include "random/survey.hpp"
#include "syntax/vocabulary.hpp"

namespace carin::test {
namespace {

/// Many plans of four steps, a large hierarchy of drugs, and a small corner that the changes are about.
class Hospital {
 public:
  static constexpr unsigned kSize = 4000;

  Hospital() {
    for (unsigned n = 1; n < kSize; ++n) {
      add(Kind::SubClass,
          {name("drug", n), make(Kind::And, {name("drug", n / 4), some("has", name("effect", n % 50))})});
      add(Kind::Instance, {individual(n), make(Kind::Or, {name("drug", n), name("effect", n % 7)})});
      if (n % 4 != 0) add(Kind::Related, {individual(n), role("before"), individual(n - 1)});
      add(Kind::Fact, {predicate("pairs"), individual(n), individual(n / 2 * 2)});
    }
    add(Kind::Transitive, {role("before")});
    add(Kind::Instance, {individual(0), some("tests", name("blood"))});
    add(Kind::Related, {individual(0), role("tests"), individual(1)});
    add(Kind::Equivalent, {name("checked"), some("examines", name("sample"))});
    add(Kind::Rule, {make(Kind::Fact, {predicate("linked"), x, y}), make(Kind::Fact, {predicate("pairs"), x, y})});
    add(Kind::Rule, {make(Kind::Related, {x, role("near"), y}), make(Kind::Fact, {predicate("linked"), x, y})});
    add(Kind::Rule, {make(Kind::Related, {x, role("later"), y}), make(Kind::Related, {x, role("before"), y})});
    reasoner.tell(statements_);
    fresh_ = steps();
  }

  /// Tells the statement, and takes it back.
  void toggle(Term statement, Term consequence) {
    // A change to the terminology looks at each context, and counts a step for that.
    const std::size_t share = is_remark(terms.kind(statement)) || is_terminological(terms.kind(statement)) ||
                                      terms.kind(statement) == Kind::Placeholder
                                  ? 4
                                  : 20;
    CAPTURE(show(terms, statement));
    for (const bool is_told : {true, false}) {
      CAPTURE(is_told);
      is_told ? reasoner.tell({&statement, 1}) : reasoner.forget({&statement, 1});
      CHECK(steps() < fresh_ / share);
      CHECK(reasoner.entails({&consequence, 1}) == is_told);
    }
  }
  void keep(Term statement) {
    reasoner.tell({&statement, 1});
    steps();
  }

  Term make(Kind kind, std::initializer_list<Term> parts) { return terms.make(kind, parts); }
  Term name(const std::string& stem, unsigned n = 0) { return terms.entity(Kind::Concept, stem + std::to_string(n)); }
  Term role(const char* spelling) { return terms.entity(Kind::Role, spelling); }
  Term individual(unsigned n) { return terms.entity(Kind::Individual, "step" + std::to_string(n)); }
  Term predicate(const char* spelling) { return make(Kind::Predicate, {terms.text(spelling), terms.number(2)}); }
  Term some(const char* spelling, Term filler) { return make(Kind::Some, {role(spelling), filler}); }
  Term is(unsigned n, Term description) { return make(Kind::Instance, {individual(n), description}); }
  Term related(unsigned from, const char* by, unsigned to) {
    return make(Kind::Related, {individual(from), role(by), individual(to)});
  }

  Terms terms;
  Budget budget;
  Reasoner reasoner{terms, budget};
  Term x = terms.variable(0);
  Term y = terms.variable(1);

 private:
  void add(Kind kind, std::initializer_list<Term> parts) { statements_.push_back(make(kind, parts)); }
  std::size_t steps() {
    const std::size_t before = budget.left();
    REQUIRE(reasoner.consistent());
    reasoner.classify();
    return before - budget.left();
  }

  std::vector<Term> statements_;
  std::size_t fresh_ = 0;
};

TEST_CASE_FIXTURE(Hospital, "changes to axioms and roles are followed in place") {
  toggle(make(Kind::SubClass, {name("blood"), name("sample")}), is(0, some("tests", name("sample"))));
  toggle(make(Kind::Range, {role("tests"), name("sample")}), is(1, name("sample")));
  keep(make(Kind::SubClass, {name("blood"), name("sample")}));
  toggle(make(Kind::SubRole, {role("tests"), role("examines")}), is(0, name("checked")));
  keep(related(2, "orders", 0));
  toggle(make(Kind::SubRole, {make(Kind::Chain, {role("orders"), role("tests")}), role("examines")}),
         is(2, name("checked")));
  keep(make(Kind::SubClass, {make(Kind::And, {name("blood"), name("urine")}), name("mixed")}));
  toggle(make(Kind::Disjoint, {name("blood"), name("urine")}),
         make(Kind::SubClass, {make(Kind::And, {name("blood"), name("urine")}), kNothing}));
}

TEST_CASE_FIXTURE(Hospital, "changes to definitions and unique names are followed in place") {
  const Term twice = make(Kind::AtLeast, {terms.number(2), role("tests"), kThing});
  keep(related(0, "tests", 2));
  toggle(make(Kind::Equivalent, {name("thorough"), twice}), is(0, name("thorough")));

  const Term small = terms.entity(Kind::Datatype, "urn:small");
  const Term one = terms.literal("1", terms.entity(Kind::Datatype, iri(kXsd, "integer")));
  const Term dose = terms.entity(Kind::DataRole, "dose");
  keep(is(3, make(Kind::Some, {dose, small})));
  toggle(make(Kind::DefineDatatype, {small, make(Kind::OneOf, {one})}),
         make(Kind::Related, {individual(3), dose, one}));

  keep(is(kSize, name("blood")));
  keep(make(Kind::Fact, {predicate("pairs"), individual(kSize), individual(1)}));
  toggle(make(Kind::Placeholder, {individual(kSize), name("urine")}),
         is(kSize, make(Kind::And, {name("urine"), some("near", kThing)})));
}

TEST_CASE_FIXTURE(Hospital, "a rule about every individual is not tried on a value that lost a fact") {
  const Term integer = terms.entity(Kind::Datatype, iri(kXsd, "integer"));
  const Term dose = terms.entity(Kind::DataRole, "dose");
  const Term either = make(Kind::Disjunction, {make(Kind::Instance, {x, name("rare")}), is(0, some("tests", kThing))});
  keep(make(Kind::Rule, {make(Kind::Instance, {x, name("seen")}), either}));
  keep(make(Kind::Range, {dose, integer}));
  toggle(make(Kind::Related, {individual(1), dose, terms.literal("1", integer)}),
         is(1, make(Kind::Some, {dose, integer})));
}

TEST_CASE("a conclusion about a newcomer goes when the newcomer does") {
  Terms terms;
  const Term host = terms.entity(Kind::Individual, "host");
  const Term knows = terms.entity(Kind::Role, "knows");
  const Term anyone = terms.variable(0);
  const Term knows_two =
      terms.make(Kind::Instance, {host, terms.make(Kind::AtLeast, {terms.number(2), knows, kThing})});
  const Term guest = terms.make(Kind::Declare, {terms.entity(Kind::Individual, "guest")});
  const auto rule = [&](Term head, Term body) { return terms.make(Kind::Rule, {head, body}); };
  const Term known = terms.make(Kind::Related, {host, knows, anyone});
  const Term likes = terms.entity(Kind::Role, "likes");
  const Term vain =
      terms.make(Kind::Fact, {terms.make(Kind::Predicate, {terms.text("vain"), terms.number(1)}), anyone});
  const std::vector direct{rule(known, terms.make(Kind::Instance, {anyone, kThing}))};
  const std::vector by_call{terms.make(Kind::Reflexive, {likes}), rule(known, vain),
                            rule(vain, terms.make(Kind::Related, {anyone, likes, anyone}))};
  for (const std::vector<Term>& statements : {direct, by_call}) {
    CAPTURE(statements.size());
    Budget budget;
    Reasoner reasoner(terms, budget);
    reasoner.tell(statements);
    CHECK(!reasoner.entails({&knows_two, 1}));
    reasoner.tell({&guest, 1});
    CHECK(reasoner.entails({&knows_two, 1}));
    reasoner.forget({&guest, 1});
    CHECK(!reasoner.entails({&knows_two, 1}));
  }
}

TEST_CASE_FIXTURE(Hospital, "rules follow changes in place") {
  toggle(make(Kind::Fact, {predicate("pairs"), individual(5), individual(9)}), related(5, "near", 9));
  toggle(related(kSize, "before", 3), related(kSize, "later", 0));
  const Term tests = make(Kind::Related, {x, role("tests"), y});
  toggle(make(Kind::Rule, {make(Kind::Instance, {y, name("sample")}), tests}), is(1, name("sample")));
  keep(make(Kind::Rule, {make(Kind::Instance, {y, name("sample")}), make(Kind::Fact, {predicate("takes"), x, y})}));
  toggle(make(Kind::Rule, {make(Kind::Fact, {predicate("takes"), x, y}), tests}), is(1, name("sample")));

  const Term unless = make(Kind::Unless, {make(Kind::Instance, {x, name("done")})});
  keep(make(Kind::Rule, {make(Kind::Instance, {x, name("due")}),
                         make(Kind::Conjunction, {make(Kind::Instance, {x, name("ordered")}), unless})}));
  keep(is(7, name("ordered")));
  toggle(is(6, name("ordered")), is(6, name("due")));
}

}  // namespace
}  // namespace carin::test
