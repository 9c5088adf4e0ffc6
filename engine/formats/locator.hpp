// Finds the local file of an import. It never uses the network.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/catalog.hpp"
#include "formats/source.hpp"

namespace carin {

/// The file's canonical name, or the name as it is if there is no such file.
std::string canonical_name(const std::string& file);

class Locator {
 public:
  /// `root` is the file that the user named.
  Locator(const std::string& root, Monitor& monitor);

  /// The canonical name of the file. It looks in the folders of the importing file and of the root.
  std::optional<std::string> locate(const std::string& iri, const std::string& importer);

  /// Of catalogs that could not be read.
  [[nodiscard]] const std::vector<Warning>& warnings() const { return warnings_; }

 private:
  using Path = std::filesystem::path;

  const Catalog& catalog(const Path& folder);
  const std::vector<SourceText>& ontologies(const Path& folder);
  std::optional<std::string> by_location(const std::string& iri, const std::vector<Path>& folders);
  std::optional<std::string> by_ontology_iri(const std::string& iri, const std::vector<Path>& folders);

  Path root_folder_;
  Monitor& monitor_;
  std::map<Path, Catalog> catalogs_;
  std::map<Path, std::vector<SourceText>> ontologies_;  // only the start of each
  std::vector<Warning> warnings_;
};

}  // namespace carin
