// The one place that reads input: decompresses it, decodes it and tells its syntax.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "formats/document.hpp"
#include "formats/io/syntax.hpp"
#include "util/monitor.hpp"

namespace carin {

/// No input may be larger, after decompression.
inline constexpr std::size_t kMaxSourceBytes = std::size_t{1} << 32U;
/// Beyond `kFreeBytes`, gzip data may grow by this factor at most. Ontologies grow by 5 to 50.
inline constexpr std::size_t kMaxExpansion = 200;
inline constexpr std::size_t kFreeBytes = std::size_t{64} << 20U;

struct SourceText {
  std::string file;
  std::string text;  // UTF-8, without a byte-order mark, a declared encoding or carriage returns at line ends
  Syntax syntax = Syntax::Empty;
  std::vector<Warning> warnings;
};

/// Throws FileError and SyntaxError.
SourceText read_source(const std::string& file, Monitor& monitor);

/// As `read_source`, of a file's bytes.
SourceText decode_source(std::string bytes, const std::string& file, Monitor& monitor);

/// Just the start of the file, at least up to its first token. The encoding is not checked.
SourceText peek_source(const std::string& file);

}  // namespace carin
