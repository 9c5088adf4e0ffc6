// Adds a saved knowledge base to one that may have statements, placeholders and a setting of its own.
#pragma once

#include <vector>

#include "store/knowledge_base.hpp"

namespace carin {

/// Whether a change of its unique-names setting could alter what the knowledge base says, apart from this file.
bool names_individuals(KnowledgeBase& base, const std::string& file);

/// Loads the document under this setting. A placeholder or an intention whose name the knowledge base has given to
/// another gets a new name, with a warning.
std::vector<Problem> restore(KnowledgeBase& base, Document document, UniqueNames names, const LoadOptions& options);

}  // namespace carin
