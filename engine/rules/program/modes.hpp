// Which variables each goal of a body gets bound. That is part of what a rule means (docs/rules.md), so it follows from
// the rules alone. The planner may depart from this order only where no goal can tell.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "rules/program/host.hpp"
#include "rules/program/program.hpp"

namespace carin {

class Modes {
 public:
  Modes(Terms& terms, Host& host, Program& program) : terms_(terms), host_(host), program_(program) {}

  /// The rule with a Domain goal for each variable that it needs and that no goal binds.
  Rule with_domains(Rule rule);
  struct Step {
    std::size_t goal;
    std::vector<Term>
        hidden;  // variables of a call that goals on its right have bound, though it did not wait for them
  };
  /// The goals in turn, given the variables that the caller binds. They are as written, except that a test, a
  /// built-in, or a call that would lack arguments stands after the goals that bind them, and takes along the plain
  /// goals that depend on it.
  std::vector<Step> order(std::span<const Term> goals, Set<Term> bound);
  /// The variables that are bound after the goal.
  std::vector<Term> outputs(Term goal);
  /// The variables that the goal may give other answers for when they are bound.
  std::vector<Term> sensitive_variables(Term goal);
  bool is_sensitive(Term predicate, std::size_t position) {
    return position < traits(predicate).is_sensitive.size() && traits(predicate).is_sensitive[position];
  }
  /// Whether it is a plain goal, or a call that leads to one outside a negation.
  bool is_plain(Term goal);
  bool is_plain_predicate(Term predicate) { return traits(predicate).is_plain; }
  void rules_changed();

  /// A built-in of this told rule that no order and no caller can give its arguments.
  static std::optional<Term> starved(Terms& terms, Host& host, Term rule);

 private:
  class Schedule;
  /// Whether the rules of a call would need an argument that it leaves unbound.
  enum class Lack : std::uint8_t {
    No,
    Individuals,  // it would range over the named individuals
    Yes,
  };
  /// A predicate, and for each argument kGiven if it is bound, or else the first position that has the same.
  using Call = std::pair<Term, std::vector<std::size_t>>;
  static constexpr std::size_t kGiven = SIZE_MAX;
  struct Need {
    Lack lack = Lack::No;
    std::set<Call> callers;
  };
  struct Traits {
    std::vector<bool> is_sensitive;  // by argument
    bool is_plain = false;
  };

  [[nodiscard]] bool is_test(Term goal) const;
  bool is_host_test(Term goal);
  bool has_rules(Term goal);
  BuiltinMode mode(Term builtin);
  Lack lack(Term call, const Set<Term>& bound);
  void find_lacks();
  const Traits& traits(Term predicate);
  bool widen_traits(Term predicate, const Rule& rule);

  Terms& terms_;
  Host& host_;
  Program& program_;
  Map<Term, BuiltinMode> builtin_modes_;  // by name
  Map<Term, bool> host_tests_;            // by HostGoal
  std::map<Term, Traits> traits_;
  std::map<Call, Need> needs_;
  std::vector<Call> unexamined_;
  std::optional<Call> examined_;
};

}  // namespace carin
