#include "formats/catalog.hpp"

#include <filesystem>

#include "formats/iri.hpp"
#include "formats/source.hpp"
#include "formats/xml.hpp"
#include "terms/containers.hpp"

namespace carin {

class Catalog::Reader : public XmlHandler {
 public:
  Reader(Catalog& catalog, const std::string& file) : catalog_(catalog), bases_{file_iri(file)} {}

  void start(const XmlElement& element) override {
    bases_.push_back(resolve_iri(bases_.back(), element.attribute("xml:base").value_or("")));
    if (element.name == "uri") add(catalog_.exact_, element, "name", "uri");
    if (element.name == "system") add(catalog_.exact_, element, "systemId", "uri");
    if (element.name == "rewriteURI") add(catalog_.prefixes_, element, "uriStartString", "rewritePrefix");
    if (element.name == "nextCatalog") next(resolve_iri(bases_.back(), element.attribute("catalog").value_or("")));
  }

  void end(std::string_view /*name*/) override { bases_.pop_back(); }

 private:
  void add(std::vector<Entry>& entries, const XmlElement& element, std::string_view key, std::string_view target) {
    const auto from = element.attribute(key);
    const auto to = element.attribute(target);
    if (from && to) entries.push_back({std::string(*from), resolve_iri(bases_.back(), *to)});
  }

  void next(const std::string& iri) {
    std::error_code failure;
    const std::string file = std::filesystem::canonical(file_of_iri(iri).value_or(""), failure).string();
    if (std::filesystem::is_regular_file(file, failure) && !contains(catalog_.files_, file)) {
      catalog_.files_.push_back(file);
    }
  }

  Catalog& catalog_;
  std::vector<std::string> bases_;
};

void Catalog::read(const std::string& file, Monitor& monitor) {
  files_.push_back(file);
  for (std::size_t n = files_.size() - 1; n < files_.size(); ++n) {
    const SourceText source = read_source(files_[n], monitor);
    Reader reader(*this, source.file);
    parse_xml(source.text, source.file, reader, monitor);
  }
}

std::optional<std::string> Catalog::lookup(std::string_view iri) const {
  for (const Entry& entry : exact_) {
    if (entry.from == iri) return entry.to;
  }
  const Entry* longest = nullptr;
  for (const Entry& entry : prefixes_) {
    if (iri.starts_with(entry.from) && (longest == nullptr || entry.from.size() > longest->from.size()))
      longest = &entry;
  }
  if (longest == nullptr) return std::nullopt;
  return longest->to + std::string(iri.substr(longest->from.size()));
}

}  // namespace carin
