#include "formats/rdf/xml_scope.hpp"

#include "formats/io/iri.hpp"
#include "formats/io/malformed.hpp"

namespace carin::rdf {

XmlScope::XmlScope(const std::string& base) : base_{base} {
  namespaces_["xml"].emplace_back(find_prefix({}, "xml").value_or(""));
  namespaces_[""].emplace_back();
}

std::optional<std::string_view> XmlScope::declared_prefix(std::string_view attribute) {
  if (attribute == "xmlns") return "";
  return attribute.starts_with("xmlns:") ? std::optional(attribute.substr(6)) : std::nullopt;
}

std::string_view XmlScope::prefix_of(std::string_view name) {
  const std::size_t colon = name.find(':');
  return name.substr(0, colon == kNowhere ? 0 : colon);
}

/// Null unless the attribute is inherited.
XmlScope::Values* XmlScope::values_of(std::string_view attribute) {
  if (const auto prefix = declared_prefix(attribute)) return &namespaces_[std::string(*prefix)];
  return attribute == "xml:base" ? &base_ : attribute == "xml:lang" ? &language_ : nullptr;
}

void XmlScope::enter(const XmlElement& element) {
  ++depth_;
  for (const char** pair = element.attributes; *pair != nullptr; pair += 2) {
    Values* const values = values_of(pair[0]);
    if (values == nullptr) continue;
    values->push_back(values == &base_ ? resolve_iri(base(), trim(pair[1])) : std::string(trim(pair[1])));
    settings_.push_back({pair[0], depth_});
  }
}

void XmlScope::leave() {
  for (; !settings_.empty() && settings_.back().depth == depth_; settings_.pop_back()) {
    values_of(settings_.back().attribute)->pop_back();
  }
  --depth_;
}

std::string_view XmlScope::namespace_of(std::string_view name) const {
  const auto found = namespaces_.find(std::string(prefix_of(name)));
  if (found == namespaces_.end() || found->second.empty()) {
    throw Malformed("the prefix of " + excerpt(name) + " is not declared");
  }
  return found->second.back();
}

}  // namespace carin::rdf
