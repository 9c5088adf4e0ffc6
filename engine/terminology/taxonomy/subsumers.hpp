// The concept names that hold of a concept or an individual in every model.
#pragma once

#include <optional>
#include <vector>

#include "tableau/models.hpp"

namespace carin {

/// Whether the label has all the names that follow from the core.
bool is_decided(Models& models, const Context& context);

/// Nothing if the atom is unsatisfiable.
std::optional<std::vector<Atom>> subsumers(Models& models, Atom atom);

/// For each individual, the unfolded names that it is in; or nothing, if that takes tests of its own.
using Examination = std::vector<std::optional<std::vector<Atom>>>;

/// Decides the unfolded names of all individuals in one model. That model is not kept: its choices may merge many
/// individuals, and every later question would have to take them back.
Examination examine(Models& models);

std::vector<Atom> types(Models& models, Name individual, const Examination& examination);

/// Tests which atoms a concept subsumes, by the saturation where that decides it.
class Recogniser {
 public:
  Recogniser(Models& models, Term description);
  [[nodiscard]] bool subsumes(Atom atom) const;

 private:
  Models& models_;
  Atom exact_;  // kNone unless the concept is Horn
  Atom bound_;
  Atom complement_;
};

}  // namespace carin
