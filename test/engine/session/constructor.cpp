#include "session/incremental/constructor.hpp"

#include <doctest/doctest.h>

#include "session/reasoner.hpp"
#include "syntax/closure.hpp"
#include "tableau/models.hpp"

namespace carin {
namespace {

/// pair(Role): the role has just two fillers, and they are each other's partner.
class Pair final : public Constructor {
 public:
  Pair(Term role, int& runs) : role_(role), runs_(runs) {}

  bool recognises(Inquiry& inquiry, Term individual) override {
    ++runs_;
    return inquiry.fillers(individual, role_).size() == 2 && inquiry.is_closed(individual, role_);
  }
  bool rejects(Inquiry& inquiry, Term individual) override { return inquiry.fillers(individual, role_).size() > 2; }
  std::vector<Term> infer(Inquiry& inquiry, Term individual) override {
    const std::vector<Term> both = inquiry.fillers(individual, role_);
    if (both.size() != 2) return {};
    const Term partner = inquiry.terms().entity(Kind::Role, "partner");
    return {inquiry.terms().make(Kind::Related, {both[0], partner, both[1]}),
            inquiry.terms().make(Kind::Related, {both[1], partner, both[0]})};
  }

 private:
  Term role_;
  int& runs_;
};

struct PairHost : Host {
  std::shared_ptr<Constructor> constructor(Terms& terms, Term custom) override {
    const Term call = call_of(terms, custom);
    if (terms.name(call) != "pair") return nullptr;
    return std::make_shared<Pair>(terms.argument(call, 1), runs);
  }
  void check() override { ++checks; }
  int runs = 0;
  int checks = 0;  // one for every few hundred steps of any work
};

struct Fixture {
  Term name(std::string_view text) { return terms.entity(Kind::Individual, text); }
  Term has(std::string_view filler) { return terms.make(Kind::Related, {name("team"), member, name(filler)}); }
  void tell(Term statement) { reasoner.tell(std::vector{statement}); }
  void forget(Term statement) { reasoner.forget(std::vector{statement}); }
  bool holds(Term statement) { return reasoner.entails(std::vector{statement}); }

  Terms terms;
  PairHost host;
  Reasoner reasoner{terms, host};
  Term member = terms.entity(Kind::Role, "member");
  Term pair = make_custom(terms, "pair", std::vector{member});
  Term is_pair = terms.make(Kind::Instance, {name("team"), pair});
  Term partners = terms.make(Kind::Related, {name("ann"), terms.entity(Kind::Role, "partner"), name("bob")});
  Term closed = make_closed(terms, name("team"), member, {name("bob"), name("ann")});
};

TEST_CASE_FIXTURE(Fixture, "a constructor recognises, and runs again only where an answer changed") {
  const Term couple = terms.entity(Kind::Concept, "couple");
  reasoner.tell(std::vector{has("ann"), has("bob"), terms.make(Kind::Equivalent, {couple, pair})});
  CHECK(reasoner.instances(couple).empty());
  host.runs = 0;
  tell(terms.make(Kind::Related, {name("bob"), terms.entity(Kind::Role, "knows"), name("ann")}));
  CHECK(reasoner.instances(couple).empty());
  CHECK(host.runs == 0);
  tell(closed);
  CHECK(reasoner.instances(couple) == std::vector{name("team")});
  CHECK(host.runs == 1);
  forget(closed);
  CHECK(reasoner.instances(couple).empty());
}

TEST_CASE_FIXTURE(Fixture, "a constructor infers and detects inconsistency, and retraction takes both back") {
  reasoner.tell(std::vector{has("ann"), has("bob"), is_pair});
  CHECK(holds(partners));
  tell(has("cy"));
  CHECK_FALSE(reasoner.consistent());
  forget(is_pair);
  CHECK(reasoner.consistent());
  CHECK_FALSE(holds(partners));
}

TEST_CASE_FIXTURE(Fixture, "a change beside many candidates and watched instances takes few steps") {
  const Term couple = terms.entity(Kind::Concept, "couple");
  const Term small = terms.make(Kind::AtMost, {terms.number(2), member, kThing});
  std::vector<Term> statements{terms.make(Kind::Equivalent, {couple, pair}), has("ann"), has("bob")};
  for (int n = 0; n < 2000; ++n) {
    const std::string number = std::to_string(n);
    const std::vector<Term> both{name("left" + number), name("right" + number)};
    for (const Term filler : both) statements.push_back(terms.make(Kind::Related, {name(number), member, filler}));
    if (n % 2 == 0) statements.push_back(make_closed(terms, name(number), member, both));
  }
  reasoner.tell(statements);
  ViewCursor couples;
  ViewCursor small_ones;
  CHECK(reasoner.follow(couple, couples).entered.size() == 1000);
  CHECK(reasoner.follow(small, small_ones).is_from_nothing);
  const auto close_and_open = [&] {
    tell(closed);
    CHECK(reasoner.follow(couple, couples).entered == std::vector{name("team")});
    CHECK(reasoner.follow(small, small_ones).entered == std::vector{name("team")});
    CHECK(holds(partners));
    forget(closed);
    CHECK(reasoner.follow(couple, couples).left == std::vector{name("team")});
    CHECK(reasoner.follow(small, small_ones).left == std::vector{name("team")});
    CHECK_FALSE(holds(partners));
  };
  close_and_open();  // its concepts are new
  host.checks = 0;
  close_and_open();
  for (const Term refused : {terms.make(Kind::Instance, {name("0"), terms.make(Kind::Not, {couple})}),
                             terms.make(Kind::Related, {name("0"), member, name("ann")})}) {
    tell(refused);
    CHECK_FALSE(reasoner.consistent());
    forget(refused);
    CHECK(reasoner.follow(couple, couples).left.empty());
  }
  CHECK(host.checks <= 6);
}

TEST_CASE_FIXTURE(Fixture, "another reasoner's bookmark gives all instances") {
  Reasoner other(terms, host);
  for (Reasoner* each : {&reasoner, &other}) each->tell(std::vector{has("ann")});
  ViewCursor cursor;
  CHECK(reasoner.follow(kThing, cursor).is_from_nothing);
  CHECK(reasoner.follow(kThing, cursor).entered.empty());
  const ViewDelta delta = other.follow(kThing, cursor);
  CHECK(delta.is_from_nothing);
  CHECK(delta.entered.size() == 2);
}

TEST_CASE_FIXTURE(Fixture, "a concept without a constructor is illegal") {
  CHECK_THROWS_AS(reasoner.instances(make_custom(terms, "other", {})), Illegal);
  CHECK(reasoner.consistent());
}

TEST_CASE_FIXTURE(Fixture, "closing a simple role makes no nominal, and closing it again no clause") {
  Models models(terms, {}, host, {});
  models.clausifier().add(closed);
  models.clausifier().add(has("cy"));
  CHECK_FALSE(models.consistent());
  CHECK_FALSE(models.clauses().has_nominals());
  CHECK(models.clauses().loose_nominals().empty());

  const std::uint32_t atoms = models.clauses().size();
  models.clausifier().withdraw(closed);
  CHECK(models.consistent());
  models.clausifier().add(closed);
  CHECK_FALSE(models.consistent());
  CHECK(models.clauses().size() == atoms);

  // With a nominal that leads to the team, any individual may turn out to be one of its members.
  const Term joins = terms.make(Kind::Value, {terms.inverse(member), name("team")});
  models.clausifier().implying(joins);
  CHECK(models.clauses().loose_nominals().size() == 2);
}

}  // namespace
}  // namespace carin
