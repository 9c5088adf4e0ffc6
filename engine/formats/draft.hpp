// Replaces a file in one step, so that a kill or a full disk leaves the old one whole.
#pragma once

#include <filesystem>
#include <fstream>
#include <string>

namespace carin {

/// A file beside the target, which either takes the target's place or disappears. It has the target's permissions
/// from the start. Of a symbolic link, the file that it names is the target. Throws FileError.
class Draft {
 public:
  explicit Draft(std::string file);
  ~Draft();
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;

  std::ostream& out() { return out_; }
  void publish();

 private:
  void create();
  void discard() noexcept;

  std::string name_;
  std::filesystem::path target_, path_;
  int descriptor_ = -1;
  std::ofstream out_;
};

}  // namespace carin
