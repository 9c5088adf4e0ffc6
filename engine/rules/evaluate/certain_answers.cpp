#include "rules/evaluate/certain_answers.hpp"

#include <limits>
#include <utility>

#include "syntax/traversal.hpp"
#include "util/scope_guard.hpp"

namespace carin {
namespace {

/// A theory made of a function.
template <class Check>
class Checking final : public Theory {
 public:
  explicit Checking(Check check) : check_(std::move(check)) {}
  void check(Tableau& /*tableau*/) override { check_(); }

 private:
  Check check_;
};

std::vector<Value> pattern_of(Terms& terms, ModelView& view, std::span<const Term> arguments, Support& support) {
  std::vector<Value> pattern;
  for (const Term argument : arguments) {
    pattern.push_back(terms.kind(argument) == Kind::Variable ? kUnbound : view.as_written(argument, support));
  }
  return pattern;
}

}  // namespace

struct CertainAnswers::Candidates {
  enum class Status : std::uint8_t { Open, Proved, Refuted };

  [[nodiscard]] std::vector<Term> operator[](std::uint32_t id) const {
    std::vector<Term> tuple;
    for (const std::uint32_t cell : tuples[id]) tuple.push_back(Term{cell});
    return tuple;
  }

  Tuples tuples;
  std::vector<Status> statuses;
  std::size_t enough = 0;
  bool is_partial = false;
};

Answers CertainAnswers::answers(Term goal, std::size_t enough) {
  using Status = Candidates::Status;
  const Term predicate = models_.terms().argument(goal, 0);
  const ScopeGuard own_doubt(doubt_, std::nullopt);
  const Coverage coverage = compiler_.prepare(predicate, Range::Names).coverage;
  bool complete = coverage != Coverage::Partial;
  if (coverage != Coverage::Complete) models_.change_log().read({Aspect::Clauses});
  Candidates candidates;
  if (enough > 0 && complete && !may_vary(predicate)) candidates.enough = enough;
  {
    const Models::Lease tableau(models_);
    collect(*tableau, {.guests = &guests_, .lemmas = &lemmas_}, goal, candidates);
    for (std::uint32_t id = 0; id < candidates.tuples.size(); ++id) {
      Status& status = candidates.statuses[id];
      try {
        if (status == Status::Open && proves(*tableau, goal, candidates[id])) status = Status::Proved;
      } catch (const TooLarge& excess) {
        doubt_ = excess.what();
      }
    }
    complete = complete && (coverage == Coverage::Complete || !tableau->has_introduced_nominals());
  }
  Answers result{.is_partial = candidates.is_partial};
  const bool is_ground = variables_of(models_.terms(), goal).empty();
  candidates.enough = 0;
  if (!complete && !result.is_partial && !(is_ground && contains(candidates.statuses, Status::Proved)))
    result.undecided = unroll(goal, candidates);
  for (std::uint32_t id = 0; id < candidates.tuples.size(); ++id) {
    if (candidates.statuses[id] != Status::Proved) continue;
    for (const std::uint32_t cell : candidates.tuples[id]) result.tuples.push_back(Term{cell});
    ++result.count;
  }
  if (!doubt_) doubt_ = doubt_about_(goal);
  if (doubt_) result.undecided = doubt_;
  if (is_ground && result.count > 0) result.undecided.reset();
  return result;
}

Answers CertainAnswers::answers(Term goal, Oracle& oracle) {
  const ScopeGuard consulting(oracle_, &oracle);
  return answers(goal);
}

/// Whether the host has a say in the answers, and might say otherwise later.
bool CertainAnswers::may_vary(Term predicate) {
  Terms& terms = models_.terms();
  Program& program = compiler_.program();
  bool varies = (is_volatile_ || has_volatile_conclusions_) && !program.dl_safe().empty();
  std::vector<Term> reached{predicate};
  Set<Term> seen{predicate};
  const auto visit = [&](Term part) {
    const Kind kind = terms.kind(part);
    if (kind == Kind::Fact && seen.insert(terms.argument(part, 0)).second) reached.push_back(terms.argument(part, 0));
    if (kind == Kind::HostGoal && !host_.is_pure(terms, part)) varies = true;
    return kind == Kind::Unless;
  };
  for (std::size_t next = 0; next < reached.size() && !varies; ++next) {
    for (const Rule& rule : program[reached[next]].rules) {
      for (const Term goal : rule.body) walk(terms, goal, visit);
    }
  }
  return varies;
}

/// Tables stay good for as long as the model stays the same. But they do not show that a negation was in doubt.
Evaluation& CertainAnswers::evaluation(Tableau& tableau, ModelView::Reading reading) {
  auto& kept = evaluations_[&tableau];
  if (kept == nullptr || !kept->is_current() || kept->view().reading().folded != reading.folded || !doubts_.empty()) {
    kept = std::make_unique<Evaluation>(models_, compiler_, host_, *oracle_, tableau, reading);
  }
  return *kept;
}

void CertainAnswers::collect(Tableau& tableau, ModelView::Reading reading, Term goal, Candidates& candidates) {
  Terms& terms = models_.terms();
  const auto arguments = terms.arguments(goal).subspan(1);
  Evaluation* current = nullptr;
  Evaluation::TableId table = 0;
  Support given = kNoSupport;
  Checking finished([&] {
    current = &evaluation(tableau, reading);
    given = kNoSupport;
    table = current->call(terms.argument(goal, 0), pattern_of(terms, current->view(), arguments, given));
    current->cap(candidates.enough);
    current->run(table, variables_of(terms, goal).empty() ? 1 : std::numeric_limits<std::size_t>::max());
    candidates.is_partial = current->was_cut_short();
    current->request();
  });
  if (!tableau.satisfiable({}, &finished)) return;

  ModelView& view = current->view();
  std::vector<std::uint32_t> tuple(arguments.size());
  std::span<const Value> values;
  const auto name = [&](const auto& self, std::size_t i, Support support) -> void {
    if (i == tuple.size()) {
      const auto [id, is_new] = candidates.tuples.insert(tuple);
      if (is_new) candidates.statuses.push_back(Candidates::Status::Open);
      if (support == kNoSupport && !reading.folded) candidates.statuses[id] = Candidates::Status::Proved;
    } else if (terms.kind(arguments[i]) != Kind::Variable || values[i] == kUnbound) {
      tuple[i] = index(arguments[i]);
      self(self, i + 1, support);
    } else if (!is_node(values[i]) && terms.kind(Term{values[i]}) == Kind::Variable) {
      tuple[i] = index(arguments[static_cast<std::size_t>(std::ranges::find(values, values[i]) - values.begin())]);
      self(self, i + 1, support);
    } else {
      view.for_shown_names(values[i], support, [&](Term term, Support named) {
        tuple[i] = index(term);
        self(self, i + 1, named);
      });
    }
  };
  for (std::size_t n = 0; n < current->count(table); ++n) {
    host_.poll();
    values = current->answer(table, n).values;
    name(name, 0, view.join(given, current->answer(table, n).support));
  }
}

/// A model is refuted by one whole derivation, so a chain of steps that each hold by cases has exponentially many to
/// go through. When a test drags on, the steps are proved first, one by one, and then serve as lemmas.
bool CertainAnswers::proves(Tableau& tableau, Term goal, std::span<const Term> tuple) {
  Terms& terms = models_.terms();
  std::vector<Term> steps;
  if (refutes(tableau, Range::Names, goal, tuple, &steps)) return true;
  if (steps.empty()) return false;
  for (const Term step : steps) {
    const auto parts = terms.arguments(step);
    // A lemma serves every call, however it is bound.
    bool is_general = true;
    for (std::size_t i = 1; i < parts.size(); ++i)
      is_general = is_general && !compiler_.modes().is_sensitive(parts[0], i - 1);
    if (is_general && tried_as_lemmas_.insert(step).second && refutes(tableau, Range::Names, step, parts.subspan(1)))
      lemmas_.insert(step);
  }
  return refutes(tableau, Range::Names, goal, tuple);
}

/// What the model's answer to the goal rests on, if it has this one. An argument that a plain goal could see is left as
/// the goal has it.
std::optional<Support> CertainAnswers::find(Evaluation& evaluation, Term goal, std::span<const Term> tuple) {
  Terms& terms = models_.terms();
  ModelView& view = evaluation.view();
  const auto parts = terms.arguments(goal);
  Support given = kNoSupport;
  const std::vector<Value> wanted = pattern_of(terms, view, tuple, given);
  std::vector<Value> pattern = wanted;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (terms.kind(parts[i + 1]) == Kind::Variable && compiler_.modes().is_sensitive(parts[0], i))
      pattern[i] = kUnbound;
  }
  const Evaluation::TableId table = evaluation.call(parts[0], pattern);
  evaluation.run(table, pattern == wanted ? 1 : std::numeric_limits<std::size_t>::max());
  for (std::size_t n = 0; n < evaluation.count(table); ++n) {
    const auto [values, support] = evaluation.answer(table, n);
    bool fits = true;
    for (std::size_t i = 0; i < values.size() && fits; ++i)
      fits = pattern[i] == wanted[i] || values[i] == wanted[i] || values[i] == view.denotation(wanted[i], given);
    if (fits) return view.join(given, support);
  }
  return std::nullopt;
}

/// Whether there is no model without this answer. If there is one, the tableau has it. Given `steps`, it may give up,
/// and leave there the answers that a derivation went through.
bool CertainAnswers::refutes(Tableau& tableau, Range range, Term goal, std::span<const Term> tuple,
                             std::vector<Term>* steps) {
  std::size_t refuted = 0;
  Checking lacks_it([&] {
    Evaluation& current = evaluation(tableau, {.range = range, .guests = &guests_, .lemmas = &lemmas_});
    const std::optional<Support> support = find(current, goal, tuple);
    if (current.request() || !support) return;
    if (steps != nullptr && models_.options().learning && refuted++ == models_.options().patience) {
      *steps = current.uncertain_answers();
      if (!steps->empty()) return;
    }
    tableau.refute(current.view().facts(*support));
  });
  return !tableau.satisfiable({}, &lacks_it);
}

/// Beyond the rewriting, the rules run over all the nodes of deeper and deeper models. A match there is real, so a
/// refutation is a yes. A model without a match even when its blocks are folded is a real countermodel, and so a no.
std::optional<std::string> CertainAnswers::unroll(Term goal, Candidates& candidates) {
  using Status = Candidates::Status;
  const Options& options = models_.options();
  const Term predicate = models_.terms().argument(goal, 0);
  models_.change_log().read({Aspect::Statements});
  const ModelView::Reading folded{.range = Range::Nodes, .folded = true, .guests = &guests_};
  Unrolling unrolling{1, options.most_unrolled_nodes + 10 * models_.abox().name_count(),
                      compiler_.prepare(predicate, Range::Nodes).scopes};

  for (; unrolling.depth != 0 && unrolling.depth <= options.deepest_unrolling; unrolling.depth *= 2) {
    const std::unique_ptr<Tableau> tableau = models_.unrolled(unrolling);
    const std::shared_ptr<void> cleanup(nullptr, [&](void*) { evaluations_.erase(tableau.get()); });
    try {
      if (unrolling.depth == 1) collect(*tableau, folded, goal, candidates);
      for (std::uint32_t id = 0; id < candidates.tuples.size(); ++id) {
        Status& status = candidates.statuses[id];
        if (status != Status::Open) continue;
        if (refutes(*tableau, Range::Nodes, goal, candidates[id])) {
          status = Status::Proved;
          continue;
        }
        Evaluation upper(models_, compiler_, host_, *oracle_, *tableau, folded);
        if (!find(upper, goal, candidates[id]) && !upper.has_requests()) status = Status::Refuted;
      }
    } catch (const TooLarge&) {
      break;
    }
    if (!contains(candidates.statuses, Status::Open)) return std::nullopt;
  }
  return "the rules are outside the complete fragments, and neither a proof nor a countermodel was found";
}

std::vector<Term> CertainAnswers::solve(Term goal, Term /*owner*/) {
  if (const auto found = solutions_.find(goal); found != solutions_.end()) return found->second;
  Terms& terms = models_.terms();
  if (terms.kind(goal) == Kind::HostGoal && !host_.is_pure(terms, goal)) {
    is_volatile_ = true;
    for (const Aspect aspect : {Aspect::Host, Aspect::Statements}) models_.change_log().read_negatively({aspect});
  }
  try {
    const std::vector<Term> solutions = host_.solve(terms, goal);
    return solutions_[goal] = solutions;
  } catch (const Unanswerable& undecided) {
    note_doubt(goal, undecided.what());
    return {};
  }
}

bool CertainAnswers::is_entailed(Term goal, Term /*owner*/) {
  models_.change_log().read_negatively({Aspect::Rewriting});
  if (!entailed_.contains(goal)) {
    const Answers found = answers(goal);
    if (found.count == 0 && found.undecided) doubts_[goal] = *found.undecided;
    entailed_[goal] = found.count > 0 || found.undecided;
  }
  if (const auto found = doubts_.find(goal); found != doubts_.end()) doubt_ = found->second;
  return entailed_[goal];
}

ModelView::AreSame CertainAnswers::are_same() {
  return [this](Term one, Term other) {
    return is_entailed(compiler_.program().call(models_.terms().make(Kind::Same, {one, other}), {}), kNoTerm);
  };
}

void CertainAnswers::finish() {
  forget_models();
  guests_.clear();
}

void CertainAnswers::forget_models() {
  evaluations_.clear();
  solutions_ = {};  // a plain goal may have asked about the models
  entailed_ = {};
  lemmas_.clear();
  tried_as_lemmas_.clear();
  doubts_.clear();
  doubt_.reset();
}

}  // namespace carin
