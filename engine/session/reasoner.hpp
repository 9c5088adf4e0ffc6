// Answers questions about a set of statements.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rules/program/answers.hpp"
#include "rules/program/host.hpp"
#include "session/violation.hpp"
#include "syntax/terms.hpp"
#include "terminology/clauses/options.hpp"
#include "util/statistics.hpp"

namespace carin {

class Terminology;
struct Stages;

/// How the instances of a concept differ from those at an earlier time.
struct ViewDelta {
  std::vector<Term> entered;             // sorted
  std::vector<Term> left;                // sorted
  bool is_from_nothing = false;          // the earlier ones are not known, so all have entered
  std::optional<std::string> undecided;  // if set, more may have entered or left, and this says why
};

/// Stands for the instances that `Reasoner::follow` found. While one lives, that reasoner tracks what changes them.
using ViewCursor = std::shared_ptr<const void>;

/// All work is done on demand. Any question may throw Interrupted, Undecided or Illegal, and the reasoner stays
/// usable. Questions other than `consistent` assume that it holds. They may mention names that no statement has.
class Reasoner {
 public:
  Reasoner(Terms& terms, Host& host, Options options = {});
  /// Starts with the terminology's statements. The other arguments must be those that it was made with.
  Reasoner(const Terminology& terminology, Terms& terms, Host& host, Options options);
  ~Reasoner();
  Reasoner(const Reasoner&) = delete;
  Reasoner& operator=(const Reasoner&) = delete;

  /// What it has derived since it was started from a terminology, or last shared one.
  enum class Novelty : std::uint8_t {
    Little,
    Some,  // other axioms, or many more contexts
    Much,  // it has clausified or classified the bulk of its statements
  };
  [[nodiscard]] Novelty novelty() const;
  /// Null if an interruption has left work unfinished. No question may be open.
  std::shared_ptr<const Terminology> share();
  /// Whether old questions and statements have left so much behind that its terminology is a better start.
  [[nodiscard]] bool is_spent() const;

  /// It derives nothing for this.
  [[nodiscard]] Statistics statistics() const;

  /// Which of these statements to leave out, so that the rest can be told: irregular chains, counted non-simple
  /// roles, ill-typed literals, bad facets, recursion through negation.
  /// Told ones are among them if they needed one that was just `forgotten`.
  std::vector<Violation> check(std::span<const Term> statements, std::span<const Term> forgotten = {});
  /// Adds statements that pass `check` and are not told yet. A name exists once any statement has it.
  /// Annotations mean nothing here, and need not be told.
  /// More than `many_statements` can be interrupted, and then only some are told.
  void tell(std::span<const Term> statements);
  /// Throws Illegal if another statement would be illegal without these, which must be told.
  void check_forgetting(std::span<const Term> statements);
  void forget(std::span<const Term> statements);

  /// Call this before each question from outside: it notices when host goals have changed their answers.
  void refresh();

  /// As far as the rules' conclusions are decided.
  bool consistent();
  /// Throws Undecided if one that is not could contradict something.
  bool surely_consistent();
  bool satisfiable(Term description);
  bool subsumes(Term general, Term specific);
  /// All of them together. A blank node is an individual like any other.
  bool entails(std::span<const Term> statements);
  bool rule_subsumes(Term general, Term specific);
  /// Whether the body of this told rule, with all that it calls, lies in a fragment where no answer is undecided.
  bool is_complete_for(Term rule);
  /// Whether no transitivity or chain leads to this role.
  bool is_simple(Term role);

  // These take any concept and give names, each once, never kThing or kNothing unless said.
  void classify();
  std::vector<Term> concepts();
  std::vector<Term> superclasses(Term description);
  std::vector<Term> subclasses(Term description);
  /// No test is spent on a name that is not wanted.
  std::vector<Term> wanted_subclasses(Term description, const std::function<bool(Term)>& is_wanted);
  std::vector<Term> equivalents(Term description);
  /// Strictly above, and satisfiable: none for an unsatisfiable concept. If the concept is directly under the top,
  /// that is kThing and the names equivalent to it. A name that is equivalent to kThing has none.
  std::vector<Term> direct_superclasses(Term description);
  std::vector<Term> direct_subclasses(Term description);
  /// Each name with each of its `equivalents`, or of its `direct_superclasses`, as pairs.
  std::vector<Term> equivalent_pairs();
  std::vector<Term> direct_subclass_pairs();

  /// Named roles and data roles, without the built-in ones.
  std::vector<Term> roles();
  std::vector<Term> superroles(Term role);
  std::vector<Term> subroles(Term role);

  void realise();
  std::vector<Term> individuals();
  std::vector<Term> instances(Term description);
  /// Since the cursor was set for this description, which it is anew. It may be empty, or another reasoner's.
  ViewDelta follow(Term description, ViewCursor& cursor);
  std::vector<Term> types(Term individual);
  /// kThing and its equivalents, if there is nothing more specific.
  std::vector<Term> direct_types(Term individual);

  /// The tuples of names and canonical values for `variables` for which the goal holds in every model, each once.
  /// The goal's other variables are existential, and range over unnamed individuals too.
  /// Unless `enough` is zero the answers may be partial, with about that many or fewer, but only where the
  /// statements alone decide the rest.
  Answers query(Term goal, std::span<const Term> variables, std::size_t enough = 0);

  /// Lets a later stage put its own question about the subject. It is run again if rules fire meanwhile.
  void inspect(Term subject, const std::function<void(Stages&)>& question);

 private:
  class Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace carin
