// The reasoner's insides: the stages, kept in step with the statements.
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "rules/dl_safe/dl_safe_rules.hpp"
#include "session/incremental/procedures.hpp"
#include "session/reasoner.hpp"
#include "session/terminology.hpp"
#include "terminology/taxonomy/subsumers.hpp"

namespace carin {

constexpr bool is_for_program(Kind kind) { return kind == Kind::Rule || kind == Kind::Key || kind == Kind::Fact; }

/// Everything that is derived from the statements. It can always be thrown away.
struct Stages : Upkeep {
  /// `origin` is what the Models are made from.
  template <class... Origin>
  Stages(Terms& terms, ChangeBuffer& change_buffer, Host& host, const Options& options, Origin&&... origin)
      : models(terms, std::forward<Origin>(origin)..., host, options),
        program(terms, options.most_bodies),
        compiler(models, program, host),
        influence(terms, [&change_buffer] { return change_buffer.statements(); }),
        answers(models, compiler, host, [this](Term goal) { return dl_safe.doubt_about(goal); }),
        dl_safe(models, compiler, answers, influence, host) {}

  Models models;
  Program program;
  Compiler compiler;
  Influence influence;
  CertainAnswers answers;
  DlSafeRules dl_safe;
  std::optional<Taxonomy> taxonomy;
  Examination examination;
  std::optional<bool> consistent;

  TermTable<bool> programmed;  // as `applied`, for the statements that the program has
  std::vector<Term> backlog;   // changes still to apply, the next one last
  Name known_names = 0;        // before those changes
  bool is_renewing = false;    // the backlog makes atoms anew
  Set<Term> grown;             // predicates that have more rules than the DL-safe evaluation knows
  Set<Term> shrunk;            // or fewer
};

class Reasoner::Impl {
 public:
  // sharing.cpp
  Impl(Reasoner& owner, const Terminology& terminology, Terms& store, Host& embedder, Options switches);
  [[nodiscard]] Novelty novelty() const;
  std::shared_ptr<const Terminology> share();
  [[nodiscard]] bool is_spent() const { return has_lean_start_ && stages_ != nullptr && is_worn(); }

  /// Runs a question about these terms, on stages that are up to date. It runs again if rules fire meanwhile.
  template <class Question>
  auto ask(std::span<const Term> subjects, const Question& question) {
    procedures.prepare(subjects, depth_ > 0);
    const Visit visit(*this);
    try {
      for (;;) {
        if (auto result = attempt(subjects, question)) return std::move(*result);
      }
    } catch (const Interrupted&) {
      throw;
    } catch (const Illegal&) {
      throw;
    } catch (...) {
      is_damaged_ = true;
      throw;
    }
  }
  /// Likewise, for a result that would be wrong if any conclusion were missing.
  template <class Question>
  auto ask_for_all(Term subject, const Question& question) {
    auto result = ask(std::span(&subject, 1), question);
    raise_doubt(subject);
    return result;
  }
  /// Takes what Doubts::about does.
  void raise_doubt(Term subject) const;
  void refresh();
  /// Comes before each change to the told statements.
  void note_change();
  /// The change buffer has a placeholder's statement in another form.
  [[nodiscard]] bool is_told(Term statement) const;
  /// Comes after each change.
  void follow_bindings();

  // statistics.cpp
  [[nodiscard]] Statistics statistics() const;

  // hierarchy.cpp
  const Taxonomy& taxonomy(Stages& stages);
  std::vector<Term> pairs(bool with_parents);
  std::vector<Atom> atoms_above(Stages& stages, Term description);
  std::vector<Atom> atoms_below(Stages& stages, Term description, const std::function<bool(Term)>& is_wanted = {});
  std::vector<Term> names(Stages& stages, std::span<const Atom> atoms, Term asked = kNoTerm) const;

  // entailment.cpp
  bool entails(Stages& stages, Term statement);
  bool is_empty(Stages& stages, Term description);
  bool is_subrole(Stages& stages, Term sub, Term super);
  bool holds(Stages& stages, Term goal);

  // containment.cpp
  bool contains_rule(std::span<const Term> statements, Term general, Term specific);

  Terms& terms;
  Host& host;
  Options options;
  Tracker tracker;
  ChangeBuffer change_buffer;
  Bindings bindings;
  GlobalRestrictions restrictions;
  Procedures procedures;
  std::map<std::weak_ptr<const void>, std::unique_ptr<MaterialisedView>, std::owner_less<>> followed;  // by cursor
  /// Individuals without a name that a containment test made up, and whether rules may take them for named ones.
  Map<Term, bool> frozen;

 private:
  /// A host goal may ask a question inside another. Only the outermost one changes the stages.
  class Visit {
   public:
    explicit Visit(Impl& impl) : impl_(impl) { ++impl.depth_; }
    ~Visit() {
      if (--impl_.depth_ == 0 && impl_.stages_ != nullptr) impl_.stages_->answers.finish();
    }
    Visit(const Visit&) = delete;
    Visit& operator=(const Visit&) = delete;

   private:
    Impl& impl_;
  };

  /// Nothing if the stages turn out to lack the top role, which a question inside this one needs.
  template <class Question>
  auto attempt(std::span<const Term> subjects, const Question& question)
      -> std::optional<decltype(question(std::declval<Stages&>()))> try {
    prepare(subjects);
    stages_->models.report_to(tracker.change_log());
    for (;;) {
      auto result = question(*stages_);
      if (settle()) continue;
      if (depth_ == 1 && lacks_top_role()) return std::nullopt;
      require_room();
      return result;
    }
  } catch (const Postponed&) {
    if (depth_ > 1 || !lacks_top_role()) throw;
    return std::nullopt;
  }

  // synchronise.cpp
  void prepare(std::span<const Term> subjects);
  void synchronise();
  [[nodiscard]] bool is_worn() const;
  [[nodiscard]] bool has_stale_parts();
  [[nodiscard]] Clausifier::Basis basis(bool top_role) const {
    return {restrictions.role_inclusions(), restrictions.datatypes(), top_role};
  }
  void rebuild();
  void work_off_backlog();
  void apply(Term change);
  void apply_entity(Term entity);
  void apply_to_program(Term statement, bool adding);
  void invite(Term subject);
  void require_room();
  bool survey_names();
  [[nodiscard]] bool may_bound_domain();
  [[nodiscard]] bool lacks_top_role() const {
    return wants_top_role_ && !stages_->models.clausifier().basis().top_role;
  }
  bool settle();
  void note_revision() { novelty_ = novelty_ == Novelty::Much ? novelty_ : Novelty::Some; }
  [[nodiscard]] bool is_applied(Term statement) const {
    return stages_->applied[statement] || stages_->programmed[statement];
  }
  [[nodiscard]] std::size_t size() const { return stages_->models.clauses().size() + 8 * stages_->program.size(); }

  // revision.cpp
  struct Renewal {
    Set<Term> entities;
    std::vector<Term> statements;
  };
  [[nodiscard]] bool revise(std::vector<Term> changes);
  std::vector<Term> outdated_entities(std::span<const Term> changes);
  [[nodiscard]] bool is_misnamed(Term individual) const;
  std::optional<Renewal> renewal_of(std::vector<Term> entities);
  void renew(const Set<Term>& entities);
  void dismiss(const std::vector<Name>& untold);

  std::unique_ptr<Stages> stages_;
  std::size_t depth_ = 0;
  bool is_damaged_ = false;
  bool wants_top_role_ = false;
  std::uint64_t rebuilds_ = 0;

  // Since it was started from a terminology, or last shared one.
  Novelty novelty_ = Novelty::Some;
  std::uint32_t shared_contexts_ = 0;
  bool has_lean_start_ = false;
};

}  // namespace carin
