// Runs the procedures of users' constructors until they have nothing to add, and keeps their conclusions in step with
// the statements, by deleting and deriving again.
//
// Each question that a procedure asks stands, and the tracker says when a change may affect it. The call's conclusions
// are withdrawn if its answer differs, and also if a fact that proved it was lost: it may then follow only from those
// very conclusions. Withdrawing is a change too, and only when that has run its course are the calls made again.
//
// A run leaves a trace: its questions, their answers, and what it concluded. While those answers hold, the trace
// stands in for the procedure.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "rules/program/host.hpp"
#include "session/incremental/constructor.hpp"
#include "session/incremental/materialised_view.hpp"
#include "syntax/traversal.hpp"

namespace carin {

class ChangeBuffer;

class Procedures {
 public:
  Procedures(Terms& terms, Host& host, Reasoner& reasoner, ChangeBuffer& change_buffer, Tracker& tracker,
             const Options& options)
      : terms_(terms),
        host_(host),
        reasoner_(reasoner),
        change_buffer_(change_buffer),
        tracker_(tracker),
        options_(options) {}

  /// Comes before each change to the told statements.
  void note_change();
  /// A call may have concluded the statement too.
  void note_forgotten(Term statement);
  /// Comes before a question from outside, if host goals may have changed their answers.
  void refresh();
  /// Comes before each question. `is_inner` if a rule's host goal asks it, when no fact may be added.
  void prepare(std::span<const Term> subjects, bool is_inner);

  [[nodiscard]] bool is_in_use() const { return !customs_.empty(); }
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
  struct Call {
    Term custom;
    Procedure procedure;
    Term individual;
    auto operator<=>(const Call&) const = default;  // NOLINT(modernize-use-nullptr): the 0 is the compiler's own
  };
  struct Rows {
    std::size_t count = 0;
    std::vector<Term> tuples;  // sorted by row
    bool operator==(const Rows&) const = default;
  };
  /// Its term is Exists(goal, variable...) for a query, and otherwise a Conjunction of statements.
  struct Question {
    std::shared_ptr<Certificate> certificate;
    std::optional<Rows> rows;  // none if it has become undecided or illegal
    std::set<Call> askers;
  };
  struct Trace {
    std::vector<std::pair<Term, Rows>> looks;
    std::vector<Term> conclusions;
    bool is_complete = true;  // the looks are all that the run depended on
  };
  /// What a call has asked and concluded since it was last withdrawn, in any round.
  struct Record {
    std::vector<Term> questions;
    std::vector<Term> conclusions;  // sorted
    std::vector<Trace> traces;      // the latest first
  };
  /// A concept that a constructor made.
  struct Custom {
    std::optional<MaterialisedView> candidates;
    std::optional<MaterialisedView> instances;
    std::map<Call, Record> records;
    std::set<Call> due;
    std::vector<Term> needs;  // the others that its procedures have asked about
    bool is_told = false;     // a told statement has it
    bool infers = false;      // that or an inferred fact has it: asking must not change other answers
    bool is_awake = false;    // or else no question has had it since the last change, and its calls wait
  };

  template <class Visit>
  void for_customs(Term term, const Visit& visit) const {
    walk(terms_, term, [&](Term part) {
      if (terms_.kind(part) == Kind::Custom) visit(part);
      return !is_atomic(terms_.kind(part)) && terms_.kind(part) != Kind::HostGoal;
    });
  }

  // procedures.cpp
  [[nodiscard]] bool is_crowded() const;
  bool wake(Term custom);
  void settle();
  void wake_told();
  bool play_round();
  void find_calls(Term custom, Term candidates);
  void make_call(Constructor& constructor, const Call& call, std::vector<Term>& facts);
  [[nodiscard]] Term verdict(const Call& call, Procedure procedure) const;
  bool add_conclusions(std::vector<Term> facts);

  // withdrawal.cpp
  bool withdraw_unsupported();
  std::vector<Term> conclusions_in_clash();
  void suspend(Term fact);
  bool withdraw_doubted();
  void withdraw(const Call& call);
  void withdraw_all();
  void retire(Term custom);
  bool retire_sleepers();
  void clear();

  // traces.cpp
  std::vector<Term> conclude(Constructor& constructor, const Call& call, Term scope);
  Trace run(Constructor& constructor, const Call& call);
  Answers record(Term question);
  Answers look(Term question);
  bool has_rows(Term question, const Rows& rows);
  bool has_changed(Term question);
  Answers answer(Term question, const std::shared_ptr<Certificate>& certificate);

  Terms& terms_;
  Host& host_;
  Reasoner& reasoner_;
  ChangeBuffer& change_buffer_;
  Tracker& tracker_;
  const Options& options_;

  std::map<Term, Custom> customs_;
  Set<Term> doubted_;  // questions
  Map<Term, Question> questions_;
  std::set<Call> restless_;                   // their runs looked elsewhere, and are repeated in every round
  Map<Term, std::uint32_t> supports_;         // by fact: the calls that have concluded it
  std::map<Term, std::uint32_t> introduced_;  // by custom: how often the inferred facts have it
  std::vector<Term> suspended_;               // facts that are out of the change buffer, and may have support left
  std::vector<Term> doomed_;                  // customs that may be introduced only by themselves

  const Call* call_ = nullptr;  // that is being made
  Trace* trace_ = nullptr;
  std::uint64_t revision_ = 0;
  bool has_changes_ = false;
  bool is_unfounded_ = false;  // a model was built on the conclusions, and so cannot show what they rest on
  bool is_settled_ = false;
  bool is_settling_ = false;
};

}  // namespace carin
