// A file that ends in a checksum of all before it, and is mapped to be read.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <ostream>
#include <string>
#include <string_view>

#include "util/monitor.hpp"

namespace carin {

class SealedWriter {
 public:
  SealedWriter(std::ostream& out, Monitor& monitor) : out_(out), monitor_(monitor) {}

  void write(std::string_view bytes);
  [[nodiscard]] std::uint64_t position() const { return written_ + block_.size(); }
  void seal();

 private:
  void flush();

  std::ostream& out_;
  Monitor& monitor_;
  std::string block_;
  std::uint64_t written_ = 0;
  std::uint64_t checksum_ = 0;
};

class SealedFile {
 public:
  /// Throws FileError.
  explicit SealedFile(const std::string& file);
  ~SealedFile();
  SealedFile(const SealedFile&) = delete;
  SealedFile& operator=(const SealedFile&) = delete;

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Without the checksum.
  [[nodiscard]] std::string_view bytes() const { return {start_, size_ < kSeal ? 0 : size_ - kSeal}; }
  [[nodiscard]] bool is_intact(Monitor& monitor) const;
  /// Whether somebody has written other bytes into the very file since it was mapped. Reading it may then crash.
  [[nodiscard]] bool is_overwritten() const;

 private:
  static constexpr std::size_t kSeal = sizeof(std::uint64_t);

  std::string name_;
  int descriptor_;
  const char* start_ = nullptr;
  std::size_t size_ = 0;
  std::uint64_t checksum_ = 0;                  // that it had then
  mutable std::atomic<std::int64_t> modified_;  // when it was last known to be intact, in nanoseconds
};

}  // namespace carin
