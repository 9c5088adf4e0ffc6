// What the predicates for ontologies and for saved knowledge bases share.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "store.hpp"

namespace carin::pl {

/// In the encoding of the file system.
std::string path_of(term_t file);
LoadOptions load_options(term_t strict);
/// Of a list of Alias-Expansion.
std::vector<Prefix> prefixes_of(term_t pairs);
/// For the names whose sort the Prolog form of the statements might not show, unless the statements declare them.
std::vector<Term> missing_declarations(Store& store, std::span<const Term> statements);

void define_saved();

}  // namespace carin::pl
