#include "formats/io/xml.hpp"

#include <expat.h>

#include <exception>
#include <memory>

#include "formats/io/lines.hpp"
#include "formats/io/malformed.hpp"
#include "formats/io/progress.hpp"

namespace carin {
namespace {

/// Expat recurses through entities that refer to others.
constexpr int kMaxNestedEntities = 1000;

/// In any other document, an undefined entity may be in the part of the DTD that is not read, and expat would drop it
/// from an attribute without a word.
constexpr std::string_view kStandalone = "<?xml version='1.0' standalone='yes'?>";

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

class XmlParser {
 public:
  XmlParser(std::string_view text, const std::string& file, XmlHandler& handler, Monitor& monitor)
      : text_(text), lines_(text, file), handler_(handler), progress_(monitor, text.size()) {
    if (!expat_) throw std::bad_alloc();
    XML_SetUserData(expat_.get(), this);
    XML_SetElementHandler(expat_.get(), on_start, on_end);
    XML_SetCharacterDataHandler(expat_.get(), on_characters);
    XML_SetEntityDeclHandler(expat_.get(), on_entity);
    XML_SetExternalEntityRefHandler(expat_.get(), on_external_entity);
  }

  void parse() {
    constexpr std::size_t kChunk = std::size_t{1} << 22U;
    XML_Parse(expat_.get(), prologue_.data(), static_cast<int>(prologue_.size()), 0);
    for (std::string_view rest = text_; !rest.empty();) {
      const std::string_view chunk = rest.substr(0, kChunk);
      rest.remove_prefix(chunk.size());
      const XML_Status status = XML_Parse(expat_.get(), chunk.data(), static_cast<int>(chunk.size()), rest.empty());
      if (failure_) std::rethrow_exception(failure_);
      if (status == XML_STATUS_OK) continue;
      const XML_Error code = XML_GetErrorCode(expat_.get());
      if (code == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
      throw SyntaxError(std::string("XML: ") + XML_ErrorString(code), lines_.place(offset()));
    }
  }

 private:
  [[nodiscard]] std::size_t offset() const {
    return std::min(static_cast<std::size_t>(XML_GetCurrentByteIndex(expat_.get())) - prologue_.size(), text_.size());
  }

  /// No exception may pass through expat's frames.
  template <class Action>
  static void guarded(void* data, const Action& action) {
    auto& self = *static_cast<XmlParser*>(data);
    if (self.failure_) return;
    try {
      try {
        self.progress_.reach(self.offset());
        action(self);
      } catch (const Malformed& error) {
        throw SyntaxError(error.what(), self.lines_.place(self.offset()));
      }
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.expat_.get(), XML_FALSE);
    }
  }

  static void on_start(void* data, const char* name, const char** attributes) {
    guarded(data, [&](XmlParser& self) {
      self.handler_.start({local_name(name), name, attributes, self.lines_.line(self.offset())});
    });
  }
  static void on_end(void* data, const char* name) {
    guarded(data, [&](XmlParser& self) { self.handler_.end(local_name(name)); });
  }
  static void on_characters(void* data, const char* text, int size) {
    guarded(data, [&](XmlParser& self) { self.handler_.characters({text, static_cast<std::size_t>(size)}); });
  }
  static void on_entity(void* data, const char* /*name*/, int is_parameter, const char* value, int size,
                        const char* /*base*/, const char* /*system*/, const char* /*public*/,
                        const char* /*notation*/) {
    guarded(data, [&](XmlParser& self) {
      const auto text = value == nullptr ? std::nullopt : std::optional(std::string_view(value, size));
      self.handler_.entity(text, is_parameter != 0);
      if (!text || text->find('&') == kNowhere || ++self.nested_entities_ <= kMaxNestedEntities) return;
      throw Malformed("more than " + std::to_string(kMaxNestedEntities) + " entities refer to other entities");
    });
  }
  static int on_external_entity(XML_Parser expat, const char* /*context*/, const char* /*base*/, const char* system,
                                const char* /*public*/) {
    guarded(XML_GetUserData(expat),
            [&](XmlParser&) { throw Malformed(std::string("the external entity ") + system + " is not read"); });
    return XML_STATUS_ERROR;
  }

  std::string_view text_;
  std::string_view prologue_ = text_.starts_with("<?xml") ? "" : kStandalone;
  Lines lines_;
  XmlHandler& handler_;
  Progress progress_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> expat_{XML_ParserCreate("UTF-8"), XML_ParserFree};
  std::exception_ptr failure_;
  int nested_entities_ = 0;
};

}  // namespace

std::optional<std::string_view> XmlElement::attribute(std::string_view wanted) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (wanted == pair[0]) return pair[1];
  }
  return std::nullopt;
}

void parse_xml(std::string_view text, const std::string& file, XmlHandler& handler, Monitor& monitor) {
  XmlParser(text, file, handler, monitor).parse();
}

}  // namespace carin
