#include "formats/locator.hpp"

#include "formats/io/iri.hpp"
#include "formats/ontology_file.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const std::string& file) {
  std::error_code ignored;
  return fs::absolute(file, ignored).parent_path();
}

/// The file, or else its gzipped form.
std::optional<std::string> existing(const std::string& file) {
  for (const std::string& name : {file, file + ".gz"}) {
    std::error_code ignored;
    if (fs::is_regular_file(name, ignored)) return canonical_name(name);
  }
  return std::nullopt;
}

std::string last_segment(std::string_view iri) {
  iri = without_last_separator(iri.substr(0, iri.find_first_of("?#")));
  return fs::path(percent_decoded(iri.substr(iri.find_last_of("/:\\") + 1))).filename().string();
}

std::optional<std::string> by_name(const std::string& iri, const std::vector<fs::path>& folders,
                                   const std::string& importer) {
  const std::string name = last_segment(iri);
  for (const char* extension : {"", ".owl", ".rdf", ".ttl", ".ofn", ".owx", ".omn", ".obo", ".nt", ".xml"}) {
    for (const fs::path& folder : folders) {
      auto file = existing((folder / (name + extension)).string());
      if (file && *file != importer) return file;
    }
  }
  return std::nullopt;
}

/// A quick test on the start of a file, which spares parsing most files of a folder.
bool may_be_named(const SourceText& start, const std::string& iri) {
  if (start.text.find(without_last_separator(iri)) != std::string::npos) return true;
  return start.syntax == Syntax::Obo && iri.starts_with(kObo) &&
         start.text.find(fs::path(last_segment(iri)).stem().string() + '\n') != std::string::npos;
}

/// A neighbour that cannot be read is no ontology, and no fault of the file that is being loaded.
template <class Action>
bool succeeds(const Action& action) {
  try {
    return action();
  } catch (const SyntaxError&) {
    return false;
  } catch (const FileError&) {
    return false;
  }
}

}  // namespace

std::string canonical_name(const std::string& file) {
  std::error_code failure;
  const fs::path canonical = fs::canonical(file, failure);
  return failure ? file : canonical.string();
}

Locator::Locator(const std::string& root, Monitor& monitor) : root_folder_(folder_of(root)), monitor_(monitor) {}

std::optional<std::string> Locator::locate(const std::string& iri, const std::string& importer) {
  std::vector<Path> folders{folder_of(importer)};
  if (folders.front() != root_folder_) folders.push_back(root_folder_);
  if (auto file = by_location(iri, folders)) return file;
  // Unrelated ontologies often share a file name, so one that shows no sign of the IRI is the last resort.
  auto named = by_name(iri, folders, canonical_name(importer));
  if (named && succeeds([&] { return may_be_named(peek_source(*named), iri); })) return named;
  auto file = by_ontology_iri(iri, folders);
  return file ? file : named;
}

std::optional<std::string> Locator::by_location(const std::string& iri, const std::vector<Path>& folders) {
  // The root's catalog comes first, as it would be the only one in Protégé.
  for (const Path& folder : {folders.back(), folders.front()}) {
    const auto catalog = existing((folder / "catalog-v001.xml").string());
    const auto mapped = catalog ? catalogs_.lookup(*catalog, iri) : std::nullopt;
    const auto path = mapped ? file_of_iri(*mapped) : std::nullopt;
    if (auto file = path ? existing(*path) : std::nullopt) return file;
  }
  const auto path = is_iri(iri) ? file_of_iri(iri) : percent_decoded(iri);
  return path ? existing((folders.front() / *path).string()) : std::nullopt;
}

std::optional<std::string> Locator::by_ontology_iri(const std::string& iri, const std::vector<Path>& folders) {
  for (const Path& folder : folders) {
    for (const SourceText& start : ontologies(folder)) {
      if (may_be_named(start, iri) && header(start.file).is_named(iri)) return start.file;
    }
  }
  return std::nullopt;
}

void Locator::note(const std::string& file, const Document& header) {
  headers_[file] = {file, header.ontology_iri, header.version_iri};
}

const Document& Locator::header(const std::string& file) {
  const auto parse = [&] {
    Terms scratch;
    note(file, OntologyFile(read_source(file, monitor_), scratch, monitor_).header());
    return true;
  };
  if (!headers_.contains(file)) succeeds(parse);
  return headers_[file];
}

const std::vector<SourceText>& Locator::ontologies(const Path& folder) {
  const auto [entry, is_new] = ontologies_.try_emplace(folder);
  std::vector<SourceText>& starts = entry->second;
  if (!is_new) return starts;
  std::error_code failure;
  for (fs::directory_iterator file(folder, failure); !failure && file != fs::directory_iterator();
       file.increment(failure)) {
    monitor_.poll();
    std::error_code ignored;
    if (!file->is_regular_file(ignored) || file->path().filename() == "catalog-v001.xml") continue;
    SourceText start;
    const auto is_ontology = [&] {
      start = peek_source(canonical_name(file->path().string()));
      return start.syntax != Syntax::Prolog && start.syntax != Syntax::Empty;
    };
    if (succeeds(is_ontology)) starts.push_back(std::move(start));
  }
  std::ranges::sort(starts, {}, &SourceText::file);
  return starts;
}

}  // namespace carin
