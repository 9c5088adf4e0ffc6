// Reads Manchester syntax, with the rules and the quoted labels of Protégé.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "formats/document.hpp"
#include "syntax/terms.hpp"
#include "util/monitor.hpp"

namespace carin {

/// What the files of an imports closure say of names.
struct Vocabulary {
  std::function<bool(Term)> is_declared = [](Term) { return false; };
  /// The Texts of the IRIs that have this Text as their rdfs:label, each once. Until that is known, any will do.
  std::function<std::vector<Term>(Term)> labelled = [](Term label) { return std::vector{label}; };
};

/// A frame whose subject is given by its label.
struct QuotedFrame {
  Kind kind;
  Term label;
};

/// The syntax does not show the sort of a property, so a file is read in two passes: first its header and
/// declarations, and its axioms once those of its imports are known too. Both throw SyntaxError.
class ManchesterFile {
 public:
  ManchesterFile(std::string text, const std::string& file, Terms& terms, Monitor& monitor);

  /// Its statements are the declarations and the labels.
  [[nodiscard]] const Document& header() const { return header_; }
  Document map(const Vocabulary& vocabulary);

 private:
  std::string text_;
  Terms& terms_;
  Monitor& monitor_;
  Document header_;
  std::vector<QuotedFrame> quoted_frames_;
  std::size_t frames_ = 0;  // the offset after the header
};

}  // namespace carin
