// Splits an OBO file into lines of a tag and a value, and values into their parts.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "formats/io/lines.hpp"

namespace carin {

/// The functions that take a part of the value give views that last until the next such call.
class OboScanner {
 public:
  /// Starts before the line at the offset.
  OboScanner(std::string_view text, std::string_view file, std::size_t offset = 0)
      : text_(text), lines_(text, file), next_(offset) {}

  /// Moves to the next clause of this frame. At the frame's end it returns false, and stays there.
  bool next_clause();
  /// Moves into the next frame, once this one's clauses are read. The tag is then its type, such as "Term".
  bool next_frame();

  [[nodiscard]] std::string_view tag() const { return tag_; }
  [[nodiscard]] std::size_t offset() const { return static_cast<std::size_t>(rest_.data() - text_.data()); }
  [[nodiscard]] std::uint32_t line() { return lines_.line(static_cast<std::size_t>(tag_.data() - text_.data())); }

  /// Whether an id or a quoted text comes next, rather than qualifiers, a comment or the end.
  [[nodiscard]] bool has_more() const { return !rest_.empty() && rest_.front() != '{' && rest_.front() != '!'; }
  [[nodiscard]] bool at_quote() const { return rest_.starts_with('"'); }
  std::string_view id();
  /// All up to a space or a list of xrefs.
  std::string_view word() { return take(std::min(rest_.find_first_of(" \t[", 1), rest_.size())); }
  /// A text in quotes.
  std::string_view quoted();
  /// All up to the qualifiers or the comment.
  std::string_view unquoted();
  /// All the rest.
  std::string_view verbatim() { return take(rest_.size()); }
  bool boolean();
  [[nodiscard]] bool at_xrefs() const { return rest_.starts_with('['); }
  /// Takes a list in square brackets, and calls `visit(id, description)` on each member.
  void xrefs(const std::function<void(std::string_view, std::string_view)>& visit);
  /// Fails unless only qualifiers and a comment remain.
  void finish();
  [[nodiscard]] bool has_qualifiers() const { return rest_.starts_with('{'); }
  /// Calls `visit(name, value)` on each qualifier, once everything before the braces is taken. It takes none of them.
  void for_each_qualifier(const std::function<void(std::string_view, std::string_view)>& visit);
  std::optional<std::string> qualifier(std::string_view name);

  [[noreturn]] void fail(const std::string& message);

 private:
  bool peek_line();
  std::string_view take(std::size_t size, std::size_t closing = 0);

  std::string_view text_;
  Lines lines_;
  std::size_t next_;     // where the next line starts
  std::size_t end_ = 0;  // where the line that was peeked at ends
  std::string_view tag_;
  std::string_view rest_;
  std::string unescaped_;
};

}  // namespace carin
