// No standing question keeps a stale answer. In a tiny world few changes are near any one question, so a single topic
// that a read set or the change log lacks is enough to show.
#include <doctest/doctest.h>

#include <map>
#include <set>

#include "random/tuning.hpp"
#include "random/world.hpp"
#include "session/incremental/constructor.hpp"
#include "session/reasoner.hpp"
#include "syntax/traversal.hpp"

namespace carin::test {
namespace {

/// A reasoner with procedures that ask questions. Each clerk has one, and is recognised while that is entailed, or has
/// an odd number of values for the variable 0. Clerks have no neighbours, so conclusions about them disturb nobody.
class Office final : public Host, Constructor {
 public:
  Office(World& world, const Options& options) : reasoner(world.terms, *this, options), world_(world) {}

  void tell(Term statement) { reasoner.tell({&statement, 1}); }
  void forget(Term statement) { reasoner.forget({&statement, 1}); }
  /// Tells it if it is legal.
  bool admit(Term statement) { return reasoner.check({&statement, 1}).empty() && (tell(statement), true); }
  void allow(std::size_t checks) { checks_left_ = checks; }

  /// A careless clerk looks among all types of an individual, a question that is not recorded.
  Term hire(Term question, bool is_careless = false) {
    const Term clerk = world_.individual("clerk", size32(questions_));
    questions_[clerk] = {question, is_careless};
    tell(world_.make(Kind::Instance, {clerk, candidates()}));
    return clerk;
  }
  std::vector<Term> recognised() { return reasoner.instances(make_custom(world_.terms, "odd", {})); }
  bool answer(Term clerk) {
    const auto [question, is_careless] = questions_.at(clerk);
    if (is_careless)
      return contains(reasoner.types(world_.terms.argument(question, 0)), world_.terms.argument(question, 1));
    if (variables_of(world_.terms, question).empty()) return reasoner.entails({&question, 1});
    const Answers found = reasoner.query(question, std::array{world_.terms.variable(0)});
    if (found.undecided) throw Undecided(*found.undecided);
    return found.count % 2 == 1;
  }

  Reasoner reasoner;
  bool is_raining = false;  // whether a host goal succeeds

 private:
  std::shared_ptr<Constructor> constructor(Terms& /*terms*/, Term /*custom*/) override {
    return {std::shared_ptr<void>(), static_cast<Constructor*>(this)};
  }
  std::vector<Term> solve(Terms& /*terms*/, Term goal) override { return std::vector<Term>(is_raining ? 1 : 0, goal); }
  void check() override {
    if (checks_left_ == 0) throw Interrupted();
    --checks_left_;
  }
  Term candidates() override { return world_.terms.entity(Kind::Concept, "clerk"); }
  bool recognises(Inquiry& /*inquiry*/, Term clerk) override { return answer(clerk); }

  World& world_;
  std::map<Term, std::pair<Term, bool>> questions_;
  std::size_t checks_left_ = 200;
};

struct Follower {
  void update(Reasoner& reasoner, Term description) {
    const ViewDelta delta = reasoner.follow(description, cursor);
    if (delta.undecided) throw Undecided(*delta.undecided);
    if (delta.is_from_nothing) members.clear();
    for (const Term leaver : delta.left) members.erase(leaver);
    members.insert(delta.entered.begin(), delta.entered.end());
  }

  ViewCursor cursor;
  std::set<Term> members;
};

/// The defaults, or for some seeds drawn options with the tracking on.
Options tracking_options(unsigned seed) {
  Options options = seed % 5 < 2 ? drawn_options(seed) : Options();
  options.tracking = options.model_reuse = true;
  return options;
}

/// Many questions stand through a random walk, and are compared with a reasoner that tracks nothing.
class Vigil : World {
 public:
  explicit Vigil(unsigned seed) : World(seed), tracked_(*this, tracking_options(seed)) {}

  /// Each gives the number of answers that changed.
  std::size_t watch() {
    std::map<Term, Follower> followers;
    std::vector<Term> types = palette;
    types.insert(types.begin(), name());
    return walk([&] {
      for (const Term type : types) {
        Follower& follower = followers[type];
        const std::set<Term> before = follower.members;
        follower.update(tracked_.reasoner, type);
        changed_ += follower.members != before ? 1 : 0;
        const Term x = terms.variable(0);
        const Answers expected = untracked_.reasoner.query(make(Kind::Instance, {x, type}), {&x, 1});
        if (expected.undecided || follower.members != std::set(expected.tuples.begin(), expected.tuples.end()))
          fail(type);
      }
    });
  }

  std::size_t inquire() {
    std::map<Term, Term> questions;
    for (unsigned n = 4 + generator.below(16); n > 0; --n) {
      const bool is_careless = generator.chance(0.02);
      const Term asked = is_careless ? make(Kind::Instance, {anyone(), name()}) : question();
      questions[tracked_.hire(asked, is_careless)] = asked;
      untracked_.hire(asked, is_careless);
    }
    std::vector<Term> recognised;
    return walk([&] {
      const std::vector<Term> before = std::exchange(recognised, tracked_.recognised());
      for (const auto& [clerk, asked] : questions) {
        if (contains(recognised, clerk) != untracked_.answer(clerk)) fail(asked);
        changed_ += contains(recognised, clerk) != contains(before, clerk) ? 1 : 0;
      }
    });
  }

 private:
  Term question() {
    const Term x = terms.variable(0);
    const Term y = terms.variable(1);
    const Term step = make(Kind::Related, {anyone(), generator.any(generator.roles), x});
    const auto after_step = [&](Term goal) { return make(Kind::Conjunction, {step, goal}); };
    if (theme == Theme::Anywhere && generator.chance(0.3)) return after_step(make(Kind::Instance, {y, description()}));
    if (theme == Theme::Axioms && generator.chance(0.1)) return make(Kind::SubClass, {name(), description()});
    if (theme == Theme::Cases && generator.chance(0.05))
      return after_step(make(Kind::HostGoal, {terms.text("user"), individual("rain", 0)}));
    switch (generator.below(13)) {
      case 0: return make(Kind::NotRelated, {anyone(), generator.any(generator.roles), anyone()});
      case 1: return make(Kind::Different, {anyone(), anyone()});
      case 2: return make(Kind::Same, {anyone(), generator.chance(0.5) ? anyone() : x});
      case 3: return step;
      case 4: return after_step(make(Kind::Instance, {x, description()}));
      case 5: return make(Kind::Instance, {x, generator.chance(0.8) ? name() : kThing});
      case 6: return make(Kind::Instance, {anyone(), literal()});
      case 7: return edge();
      case 8: return after_step(make(Kind::Related, {x, generator.any(generator.roles), y}));
      default: return make(Kind::Instance, {anyone(), description()});
    }
  }

  /// A rule with a negation, or a fact by which its conclusion proves what it negates. With both, nothing is decided.
  Term part_of_paradox() {
    const Term x = terms.variable(0);
    const Term concluded = generator.concepts[0];
    const Term negated = generator.concepts[1];
    if (generator.chance(0.5))
      return make(Kind::Instance, {anyone(), make(Kind::Or, {make(Kind::Not, {concluded}), negated})});
    const Term unless = make(Kind::Unless, {make(Kind::Instance, {x, negated})});
    return make(Kind::Rule, {make(Kind::Instance, {x, concluded}),
                             make(Kind::Conjunction, {make(Kind::Instance, {x, kThing}), unless})});
  }

  /// The reasoner that tracks is spared what is inconsistent, which would make it doubt everything.
  bool tell(Term statement) {
    if (contains(told_, statement) || !untracked_.admit(statement)) return false;
    if (!untracked_.reasoner.consistent()) return untracked_.forget(statement), false;
    tracked_.tell(statement);
    told_.push_back(statement);
    return true;
  }

  void change() {
    const bool shrinks = generator.below(told_.size() + 1) > lasting_ + 2 && generator.chance(0.8);
    const Term next = theme == Theme::Rules && generator.chance(0.08) ? part_of_paradox() : statement();
    if ((!shrinks && tell(next)) || told_.size() == lasting_) return;
    const Term gone = told_[lasting_ + generator.below(told_.size() - lasting_)];
    tracked_.forget(gone);
    untracked_.forget(gone);
    std::erase(told_, gone);
  }

  template <class Compare>
  std::size_t walk(const Compare& compare) try {
    for (const Term axiom : terminology) tell(axiom);
    lasting_ = told_.size();
    for (int step = 0; step < 100; ++step) {
      CAPTURE(step);
      before_ = told_;
      for (Office* office : {&tracked_, &untracked_}) office->allow(200);
      if (generator.chance(0.05)) {
        tracked_.is_raining = untracked_.is_raining = !tracked_.is_raining;
        tracked_.reasoner.refresh();
      } else {
        do {
          change();
        } while (generator.chance(0.15));
      }
      if (untracked_.reasoner.consistent()) compare();
    }
    return changed_;
  } catch (const Interrupted&) {  // this world is too hard
    return changed_;
  } catch (const Undecided&) {
    return changed_;
  }

  void fail(Term asked) {
    FAIL(("a stale answer for " + show(terms, asked) + "\nbefore:" + text(before_) + "\nnow:" + text(told_)));
  }

  Office tracked_;
  Office untracked_{*this, {.tracking = false}};
  std::vector<Term> told_;
  std::vector<Term> before_;  // the last change
  std::size_t lasting_ = 0;   // so many of the first are never retracted
  std::size_t changed_ = 0;
};

void keep_vigils(std::size_t (Vigil::*vigil)(), unsigned usual) {
  std::size_t changed = 0;
  for (const unsigned seed : seeds(usual)) {
    CAPTURE(seed);
    changed += (Vigil(seed).*vigil)();
  }
  MESSAGE(changed << " answers changed");
  if (seeds(usual).size() >= usual) CHECK(changed >= 20 * usual);
}

TEST_CASE("standing questions: watches follow a random walk") { keep_vigils(&Vigil::watch, 66); }

TEST_CASE("standing questions: procedures follow a random walk") { keep_vigils(&Vigil::inquire, 66); }

/// Chance seldom brings a change that matters from afar. But in a minimal inconsistent set, the denial of any one
/// statement is entailed just while all the others are told, however far away they are.
class Siege : World {
 public:
  explicit Siege(unsigned seed) : World(seed), options_(tracking_options(seed)) {}

  /// Gives the number of answers that changed.
  std::size_t run() try {
    declare(scout_);
    for (std::size_t n = 0; n < 80; ++n) {
      scout_.allow(200);
      const Term next = n < terminology.size() ? terminology[n] : statement();
      // A placeholder takes a unique name away.
      if (terms.kind(next) == Kind::Placeholder || contains(told_, next) || !scout_.admit(next)) continue;
      if (scout_.reasoner.consistent()) {
        told_.push_back(next);
      } else {
        const std::vector<Term> clash = clash_with(next);
        scout_.forget(next);
        if (clash.size() > 3) besiege(clash);
      }
      if (told_.size() < 14) continue;
      const Term gone = told_[terminology.size() + generator.below(told_.size() - terminology.size())];
      scout_.forget(gone);
      std::erase(told_, gone);
    }
    return changed_;
  } catch (const Interrupted&) {  // this world is too hard
    return changed_;
  } catch (const Undecided&) {
    return changed_;
  }

 private:
  void declare(Office& office) {
    for (const Term one : generator.individuals) office.tell(make(Kind::Declare, {one}));
  }

  std::vector<Term> clash_with(Term last) {
    std::vector<Term> clash{last};
    std::vector<Term> spared;
    for (const Term statement : told_) {
      scout_.forget(statement);
      const bool is_needed = scout_.reasoner.consistent();
      (is_needed ? clash : spared).push_back(statement);
      if (is_needed) scout_.tell(statement);
    }
    scout_.reasoner.tell(spared);
    return clash;
  }

  /// kNoTerm if no question says it.
  Term denial(Term statement) {
    const auto parts = terms.arguments(statement);
    const Term y = terms.variable(1);
    const Term me = make(Kind::Instance, {terms.variable(0), terms.entity(Kind::Concept, "clerk")});
    const auto outside = [&](Term type) { return make(Kind::Instance, {y, make(Kind::Not, {type})}); };
    switch (terms.kind(statement)) {
      case Kind::Instance: {
        const auto inner = terms.arguments(parts[1]);
        if (terms.kind(parts[1]) != Kind::Only || !contains(generator.roles, inner[0]) || generator.chance(0.5))
          return make(Kind::Instance, {parts[0], make(Kind::Not, {parts[1]})});
        return make(Kind::Conjunction, {me, make(Kind::Related, {parts[0], inner[0], y}), outside(inner[1])});
      }
      case Kind::Related: return make(Kind::NotRelated, {parts[0], parts[1], parts[2]});
      case Kind::Same: return make(Kind::Different, {parts[0], parts[1]});
      case Kind::Different: return make(Kind::Same, {parts[0], parts[1]});
      case Kind::SubClass: return parts[0] == kThing ? make(Kind::Conjunction, {me, outside(parts[1])}) : kNoTerm;
      default: return kNoTerm;
    }
  }

  void besiege(const std::vector<Term>& clash) {
    for (const Term denied : clash) {
      const Term question = denial(denied);
      if (question == kNoTerm) continue;
      std::vector<Term> proof = clash;
      std::erase(proof, denied);
      std::ranges::shuffle(proof, generator.random);
      std::vector<Term> bystanders;
      std::ranges::copy_if(generator.chance(0.3) ? told_ : std::vector<Term>(), std::back_inserter(bystanders),
                           [&](Term other) { return !contains(clash, other) && generator.chance(0.4); });
      flip(question, proof, bystanders);
    }
  }

  /// Takes each statement of the proof away in turn, and gives it back. The first has never been told.
  void flip(Term question, const std::vector<Term>& proof, const std::vector<Term>& bystanders) {
    Office office(*this, options_);
    declare(office);
    office.reasoner.tell(bystanders);
    office.reasoner.tell(std::span(proof).subspan(1));
    const bool is_watched = terms.kind(question) == Kind::Instance && generator.chance(0.3);
    if (!is_watched) office.hire(question);
    Follower follower;
    const auto is_entailed = [&] {
      if (!is_watched) return !office.recognised().empty();
      follower.update(office.reasoner, terms.argument(question, 1));
      return follower.members.contains(terms.argument(question, 0));
    };
    for (const Term part : proof) {
      if (part != proof.front()) office.forget(part);
      for (const bool is_whole : {false, true}) {
        if (is_whole) office.tell(part);
        office.allow(200);
        if (!office.reasoner.consistent()) return;
        if (is_entailed() == is_whole) {
          ++changed_;
        } else if (is_whole || bystanders.empty()) {
          FAIL(("a stale answer for " + show(terms, question) + (is_whole ? " with " : " without ") +
                show(terms, part) + "\nits proof:" + text(proof) + "\nalso told:" + text(bystanders)));
        }
      }
    }
  }

  Options options_;
  Office scout_{*this, {}};
  std::vector<Term> told_;  // consistent
  std::size_t changed_ = 0;
};

TEST_CASE("standing questions: each statement of a proof changes the answer") {
  constexpr unsigned kUsual = 720;
  std::size_t changed = 0;
  for (const unsigned seed : seeds(kUsual)) {
    CAPTURE(seed);
    changed += Siege(seed).run();
  }
  MESSAGE(changed << " answers changed");
  if (seeds(kUsual).size() >= kUsual) CHECK(changed >= 20 * kUsual);
}

}  // namespace
}  // namespace carin::test
