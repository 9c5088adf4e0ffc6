// How a host stops long work and follows it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace carin {

/// Beyond these, a question about patterns is undecided.
struct TextBudget {
  std::uint32_t most_states = 400'000;
  std::uint32_t longest_listed = 100'000;
};

/// This base class never stops anything and shows nothing.
class Monitor {
 public:
  virtual ~Monitor() = default;

  /// Every loop that may run long calls this. It may throw `Interrupted`.
  void poll() {
    if (++polls_ % kPollsPerCheck == 0) check();
  }

  /// For a step that takes much longer than those between the usual polls, such as a wait.
  void poll_now() { check(); }

  /// `task` is a word such as "loading" or "classifying". It is over when `done` equals `total`.
  virtual void progress(std::string_view /*task*/, std::size_t /*done*/, std::size_t /*total*/) {}

  /// How many threads the work may use. Only the calling one polls.
  virtual unsigned threads() { return 1; }

  virtual TextBudget text_budget() { return {}; }

 protected:
  static constexpr std::uint32_t kPollsPerCheck = 256;

  virtual void check() {}

 private:
  static inline thread_local std::uint32_t polls_ = 0;  // threads share a monitor
};

}  // namespace carin
