// A lock that costs one atomic instruction.
#pragma once

#include <atomic>
#include <thread>

namespace carin {

/// One byte, for short sections.
class SpinLock {
 public:
  void lock() {
    while (std::atomic_ref(held_).exchange(true, std::memory_order_acquire)) std::this_thread::yield();
  }
  void unlock() { std::atomic_ref(held_).store(false, std::memory_order_release); }

 private:
  bool held_ = false;
};

}  // namespace carin
