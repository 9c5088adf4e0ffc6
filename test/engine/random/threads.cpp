// A terminology that is large enough to be saturated in parallel gets the same taxonomy on any number of threads.
#include <doctest/doctest.h>

#include <future>
#include <utility>

#include "random/survey.hpp"

namespace carin::test {
namespace {

class Threads final : public Host {
 public:
  explicit Threads(unsigned count) : count_(count) {}
  unsigned threads() override { return count_; }

 private:
  unsigned count_;
};

/// Horn, with inverse, functional and transitive roles. Some fillers come later, which makes cycles.
std::vector<Term> terminology(Terms& terms, unsigned seed) {
  constexpr unsigned kSize = 3000;
  std::mt19937 random(seed);
  const auto name = [&](std::size_t n) { return terms.entity(Kind::Concept, "c" + std::to_string(n)); };
  const auto role = [&](std::size_t n) { return terms.entity(Kind::Role, "r" + std::to_string(n)); };
  const auto any_role = [&] { return random() % 6 == 0 ? terms.inverse(role(random() % 12)) : role(random() % 12); };
  std::vector<Term> statements{terms.make(Kind::Transitive, {role(0)}), terms.make(Kind::Functional, {role(1)}),
                               terms.make(Kind::InverseFunctional, {role(2)}),
                               terms.make(Kind::SubRole, {role(3), role(0)})};
  for (unsigned n = 1; n < kSize; ++n) {
    const Term parent = name(n / 8 + random() % (n / 8 + 1) / 2);
    const Term filler = name(random() % (random() % 10 == 0 ? kSize : n));
    const Term restriction = terms.make(random() % 40 == 0 ? Kind::Only : Kind::Some, {any_role(), filler});
    const bool is_defined = terms.kind(restriction) == Kind::Some && random() % 3 == 0;
    statements.push_back(terms.make(is_defined ? Kind::Equivalent : Kind::SubClass,
                                    {name(n), n < 40 ? parent : terms.make(Kind::And, {parent, restriction})}));
    if (n > 40 && random() % 5 == 0)
      statements.push_back(terms.make(Kind::SubClass, {name(n), name(random() % (n / 8))}));
    if (n > 1000 && random() % 300 == 0) statements.push_back(terms.make(Kind::Disjoint, {parent, filler}));
  }
  return statements;
}

std::map<Term, std::vector<Term>> parents(Reasoner& reasoner) {
  std::map<Term, std::vector<Term>> all;
  for (const Term name : reasoner.concepts()) std::ranges::sort(all[name] = reasoner.direct_superclasses(name));
  return all;
}

TEST_CASE("threads, inheritance and incremental classification do not change a large taxonomy") {
  for (const unsigned seed : seeds(4)) {
    CAPTURE(seed);
    Terms terms;
    std::vector<Term> statements = terminology(terms, seed);
    Threads one(1);
    Threads four(4);
    Options options = seed % 2 == 0 ? drawn_options(seed) : Options{};
    for (const auto shortcut : Options::kShortcuts) options.*shortcut.member = true;
    Reasoner parallel(terms, four, options);
    parallel.tell(statements);
    std::mt19937 random(seed);
    std::vector<Term> away;
    for (int round = 0; round < 4; ++round) {
      Reasoner serial(terms, one, {.inheritance = false});
      serial.tell(statements);
      CHECK(parents(parallel) == parents(serial));
      parallel.tell(away);
      append(statements, std::exchange(away, {}));
      for (int n = 0; n < 5; ++n) {
        away.push_back(statements[4 + random() % (statements.size() - 4)]);
        std::erase(statements, away.back());
      }
      parallel.forget(away);
    }
  }
}

TEST_CASE("threads change and classify one large terminology, each in its own way") {
  for (const unsigned seed : seeds(2)) {
    CAPTURE(seed);
    Terms terms;
    const std::vector<Term> statements = terminology(terms, seed);
    Threads two(2);
    Reasoner first(terms, two);
    first.tell(std::span(statements).first(statements.size() - 30));
    seed % 2 == 0 ? first.classify() : void(first.consistent());
    const std::shared_ptr<const Terminology> shared = first.share();
    const auto differ = [&](unsigned member) {
      const Terms::User user(terms);
      std::vector<Term> own(statements.begin(), statements.end() - std::ptrdiff_t{10} * member);
      Reasoner reasoner(*shared, terms, two, {});
      reasoner.tell(own);
      reasoner.forget({&own[100 * member + 50], 1});
      own.erase(own.begin() + std::ptrdiff_t{100} * member + 50);
      Reasoner alone(terms, two);
      alone.tell(own);
      return parents(reasoner) != parents(alone);
    };
    std::array others{std::async(std::launch::async, differ, 0), std::async(std::launch::async, differ, 1)};
    CHECK_FALSE(differ(2));
    for (auto& other : others) CHECK_FALSE(other.get());
  }
}

}  // namespace
}  // namespace carin::test
