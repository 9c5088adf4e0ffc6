// What the identifiers and tags of one OBO file stand for.
#pragma once

#include <string>
#include <string_view>

#include "formats/document.hpp"
#include "syntax/terms.hpp"
#include "util/monitor.hpp"

namespace carin {

class OboNames {
 public:
  /// What a Typedef frame says of the use of its relation.
  struct Relation {
    bool metadata = false;
    bool class_level = false;
    bool transitive = false;
  };

  /// Reads the header's ontology, version and idspaces into the document. It also looks ahead to the Typedef frames,
  /// which usually come last and decide how everything before them is read.
  OboNames(std::string_view text, Document& document, Terms& terms, Monitor& monitor);

  /// The Text of the id's IRI.
  Term iri(std::string_view id);
  Term entity(Kind kind, std::string_view id) { return terms_.make(kind, {iri(id)}); }
  /// Whether it is an id of the relation ontology or of BFO. As an xref, that names the same relation.
  static bool is_upper(std::string_view id) { return id.starts_with("RO:") || id.starts_with("BFO:"); }
  /// The annotation property of a tag without logical meaning.
  Term property(std::string_view tag);
  /// Null unless a Typedef frame defines the relation with this IRI.
  [[nodiscard]] const Relation* relation(Term iri) const;

 private:
  template <class Value>
  using ByName = boost::unordered_flat_map<std::string_view, Value, std::hash<std::string_view>>;

  void read_header(std::string_view text, Document& document, Monitor& monitor);
  void read_typedefs(std::string_view text, const std::string& file, Monitor& monitor);
  [[nodiscard]] int precedence(std::string_view xref) const;
  std::string_view kept(std::string_view text) { return terms_.name(terms_.text(text)); }

  Terms& terms_;
  std::string own_space_;  // of ids without a prefix
  ByName<std::string_view> idspaces_;
  ByName<Term> shorthands_;
  ByName<Term> properties_;
  Map<Term, Relation> relations_;
  std::string scratch_;
};

}  // namespace carin
