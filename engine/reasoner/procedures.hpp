// Runs the procedures of users' constructors until they have nothing to add.
//
// A change takes back all that they concluded, and the rounds are played again, so nothing outlives its support and
// the result is that of a fresh load. A run leaves a trace: the questions that it asked, their answers, and what it
// concluded. While a trace's answers still hold, it stands in for the procedure.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "reasoner/constructor.hpp"
#include "rules/answers.hpp"
#include "rules/host.hpp"

namespace carin {

class Ledger;

class Procedures {
 public:
  Procedures(Terms& terms, Host& host, Reasoner& reasoner, Ledger& ledger)
      : terms_(terms), host_(host), reasoner_(reasoner), ledger_(ledger) {}

  /// Comes before each change to the told statements.
  void withdraw();
  /// Comes before each question. `is_inner` if a rule's host goal asks it, when no fact may be added.
  void prepare(std::span<const Term> subjects, bool is_inner);
  /// Comes before each question from outside. `is_volatile` if host goals may have changed their answers.
  void refresh(bool is_volatile);

  [[nodiscard]] bool is_in_use() const { return !told_.empty() || !asked_.empty() || !traces_.empty(); }
  /// Whether a procedure is asking a question that `query` or `entails` has yet to record.
  [[nodiscard]] bool is_watching() const { return trace_ != nullptr; }
  Answers query(Term goal, std::span<const Term> variables);
  bool entails(std::span<const Term> statements);

  /// The reasoner whose procedure this thread is running for the host, or null. The procedure's questions must go
  /// there: it may be a trial with only some of the statements.
  static Reasoner* asking(const Host& host);
  /// Notes that the running procedure, if any, looked at something that is not recorded.
  static void look_elsewhere();

 private:
  enum class Procedure : std::uint8_t { Recognise, Reject, Infer };
  using Call = std::tuple<Term, Procedure, Term>;  // the concept comes first, and the individual last

  /// The question is Exists(goal, variable...) for a query, and otherwise a Conjunction of statements.
  struct Look {
    Term question;
    std::vector<std::vector<Term>> rows;  // sorted
  };
  struct Trace {
    std::vector<Look> looks;
    std::vector<Term> conclusions;
    bool is_complete = true;  // the looks are all that the run depended on
    std::uint64_t used = 0;   // in which settling
  };

  void settle();
  bool play_round();
  void judge(Term custom, std::vector<Term>& conclusions);
  std::vector<Term> conclude(Constructor& constructor, const Call& call);
  Trace run(Constructor& constructor, const Call& call);
  bool still_holds(const Look& look);
  Answers answer(Term question);
  Answers record(Term question);

  Terms& terms_;
  Host& host_;
  Reasoner& reasoner_;
  Ledger& ledger_;
  std::vector<Term> told_;      // the Custom concepts of the statements and of what `infer` gave
  std::vector<Term> asked_;     // those that questions have had since the last change
  std::vector<Term> inferred_;  // in the ledger, although nobody told them
  std::map<Call, std::vector<Trace>> traces_;
  Map<Term, std::vector<std::vector<Term>>> answers_;  // of this round
  Trace* trace_ = nullptr;
  std::uint64_t settlings_ = 0;
  std::uint64_t revision_ = 0;
  bool is_settled_ = false;
  bool is_settling_ = false;
};

}  // namespace carin
