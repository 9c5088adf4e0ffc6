// Gathers what a file's reader has to say into one warning for each cause.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "formats/document.hpp"
#include "util/containers.hpp"

namespace carin::rdf {

class Tally {
 public:
  /// Of the cases of one cause, the first in the file is the one that is shown.
  void note(std::string_view cause, std::string_view example, std::uint32_t line) {
    const auto found = std::ranges::find(causes_, cause, &Cause::text);
    Cause& entry = found != causes_.end() ? *found : causes_.emplace_back(Cause{std::string(cause)});
    if (entry.count++ > 0 && entry.line <= line) return;
    entry.example = example;
    entry.line = line;
  }

  void report(Document& document) const {
    for (const Cause& cause : causes_) {
      std::string message = cause.text + ": " + cause.example;
      if (cause.count > 1) message += " (and " + std::to_string(cause.count - 1) + " more)";
      document.warnings.push_back({message, {document.file, cause.line}});
    }
  }

 private:
  struct Cause {
    std::string text;
    std::string example;
    std::uint32_t line = 0;
    std::size_t count = 0;
  };

  std::vector<Cause> causes_;
};

}  // namespace carin::rdf
