// Threads that share one job after another with the calling thread.
#pragma once

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "util/monitor.hpp"

namespace carin {

/// The helpers stay between jobs: a new thread takes milliseconds to get a core and memory of its own.
class ThreadPool {
 public:
  /// It has fewer members if the system refuses threads.
  ThreadPool(Monitor& monitor, std::size_t size);
  ~ThreadPool();
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;

  [[nodiscard]] std::size_t size() const { return helpers_.size() + 1; }
  /// Calls `work(0)`, while each helper that is ready in time calls it with its own number. Only member 0 may poll.
  /// What any of them throws is thrown when all have returned.
  void run(const std::function<void(std::size_t)>& work);
  /// Whether a member has thrown, so that the others should return.
  [[nodiscard]] bool has_failed() const { return has_failed_.load(std::memory_order_relaxed); }

  /// Calls `work(member, first, last)` for shares of the numbers below `count`.
  template <class Work>
  void share(std::size_t count, std::size_t each, const Work& work) {
    each = std::max<std::size_t>(each, 1);
    std::atomic<std::size_t> taken = 0;
    run([&](std::size_t member) {
      for (std::size_t first = 0; !has_failed() && (first = taken.fetch_add(each)) < count;) {
        work(member, first, std::min(first + each, count));
        if (member == 0) monitor_.poll_now();
      }
    });
  }

 private:
  void help(std::size_t member);
  template <class Work>
  void attempt(std::size_t member, const Work& work);

  Monitor& monitor_;
  std::mutex mutex_;
  std::condition_variable has_job_;
  const std::function<void(std::size_t)>* job_ = nullptr;  // while helpers may join in
  std::exception_ptr failure_;
  bool is_over_ = false;
  std::atomic<std::size_t> round_ = 0;
  std::atomic<std::size_t> busy_ = 0;
  std::atomic<bool> has_failed_ = false;
  std::vector<std::jthread> helpers_;
};

}  // namespace carin
