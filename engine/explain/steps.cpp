#include "explain/steps.hpp"

#include <map>

#include "explain/denial.hpp"
#include "session/impl.hpp"
#include "syntax/traversal.hpp"
#include "terminology/clauses/negation_normal_form.hpp"

namespace carin {
namespace {

constexpr std::size_t kMostSteps = 500;
constexpr std::uint32_t kMostStepNodes = 5000;
constexpr std::uint32_t kDeepestStep = 16;

/// The concepts and roles that atoms and role numbers stand for.
class Glossary {
 public:
  Glossary(Models& models, std::span<const Term> statements)
      : terms_(models.terms()), clausifier_(models.clausifier()), normal_(terms_) {
    for (const Term statement : statements) {
      walk(terms_, statement, [&](Term part) {
        const Kind kind = terms_.kind(part);
        const bool is_role = kind == Kind::Role || kind == Kind::DataRole || kind == Kind::RoleAnd;
        if (is_role && !is_built_in(part)) roles_.emplace(clausifier_.clauses().role(part), part);
        return is_transparent(kind);
      });
    }
    for (const Term statement : statements) add_statement(statement);
  }

  /// kNoTerm for an atom of the clause form alone.
  Term description(Atom atom) {
    const ClauseSet& clauses = clausifier_.clauses();
    if (!is_built_in(clauses.name(atom))) return clauses.name(atom);
    if (const auto found = concepts_.find(atom); found != concepts_.end()) return found->second;
    if (clauses.form(atom) != Form::Or) return kNoTerm;
    std::vector<Term> disjuncts;
    for (const Atom disjunct : clauses.disjuncts(atom)) disjuncts.push_back(description(disjunct));
    return contains(disjuncts, kNoTerm) ? kNoTerm : normal_.of(terms_.make(Kind::Or, disjuncts));
  }

  Term edge(Term from, RoleId role, Term to) {
    if (roles_.contains(role)) return terms_.make(Kind::Related, {from, roles_[role], to});
    return roles_.contains(inverse(role)) ? terms_.make(Kind::Related, {to, roles_[inverse(role)], from}) : kNoTerm;
  }

  void add_denied(Term description) { add(normal_.of_not(description)); }

 private:
  void add_statement(Term statement) {
    const Kind kind = terms_.kind(statement);
    const auto parts = terms_.arguments(statement);
    const bool is_symmetric = kind == Kind::Equivalent || kind == Kind::Disjoint;
    const bool has_second = kind == Kind::SubClass || kind == Kind::Domain || kind == Kind::Instance ||
                            kind == Kind::Placeholder || (kind == Kind::Range && !is_data_role(terms_, parts[0]));
    if (has_second) add(normal_.of(parts[1]));
    if (kind == Kind::SubClass) add(normal_.of_not(parts[0]));
    for (const Term part : is_symmetric ? parts : std::span<const Term>()) {
      add(normal_.of(part));
      add(normal_.of_not(part));
    }
  }

  /// Takes a negation normal form. The clausifier gives the atom that it has, or makes one that nothing leads to.
  void add(Term description) {
    const Kind kind = terms_.kind(description);
    if (is_atomic(kind) || !seen_.insert(description).second) return;
    bool is_internal = false;
    walk(terms_, description, [&](Term part) {
      is_internal =
          is_internal || (terms_.kind(part) == Kind::Fresh && !is_unnamed(terms_, part) && !is_wrapper(terms_, part));
      return terms_.kind(part) != Kind::Fresh;
    });
    if (!is_internal) concepts_.emplace(clausifier_.implying(description), description);
    const auto parts = terms_.arguments(description);
    if (kind == Kind::And || kind == Kind::Or) {
      for (const Term part : parts) add(part);
    } else if (is_restriction(kind) && !is_data_role(terms_, parts[parts.size() - 2])) {
      add(parts.back());
      if (kind == Kind::AtMost) add_denied(parts.back());
    }
  }

  Terms& terms_;
  Clausifier& clausifier_;
  NegationNormalForm normal_;
  Set<Term> seen_;
  Map<Atom, Term> concepts_;
  Map<RoleId, Term> roles_;
};

class Recorder {
 public:
  Recorder(Models& models, Glossary& glossary, Atom denial, std::uint32_t unnamed)
      : terms_(models.terms()), abox_(models.abox()), glossary_(glossary), denial_(denial), unnamed_(unnamed) {}

  void clash(const CompletionGraph& graph, Dependencies conflict, bool by_goal) {
    std::vector<AssertionId> behind(conflict.begin(), conflict.end());
    Set<AssertionId> seen(behind.begin(), behind.end());
    for (std::size_t n = 0; n < behind.size(); ++n) {
      for (const AssertionId reason : graph.dependencies(behind[n])) {
        if (seen.insert(reason).second) behind.push_back(reason);
      }
    }
    sort_unique(behind);
    for (const AssertionId id : behind) record(graph, id);
    const bool is_match = by_goal && conflict.size() == 1 &&
                          graph.assertion(conflict[0]).kind == GraphAssertion::Kind::Step &&
                          graph.assertion(conflict[0]).node == kFirstNode;
    push({is_match ? Step::Rule::Match : Step::Rule::Clash, kNoTerm, sources(conflict), size32(choices_)});

    // The tableau now jumps back to the latest of these choices.
    const auto latest = std::find_if(behind.rbegin(), behind.rend(), [&](AssertionId id) {
      return graph.assertion(id).origin == GraphAssertion::Origin::Chosen;
    });
    if (latest == behind.rend()) return;
    const AssertionId choice = *latest;
    std::erase_if(choices_, [&](AssertionId open) { return open >= choice; });
    recorded_.erase(recorded_.lower_bound(choice), recorded_.end());
    names_.erase(names_.lower_bound(choice), names_.end());
    std::erase_if(said_, [&](const auto& entry) { return entry.second.fact >= choice; });
    clashes_.erase(clashes_.lower_bound(choice), clashes_.end());
    clashes_[choice] = size32(steps_);
  }

  void finish(const CompletionGraph& graph) {
    for (const AssertionId id : graph.assertions()) record(graph, id);
  }

  std::vector<Step>& steps() { return steps_; }

 private:
  struct Said {
    AssertionId fact;
    std::uint32_t step;
  };

  Term individual(const CompletionGraph& graph, NodeId node) {
    if (const Name name = graph[node].name; name != kNone && name != kAnyone) {
      const Term term = abox_.name(name).term;
      if (terms_.kind(term) != Kind::Fresh || is_unnamed(terms_, term)) return term;
    }
    const auto [entry, is_new] = names_.try_emplace(graph[node].existence());
    if (is_new) entry->second = unnamed(terms_, ++unnamed_);
    return entry->second;
  }

  Term statement(const CompletionGraph& graph, const GraphAssertion& fact) {
    if (fact.kind == GraphAssertion::Kind::Member || fact.kind == GraphAssertion::Kind::NotMember) {
      Term description = glossary_.description(fact.what);
      if (description == kNoTerm) return kNoTerm;
      if (fact.kind == GraphAssertion::Kind::NotMember) description = NegationNormalForm(terms_).of_not(description);
      return terms_.make(Kind::Instance, {individual(graph, fact.node), description});
    }
    if (fact.kind != GraphAssertion::Kind::Edge && fact.kind != GraphAssertion::Kind::Equal) return kNoTerm;
    // What is known of a value without a spelling is said by the restriction that asks for it.
    if (graph[fact.other].data && (!graph[fact.other].unique || fact.kind == GraphAssertion::Kind::Equal))
      return kNoTerm;
    if (fact.kind == GraphAssertion::Kind::Edge && glossary_.edge(kThing, fact.what, kThing) == kNoTerm) return kNoTerm;
    const Term from = individual(graph, fact.node);
    const Term to = individual(graph, fact.other);
    return fact.kind == GraphAssertion::Kind::Edge ? glossary_.edge(from, fact.what, to)
                                                   : terms_.make(Kind::Same, {from, to});
  }

  std::vector<std::uint32_t> sources(Dependencies reasons) {
    std::vector<std::uint32_t> steps;
    for (const AssertionId reason : reasons) append(steps, recorded_[reason]);
    sort_unique(steps);
    return steps;
  }

  /// A fact that says nothing new stands for the steps behind it.
  void record(const CompletionGraph& graph, AssertionId id) {
    if (recorded_.contains(id)) return;
    const GraphAssertion& fact = graph.assertion(id);
    if (fact.kind == GraphAssertion::Kind::Premise) {
      // After a jump back, the premises come before the opposite of the choice.
      if (clashes_.contains(id)) clashes_[following(id)] = clashes_[id];
      recorded_[id] = {};
      return;
    }
    const Term said = statement(graph, fact);
    Step step{Step::Rule::Derived, said, sources(graph.dependencies(id))};
    if (clashes_.contains(id) && fact.kind != GraphAssertion::Kind::Member)
      step = {Step::Rule::Excluded, said, {clashes_[id]}};
    if (said == kNoTerm || said_.contains(said)) {
      recorded_[id] = said == kNoTerm ? step.from : std::vector{said_[said].step};
      return;
    }
    if (fact.origin == GraphAssertion::Origin::Chosen) {
      step.rule = Step::Rule::Chosen;
      choices_.push_back(id);
    } else if (fact.kind == GraphAssertion::Kind::Member && fact.what == denial_ && graph.dependencies(id).empty()) {
      step.rule = Step::Rule::Denied;
    } else if (step.from.empty() && graph.dependencies(id).empty()) {
      step.rule = Step::Rule::Given;
    }
    step.depth = size32(choices_);
    push(std::move(step));
    recorded_[id] = {size32(steps_)};
    said_[said] = {id, size32(steps_)};
  }

  void push(Step step) {
    if (steps_.size() == kMostSteps) throw TooLarge("too many steps");
    steps_.push_back(std::move(step));
  }

  Terms& terms_;
  const ABox& abox_;
  Glossary& glossary_;
  Atom denial_;
  std::uint32_t unnamed_;
  std::vector<Step> steps_;
  std::map<AssertionId, std::vector<std::uint32_t>> recorded_;
  std::map<AssertionId, Term> names_;  // by the fact that the node exists
  std::map<AssertionId, std::uint32_t>
      clashes_;  // the fact in the place of a choice, and the step that refuted the choice
  std::map<Term, Said> said_;
  std::vector<AssertionId> choices_;
};

}  // namespace

Trace trace(Sandbox& sandbox, Options options, std::vector<Term> statements, const Reduction& reduction) {
  Terms& terms = sandbox.terms();
  append(statements, reduction.premises);
  const std::vector<Term> furnished = sandbox.furnish(statements, reduction.conclusion);
  const Term conclusion = sandbox.admit(reduction.conclusion);
  std::uint32_t in_use = 0;
  for (const Term statement : furnished) {
    for (const Term individual : individuals_of(terms, {{statement}, conclusion})) {
      if (is_unnamed(terms, individual)) in_use = std::max(in_use, terms.value(terms.argument(individual, 1)));
    }
  }
  options = with_full_labels(options);
  // These would take steps that rest on other branches and earlier models.
  options.learning = options.model_reuse = false;
  Reasoner reasoner(terms, sandbox.host(), options);
  reasoner.tell(furnished);

  Trace result;
  const auto record = [&](Stages& stages) {
    std::vector<Term> all = furnished;
    all.push_back(conclusion);
    Glossary glossary(stages.models, all);
    Denial denial(stages, sandbox.host(), conclusion);
    if (denial.atom() != kNone) glossary.add_denied(terms.argument(conclusion, 1));
    const bool by_goal = conclusion != kNoTerm && denial.atom() == kNone;
    for (std::uint32_t depth = 0;; depth = std::max(1U, 2 * depth)) {
      Recorder recorder(stages.models, glossary, denial.atom(), in_use);
      Unrolling unrolling{depth, kMostStepNodes};
      unrolling.on_clash = [&](const CompletionGraph& graph, Dependencies conflict) {
        recorder.clash(graph, conflict, by_goal);
      };
      try {
        const auto tableau = denial.search(unrolling);
        if (tableau != nullptr && !denial.is_exact(*tableau) && depth < kDeepestStep) continue;
        if (tableau != nullptr) recorder.finish(tableau->graph());
        result.end = tableau == nullptr ? Trace::End::Closed : Trace::End::Open;
      } catch (const TooLarge&) {
        result.end = Trace::End::TooLong;
      }
      result.steps = std::move(recorder.steps());
      return;
    }
  };
  sandbox.run([&] { reasoner.inspect(conclusion, record); });
  for (Step& step : result.steps) step.fact = sandbox.release(step.fact);
  return result;
}

}  // namespace carin
