// The restrictions that keep reasoning decidable and bounded: those of OWL 2 DL, and stratified negation.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "datatypes/value_set.hpp"
#include "session/violation.hpp"
#include "terminology/clauses/role_box.hpp"
#include "util/monitor.hpp"

namespace carin {

inline constexpr std::uint32_t kMaxCardinality = 1'000'000;

class GlobalRestrictions {
 public:
  GlobalRestrictions(Terms& terms, Monitor& monitor) : terms_(terms), monitor_(monitor) {}

  void tell(Term statement);
  void forget(Term statement);
  /// Which of the new statements to leave out. Told ones are among them if they needed one that was just `forgotten`.
  std::vector<Violation> check(std::span<const Term> statements, std::span<const Term> forgotten = {});
  /// Throws Illegal if a told statement needs one of these.
  void check_without(std::span<const Term> statements);
  void check_regular();
  /// Throws Illegal unless the concept, statement or goal can be asked about.
  void check_question(Term question);

  bool is_simple(Term role) { return roles().is_simple(roles().id(role)); }
  [[nodiscard]] const std::vector<Term>& role_inclusions() const { return inclusions_; }
  [[nodiscard]] const DatatypeDefinitions& datatypes() const { return datatypes_; }

  /// Looking a role up may add it, so copies that other threads use must not share the box.
  [[nodiscard]] GlobalRestrictions apart() const {
    GlobalRestrictions copy = *this;
    if (roles_ != nullptr) copy.roles_ = std::make_shared<RoleBox>(*roles_);
    return copy;
  }
  auto fields() { return std::tie(inclusions_, rules_, functional_, uses_, dependants_, datatypes_, negations_); }

 private:
  /// A place where a role has to be simple.
  struct Use {
    Term role;
    Term statement;
    std::string purpose;
    auto fields() { return std::tie(role, statement, purpose); }
  };
  class Inspection;

  RoleBox& roles();
  bool is_support(Term statement);
  [[nodiscard]] GlobalRestrictions without(std::span<const Term> statements) const;
  std::vector<Violation> check_once(std::span<const Term> statements);
  void check_roles(std::vector<Term> inclusions, std::span<const Use> uses, std::vector<Violation>& violations);
  void check_paths(std::span<const Term> statements, std::vector<Violation>& violations);
  void check_rules(std::vector<Term> rules, std::vector<Violation>& violations) const;

  Terms& terms_;
  Monitor& monitor_;
  std::vector<Term> inclusions_;
  std::vector<Term> rules_;
  std::vector<Term> functional_;
  Map<Term, std::vector<Use>> uses_;  // by statement
  Set<Term> dependants_;              // statements that may be legal only beside a support
  DatatypeDefinitions datatypes_;
  std::shared_ptr<RoleBox> roles_;  // with a copy that has the same inclusions
  std::size_t negations_ = 0;
};

}  // namespace carin
