// All that a knowledge base holds at one moment, as a value that is cheap to copy.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "formats/document.hpp"
#include "store/axiom_store.hpp"
#include "terminology/clauses/options.hpp"

namespace carin {

/// How the statements are read, and what the loaded files say about themselves.
struct Headers {
  Options options;
  std::vector<Prefix> prefixes;
  std::vector<std::shared_ptr<const Document>> files;  // without their statements, in the order of their first loads

  /// It takes the place of an earlier load of its file.
  void set(std::shared_ptr<const Document> loaded) {
    const auto earlier = std::ranges::find(files, loaded->file, &Document::file);
    (earlier == files.end() ? files.emplace_back() : *earlier) = std::move(loaded);
  }

  /// The last one with an alias counts.
  void set(std::span<const Prefix> more) {
    append(prefixes, more);
    Map<std::string, std::size_t> uses;
    for (const Prefix& prefix : prefixes) ++uses[prefix.alias];
    std::erase_if(prefixes, [&](const Prefix& prefix) { return --uses[prefix.alias] > 0; });
  }
};

/// Calls `visit` on each term that a document has.
template <class Doc, class Visit>
void for_each_term(Doc& document, const Visit& visit) {
  for (auto& located : document.statements) visit(located.statement);
  for (auto& note : document.notes) visit(note);
  for (auto* list : {&document.annotated, &document.inert}) {
    for (auto& [axiom, notes] : *list) visit(axiom), visit(notes);
  }
}

struct Contents {
  AxiomStore axiom_store;
  SharedArray<bool> retired;  // by entity: it lost its last use by a retraction
  std::shared_ptr<const Headers> headers;

  [[nodiscard]] bool is_copy_of(const Contents& other) const {
    return axiom_store.is_copy_of(other.axiom_store) && retired.is_copy_of(other.retired) && headers == other.headers;
  }
};

/// The same contents in another store of terms, for which `empty` is.
Contents adopted(const Contents& contents, const Terms& from, Terms& to, const AxiomStore& empty);

}  // namespace carin
