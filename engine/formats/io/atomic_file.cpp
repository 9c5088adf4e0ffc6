#include "formats/io/atomic_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <chrono>
#include <future>
#include <thread>
#include <tuple>

#include "syntax/errors.hpp"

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

/// A flush waits for the disk, and so does the closing of a file that has lost its last name. Neither can be stopped,
/// so both are left to threads that nobody has to wait for.
class AtomicFile::Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(const std::filesystem::path& path) : number(open(path.c_str(), O_RDONLY | O_CLOEXEC)) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number >= 0) in_background([own = number] { close(own); });
  }

  /// Gives the errno, or 0.
  int flush(Monitor& monitor) const {
    const auto error = std::make_shared<std::promise<int>>();
    std::future<int> done = error->get_future();
    const int own = fcntl(number, F_DUPFD_CLOEXEC, 0);
    if (own < 0) return errno;
    in_background([error, own] {
      error->set_value(fsync(own) == 0 ? 0 : errno);
      close(own);
    });
    while (done.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready) monitor.poll_now();
    return done.get();
  }

  int number = -1;

 private:
  template <class Work>
  static void in_background(const Work& work) {
    try {
      std::thread(work).detach();
    } catch (const std::exception&) {
      work();  // no thread is to be had
    }
  }
};

AtomicFile::AtomicFile(std::string file) : name_(std::move(file)), target_(link_target(name_)) {
  try {
    create();
  } catch (...) {
    discard();
    throw;
  }
}

AtomicFile::~AtomicFile() { discard(); }

void AtomicFile::create() {
  static std::atomic<unsigned> serial = 0;
  struct stat old {};
  const bool replaces = stat(target_.c_str(), &old) == 0;
  if (replaces && !S_ISREG(old.st_mode)) throw FileError(name_, S_ISDIR(old.st_mode) ? EISDIR : EPERM);
  if (replaces && access(target_.c_str(), W_OK) != 0) throw FileError(name_, errno);
  auto made = std::make_unique<Descriptor>();
  while (made->number < 0) {  // a killed process may have left a file of the same name
    path_ = target_.parent_path() / (".carin-" + std::to_string(getpid()) + "-" + std::to_string(serial++));
    made->number = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666);
    if (made->number < 0 && errno != EEXIST) throw FileError(name_, errno);
  }
  descriptor_ = std::move(made);
  out_.open(path_, std::ios::binary);
  if (!out_) throw FileError(name_, errno);
  if (!replaces) return;
  // As far as this user and this file system allow.
  const int own = descriptor_->number;
  if (fchown(own, old.st_uid, old.st_gid) != 0) std::ignore = fchown(own, getuid(), old.st_gid);
  fchmod(own, old.st_mode & 07777U);
}

void AtomicFile::discard() noexcept {
  if (!descriptor_) return;
  out_.close();
  unlink(path_.c_str());
  descriptor_.reset();
}

void AtomicFile::publish(Monitor& monitor) {
  out_.close();
  if (!out_) throw FileError(name_, errno);
  if (const int error = descriptor_->flush(monitor); error != 0) throw FileError(name_, error);
  const Descriptor folder(target_.parent_path() / ".");
  const Descriptor old(target_);  // so that freeing its blocks is no part of the renaming
  if (rename(path_.c_str(), target_.c_str()) != 0) throw FileError(name_, errno);
  descriptor_.reset();
  // So that the new name outlives a power cut. If that fails, either file is whole.
  folder.flush(monitor);
}

}  // namespace carin
