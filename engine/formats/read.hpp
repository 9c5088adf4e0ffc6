// Reads an ontology file of any supported syntax, with its imports.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/document.hpp"
#include "syntax/terms.hpp"
#include "util/monitor.hpp"

namespace carin {

/// What the knowledge base already has.
struct ReadContext {
  /// Whether an ontology with this IRI, version IRI or canonical file name is loaded, so that its import is skipped.
  std::function<bool(std::string_view)> is_loaded = [](std::string_view) { return false; };
  /// Whether this entity is declared. RDF and Manchester syntax need it to tell the sorts of names apart.
  std::function<bool(Term)> is_declared = [](Term) { return false; };
};

/// Whether the content is Prolog text, which the host reads. Throws FileError.
bool is_prolog_file(const std::string& file);

/// The file's document first, then those of its imports. Throws FileError and SyntaxError.
std::vector<Document> read_ontology(const std::string& file, Terms& terms, const ReadContext& context,
                                    Monitor& monitor);

}  // namespace carin
