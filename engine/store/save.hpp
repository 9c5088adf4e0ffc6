// Saves a knowledge base as OWL.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "store/knowledge_base.hpp"

namespace carin {

enum class Dialect : std::uint8_t { Functional, Turtle };

struct SaveOptions {
  Dialect syntax = Dialect::Functional;
  bool inferred = false;  // add the taxonomy and the direct types
  std::string ontology_iri;
  std::string base;     // the namespace of plain atoms; if empty, it follows from the ontology's IRI
  bool imports = true;  // name those whose statements the file has
};

/// The taxonomy and the direct types of individuals, as far as they are not told.
std::vector<Term> inferences(KnowledgeBase& base);

/// What the loaded files have besides their statements, as of one ontology. Its name is that of the first that has one.
Document merged_header(KnowledgeBase& base);

/// The file is replaced only once its new content is complete. Gives the statements that OWL cannot express.
std::vector<Term> save(KnowledgeBase& base, const std::string& file, const SaveOptions& options);

}  // namespace carin
