// The shapes that unnamed individuals can take. A model is the named individuals, with trees below them whose nodes
// may have edges to nominals and to themselves. Every "may" here errs towards yes.
#pragma once

#include <vector>

#include "terminology/clauses/clause_set.hpp"

namespace carin {

class Forest {
 public:
  explicit Forest(ClauseSet& clauses) : clauses_(clauses) {}

  /// Reads the new clauses. Whether they allow any new shape.
  bool update();
  void roles_changed() { has_new_roles_ = true, close(); }

  // These three are about single edges at an unnamed individual.
  /// Whether the role may lead from a parent to it.
  [[nodiscard]] bool descends(RoleId role) const { return test(descending_, role); }
  [[nodiscard]] bool loops(RoleId role) const { return test(looping_, role); }
  /// The nominals that the role may lead to from it.
  [[nodiscard]] std::vector<Name> jumps(RoleId role) const;

  // These take paths into account.
  /// Whether the role may lead from a named individual to an unnamed one, or to an anonymous value.
  bool enters(RoleId role);
  /// Whether it may lead from an unnamed individual to a named one, or to a value that is known.
  bool leaves(RoleId role);
  /// Whether it may hold between two unnamed individuals, or of one and itself.
  bool stays(RoleId role);
  bool returns(RoleId role);

 private:
  struct Jump {
    RoleId role;
    Name nominal;
  };

  static bool test(const std::vector<bool>& bits, RoleId role) { return role < bits.size() && bits[role]; }
  void close();
  void read_clauses(Atom atom);
  void let_roam(Atom atom);
  void follow(Atom atom);
  bool wake_jumps();
  [[nodiscard]] bool is_counted(RoleId role) const;
  [[nodiscard]] bool exits(RoleId letter) const;
  template <class Test>
  bool any_letter(RoleId role, const Test& holds);

  ClauseSet& clauses_;
  Atom atoms_seen_ = 0;
  std::size_t loose_seen_ = 0;
  std::size_t intersections_seen_ = 0;
  Set<RoleId> existentials_;
  Set<RoleId> at_mosts_;
  Set<RoleId> selves_;
  std::vector<Jump> jumps_;
  std::vector<bool> descending_;
  std::vector<bool> looping_;

  // An atom roams if it may hold of an unnamed individual. A nominal that only named ones link to makes no jump.
  std::size_t changes_seen_ = 0;
  bool has_new_roles_ = false;
  Atom atoms_read_ = 0;
  std::vector<bool> roaming_;
  std::vector<Atom> unfollowed_;    // they roam, and what they imply may not yet
  Map<RoleId, Set<Atom>> waiting_;  // the fillers of universals, until their role leads to something unnamed
  std::vector<Atom> dormant_;       // existentials with a nominal, which do not roam
};

}  // namespace carin
