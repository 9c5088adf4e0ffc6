// Sets of data values: what a data range denotes.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "syntax/terms.hpp"
#include "util/monitor.hpp"

namespace carin {

/// The data range that each defined datatype stands for.
using DatatypeDefinitions = Map<Term, Term>;

/// A defined datatype has the facets of the datatype that it restricts, which this gives. The definitions are acyclic.
Term restricted_datatype(const Terms& terms, Term datatype, const DatatypeDefinitions& definitions);

/// Immutable, and cheap to copy. It refers to the store of terms that it was built from.
/// All but `contains` throw Undecided if patterns need too large an automaton.
class ValueSet {
 public:
  /// Every data value.
  ValueSet();
  /// The values that are certain to be in the range. With a datatype outside OWL 2, others are in neither this set nor
  /// that of the range's negation.
  /// Throws Illegal for a facet or a literal that does not fit its datatype, and for a cyclic definition.
  ValueSet(Terms& terms, Term range, const DatatypeDefinitions& definitions, Monitor& monitor);

  ValueSet operator&(const ValueSet& other) const;
  ValueSet operator|(const ValueSet& other) const;
  ValueSet operator~() const;

  [[nodiscard]] bool empty() const;
  /// The number of members, or `cap` if that is less.
  [[nodiscard]] std::uint32_t size(std::uint32_t cap) const;
  /// An interval of floats counts as infinite, and so do 2^61 values.
  [[nodiscard]] bool is_finite() const;
  /// `value` is canonical.
  [[nodiscard]] bool contains(const Terms& terms, Term value) const;
  /// All the members, as canonical values, or nothing if there are more than `limit`.
  [[nodiscard]] std::optional<std::vector<Term>> members(Terms& terms, std::size_t limit,
                                                         Monitor* monitor = nullptr) const;
  /// So many members, or all that can be spelled if those are fewer.
  [[nodiscard]] std::vector<Term> examples(Terms& terms, std::size_t count) const;

 private:
  struct Parts;
  explicit ValueSet(std::shared_ptr<const Parts> parts) : parts_(std::move(parts)) {}

  std::shared_ptr<const Parts> parts_;
};

}  // namespace carin
