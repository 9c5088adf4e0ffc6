// Every shortcut, and every way of putting the same statements, gives the answers of the plain tableau.
#include <doctest/doctest.h>

#include "random/shrinking.hpp"
#include "random/survey.hpp"
#include "syntax/traversal.hpp"

namespace carin::test {
namespace {

void compare_with_plain(unsigned count, bool with_rules) {
  std::size_t compared = 0;
  std::size_t finished = 0;
  for (const unsigned seed : seeds(count)) {
    CAPTURE(seed);
    Trial trial(seed, with_rules);
    const Survey usual = survey(trial, Options{});
    finished += usual.empty() ? 0 : 1;
    compared += compare(trial, usual, survey(trial, Options::plain(UniqueNames::Atoms)));
    // The plain tableau runs out of its budget on the harder ones, which a mixture of shortcuts does not.
    compared += compare(trial, survey(trial, trial.options), usual);
  }
  MESSAGE(compared << " answers compared, on " << finished << " of " << seeds(count).size() << " knowledge bases");
  CHECK(compared >= 5 * seeds(count).size());
}

TEST_CASE("the shortcuts agree with the plain tableau") { compare_with_plain(600, false); }

TEST_CASE("the shortcuts agree with the plain tableau on rules") { compare_with_plain(400, true); }

TEST_CASE("a disagreement is shrunk to the statements that it takes") {
  Trial trial(1, false);
  const std::vector<Term>& individuals = trial.generator.individuals;
  const Term same = trial.terms.make(Kind::Same, {individuals[0], individuals[2]});
  std::erase_if(trial.statements, [&](Term statement) { return trial.terms.kind(statement) != Kind::Declare; });
  trial.statements.push_back(same);
  trial.options = {};
  CHECK(!smallest_disagreement(trial));
  // Unlike the other options, this one does change answers.
  trial.options = drawn_options(1);
  trial.options.unique_names = UniqueNames::None;
  CHECK(smallest_disagreement(trial).value_or("").ends_with("\nwith tuning([]), against tuning([])\n+ " +
                                                            show(trial.terms, same) + "\n?"));
}

// The comparisons skip what runs out of its budget, so they would not notice a search that never ends.
TEST_CASE("with the shortcuts, small knowledge bases are decided") {
  std::size_t undecided = 0;
  for (const unsigned seed : seeds(3000)) {
    CAPTURE(seed);
    Trial trial(seed, seed % 2 == 0);
    trial.allowance = 40'000;
    survey(trial, Options{});
    CHECK_MESSAGE(trial.overruns == 0, trial.text());
    CHECK((trial.undecided == 0 || seed % 2 == 0));
    undecided += trial.undecided > 0 ? 1 : 0;
  }
  MESSAGE(undecided << " of " << seeds(3000).size() << " knowledge bases had an undecided goal");
  CHECK(undecided <= seeds(3000).size() / 50 + 1);
}

TEST_CASE("answers do not depend on the names or on the order of the statements") {
  std::size_t compared = 0;
  for (const unsigned seed : seeds(500)) {
    CAPTURE(seed);
    Trial trial(seed, seed % 2 == 0);
    Generator& generator = trial.generator;
    Substitution renaming;
    for (const auto* names : {&generator.concepts, &generator.roles}) {
      std::vector<Term> permuted = *names;
      std::ranges::shuffle(permuted, generator.random);
      for (std::size_t i = 0; i < permuted.size(); ++i) renaming[(*names)[i]] = permuted[i];
    }
    renaming[generator.individuals[0]] = generator.individuals[2];
    renaming[generator.individuals[2]] = generator.individuals[0];
    std::vector<Term> statements;
    for (const Term statement : trial.statements) statements.push_back(substitute(trial.terms, statement, renaming));
    std::ranges::shuffle(statements, generator.random);
    Reasoner reasoner(trial.terms, trial.budget);
    reasoner.tell(statements);
    compared += compare(trial, survey(trial, reasoner, renaming), survey(trial, Options{}));
  }
  CHECK(compared >= 5 * seeds(500).size());
}

}  // namespace
}  // namespace carin::test
