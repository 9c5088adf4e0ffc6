// Threads on one family. test/threads runs these under ThreadSanitizer.
#include <doctest/doctest.h>

#include <atomic>
#include <future>
#include <latch>
#include <thread>

#include "store/transaction.hpp"

namespace carin {
namespace {

/// Its host goals run `goal`, and succeed.
struct CallingHost : Host {
  std::vector<Term> solve(Terms& /*terms*/, Term call) override {
    const Access::Pause pause;
    goal();
    return {call};
  }
  std::function<void()> goal = [] {};
};

Term instance(Terms& terms, const std::string& individual, const char* type) {
  return terms.make(Kind::Instance, {terms.entity(Kind::Individual, individual), terms.entity(Kind::Concept, type)});
}

void tell(Branch& branch, const std::string& individual, const char* type, Transaction* transaction = nullptr) {
  Access access(branch, transaction);
  access.base().tell(std::vector{instance(access.base().terms(), individual, type)});
  access.commit();
}

std::size_t count(KnowledgeBase& base, const char* type) {
  return base.ask().instances(base.terms().entity(Kind::Concept, type)).size();
}

std::size_t count(Branch& branch, const char* type) { return count(Access(branch).base(), type); }

bool call_host(Branch& branch) {
  Access access(branch);
  Terms& terms = access.base().terms();
  const Term goal = terms.make(Kind::HostGoal, {terms.text("user"), terms.entity(Kind::Individual, "goal")});
  return access.base().ask().query(goal, {}).count == 1;
}

template <class Work>
void in_threads(std::size_t threads, const Work& work) {
  std::vector<std::future<void>> running;
  running.reserve(threads);
  for (std::size_t n = 0; n < threads; ++n) running.push_back(std::async(std::launch::async, work, n));
  for (auto& thread : running) thread.get();
}

/// Has "a is below b".
struct Shared {
  Shared() {
    Access access(*root);
    Terms& terms = family->terms();
    access.base().tell(
        std::vector{terms.make(Kind::SubClass, {terms.entity(Kind::Concept, "a"), terms.entity(Kind::Concept, "b")})});
    access.commit();
  }
  CallingHost host;
  std::shared_ptr<Family> family = std::make_shared<Family>(host);
  std::shared_ptr<Branch> root = Branch::make(family, family->empty());
};

TEST_CASE_FIXTURE(Shared, "each thread's forks have just what it told them, while terms are freed") {
  in_threads(4, [&](std::size_t thread) {
    for (std::size_t round = 0; round < 40; ++round) {
      const std::shared_ptr<Branch> fork = Access(*root).fork();
      for (std::size_t n = 0; n <= thread; ++n) tell(*fork, std::to_string(100 * round + 10 * thread + n), "a");
      if (round % 8 == 0) Access(*fork).family().collect(0);
      CHECK(count(*fork, "b") == thread + 1);
    }
  });
  CHECK(count(*root, "b") == 0);
}

TEST_CASE_FIXTURE(Shared, "forks with axioms of their own run at the same time, and look statements up") {
  constexpr std::size_t kThreads = 3;
  std::latch together(kThreads);
  in_threads(kThreads, [&](std::size_t thread) {
    for (std::size_t round = 0; round < 60; ++round) {
      const std::shared_ptr<Branch> fork = Access(*root).fork();
      const std::string own = "own" + std::to_string(kThreads * round + thread);
      tell(*fork, "i" + own, "a");
      Access access(*fork);
      KnowledgeBase& base = access.base();
      Terms& terms = base.terms();
      if (round == 0) together.arrive_and_wait();  // they would wait for ever if forks took turns
      const Term name = terms.entity(Kind::Concept, own);
      base.tell(std::vector{terms.make(Kind::SubClass, {terms.entity(Kind::Concept, "b"), name})});
      CHECK(count(base, own.c_str()) == 1);
      CHECK(base.ask().direct_subclasses(name).size() == 1);
      CHECK(base.axiom_store().of_kind(Kind::SubClass).size() == 2);
    }
  });
  CHECK(family->sessions().counts().terminologies > 0);
}

TEST_CASE("threads that make the same terms get the same handles, and claim different names") {
  constexpr std::size_t kThreads = 4;
  Terms terms;
  std::array<std::vector<Term>, kThreads> made;
  std::array<std::vector<Term>, kThreads> claimed;
  in_threads(kThreads, [&](std::size_t thread) {
    const Terms::User user(terms);
    for (std::size_t n = 0; n < 5000; ++n) {
      made.at(thread).push_back(instance(terms, std::to_string(n), "a"));
      if (n % 10 == 0) claimed.at(thread).push_back(terms.numbered("step_", 1));
    }
  });
  Set<Term> names;
  for (std::size_t thread = 0; thread < kThreads; ++thread) {
    CHECK(made.at(thread) == made[0]);
    names.insert(claimed.at(thread).begin(), claimed.at(thread).end());
  }
  CHECK(names.size() == kThreads * 500);
}

TEST_CASE_FIXTURE(Shared, "readers see whole transactions, and do not starve the writers") {
  constexpr std::size_t kWriters = 2;
  constexpr std::size_t kRounds = 40;
  std::atomic<std::size_t> writing = kWriters;
  in_threads(kWriters + 3, [&](std::size_t thread) {
    while (thread >= kWriters && writing > 0) {
      Access access(*root);
      CHECK(count(access.base(), "b") == count(access.base(), "c"));
    }
    if (thread >= kWriters) return;
    for (std::size_t round = 0; round < 2 * kRounds; ++round) {
      Transaction transaction;
      for (const char* type : {"a", "c"}) tell(*root, std::to_string(round * kWriters + thread), type, &transaction);
      if (round % 2 == 0) transaction.commit();
    }
    --writing;
  });
  CHECK(count(*root, "b") == kWriters * kRounds);
}

TEST_CASE("host goals of two families may ask each other") {
  std::array<Shared, 2> both;
  tell(*both[0].root, "i", "a");
  both[0].host.goal = [&] { CHECK(count(*both[1].root, "b") == 0); };
  both[1].host.goal = [&] { CHECK(count(*both[0].root, "b") == 1); };
  in_threads(4, [&](std::size_t thread) {
    for (int round = 0; round < 200; ++round) CHECK(call_host(*both.at(thread % 2).root));
  });
}

TEST_CASE_FIXTURE(Shared, "a host goal may wait for a thread that changes its knowledge base, and keeps its view") {
  host.goal = [&] {
    in_threads(1, [&](std::size_t /*thread*/) { tell(*root, "i", "a"); });
    CHECK(count(*root, "b") == 0);
    CHECK_THROWS_AS(tell(*root, "j", "a"), Busy);
  };
  CHECK(call_host(*root));
  CHECK(count(*root, "b") == 1);
}

}  // namespace
}  // namespace carin
