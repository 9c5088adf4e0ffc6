#include "rules/program/modes.hpp"

#include <array>
#include <numeric>
#include <tuple>
#include <utility>

#include "rules/program/value_tests.hpp"
#include "syntax/sorts.hpp"
#include "syntax/traversal.hpp"

namespace carin {
namespace {

bool is_ground_under(const Terms& terms, Term term, const Set<Term>& bound) {
  return std::ranges::all_of(variables_of(terms, term), [&](Term variable) { return bound.contains(variable); });
}

void insert_all(Set<Term>& set, const std::vector<Term>& terms) { set.insert(terms.begin(), terms.end()); }

}  // namespace

/// Places the goals one by one: each time the first of those that need the least daring.
class Modes::Schedule {
 public:
  using Links = std::vector<std::pair<Term, Term>>;  // of variables that are one, and not yet bound

  /// What the goals lack of the `parameters` is the caller's to give. A disjunction that was made a predicate
  /// `is_inline`: its plain goals make do with what they get, as they would in the body.
  Schedule(Modes& modes, std::span<const Term> goals, Set<Term> bound, Set<Term> parameters = {},
           bool is_inline = false, Links links = {})
      : modes_(modes),
        terms_(modes.terms_),
        goals_(goals),
        waiting_(goals.size()),
        passed_(bound),
        bound_(std::move(bound)),
        parameters_(std::move(parameters)),
        is_inline_(is_inline),
        links_(std::move(links)) {
    std::iota(waiting_.begin(), waiting_.end(), std::size_t{0});
    while (!waiting_.empty()) place_next();
  }

  std::vector<Step> order;
  Lack lack = Lack::No;
  std::optional<Term> starved;  // the first built-in that had to be placed without its arguments

 private:
  enum class Standing : std::uint8_t {
    Ready,
    Solvable,  // a built-in that would run backwards
    Supplier,  // a plain goal or a call that may bind what a goal on its left waits for
    Domain,
    Intruder,  // it would bind an output of a call that waits, but may lead to what that waits for
    Forced,    // it lacks something, or depends on a goal on its left that does
    Idle,      // a test of a variable that nothing binds
  };

  [[nodiscard]] Term goal(std::size_t n) const { return goals_[waiting_[n]]; }

  void place_next() {
    std::size_t next = 0;
    Standing best = Standing::Idle;
    for (std::size_t n = 0; n < waiting_.size() && best != Standing::Ready; ++n) {
      modes_.host_.poll();
      if (const Standing own = standing(n); own < best) std::tie(next, best) = std::pair(n, own);
    }
    const Term placed = goal(next);
    if (best == Standing::Forced && terms_.kind(placed) == Kind::Builtin && !starved) starved = placed;
    if (has_open_parameter(placed)) lack = std::max(lack, lack_of(placed, best));
    order.push_back({waiting_[next], hidden(next)});
    const auto sides = unified_sides(terms_, placed);
    const auto is_free = [&](Term side) { return terms_.kind(side) == Kind::Variable && is_open(side); };
    std::ranges::count_if(sides, is_free) == 2 ? void(links_.emplace_back(sides[0], sides[1]))
                                               : insert_all(bound_, modes_.outputs(placed));
    follow_links(bound_);
    follow_links(parameters_);
    waiting_.erase(waiting_.begin() + static_cast<std::ptrdiff_t>(next));
  }

  void follow_links(Set<Term>& variables) const {
    for (bool has_grown = true; std::exchange(has_grown, false);) {
      for (const auto& [one, other] : links_) {
        if (variables.contains(one) == variables.contains(other)) continue;
        variables.insert({one, other});
        has_grown = true;
      }
    }
  }

  Standing standing(std::size_t n) {
    const Term own = goal(n);
    const Kind kind = terms_.kind(own);
    if (kind == Kind::Builtin) return builtin_standing(own);
    if (is_domain(own)) return unbound(own).empty() ? Standing::Ready : Standing::Domain;
    if (kind == Kind::Same)
      return is_open(terms_.argument(own, 0)) && is_open(terms_.argument(own, 1)) ? Standing::Idle : Standing::Ready;
    if (modes_.is_test(own)) return unbound(own).empty() ? Standing::Ready : Standing::Idle;
    if (kind != Kind::HostGoal && modes_.sensitive_variables(own).empty()) return intrusion(n);
    const bool must_wait = kind != Kind::HostGoal && waits(own);
    Standing found = intrusion(n);
    for (std::size_t left = 0; left < n; ++left) {
      if (modes_.is_test(goal(left)) || !share(goal(left), own)) continue;
      found = std::max(found, may_supply(own, goal(left)) ? Standing::Supplier : Standing::Forced);
    }
    return must_wait ? Standing::Forced : found;
  }

  /// A call that waits for some arguments is kept from getting others, which its plain goals would take for given.
  Standing intrusion(std::size_t n) {
    Standing found = Standing::Ready;
    if (modes_.examined_) return found;  // it has no bearing on what a rule lacks, and needs that to be known
    for (std::size_t left = 0; left < n; ++left) {
      const Term call = goal(left);
      if (!modes_.has_rules(call) || !modes_.is_plain(call) || !share(call, goal(n))) continue;
      const std::vector<Term> needed = awaited(left);
      const std::vector<Term> sensitive = modes_.sensitive_variables(call);
      const std::vector<Term> own = unbound(goal(n));
      const auto is_needed = [&](Term variable) { return contains(needed, variable); };
      const auto is_output = [&](Term variable) { return contains(sensitive, variable) && !is_needed(variable); };
      if (std::ranges::none_of(own, is_output)) continue;
      found =
          std::max(found, std::ranges::any_of(linked(own, left), is_needed) ? Standing::Intruder : Standing::Forced);
    }
    return found;
  }

  /// A goal that gave a call what it waited for may have bound its outputs too.
  std::vector<Term> hidden(std::size_t n) {
    const Term call = goal(n);
    if (modes_.examined_ || !modes_.has_rules(call) || !modes_.is_plain(call)) return {};
    Set<Term> from_left = passed_;
    for (const Term left : goals_.first(waiting_[n])) insert_all(from_left, modes_.outputs(left));
    Set<Term> given = bound_;
    std::vector<Term> found;
    for (const Term variable : modes_.sensitive_variables(call)) {
      if (from_left.contains(variable) || given.erase(variable) == 0) continue;
      modes_.lack(call, given) > modes_.lack(call, bound_) ? void(given.insert(variable)) : found.push_back(variable);
    }
    return found;
  }

  /// A least set of the call's variables that serves it as well as all that the other goals can bind.
  std::vector<Term> awaited(std::size_t n) {
    Set<Term> given = bound_;
    for (std::size_t other = 0; other < waiting_.size(); ++other) {
      if (other != n) insert_all(given, modes_.outputs(goal(other)));
    }
    const Lack least = modes_.lack(goal(n), given);
    std::vector<Term> needed;
    for (const Term variable : unbound(goal(n))) {
      if (given.erase(variable) == 0 || modes_.lack(goal(n), given) <= least) continue;
      given.insert(variable);
      needed.push_back(variable);
    }
    return needed;
  }

  /// The unbound variables that the waiting goals, all but one, connect with these.
  [[nodiscard]] std::vector<Term> linked(std::vector<Term> variables, std::size_t except) const {
    for (std::size_t next = 0; next < variables.size(); ++next) {
      for (std::size_t n = 0; n < waiting_.size(); ++n) {
        const std::vector<Term> own = unbound(goal(n));
        if (n == except || !contains(own, variables[next])) continue;
        std::ranges::copy_if(own, std::back_inserter(variables), [&](Term one) { return !contains(variables, one); });
      }
    }
    return variables;
  }

  Standing builtin_standing(Term builtin) {
    const auto arguments = terms_.arguments(builtin).subspan(1);
    const auto open = std::ranges::count_if(arguments, [&](Term argument) { return is_open(argument); });
    if (open == 0) return Standing::Ready;
    // A built-in accepts any equal value, such as 3.0 for 3, but computes just one. So looking up comes first.
    const auto looks_up = [&](std::size_t position) {
      return is_lookup(goals_[position]) && share(goals_[position], builtin);
    };
    const BuiltinMode mode = modes_.mode(builtin);
    if (open > 1 || mode == BuiltinMode::Test || std::ranges::any_of(waiting_, looks_up)) return Standing::Forced;
    if (is_open(arguments.front())) return Standing::Ready;
    return mode == BuiltinMode::Relation ? Standing::Solvable : Standing::Forced;
  }

  bool waits(Term call) { return modes_.lack(call, bound_) != Lack::No; }

  /// Whether a plain goal or a call may go before a goal that waits.
  bool may_supply(Term own, Term waiting) {
    const bool is_host = terms_.kind(own) == Kind::HostGoal;
    const auto inputs = is_host ? modes_.host_.inputs(terms_, own) : std::nullopt;
    const bool lacks =
        is_host ? inputs && std::ranges::any_of(*inputs, [&](Term input) { return is_open(input); }) : waits(own);
    if (is_domain(waiting) || lacks || modes_.outputs(own).empty()) return false;
    if (terms_.kind(waiting) == Kind::Builtin)
      return modes_.mode(waiting) == BuiltinMode::Test || !share(terms_.argument(waiting, 1), own);
    // One that may be a test itself goes first only for a variable that the call cannot do without.
    return inputs || !modes_.is_plain(own) ||
           (modes_.has_rules(waiting) && std::ranges::any_of(unbound(own), [&](Term variable) {
              const std::vector<Term> all = variables_of(terms_, waiting);
              Set<Term> others(all.begin(), all.end());
              return others.erase(variable) > 0 && modes_.lack(waiting, others) == Lack::Yes;
            }));
  }

  Lack lack_of(Term placed, Standing as) {
    if (terms_.kind(placed) == Kind::HostGoal) {
      const auto inputs = modes_.host_.inputs(terms_, placed);
      if (is_inline_ || !inputs) return Lack::No;
      return std::ranges::any_of(*inputs, [&](Term input) { return has_open_parameter(input); }) ? Lack::Yes : Lack::No;
    }
    if (as == Standing::Domain) return Lack::Individuals;
    if (!modes_.has_rules(placed)) return as > Standing::Domain ? Lack::Yes : Lack::No;
    const Lack inner = modes_.lack(placed, bound_);
    return !is_inline_ ? inner : waits(placed) ? std::max(inner, Lack::Individuals) : Lack::No;
  }

  [[nodiscard]] bool is_domain(Term own) const { return special_kind(terms_, own) == Special::Domain; }
  bool is_lookup(Term own) {
    return terms_.kind(own) == Kind::Related ||
           (terms_.kind(own) == Kind::Fact && !modes_.has_rules(own) && !modes_.is_test(own) && !is_domain(own));
  }
  [[nodiscard]] bool is_open(Term term) const { return !is_ground_under(terms_, term, bound_); }
  [[nodiscard]] std::vector<Term> unbound(Term term) const {
    std::vector<Term> variables = variables_of(terms_, term);
    std::erase_if(variables, [&](Term variable) { return bound_.contains(variable); });
    return variables;
  }
  [[nodiscard]] bool has_open_parameter(Term term) const {
    return std::ranges::any_of(unbound(term), [&](Term variable) { return parameters_.contains(variable); });
  }
  [[nodiscard]] bool share(Term one, Term other) const {
    const std::vector<Term> others = unbound(other);
    return std::ranges::any_of(unbound(one), [&](Term variable) { return contains(others, variable); });
  }

  Modes& modes_;
  const Terms& terms_;
  std::span<const Term> goals_;
  std::vector<std::size_t> waiting_;
  Set<Term> passed_;
  Set<Term> bound_;
  Set<Term> parameters_;
  bool is_inline_;
  Links links_;
};

std::vector<Modes::Step> Modes::order(std::span<const Term> goals, Set<Term> bound) {
  return Schedule(*this, goals, std::move(bound)).order;
}

/// A test waits for its variables wherever it stands.
bool Modes::is_test(Term goal) const {
  const Kind kind = terms_.kind(goal);
  const std::optional<Special> special = special_kind(terms_, goal);
  return kind == Kind::Unless || kind == Kind::Different || special == Special::Named || special == Special::NotBlank ||
         (kind == Kind::Instance && is_data_range(terms_, terms_.argument(goal, 1)));
}

bool Modes::is_host_test(Term goal) {
  if (!host_tests_.contains(goal)) host_tests_.emplace(goal, host_.is_test(terms_, goal));
  return host_tests_.at(goal);
}

bool Modes::has_rules(Term goal) {
  return terms_.kind(goal) == Kind::Fact && !special_kind(terms_, goal) &&
         !program_[terms_.argument(goal, 0)].rules.empty();
}

BuiltinMode Modes::mode(Term builtin) {
  const Term name = terms_.argument(builtin, 0);
  if (!builtin_modes_.contains(name)) builtin_modes_.emplace(name, host_.mode(terms_.name(name)));
  return builtin_modes_.at(name);
}

std::vector<Term> Modes::outputs(Term goal) {
  // A data range, as a last resort, goes through the values that the model has.
  if (is_test(goal) && terms_.kind(goal) != Kind::Instance) return {};
  if (terms_.kind(goal) == Kind::HostGoal && is_host_test(goal)) return {};
  return variables_of(terms_, goal);
}

Rule Modes::with_domains(Rule rule) {
  Set<Term> bound;
  Set<Term> left_to_host;
  for (const Term goal : rule.body) {
    if (terms_.kind(goal) != Kind::Same) insert_all(bound, outputs(goal));
    if (terms_.kind(goal) == Kind::HostGoal) insert_all(left_to_host, variables_of(terms_, goal));
  }
  std::vector<Term> body;
  const auto provide = [&](Term variable) {
    if (bound.insert(variable).second) body.push_back(special(terms_, Special::Domain, {}, std::array{variable}));
  };
  for (const Term goal : rule.body) {
    if (terms_.kind(goal) != Kind::HostGoal) std::ranges::for_each(variables_of(terms_, goal), provide);
    body.push_back(goal);
  }
  for (const Term argument : rule.head) {
    for (const Term variable : variables_of(terms_, argument)) {
      if (!left_to_host.contains(variable)) provide(variable);
    }
  }
  rule.body = std::move(body);
  return rule;
}

Modes::Lack Modes::lack(Term call, const Set<Term>& bound) {
  Call key(terms_.argument(call, 0), {});
  const auto arguments = terms_.arguments(call).subspan(1);
  for (const Term argument : arguments) {
    const auto first = static_cast<std::size_t>(std::ranges::find(arguments, argument) - arguments.begin());
    key.second.push_back(is_ground_under(terms_, argument, bound) ? kGiven : first);
  }
  const auto [entry, is_new] = needs_.try_emplace(key);
  if (is_new) unexamined_.push_back(key);
  if (examined_) {
    entry->second.callers.insert(*examined_);
  } else if (is_new) {
    find_lacks();
  }
  return entry->second.lack;
}

/// The least fixed point, so a recursion lacks nothing that its other goals do not lack.
void Modes::find_lacks() try {
  while (!unexamined_.empty()) {
    examined_ = std::move(unexamined_.back());
    unexamined_.pop_back();
    const auto& [predicate, given] = *examined_;
    Need& need = needs_.at(*examined_);
    const Lack before = need.lack;
    for (const Rule& told : program_[predicate].rules) {
      const Rule rule = with_domains(told);
      Set<Term> passed;
      Set<Term> parameters;
      Schedule::Links links;
      for (std::size_t n = 0; n < given.size(); ++n) {
        insert_all(given[n] == kGiven ? passed : parameters, variables_of(terms_, rule.head[n]));
        const auto is_variable = [&](std::size_t at) { return terms_.kind(rule.head[at]) == Kind::Variable; };
        if (given[n] < n && is_variable(n) && is_variable(given[n]))
          links.emplace_back(rule.head[n], rule.head[given[n]]);
      }
      const bool is_inline = defining_goal(terms_, predicate) != kNoTerm;
      need.lack = std::max(need.lack, Schedule(*this, rule.body, passed, parameters, is_inline, links).lack);
    }
    if (need.lack != before) append(unexamined_, need.callers);
  }
  examined_.reset();
} catch (...) {
  rules_changed();
  throw;
}

std::vector<Term> Modes::sensitive_variables(Term goal) {
  const Kind kind = terms_.kind(goal);
  if (kind == Kind::HostGoal || kind == Kind::Builtin) return variables_of(terms_, goal);
  std::vector<Term> variables;
  if (!has_rules(goal)) return variables;
  const std::vector<bool>& is_sensitive = traits(terms_.argument(goal, 0)).is_sensitive;
  for (std::size_t n = 0; n < is_sensitive.size(); ++n) {
    if (is_sensitive[n]) append(variables, variables_of(terms_, terms_.argument(goal, n + 1)));
  }
  return variables;
}

bool Modes::is_plain(Term goal) {
  return terms_.kind(goal) == Kind::HostGoal || (has_rules(goal) && traits(terms_.argument(goal, 0)).is_plain);
}

/// The least fixed point over the predicate and all that it calls.
const Modes::Traits& Modes::traits(Term predicate) {
  if (const auto found = traits_.find(predicate); found != traits_.end()) return found->second;
  std::vector<Term> group = program_.callees(predicate);
  std::ranges::reverse(group);
  group.push_back(predicate);
  std::erase_if(group, [&](Term member) { return !traits_.try_emplace(member).second; });
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (const Term member : group) {
      for (const Rule& rule : program_[member].rules) has_grown = widen_traits(member, rule) || has_grown;
    }
  }
  return traits_.at(predicate);
}

/// An argument is insensitive if the rule finds all its values itself, before any plain goal looks.
bool Modes::widen_traits(Term predicate, const Rule& rule) {
  Set<Term> found;
  Set<Term> looked_at;
  bool has_plain_goal = false;
  for (const Term goal : rule.body) {
    has_plain_goal = has_plain_goal || is_plain(goal);
    if (is_test(goal) || terms_.kind(goal) == Kind::Same) continue;
    const std::vector<Term> sensitive = sensitive_variables(goal);
    for (const Term variable : variables_of(terms_, goal)) {
      if (!contains(sensitive, variable)) {
        found.insert(variable);
      } else if (is_plain(goal) && !found.contains(variable)) {
        looked_at.insert(variable);
      }
    }
  }
  Traits& known = traits_.at(predicate);
  bool has_grown = has_plain_goal && !std::exchange(known.is_plain, true);
  known.is_sensitive.resize(rule.head.size());
  for (std::size_t n = 0; n < rule.head.size(); ++n) {
    const auto is_exposed = [&](Term variable) { return !found.contains(variable) || looked_at.contains(variable); };
    if (known.is_sensitive[n] || std::ranges::none_of(variables_of(terms_, rule.head[n]), is_exposed)) continue;
    known.is_sensitive[n] = has_grown = true;
  }
  return has_grown;
}

void Modes::rules_changed() {
  traits_.clear();
  needs_.clear();
  unexamined_.clear();
  examined_.reset();
}

/// All the goals count as one conjunction, whatever their branch, so that a rule which can run is never refused.
std::optional<Term> Modes::starved(Terms& terms, Host& host, Term rule) {
  std::vector<Term> goals;
  const Term head = terms.argument(rule, 0);
  if (terms.kind(head) == Kind::Fact) goals.push_back(head);
  walk(terms, terms.argument(rule, 1), [&](Term part) {
    const Kind kind = terms.kind(part);
    if (kind == Kind::Variable || is_connective(kind)) return kind != Kind::Variable;
    return goals.push_back(part), false;
  });
  Program without_rules(terms);
  Modes modes(terms, host, without_rules);
  return Schedule(modes, goals, {}).starved;
}

}  // namespace carin
