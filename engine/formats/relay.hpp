// A monitor in front of another.
#pragma once

#include "terms/monitor.hpp"

namespace carin {

/// Passes on interruptions, but not progress.
class Relay final : public Monitor {
 public:
  explicit Relay(Monitor& host) : host_(host) {}

  /// For a step that takes much longer than those between the usual polls, such as a wait.
  void poll_now() { check(); }

 private:
  void check() override { relay(host_); }

  Monitor& host_;
};

}  // namespace carin
