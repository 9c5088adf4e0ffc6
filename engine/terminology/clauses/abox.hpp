// The individuals and values, and the assertions about them, in clause form.
#pragma once

#include <utility>
#include <vector>

#include "syntax/term_table.hpp"
#include "terminology/clauses/compared_values.hpp"
#include "terminology/clauses/handles.hpp"

namespace carin {

struct Assertion {
  enum class Kind : std::uint8_t {
    Member,     // subject is in the atom `what`
    NotMember,  // subject is not
    Edge,       // the role `what` leads from subject to object
    Same,       // subject is object
    Distinct,   // subject differs from the others of the group `what`
  };
  Kind kind;
  Name subject;
  std::uint32_t what = 0;
  Name object = kNone;
};

/// Assertions keep their numbers. A reasoner follows the changes through `size` and `withdrawals`.
class ABox {
 public:
  struct Entry {
    Term term = kNoTerm;
    bool data = false;
    bool unique = false;              // differs from every other unique name
    bool told = false;                // some statement has it; a question may bring others
    std::uint32_t last = kNone;       // the latest assertion about it alone
    std::uint32_t last_pair = kNone;  // and about it and another
  };

  ABox() { names_.push_back({}); }  // kAnyone

  Name add_name(Entry entry) {
    names_.push_back(entry);
    return by_term_.set(entry.term, names_.size() - 1);
  }
  [[nodiscard]] Name find(Term term) const { return by_term_[term]; }
  [[nodiscard]] const Entry& name(Name name) const { return names_[name]; }
  [[nodiscard]] std::uint32_t name_count() const { return names_.size(); }
  /// The term gets another name when it is next added.
  void unlink(Term term) { by_term_.set(term, kNone); }
  void set_told(Name name, bool told) { names_.edit(name).told = told; }

  void add(Assertion assertion) {
    Record& record = assertions_.push_back({assertion});
    Entry& subject = names_.edit(assertion.subject);
    record.previous = std::exchange(assertion.object == kNone ? subject.last : subject.last_pair, size() - 1);
    if (assertion.object == kNone || assertion.object == assertion.subject) return;
    record.previous_of_object = std::exchange(names_.edit(assertion.object).last_pair, size() - 1);
  }
  void withdraw(std::uint32_t number) {
    assertions_.edit(number).withdrawn = true;
    withdrawals_.push_back(number);
  }
  std::uint32_t add_group() { return groups_++; }

  [[nodiscard]] std::uint32_t size() const { return assertions_.size(); }
  [[nodiscard]] const Assertion& operator[](std::uint32_t number) const { return assertions_[number].assertion; }
  [[nodiscard]] bool is_withdrawn(std::uint32_t number) const { return assertions_[number].withdrawn; }
  /// Calls `visit` with each assertion in force about the name alone, or about it and another.
  template <class Visit>
  void about(Name name, const Visit& visit) const {
    follow(name, names_[name].last, visit);
  }
  template <class Visit>
  void about_pairs(Name name, const Visit& visit) const {
    follow(name, names_[name].last_pair, visit);
  }
  [[nodiscard]] const std::vector<std::uint32_t>& withdrawals() const { return withdrawals_; }
  ComparedValues& compared() { return compared_; }

  auto fields() { return std::tie(names_, by_term_, assertions_, withdrawals_, groups_, compared_); }

 private:
  struct Record {
    Assertion assertion;
    std::uint32_t previous = kNone;  // with the same subject
    std::uint32_t previous_of_object = kNone;
    bool withdrawn = false;
  };

  template <class Visit>
  void follow(Name name, std::uint32_t number, const Visit& visit) const {
    while (number != kNone) {
      const Record& record = assertions_[number];
      number = record.assertion.subject == name ? record.previous : record.previous_of_object;
      if (!record.withdrawn) visit(record.assertion);
    }
  }

  Paged<Entry> names_;
  TermTable<Name, kNone> by_term_;
  Paged<Record> assertions_;
  std::vector<std::uint32_t> withdrawals_;
  std::uint32_t groups_ = 0;
  ComparedValues compared_;
};

}  // namespace carin
