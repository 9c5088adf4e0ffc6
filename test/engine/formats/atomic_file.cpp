#include "formats/io/atomic_file.hpp"

#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <thread>

#include "formats/folder.hpp"

namespace {

/// What the disk does with each flush.
std::atomic<int> flushes_until_stall = -1;
std::atomic<bool> disk_stalls = false;
std::atomic<int> flush_error = 0;

}  // namespace

/// Takes the place of the system's, in this program.
extern "C" int fsync(int /*descriptor*/) {
  if (flushes_until_stall-- == 0) disk_stalls = true;
  while (disk_stalls) std::this_thread::sleep_for(std::chrono::milliseconds(1));
  errno = flush_error;
  return errno == 0 ? 0 : -1;
}

namespace carin::test {
namespace {

class StopsAtStall : public Monitor {
  void check() override {
    if (disk_stalls) throw Interrupted();
  }
};

void replace_file(const std::string& file) {
  StopsAtStall monitor;
  AtomicFile target(file);
  target.out() << "new";
  target.publish(monitor);
}

/// Of all the files in this one's folder.
Strings contents_beside(const std::string& file) {
  Strings all;
  for (const auto& entry : std::filesystem::directory_iterator(std::filesystem::path(file).parent_path())) {
    std::ifstream(entry.path()) >> all.emplace_back();
  }
  return all;
}

}  // namespace

TEST_CASE_FIXTURE(Folder, "a save that waits for the disk can be stopped, and leaves one whole file") {
  for (const int flushes : {0, 1}) {
    const std::string file = write("kb", "old");
    flushes_until_stall = flushes;
    CHECK_THROWS_AS(replace_file(file), Interrupted);
    CHECK(contents_beside(file) == Strings{flushes == 0 ? "old" : "new"});
    disk_stalls = false;
  }
}

TEST_CASE_FIXTURE(Folder, "a flush that fails leaves the old file") {
  const std::string file = write("kb", "old");
  flush_error = ENOSPC;
  CHECK_THROWS_AS(replace_file(file), FileError);
  flush_error = 0;
  CHECK(contents_beside(file) == Strings{"old"});
}

}  // namespace carin::test
