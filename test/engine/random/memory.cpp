// A knowledge base that runs out of memory at any point answers as a fresh load does.
#include <doctest/doctest.h>

#include <atomic>
#include <cstdlib>
#include <functional>

#include "random/survey.hpp"
#include "store/knowledge_base.hpp"

namespace {

std::atomic<std::int64_t> allocations_left = -1;  // no limit
std::atomic<bool> stays_full = false;

}  // namespace

void* operator new(std::size_t size) {
  if (allocations_left == 0) {
    if (!stays_full) allocations_left = -1;
    throw std::bad_alloc();
  }
  if (allocations_left > 0) --allocations_left;
  void* memory = std::malloc(std::max<std::size_t>(size, 1));
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept { return std::malloc(size); }
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept { std::free(memory); }

namespace carin::test {
namespace {

/// Whether the work ran out of memory. Nothing but that may change the statements.
bool starves(KnowledgeBase& base, std::int64_t allowed, const std::function<void()>& work) {
  const std::vector<Term> before = base.axiom_store().statements();
  bool starved = false;
  allocations_left = allowed;
  try {
    work();
    allocations_left = -1;
    return false;
  } catch (const std::bad_alloc&) {
    starved = true;
  } catch (const std::runtime_error&) {  // refused, undecided or over its budget
  }
  allocations_left = -1;
  CHECK(base.axiom_store().statements() == before);
  return starved;
}

void work_while_starving(Trial& trial, KnowledgeBase& base, std::size_t& failures) {
  Generator& generator = trial.generator;
  const auto again_and_again = [&](const std::function<void()>& work) {
    for (std::int64_t allowed = generator.below(3);; allowed += 1 + generator.below(1 + allowed / 2), ++failures) {
      trial.budget.allow(2000);
      if (!starves(base, allowed, work)) return;
    }
  };
  Document document{"file"};
  for (const Term statement : trial.statements) document.statements.push_back({statement});
  again_and_again([&] { base.load(std::span(&document, 1)); });
  for (int round = 0; round < 3; ++round) {
    const Term type = generator.any(generator.concepts);
    const Term added = generator.chance(0.7) ? generator.fact() : generator.statement();
    const Term removed = generator.any(trial.statements);
    again_and_again([&] { base.ask().instances(type); });
    again_and_again([&] { base.ask().classify(); });
    again_and_again([&] { base.tell(std::span(&added, 1)); });
    if (trial.terms.kind(removed) != Kind::Declare) again_and_again([&] { base.retract(removed); });
  }
  trial.budget.allow(SIZE_MAX);
}

TEST_CASE("running out of memory at any point leaves the knowledge base whole") {
  std::size_t failures = 0;
  std::size_t compared = 0;
  for (const unsigned seed : seeds(120)) {
    CAPTURE(seed);
    stays_full = seed % 2 == 0;
    Trial trial(seed, seed % 3 == 0);
    KnowledgeBase base(trial.budget, trial.options, std::shared_ptr<Terms>(&trial.terms, [](Terms* /*borrowed*/) {}));
    work_while_starving(trial, base, failures);
    trial.statements = base.axiom_store().statements();
    const Survey expected = survey(trial, Options{});
    if (expected.empty()) continue;
    base.suppose({}, {}, [&](Reasoner& reasoner) { compared += compare(trial, survey(trial, reasoner), expected); });
  }
  MESSAGE(failures << " failed allocations, " << compared << " answers compared");
  CHECK(failures >= 20 * seeds(120).size());
  CHECK(compared >= 5 * seeds(120).size());
}

}  // namespace
}  // namespace carin::test
