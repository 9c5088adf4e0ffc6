#include "formats/io/iri.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "formats/io/syntax.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

/// Each keeps its delimiter, so that an absent part differs from an empty one.
struct IriParts {
  explicit IriParts(std::string_view rest) {
    const auto take = [&](std::size_t size) {
      const std::string_view part = rest.substr(0, size);
      rest.remove_prefix(part.size());
      return part;
    };
    if (is_iri(rest)) scheme = take(rest.find(':') + 1);
    if (rest.starts_with("//")) authority = take(rest.find_first_of("/?#", 2));
    path = take(rest.find_first_of("?#"));
    query = take(rest.find('#'));
    fragment = rest;
  }

  std::string_view scheme, authority, path, query, fragment;
};

std::string without_dot_segments(std::string_view path) {
  std::string kept;
  while (!path.empty()) {
    const std::string_view segment = path.substr(0, path.find('/', 1));
    path.remove_prefix(segment.size());
    if (segment == "." || segment == "..") {
      if (!path.empty()) path.remove_prefix(1);
    } else if (segment == "/." || segment == "/..") {
      if (segment == "/..") kept.resize(kept.find('/') == kNowhere ? 0 : kept.rfind('/'));
      if (path.empty()) kept += '/';
    } else {
      kept += segment;
    }
  }
  return kept;
}

}  // namespace

std::string resolve_iri(std::string_view base, std::string_view reference) {
  if (is_iri(reference)) return std::string(reference);
  if (reference.empty() || reference.front() == '#') return iri(base.substr(0, base.find('#')), reference);
  const IriParts from(base);
  const IriParts to(reference);
  std::string resolved = iri(from.scheme, to.authority.empty() ? from.authority : to.authority);
  if (!to.authority.empty() || to.path.starts_with('/')) {
    resolved += without_dot_segments(to.path);
  } else if (to.path.empty()) {
    resolved += from.path;
  } else {
    const bool is_bare_host = !from.authority.empty() && from.path.empty();
    resolved += without_dot_segments(iri(is_bare_host ? "/" : from.path.substr(0, from.path.rfind('/') + 1), to.path));
  }
  return resolved.append(to.query).append(to.fragment);
}

std::string file_iri(const std::string& file) {
  std::error_code ignored;
  std::string result = "file://";
  append_escaped(result, std::filesystem::absolute(file, ignored).lexically_normal().string(), "/-._~");
  return result;
}

std::optional<std::string> file_of_iri(std::string_view iri) {
  for (const std::string_view start : {"file://localhost", "file://", "file:"}) {
    if (!iri.starts_with(start)) continue;
    iri.remove_prefix(start.size());
    if (start != "file:" && !iri.starts_with('/')) break;
    return percent_decoded(iri.substr(0, iri.find('#')));
  }
  return std::nullopt;
}

void append_escaped(std::string& to, std::string_view text, std::string_view kept) {
  constexpr std::string_view kHex = "0123456789ABCDEF";
  for (const char c : text) {
    if (is_digit(c) || is_letter(c) || kept.find(c) != std::string_view::npos) {
      to += c;
    } else {
      const auto byte = static_cast<unsigned char>(c);
      to.append({'%', kHex[byte >> 4U], kHex[byte & 15U]});
    }
  }
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    unsigned char byte = 0;
    const char* digits = text.data() + at + 1;
    const bool escape =
        text[at] == '%' && at + 2 < text.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    decoded += escape ? static_cast<char>(byte) : text[at];
    if (escape) at += 2;
  }
  return decoded;
}

bool is_reserved_iri(std::string_view iri) {
  return iri.starts_with(kOwl) || iri.starts_with(kRdf) || iri.starts_with(kRdfs) || iri.starts_with(kXsd);
}

std::optional<std::string_view> find_prefix(const std::vector<Prefix>& prefixes, std::string_view alias) {
  const auto last = std::ranges::find(prefixes.rbegin(), prefixes.rend(), alias, &Prefix::alias);
  if (last != prefixes.rend()) return last->expansion;
  if (alias == "owl") return kOwl;
  if (alias == "rdf") return kRdf;
  if (alias == "rdfs") return kRdfs;
  if (alias == "xsd") return kXsd;
  if (alias == "xml") return "http://www.w3.org/XML/1998/namespace";
  if (alias == "swrl") return kSwrl;
  if (alias == "swrlb") return kSwrlBuiltins;
  return std::nullopt;
}

}  // namespace carin
