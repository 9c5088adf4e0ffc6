// Numbers that are told in one of OWL's three disjoint sorts, and asked for in another.
#include <bitset>
#include <charconv>
#include <map>
#include <set>

#include "advisor/lint.hpp"
#include "datatypes/literals.hpp"
#include "datatypes/value_set.hpp"
#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

using Sorts = std::bitset<3>;  // by NumberSort

/// What holds values: a data role, or an argument of a hybrid predicate.
using Slot = std::pair<Term, std::size_t>;

/// A value or a data range in a statement.
struct Use {
  Term statement;
  Slot slot;
  Term values;
};

class Numbers {
 public:
  explicit Numbers(KnowledgeBase& base) : base_(base), terms_(base.terms()) {
    for (const Term definition : base.axiom_store().of_kind(Kind::DefineDatatype))
      definitions_.emplace(terms_.argument(definition, 0), terms_.argument(definition, 1));
    for (const std::string& name : {iri(kOwl, "real"), iri(kXsd, "double"), iri(kXsd, "float")})
      spaces_.push_back(set_of(terms_.entity(Kind::Datatype, name)));
    for (const Term statement : base.axiom_store().statements()) note(statement);
  }

  /// Each question is reported once, and each line of the rule files that tells a number.
  std::vector<NumberMismatch> mismatches(const Set<std::string>& rule_files) {
    std::vector<NumberMismatch> found;
    Set<Term> asking;
    std::set<std::pair<std::string, std::uint32_t>> lines;
    const auto is_on_new_line = [&](Term statement) {
      return std::ranges::any_of(base_.axiom_store().places(statement), [&](const Place& place) {
        return rule_files.contains(place.file) && lines.emplace(place.file, place.line).second;
      });
    };
    for (const Use& told : told_) {
      base_.host().poll();
      const std::vector<Use>& questions = questions_about(told.slot);
      for (const Use& asked : questions) {
        if (!misses(told.values, asked.values) || is_provided_for(told, asked, questions)) continue;
        const bool is_new_question = asking.insert(asked.statement).second;
        if (!is_on_new_line(told.statement) && !is_new_question) continue;
        const Sorts sorts = sorts_of(told.values);
        const NumberSort sort = sorts[0] ? NumberSort::Exact : sorts[1] ? NumberSort::Double : NumberSort::Float;
        found.push_back({told.statement, sort, asked.statement});
      }
    }
    return found;
  }

 private:
  void note(Term statement) {
    base_.host().poll();
    const auto parts = terms_.arguments(statement);
    switch (terms_.kind(statement)) {
      case Kind::SubRole:
        if (is_data_role(terms_, parts[0])) flows_[{parts[0], 0}].push_back({parts[1], 0});
        return;
      case Kind::Range:
        if (is_data_role(terms_, parts[0])) told_.push_back({statement, {parts[0], 0}, parts[1]});
        return;
      case Kind::SubClass: note_asked(statement, parts[0]); return note_told(statement, parts[1]);
      case Kind::Equivalent: return note_asked(statement, statement);
      case Kind::Rule: return note_rule(statement);
      case Kind::Instance:
      case Kind::Placeholder: return note_told(statement, parts[1]);
      case Kind::Related:
      case Kind::Fact: return note_told(statement, statement);
      default: return;
    }
  }

  /// Calls `visit(slot, term)` for what a goal or a restriction has in slots.
  template <class Visit>
  void for_slots(Term term, const Visit& visit) {
    const Kind kind = terms_.kind(term);
    const auto parts = terms_.arguments(term);
    if (kind == Kind::Fact) {
      for (std::size_t n = 1; n < parts.size(); ++n) visit(Slot{parts[0], n}, parts[n]);
    } else if (kind == Kind::Related || is_restriction(kind)) {
      const Term role = parts[parts.size() - 2];
      if (is_data_role(terms_, role)) visit(Slot{role, 0}, parts.back());
    }
  }

  [[nodiscard]] bool is_values(Term term) const { return is_value(terms_.kind(term)) || is_data_range(terms_, term); }

  void note_told(Term statement, Term term) {
    walk(terms_, term, [&](Term part) {
      const Kind kind = terms_.kind(part);
      if (kind == Kind::Not || kind == Kind::AtMost) return false;
      for_slots(part, [&](Slot slot, Term values) {
        if (is_values(values)) told_.push_back({statement, slot, values});
      });
      return !is_atomic(kind);
    });
  }

  void note_asked(Term statement, Term term) {
    walk(terms_, term, [&](Term part) {
      for_slots(part, [&](Slot slot, Term values) {
        if (is_values(values)) asked_[slot].push_back({statement, slot, values});
      });
      return !is_atomic(terms_.kind(part));
    });
  }

  /// A variable takes values from the slots of the body to the ranges that test it, and to the slots of the head.
  void note_rule(Term rule) {
    const Term head = terms_.argument(rule, 0);
    const Term body = terms_.argument(rule, 1);
    note_told(rule, head);
    note_asked(rule, body);
    Map<Term, std::vector<Slot>> sources;
    std::vector<Term> tests;
    walk(terms_, body, [&](Term goal) {
      for_slots(goal, [&](Slot slot, Term argument) {
        if (terms_.kind(argument) == Kind::Variable) sources[argument].push_back(slot);
      });
      if (terms_.kind(goal) == Kind::Instance && is_values(terms_.argument(goal, 1))) tests.push_back(goal);
      return true;
    });
    for (const Term test : tests) {
      for (const Slot& slot : sources[terms_.argument(test, 0)])
        asked_[slot].push_back({rule, slot, terms_.argument(test, 1)});
    }
    for_slots(head, [&](Slot to, Term argument) {
      for (const Slot& from : sources[argument]) flows_[from].push_back(to);
    });
  }

  const std::vector<Use>& questions_about(Slot start) {
    const auto [entry, is_new] = reached_.try_emplace(start);
    if (!is_new) return entry->second;
    std::vector<Slot> slots{start};
    for (std::size_t next = 0; next < slots.size(); ++next) {
      append(entry->second, asked_[slots[next]]);
      for (const Slot& slot : flows_[slots[next]]) {
        if (!contains(slots, slot)) slots.push_back(slot);
      }
    }
    return entry->second;
  }

  ValueSet set_of(Term range) { return {terms_, range, definitions_, base_.host()}; }

  /// None for a range with a complement, which is about sorts on purpose, or with a pattern, which is about text.
  Sorts sorts_of(Term values) {
    if (const auto known = sorts_.find(values); known != sorts_.end()) return known->second;
    Sorts sorts;
    const auto is_beside_the_point = [&](Term part) {
      const Kind kind = terms_.kind(part);
      return kind == Kind::Not || (kind == Kind::Facet && terms_.name(terms_.argument(part, 0)).ends_with("pattern"));
    };
    if (is_value(terms_.kind(values))) {
      const Term value = canonical_value(terms_, values);
      for (std::size_t n = 0; n < sorts.size(); ++n) sorts[n] = spaces_[n].contains(terms_, value);
    } else if (!has_part(terms_, values, is_beside_the_point)) {
      const ValueSet set = set_of(values);
      for (std::size_t n = 0; n < sorts.size(); ++n) sorts[n] = !(set & spaces_[n]).empty();
    }
    return sorts_[values] = sorts;
  }

  /// A single value that is asked for misses only the same number in another sort.
  bool misses(Term told, Term asked) {
    const Sorts have = sorts_of(told);
    const Sorts wanted = sorts_of(asked);
    if (have.none() || wanted.none() || (have & wanted).any()) return false;
    return !is_value(terms_.kind(asked)) || !is_value(terms_.kind(told)) || magnitude(told) == magnitude(asked);
  }

  double magnitude(Term value) {
    const std::string_view spelling = terms_.name(terms_.argument(value, 0));
    const std::size_t slash = spelling.find('/');
    const auto read = [](std::string_view text) {
      double number = 0;
      if (text.starts_with('+')) text.remove_prefix(1);
      std::from_chars(text.data(), text.data() + text.size(), number);
      return number;
    };
    return slash == std::string::npos ? read(spelling) : read(spelling) / read(spelling.substr(slash + 1));
  }

  /// Whether another way to the same conclusion takes the told sort.
  bool is_provided_for(const Use& told, const Use& asked, std::span<const Use> questions) {
    const auto conclusion = [&](Term statement) {
      return terms_.argument(statement, terms_.kind(statement) == Kind::SubClass ? 1 : 0);
    };
    return std::ranges::any_of(questions, [&](const Use& other) {
      return conclusion(other.statement) == conclusion(asked.statement) &&
             (sorts_of(other.values) & sorts_of(told.values)).any();
    });
  }

  KnowledgeBase& base_;
  Terms& terms_;
  DatatypeDefinitions definitions_;
  std::vector<ValueSet> spaces_;  // by NumberSort
  Map<Term, Sorts> sorts_;
  std::vector<Use> told_;
  std::map<Slot, std::vector<Use>> asked_;
  std::map<Slot, std::vector<Slot>> flows_;
  std::map<Slot, std::vector<Use>> reached_;
};

}  // namespace

std::vector<NumberMismatch> number_mismatches(KnowledgeBase& base, const Set<std::string>& rule_files) {
  return Numbers(base).mismatches(rule_files);
}

}  // namespace carin
