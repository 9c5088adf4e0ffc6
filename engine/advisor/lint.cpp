#include "advisor/lint.hpp"

#include <cctype>
#include <utility>

#include "syntax/traversal.hpp"

namespace carin {
namespace {

/// Whether the rules conclude the same predicate, concept or role.
bool are_rivals(const Terms& terms, Term first, Term second) {
  const Term head = terms.argument(first, 0);
  const Term other = terms.argument(second, 0);
  const Kind kind = terms.kind(head);
  if (kind != terms.kind(other)) return false;
  if (kind == Kind::Same || kind == Kind::Different) return true;
  const std::size_t at = kind == Kind::Fact ? 0 : 1;
  return terms.argument(head, at) == terms.argument(other, at);
}

bool surely_subsumes(Reasoner& reasoner, Term general, Term specific, bool& is_unsettled) {
  try {
    return reasoner.rule_subsumes(general, specific);
  } catch (const Undecided&) {
    is_unsettled = true;
    return false;
  }
}

bool denies_own_goal(const Terms& terms, Term body) {
  if (terms.kind(body) != Kind::Conjunction) return false;
  return std::ranges::any_of(terms.arguments(body), [&](Term goal) {
    return terms.kind(goal) == Kind::Unless && contains(terms.arguments(body), terms.argument(goal, 0));
  });
}

/// Only a body that never holds is subsumed by `fail`.
bool never_holds(Terms& terms, Reasoner& reasoner, Term body, bool& is_unsettled) {
  const Term head = terms.make(Kind::Fact, {terms.make(Kind::Predicate, {terms.text(""), terms.number(0)})});
  const Term fail = terms.make(Kind::Disjunction, std::span<const Term>());
  return denies_own_goal(terms, body) || surely_subsumes(reasoner, terms.make(Kind::Rule, {head, fail}),
                                                         terms.make(Kind::Rule, {head, body}), is_unsettled);
}

std::string folded(std::string_view name) {
  std::string letters;
  for (const unsigned char c : name) {
    if (c != '_' && c != '-' && c != ' ') letters += static_cast<char>(std::tolower(c));
  }
  return letters;
}

bool has_digit(std::string_view text) { return text.find_first_of("0123456789") != std::string_view::npos; }

/// Such as B01AC06. The code next to it is another thing altogether, and no likely correction.
bool is_code(std::string_view name) {
  const std::string_view local = name.substr(name.find_last_of("#/:") + 1);
  return has_digit(local) && std::ranges::none_of(local, [](unsigned char c) { return std::islower(c) != 0; });
}

/// Whether one letter is left out, added or replaced, or two are swapped. Names in a series, such as day1 and day2 or
/// drug_a and drug_b, differ so on purpose.
bool is_one_slip(std::string_view a, std::string_view b) {
  constexpr std::size_t kShortest = 5;
  if (a.size() < b.size()) std::swap(a, b);
  if (a.size() - b.size() > 1 || a.size() - (a.find_last_of("#/:") + 1) < kShortest || is_code(a)) return false;
  const std::string_view whole = a;
  const auto start = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  a.remove_prefix(start);
  b.remove_prefix(start);
  while (!b.empty() && a.back() == b.back()) {
    a.remove_suffix(1);
    b.remove_suffix(1);
  }
  if (has_digit(a) || has_digit(b)) return false;
  if (a.size() == 2) return b.size() == 2 && a[0] == b[1] && a[1] == b[0];
  if (a.size() != 1) return false;
  const std::size_t word = start == 0 ? 0 : whole.find_last_of("_- #/:", start - 1) + 1;
  const bool is_capital = std::isupper(static_cast<unsigned char>(a[0])) != 0 && start + 1 == whole.size();
  return !is_capital && std::min(whole.find_first_of("_- ", start + 1), whole.size()) - word > 2;
}

struct Usage {
  Term entity;
  Term first;
  Term last;
  std::size_t statements = 0;
  bool is_declared = false;
};

/// In order of first use. The atoms of a host goal are no names.
std::vector<Usage> usages(KnowledgeBase& base) {
  const Terms& terms = base.terms();
  std::vector<Usage> all;
  Map<Term, std::size_t> positions;
  for (const Term statement : base.axiom_store().statements()) {
    base.host().poll();
    if (terms.kind(statement) == Kind::Annotation) continue;
    walk(terms, statement, [&](Term part) {
      if (!is_entity(terms.kind(part))) return terms.kind(part) != Kind::HostGoal;
      const auto [entry, is_new] = positions.emplace(part, all.size());
      Usage& usage = is_new ? all.emplace_back(Usage{part, statement, kNoTerm}) : all[entry->second];
      if (std::exchange(usage.last, statement) != statement) ++usage.statements;
      usage.is_declared = usage.is_declared || terms.kind(statement) == Kind::Declare;
      return false;
    });
  }
  return all;
}

/// As `effect some fever` is written for `effect value fever`.
bool is_pun(Kind first, Kind second) {
  return std::min(first, second) == Kind::Concept && std::max(first, second) == Kind::Individual;
}

}  // namespace

std::vector<RuleFlaw> review_rules(KnowledgeBase& base) {
  using Sort = RuleFlaw::Sort;
  Terms& terms = base.terms();
  const std::vector<Term> rules = base.axiom_store().of_kind(Kind::Rule);
  std::vector<RuleFlaw> flaws;
  std::vector<Term> spared;
  // The last rule first, so that of two equivalent ones the later is reported.
  for (std::size_t n = rules.size(); n-- > 0;) {
    const Term rule = rules[n];
    bool is_unsettled = false;
    if (never_holds(terms, base.ask(), terms.argument(rule, 1), is_unsettled)) {
      flaws.push_back({Sort::NeverHolds, rule});
      continue;
    }
    if (!base.ask().is_complete_for(rule)) flaws.push_back({Sort::Incomplete, rule});
    std::vector<Term> rivals = rules;
    std::erase_if(rivals, [&](Term other) {
      return other == rule || contains(spared, other) || !are_rivals(terms, rule, other);
    });
    // A recursive rival must not get its answers from the rule itself.
    const auto compare = [&](Reasoner& reasoner) {
      const auto general = std::ranges::find_if(
          rivals, [&](Term other) { return surely_subsumes(reasoner, other, rule, is_unsettled); });
      if (general == rivals.end()) return;
      flaws.push_back({Sort::Subsumed, rule, *general});
      spared.push_back(rule);
    };
    if (!rivals.empty()) base.suppose({&rule, 1}, {}, compare);
    if (is_unsettled && !contains(spared, rule)) flaws.push_back({Sort::Unsettled, rule});
  }
  std::ranges::reverse(flaws);
  return flaws;
}

std::vector<Misspelling> misspellings(KnowledgeBase& base, const Set<std::string>& files) {
  const Terms& terms = base.terms();
  const std::vector<Usage> all = usages(base);
  std::vector<std::string> spellings;
  spellings.reserve(all.size());
  for (const Usage& usage : all) spellings.push_back(folded(terms.name(usage.entity)));
  const auto is_in_files = [&](Term statement) {
    return std::ranges::any_of(base.axiom_store().places(statement),
                               [&](const Place& at) { return files.contains(at.file); });
  };
  std::vector<Misspelling> found;
  for (std::size_t n = 0; n < all.size(); ++n) {
    const Usage& rare = all[n];
    if (rare.is_declared || rare.statements > 2 || is_built_in(rare.entity)) continue;
    if (!is_in_files(rare.first) || !is_in_files(rare.last)) continue;
    base.host().poll();
    const std::string_view name = terms.name(rare.entity);
    for (std::size_t m = 0; m < all.size(); ++m) {
      const Usage& usual = all[m];
      const bool is_better = usual.is_declared || usual.statements > rare.statements || (rare.statements == 1 && m < n);
      if (m == n || !is_better) continue;
      const bool is_alike =
          terms.kind(usual.entity) == terms.kind(rare.entity)
              ? spellings[m] == spellings[n] || is_one_slip(name, terms.name(usual.entity))
              : is_pun(terms.kind(usual.entity), terms.kind(rare.entity)) && name == terms.name(usual.entity);
      if (!is_alike) continue;
      found.push_back({rare.entity, usual.entity, rare.first});
      break;
    }
  }
  return found;
}

}  // namespace carin
