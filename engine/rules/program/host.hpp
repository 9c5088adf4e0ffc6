// What the engine asks of the program that embeds it.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "syntax/errors.hpp"
#include "syntax/terms.hpp"
#include "util/monitor.hpp"

namespace carin {

class Constructor;

/// Which argument of a built-in may be unbound.
enum class BuiltinMode : std::uint8_t {
  Test,      // none
  Function,  // the first
  Relation,  // any one
};

/// A host goal has asked a question that cannot be answered yet. It must let this pass, and is run again later.
struct Postponed : Interrupted {};

/// One goal of a rule is undecided. The reasoner can go on without it.
struct Unanswerable : Undecided {
  using Undecided::Undecided;
};

class Host : public Monitor {
 public:
  /// Runs a HostGoal or a Builtin, whose bound arguments are names and canonical values. Gives the goal as each
  /// solution instantiates it; a Variable may remain in it. May ask the reasoner questions, but not change it.
  /// Throws Unanswerable if the solutions depend on something that has no name.
  virtual std::vector<Term> solve(Terms& /*terms*/, Term goal) { throw Illegal("no host can run this goal", {goal}); }

  /// Whether the solutions of this HostGoal depend on its arguments alone, as those of arithmetic do.
  virtual bool is_pure(const Terms& /*terms*/, Term /*goal*/) { return false; }

  /// The variables of this HostGoal that it only tests or computes from. Nothing if that is not known.
  virtual std::optional<std::vector<Term>> inputs(const Terms& /*terms*/, Term /*goal*/) { return std::nullopt; }

  /// Whether this HostGoal never binds a variable.
  virtual bool is_test(const Terms& /*terms*/, Term /*goal*/) { return false; }

  /// Whether this HostGoal chooses its way by a condition, as an if-then-else does.
  virtual bool has_branches(const Terms& /*terms*/, Term /*goal*/) { return false; }
  /// For such a goal, one that solves it by cases. Its variables other than the `shared` ones may stand for what has no
  /// name. It leaves the `unknown` values unbound, and makes the variable `tests` the formula that these must pass:
  /// calls, joined by `$all`, `$any` and `\+`.
  virtual Term by_cases(Terms& /*terms*/, Term goal, std::span<const Term> /*shared*/,
                        std::span<const Term> /*unknown*/, Term /*tests*/) {
    return goal;
  }

  virtual BuiltinMode mode(std::string_view /*builtin_iri*/) { return BuiltinMode::Function; }
  /// Why this Builtin cannot run whatever its variables are, such as a malformed pattern.
  virtual std::optional<std::string> fault(Term /*builtin*/) { return std::nullopt; }

  /// The procedures of a Custom concept (session/incremental/constructor.hpp), or null if there are none.
  virtual std::shared_ptr<Constructor> constructor(Terms& /*terms*/, Term /*custom*/) { return nullptr; }
  /// Changes whenever a constructor is defined anew.
  virtual std::uint64_t constructor_revision() { return 0; }
};

}  // namespace carin
