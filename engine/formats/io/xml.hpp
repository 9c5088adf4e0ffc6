// Parses XML with expat. Internal entities are expanded, within expat's limit, and external ones are never read.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "util/monitor.hpp"

namespace carin {

struct XmlElement {
  std::string_view name;  // without its namespace prefix
  std::string_view qualified_name;
  const char** attributes;  // names and values in turn, then null
  std::uint32_t line;

  [[nodiscard]] std::optional<std::string_view> attribute(std::string_view wanted) const;
};

/// Its functions may throw. `Malformed` becomes a SyntaxError at the parser's place.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void start(const XmlElement& element) = 0;
  virtual void end(std::string_view /*name*/) {}
  virtual void characters(std::string_view /*text*/) {}
  /// The declaration of an entity. An external one has no text.
  virtual void entity(std::optional<std::string_view> /*text*/, bool /*is_parameter*/) {}
};

/// The text is UTF-8. Throws SyntaxError.
void parse_xml(std::string_view text, const std::string& file, XmlHandler& handler, Monitor& monitor);

}  // namespace carin
