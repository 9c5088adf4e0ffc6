#include "atoms.hpp"

namespace carin::pl {

atom_t Atoms::make(Term name) {
  const std::lock_guard lock(mutex_);
  const std::uint32_t number = index(name) / kPageLength;
  while (directory_.size() <= number) directory_.push_back(nullptr);
  if (slot(number) == nullptr) slot(number) = &pages_.emplace_back();
  std::atomic<atom_t>& atom = (*slot(number).load())[index(name) % kPageLength];
  if (atom == 0) atom = new_atom(name == kThing ? "thing" : name == kNothing ? "nothing" : terms_.name(name));
  return atom;
}

void Atoms::keep_only(const std::vector<bool>& kept) {
  for (std::uint32_t number = 0; number < directory_.size(); ++number) {
    for (std::uint32_t n = 0; directory_[number] != nullptr && n < kPageLength; ++n) {
      const std::size_t handle = std::size_t{number} * kPageLength + n;
      if (handle < kept.size() && kept[handle]) continue;
      if (const atom_t atom = (*directory_[number])[n].exchange(0); atom != 0) PL_unregister_atom(atom);
    }
  }
}

}  // namespace carin::pl
