// The Prolog atoms of a family's names.
#pragma once

#include <array>
#include <atomic>
#include <deque>
#include <mutex>

#include "carin.hpp"
#include "prolog.hpp"

namespace carin::pl {

/// Any thread may ask. Only making an atom takes a lock.
class Atoms {
 public:
  explicit Atoms(const Terms& terms) : terms_(terms) {}
  ~Atoms() { keep_only({}); }
  Atoms(const Atoms&) = delete;
  Atoms& operator=(const Atoms&) = delete;

  /// Of a Text, or of an entity's name.
  atom_t of(Term name) {
    const std::uint32_t number = index(name) / kPageLength;
    const Page* page = number < directory_.size() ? slot(number).load(std::memory_order_acquire) : nullptr;
    const atom_t known = page == nullptr ? 0 : (*page)[index(name) % kPageLength].load(std::memory_order_acquire);
    return known != 0 ? known : make(name);
  }
  /// By handle. No other thread may be asking.
  void keep_only(const std::vector<bool>& kept);

 private:
  static constexpr std::uint32_t kPageLength = 512;
  using Page = std::array<std::atomic<atom_t>, kPageLength>;

  std::atomic_ref<Page*> slot(std::uint32_t number) { return std::atomic_ref(directory_.edit(number)); }
  atom_t make(Term name);

  const Terms& terms_;
  ConcurrentPaged<Page*> directory_;
  std::mutex mutex_;
  std::deque<Page> pages_;
};

}  // namespace carin::pl
