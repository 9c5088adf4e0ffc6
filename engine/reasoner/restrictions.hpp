// The restrictions that keep reasoning decidable and bounded: those of OWL 2 DL, and stratified negation.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "clauses/role_box.hpp"
#include "datatypes/value_set.hpp"
#include "reasoner/violation.hpp"
#include "terms/monitor.hpp"

namespace carin {

inline constexpr std::uint32_t kMaxCardinality = 1'000'000;

class Restrictions {
 public:
  Restrictions(Terms& terms, Monitor& monitor) : terms_(terms), monitor_(monitor) {}

  void tell(Term statement);
  void forget(Term statement);
  /// Which of the new statements to leave out.
  std::vector<Violation> check(std::span<const Term> statements);
  /// A chain may be regular only because two roles are equivalent. Throws Illegal if one of these makes them so.
  void check_without(std::span<const Term> statements);
  void check_regular();
  /// Throws Illegal unless the concept, statement or goal can be asked about.
  void check_question(Term question);

  bool is_simple(Term role) { return roles().is_simple(roles().id(role)); }
  [[nodiscard]] const std::vector<Term>& role_inclusions() const { return inclusions_; }
  [[nodiscard]] const DatatypeDefinitions& datatypes() const { return datatypes_; }

 private:
  /// A place where a role has to be simple.
  struct Use {
    Term role;
    Term statement;
    const char* purpose;
  };
  class Inspection;

  RoleBox& roles();
  void check_roles(std::vector<Term> inclusions, std::span<const Use> uses, std::vector<Violation>& violations);
  void check_paths(std::span<const Term> statements, std::vector<Violation>& violations);
  void check_rules(std::vector<Term> rules, std::vector<Violation>& violations) const;

  Terms& terms_;
  Monitor& monitor_;
  std::vector<Term> inclusions_;
  std::vector<Term> rules_;
  std::vector<Term> functional_;
  Map<Term, std::vector<Use>> uses_;  // by statement
  DatatypeDefinitions datatypes_;
  std::unique_ptr<RoleBox> roles_;
  std::size_t negations_ = 0;
};

}  // namespace carin
