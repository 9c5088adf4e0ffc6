#include "formats/rdf/xml_content.hpp"

#include <array>

#include "formats/io/syntax.hpp"

namespace carin::rdf {

void XmlContent::start(const XmlElement& element, const XmlScope& scope) {
  open_.push_back({std::string(element.qualified_name)});
  text_.append("<").append(element.qualified_name);
  declare(element.qualified_name, scope);
  std::vector<std::array<std::string_view, 3>> attributes;  // namespace, name and value
  for (const char** pair = element.attributes; *pair != nullptr; pair += 2) {
    if (XmlScope::declared_prefix(pair[0])) continue;
    const std::string_view prefix = XmlScope::prefix_of(pair[0]);
    if (!prefix.empty() && prefix != "xml") declare(pair[0], scope);
    attributes.push_back({prefix.empty() ? "" : scope.namespace_of(pair[0]), pair[0], pair[1]});
  }
  std::ranges::sort(attributes);
  for (const auto& [space, name, value] : attributes) attribute(name, value);
  text_ += '>';
}

void XmlContent::end() {
  text_.append("</").append(open_.back().name) += '>';
  for (const std::string& prefix : open_.back().prefixes) namespaces_[prefix].pop_back();
  open_.pop_back();
}

void XmlContent::declare(std::string_view name, const XmlScope& scope) {
  const std::string prefix(XmlScope::prefix_of(name));
  const std::string_view space = scope.namespace_of(name);
  std::vector<std::string>& declared = namespaces_[prefix];
  if (declared.empty() ? space.empty() : declared.back() == space) return;
  declared.emplace_back(space);
  open_.back().prefixes.push_back(prefix);
  attribute(prefix.empty() ? "xmlns" : "xmlns:" + prefix, space);
}

void XmlContent::attribute(std::string_view name, std::string_view value) {
  text_.append(" ").append(name).append("=\"");
  escape(value, "&<\"\t\n\r");
  text_ += '"';
}

void XmlContent::escape(std::string_view text, std::string_view special) {
  for (const char c : text) {
    switch (special.find(c) == kNowhere ? '\0' : c) {
      case '&': text_ += "&amp;"; break;
      case '<': text_ += "&lt;"; break;
      case '>': text_ += "&gt;"; break;
      case '"': text_ += "&quot;"; break;
      case '\t': text_ += "&#x9;"; break;
      case '\n': text_ += "&#xA;"; break;
      case '\r': text_ += "&#xD;"; break;
      default: text_ += c;
    }
  }
}

}  // namespace carin::rdf
