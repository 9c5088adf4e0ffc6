// The goals of DL-safe rules that are about all models at once: negations, and plain goals, which may ask questions.
//
// They cannot be answered while one model is being built. So they fail at first, and are judged afterwards, each when
// no rule that still waits can bear on it. That gives a stratified program its perfect model. Where none is ready:
//
// 1. Paths through equalities are ignored, since they connect everything and seldom matter. That is a guess, and all
//    verdicts are verified at the end. If one fails, all is judged again without guessing.
// 2. The goals of a cycle are judged between two bounds: the conclusions that are sure, and those that the goals which
//    are still open may add. A goal is settled when its questions have the same answers in both. For negations this is
//    the alternating fixpoint of Van Gelder. The goals that stay open are undefined.
// 3. Where the possible conclusions contradict each other, that fixpoint learns nothing. Then there is an upper bound
//    for each of some largest groups of rules that do not. That too is a guess.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "rules/dl_safe/doubts.hpp"
#include "rules/evaluate/certain_answers.hpp"

namespace carin {

class Deferred final : public Oracle {
 public:
  Deferred(Models& models, Program& program, CertainAnswers& answers, Influence& influence, Host& host)
      : models_(models),
        terms_(models.terms()),
        program_(program),
        answers_(answers),
        influence_(influence),
        host_(host),
        doubts_(terms_, influence) {}

  std::vector<Term> solve(Term goal, Term owner) override;
  bool is_entailed(Term goal, Term owner) override { return solutions_of(goal, owner).empty(); }
  void note_doubt(Term owner, const std::string& reason) override;

  /// Takes one step. Whether there was any to take: then the models must be looked at again.
  bool settle();
  /// A plain goal is about to ask. Throws Postponed if it is being judged, and the answer could still change.
  void note_question(Term subject);
  /// A rule would conclude something about the wildcard.
  void note_wildcard() { cycle_.is_unbounded = true; }
  /// Takes back all verdicts, with what was concluded from them.
  void reset();
  /// Whether asking the host again gives other answers.
  bool is_outdated();
  [[nodiscard]] const Doubts& doubts() const { return doubts_; }

 private:
  using Paths = Influence::Paths;
  using Id = std::uint32_t;
  enum class State : std::uint8_t { Pending, InCycle, Settled, Undefined };
  struct Entry {
    Term goal;  // a HostGoal, or the Fact that is negated
    Term owner;
    State state = State::Pending;
    std::vector<Term> solutions;  // a negation that holds has its goal. In a cycle they are only possible
    std::vector<Term> subjects;   // what it is known to depend on
  };
  struct Verdict {
    std::vector<Term> solutions;
    std::optional<std::string> doubt;
    bool is_early = false;
    std::vector<Term> asked;
  };
  /// Some owners whose goals depend on each other.
  struct Cycle {
    std::vector<Term> owners;
    std::vector<Id> members;
    std::vector<Term> supposed;  // the owners whose possible conclusions the models have too
    bool is_unbounded = false;   // those are about the wildcard
  };
  /// The answers to a question in one bound. Nothing if they are not known.
  using Reading = std::optional<std::set<std::vector<Term>>>;
  /// Makes the negations and plain goals that a question meets in hybrid rules members of the cycle.
  class Inner;
  static constexpr Term kInner = kNoTerm;  // their owner

  std::vector<Term> solutions_of(Term goal, Term owner);
  [[nodiscard]] bool is_negation(const Entry& entry) const { return terms_.kind(entry.goal) == Kind::Fact; }
  const std::vector<Term>& rules_of(Term owner);
  [[nodiscard]] std::vector<Term> pending_owners() const;
  bool bears_on(Term owner, Term subject, Paths paths);
  bool waits_for(const Entry& entry, Term owner, Paths paths);
  Verdict judge(Entry& entry);
  void give_up(Entry& entry, const std::string& reason);
  void reconsider(std::vector<Term> owners, bool is_lost);
  bool judge_ready(Paths paths, const std::function<bool(Term)>& is_wanted);
  bool guess();
  bool verify();

  // alternation.cpp
  void start_cycle(std::vector<Term> owners);
  std::vector<Term> lowest_cycle(Paths paths);
  void enrol(Id id);
  void open_up(Entry& entry);
  void alternate();
  bool grow_cycle();
  bool suppose(std::vector<Term> owners);
  std::vector<std::vector<Term>> compatible_owners();
  Reading read(Term subject);
  std::vector<bool> find_open(std::span<const Verdict> verdicts, const std::map<Term, Reading>& lower);
  void finish_cycle(std::span<const Verdict> verdicts);
  [[nodiscard]] Paths cycle_paths() const { return may_guess_ ? Paths::WithoutEquality : Paths::All; }

  Models& models_;
  Terms& terms_;
  Program& program_;
  CertainAnswers& answers_;
  Influence& influence_;
  Host& host_;
  Doubts doubts_;

  std::deque<Entry> entries_;
  Map<std::uint64_t, Id> ids_;  // by goal and owner
  std::vector<Id> pending_;
  Cycle cycle_;                              // without owners if there is none
  std::map<Term, std::vector<Term>> rules_;  // by owner: the DL-safe rules that call it
  bool may_guess_ = true;
  bool has_guessed_ = false;
  bool is_verified_ = true;

  // While a goal is being judged.
  Entry* judged_ = nullptr;
  Verdict* verdict_ = nullptr;
  std::vector<Term> awaited_;  // owners
  Paths paths_ = Paths::All;
};

}  // namespace carin
