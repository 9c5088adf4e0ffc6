// Writes statements as OWL that other tools open.
#pragma once

#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "formats/document.hpp"
#include "terms/monitor.hpp"
#include "terms/terms.hpp"

namespace carin {

struct WriteOptions {
  std::string ontology_iri;  // may be empty
  std::string base;          // the namespace of names that are plain atoms
  std::vector<Prefix> prefixes;
};

// Both return the statements that OWL cannot express, which they leave out.
std::vector<Term> write_functional(std::ostream& out, Terms& terms, std::span<const Term> statements,
                                   const WriteOptions& options, Monitor& monitor);
std::vector<Term> write_turtle(std::ostream& out, Terms& terms, std::span<const Term> statements,
                               const WriteOptions& options, Monitor& monitor);

/// The text of `write_functional`, in pieces that are quick to copy. Adds to `left_out`.
std::vector<std::string> functional_pieces(Terms& terms, std::span<const Term> statements, const WriteOptions& options,
                                           std::vector<Term>& left_out, Monitor& monitor);

}  // namespace carin
