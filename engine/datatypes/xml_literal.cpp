#include "datatypes/xml_literal.hpp"

#include <expat.h>

#include <exception>
#include <limits>
#include <map>
#include <memory>
#include <new>
#include <vector>

#include "datatypes/cursor.hpp"

namespace carin {
namespace {

constexpr char kSeparator = '\x01';  // in no XML text

/// From expat's "namespace, local name, prefix", of which the first and the last may be missing.
struct Name {
  explicit Name(std::string_view triplet) : local(triplet) {
    if (const std::size_t end = local.find(kSeparator); end != std::string_view::npos) {
      space = local.substr(0, end);
      local.remove_prefix(end + 1);
    }
    if (const std::size_t end = local.find(kSeparator); end != std::string_view::npos) {
      prefix = local.substr(end + 1);
      local = local.substr(0, end);
    }
  }
  [[nodiscard]] std::string qualified() const {
    return std::string(prefix).append(prefix.empty() ? "" : ":").append(local);
  }
  bool operator<(const Name& other) const { return std::pair(space, local) < std::pair(other.space, other.local); }

  std::string_view space;
  std::string_view local;
  std::string_view prefix;
};

class Writer {
 public:
  std::string out;
  std::exception_ptr failure;

  void start(const char* element, const char** pairs) {
    const Name name(element);
    std::map<std::string_view, std::string_view> used{{name.prefix, name.space}};
    std::map<Name, std::string_view> attributes;
    for (; *pairs != nullptr; pairs += 2) {
      const Name key(pairs[0]);
      attributes.emplace(key, pairs[1]);
      if (!key.prefix.empty()) used.emplace(key.prefix, key.space);
    }
    out.append("<").append(name.qualified());
    shadowed_.emplace_back();
    for (const auto& [prefix, space] : used) declare(std::string(prefix), space);
    for (const auto& [key, value] : attributes) attribute(key.qualified(), value);
    out += '>';
  }

  void end(const char* element) {
    out.append("</").append(Name(element).qualified()).append(">");
    for (const auto& [prefix, space] : shadowed_.back()) declared_[prefix] = space;
    shadowed_.pop_back();
  }

  void text(const char* characters, int size) { escape({characters, static_cast<std::size_t>(size)}, "&<>\r"); }
  void comment(const char* characters) { out.append("<!--").append(characters).append("-->"); }
  void instruction(const char* target, const char* data) {
    out.append("<?").append(target).append(*data == '\0' ? "" : " ").append(data).append("?>");
  }

 private:
  void declare(const std::string& prefix, std::string_view space) {
    std::string& current = declared_[prefix];
    if (prefix == "xml" || current == space) return;
    shadowed_.back().emplace_back(prefix, current);
    current = space;
    attribute(prefix.empty() ? "xmlns" : "xmlns:" + prefix, space);
  }

  void attribute(const std::string& name, std::string_view value) {
    out.append(" ").append(name).append("=\"");
    escape(value, "&<\"\t\n\r");
    out += '"';
  }

  void escape(std::string_view characters, std::string_view special) {
    for (const char c : characters) {
      switch (special.find(c) == std::string_view::npos ? '\0' : c) {
        case '&': out += "&amp;"; break;
        case '<': out += "&lt;"; break;
        case '>': out += "&gt;"; break;
        case '"': out += "&quot;"; break;
        case '\t': out += "&#x9;"; break;
        case '\n': out += "&#xA;"; break;
        case '\r': out += "&#xD;"; break;
        default: out += c;
      }
    }
  }

  std::map<std::string, std::string> declared_;
  std::vector<std::vector<std::pair<std::string, std::string>>> shadowed_;  // by each open element
};

/// No exception may pass through expat.
template <auto Method, class... Arguments>
void handler(void* data, Arguments... arguments) {
  auto& writer = *static_cast<Writer*>(data);
  try {
    if (!writer.failure) (writer.*Method)(arguments...);
  } catch (...) {
    writer.failure = std::current_exception();
  }
}

}  // namespace

std::string canonical_xml(std::string_view content) {
  // Inside a root element the content can have no DOCTYPE, and so no entities of its own.
  constexpr std::string_view kOpen = "<r>";
  constexpr std::string_view kClose = "</r>";
  const std::string document = std::string(kOpen).append(content).append(kClose);
  require(document.size() <= std::numeric_limits<int>::max(), "it is too long");
  const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(XML_ParserCreateNS("UTF-8", kSeparator),
                                                                            XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  Writer writer;
  XML_SetUserData(parser.get(), &writer);
  XML_SetReturnNSTriplet(parser.get(), 1);
  XML_SetElementHandler(parser.get(), handler<&Writer::start>, handler<&Writer::end>);
  XML_SetCharacterDataHandler(parser.get(), handler<&Writer::text>);
  XML_SetCommentHandler(parser.get(), handler<&Writer::comment>);
  XML_SetProcessingInstructionHandler(parser.get(), handler<&Writer::instruction>);
  const XML_Status status = XML_Parse(parser.get(), document.data(), static_cast<int>(document.size()), 1);
  if (writer.failure) std::rethrow_exception(writer.failure);
  if (status != XML_STATUS_OK) throw Misspelled(XML_ErrorString(XML_GetErrorCode(parser.get())));
  return writer.out.substr(kOpen.size(), writer.out.size() - kOpen.size() - kClose.size());
}

}  // namespace carin
