// Finds the local file of an import. It never uses the network.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "formats/io/catalog.hpp"
#include "formats/io/source.hpp"

namespace carin {

/// The file's canonical name, or the name as it is if there is no such file.
std::string canonical_name(const std::string& file);

class Locator {
 public:
  /// `root` is the file that the user named.
  Locator(const std::string& root, Monitor& monitor);

  /// The canonical name of the file. It looks in the folders of the importing file and of the root.
  std::optional<std::string> locate(const std::string& iri, const std::string& importer);

  /// Spares it parsing a file that has been read. The name is canonical.
  void note(const std::string& file, const Document& header);

  /// Of catalogs that could not be read.
  [[nodiscard]] const std::vector<Warning>& warnings() const { return catalogs_.warnings(); }

 private:
  using Path = std::filesystem::path;

  const Document& header(const std::string& file);
  const std::vector<SourceText>& ontologies(const Path& folder);
  std::optional<std::string> by_location(const std::string& iri, const std::vector<Path>& folders);
  std::optional<std::string> by_ontology_iri(const std::string& iri, const std::vector<Path>& folders);

  Path root_folder_;
  Monitor& monitor_;
  Catalogs catalogs_{monitor_};
  std::map<Path, std::vector<SourceText>> ontologies_;  // only the start of each
  std::map<std::string, Document> headers_;             // only the IRIs of each
};

}  // namespace carin
