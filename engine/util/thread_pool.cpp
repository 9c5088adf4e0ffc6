#include "util/thread_pool.hpp"

#include <chrono>
#include <utility>

namespace carin {
namespace {

/// Waking a thread takes longer than most waits last. Whether it came true in that time.
template <class Condition>
bool spin_until(const Condition& condition) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::milliseconds(2);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > end) return false;
    std::this_thread::yield();
  }
  return true;
}

}  // namespace

template <class Work>
void ThreadPool::attempt(std::size_t member, const Work& work) {
  try {
    work();
  } catch (...) {
    const std::scoped_lock lock(mutex_);
    // What a helper throws is graver than an interruption.
    if (!has_failed_.exchange(true) || member != 0) failure_ = std::current_exception();
  }
}

ThreadPool::ThreadPool(Monitor& monitor, std::size_t size) : monitor_(monitor) {
  helpers_.reserve(size);
  try {
    for (std::size_t member = 1; member < size; ++member) helpers_.emplace_back([this, member] { help(member); });
  } catch (const std::exception&) {
    // Those that did start do the work.
  }
}

ThreadPool::~ThreadPool() {
  const std::scoped_lock lock(mutex_);
  is_over_ = true;
  ++round_;
  has_job_.notify_all();
}

void ThreadPool::run(const std::function<void(std::size_t)>& work) {
  const auto offer = [&](const std::function<void(std::size_t)>* job) {
    const std::scoped_lock lock(mutex_);
    job_ = job;
    if (job != nullptr) ++round_;
  };
  offer(&work);
  has_job_.notify_all();
  attempt(0, [&] { work(0); });
  offer(nullptr);
  for (bool is_done = spin_until([&] { return busy_ == 0; }); !is_done; is_done = busy_ == 0) {
    if (!has_failed()) attempt(0, [&] { monitor_.poll_now(); });
    std::this_thread::sleep_for(std::chrono::microseconds(200));
  }
  has_failed_ = false;
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void ThreadPool::help(std::size_t member) {
  for (std::size_t seen = 0;;) {
    const auto has_news = [&] { return round_ != seen; };
    spin_until(has_news);
    std::unique_lock lock(mutex_);
    has_job_.wait(lock, has_news);
    if (is_over_) return;
    seen = round_;
    const auto* job = job_;
    if (job == nullptr) continue;
    ++busy_;
    lock.unlock();
    attempt(member, [&] { (*job)(member); });
    --busy_;
  }
}

}  // namespace carin
