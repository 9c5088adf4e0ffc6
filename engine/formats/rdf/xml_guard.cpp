#include "formats/rdf/xml_guard.hpp"

#include <expat.h>

#include <algorithm>
#include <memory>
#include <new>

#include "terms/errors.hpp"

namespace carin::rdf {
namespace {

constexpr std::size_t kGuardChunk = 4096;
/// An entity of plain text up to this length, such as a namespace, cannot blow a file up.
constexpr std::size_t kHarmlessLength = 256;
constexpr int kMaxEntities = 1000;  // that refer to others: the XML parsers recurse through them
/// raptor's time grows with the square of the depth. This leaves two elements for each level of an expression.
constexpr int kMaxElementDepth = 10000;

/// A quick estimate, which saves expat a pass over ordinary files.
bool may_be_too_deep(std::string_view xml) {
  int depth = 0;
  for (std::size_t at = xml.find('>'); at != std::string_view::npos; at = xml.find('>', at + 1)) {
    const std::size_t start = xml.rfind('<', at);
    const char kind = start == std::string_view::npos ? '!' : xml[start + 1];
    if (kind == '/') depth = std::max(depth - 1, 0);
    if (kind != '/' && kind != '!' && kind != '?' && xml[at - 1] != '/' && ++depth > kMaxElementDepth) return true;
    xml.remove_prefix(at);
    at = 0;
  }
  return false;
}

class Guard {
 public:
  explicit Guard(bool to_the_end) : to_the_end_(to_the_end) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetParamEntityParsing(parser_.get(), XML_PARAM_ENTITY_PARSING_ALWAYS);
    XML_SetEntityDeclHandler(parser_.get(), on_entity);
    XML_SetSkippedEntityHandler(parser_.get(), on_undefined_entity);
    XML_SetElementHandler(parser_.get(), on_element, on_end);
  }

  void run(std::string_view xml, const std::string& file, Monitor& monitor) {
    do {
      monitor.poll();
      const std::string_view chunk = xml.substr(0, kGuardChunk);
      xml.remove_prefix(chunk.size());
      if (XML_Parse(parser_.get(), chunk.data(), static_cast<int>(chunk.size()), xml.empty()) == XML_STATUS_OK)
        continue;
      const XML_Error error = XML_GetErrorCode(parser_.get());
      if (error == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
      if (error == XML_ERROR_ABORTED && refusal_ == nullptr) return;
      throw SyntaxError(refusal_ != nullptr ? refusal_ : XML_ErrorString(error),
                        {file, static_cast<std::uint32_t>(XML_GetCurrentLineNumber(parser_.get())),
                         static_cast<std::uint32_t>(XML_GetCurrentColumnNumber(parser_.get())) + 1});
    } while (!xml.empty());
  }

 private:
  void stop(const char* refusal) {
    refusal_ = refusal;
    XML_StopParser(parser_.get(), XML_FALSE);
  }

  static void on_entity(void* data, const char* /*name*/, int is_parameter, const char* value, int length,
                        const char* /*base*/, const char* /*system*/, const char* /*public_id*/,
                        const char* /*notation*/) {
    auto& guard = *static_cast<Guard*>(data);
    if (value == nullptr) return guard.stop("external entities are not read");
    if (is_parameter != 0) return guard.stop("parameter entities are not read");
    const std::string_view text(value, length);
    const bool nests = text.find('&') != std::string_view::npos;
    if (nests && ++guard.nesting_entities_ > kMaxEntities) return guard.stop("too many entities refer to entities");
    // expat limits the growth, but only of what it reads.
    if (nests || text.size() > kHarmlessLength) guard.to_the_end_ = true;
  }

  static void on_undefined_entity(void* data, const char* /*name*/, int /*is_parameter*/) {
    static_cast<Guard*>(data)->stop("undefined entity");
  }

  static void on_element(void* data, const char* /*name*/, const char** /*attributes*/) {
    auto& guard = *static_cast<Guard*>(data);
    if (!guard.to_the_end_) guard.stop(nullptr);
    if (++guard.depth_ > kMaxElementDepth) guard.stop("elements are nested more than 10000 deep");
  }

  static void on_end(void* data, const char* /*name*/) { --static_cast<Guard*>(data)->depth_; }

  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{XML_ParserCreate(nullptr), XML_ParserFree};
  bool to_the_end_;
  int depth_ = 0;
  int nesting_entities_ = 0;
  const char* refusal_ = nullptr;
};

}  // namespace

void check_limits(std::string_view xml, const std::string& file, Monitor& monitor) {
  Guard(may_be_too_deep(xml)).run(xml, file, monitor);
}

void check_well_formed(std::string_view xml, const std::string& file, Monitor& monitor) {
  Guard(true).run(xml, file, monitor);
}

}  // namespace carin::rdf
