// Knowledge bases that were changed, forked and rolled back answer as a fresh load of what they should have.
#include <doctest/doctest.h>

#include "random/survey.hpp"
#include "store/transaction.hpp"

namespace carin::test {
namespace {

/// The trial's own terms, which outlive a collection.
struct Own final : Holder {
  bool list_terms(Roots& roots) const override { return roots.add(terms), true; }
  std::vector<Term> terms;
};

struct Counts {
  std::size_t compared = 0, refused = 0, rolled_back = 0, forked = 0;
};

class Story {
 public:
  Story(unsigned seed, Counts& counts) : trial_(seed, seed % 3 == 0), counts_(counts) {
    for (std::uint32_t n = 0; n < trial_.terms.size(); ++n) own_->terms.push_back(Term{n});
    family_->add_holder(own_);
    members_.push_back({Branch::make(family_, family_->empty())});
    for (const Term statement : std::vector(trial_.statements)) tell(members_[0], statement, nullptr);
  }

  void step() {
    const std::size_t chosen = generator_.below(members_.size());
    if (generator_.chance(0.2)) {
      members_.push_back({Access(*members_[chosen].branch).fork(), members_[chosen].told});
      ++counts_.forked;
    } else if (members_.size() > 1 && generator_.chance(0.1)) {
      members_.erase(members_.begin() + static_cast<std::ptrdiff_t>(chosen));
    } else {
      edit(members_[chosen], nullptr, 2);
    }
    if (generator_.chance(0.1)) family_->collect(0);
    check(members_[generator_.below(members_.size())], nullptr);
  }

 private:
  struct Member {
    std::shared_ptr<Branch> branch;
    std::vector<Term> told;
  };

  void tell(Member& member, Term statement, Transaction* transaction) {
    if (contains(member.told, statement)) return;
    Access access(*member.branch, transaction);
    trial_.budget.allow(400);
    try {
      access.base().tell({&statement, 1});
      member.told.push_back(statement);
    } catch (const Inconsistent& refusal) {
      ++counts_.refused;
      trial_.budget.allow(SIZE_MAX);
      for (const Term culprit : refusal.clash) CHECK((culprit == statement || contains(member.told, culprit)));
    } catch (const Illegal&) {
    } catch (const Undecided&) {
    } catch (const Interrupted&) {
    }
    trial_.budget.allow(SIZE_MAX);
    access.commit();
  }

  /// Mostly facts go, since it is their retraction that is incremental.
  void retract(Member& member, Transaction* transaction) {
    for (int attempt = 0; attempt < 8; ++attempt) {
      const Term statement = generator_.any(member.told);
      const Kind kind = trial_.terms.kind(statement);
      if (kind == Kind::Declare || (is_terminological(kind) && generator_.chance(0.8))) continue;
      Access access(*member.branch, transaction);
      try {
        CHECK(access.base().retract(statement));
      } catch (const Illegal&) {
        continue;
      }
      access.commit();
      std::erase(member.told, statement);
      return;
    }
  }

  void edit(Member& member, Transaction* outer, int depth) {
    if (depth == 0 || generator_.chance(0.7)) {
      if (generator_.chance(0.4)) return retract(member, outer);
      return tell(member, generator_.chance(0.75) ? generator_.fact() : generator_.statement(), outer);
    }
    Transaction transaction(outer);
    Member draft = member;
    do {
      edit(draft, &transaction, depth - 1);
    } while (generator_.chance(0.6));
    check(draft, &transaction);
    if (generator_.chance(0.3)) check(member, outer);
    if (generator_.chance(0.5)) {
      ++counts_.rolled_back;
    } else {
      transaction.commit();
      member = draft;
    }
  }

  void check(const Member& member, Transaction* transaction) {
    Access access(*member.branch, transaction);
    REQUIRE(access.base().axiom_store().statements() == member.told);
    trial_.statements = member.told;
    trial_.budget.allow(400);
    try {
      Reasoner& reasoner = access.base().ask();
      const Survey found = survey(trial_, reasoner);
      counts_.compared += compare(trial_, found, survey(trial_, Options{}));
    } catch (const Inconsistent&) {  // a rule with a negation fired after a retraction
      counts_.compared += compare(trial_, {{kNoTerm, true}}, survey(trial_, Options{}));
    } catch (const Undecided&) {
    } catch (const Interrupted&) {
    }
    trial_.budget.allow(SIZE_MAX);
  }

  Trial trial_;
  Generator& generator_ = trial_.generator;
  Counts& counts_;
  std::shared_ptr<Own> own_ = std::make_shared<Own>();
  std::shared_ptr<Family> family_ =
      std::make_shared<Family>(trial_.budget, trial_.options, std::shared_ptr<Terms>(own_, &trial_.terms));
  std::vector<Member> members_;
};

TEST_CASE("forks, transactions and refusals give the answers of a fresh load") {
  Counts counts;
  const std::size_t stories = seeds(100).size();
  for (const unsigned seed : seeds(100)) {
    CAPTURE(seed);
    Story story(seed, counts);
    for (int step = 0; step < 20; ++step) {
      CAPTURE(step);
      story.step();
    }
  }
  MESSAGE(counts.compared << " answers compared, " << counts.refused << " refusals, " << counts.rolled_back
                          << " rollbacks, " << counts.forked << " forks");
  CHECK(counts.compared >= 200 * stories);
  CHECK(std::min({2 * counts.refused, counts.rolled_back, counts.forked}) >= stories);
}

TEST_CASE("the first answers are among all the answers") {
  std::size_t partial = 0;
  for (const unsigned seed : seeds(300)) {
    CAPTURE(seed);
    Trial trial(seed, true);
    Reasoner reasoner(trial.terms, trial.budget);
    reasoner.tell(trial.statements);
    const Term anyone = trial.terms.variable(0);
    for (const Term predicate : trial.generator.predicates) {
      const std::uint32_t arity = trial.terms.value(trial.terms.argument(predicate, 1));
      std::vector<Term> parts{predicate};
      for (std::uint32_t n = 0; n < arity; ++n) parts.push_back(trial.terms.variable(n));
      const Term goal = arity == 0 ? trial.terms.make(Kind::Instance, {anyone, trial.generator.concepts[0]})
                                   : trial.terms.make(Kind::Fact, parts);
      trial.budget.allow(400);
      try {
        if (!reasoner.consistent()) break;
        Answers first = reasoner.query(goal, {&anyone, 1}, 1);
        Answers all = reasoner.query(goal, {&anyone, 1});
        if (all.undecided || first.undecided) continue;
        sort_unique(first.tuples);
        sort_unique(all.tuples);
        CHECK((first.is_partial ? std::ranges::includes(all.tuples, first.tuples) : first.tuples == all.tuples));
        partial += first.is_partial ? 1 : 0;
      } catch (const Undecided&) {
      } catch (const Interrupted&) {
      }
    }
  }
  CHECK(partial >= seeds(300).size() / 2);
}

}  // namespace
}  // namespace carin::test
