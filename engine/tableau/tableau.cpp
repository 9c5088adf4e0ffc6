#include "tableau/tableau.hpp"

#include <tuple>

#include "tableau/checker.hpp"
#include "tableau/equality.hpp"
#include "tableau/impose.hpp"
#include "tableau/propagators/all.hpp"
#include "tableau/theories.hpp"
#include "util/scope_guard.hpp"

namespace carin {

/// The search with what feeds it, and the round of commit, test and repair.
class Tableau::Parts final : Search::Client {
 public:
  Parts(Tableau& tableau, SearchProblem given, Theory* rules)
      : search(std::move(given), *this), theories(tableau, search, intake, repair, rules) {
    ++problem.statistics.tableaux;
  }

  /// Undoes the last question, and takes out what has lost its support since.
  void return_to_commit() {
    read_set_ = nullptr;
    search.return_to_commit();
    theories.return_to_commit();
    repair.retract_unsupported(intake.assertions());
  }

  /// Whether the ABox has a model.
  bool commit() {
    const std::uint32_t first_told = intake.assertions();
    if (!solve({}, nullptr)) return false;
    if (change_log != nullptr) log_commit(first_told);
    repair.commit();
    theories.commit();
    search.commit();
    return true;
  }

  /// A search that leaves its read set.
  bool test(std::span<const Assertion> assumptions, Theory* theory) {
    ++problem.statistics.tests;
    const ScopeGuard testing(is_testing, true);
    read_set_ = change_log == nullptr ? nullptr : change_log->read_set;
    if (read_set_ == nullptr) return solve(assumptions, theory);
    read_set_->has_looked = true;
    const bool found = solve(assumptions, theory);
    log_test(*read_set_, assumptions);
    return found;
  }

  Search search;
  const SearchProblem& problem = search.problem();
  const CompletionGraph& graph = search.graph();
  DataPropagator& data = add_propagators(search);
  Repair repair{search};
  Intake intake{search, repair};
  Theories theories;
  ChangeLog* change_log = nullptr;
  bool is_testing = false;

 private:
  bool catch_up() override { return intake.is_behind() && (intake.catch_up(), true); }
  bool accepts() override { return theories.accept(); }
  bool forestalls_branching() override { return theories.forestall_branching(); }
  [[nodiscard]] bool has_rules() const override { return theories.has_rules(); }
  void undoing(AssertionId first) override {
    if (read_set_ != nullptr) read_set_->trace(model(), first, {}, search.clash());
  }

  [[nodiscard]] Model model() const { return {graph, problem.abox, problem.clauses}; }

  bool solve(std::span<const Assertion> assumptions, Theory* theory) {
    for (std::size_t repairs = 0;; ++repairs) {
      intake.catch_up();
      for (const Assertion& assumption : assumptions) carin::impose(search, assumption);
      theories.begin(theory);
      if (search.run()) break;
      if (graph.level(search.clash()) == kCertain) return false;
      // Each repair starts the search again, so one that keeps widening is better done all at once.
      repair.retract_decisions(repairs >= problem.options.most_repairs);
    }
#ifndef NDEBUG
    check_model(model(), problem.saturation, problem.terms, assumptions, search.someone());
#endif
    return true;
  }

  /// Calls `visit(name, node)` for the names of the assertion. The node may be kNoNode.
  template <class Visit>
  void for_names(const Assertion& assertion, const Visit& visit) const {
    DependencySet merges;
    for (const Name name : {assertion.subject, assertion.object}) {
      if (name != kNone) visit(name, search.locate(name, merges));
    }
  }

  void log_commit(std::uint32_t first_told) {
    change_log->note_commit(model(), repair.lost());
    if (!change_log->is_kept() || graph.committed().assertion == kFirstAssertion) return;
    // What the ABox says adds nothing to the graph where a decision has made it true already.
    for (std::uint32_t number = first_told; number < problem.abox.size(); ++number) {
      for_names(problem.abox[number], [&](Name /*name*/, NodeId node) {
        if (node != kNoNode) change_log->note(model().surroundings(node));
      });
    }
  }

  void log_test(ReadSet& read_set, std::span<const Assertion> assumptions) {
    read_set.trace(model(), graph.committed().assertion, {}, search.clash());
    read_set.trace(model(), graph.next_assertion(), repair.lost());
    read_set.has_repairs = read_set.has_repairs || !repair.lost().empty();
    // Nor does an assumption that the model meets already.
    for (const Assertion& assumption : assumptions) {
      for_names(assumption, [&](Name name, NodeId node) {
        read_set.add({Aspect::Naming, problem.abox.name(name).term});
        if (node != kNoNode) read_set.trace_node(model(), node);
      });
    }
  }

  ReadSet* read_set_ = nullptr;  // during a test
};

Tableau::Tableau(SearchProblem problem, Theory* rules)
    : parts_(std::make_unique<Parts>(*this, std::move(problem), rules)) {}
Tableau::~Tableau() = default;

bool Tableau::satisfiable(std::span<const Assertion> assumptions, Theory* theory) {
  parts_->return_to_commit();
  if (parts_->problem.options.model_reuse) {
    if (!parts_->commit()) return false;
    if (assumptions.empty() && theory == nullptr) return true;
  }
  if (!parts_->test(assumptions, theory)) return false;
  parts_->search.blocking().cache(graph().committed().node);
  return true;
}

bool Tableau::has_model_within(std::size_t effort, std::span<const Assertion> assumptions) try {
  const ScopeGuard limit(parts_->search.effort(), effort);
  return satisfiable(assumptions);
} catch (const Search::OutOfEffort&) {
  return false;
}

bool Tableau::is_worn() {
  const Options& options = parts_->problem.options;
  if (parts_->repair.has_removed_clauses()) {
    parts_->return_to_commit();
    // An assertion costs several times as much to derive again as it did the first time.
    if (parts_->repair.lost().size() > graph().assertion_count() / 8 + options.few_lost_facts) return true;
  }
  return graph().dead_count() > graph().assertion_count() / 2 + options.few_dead_facts;
}

std::vector<Name> Tableau::culprits() const {
  std::vector<Name> names;
  bool takes_rules = false;
  graph().trail().trace(parts_->search.clash(), [&](AssertionId id) {
    const GraphAssertion& step = graph().assertion(id);
    takes_rules = takes_rules || step.kind == GraphAssertion::Kind::Premise;
    for (const NodeId node : {step.node, step.other}) {
      if (node != kNoNode && graph()[node].name != kNone) names.push_back(graph()[node].name);
    }
    return !takes_rules;
  });
  if (takes_rules) return {};
  sort_unique(names);
  return names;
}

void Tableau::report_to(ChangeLog* change_log) { parts_->change_log = change_log; }

const CompletionGraph& Tableau::graph() const { return parts_->graph; }
NodeId Tableau::locate(Name name, DependencySet& dependencies) const {
  return parts_->search.locate(name, dependencies);
}
bool Tableau::are_distinct(NodeId a, NodeId b, DependencySet& dependencies) const {
  return carin::are_distinct(graph(), a, b, dependencies);
}
ValueSet Tableau::values(NodeId node, DependencySet& dependencies) { return parts_->data.values(node, dependencies); }
std::uint64_t Tableau::revision() const { return parts_->search.revision(); }
bool Tableau::has_choices() const { return parts_->search.has_decisions(); }
bool Tableau::has_introduced_nominals() const { return parts_->search.has_introduced_nominals(); }
bool Tableau::is_testing() const { return parts_->is_testing; }
bool Tableau::is_unrolled() const { return parts_->problem.unrolling.depth > 0; }
bool Tableau::is_behind() const { return parts_->intake.is_behind(); }

void Tableau::impose(Assertion::Kind kind, NodeId subject, std::uint32_t what, NodeId object,
                     DependencySet dependencies) {
  carin::impose(parts_->search, kind, subject, what, object, std::move(dependencies));
}

void Tableau::suppose_same(NodeId a, NodeId b) {
  if (graph()[a].data) std::tie(a, b) = std::pair{share_value(a), share_value(b)};
  if (!parts_->search.has_clash())
    parts_->search.decide(merger(graph(), a, b), {graph()[a].existence(), graph()[b].existence()});
}

void Tableau::refute(Dependencies dependencies) { parts_->search.refute(dependencies); }
NodeId Tableau::node_of(Name name) { return parts_->search.node_of(name); }
NodeId Tableau::share_value(NodeId value) { return carin::share_value(parts_->search, value); }
AssertionId Tableau::premise(Term term) { return parts_->search.premise(term); }

void Tableau::set_rules(Theory* rules) { parts_->theories.set_rules(rules); }
void Tableau::withdraw(Term premise) { parts_->repair.withdraw(premise); }
void Tableau::announce(Term news) { parts_->theories.announce(news); }
Tableau::News Tableau::news() const { return parts_->theories.news(); }
void Tableau::mark_checked() { parts_->theories.mark_checked(); }
std::uint32_t Tableau::rounds() const { return parts_->theories.rounds(); }
void Tableau::count_round() { parts_->theories.count_round(); }

}  // namespace carin
