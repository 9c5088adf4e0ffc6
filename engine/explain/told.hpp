// The told statements, as the search for reasons sees them.
#pragma once

#include <span>
#include <vector>

#include "session/reasoner.hpp"

namespace carin {

class Told {
 public:
  virtual ~Told() = default;

  virtual Terms& terms() = 0;
  virtual Host& host() = 0;
  virtual const Options& options() = 0;
  /// The reasoner over all of them, or null if they have no model.
  virtual Reasoner* reasoner() = 0;

  /// Whether the statement is told, or some told statement has the entity.
  virtual bool has(Term term) = 0;
  /// Those that `keys_of` (locality.hpp) files under this key, in the order of telling.
  virtual std::vector<Term> under(Term key) = 0;
  /// No less than the size of `under(key)`, and cheaper.
  virtual std::size_t count_under(Term key) = 0;
  /// Those of the statements that are told, in the order of telling.
  virtual std::vector<Term> in_order(std::span<const Term> statements) = 0;
  /// All of them, but for the annotations.
  virtual std::vector<Term> statements() = 0;
};

}  // namespace carin
