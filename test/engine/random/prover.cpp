// The reasoner agrees with z3 on the first-order translation, wherever z3 finds a proof or a model.
#include <doctest/doctest.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>

#include "random/first_order.hpp"

namespace carin::test {
namespace {

/// Asks about all that the reasoner says is entailed, up to a point, and about a sample of the rest.
Survey prove(Trial& trial, const Survey& claims) {
  std::vector<Term> asked;
  for (const auto& [statement, entailed] : claims) {
    const bool is_rule_answer = statement != kNoTerm && trial.terms.kind(statement) == Kind::Fact;
    if (statement == kNoTerm || is_rule_answer || trial.generator.chance(trial.questions.empty() ? 0.1 : 0.5))
      asked.push_back(statement);
  }
  const auto file = std::filesystem::temp_directory_path() / ("carin-" + std::to_string(getpid()) + ".smt2");
  {
    std::ofstream script(file);
    script << "(set-option :timeout 150)\n" << theory(trial);
    for (const Term statement : asked)
      script << "(push)(assert (not " << formula(trial, statement) << "))(check-sat)(pop)\n";
  }
  Survey proved;
  FILE* output = popen(("z3 -T:2 '" + file.string() + "'").c_str(), "r");
  REQUIRE(output != nullptr);
  std::array<char, 512> line{};
  for (const Term statement : asked) {
    if (std::fgets(line.data(), line.size(), output) == nullptr) break;
    const std::string verdict = line.data();
    CHECK_MESSAGE(!verdict.starts_with("(error"), verdict);
    if (verdict == "sat\n" || verdict == "unsat\n") proved[statement] = verdict == "unsat\n";
  }
  pclose(output);
  std::filesystem::remove(file);
  return proved;
}

void compare_with_prover(unsigned count, bool with_rules) {
  std::size_t compared = 0;
  std::size_t entailed = 0;
  for (const unsigned seed : seeds(count)) {
    CAPTURE(seed);
    Trial trial(seed, with_rules);
    const Survey found = survey(trial, Options{});
    const Survey proved = prove(trial, found);
    compared += compare(trial, found, proved);
    for (const auto& verdict : proved) entailed += verdict.second ? 1 : 0;
  }
  MESSAGE(compared << " answers compared with z3, " << entailed << " of them entailed");
  CHECK_MESSAGE(compared >= seeds(count).size(), "is z3 installed?");
}

TEST_CASE("entailments agree with z3") { compare_with_prover(40, false); }

TEST_CASE("the answers of rules agree with z3") { compare_with_prover(40, true); }

}  // namespace
}  // namespace carin::test
