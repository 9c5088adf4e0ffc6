#include "explain/countermodel.hpp"

#include "explain/denial.hpp"
#include "explain/folding.hpp"
#include "explain/model_checker.hpp"
#include "explain/module.hpp"
#include "explain/reduction.hpp"
#include "explain/sandbox.hpp"
#include "session/impl.hpp"

namespace carin {
namespace {

/// The search for a model of some statements in which a reduction of the claim fails. All terms are the sandbox's.
class Search {
 public:
  Search(Sandbox& sandbox, const Options& options, std::vector<Term> statements, Term claim, Reduction reduction)
      : sandbox_(sandbox),
        terms_(sandbox.terms()),
        options_(with_full_labels(options)),
        statements_(std::move(statements)),
        claim_(claim),
        reduction_(std::move(reduction)) {}

  /// A finite model if one is found, and otherwise one that repeats itself.
  std::optional<Folded> operator()() {
    std::optional<Folded> found = search(kNoTerm);
    if ((found && found->repeats.empty()) || is_refuted_ || sandbox_.has_procedures()) return found;
    std::vector<Term> domain;
    for (const Term statement : statements_) append(domain, individuals_of(terms_, {{}, statement}));
    append(domain, individuals_of(terms_, {{}, claim_}));
    sort_unique(domain);
    sandbox_.set_budget(options_.small_domain_steps);
    // Blocking never leads an edge back to a named individual, and a finite model may need just that.
    for (std::uint32_t size = 0;
         size <= options_.small_domain_unnamed && domain.size() <= options_.small_domain_names + size; ++size) {
      if (size > 0) domain.push_back(terms_.make(Kind::Fresh, {terms_.text("member"), terms_.number(size)}));
      if (domain.empty()) continue;
      try {
        std::optional<Folded> small = search(terms_.make(Kind::SubClass, {kThing, terms_.make(Kind::OneOf, domain)}));
        if (!small || !small->repeats.empty()) continue;
        found.emplace(std::move(*small));
        break;
      } catch (const Undecided&) {
        break;
      }
    }
    sandbox_.set_budget(std::nullopt);
    return found;
  }

 private:
  std::optional<Folded> search(Term bound) {
    Reasoner reasoner(terms_, sandbox_.host(), options_);
    reasoner.tell(statements_);
    reasoner.tell(reduction_.premises);
    if (bound != kNoTerm) reasoner.tell({&bound, 1});
    std::optional<Folded> found;
    reasoner.inspect(reduction_.conclusion, [&](Stages& stages) {
      found.reset();
      if (std::optional<Folded> model = search(stages)) found.emplace(std::move(*model));
    });
    return found;
  }

  std::optional<Folded> search(Stages& stages) {
    std::vector<Term> all = statements_;
    append(all, reduction_.premises);
    all.push_back(reduction_.conclusion);
    Denial denial(stages, sandbox_.host(), reduction_.conclusion);
    for (std::uint32_t depth = 0; depth <= options_.deepest_countermodel; depth = std::max(1U, 2 * depth)) {
      const auto tableau = denial.search({depth, options_.most_model_nodes + 10 * stages.models.abox().name_count()});
      is_refuted_ = tableau == nullptr;
      if (is_refuted_) break;
      bool had_blocks = true;
      for (Turns turns = 0; turns <= options_.most_turns && had_blocks; ++turns) {
        std::optional<Folded> folded = fold(stages.models, *tableau, all, turns);
        if (!folded) break;
        if (is_countermodel(folded->interpretation)) return folded;
        had_blocks = folded->had_blocks;
      }
      if (depth > 0 || !denial.is_exact(*tableau)) continue;
      if (!had_blocks || !has_right_labels(fold(stages.models, *tableau, all, 0))) break;
      return fold(stages.models, *tableau, all, kNoFolding);
    }
    return std::nullopt;
  }

  /// An infinite model cannot be checked. But it agrees with the plain fold on all that neither counts nor sees a
  /// cycle.
  bool has_right_labels(std::optional<Folded> folded) {
    std::vector<Term> statements = statements_;
    std::erase_if(statements, [&](Term statement) {
      const Kind kind = terms_.kind(statement);
      bool differs = !is_one_of(kind, Kind::Instance, Kind::SubClass, Kind::Equivalent, Kind::Disjoint);
      walk(terms_, statement, [&](Term part) {
        const Kind inner = terms_.kind(part);
        differs = differs || is_cardinality(inner) || is_one_of(inner, Kind::Self, Kind::SameAs, Kind::RoleAnd);
        return !differs;
      });
      return differs;
    });
    return folded && ModelChecker(folded->interpretation, statements, sandbox_.host()).is_model();
  }

  bool is_countermodel(Interpretation& interpretation) {
    std::vector<Term> statements = statements_;
    for (const Term premise : reduction_.premises) {
      if (terms_.kind(premise) == Kind::Fact) statements.push_back(premise);
    }
    ModelChecker checker(interpretation, statements, sandbox_.host());
    return !checker.is_true(claim_) && checker.is_model();
  }

  Sandbox& sandbox_;
  Terms& terms_;
  Options options_;
  std::vector<Term> statements_;
  Term claim_;
  Reduction reduction_;
  bool is_refuted_ = false;
};

/// The part of a model around its witnesses, in the terms of the knowledge base.
class Excerpt {
 public:
  Excerpt(Sandbox& sandbox, Terms& outer, Folded& folded, std::size_t limit)
      : sandbox_(sandbox), terms_(sandbox.terms()), outer_(outer), folded_(folded), limit_(limit) {}

  Countermodel around(std::span<const Term> witnesses) && {
    Interpretation& model = folded_.interpretation;
    for (const Term witness : witnesses) result_.witnesses.push_back(show(model.denotation(witness)));
    const Map<Term, Term> blockers(folded_.repeats.begin(), folded_.repeats.end());
    const bool fits = model.domain().size() <= limit_;
    std::size_t next = 0;
    for (const Term start : model.domain()) {
      if (fits || (witnesses.empty() && order_.size() < limit_)) show(start);
      for (; next < order_.size() && order_.size() < limit_; ++next) spread(order_[next]);
    }
    // A blocker is shown with the individual that repeats it, however far away it is.
    for (next = 0; next < order_.size(); ++next) {
      const Term element = order_[next];
      if (blockers.contains(element)) result_.repeats.emplace_back(show(element), show(blockers.at(element)));
    }
    for (const Term element : order_) describe(element);
    result_.is_excerpt = order_.size() < model.domain().size();
    return std::move(result_);
  }

 private:
  Term show(Term element) {
    if (is_value(terms_.kind(element))) return sandbox_.release(element);
    const auto [entry, is_new] = shown_.try_emplace(element);
    if (!is_new) return entry->second;
    order_.push_back(element);
    return entry->second =
               terms_.kind(element) == Kind::Fresh ? unnamed(outer_, ++unnamed_) : sandbox_.release(element);
  }

  /// The unnamed neighbours go first, since they are what no statement shows, and the fillers before the rest.
  void spread(Term element) {
    std::vector<std::tuple<bool, bool, Term>> neighbours;
    for (const auto& [role, fillers] : folded_.interpretation.edges()) {
      const auto own = fillers.find(element);
      if (own == fillers.end()) continue;
      for (const Term to : own->second) {
        neighbours.emplace_back(terms_.kind(to) != Kind::Fresh, terms_.kind(role) == Kind::Inverse, to);
      }
    }
    std::ranges::sort(neighbours);
    for (const auto& neighbour : neighbours) {
      if (order_.size() < limit_) show(std::get<Term>(neighbour));
    }
  }

  std::vector<Term> release(std::span<const Term> terms) {
    std::vector<Term> released;
    for (const Term term : terms) released.push_back(sandbox_.release(term));
    std::ranges::sort(released);
    return released;
  }

  void describe(Term element) {
    sandbox_.poll();
    const Interpretation& model = folded_.interpretation;
    result_.drawing.nodes.push_back({shown_.at(element), release(model.types(element))});
    if (const auto parent = folded_.parents.find(element);
        parent != folded_.parents.end() && shown_.contains(parent->second) && !result_.repeats.empty()) {
      result_.parents.emplace_back(shown_.at(element), shown_.at(parent->second));
    }
    if (std::vector<Term> names = model.names(element); names.size() > 1) {
      for (Term& name : names) name = sandbox_.release(name);
      result_.synonyms.push_back(std::move(names));
    }
    std::map<Term, std::vector<Term>> roles;
    for (const auto& [role, fillers] : model.edges()) {
      const auto own = fillers.find(element);
      if (terms_.kind(role) == Kind::Inverse || own == fillers.end()) continue;
      for (const Term to : own->second) {
        if (is_value(terms_.kind(to)) || shown_.contains(to)) roles[show(to)].push_back(role);
      }
    }
    for (const auto& [to, between] : roles) result_.drawing.edges.push_back({shown_.at(element), to, release(between)});
  }

  Sandbox& sandbox_;
  Terms& terms_;
  Terms& outer_;
  Folded& folded_;
  std::size_t limit_;
  Map<Term, Term> shown_;
  std::vector<Term> order_;
  std::uint32_t unnamed_ = 0;
  Countermodel result_;
};

}  // namespace

Countermodel find_countermodel(Told& told, Term claim, std::size_t limit) {
  Module module(told, claim);
  const bool has_few_facts = told.count_under(kFacts) <= limit || told.under(kFacts).size() <= limit;
  if (has_few_facts) module.want_all_facts();
  std::vector<Term> statements = module.first();
  const bool lacks_facts = module.is_isolated() && std::ranges::count_if(statements, [&](Term statement) {
                                                     return is_fact(told.terms().kind(statement));
                                                   }) < std::ssize(told.under(kFacts));
  const std::vector<Term> declared = told.under(kDeclaredIndividuals);
  const bool lacks_names = module.is_isolated() && !declared.empty();
  if (!module.is_isolated()) append(statements, declared);

  // A claimed rule is shown to fail with the negations of the told ones as they are.
  Sandbox sandbox(told, told.terms().kind(claim) == Kind::Rule && !has_procedures(told, claim) ? kNoTerm : claim);
  const std::vector<Term> furnished = sandbox.furnish(statements, claim);
  const Term denied = sandbox.admit(claim);
  for (const Reduction& reduction : sandbox.run([&] { return reduce(sandbox.terms(), denied, sandbox.host()); })) {
    std::optional<Folded> folded =
        sandbox.run([&] { return Search(sandbox, told.options(), furnished, denied, reduction)(); });
    if (!folded) continue;
    Countermodel found =
        Excerpt(sandbox, told.terms(), *folded, limit).around(individuals_of(sandbox.terms(), reduction));
    found.is_excerpt = found.is_excerpt || lacks_facts || lacks_names;
    return found;
  }
  throw Undecided("it is not entailed, but no model was found that can be shown");
}

}  // namespace carin
