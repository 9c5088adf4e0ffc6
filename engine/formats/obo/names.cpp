#include "formats/obo/names.hpp"

#include <array>

#include "formats/io/syntax.hpp"
#include "formats/obo/id.hpp"
#include "formats/obo/scanner.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {
namespace {

constexpr std::string_view kOboInOwl = "http://www.geneontology.org/formats/oboInOwl#";

struct TagProperty {
  std::string_view tag;
  std::string_view space;
  std::string_view local;
};

// Any other tag keeps its name, in oboInOwl.
constexpr auto kTagProperties = std::to_array<TagProperty>({
    {"name", kRdfs, "label"},
    {"comment", kRdfs, "comment"},
    {"remark", kRdfs, "comment"},
    {"is_obsolete", kOwl, "deprecated"},
    {"def", kObo, "IAO_0000115"},
    {"obsolescence_reason", kObo, "IAO_0000231"},
    {"expand_expression_to", kObo, "IAO_0000424"},
    {"expand_assertion_to", kObo, "IAO_0000425"},
    {"is_anti_symmetric", kObo, "IAO_0000427"},
    {"replaced_by", kObo, "IAO_0100001"},
    {"format-version", kOboInOwl, "hasOBOFormatVersion"},
    {"subsetdef", kOboInOwl, "SubsetProperty"},
    {"synonymtypedef", kOboInOwl, "SynonymTypeProperty"},
    {"synonym_type", kOboInOwl, "hasSynonymType"},
    {"scope", kOboInOwl, "hasScope"},
    {"namespace", kOboInOwl, "hasOBONamespace"},
    {"alt_id", kOboInOwl, "hasAlternativeId"},
    {"subset", kOboInOwl, "inSubset"},
    {"xref", kOboInOwl, "hasDbXref"},
    {"exact_synonym", kOboInOwl, "hasExactSynonym"},
    {"narrow_synonym", kOboInOwl, "hasNarrowSynonym"},
    {"broad_synonym", kOboInOwl, "hasBroadSynonym"},
    {"related_synonym", kOboInOwl, "hasRelatedSynonym"},
});

}  // namespace

OboNames::OboNames(std::string_view text, Document& document, Terms& terms, Monitor& monitor) : terms_(terms) {
  read_header(text, document, monitor);
  read_typedefs(text, document.file, monitor);
}

void OboNames::read_header(std::string_view text, Document& document, Monitor& monitor) {
  std::string ontology;
  std::string version;
  for (OboScanner in(text, document.file); in.next_clause(); monitor.poll()) {
    if (in.tag() == "ontology") ontology = in.unquoted();
    if (in.tag() == "data-version") version = in.unquoted();
    if (in.tag() == "idspace") {
      const std::string_view alias = kept(in.id());
      const std::string_view expansion = kept(in.id());
      idspaces_[alias] = expansion;
      document.prefixes.push_back({std::string(alias), std::string(expansion)});
    }
  }
  if (!idspaces_.contains("obo")) document.prefixes.push_back({"obo", std::string(kObo)});
  if (!idspaces_.contains("oboInOwl")) document.prefixes.push_back({"oboInOwl", std::string(kOboInOwl)});
  if (is_iri(ontology)) {
    document.ontology_iri = ontology;
    own_space_ = ontology + '#';
    return;
  }
  // The OWL API's name for an ontology without one. It is no identity: two such files are different ontologies.
  own_space_ = carin::iri(kObo, ontology.empty() ? "TEMP" : ontology) + '#';
  if (ontology.empty()) return;
  document.ontology_iri = carin::iri(kObo, ontology) + ".owl";
  if (!version.empty()) document.version_iri = carin::iri(kObo, ontology) + '/' + version + '/' + ontology + ".owl";
}

/// An unprefixed relation is short for the best of its xrefs.
int OboNames::precedence(std::string_view xref) const {
  return is_upper(xref) ? 2 : idspaces_.contains(xref.substr(0, xref.find(':'))) ? 1 : 0;
}

void OboNames::read_typedefs(std::string_view text, const std::string& file, Monitor& monitor) {
  constexpr std::string_view kFrame = "[Typedef]";
  // The search is for the rare "y", since brackets are everywhere.
  for (std::size_t at = 2; (at = text.find(kFrame.substr(2), at)) != std::string_view::npos; ++at) {
    const std::size_t start = at - 2;
    if (!text.substr(start).starts_with(kFrame)) continue;
    std::size_t margin = start;
    while (margin > 0 && text[margin - 1] != '\n' && is_space(text[margin - 1])) --margin;
    if (margin > 0 && text[margin - 1] != '\n') continue;

    OboScanner in(text, file, start);
    std::string_view id;
    std::string expanded;
    Relation said;
    for (in.next_frame(); in.next_clause(); monitor.poll()) {
      if (in.tag() == "id") id = kept(in.id());
      if (in.tag() == "is_metadata_tag") said.metadata = in.boolean();
      if (in.tag() == "is_class_level") said.class_level = in.boolean();
      if (in.tag() == "is_transitive") said.transitive = in.boolean();
      if (in.tag() == "xref" && in.has_more()) {
        const std::string_view xref = in.id();
        if (xref != id && (expanded.empty() || is_upper(xref) || precedence(xref) > precedence(expanded)))
          expanded = xref;
      }
    }
    if (!expanded.empty() && id.find(':') == std::string_view::npos) shorthands_.emplace(id, iri(expanded));
    Relation& relation = relations_[iri(id)];
    relation = {relation.metadata || said.metadata, relation.class_level || said.class_level,
                relation.transitive || said.transitive};
  }
}

Term OboNames::iri(std::string_view id) {
  const std::size_t colon = id.find(':');
  if (colon == std::string_view::npos) {
    if (const auto found = shorthands_.find(id); found != shorthands_.end()) return found->second;
    append_obo_local(scratch_.assign(own_space_), id);
  } else if (const auto space = idspaces_.find(id.substr(0, colon)); space != idspaces_.end()) {
    scratch_.assign(space->second).append(id.substr(colon + 1));
  } else {
    assign_obo_iri(scratch_, id);
  }
  return terms_.text(scratch_);
}

Term OboNames::property(std::string_view tag) {
  if (const auto found = properties_.find(tag); found != properties_.end()) return found->second;
  std::string name(kOboInOwl);
  append_obo_local(name, tag);
  for (const TagProperty& known : kTagProperties) {
    if (known.tag == tag) name = carin::iri(known.space, known.local);
  }
  return properties_[kept(tag)] = terms_.entity(Kind::AnnotationProperty, name);
}

const OboNames::Relation* OboNames::relation(Term iri) const {
  const auto found = relations_.find(iri);
  return found == relations_.end() ? nullptr : &found->second;
}

}  // namespace carin
