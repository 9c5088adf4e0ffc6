// A finite interpretation, and the meaning of concepts and roles in it.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "datatypes/value_set.hpp"
#include "util/monitor.hpp"

namespace carin {

/// An element is a term: one of its names, an unnamed individual, or a canonical value.
class Interpretation {
 public:
  Interpretation(Terms& terms, DatatypeDefinitions datatypes, Monitor& monitor)
      : terms_(terms), datatypes_(std::move(datatypes)), monitor_(monitor) {}

  void add_individual(Term element) { domain_.push_back(element); }
  /// Rules with a concept or a role as head see only the names that are `told`.
  void add_name(Term name, Term element, bool told);
  /// A value that stands for any of many. Plain goals other than comparisons with numbers do not see it.
  void add_example(Term value) { examples_.insert(value); }
  /// Takes a concept name, or a datatype outside OWL 2 that has this string.
  void add_member(Term element, Term concept_name);
  /// Whether it is new. The role is a name or its inverse.
  bool add_edge(Term from, Term role, Term to);
  /// Adds the edges that these statements' chains and inclusions ask for.
  void close_roles(std::span<const Term> statements);

  Terms& terms() { return terms_; }
  [[nodiscard]] const std::vector<Term>& domain() const { return domain_; }
  /// Of a name, a value, or a Compound of those.
  Term denotation(Term term);
  /// The Individual terms that denote an individual. Anything else but an example is its own name.
  [[nodiscard]] std::vector<Term> names(Term element) const;
  [[nodiscard]] bool is_told(Term element) const;
  [[nodiscard]] std::span<const Term> types(Term element) const;
  /// For each role name and inverse that has edges, the fillers of each element.
  [[nodiscard]] const std::map<Term, Map<Term, Set<Term>>>& edges() const { return edges_; }

  /// Takes any concept or data range.
  bool is_member(Term element, Term description);
  /// The instances of the concept, and perhaps others.
  [[nodiscard]] std::span<const Term> candidates(Term description) const;
  // These take any role. The first two also take a chain.
  std::vector<Term> fillers(Term element, Term role);
  /// The elements that have fillers, and perhaps others.
  [[nodiscard]] std::vector<Term> subjects(Term role) const;
  [[nodiscard]] bool is_related(Term from, Term role, Term to) const;

 private:
  [[nodiscard]] bool is_top(Term role) const {
    if (terms_.kind(role) == Kind::Inverse) role = terms_.argument(role, 0);
    return role == kTopRole || role == kTopDataRole;
  }
  bool is_in_range(Term value, Term range);
  bool evaluate(Term element, Term description);

  Terms& terms_;
  DatatypeDefinitions datatypes_;
  Monitor& monitor_;
  std::vector<Term> domain_;
  Map<Term, Term> denotations_;
  Map<Term, std::vector<Term>> names_, types_, instances_;
  Set<Term> told_, examples_;
  std::map<Term, Map<Term, Set<Term>>> edges_;
  Map<std::uint64_t, bool> members_;  // of concept names, and of whatever has been evaluated
  Map<Term, ValueSet> ranges_;
};

}  // namespace carin
