// Evaluates predicates in one model, top down and with tabling, so that recursion ends whatever its order.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "rules/evaluate/model_view.hpp"
#include "rules/evaluate/tuples.hpp"
#include "rules/program/host.hpp"

namespace carin {

/// What an Oracle that only bounds the solutions of a goal gives its variables. It matches everything.
inline Term wildcard(Terms& terms) { return terms.make(Kind::Fresh, {terms.text("wildcard")}); }

/// The goals whose answers do not depend on the model.
class Oracle {
 public:
  virtual ~Oracle() = default;
  /// As Host::solve. The `owner` is the predicate whose rule has the goal.
  virtual std::vector<Term> solve(Term goal, Term owner) = 0;
  /// Takes a ground Fact.
  virtual bool is_entailed(Term goal, Term owner) = 0;
  /// A rule of the owner may have a match that could not be found.
  virtual void note_doubt(Term owner, const std::string& reason) = 0;
  /// None while rules conclude facts, which may yet make more individuals the same.
  virtual ModelView::AreSame are_same() { return {}; }
};

class Evaluation {
 public:
  using TableId = std::uint32_t;
  struct Answer {
    std::span<const Value> values;
    Support support;
  };

  Evaluation(Models& models, Compiler& compiler, Host& host, Oracle& oracle, Tableau& tableau,
             ModelView::Reading reading);

  /// The table of the answers that fit the pattern, which may have kUnbound. `run` fills it.
  TableId call(Term predicate, std::span<const Value> pattern);
  /// A table for `fire` to fill.
  TableId add_table();
  /// Runs one rule for the table as if nothing were bound, but need find only the matches in which these arguments of
  /// its goals have these values. The rule must outlive this.
  void fire(TableId table, const CompiledRule& rule, std::span<const Term> arguments, std::span<const Value> values,
            Support support = kNoSupport);
  /// Likewise, unless a node is one that no variable may stand for.
  void fire_at_nodes(TableId table, const CompiledRule& rule, std::span<const Term> arguments,
                     std::span<const NodeId> nodes);
  /// Works until all tables are complete, or this one has `enough` answers. Whether they are complete.
  bool run(TableId table = kNone, std::size_t enough = 0);
  /// From now on a rule stops once its table has this many answers. What is found is still right.
  void cap(std::size_t most) { cap_ = most; }
  [[nodiscard]] bool was_cut_short() const { return was_cut_short_; }
  /// An answer is listed again if it turns out to need no support.
  [[nodiscard]] std::size_t count(TableId table) const { return tables_[table].answers.size(); }
  [[nodiscard]] Answer answer(TableId table, std::size_t n) const {
    const std::uint32_t row = tables_[table].answers[n];
    return {rows_[row].subspan(1), supports_[row]};
  }

  /// The answers of all tables that rest on a choice, as ground Facts. Each comes after those that it was derived from.
  std::vector<Term> uncertain_answers();

  /// Asks the tableau for what the goals needed and the model had not decided. If there was any, this gives true,
  /// the answers mean nothing, and the evaluation must be made again when the model is finished.
  bool request();
  /// Whether `request` would give true.
  bool has_requests();
  [[nodiscard]] bool is_current() const { return revision_ == tableau_.revision() && !is_stale_ && cap_ == 0; }
  ModelView& view() { return view_; }

 private:
  struct TableFull {};
  struct Plan {
    const CompiledRule* rule;
    std::vector<const Goal*> order;
  };
  /// A rule at work for a table.
  struct Frame {
    const Plan* plan;
    TableId table;
    std::vector<Value> slots;
  };
  /// A frame that waits at a call for more answers.
  struct Consumer {
    const Plan* plan;
    TableId table;
    std::uint32_t step;
    Support support;
    std::size_t slots;  // where they are in `saved_`
    std::size_t consumed = 0;
  };
  struct Table {
    std::vector<std::uint32_t> answers;
    std::vector<Consumer> consumers;
    bool queued = false;
  };
  /// The point that a frame has got to.
  struct At {
    Frame& frame;
    std::uint32_t step;
    Support support;
    const Goal* instead = nullptr;  // another form of the step's goal
    [[nodiscard]] const Goal& goal() const { return instead != nullptr ? *instead : *frame.plan->order[step]; }
    [[nodiscard]] At with(Support longer) const { return {frame, step, longer, instead}; }
    [[nodiscard]] At next(Support longer) const { return {frame, step + 1, longer}; }
  };

  // evaluation.cpp
  void start(TableId table);
  const CompiledRule& linked_rule(const CompiledRule& rule, std::span<const Value> pattern);
  /// In a pattern, an argument that is unbound and the same as an earlier one is the Variable with that one's position.
  [[nodiscard]] bool is_link(Value value) const {
    return !is_node(value) && terms_.kind(Term{value}) == Kind::Variable;
  }
  void launch(Frame& frame, const CompiledRule& rule, bool is_called, Support support);
  void feed(TableId table);
  void add_answer(TableId table, std::vector<Value>& row, Support support);
  std::vector<Term> fact_of(std::span<const Value> row, Support& support);
  void conclude(At at);
  void call_goal(At at);
  template <class Visit>
  void for_stored(Term predicate, std::span<const Value> pattern, Support support, const Visit& visit);
  void stored_goal(At at);
  Value read(const Frame& frame, Term argument, Support& support);
  bool unify(Frame& frame, Term argument, Value value, Support& support);
  bool reconcile(Frame& frame, std::uint32_t slot, Value value, Support& support);
  void bind(Frame& frame, std::uint32_t slot, Value value);
  void unbind(Frame& frame, std::size_t mark);
  /// Goes on to the next goal, if the arguments match the values.
  void proceed(At at, std::span<const Term> arguments, std::span<const Value> values);

  // goals.cpp
  void solve(At at);
  void concept_goal(At at, const Goal& goal);
  bool holds(Clausifier::Decider decider, Atom bound, NodeId node, Support& support);
  void role_goal(At at);
  void tree_goal(At at);
  void same_goal(At at);
  void different_goal(At at);
  void named_goal(At at);
  Value read_node(const Frame& frame, Term argument, Support& support);
  /// Binds the argument to each visible instance of the atom, and calls `then`.
  void enumerate(At at, Term argument, Atom atom, const std::function<void(Support)>& then);
  void retry_with_individuals(At at, Term variable);

  // value_goals.cpp
  void range_goal(At at);
  bool is_in_range(NodeId value, Term range, Support& support);
  std::optional<bool> passes(At& at, Term test, bool is_negated);
  std::optional<bool> passes_comparison(At& at, Term test, bool is_negated);
  bool test_goal(At at, Term test, bool is_negated);
  bool negated_test_goal(At at);
  bool unification_goal(At at);
  std::optional<bool> passes_formula(At& at, Term formula, bool is_negated);
  bool is_the_case(At& at, Term tests);
  Term evaluated(At at, Term comparison, Term side);
  bool want_particular_values(At at);
  void compare(Value one, Value other);
  void compare_along(RoleId role, Value value);

  // plain_goals.cpp
  void oracle_goal(At at);
  void name_variables(At at, std::size_t variable, Substitution& names);
  void host_goal(At at, Term instance);
  bool wildcard_goal(At at);
  void proceed_linked(At at, std::span<const Term> arguments, std::span<const Value> values, std::span<const Term> own);
  void solve_rewritten(At at, const Substitution& links, std::uint32_t slots);

  Models& models_;
  Terms& terms_;
  Compiler& compiler_;
  Host& host_;
  Oracle& oracle_;
  Tableau& tableau_;
  ModelView view_;
  std::uint64_t revision_;
  bool is_stale_ = false;
  std::size_t steps_ = 0;
  std::size_t cap_ = 0;  // none
  bool was_cut_short_ = false;
  bool has_open_terms_ = false;  // some answer has a variable inside a compound term
  bool has_compared_ = false;    // unknown values
  Value wildcard_ = kUnbound;    // until the oracle has given it

  Map<Term, std::shared_ptr<const CompiledPredicate>> predicates_;
  std::map<std::tuple<const CompiledRule*, bool, std::vector<bool>>, Plan> plans_;
  std::deque<CompiledRule> linked_;  // rules, or what is left of them, with linked variables
  std::map<std::tuple<const Plan*, std::uint32_t, std::map<Term, Term>>, const CompiledRule*>
      rests_;               // by step and links
  Map<Term, Term> ranges_;  // by comparison
  std::map<std::uint64_t, Goal> tree_instances_;
  Tuples calls_;  // a predicate and a pattern, numbered as the tables are
  std::deque<Table> tables_;
  Tuples rows_;  // a table and an answer
  std::vector<Support> supports_;
  std::vector<Value> saved_;
  std::vector<TableId> unstarted_;
  std::deque<TableId> unfed_;
  std::vector<std::pair<std::uint32_t, Value>> trail_;  // the slots that `unify` has set, and what they were
  std::vector<Value> row_;

  struct WantedScope {
    NodeId node;
    Atom scope;
    std::vector<AssertionId> reasons;
  };
  std::vector<WantedScope> wanted_scopes_;
  std::pair<NodeId, NodeId> wanted_choice_{kNoNode, kNoNode};
};

}  // namespace carin
