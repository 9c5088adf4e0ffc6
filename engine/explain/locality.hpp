// Syntactic locality (Cuenca Grau, Horrocks, Kazakov and Sattler). A statement is local if it is trivially true once
// every name outside a signature is read as empty, or else as full. No minimal set of reasons for a claim in that
// signature has a local statement.
#pragma once

#include <span>
#include <vector>

#include "explain/told.hpp"
#include "syntax/traversal.hpp"

namespace carin {

/// Calls `visit` on each occurrence of an entity that is not built in.
template <class Visit>
void for_each_entity(const Terms& terms, Term term, const Visit& visit) {
  walk(terms, term, [&](Term part) {
    const Kind kind = terms.kind(part);
    if (is_entity(kind) && !is_built_in(part)) visit(part);
    return !is_atomic(kind) && kind != Kind::HostGoal;
  });
}

class Locality {
 public:
  enum class Outside : std::uint8_t { Empty, Full };

  Locality(const Terms& terms, Outside outside) : terms_(terms), outside_(outside) {}

  /// Whether the name is new to the signature.
  bool add(Term name) { return signature_.insert(name).second; }
  bool is_local(Term statement);
  /// After a yes: the statement stays local until one of these names is added.
  [[nodiscard]] const std::vector<Term>& watched() const { return watched_; }

 private:
  using Test = bool (Locality::*)(Term);

  bool is_outside(Term name, Outside reading);
  bool is_empty(Term term);
  bool is_full(Term term);
  bool is_trivial(Term statement);
  bool any(std::span<const Term> parts, Test test);
  bool all(std::span<const Term> parts, Test test);

  const Terms& terms_;
  Outside outside_;
  Set<Term> signature_;
  std::vector<Term> watched_;
};

// The keys of an index from which modules can be read. An axiom is filed under the names that it watches while the
// signature is empty, a fact under its individuals, and a placeholder also under its Text. These are the other keys:
inline constexpr Term kNeverLocal = kThing;
inline constexpr Term kFacts = kNothing;
inline constexpr Term kFarReaching = kTopRole;  // may tie individuals together that no facts connect
inline constexpr Term kDeclaredIndividuals = kBottomRole;
inline constexpr Term kWithProcedures = kTopDataRole;  // has a concept of a user's constructor

void keys_of(const Terms& terms, Term statement, std::vector<Term>& keys);

/// Whether the claim or a told statement has a concept of a user's constructor. Its procedures may look at any
/// statement and infer any fact, so then nothing is local.
bool has_procedures(Told& told, Term claim);

/// The statements that can be among minimal reasons for the claim, which may be kNoTerm, in the same order.
std::vector<Term> prune(const Terms& terms, std::vector<Term> statements, Term claim, Monitor& monitor);

}  // namespace carin
