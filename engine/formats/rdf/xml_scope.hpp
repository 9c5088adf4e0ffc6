// What an XML element inherits from those around it: namespaces, the base IRI and the language.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/io/xml.hpp"
#include "util/containers.hpp"

namespace carin::rdf {

class XmlScope {
 public:
  explicit XmlScope(const std::string& base);

  void enter(const XmlElement& element);
  void leave();

  /// The prefix that an attribute of this name declares.
  static std::optional<std::string_view> declared_prefix(std::string_view attribute);
  static std::string_view prefix_of(std::string_view name);
  /// Of an element's name, or of an attribute's that has a prefix. Empty if it has none. Throws Malformed.
  [[nodiscard]] std::string_view namespace_of(std::string_view name) const;
  [[nodiscard]] const std::string& base() const { return base_.back(); }
  [[nodiscard]] const std::string& language() const { return language_.back(); }

 private:
  /// The values that an attribute has had, the innermost last.
  using Values = std::vector<std::string>;
  struct ScopeGuard {
    std::string attribute;
    std::size_t depth;
  };

  Values* values_of(std::string_view attribute);

  Values base_;
  Values language_{""};
  Map<std::string, Values> namespaces_;
  std::vector<ScopeGuard> settings_;
  std::size_t depth_ = 0;
};

}  // namespace carin::rdf
