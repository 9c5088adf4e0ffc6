// What any stage may throw.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

namespace carin {

/// A place in a file. Lines and columns count from 1, and 0 means unknown.
struct Place {
  std::string file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

/// A file cannot be read or written; `code` is the errno.
struct FileError : std::runtime_error {
  FileError(std::string path, int error) : runtime_error(path), file(std::move(path)), code(error) {}
  std::string file;
  int code;
};

struct SyntaxError : std::runtime_error {
  SyntaxError(const std::string& message, Place where) : runtime_error(message), place(std::move(where)) {}
  Place place;
};

/// The engine cannot be sure of the answer.
struct Undecided : std::runtime_error {
  using runtime_error::runtime_error;
};

/// The host stopped the work, and knows why.
struct Interrupted : std::runtime_error {
  Interrupted() : runtime_error("interrupted") {}
};

}  // namespace carin
