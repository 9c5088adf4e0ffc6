// A monitor in front of another.
#pragma once

#include "util/monitor.hpp"

namespace carin {

/// Passes on interruptions, but not progress.
class Relay final : public Monitor {
 public:
  explicit Relay(Monitor& host) : host_(host) {}

 private:
  void check() override { host_.poll_now(); }

  Monitor& host_;
};

}  // namespace carin
