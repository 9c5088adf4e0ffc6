// Asks a reasoner many questions, so that two reasoners can be compared.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "random/generator.hpp"
#include "random/tuning.hpp"
#include "session/reasoner.hpp"

namespace carin::test {

/// Interrupts after a number of steps, which unlike a time limit is the same on every machine.
class Budget final : public Host {
 public:
  void allow(std::size_t checks) { left_ = checks; }
  [[nodiscard]] std::size_t left() const { return left_; }

 private:
  void check() override {
    if (left_ == 0) throw Interrupted();
    --left_;
  }
  std::size_t left_ = SIZE_MAX;
};

/// The statements that one reasoner had each time it was surveyed.
using History = std::vector<std::vector<Term>>;

/// A random knowledge base, and questions about it.
struct Trial {
  Trial(unsigned seed, bool with_rules);
  /// The statements that may be added to the reasoner's.
  static std::vector<Term> legal(Reasoner& reasoner, std::vector<Term> candidates);
  [[nodiscard]] std::string text() const;

  Terms terms;
  Generator generator;
  Options options;  // drawn, for the reasoner under test
  Budget budget;
  std::size_t allowance = 400;  // for each question
  std::size_t overruns = 0;
  std::size_t undecided = 0;
  std::vector<Term> statements;
  std::vector<Term> questions;
  History history;
};

/// Whether each statement is entailed, with kNoTerm for inconsistency. What the budget or the reasoner leaves
/// undecided is missing.
using Survey = std::map<Term, bool>;

/// `renaming` takes the trial's names to those that the reasoner was told.
Survey survey(Trial& trial, Reasoner& reasoner, const Map<Term, Term>& renaming = {});
Survey survey(Trial& trial, const Options& options);

/// The first statement on which both have an answer, and differ.
std::optional<std::string> disagreement(const Terms& terms, const Survey& found, const Survey& expected);

/// Checks that the two agree where both have an answer, and gives the number of those. A failure is shown shrunk.
std::size_t compare(Trial& trial, const Survey& found, const Survey& expected);

}  // namespace carin::test
