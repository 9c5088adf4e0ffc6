// XML catalogs, as Protégé and ROBOT write them: which local file stands for which IRI.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "terms/monitor.hpp"

namespace carin {

class Catalog {
 public:
  /// Adds the entries of a catalog file, and of the local ones that it names as next. Throws FileError and SyntaxError.
  void read(const std::string& file, Monitor& monitor);

  /// The absolute IRI that this one is mapped to.
  [[nodiscard]] std::optional<std::string> lookup(std::string_view iri) const;

 private:
  class Reader;
  struct Entry {
    std::string from;
    std::string to;
  };

  std::vector<Entry> exact_;
  std::vector<Entry> prefixes_;
  std::vector<std::string> files_;
};

}  // namespace carin
