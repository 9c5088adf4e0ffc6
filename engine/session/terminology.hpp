// What reasoners share: statements, and all that is derived from them without a model or a rule.
#pragma once

#include <optional>

#include "session/bindings.hpp"
#include "session/change_buffer.hpp"
#include "session/global_restrictions.hpp"
#include "terminology/taxonomy/taxonomy.hpp"

namespace carin {

/// How far the clauses have followed the statements.
struct Upkeep {
  TermTable<bool> applied;     // by statement
  Set<Name> stale;             // unique names that no statement has
  Name surveyed_names = 0;     // for stale ones
  std::vector<Term> misnamed;  // individuals of a question that are unique no longer, or again

  // Questions and changes leave things behind.
  std::size_t size_limit = 0;  // beyond which most of it is what old questions left
  std::size_t waste = 0;       // statements taken back
  std::size_t superseded = 0;  // about how many atoms have been made anew, and still fire

  auto fields() { return std::tie(applied, stale, surveyed_names, misnamed, size_limit, waste, superseded); }
};

/// It never changes, so any thread may start a reasoner from it. That costs a pointer for each page (util/paged.hpp).
class Terminology {
 public:
  struct Derived {
    /// To read its `fields` into.
    Derived(Terms& terms, Monitor& monitor, const Options& options)
        : clausifier(terms, {}, options, monitor), saturation(clausifier.clauses(), monitor, options) {}
    Derived(Models& models, std::optional<Taxonomy> groups, Upkeep state)
        : clausifier(models.clausifier()),
          saturation(clausifier.clauses(), models.saturation()),
          taxonomy(std::move(groups)),
          upkeep(std::move(state)) {}
    auto fields() { return std::tie(clausifier, saturation, taxonomy, upkeep); }

    Clausifier clausifier;
    Saturation saturation;
    std::optional<Taxonomy> taxonomy;
    Upkeep upkeep;
  };

  /// An empty one.
  Terminology(Terms& terms, Monitor& monitor)
      : change_buffer(terms, unread_), bindings(terms), restrictions(terms, monitor) {}
  Terminology(const ChangeBuffer& told, Bindings bound, const GlobalRestrictions& legal)
      : change_buffer(told, unread_), bindings(std::move(bound)), restrictions(legal.apart()) {}

  /// With those of `derived`, which must be there.
  auto fields() { return std::tie(change_buffer, bindings, restrictions, *derived, unmodelled, is_lean); }

 private:
  ChangeLog unread_;

 public:
  ChangeBuffer change_buffer;
  Bindings bindings;
  GlobalRestrictions restrictions;
  std::optional<Derived> derived;
  std::size_t unmodelled = 0;  // about how many statements each reasoner has to work through by itself
  bool is_lean = true;         // old questions and statements have left little in it
};

}  // namespace carin
