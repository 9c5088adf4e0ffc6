// The told statements, in order, with where each was told.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "store/signature.hpp"
#include "syntax/errors.hpp"

namespace carin {

/// The Text of the label that the statement gives, if it is an annotation with rdfs:label or the plain name `label`.
std::optional<Term> label_in(const Terms& terms, Term statement);

/// A file that tells statements.
enum class Origin : std::uint32_t { None };

/// That a file, or nobody in particular, tells a statement.
struct Provenance {
  Term statement = kNoTerm;
  Origin source = Origin::None;
  std::uint32_t line = 0;
  bool operator==(const Provenance&) const = default;
};

/// Where a statement has a name. A role is in as many facts as there are patients, and a test in as many links.
enum class Mention : std::uint8_t {
  Axiom,   // or in any other statement that is no fact
  Fact,    // but not as a Filler
  Filler,  // as the individual that a role name leads to
};

/// Copies take constant time, and change independently, in any threads. Each thread that looks something up borrows a
/// set of indexes from those that the copies share.
class AxiomStore {
 public:
  explicit AxiomStore(Terms& terms);

  /// The empty file name is Origin::None.
  Origin source(const std::string& file);

  /// Whether the statement is new. The entities that it brings into use are appended to `introduced`.
  bool add(Term statement, Origin source, std::uint32_t line, std::vector<Term>& introduced);
  /// Whoever told it.
  void remove(Term statement);
  /// Whether that was the last to tell it.
  bool remove(Term statement, Origin source);
  /// Gives the statements that nobody else tells.
  std::vector<Term> remove(Origin source);
  /// Whoever told the first tells the second instead. Whether that one is new.
  bool replace(Term statement, Term replacement);

  struct Difference {
    std::vector<Term> added, removed;  // the first in order
  };
  /// Between copies this costs what they have changed.
  [[nodiscard]] Difference difference_from(const AxiomStore& other) const;
  /// The same statements, as calls of `visit(statement, is_added)` in no order.
  template <class Visit>
  void for_each_difference(const AxiomStore& other, const Visit& visit) const {
    first_.compare(other.first_, [&](std::uint32_t statement, std::uint32_t there, std::uint32_t here) {
      if (there == kEnd || here == kEnd) visit(Term{statement}, there == kEnd);
    });
  }
  /// Likewise, calls `visit(there, here)` in order on the provenances that differ. One that is missing has no
  /// statement.
  template <class Visit>
  void compare(const AxiomStore& other, const Visit& visit) const {
    entries_.compare(other.entries_, [&](std::uint32_t /*position*/, const Entry& there, const Entry& here) {
      if (there.provenance != here.provenance) visit(there.provenance, here.provenance);
    });
  }
  /// Whether neither has changed since one was copied from the other.
  [[nodiscard]] bool is_copy_of(const AxiomStore& other) const { return entries_.is_copy_of(other.entries_); }
  /// Of all copies, which no thread may be using. They are built again on demand.
  void drop_indexes() const;
  /// Lets other threads have those that this one has borrowed.
  void return_indexes() const;
  /// A copy that has been emptied.
  [[nodiscard]] AxiomStore emptied() const;
  /// Tells what the other does, which is about another store of terms.
  void adopt(const AxiomStore& other, const std::function<Term(Term)>& translate);
  auto fields() { return std::tie(signature_, entries_, first_, end_, size_); }

  [[nodiscard]] const Signature& signature() const { return signature_; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool has(Term statement) const { return first(statement) != kEnd; }
  [[nodiscard]] std::vector<Place> places(Term statement) const;
  /// The entities that would go out of use with this file.
  [[nodiscard]] Set<Term> names_only_in(const std::string& file) const;

  // Each of these gives told statements, once each and in order. The indexes are built on demand.
  [[nodiscard]] std::vector<Term> statements() const;
  std::vector<Term> of_kind(Kind kind);
  /// Those that have this Text anywhere but in the spelling of a literal.
  std::vector<Term> mentioning(Term text);
  std::vector<Term> mentioning(Term text, std::span<const Mention> where);
  /// No less than the size of `mentioning(text, where)`, and cheaper.
  std::size_t count_mentions(Term text, std::span<const Mention> where);
  /// No fewer than the roles of the facts that have this Text as a Filler.
  std::vector<Term> roles_into(Term text);
  /// The annotations that give this Text as a label.
  std::vector<Term> labelling(Term text);
  /// By the keys of explain/locality.hpp.
  std::vector<Term> filed_under(Term key) { return in_order(filed(key)); }
  /// No less than the size of `filed_under(key)`, and cheaper.
  std::size_t count_filed_under(Term key) { return filed(key).size(); }
  /// By the keys of ties.hpp. These may have gone or be repeated, and the span lasts until the axiom store changes.
  std::span<const Term> tied_by(Term key);
  [[nodiscard]] std::vector<Term> in_order(std::span<const Term> statements) const;

 private:
  static constexpr std::uint32_t kEnd = 0;

  /// The provenances of one statement are linked in order.
  struct Entry {
    Provenance provenance;
    std::uint32_t next = kEnd;
    bool operator==(const Entry&) const = default;
  };
  struct Index;
  struct Catalogue;
  struct Common;

  [[nodiscard]] std::uint32_t first(Term statement) const { return first_[index(statement)]; }
  void link(Term statement, std::uint32_t previous, std::uint32_t next);
  void renumber();
  Catalogue& catalogue();
  [[nodiscard]] std::string file(Origin source) const;
  template <class Keys>
  std::span<const Term> look_up(Index& table, Term key, const Keys& for_each_key);
  std::span<const Term> mentions(Term text, Mention where);
  std::span<const Term> filed(Term key);

  Terms* terms_;
  std::shared_ptr<Common> common_;
  Signature signature_;
  SharedArray<Entry> entries_;        // by position, with gaps
  SharedArray<std::uint32_t> first_;  // by statement
  std::uint32_t end_ = 1;             // of the entries
  std::uint32_t size_ = 0;
};

}  // namespace carin
