// The answers to a question, given to Prolog one by one.
#pragma once

#include "predicates.hpp"

namespace carin::pl {

/// The columns go to the given arguments of the compound that is the predicate's first argument.
class Rows final : public Solutions {
 public:
  Rows(Answers answers, std::vector<std::size_t> columns)
      : answers_(std::move(answers)), columns_(std::move(columns)) {}
  /// Finds the first few answers now, and the others if they are wanted.
  Rows(KnowledgeBase& base, Term goal, std::vector<Term> variables, std::vector<std::size_t> columns);

  bool next(Store& store, term_t arguments) override;
  bool next_at_hand(term_t arguments) override;
  bool list_terms(Roots& roots) const override;
  [[nodiscard]] bool exhausted() const override {
    return next_ == answers_.count && !answers_.undecided && !answers_.is_partial;
  }

 private:
  [[nodiscard]] std::span<const Term> row(std::size_t n) const {
    return std::span(answers_.tuples).subspan(n * columns_.size(), columns_.size());
  }
  bool unify_row(Store& store, term_t target, std::span<const Term> cells) const;
  void find_rest(KnowledgeBase& base);
  void look_ahead(Store& store);

  Answers answers_;
  std::vector<std::size_t> columns_;
  Term goal_ = kNoTerm;
  std::vector<Term> variables_;
  std::size_t next_ = 0;
  std::vector<atom_t> at_hand_;  // the cells of the next rows, backwards
};

}  // namespace carin::pl
