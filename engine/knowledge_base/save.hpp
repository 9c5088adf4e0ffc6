// Saves a knowledge base as OWL.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "knowledge_base/knowledge_base.hpp"

namespace carin {

enum class Dialect : std::uint8_t { Functional, Turtle };

struct SaveOptions {
  Dialect syntax = Dialect::Functional;
  bool inferred = false;  // add the taxonomy and the direct types
  std::string ontology_iri;
  std::string base;  // the namespace of plain atoms; if empty, it follows from the ontology's IRI
};

/// The taxonomy and the direct types of individuals, as far as they are not told.
std::vector<Term> inferences(KnowledgeBase& base);

/// The file is replaced only once its new content is complete. Gives the statements that OWL cannot express.
std::vector<Term> save(KnowledgeBase& base, const std::string& file, const SaveOptions& options);

}  // namespace carin
