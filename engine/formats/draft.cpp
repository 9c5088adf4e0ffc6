#include "formats/draft.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <tuple>

#include "terms/errors.hpp"

namespace carin {
namespace {

/// The end of a chain of symbolic links, which need not exist.
std::filesystem::path link_target(const std::string& file) {
  constexpr int kMaxLinks = 40;
  std::filesystem::path path = file;
  for (int links = 0; links < kMaxLinks; ++links) {
    std::error_code no_link;
    const std::filesystem::path next = std::filesystem::read_symlink(path, no_link);
    if (no_link) return path;
    path = path.parent_path() / next;
  }
  throw FileError(file, ELOOP);
}

}  // namespace

Draft::Draft(std::string file) : name_(std::move(file)), target_(link_target(name_)) {
  try {
    create();
  } catch (...) {
    discard();
    throw;
  }
}

Draft::~Draft() { discard(); }

void Draft::create() {
  static std::atomic<unsigned> drafts = 0;
  struct stat old {};
  const bool replaces = stat(target_.c_str(), &old) == 0;
  if (replaces && !S_ISREG(old.st_mode)) throw FileError(name_, S_ISDIR(old.st_mode) ? EISDIR : EPERM);
  if (replaces && access(target_.c_str(), W_OK) != 0) throw FileError(name_, errno);
  while (descriptor_ < 0) {  // a killed process may have left a draft of the same name
    path_ = target_.parent_path() / (".carin-" + std::to_string(getpid()) + "-" + std::to_string(drafts++));
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666);
    if (descriptor_ < 0 && errno != EEXIST) throw FileError(name_, errno);
  }
  out_.open(path_, std::ios::binary);
  if (!out_) throw FileError(name_, errno);
  if (!replaces) return;
  // As far as this user and this file system allow.
  if (fchown(descriptor_, old.st_uid, old.st_gid) != 0) std::ignore = fchown(descriptor_, getuid(), old.st_gid);
  fchmod(descriptor_, old.st_mode & 07777U);
}

void Draft::discard() noexcept {
  if (descriptor_ < 0) return;
  close(std::exchange(descriptor_, -1));
  unlink(path_.c_str());
}

void Draft::publish() {
  const std::filesystem::path folder = target_.parent_path() / ".";
  out_.close();
  if (!out_ || fsync(descriptor_) != 0 || rename(path_.c_str(), target_.c_str()) != 0) throw FileError(name_, errno);
  close(std::exchange(descriptor_, -1));
  // So that the new name outlives a power cut. If that fails, either file is whole.
  if (const int directory = open(folder.c_str(), O_RDONLY | O_CLOEXEC); directory >= 0) {
    fsync(directory);
    close(directory);
  }
}

}  // namespace carin
