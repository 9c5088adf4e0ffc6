// Replaces a file in one step, so that a kill or a full disk leaves the old one whole.
#pragma once

#include <filesystem>
#include <fstream>
#include <memory>
#include <string>

#include "util/monitor.hpp"

namespace carin {

/// A file beside the target, which either takes the target's place or disappears. It has the target's permissions
/// from the start. Of a symbolic link, the file that it names is the target. Throws FileError.
class AtomicFile {
 public:
  explicit AtomicFile(std::string file);
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  std::ostream& out() { return out_; }
  /// It can be interrupted while it waits for the disk. The target is then the old file or the new one.
  void publish(Monitor& monitor);

 private:
  class Descriptor;

  void create();
  void discard() noexcept;

  std::string name_;
  std::filesystem::path target_, path_;
  std::unique_ptr<Descriptor> descriptor_;  // while the new file has a name of its own
  std::ofstream out_;
};

}  // namespace carin
