// The part of a snapshot that every later release reads: the told statements. docs/files.md has the format.
#pragma once

#include <string>
#include <string_view>

#include "formats/document.hpp"
#include "syntax/terms.hpp"
#include "terminology/clauses/options.hpp"
#include "util/monitor.hpp"

namespace carin {

/// What is read whether or not the rest of the snapshot can be mapped.
struct Preamble {
  UniqueNames names{};
  Document document;  // with the statements that are not in the terminology
};

/// Each term of the store must come after its arguments, and none may be Fresh.
std::string stable_form(const Terms& terms, const Preamble& preamble, std::span<const Term> terminology);

/// The members throw SyntaxError.
class StableReader {
 public:
  StableReader(std::string_view bytes, std::string file) : rest_(bytes), file_(std::move(file)) {}

  /// It comes first. Its handles are those of the store that was written.
  Preamble preamble();
  /// Makes the terms, and gives the preamble's document with all the statements, for this store.
  Document whole(Document document, Terms& terms, Monitor& monitor);

 private:
  [[noreturn]] void refuse() const;
  std::uint32_t number();
  std::string_view text();
  template <class Read>
  void each(const Read& read) {
    for (std::uint32_t count = number(); count > 0; --count) read();
  }

  std::string_view rest_;
  std::string file_;
};

}  // namespace carin
