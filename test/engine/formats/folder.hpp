// Files to read, in a temporary folder, and what was read from them as text.
#pragma once

#include <doctest/doctest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "formats/read.hpp"
#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin::test {

using Strings = std::vector<std::string>;

inline Strings sorted(Strings strings) {
  sort_unique(strings);
  return strings;
}

inline std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

/// An ontology in functional syntax whose axioms start on line 2.
inline std::string functional(const std::string& axioms) {
  return "Prefix(:=<http://e/#>) Ontology(\n" + axioms + "\n)";
}

class Folder {
 public:
  Folder() {
    std::string pattern = (std::filesystem::temp_directory_path() / "carin test XXXXXX").string();
    REQUIRE(mkdtemp(pattern.data()) != nullptr);
    path_ = std::filesystem::canonical(pattern);
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  std::string write(const std::string& name, const std::string& bytes) {
    const std::filesystem::path file = path_ / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << bytes;
    return file.string();
  }

  std::vector<Document> documents(const std::string& bytes) {
    return read_ontology(write("main", bytes), terms, context, monitor);
  }

  /// Without the usual namespaces.
  [[nodiscard]] std::string shown(Term term) const {
    std::string text = show(terms, term);
    for (const std::string_view space : {kOwl, kRdf, kRdfs, kXsd, kSwrlBuiltins, kObo})
      text = replaced(text, space, "");
    return replaced(replaced(text, "http://e/#", ""), "http://www.geneontology.org/formats/oboInOwl#", "");
  }

  /// Sorted, and from the imports too.
  Strings statements(const std::string& bytes, std::initializer_list<Kind> hidden = {}) {
    Strings all;
    for (const Document& document : documents(bytes)) {
      for (const auto& [statement, line] : document.statements) {
        if (!contains(hidden, terms.kind(statement))) all.push_back(shown(statement));
      }
    }
    return sorted(all);
  }

  Strings axioms(const std::string& bytes) { return statements(bytes, {Kind::Declare, Kind::Annotation}); }

  /// The ontology's notes, the annotated statements and the inert axioms, with strings as bare text. Sorted.
  Strings metadata(const std::string& bytes) {
    const Document document = documents(bytes).front();
    Strings all;
    for (const Term note : document.notes) all.push_back(shown(note));
    for (const auto* list : {&document.annotated, &document.inert}) {
      for (const auto [axiom, notes] : *list)
        all.push_back(shown(axiom) + (notes == kNoTerm ? "" : ' ' + shown(notes)));
    }
    for (std::string& line : all) line = replaced(replaced(line, "Literal(", ""), ", string)", "");
    return sorted(all);
  }

  /// Each as "line: message".
  Strings warnings(const std::string& bytes) {
    Strings all;
    for (const Document& document : documents(bytes)) {
      for (const auto& [message, place] : document.warnings) all.push_back(std::to_string(place.line) + ": " + message);
    }
    return all;
  }

  /// As "line:column: message".
  std::string error(const std::string& bytes) {
    try {
      documents(bytes);
    } catch (const SyntaxError& error) {
      return std::to_string(error.place.line) + ':' + std::to_string(error.place.column) + ": " + error.what();
    }
    return "no error";
  }

  Terms terms;
  ReadContext context;
  Monitor monitor;

 private:
  std::filesystem::path path_;
};

}  // namespace carin::test

template <>
struct doctest::StringMaker<carin::test::Strings> {
  static doctest::String convert(const carin::test::Strings& strings) {
    std::string all;
    for (const std::string& line : strings) all.append("\n    ").append(line);
    return all.c_str();
  }
};
