// Hands Turtle to serd byte by byte, a token at a time. So the token at which serd fails is known, its recursion has a
// limit, and it can be interrupted. The tokens are respelled where serd 0.30 would misread them without a word.
#pragma once

#include <string>
#include <string_view>

#include "formats/io/lines.hpp"
#include "formats/io/progress.hpp"

namespace carin::rdf {

class TurtleFeed {
 public:
  /// It is put before each prefix and each label of a blank node that starts with a letter of ASCII. serd takes `_:b1`
  /// for `_:B1`, and `true1:a` for a truth value.
  static constexpr char kMark = 'x';

  TurtleFeed(std::string_view text, std::string_view file, Monitor& monitor);

  [[nodiscard]] bool has_byte() const { return taken_ < spelling_.size(); }
  char take_byte() { return spelling_[taken_++]; }
  /// Gets the bytes of the next token, and none at the end. Throws SyntaxError.
  void advance();
  /// For the directives that have no full stop.
  void end_statement() { starts_statement_ = true; }

  /// Where the statement starts.
  [[nodiscard]] std::uint32_t line() const { return line_; }
  /// Of the first, or 0.
  [[nodiscard]] std::uint32_t line_of_named_graph() const { return graph_line_; }
  [[nodiscard]] bool is_at_subject() const { return offset() == statement_; }
  /// At the present token.
  [[nodiscard]] SyntaxError fault(const std::string& cause);
  /// At the statement's first token that starts like this.
  [[nodiscard]] SyntaxError fault_at(std::string_view start, const std::string& cause);

 private:
  [[nodiscard]] std::size_t offset() const { return token_.data() - text_.data(); }
  void respell();
  void follow_graphs();

  std::string_view text_;
  Lines lines_;
  Progress progress_;
  std::string_view token_;
  std::string spelling_;
  std::size_t taken_ = 0;
  std::size_t next_;           // the offset of the next token
  std::size_t statement_ = 0;  // and that of the statement's first
  std::uint32_t line_ = 1;
  std::uint32_t graph_line_ = 0;
  int depth_ = 0;
  int terms_ = 0;  // of the statement
  bool may_be_quads_ = true;
  bool starts_statement_ = true;
};

}  // namespace carin::rdf
