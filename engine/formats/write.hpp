// Writes statements as OWL that other tools open.
#pragma once

#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "formats/document.hpp"
#include "syntax/terms.hpp"
#include "util/monitor.hpp"

namespace carin {

struct WriteOptions {
  Document header;   // all but the statements. The imports that are met count as included.
  std::string base;  // the namespace of names that are plain atoms
};

/// The notes of statements.
class NoteIndex {
 public:
  explicit NoteIndex(std::span<const Annotated> annotated) {
    sorted_.reserve(annotated.size());
    for (const auto [axiom, notes] : annotated) sorted_.emplace_back(axiom, notes);
    sort_unique(sorted_);
  }

  /// Calls `write(notes)` for each axiom that the statement stands for. There is always one.
  template <class Write>
  void for_each_axiom(Term statement, const Write& write) const {
    auto found = std::lower_bound(sorted_.begin(), sorted_.end(), std::pair(statement, kNoTerm));
    if (found == sorted_.end() || found->first != statement) write(kNoTerm);
    for (; found != sorted_.end() && found->first == statement; ++found) write(found->second);
  }

 private:
  std::vector<std::pair<Term, Term>> sorted_;
};

// Both return the statements that OWL cannot express, which they leave out.
std::vector<Term> write_functional(std::ostream& out, Terms& terms, std::span<const Term> statements,
                                   const WriteOptions& options, Monitor& monitor);
std::vector<Term> write_turtle(std::ostream& out, Terms& terms, std::span<const Term> statements,
                               const WriteOptions& options, Monitor& monitor);

/// The comments with which a file starts, in either syntax.
std::string heading(const Document& header);

/// The text of `write_functional`, in pieces that are quick to copy. Adds to `left_out`.
std::vector<std::string> functional_pieces(Terms& terms, std::span<const Term> statements, const WriteOptions& options,
                                           std::vector<Term>& left_out, Monitor& monitor);

}  // namespace carin
