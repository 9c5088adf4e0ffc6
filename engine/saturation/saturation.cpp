// Runs the workers.
#include "saturation/saturation.hpp"

#include <chrono>
#include <exception>

namespace carin {

ContextId Saturation::saturate(std::span<const Atom> core) {
  catch_up();
  const ContextId id = workers_.front().context(core, kTop);
  if (!contexts_.all[id].finished) run();
  return id;
}

/// A context that an earlier batch has finished costs no lock, and those below it can inherit from it.
void Saturation::saturate_each(std::span<const Atom> atoms) {
  constexpr std::size_t kWorthThreads = 2048;
  constexpr std::size_t kLargestBatch = 8192;
  catch_up();
  const std::size_t threads = atoms.size() < kWorthThreads ? 1 : monitor_.threads();
  while (workers_.size() < threads) workers_.emplace_back(contexts_).refresh(false);
  while (workers_.size() > std::max<std::size_t>(threads, 1)) {
    append(workers_.front().with_unlisted_links, workers_.back().with_unlisted_links);
    workers_.pop_back();
  }
  std::size_t done = 0;
  for (const std::vector<Atom>& layer : layers(clauses_, atoms, monitor_)) {
    for (std::span<const Atom> rest = layer; !rest.empty();) {
      monitor_.progress("saturating", done, atoms.size());
      const std::size_t batch = std::min({rest.size(), done + 256, kLargestBatch});
      run_in_parallel(rest.first(batch));
      rest = rest.subspan(batch);
      done += batch;
    }
  }
  monitor_.progress("saturating", atoms.size(), atoms.size());
}

void Saturation::run() {
  is_busy_ = true;
  for (Worker& worker : workers_) {
    do {
      monitor_.poll();
    } while (worker.step());
  }
  judge();
  is_busy_ = false;
}

/// A worker is done when no context waits for it. Whoever sends to a resting context takes it over, so none is lost.
void Saturation::run_in_parallel(std::span<const Atom> atoms) {
  constexpr std::size_t kShare = 32;
  is_busy_ = true;
  std::atomic<std::size_t> taken = 0;
  std::atomic<bool> stopped = false;
  std::vector<std::exception_ptr> failures(workers_.size());
  const auto work = [&](std::size_t n) {
    try {
      for (std::size_t first = 0; !stopped && (first = taken.fetch_add(kShare)) < atoms.size();) {
        for (const Atom atom : atoms.subspan(first, std::min(kShare, atoms.size() - first))) {
          workers_[n].context(std::span(&atom, 1), kTop);
          while (!stopped.load(std::memory_order_relaxed) && workers_[n].step()) {
            if (n == 0) monitor_.poll();
          }
        }
      }
    } catch (...) {
      failures[n] = std::current_exception();
      stopped = true;
    }
  };
  {
    std::atomic<std::size_t> running = 0;
    std::vector<std::jthread> threads;
    threads.reserve(workers_.size());
    for (std::size_t n = 1; n < std::min(workers_.size(), atoms.size() / kShare); ++n) {
      try {
        ++running;
        threads.emplace_back([&, n] {
          work(n);
          --running;
        });
      } catch (const std::exception&) {
        --running;  // the others do its share
      }
    }
    work(0);
    // Only this thread hears of signals. What the others have not finished soon, `run` does.
    const auto patience = std::chrono::steady_clock::now() + std::chrono::milliseconds(20);
    while (running > 0 && std::chrono::steady_clock::now() < patience) std::this_thread::yield();
    stopped = true;
  }
  for (auto failure = failures.rbegin(); failure != failures.rend(); ++failure) {
    if (*failure) std::rethrow_exception(*failure);
  }
  run();
}

}  // namespace carin
