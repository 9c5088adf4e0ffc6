// The told statements, in order, with where each was told.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "knowledge_base/signature.hpp"
#include "terms/errors.hpp"

namespace carin {

/// The Text of the label that the statement gives, if it is an annotation with rdfs:label or the plain name `label`.
std::optional<Term> label_in(const Terms& terms, Term statement);

/// A file that tells statements.
enum class Origin : std::uint32_t { None };

/// Changes are provisional until `commit`, and `roll_back` undoes them exactly.
class Archive {
 public:
  explicit Archive(Terms& terms) : terms_(terms), signature_(terms) {}

  /// The empty file name is Origin::None.
  Origin source(const std::string& file);

  /// Whether the statement is new. The entities that it brings into use are appended to `introduced`.
  bool add(Term statement, Origin source, std::uint32_t line, std::vector<Term>& introduced);
  /// Whoever told it.
  void remove(Term statement);
  /// Gives the statements that nobody else tells.
  std::vector<Term> remove(Origin source);
  /// Whoever told the first tells the second instead. Whether that one is new.
  bool replace(Term statement, Term replacement);
  void commit();
  void roll_back();

  [[nodiscard]] const Signature& signature() const { return signature_; }
  [[nodiscard]] bool has(Term statement) const { return first(statement) != kEnd; }
  [[nodiscard]] std::vector<Place> places(Term statement) const;
  /// The entities that would go out of use with this file.
  [[nodiscard]] Set<Term> names_only_in(const std::string& file) const;

  // Each of these gives told statements, once each and in order. The indexes are built on demand.
  [[nodiscard]] std::vector<Term> statements() const;
  std::vector<Term> of_kind(Kind kind);
  /// Those that have this Text anywhere but in the spelling of a literal.
  std::vector<Term> mentioning(Term text);
  /// No less than the size of `mentioning(text)`, and cheaper.
  std::size_t count_mentions(Term text);
  /// The annotations that give this Text as a label.
  std::vector<Term> labelling(Term text);
  /// By the keys of explain/locality.hpp.
  std::vector<Term> filed_under(Term key) { return in_order(filed(key)); }
  /// No less than the size of `filed_under(key)`, and cheaper.
  std::size_t count_filed_under(Term key) { return filed(key).size(); }
  [[nodiscard]] std::vector<Term> in_order(std::span<const Term> statements) const;

 private:
  static constexpr std::uint32_t kEnd = 0;

  /// One telling. Those of one statement are linked in order. A removed one has no statement.
  struct Entry {
    Term statement = kNoTerm;
    Origin source = Origin::None;
    std::uint32_t line = 0;
    std::uint32_t next = kEnd;
  };

  /// Covers the entries before `end`, and may list statements that have gone since.
  struct Index {
    std::uint32_t end = 1;
    Map<Term, std::vector<Term>> lists;
  };

  [[nodiscard]] std::uint32_t first(Term statement) const {
    return index(statement) < first_.size() ? first_[index(statement)] : kEnd;
  }
  bool link(std::uint32_t position, std::vector<Term>& introduced);
  bool unlink(std::uint32_t position);
  void compact();
  template <class Keys>
  std::span<const Term> look_up(Index& table, Term key, const Keys& for_each_key);
  std::span<const Term> mentions(Term text);
  std::span<const Term> filed(Term key);

  Terms& terms_;
  Signature signature_;
  std::vector<std::string> files_{""};
  std::vector<Entry> entries_{1};
  std::vector<std::uint32_t> first_;  // by statement
  std::uint32_t removed_ = 0;

  std::uint32_t committed_ = 1;
  std::vector<std::pair<std::uint32_t, Term>> journal_;  // the committed entries that were removed since

  Index kinds_, mentions_, labels_, modules_;
};

}  // namespace carin
