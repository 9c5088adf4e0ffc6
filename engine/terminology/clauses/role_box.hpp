// The role hierarchy, with its chains and intersections.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "syntax/terms.hpp"
#include "terminology/clauses/automaton.hpp"
#include "terminology/clauses/options.hpp"

namespace carin {

/// Whether the statement shapes the hierarchy.
constexpr bool is_role_inclusion(Kind kind) {
  return kind == Kind::SubRole || kind == Kind::InverseRoles || kind == Kind::Transitive || kind == Kind::Symmetric;
}

class RoleBox {
 public:
  /// `role` holds between two individuals when all its parts do.
  struct Intersection {
    RoleId role;
    std::vector<RoleId> parts;
    auto fields() { return std::tie(role, parts); }
  };

  /// What other inclusions have changed.
  struct Difference {
    std::vector<RoleId> moved;   // have other superroles
    std::vector<Term> rerouted;  // the names that other paths imply, as far as anyone has asked
  };

  RoleBox(Terms& terms, std::span<const Term> inclusions, const Options& options = {});
  /// Replaces the inclusions, which must be regular. The roles keep their numbers.
  Difference reshape(std::span<const Term> inclusions);

  /// Adds the role if it is new.
  RoleId id(Term role);
  /// The top role is this one followed by its inverse, once every individual has it to one hub.
  [[nodiscard]] Term spoke() const { return spoke_; }
  [[nodiscard]] std::uint32_t size() const { return size32(roles_); }

  [[nodiscard]] bool includes(RoleId sub, RoleId super) const {
    const auto& above = roles_[sub].is_below;
    return super < above.size() && above[super];
  }
  /// Sorted, and with the role itself.
  [[nodiscard]] const std::vector<RoleId>& supers(RoleId role) const { return roles_[role].supers; }
  [[nodiscard]] bool is_data(RoleId role) const { return roles_[role].data; }
  [[nodiscard]] bool is_simple(RoleId role) const { return roles_[role].simple; }
  /// Those of roles that are or were simple, in both directions. The others cannot be recognised.
  [[nodiscard]] const std::vector<Intersection>& intersections() const { return intersections_; }

  /// The hierarchy must be regular.
  const Automaton& automaton(RoleId role);

  /// The statements on a cycle that makes the chains irregular, or none.
  [[nodiscard]] std::vector<Term> irregularity() const;
  /// The statements that lead from a chain to this role.
  [[nodiscard]] std::vector<Term> why_not_simple(RoleId role) const;

  auto fields() { return std::tie(ids_, roles_, chains_, unadmitted_, intersections_, automata_); }

 private:
  struct Arc {
    RoleId target;
    Term statement;
  };
  struct Role {
    std::vector<Arc> told;
    std::vector<RoleId> supers;
    std::vector<bool> is_below;
    bool data = false;
    bool simple = true;
    auto fields() { return std::tie(told, supers, is_below, data, simple); }
  };
  struct Chain {
    std::vector<RoleId> roles;
    RoleId super;
    Term statement;
    auto fields() { return std::tie(roles, super, statement); }
  };
  /// A chain without the end at which it repeats its superrole.
  struct Shape {
    std::span<const RoleId> inner;
    bool starts_with_super;
    bool ends_with_super;
  };
  using Arcs = std::vector<std::vector<Arc>>;

  void build(std::span<const Term> inclusions);
  void tell(Term inclusion);
  void add_arc(RoleId sub, RoleId super, Term statement);
  void add_chain(std::vector<RoleId> roles, RoleId super, Term statement);
  void close(RoleId role);
  void admit_intersections();
  [[nodiscard]] bool equivalent(RoleId a, RoleId b) const { return includes(a, b) && includes(b, a); }
  [[nodiscard]] Shape shape(const Chain& chain) const;
  [[nodiscard]] Arcs told_arcs() const;
  static std::optional<std::vector<Term>> path(const Arcs& arcs, RoleId from, RoleId to);

  Terms& terms_;
  Term spoke_;
  std::uint32_t subset_growth_;
  std::uint32_t most_states_;
  bool built_ = false;
  Map<Term, RoleId> ids_;
  std::vector<Role> roles_;
  std::vector<Chain> chains_;
  std::vector<Intersection> unadmitted_;
  std::vector<Intersection> intersections_;
  std::map<RoleId, Automaton> automata_;
};

}  // namespace carin
