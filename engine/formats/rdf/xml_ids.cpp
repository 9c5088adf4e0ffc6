#include "formats/rdf/xml_ids.hpp"

#include <algorithm>

#include "formats/iri.hpp"
#include "formats/syntax.hpp"

namespace carin::rdf {
namespace {

/// Characters beyond ASCII are left to raptor.
bool is_xml_name(std::string_view text) {
  const auto starts = [](char c) { return is_letter(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80; };
  const auto continues = [&](char c) { return starts(c) || is_digit(c) || c == '-' || c == '.'; };
  return !text.empty() && starts(text.front()) && std::ranges::all_of(text, continues);
}

/// Tells tags from character data, for ascending offsets.
class Markup {
 public:
  explicit Markup(std::string_view xml) : xml_(xml) {}

  bool is_in_tag(std::size_t offset) {
    while (end_ <= offset) {
      start_ = xml_.find('<', end_);
      const std::string_view rest = xml_.substr(std::min(start_, xml_.size()));
      const std::string_view close = rest.starts_with("<![CDATA[") ? "]]>" : rest.starts_with("<!--") ? "-->" : ">";
      is_tag_ = close == ">";
      end_ = xml_.find(close, start_);
    }
    return is_tag_ && start_ < offset;
  }

 private:
  std::string_view xml_;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  bool is_tag_ = false;
};

}  // namespace

std::optional<std::string> with_legal_ids(std::string_view xml) {
  std::string legal;
  std::size_t copied = 0;
  Markup markup(xml);
  for (std::size_t at = xml.find("ID"); at != kNowhere; at = xml.find("ID", std::max(at + 2, copied))) {
    const std::string_view before = xml.substr(copied, at - copied);
    const bool is_node_id = before.ends_with("rdf:node");
    if (!is_node_id && !before.ends_with("rdf:")) continue;
    const std::size_t open = xml.find_first_not_of(" \t\r\n=", at + 2);
    if (open == kNowhere || (xml[open] != '"' && xml[open] != '\'')) continue;
    const std::size_t close = xml.find(xml[open], open + 1);
    if (close == kNowhere) continue;
    const std::string_view value = xml.substr(open + 1, close - open - 1);
    if (is_xml_name(value) || !markup.is_in_tag(at)) continue;

    legal.append(before).append(is_node_id ? "ID" : "about").append(xml.substr(at + 2, open - at - 1));
    if (is_node_id) {
      const std::size_t start = legal.append("_illegal.").size();
      append_escaped(legal, value, "");
      std::replace(legal.begin() + static_cast<std::ptrdiff_t>(start), legal.end(), '%', '_');
    } else {
      legal.append("#").append(value);
    }
    copied = close;
  }
  if (copied == 0) return std::nullopt;
  return legal.append(xml.substr(copied));
}

}  // namespace carin::rdf
