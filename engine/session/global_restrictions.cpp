#include "session/global_restrictions.hpp"

#include "datatypes/definitions.hpp"
#include "datatypes/literals.hpp"
#include "rules/program/negation_cycle.hpp"
#include "session/attributes.hpp"
#include "syntax/errors.hpp"
#include "syntax/traversal.hpp"
#include "terminology/clauses/negation_normal_form.hpp"

namespace carin {
namespace {

constexpr const char* kIrregular = "the role chains are irregular: they lead from a role back to itself";

/// Whether a concept is asserted, must be recognised, or both.
enum Polarity : unsigned { kAsserted = 1, kRecognised = 2, kBoth = 3 };

Polarity flip(Polarity polarity) { return polarity == kBoth ? kBoth : polarity == kAsserted ? kRecognised : kAsserted; }

/// Compiling and planning a body take time by the square of its length.
constexpr std::size_t kMaxGoals = 10'000;

bool negates(const Terms& terms, Term rule) {
  return has_part(terms, rule, [&](Term part) { return terms.kind(part) == Kind::Unless; });
}

}  // namespace

/// Walks one statement. It gathers the roles that must be simple and, given datatypes, throws Illegal for bad data.
class GlobalRestrictions::Inspection {
 public:
  Inspection(Terms& terms, Monitor& monitor, const DatatypeDefinitions* datatypes, std::vector<Use>& uses)
      : terms_(terms), monitor_(monitor), datatypes_(datatypes), uses_(uses) {}

  void statement(Term statement, Polarity polarity = kAsserted) {
    statement_ = statement;
    fillers_ = 0;
    goals_ = 0;
    inspect(statement, polarity);
  }
  [[nodiscard]] bool saw_same_as() const { return saw_same_as_; }
  /// Or a chain, or a datatype that may have a definition.
  [[nodiscard]] bool saw_dependant() const { return saw_same_as_ || saw_dependant_; }

 private:
  void inspect(Term term, Polarity polarity) {
    if (terms_.is_plain(term)) return;
    const Kind kind = terms_.kind(term);
    if (is_value(kind) && datatypes_ != nullptr) canonical_value(terms_, term);
    if (term == kTopDataRole && datatypes_ != nullptr)
      throw Illegal("the top data role can only be a superrole", {term});
    if (is_atomic(kind)) return;
    const auto arguments = terms_.arguments(term);
    switch (kind) {
      case Kind::Declare:
      case Kind::Annotation:
      case Kind::HostGoal:
      case Kind::Fresh: return;
      case Kind::Conjunction:
        goals_ += arguments.size();
        if (goals_ > kMaxGoals) throw Illegal("a body has more than 10,000 goals", {});
        break;
      case Kind::Not: return inspect(arguments[0], flip(polarity));
      case Kind::SubClass:
      case Kind::Rule:
        inspect(arguments[0], kind == Kind::Rule ? polarity : flip(polarity));
        return inspect(arguments[1], kind == Kind::Rule ? flip(polarity) : polarity);
      case Kind::Equivalent: polarity = kBoth; break;
      case Kind::Disjoint:
      case Kind::Key:
      case Kind::Closed:
      case Kind::ClosedNow:
      case Kind::NotRelated: polarity = flip(polarity); break;
      case Kind::Some: return restriction(arguments[0], polarity, arguments[1], polarity);
      case Kind::Range:
      case Kind::Only: return restriction(arguments[0], flip(polarity), arguments[1], polarity);
      case Kind::Domain:
        if (arguments[0] != kTopDataRole) inspect(arguments[0], kBoth);
        return inspect(arguments[1], polarity);
      case Kind::AtLeast:
      case Kind::AtMost:
      case Kind::Exactly: return cardinality(term, polarity);
      case Kind::Self: return simple(arguments, "have a Self restriction");
      case Kind::SameAs:
        if (fillers_ > 0 && datatypes_ != nullptr)
          throw Illegal("same_as is inside a restriction, where it would apply to unnamed individuals", {term});
        saw_same_as_ = true;
        return simple(arguments, "be on a path of same_as");
      case Kind::Functional:
      case Kind::InverseFunctional: return polarity == kAsserted ? simple(arguments, "be functional") : void();
      case Kind::Irreflexive:
      case Kind::Asymmetric: return polarity == kAsserted ? simple(arguments, "be irreflexive or asymmetric") : void();
      case Kind::DisjointRoles: return polarity == kAsserted ? simple(arguments, "be disjoint from another") : void();
      case Kind::RoleAnd:
        if ((polarity & kRecognised) != 0)
          return simple(arguments, "be in a role conjunction, unless that is asserted");
        break;
      case Kind::SubRole:
        inspect(arguments[0], kBoth);
        return arguments[1] == kTopDataRole ? void() : inspect(arguments[1], polarity);
      case Kind::DefineDatatype: return range(arguments[0]);
      case Kind::Chain: saw_dependant_ = true; break;
      case Kind::Related: polarity = kAsserted; break;
      case Kind::Instance:
        if (is_data_range(terms_, arguments[1])) return range(arguments[1]);
        break;
      default: break;
    }
    for (const Term argument : arguments) inspect(argument, polarity);
  }

  void restriction(Term role, Polarity role_polarity, Term filler, Polarity filler_polarity) {
    inspect(role, role_polarity);
    if (is_data_role(terms_, role)) return filler == kThing ? void() : range(filler);
    ++fillers_;
    inspect(filler, filler_polarity);
    --fillers_;
  }

  void cardinality(Term term, Polarity polarity) {
    const Kind kind = terms_.kind(term);
    const auto arguments = terms_.arguments(term);
    if (terms_.value(term) > kMaxCardinality && datatypes_ != nullptr)
      throw Illegal("a cardinality is over the limit of 1,000,000", {term});
    // Up to here it is an existential or a universal.
    if (terms_.value(term) > (kind == Kind::AtLeast ? 1 : 0)) simple(arguments.subspan(1, 1), "be counted");
    const Polarity inner = kind == Kind::AtLeast ? polarity : kind == Kind::AtMost ? flip(polarity) : kBoth;
    restriction(arguments[1], inner, arguments[2], inner);
  }

  void simple(std::span<const Term> roles, const char* purpose) {
    for (const Term role : roles) {
      walk(terms_, role, [&](Term part) {
        if (terms_.kind(part) == Kind::Role || part == kTopDataRole) uses_.push_back({part, statement_, purpose});
        if (part == kTopDataRole) inspect(part, kBoth);
        return !is_entity(terms_.kind(part));
      });
    }
  }

  void range(Term data_range) {
    saw_dependant_ = saw_dependant_ || has_part(terms_, data_range, [&](Term part) {
                       return terms_.kind(part) == Kind::Datatype && part != kAnyValue &&
                              datatype_support(terms_.name(part)) != DatatypeSupport::Owl;
                     });
    if (datatypes_ != nullptr && valid_.insert(data_range).second) {
      try {
        static_cast<void>(ValueSet(terms_, data_range, *datatypes_, monitor_));
      } catch (...) {
        valid_.erase(data_range);
        throw;
      }
    }
  }

  Terms& terms_;
  Monitor& monitor_;
  const DatatypeDefinitions* datatypes_;
  std::vector<Use>& uses_;
  Term statement_ = kNoTerm;
  Set<Term> valid_;
  std::uint32_t fillers_ = 0;  // how many restrictions the walk is inside
  std::size_t goals_ = 0;
  bool saw_same_as_ = false;
  bool saw_dependant_ = false;
};

void GlobalRestrictions::tell(Term statement) {
  if (terms_.is_plain(statement)) return;
  const Kind kind = terms_.kind(statement);
  if (is_role_inclusion(kind)) {
    inclusions_.push_back(statement);
    roles_.reset();
  }
  if (const Term role = functional_role(terms_, statement); role != kNoTerm) functional_.push_back(role);
  if (kind == Kind::Rule) rules_.push_back(statement);
  if (kind == Kind::Rule && negates(terms_, statement)) ++negations_;
  if (kind == Kind::DefineDatatype) datatypes_[terms_.argument(statement, 0)] = terms_.argument(statement, 1);
  std::vector<Use> uses;
  Inspection inspection(terms_, monitor_, nullptr, uses);
  inspection.statement(statement);
  if (inspection.saw_dependant()) dependants_.insert(statement);
  if (!uses.empty()) uses_[statement] = std::move(uses);
}

void GlobalRestrictions::forget(Term statement) {
  const Kind kind = terms_.kind(statement);
  if (is_role_inclusion(kind) && std::erase(inclusions_, statement) > 0) roles_.reset();
  if (kind == Kind::Rule && std::erase(rules_, statement) > 0 && negates(terms_, statement)) --negations_;
  if (kind == Kind::DefineDatatype) datatypes_.erase(terms_.argument(statement, 0));
  if (const Term role = functional_role(terms_, statement); role != kNoTerm)
    functional_.erase(std::ranges::find(functional_, role));
  uses_.erase(statement);
  dependants_.erase(statement);
}

RoleBox& GlobalRestrictions::roles() {
  if (roles_ == nullptr) roles_ = std::make_shared<RoleBox>(terms_, inclusions_);
  return *roles_;
}

/// Whether others can be illegal without it: a path of same_as needs functional roles, a chain may be regular only
/// because two roles are equivalent, and a facet needs its datatype's definition.
bool GlobalRestrictions::is_support(Term statement) {
  const Kind kind = terms_.kind(statement);
  return is_role_inclusion(kind) || kind == Kind::DefineDatatype || functional_role(terms_, statement) != kNoTerm;
}

GlobalRestrictions GlobalRestrictions::without(std::span<const Term> statements) const {
  GlobalRestrictions rest = *this;
  for (const Term statement : statements) rest.forget(statement);
  return rest;
}

std::vector<Violation> GlobalRestrictions::check(std::span<const Term> statements, std::span<const Term> forgotten) {
  const auto supports = [this](Term statement) { return is_support(statement); };
  if (!dependants_.empty() && std::ranges::any_of(forgotten, supports)) {
    std::vector<Term> doubted(dependants_.begin(), dependants_.end());
    std::ranges::sort(doubted);
    GlobalRestrictions rest = without(doubted);
    append(doubted, statements);
    return rest.check(doubted);
  }
  std::vector<Violation> violations = check_once(statements);
  if (std::ranges::none_of(violations, supports, &Violation::statement)) return violations;
  Set<Term> refused;
  for (const Violation& violation : violations) refused.insert(violation.statement);
  std::vector<Term> rest(statements.begin(), statements.end());
  std::erase_if(rest, [&](Term statement) { return refused.contains(statement); });
  append(violations, check(rest));
  return violations;
}

std::vector<Violation> GlobalRestrictions::check_once(std::span<const Term> statements) {
  std::vector<Violation> violations;
  DatatypeDefinitions datatypes = datatypes_;
  const Map<Term, std::exception_ptr> faults = add_definitions(terms_, statements, datatypes, monitor_);

  std::vector<Use> uses;
  std::vector<Term> inclusions;
  std::vector<Term> rules;
  Inspection inspection(terms_, monitor_, &datatypes, uses);
  for (const Term statement : statements) {
    monitor_.poll();
    const std::size_t old_uses = uses.size();
    try {
      if (!faults.empty() && faults.contains(statement)) std::rethrow_exception(faults.at(statement));
      inspection.statement(statement);
      if (is_role_inclusion(terms_.kind(statement))) inclusions.push_back(statement);
      if (terms_.kind(statement) == Kind::Rule) rules.push_back(statement);
    } catch (const Illegal& illegal) {
      uses.resize(old_uses);
      violations.push_back({illegal.what(), statement});
    } catch (const Undecided& limit) {
      uses.resize(old_uses);
      violations.push_back({limit.what(), statement, {}, true});
    }
  }
  if (!uses.empty() || !inclusions.empty()) check_roles(std::move(inclusions), uses, violations);
  if (!rules.empty()) check_rules(std::move(rules), violations);
  if (inspection.saw_same_as()) check_paths(statements, violations);
  return violations;
}

void GlobalRestrictions::check_paths(std::span<const Term> statements, std::vector<Violation>& violations) {
  std::vector<Term> functional = functional_;
  std::vector<Term> inclusions = inclusions_;
  for (const Term statement : statements) {
    if (const Term role = functional_role(terms_, statement); role != kNoTerm) functional.push_back(role);
    if (is_role_inclusion(terms_.kind(statement))) inclusions.push_back(statement);
  }
  std::optional<RoleBox> extended;
  RoleBox& box = inclusions.size() == inclusions_.size() ? roles() : extended.emplace(terms_, inclusions);
  for (const Term statement : statements) {
    const auto step = many_valued_step(terms_, statement, box, functional);
    if (step && std::ranges::find(violations, statement, &Violation::statement) == violations.end())
      violations.push_back({"a role on a path of same_as is not told to be functional", statement, {*step}});
  }
}

/// Of statements that clash, it blames a new one, and rather the use of a role than what makes it non-simple.
void GlobalRestrictions::check_roles(std::vector<Term> inclusions, std::span<const Use> uses,
                                     std::vector<Violation>& violations) {
  const auto reason = [&](const Use& use) {
    return "the role " + std::string(terms_.name(use.role)) + " is transitive or implied by a chain, and so cannot " +
           use.purpose;
  };
  std::unique_ptr<RoleBox> extended;
  const auto blame = [&](const std::string& why, std::vector<Term> causes) {
    const auto culprit = std::find_first_of(inclusions.rbegin(), inclusions.rend(), causes.begin(), causes.end());
    if (culprit == inclusions.rend()) return false;
    std::erase(causes, *culprit);
    violations.push_back({why, *culprit, std::move(causes)});
    inclusions.erase(std::next(culprit).base());
    return true;
  };
  const auto breaks_told_use = [&] {
    for (const auto& [statement, told] : uses_) {
      for (const Use& use : told) {
        if (extended->is_simple(extended->id(use.role))) continue;
        std::vector<Term> causes = extended->why_not_simple(extended->id(use.role));
        causes.push_back(statement);
        if (blame(reason(use), causes)) return true;
      }
    }
    return false;
  };
  for (bool again = !inclusions.empty(); again;) {
    monitor_.poll();
    std::vector<Term> all = inclusions_;
    append(all, inclusions);
    extended = std::make_unique<RoleBox>(terms_, all);
    again = blame(kIrregular, extended->irregularity()) || breaks_told_use();
  }

  RoleBox& box = extended != nullptr ? *extended : roles();
  Set<Term> blamed;
  for (const Violation& violation : violations) blamed.insert(violation.statement);
  for (const Use& use : uses) {
    if (box.is_simple(box.id(use.role)) || !blamed.insert(use.statement).second) continue;
    violations.push_back({reason(use), use.statement, box.why_not_simple(box.id(use.role))});
  }
}

void GlobalRestrictions::check_rules(std::vector<Term> rules, std::vector<Violation>& violations) const {
  if (negations_ == 0 && std::ranges::none_of(rules, [&](Term rule) { return negates(terms_, rule); })) return;
  for (;;) {
    std::vector<Term> all = rules_;
    append(all, rules);
    std::vector<Term> cycle = negation_cycle(terms_, all);
    const auto culprit = std::find_first_of(rules.rbegin(), rules.rend(), cycle.begin(), cycle.end());
    if (culprit == rules.rend()) return;
    std::erase(cycle, *culprit);
    violations.push_back({"the rule is recursive through negation", *culprit, std::move(cycle)});
    rules.erase(std::next(culprit).base());
  }
}

void GlobalRestrictions::check_without(std::span<const Term> statements) {
  if (dependants_.empty() || std::ranges::none_of(statements, [this](Term gone) { return is_support(gone); })) return;
  const std::vector<Violation> violations = without(statements).check({}, statements);
  if (violations.empty()) return;
  std::vector<Term> culprits(statements.begin(), statements.end());
  culprits.push_back(violations.front().statement);
  append(culprits, violations.front().causes);
  throw Illegal("another statement needs it: without it, " + violations.front().reason, culprits);
}

void GlobalRestrictions::check_regular() {
  if (const std::vector<Term> cycle = roles().irregularity(); !cycle.empty()) throw Illegal(kIrregular, cycle);
}

void GlobalRestrictions::check_question(Term question) {
  if (is_entity(terms_.kind(question))) return;
  std::vector<Use> uses;
  Inspection(terms_, monitor_, &datatypes_, uses).statement(question, kBoth);
  std::vector<Violation> violations;
  if (!uses.empty()) check_roles({}, uses, violations);
  if (violations.empty()) return;
  violations[0].causes.insert(violations[0].causes.begin(), question);
  throw Illegal(violations[0].reason, violations[0].causes);
}

}  // namespace carin
