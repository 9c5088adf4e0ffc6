// The tokens that functional syntax and Manchester syntax share.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "formats/builder.hpp"
#include "formats/io/lines.hpp"
#include "formats/io/progress.hpp"

namespace carin {

/// Looks one token ahead. Its functions throw SyntaxError at that token.
class Scanner {
 public:
  enum class Type : std::uint8_t { End, Word, Iri, String, Label, Mark };
  struct Token {
    Type type = Type::End;
    std::string_view text;  // without brackets or quotes
    std::size_t offset = 0;
  };

  /// Each of `marks` is a token by itself. A label is a text in single quotes.
  Scanner(std::string_view text, std::string_view marks, Builder& builder, Monitor& monitor);
  virtual ~Scanner() = default;

  [[nodiscard]] const Token& token() const { return token_; }
  void next();
  /// Goes back, or forward, to the token at this offset.
  void seek(std::size_t offset);
  void seek(std::size_t offset, std::uint32_t line) {
    lines_.skip_to(offset, line);
    seek(offset);
  }
  /// The first character after the token, white space and comments aside.
  [[nodiscard]] char following() const;
  [[nodiscard]] std::uint32_t line() { return lines_.line(token_.offset); }

  [[nodiscard]] bool is(char mark) const { return token_.type == Type::Mark && token_.text.front() == mark; }
  [[nodiscard]] bool is(std::string_view word) const { return token_.type == Type::Word && token_.text == word; }
  template <class MarkOrWord>
  bool accept(MarkOrWord wanted) {
    if (!is(wanted)) return false;
    next();
    return true;
  }
  void expect(char mark);

  /// Takes an IRI, full or abbreviated, and gives its Text.
  Term iri();
  /// Takes the IRI of an import. A relative one stays as it is, since it names a file.
  void import();
  /// Takes a string with its datatype or language.
  Term literal();
  /// Takes a full IRI, as what the alias stands for from now on.
  void define_prefix(std::string_view alias);
  /// The characters of a string or a label. The view lasts until the next call.
  std::string_view unescaped(std::string_view quoted);

  [[noreturn]] void fail(const std::string& message);
  [[noreturn]] void expected(const std::string& what);

 private:
  enum class Class : std::uint8_t { Word, Space, Mark };

  /// Takes the datatype of a literal.
  virtual Term datatype();
  [[nodiscard]] Class class_of(char c) const { return classes_[static_cast<unsigned char>(c)]; }
  [[nodiscard]] std::size_t skip_space(std::size_t at) const;
  void scan_iri();
  void scan_quoted(Type type);

  std::string_view text_;
  Builder& builder_;
  Lines lines_;
  Progress progress_;
  std::array<Class, 256> classes_{};
  Token token_;
  std::size_t at_ = 0;  // just after the token
  std::string name_;
  std::string characters_;
  std::string_view alias_;      // the last one used, since names come in runs
  std::string_view expansion_;  // of `alias_`
};

}  // namespace carin
