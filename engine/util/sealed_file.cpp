#include "util/sealed_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <bit>
#include <boost/endian/conversion.hpp>
#include <cerrno>

#include "util/errors.hpp"
#include "util/thread_pool.hpp"

namespace carin {
namespace {

// The checksum is part of the format. zlib's would take longer than all the rest of opening a snapshot.
constexpr std::size_t kBlock = std::size_t{1} << 20U;

/// One to one in each argument, so a change to one word always shows.
std::uint64_t mix(std::uint64_t state, std::uint64_t word) {
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  return std::rotl((state ^ word) * kGoldenRatio, 29);
}

std::uint64_t word_at(const char* bytes) {
  return boost::endian::load_little_u64(reinterpret_cast<const unsigned char*>(bytes));
}

/// In lanes, so that no multiplication waits for the last.
std::uint64_t block_sum(std::string_view block) {
  std::array<std::uint64_t, 8> lanes{1, 2, 3, 4, 5, 6, 7, 8};
  std::uint64_t sum = block.size();
  for (; block.size() >= sizeof lanes; block.remove_prefix(sizeof lanes)) {
#pragma GCC unroll 8
    for (std::size_t n = 0; n < 8; ++n) lanes[n] = mix(lanes[n], word_at(block.data() + 8 * n));
  }
  for (const std::uint64_t lane : lanes) sum = mix(sum, lane);
  for (const char byte : block) sum = mix(sum, static_cast<unsigned char>(byte));
  return sum;
}

std::int64_t modification_time(const struct stat& status) {
#ifdef __APPLE__
  const timespec time = status.st_mtimespec;
#else
  const timespec time = status.st_mtim;
#endif
  return time.tv_sec * std::int64_t{1'000'000'000} + time.tv_nsec;
}

}  // namespace

void SealedWriter::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t fitting = std::min(bytes.size(), kBlock - block_.size());
    block_.append(bytes.substr(0, fitting));
    bytes.remove_prefix(fitting);
    if (block_.size() == kBlock) flush();
  }
}

void SealedWriter::flush() {
  monitor_.poll_now();
  checksum_ = mix(checksum_, block_sum(block_));
  out_ << block_;
  written_ += block_.size();
  block_.clear();
}

void SealedWriter::seal() {
  if (!block_.empty()) flush();
  const std::uint64_t stored = boost::endian::native_to_little(checksum_);
  out_.write(reinterpret_cast<const char*>(&stored), sizeof stored);
}

SealedFile::SealedFile(const std::string& file) : name_(file), descriptor_(open(file.c_str(), O_RDONLY | O_CLOEXEC)) {
  struct stat status {};
  void* start = MAP_FAILED;
  if (descriptor_ >= 0 && fstat(descriptor_, &status) == 0)
    start = mmap(nullptr, status.st_size, PROT_READ, MAP_PRIVATE, descriptor_, 0);
  if (start == MAP_FAILED) {
    const int error = errno;
    if (descriptor_ >= 0) close(descriptor_);
    throw FileError(file, error);
  }
  start_ = static_cast<const char*>(start);
  size_ = status.st_size;
  modified_ = modification_time(status);
  if (size_ > kSeal) checksum_ = word_at(start_ + bytes().size());
}

SealedFile::~SealedFile() {
  munmap(const_cast<char*>(start_), size_);
  close(descriptor_);
}

bool SealedFile::is_overwritten() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0 || static_cast<std::size_t>(status.st_size) != size_) return true;
  if (modification_time(status) == modified_) return false;
  if (Monitor uninterrupted; !is_intact(uninterrupted)) return true;
  modified_ = modification_time(status);
  return false;
}

bool SealedFile::is_intact(Monitor& monitor) const {
  constexpr std::size_t kShare = 4;
  if (size_ <= kSeal) return false;
  std::vector<std::uint64_t> sums((bytes().size() + kBlock - 1) / kBlock);
  ThreadPool pool(monitor, std::min<std::size_t>(monitor.threads(), sums.size() / kShare + 1));
  pool.share(sums.size(), kShare, [&](std::size_t /*member*/, std::size_t first, std::size_t last) {
    for (std::size_t n = first; n < last; ++n) sums[n] = block_sum(bytes().substr(n * kBlock, kBlock));
  });
  std::uint64_t checksum = 0;
  for (const std::uint64_t sum : sums) checksum = mix(checksum, sum);
  return checksum == checksum_;
}

}  // namespace carin
