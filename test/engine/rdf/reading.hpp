// Reads small RDF texts, and shows their statements without namespaces.
#pragma once

#include <doctest/doctest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "formats/rdf/read.hpp"
#include "syntax/traversal.hpp"
#include "syntax/vocabulary.hpp"

namespace carin::test {

inline constexpr std::string_view kExample = "http://example.org/";

/// The text keeps its line numbers.
inline std::string turtle(const std::string& text) {
  return "@prefix : <" + std::string(kExample) + ">. @prefix owl: <" + std::string(kOwl) + ">. @prefix rdf: <" +
         std::string(kRdf) + ">. @prefix rdfs: <" + std::string(kRdfs) + ">. @prefix xsd: <" + std::string(kXsd) +
         ">. @prefix swrl: <" + std::string(kSwrl) + ">. " + text;
}

/// The text starts on line 2.
inline std::string xml(const std::string& text) {
  return "<rdf:RDF xmlns='http://example.org/' xml:base='http://example.org/' xmlns:rdf='" + std::string(kRdf) +
         "' xmlns:rdfs='" + std::string(kRdfs) + "' xmlns:owl='" + std::string(kOwl) + "'>\n" + text + "</rdf:RDF>";
}

inline std::string brief(const Terms& terms, Term term) {
  std::string text = show(terms, term);
  for (const std::string_view space : {kExample, kOwl, kRdf, kRdfs, kXsd, kSwrlBuiltins}) {
    for (std::size_t at = 0; (at = text.find(space)) != std::string::npos;) text.erase(at, space.size());
  }
  return text;
}

struct Reading {
  explicit Reading(const std::string& text, RdfSyntax syntax = RdfSyntax::Turtle, const std::string& file = "/a b/f") {
    document = RdfFile(text, file, syntax, terms, monitor).map([](Term) { return false; });
  }

  /// All but the declarations, in the order of the file.
  [[nodiscard]] std::string axioms() const {
    std::string shown;
    for (const Located& located : document.statements) {
      if (terms.kind(located.statement) == Kind::Declare) continue;
      shown.append(shown.empty() ? "" : "; ").append(brief(terms, located.statement));
    }
    return shown;
  }

  [[nodiscard]] bool has(Kind kind, const std::string& local) const {
    return terms.find_entity(kind, iri(kExample, local)).has_value();
  }

  /// The message of the only warning.
  [[nodiscard]] std::string warning() const {
    REQUIRE(document.warnings.size() == 1);
    return document.warnings.front().message;
  }

  Terms terms;
  Monitor monitor;
  Document document;
};

/// Of Turtle that must give no warning.
inline std::string axioms(const std::string& text) {
  const Reading reading(turtle(text));
  for (const Warning& warning : reading.document.warnings) FAIL_CHECK(warning.message);
  return reading.axioms();
}

/// As "line:column message".
inline std::string refusal(const std::string& text, RdfSyntax syntax = RdfSyntax::Turtle) {
  try {
    const Reading reading(text, syntax);
  } catch (const SyntaxError& error) {
    CHECK(error.place.file == "/a b/f");
    return std::to_string(error.place.line) + ":" + std::to_string(error.place.column) + " " + error.what();
  }
  return "accepted";
}

inline bool mentions(const std::string& text, std::string_view part) { return text.find(part) != std::string::npos; }

}  // namespace carin::test
