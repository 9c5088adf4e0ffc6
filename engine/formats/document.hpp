// What a reader makes of a file.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/errors.hpp"
#include "syntax/term.hpp"

namespace carin {

struct Prefix {
  std::string alias;  // without the colon
  std::string expansion;
};

/// Something in a file that was left out, or read by a guess.
struct Warning {
  std::string message;
  Place place;
};

struct Located {
  Term statement;
  std::uint32_t line = 0;
};

struct Import {
  std::string iri;
  std::uint32_t line = 0;
  bool is_met = false;  // its statements are there
};

struct Annotated {
  Term axiom;
  Term notes = kNoTerm;  // or Notes
};

/// Authors are careless about a last "#" or "/" of an ontology's IRI.
inline std::string_view without_last_separator(std::string_view iri) {
  if (iri.ends_with('#') || iri.ends_with('/')) iri.remove_suffix(1);
  return iri;
}

struct Document {
  std::string file;
  std::string ontology_iri;
  std::string version_iri;
  std::vector<Prefix> prefixes;
  std::vector<Import> imports;
  std::vector<Located> statements;
  std::vector<Warning> warnings;

  // What no question sees, and saving writes back.
  std::vector<Term> notes;           // of the ontology
  std::vector<Annotated> annotated;  // the statements that have notes, once for each axiom that they came from
  /// Axioms that are no statements: the rules that are switched off, and what is said of annotation properties. For
  /// those, SubRole takes two AnnotationProperty terms, and Domain and Range take one and a Text.
  std::vector<Annotated> inert;
  bool is_imported = false;

  /// Whether the import of this IRI means this ontology.
  [[nodiscard]] bool is_named(std::string_view iri) const {
    iri = without_last_separator(iri);
    return !iri.empty() && (iri == without_last_separator(ontology_iri) || iri == without_last_separator(version_iri));
  }
};

/// A saved file has the statements of its imports. It starts with this comment and the IRI in brackets for each.
inline constexpr std::string_view kIncludes = "# This file includes the axioms of its import ";

}  // namespace carin
