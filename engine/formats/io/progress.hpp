// Tells the monitor how far a reader has come.
#pragma once

#include <cstddef>

#include "util/monitor.hpp"

namespace carin {

/// It never reports the end: `read_ontology` does, after the last import.
class Progress {
 public:
  Progress(Monitor& monitor, std::size_t total) : monitor_(monitor), total_(total) {}

  void reach(std::size_t done) {
    monitor_.poll();
    if (done < next_ || done >= total_) return;
    next_ = done + kStep;
    monitor_.progress("loading", done, total_);
  }

 private:
  static constexpr std::size_t kStep = std::size_t{1} << 20U;
  Monitor& monitor_;
  std::size_t total_;
  std::size_t next_ = 0;
};

}  // namespace carin
