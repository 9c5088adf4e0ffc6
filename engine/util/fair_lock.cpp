#include "util/fair_lock.hpp"

#include <algorithm>

namespace carin {
namespace {

constexpr std::chrono::milliseconds kOvertaking{1};
constexpr std::chrono::milliseconds kNap{10};
constexpr std::chrono::milliseconds kReservation{50};

}  // namespace

bool FairLock::try_take() {
  const std::lock_guard lock(mutex_);
  if (is_taken_) return false;
  if (reserved_for_ != std::this_thread::get_id()) {
    if (reserved_for_ != std::thread::id()) return false;
    if (!queue_.empty() && Clock::now() - queue_.front()->since > kOvertaking) return false;
  }
  reserved_for_ = {};
  return is_taken_ = true;
}

void FairLock::take(void (*waiting)()) {
  Waiter self{Clock::now()};
  std::unique_lock lock(mutex_);
  std::uint64_t reservation = reservations_;
  Clock::time_point first_seen = self.since;
  for (;;) {
    queue_.insert(std::ranges::upper_bound(queue_, self.since, {}, &Waiter::since), &self);
    const bool is_mine = self.wake.wait_for(lock, kNap, [&] {
      if (reservation != reservations_) {
        reservation = reservations_;
        first_seen = Clock::now();
      }
      if (is_taken_ || queue_.front() != &self) return false;
      return reserved_for_ == std::thread::id() || Clock::now() - first_seen > kReservation;
    });
    // Nobody waits behind a thread that is busy with `waiting`. It gets its place back afterwards.
    std::erase(queue_, &self);
    if (is_mine) break;
    if (!is_taken_) wake_first();
    lock.unlock();
    if (waiting != nullptr) waiting();
    lock.lock();
  }
  reserved_for_ = {};
  is_taken_ = true;
}

void FairLock::give() {
  const std::lock_guard lock(mutex_);
  is_taken_ = false;
  wake_first();
}

void FairLock::reserve() {
  const std::lock_guard lock(mutex_);
  is_taken_ = false;
  reserved_for_ = std::this_thread::get_id();
  ++reservations_;
}

void FairLock::cancel_reservation() {
  const std::lock_guard lock(mutex_);
  if (reserved_for_ != std::this_thread::get_id()) return;
  reserved_for_ = {};
  wake_first();
}

void FairLock::wake_first() {
  if (!queue_.empty()) queue_.front()->wake.notify_one();
}

}  // namespace carin
