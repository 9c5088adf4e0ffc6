// The lock of one knowledge base. Waiting for it can be interrupted, and its holder may lend it out while it blocks.
#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <thread>
#include <vector>

namespace carin {

/// A running thread may overtake those that wait, which saves switching threads, but not for longer than a
/// millisecond. Then they are served in order.
class FairLock {
 public:
  /// Takes the turn if that needs no waiting.
  bool try_take();
  /// `waiting`, if not null, is called every few milliseconds. It may throw, and may take a turn itself.
  void take(void (*waiting)());
  void give();

  /// Gives the turn, but keeps it for this thread for a short while.
  void reserve();
  /// Ends that while, if this thread still has it.
  void cancel_reservation();

 private:
  using Clock = std::chrono::steady_clock;
  struct Waiter {
    Clock::time_point since;
    std::condition_variable wake;
  };

  void wake_first();

  std::mutex mutex_;
  bool is_taken_ = false;
  std::thread::id reserved_for_;
  std::uint64_t reservations_ = 0;
  std::vector<Waiter*> queue_;  // in order of arrival
};

}  // namespace carin
