// What a reasoner has been told, and which of it the clauses have not caught up with.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "syntax/terms.hpp"
#include "tableau/change_log.hpp"

namespace carin {

class ChangeBuffer {
 public:
  ChangeBuffer(Terms& terms, ChangeLog& change_log) : terms_(terms), change_log_(&change_log) {}
  /// A copy without what procedures have concluded.
  ChangeBuffer(const ChangeBuffer& other, ChangeLog& change_log);

  void tell(Term statement);
  void forget(Term statement);
  /// For the facts that procedures conclude. They count as told, unless it is said otherwise.
  void infer(Term fact);
  void withdraw(Term fact);
  [[nodiscard]] bool is_inferred(Term statement) const { return inferred_.contains(statement); }
  [[nodiscard]] bool has_inferred() const { return !inferred_.empty(); }
  [[nodiscard]] std::vector<Term> inferred() const { return {inferred_.begin(), inferred_.end()}; }
  [[nodiscard]] std::vector<Term> inferred_about(Term individual) const;
  /// Whether a statement that is not inferred has this individual or Custom concept.
  [[nodiscard]] bool is_grounded(Term name) const;

  [[nodiscard]] bool is_told(Term statement) const { return at(statement).count > 0; }
  [[nodiscard]] bool is_mentioned(Term entity) const { return at(entity).count > 0; }
  [[nodiscard]] bool uses_top_role() const { return top_role_uses_ > 0; }
  /// Whether a Closed statement has this individual and role.
  [[nodiscard]] bool is_closed(Term individual, Term role) const {
    return closings_.contains(pair_key(individual, role));
  }
  /// The Custom concepts in the statements that are not inferred.
  [[nodiscard]] std::vector<Term> customs() const;
  /// In the order in which they were first told.
  [[nodiscard]] std::vector<Term> statements() const;
  [[nodiscard]] std::vector<Term> entities(Kind kind) const;
  /// The statements that mention the entity. It is quick if they are all recent.
  [[nodiscard]] std::vector<Term> mentioning(Term entity) const;
  /// At least the number of statements.
  [[nodiscard]] std::size_t size() const { return statements_.size(); }

  /// The statements told or forgotten, and the entities that came or went, since `take_changes`. Some may be back
  /// where they were.
  [[nodiscard]] bool has_changes() const { return !changes_.empty(); }
  std::vector<Term> take_changes();
  /// Counts the told statements of these kinds among the changes. Gives their number.
  std::size_t report_again(bool (*is_wanted)(Kind));

  auto fields() {
    return std::tie(entries_, statements_, entities_, changes_, closings_, customs_, forgotten_, top_role_uses_);
  }

 private:
  ChangeBuffer(const ChangeBuffer&) = default;

  struct Entry {
    std::uint32_t count : 30 = 0;  // of an entity: its mentions
    bool listed : 1 = false;
    bool changed : 1 = false;
  };

  [[nodiscard]] Entry at(Term term) const { return entries_.get(index(term)); }
  void count(Term statement, bool up);
  void count_inferred(Term individual, Term fact, bool up);
  void report(Term statement, bool up);
  void note(Term term, Paged<Term>& list);
  void drop_forgotten();

  Terms& terms_;
  ChangeLog* change_log_;
  Paged<Entry> entries_;  // by term
  Paged<Term> statements_;
  Paged<Term> entities_;
  std::vector<Term> changes_;
  Map<std::uint64_t, std::uint32_t> closings_;
  std::map<Term, std::uint32_t> customs_;
  Set<Term> inferred_;
  Map<Term, std::multiset<Term>> inferred_mentions_;  // by individual
  std::size_t forgotten_ = 0;
  std::size_t top_role_uses_ = 0;
};

/// Whether the term needs every pair of individuals to be in the top role.
bool needs_top_role(const Terms& terms, Term term);

}  // namespace carin
