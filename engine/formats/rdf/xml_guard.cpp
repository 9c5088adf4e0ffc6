#include "formats/rdf/xml_guard.hpp"

#include <algorithm>

#include "formats/malformed.hpp"
#include "formats/relay.hpp"
#include "formats/xml.hpp"

namespace carin::rdf {
namespace {

/// An entity of plain text up to this length, such as a namespace, cannot blow a file up.
constexpr std::size_t kHarmlessLength = 256;
/// raptor's time grows with the square of the depth. This leaves two elements for each level of an expression.
constexpr int kMaxElementDepth = 10000;

/// A quick estimate, which saves expat a pass over ordinary files.
bool may_be_too_deep(std::string_view xml, Monitor& monitor) {
  int depth = 0;
  for (std::size_t at = xml.find('>'); at != std::string_view::npos; at = xml.find('>', at + 1)) {
    monitor.poll();
    const std::size_t start = xml.rfind('<', at);
    const char kind = start == std::string_view::npos ? '!' : xml[start + 1];
    if (kind == '/') depth = std::max(depth - 1, 0);
    if (kind != '/' && kind != '!' && kind != '?' && xml[at - 1] != '/' && ++depth > kMaxElementDepth) return true;
    xml.remove_prefix(at);
    at = 0;
  }
  return false;
}

class Guard : public XmlHandler {
 public:
  explicit Guard(bool to_the_end) : to_the_end_(to_the_end) {}

  void run(std::string_view xml, const std::string& file, Monitor& monitor) {
    Relay quiet(monitor);
    try {
      carin::parse_xml(xml, file, *this, quiet);
    } catch (const Harmless&) {
      return;
    }
  }

 private:
  struct Harmless : std::exception {};

  void entity(std::optional<std::string_view> text, bool is_parameter) override {
    if (!text) throw Malformed("external entities are not read");
    if (is_parameter) throw Malformed("parameter entities are not read");
    // expat limits the growth, but only of what it reads.
    if (text->find('&') != kNowhere || text->size() > kHarmlessLength) to_the_end_ = true;
  }

  void start(const XmlElement& /*element*/) override {
    if (!to_the_end_) throw Harmless();
    if (++depth_ <= kMaxElementDepth) return;
    throw Malformed("elements are nested more than " + std::to_string(kMaxElementDepth) + " deep");
  }

  void end(std::string_view /*name*/) override { --depth_; }

  bool to_the_end_;
  int depth_ = 0;
};

}  // namespace

void check_limits(std::string_view xml, const std::string& file, Monitor& monitor) {
  Guard(may_be_too_deep(xml, monitor)).run(xml, file, monitor);
}

void check_well_formed(std::string_view xml, const std::string& file, Monitor& monitor) {
  Guard(true).run(xml, file, monitor);
}

}  // namespace carin::rdf
