// Shares a loop among the threads that the monitor allows.
#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <system_error>
#include <vector>

#include "terms/monitor.hpp"

namespace carin {

/// Calls `work(thread, n)` for each n below `count`. `thread` is below `threads`, and 0 is the calling one.
template <class Work>
void in_parallel(Monitor& monitor, std::size_t threads, std::size_t count, const Work& work) {
  constexpr std::size_t kShare = 256;
  std::atomic<std::size_t> taken = 0;
  const auto run = [&](std::size_t thread) {
    try {
      for (std::size_t first = 0; (first = taken.fetch_add(kShare)) < count;) {
        for (std::size_t n = first; n < std::min(first + kShare, count); ++n) {
          if (thread == 0) monitor.poll();
          work(thread, n);
        }
      }
    } catch (...) {
      taken = count;
      throw;
    }
  };
  std::vector<std::future<void>> others;
  try {
    for (std::size_t thread = 1; thread < threads; ++thread)
      others.push_back(std::async(std::launch::async, run, thread));
  } catch (const std::system_error&) {
    // The threads that did start take its share.
  }
  run(0);
  for (auto& other : others) other.get();
}

}  // namespace carin
