#include "formats/io/catalog.hpp"

#include <array>
#include <cstring>
#include <filesystem>

#include "formats/io/iri.hpp"
#include "formats/io/source.hpp"
#include "formats/io/xml.hpp"

namespace carin {
namespace {

/// Catalogs compare IRIs with every character that a URI cannot hold escaped, in capitals.
std::string normalised_iri(std::string_view iri) {
  std::string normal;
  append_escaped(normal, iri, "!#$%&'()*+,-./:;=?@[]_~");
  for (std::size_t at = 0; (at = normal.find('%', at)) != kNowhere && ++at + 1 < normal.size();) {
    for (char* digit : {&normal[at], &normal[at + 1]}) {
      if (*digit >= 'a' && *digit <= 'f') *digit = static_cast<char>(*digit - 'a' + 'A');
    }
  }
  return normal;
}

}  // namespace

class Catalogs::Reader : public XmlHandler {
 public:
  Reader(std::vector<Entry>& entries, const std::string& file) : entries_(entries), bases_{file_iri(file)} {}

  void start(const XmlElement& element) override {
    bases_.push_back(resolve_iri(bases_.back(), element.attribute("xml:base").value_or("")));
    const auto* form = std::ranges::find(kForms, element.name, &Form::element);
    if (form == kForms.end()) return;
    const auto from = form->step == Step::Next ? "" : element.attribute(form->from);
    const auto to = element.attribute(form->to);
    if (from && to) entries_.push_back({form->step, normalised_iri(*from), resolve_iri(bases_.back(), *to)});
  }

  void end(std::string_view /*name*/) override { bases_.pop_back(); }

 private:
  struct Form {
    std::string_view element;
    Step step;
    std::string_view from, to;  // attributes
  };
  static constexpr auto kForms = std::to_array<Form>({
      {"uri", Step::Exact, "name", "uri"},
      {"system", Step::Exact, "systemId", "uri"},
      {"rewriteURI", Step::Rewrite, "uriStartString", "rewritePrefix"},
      {"rewriteSystem", Step::Rewrite, "systemIdStartString", "rewritePrefix"},
      {"uriSuffix", Step::Suffix, "uriSuffix", "uri"},
      {"systemSuffix", Step::Suffix, "systemIdSuffix", "uri"},
      {"delegateURI", Step::Delegate, "uriStartString", "catalog"},
      {"delegateSystem", Step::Delegate, "systemIdStartString", "catalog"},
      {"nextCatalog", Step::Next, "", "catalog"},
  });

  std::vector<Entry>& entries_;
  std::vector<std::string> bases_;
};

bool Catalogs::Entry::matches(std::string_view iri) const {
  return step == Step::Exact ? iri == from : step == Step::Suffix ? iri.ends_with(from) : iri.starts_with(from);
}

const std::vector<Catalogs::Entry>& Catalogs::entries(const std::string& file) {
  const auto [known, is_new] = entries_.try_emplace(file);
  std::vector<Entry>& all = known->second;
  if (!is_new) return all;
  try {
    Reader reader(all, file);
    parse_xml(read_source(file, monitor_).text, file, reader, monitor_);
  } catch (const SyntaxError& error) {
    warnings_.push_back({std::string("the rest of this catalog is left out: ") + error.what(), error.place});
  } catch (const FileError& error) {
    warnings_.push_back({std::string("this catalog is left out: ") + std::strerror(error.code), {error.file}});
  }
  static constexpr std::array kPrecedence{Step::Exact, Step::Rewrite, Step::Suffix, Step::Delegate, Step::Next};
  std::ranges::stable_sort(all, {}, [](const Entry& entry) {
    return std::pair(std::ranges::find(kPrecedence, entry.step), -std::ssize(entry.from));
  });
  return all;
}

std::optional<std::string> Catalogs::lookup(const std::string& file, std::string_view iri) {
  const std::string wanted = normalised_iri(iri);
  Set<std::string> seen;
  for (std::vector<std::string> waiting{file}; !waiting.empty();) {
    std::error_code failure;
    const std::string catalog = std::filesystem::canonical(waiting.back(), failure).string();
    waiting.pop_back();
    if (!std::filesystem::is_regular_file(catalog, failure) || !seen.insert(catalog).second) continue;
    std::vector<std::string> further;
    bool delegates = false;
    for (const Entry& entry : entries(catalog)) {
      if (!entry.matches(wanted) || (delegates && entry.step == Step::Next)) continue;
      if (entry.step == Step::Rewrite) return entry.to + wanted.substr(entry.from.size());
      if (entry.step == Step::Exact || entry.step == Step::Suffix) return entry.to;
      delegates = entry.step == Step::Delegate;
      further.push_back(file_of_iri(entry.to).value_or(""));
    }
    if (delegates) waiting.clear();
    waiting.insert(waiting.end(), further.rbegin(), further.rend());
  }
  return std::nullopt;
}

}  // namespace carin
