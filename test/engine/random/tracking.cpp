// Watches and constructors' procedures follow changes, refusals, rollbacks and forks, and agree with a reasoner that
// is loaded afresh and tracks nothing.
#include <doctest/doctest.h>

#include <set>

#include "random/generator.hpp"
#include "session/incremental/constructor.hpp"
#include "store/transaction.hpp"
#include "syntax/closure.hpp"
#include "syntax/traversal.hpp"

namespace carin::test {
namespace {

/// A question about the variable 0: a statement to entail, or a goal with enough values for the variable 1.
struct Probe {
  Term term = kNoTerm;
  std::size_t least = 0;  // 0 for a statement
  bool is_negated = false;
};

struct Recipe final : Constructor {
  static bool holds(Inquiry& inquiry, const Probe& probe, Term individual) {
    if (probe.term == kNoTerm) return false;
    Terms& terms = inquiry.terms();
    const Term question = substitute(terms, probe.term, {{terms.variable(0), individual}});
    if (probe.least == 0) return inquiry.entails(question) != probe.is_negated;
    return (inquiry.query(question, std::vector{terms.variable(1)}).size() >= probe.least) != probe.is_negated;
  }

  Term candidates() override { return among; }
  bool recognises(Inquiry& inquiry, Term individual) override {
    return holds(inquiry, first, individual) || holds(inquiry, second, individual);
  }
  bool rejects(Inquiry& inquiry, Term individual) override { return holds(inquiry, against, individual); }
  std::vector<Term> infer(Inquiry& inquiry, Term individual) override {
    if (consequence == kNoTerm) return {};
    Terms& terms = inquiry.terms();
    std::vector<Term> facts = inquiry.fillers(individual, along);
    for (Term& fact : facts)
      fact = substitute(terms, consequence, {{terms.variable(0), individual}, {terms.variable(1), fact}});
    return facts;
  }

  Term among = kThing;
  Probe first, second, against;
  Term along = kNoTerm;
  Term consequence = kNoTerm;  // for each filler of `along`, as the variable 1
};

struct Kitchen final : Host {
  std::shared_ptr<Constructor> constructor(Terms& /*terms*/, Term custom) override { return recipes.at(custom); }
  void check() override {
    if (checks_left == 0) throw Interrupted();
    --checks_left;
  }

  std::map<Term, std::shared_ptr<Recipe>> recipes;
  std::size_t checks_left = SIZE_MAX;
};

struct Tally {
  std::size_t compared = 0, alerts = 0, members = 0, refused = 0, rolled_back = 0, forked = 0, given_up = 0;
};

class Saga {
 public:
  enum class Procedures : std::uint8_t {
    None,
    Observing,  // nothing sees their conclusions, so they may also say what further facts make false
    Feeding,
  };

  /// A narrow saga has few names and concepts, and none of what links distant individuals. So much holds by cases,
  /// and it is seldom that a change puts everything in doubt.
  Saga(unsigned seed, Procedures procedures, bool is_narrow, Tally& tally)
      : generator_(*terms_, seed),
        tally_(tally),
        is_narrow_(is_narrow),
        options_(seed % 2 == 0 ? drawn_options(seed) : Options{}) {
    for (const char* name : {"m", "urn:n", "o"})
      generator_.individuals.push_back(terms_->entity(Kind::Individual, name));
    members_.push_back({Branch::make(family_, family_->empty())});
    for (const Term statement : is_narrow ? narrow_start() : wide_start(seed)) {
      if (terms_->kind(statement) != Kind::Declare) tell(members_[0], statement, nullptr);
    }
    if (procedures != Procedures::None) define_constructors(procedures == Procedures::Feeding);
    for (int n = 0; n < (is_narrow ? 2 : 3) && (procedures == Procedures::None || !is_narrow); ++n)
      watched_.push_back(description(n));
    for (const auto& [custom, recipe] : kitchen_.recipes) watched_.push_back(custom);
    start_watching(members_[0]);
  }

  void step() {
    const std::size_t chosen = generator_.chance(0.7) ? 0 : generator_.below(members_.size());
    if (generator_.chance(0.05)) {
      members_.push_back({Access(*members_[chosen].branch).fork(), members_[chosen].told});
      if (generator_.chance(0.5)) start_watching(members_.back());
      ++tally_.forked;
      return;
    }
    edit(members_[chosen], nullptr, 2);
    if (generator_.chance(0.8)) check(members_[chosen]);
  }

 private:
  struct Member {
    std::shared_ptr<Branch> branch;
    std::vector<Term> told;
    std::map<std::uint64_t, std::set<Term>> heard;  // by watch
    bool is_behind = false;                         // the watches were cut short
  };

  Term make(Kind kind, std::initializer_list<Term> arguments) { return terms_->make(kind, arguments); }

  std::vector<Term> wide_start(unsigned seed) {
    if (seed % 2 == 0) generator_.boolean = generator_.nominals = false;
    if (seed % 4 == 0) generator_.counting = false;
    std::vector<Term> statements = generator_.knowledge_base();
    if (generator_.chance(0.4)) append(statements, generator_.program());
    return statements;
  }

  std::vector<Term> narrow_start() {
    generator_.nominals = generator_.oddities = generator_.data = false;
    generator_.concepts.resize(2);
    generator_.roles.resize(1 + generator_.below(2));
    for (int n = 0; n < 7; ++n) palette_.push_back(shape(2));
    std::vector<Term> statements;
    while (generator_.chance(0.4)) statements.push_back(make(Kind::SubClass, {shape(1), shape(1)}));
    if (generator_.chance(0.2)) statements.push_back(generator_.role_axiom());
    return statements;
  }

  Term shape(int depth) {
    const Term name = generator_.any(generator_.concepts);
    if (depth == 0) return generator_.chance(0.35) ? make(Kind::Not, {name}) : name;
    const Term named = generator_.any(generator_.roles);
    const Term role = generator_.chance(0.3) ? terms_->inverse(named) : named;
    const auto inner = [&] { return shape(generator_.chance(0.4) ? depth - 1 : 0); };
    switch (generator_.below(8)) {
      case 0:
      case 1:
      case 2: return make(Kind::Or, {inner(), inner()});
      case 3:
      case 4: return make(Kind::Only, {role, inner()});
      case 5: return make(Kind::Some, {role, inner()});
      case 6: return make(Kind::AtMost, {terms_->number(1), role, generator_.chance(0.3) ? kThing : shape(0)});
      default: return generator_.chance(0.3) ? make(Kind::AtLeast, {terms_->number(2), role, shape(0)}) : shape(0);
    }
  }

  Term description(int depth) {
    if (!is_narrow_) return generator_.description(depth);
    return depth == 0 ? shape(0) : generator_.chance(0.9) ? generator_.any(palette_) : shape(3);
  }

  /// Whether it got to its end.
  template <class Work>
  bool attempt(const Work& work) {
    kitchen_.checks_left = generator_.chance(0.02) ? 0 : 100;
    bool is_done = false;
    try {
      work();
      is_done = true;
    } catch (const Inconsistent&) {
      ++tally_.refused;
    } catch (const Illegal&) {
    } catch (const Undecided&) {
    } catch (const Interrupted&) {
      ++tally_.given_up;
    }
    kitchen_.checks_left = SIZE_MAX;
    return is_done;
  }

  Probe probe() {
    const Term x = terms_->variable(0);
    const Term y = terms_->variable(1);
    const Term z = terms_->variable(2);
    const Term role = generator_.any(generator_.roles);
    const Term other = generator_.any(generator_.roles);
    const Term someone = generator_.any(generator_.individuals);
    const Term type = description(static_cast<int>(generator_.below(3)));
    const auto both = [&](Term a, Term b) { return make(Kind::Conjunction, {a, b}); };
    const Term step = generator_.chance(0.7) ? make(Kind::Related, {x, role, y}) : make(Kind::Related, {y, role, x});
    switch (generator_.below(14)) {
      case 0: return {make(Kind::ClosedNow, {x, role})};
      case 1: return {make(Kind::NotRelated, {x, role, someone})};
      case 2: return {make(generator_.chance(0.5) ? Kind::Same : Kind::Different, {x, someone})};
      case 3: return {make(Kind::SubClass, {generator_.any(generator_.concepts), type})};
      case 4: return {step, 1 + generator_.below(2)};
      case 5:
      case 6: return {both(step, make(Kind::Instance, {y, type})), 1};
      case 7: return {both(both(make(Kind::Related, {x, role, z}), make(Kind::Related, {z, other, y})), step), 1};
      case 8: return {both(make(Kind::Related, {x, role, z}), make(Kind::Related, {y, other, z})), 2};
      case 9: return {make(Kind::Instance, {y, type}), 2};
      case 10: return {make(Kind::Fact, {generator_.predicates[generator_.chance(0.5) ? 1 : 3], x, y}), 1};
      case 11:
        if (generator_.data) return {make(Kind::Related, {x, generator_.any(generator_.data_roles), y}), 1};
        return {both(step, make(Kind::Different, {x, y})), 1};
      default: return {make(Kind::Instance, {x, type})};
    }
  }

  void define_constructors(bool feed) {
    const Term x = terms_->variable(0);
    const Term y = terms_->variable(1);
    const std::vector<Term> plain = generator_.concepts;
    for (const char* name : {"k0", "k1", "k2"}) {
      const Term custom = make_custom(*terms_, name, {});
      kitchen_.recipes[custom] = std::make_shared<Recipe>();
      if (feed) generator_.concepts.push_back(custom);
    }
    for (const auto& [custom, recipe] : kitchen_.recipes) {
      if (generator_.chance(0.4)) recipe->among = generator_.any(plain);
      recipe->first = probe();
      if (generator_.chance(0.4)) recipe->second = probe();
      if (!feed) {
        recipe->first.is_negated = generator_.chance(0.4);
        if (generator_.chance(0.2)) recipe->first = {negation(), 1};
        continue;
      }
      recipe->along = generator_.any(generator_.roles);
      const std::vector<Term> consequences{kNoTerm,
                                           make(Kind::Instance, {y, custom}),
                                           make(Kind::Instance, {y, generator_.any(generator_.concepts)}),
                                           make(Kind::Instance, {y, generator_.any(generator_.concepts)}),
                                           make(Kind::Related, {y, generator_.any(generator_.roles), x}),
                                           make(Kind::Fact, {generator_.predicates[1], y, x})};
      recipe->consequence = generator_.any(consequences);
    }
    // A concept that can be both recognised and rejected is told for good, so that this is an inconsistency.
    const auto& [custom, recipe] = *kitchen_.recipes.begin();
    if (!feed || generator_.chance(0.6)) return;
    recipe->against = probe();
    lasting_ = make(Kind::SubClass, {custom, kThing});
    if (!tell(members_[0], lasting_, nullptr)) recipe->against = {};
  }

  Term negation() {
    const Term y = terms_->variable(1);
    return make(Kind::Conjunction, {make(Kind::Related, {terms_->variable(0), generator_.any(generator_.roles), y}),
                                    make(Kind::Unless, {make(Kind::Instance, {y, description(1)})})});
  }

  Term fact() {
    const auto anyone = [&] { return generator_.any(generator_.individuals); };
    const Term role = generator_.any(generator_.roles);
    switch (generator_.below(16)) {
      case 0: return make_closed(*terms_, anyone(), role, {anyone(), anyone()});
      case 1: return make(Kind::Fact, {generator_.predicates[1], anyone(), anyone()});
      case 2: return make(generator_.chance(0.5) ? Kind::Same : Kind::Different, {anyone(), anyone()});
      case 3:
      case 4: return make(Kind::Related, {anyone(), role, anyone()});
      case 5:
      case 6: return make(Kind::Instance, {anyone(), description(0)});
      case 7:
      case 8: return is_narrow_ ? make(Kind::Related, {anyone(), role, anyone()}) : generator_.fact();
      default: return is_narrow_ ? make(Kind::Instance, {anyone(), description(1)}) : generator_.fact();
    }
  }

  bool tell(Member& member, Term statement, Transaction* transaction) {
    if (contains(member.told, statement)) return true;
    Access access(*member.branch, transaction);
    if (!attempt([&] { access.base().tell({&statement, 1}); })) return false;
    member.told.push_back(statement);
    access.commit();
    return true;
  }

  void retract(Member& member, Transaction* transaction) {
    for (int tries = 0; tries < 8 && !member.told.empty(); ++tries) {
      const Term statement = generator_.any(member.told);
      const Kind kind = terms_->kind(statement);
      if (statement == lasting_ ||
          ((is_remark(kind) || is_terminological(kind) || kind == Kind::Rule) && generator_.chance(0.85)))
        continue;
      Access access(*member.branch, transaction);
      if (!attempt([&] { access.base().retract(statement); })) continue;
      access.commit();
      std::erase(member.told, statement);
      return;
    }
  }

  void edit(Member& member, Transaction* outer, int depth) {
    if (depth == 0 || generator_.chance(0.85)) {
      if (generator_.chance(member.told.size() < 16 ? 0.25 : 0.6)) return retract(member, outer);
      tell(member, is_narrow_ || generator_.chance(0.92) ? fact() : generator_.statement(), outer);
      return;
    }
    Transaction transaction(outer);
    Member draft = member;
    do {
      edit(draft, &transaction, depth - 1);
    } while (generator_.chance(0.6));
    if (generator_.chance(0.5)) {
      ++tally_.rolled_back;
    } else if (attempt([&] { transaction.commit(); })) {
      member.told = draft.told;
    }
  }

  void start_watching(Member& member) {
    for (std::uint64_t watch = 0; watch < watched_.size(); ++watch) {
      Access access(*member.branch);
      attempt([&] {
        const std::vector<Term> instances = access.base().ask().instances(watched_[watch]);
        member.branch->watches().add(watch, watched_[watch], access.base());
        member.heard[watch] = {instances.begin(), instances.end()};
      });
    }
  }

  void listen(Member& member) {
    Watches& watches = member.branch->watches();
    if (watches.has_news()) member.is_behind = false;
    while (watches.has_news()) {
      Access access(*member.branch);
      member.is_behind |= !attempt([&] {
        const std::optional<Alert> alert = watches.next(access.base());
        if (!alert) return;
        ++tally_.alerts;
        std::set<Term>& heard = member.heard.at(alert->watch);
        CHECK((alert->enters ? heard.insert(alert->individual).second : heard.erase(alert->individual) > 0));
      });
    }
  }

  void compare(const std::set<Term>& found, Reasoner& fresh, Term type) {
    std::vector<Term> expected;
    if (!attempt([&] { expected = fresh.instances(type); })) return;
    ++tally_.compared;
    tally_.members += expected.size();
    if (found == std::set(expected.begin(), expected.end())) return;
    std::string text = "the instances of " + show(*terms_, type) + " are";
    for (const Term individual : expected) text += " " + show(*terms_, individual);
    text += ", and not";
    for (const Term individual : found) text += " " + show(*terms_, individual);
    FAIL(text);
  }

  [[nodiscard]] std::string describe(const Member& member) const {
    std::string text;
    for (const Term statement : member.told) text += "\n" + show(*terms_, statement);
    for (const auto& [custom, recipe] : kitchen_.recipes) {
      text += "\n" + show(*terms_, custom) + ":";
      for (const Term part : {recipe->among, recipe->first.term, recipe->second.term, recipe->against.term,
                              recipe->along, recipe->consequence})
        text += " [" + show(*terms_, part) + "]";
    }
    return text;
  }

  void check(Member& member) {
    INFO(describe(member));
    listen(member);
    Reasoner fresh(*terms_, kitchen_, {.tracking = false});
    fresh.tell(member.told);
    Access access(*member.branch);
    bool is_consistent = false;
    bool seems_consistent = false;
    if (!attempt([&] { is_consistent = fresh.consistent(), seems_consistent = access.base().consistent(); })) return;
    REQUIRE(seems_consistent == is_consistent);
    if (!is_consistent) return;
    for (const auto& [watch, heard] : member.heard) {
      if (!member.is_behind) compare(heard, fresh, watched_[watch]);
    }
    for (const Term type : {kThing, generator_.any(generator_.concepts), generator_.any(watched_)}) {
      if (is_narrow_ && generator_.chance(0.8)) continue;
      std::vector<Term> found;
      if (attempt([&] { found = access.base().ask().instances(type); }))
        compare({found.begin(), found.end()}, fresh, type);
    }
  }

  std::shared_ptr<Terms> terms_ = std::make_shared<Terms>();
  Generator generator_;
  Tally& tally_;
  bool is_narrow_;
  std::vector<Term> palette_;
  Options options_;
  Kitchen kitchen_;
  std::shared_ptr<Family> family_ = std::make_shared<Family>(kitchen_, options_, terms_);
  std::vector<Member> members_;
  std::vector<Term> watched_;
  Term lasting_ = kNoTerm;
};

void tell_sagas(Saga::Procedures procedures, unsigned usual) {
  Tally tally;
  for (const unsigned seed : seeds(usual)) {
    CAPTURE(seed);
    const bool is_narrow = seed % 3 != 0;
    Saga saga(seed, procedures, is_narrow, tally);
    for (int step = 0; step < (is_narrow ? 80 : 40); ++step) {
      CAPTURE(step);
      saga.step();
    }
  }
  MESSAGE(tally.compared << " extensions compared, with " << tally.members << " members; " << tally.alerts
                         << " alerts, " << tally.refused << " refusals, " << tally.rolled_back << " rollbacks, "
                         << tally.forked << " forks, " << tally.given_up << " interruptions");
  const std::size_t sagas = seeds(usual).size();
  if (sagas < usual) return;
  CHECK(tally.compared >= 80 * sagas);
  CHECK(std::min({tally.alerts / 4, 2 * tally.refused, tally.rolled_back, tally.forked}) >= sagas);
}

TEST_CASE("tracking: watches hear of every change") { tell_sagas(Saga::Procedures::None, 60); }

TEST_CASE("tracking: procedures see every answer that changes") { tell_sagas(Saga::Procedures::Observing, 40); }

TEST_CASE("tracking: conclusions last just as long as their support") { tell_sagas(Saga::Procedures::Feeding, 60); }

}  // namespace
}  // namespace carin::test
