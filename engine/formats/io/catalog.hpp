// XML catalogs (OASIS XML Catalogs 1.1), as Protégé and ROBOT write them: which local file stands for which IRI.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/document.hpp"
#include "util/containers.hpp"
#include "util/monitor.hpp"

namespace carin {

/// Reads each catalog when it is first needed, and only if it is a local file.
class Catalogs {
 public:
  explicit Catalogs(Monitor& monitor) : monitor_(monitor) {}

  /// The absolute IRI that this one is mapped to, by the catalog in the file or by those that it names.
  std::optional<std::string> lookup(const std::string& file, std::string_view iri);

  /// Of catalogs that could not be read.
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }

 private:
  class Reader;
  enum class Step : std::uint8_t { Exact, Rewrite, Suffix, Delegate, Next };
  struct Entry {
    Step step;
    std::string from;
    std::string to;

    [[nodiscard]] bool matches(std::string_view iri) const;
  };

  const std::vector<Entry>& entries(const std::string& file);

  Monitor& monitor_;
  std::map<std::string, std::vector<Entry>> entries_;  // by file, the best first
  std::vector<Warning> warnings_;
};

}  // namespace carin
