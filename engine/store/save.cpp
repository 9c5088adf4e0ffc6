#include "store/save.hpp"

#include "datatypes/standard_form.hpp"
#include "formats/io/atomic_file.hpp"
#include "formats/io/iri.hpp"
#include "formats/write.hpp"
#include "session/bindings.hpp"
#include "syntax/vocabulary.hpp"

namespace carin {

std::vector<Term> inferences(KnowledgeBase& base) {
  Reasoner& reasoner = base.ask();
  std::vector<Term> inferred;
  const auto add = [&](Kind kind, Term a, Term b) {
    base.host().poll();
    const Term statement = base.terms().make(kind, {a, b});
    if (!base.axiom_store().has(statement)) inferred.push_back(statement);
  };
  reasoner.classify();
  const std::vector<Term> empty = reasoner.equivalents(kNothing);
  const Set<Term> unsatisfiable(empty.begin(), empty.end());
  for (const Term name : empty) add(Kind::Equivalent, name, kNothing);
  for (const Term name : reasoner.equivalents(kThing)) add(Kind::Equivalent, name, kThing);
  for (const Term name : reasoner.concepts()) {
    if (unsatisfiable.contains(name)) continue;
    for (const Term other : reasoner.equivalents(name)) {
      if (name < other) add(Kind::Equivalent, name, other);
    }
    for (const Term parent : reasoner.direct_superclasses(name)) {
      if (parent != kThing) add(Kind::SubClass, name, parent);
    }
  }
  reasoner.realise();
  for (const Term individual : reasoner.individuals()) {
    for (const Term type : reasoner.direct_types(individual)) {
      if (type != kThing) add(Kind::Instance, individual, type);
    }
  }
  return inferred;
}

namespace {

/// OWL assumes no unique names, so the file has to list them.
std::vector<Term> unique_names(KnowledgeBase& base, std::span<const Term> statements) {
  const Terms& terms = base.terms();
  const UniqueNames policy = base.options().unique_names;
  std::vector<Term> names;
  if (policy == UniqueNames::None) return names;
  Set<Term> seen;
  for (const Term placeholder : base.axiom_store().of_kind(Kind::Placeholder))
    seen.insert(terms.argument(placeholder, 0));
  for (const Term statement : statements) {
    base.host().poll();
    for_each_name(terms, statement, [&](Term name) {
      if (terms.kind(name) != Kind::Individual || !seen.insert(name).second || is_blank(terms.name(name))) return;
      if (policy == UniqueNames::All || !is_iri(terms.name(name))) names.push_back(name);
    });
  }
  return names;
}

/// To OWL a placeholder's statement is a fact, so it must say no more than is assumed.
std::vector<Term> assumed_statements(KnowledgeBase& base) {
  Terms& terms = base.terms();
  std::vector<Term> statements = in_force(terms, base.axiom_store().statements());
  for (Term& statement : statements) {
    if (terms.kind(statement) != Kind::Placeholder) continue;
    statement = terms.make(Kind::Placeholder, {terms.argument(statement, 0), terms.argument(statement, 1)});
  }
  return statements;
}

/// Keeps the first of those that are equal.
template <class T, class Key>
void drop_repeats(std::vector<T>& all, const Key& key) {
  Set<decltype(key(all.front()))> seen;
  std::erase_if(all, [&](const T& one) { return !seen.insert(key(one)).second; });
}

/// An import is the business of the file that has it, unless its statements are missing here.
void merge_imports(KnowledgeBase& base, const Document& file, Document& header) {
  for (const Import& import : file.imports) {
    const auto meets = [&](const auto& other) { return other->is_named(import.iri); };
    const bool is_met = import.is_met || std::ranges::any_of(base.files(), meets);
    if (header.is_named(import.iri) || (is_met && file.is_imported)) continue;
    header.imports.push_back({resolve_iri(file_iri(file.file), import.iri), 0, is_met});
  }
}

/// The licence of another ontology is not that of this one, so it is said of that one's IRI.
void merge_notes(Terms& terms, const Document& file, Document& header) {
  if (file.ontology_iri.empty() || file.ontology_iri == header.ontology_iri) return append(header.notes, file.notes);
  for (const Term note : file.notes) {
    const auto parts = terms.arguments(note);
    header.inert.push_back({terms.make(Kind::Annotation, {terms.text(file.ontology_iri), parts[0], parts[1]}),
                            parts.size() > 2 ? terms.make(Kind::Notes, parts.subspan(2)) : kNoTerm});
  }
}

void standardise(KnowledgeBase& base, std::vector<Term>& statements, Document& header) {
  Terms& terms = base.terms();
  DatatypeDefinitions definitions;
  for (const Term definition : base.axiom_store().of_kind(Kind::DefineDatatype)) {
    definitions.emplace(terms.argument(definition, 0), terms.argument(definition, 1));
  }
  const auto rewrite = [&](Term& statement) {
    base.host().poll();
    statement = with_standard_facets(terms, statement, definitions);
  };
  std::ranges::for_each(statements, rewrite);
  std::ranges::for_each(header.annotated, rewrite, &Annotated::axiom);
}

}  // namespace

Document merged_header(KnowledgeBase& base) {
  Document header{.prefixes = base.prefixes()};
  const auto own = std::ranges::find_if(base.files(), [](const auto& file) { return !file->ontology_iri.empty(); });
  if (own != base.files().end()) {
    header.ontology_iri = (*own)->ontology_iri;
    header.version_iri = (*own)->version_iri;
  }
  for (const auto& file : base.files()) {
    base.host().poll();
    merge_imports(base, *file, header);
    merge_notes(base.terms(), *file, header);
    append(header.inert, file->inert);
    std::ranges::copy_if(file->annotated, std::back_inserter(header.annotated),
                         [&](const Annotated& annotated) { return base.axiom_store().has(annotated.axiom); });
  }
  drop_repeats(header.imports, [](const Import& import) { return import.iri; });
  drop_repeats(header.notes, [](Term note) { return note; });
  for (auto* list : {&header.annotated, &header.inert}) {
    drop_repeats(*list, [](const Annotated& annotated) { return pair_key(annotated.axiom, annotated.notes); });
  }
  return header;
}

std::vector<Term> save(KnowledgeBase& base, const std::string& file, const SaveOptions& options) {
  AtomicFile target(file);
  std::vector<Term> statements = assumed_statements(base);
  if (const auto names = unique_names(base, statements); names.size() > 1) {
    const Term different = base.terms().make(Kind::Different, names);
    if (!base.axiom_store().has(different)) statements.push_back(different);
  }
  if (options.inferred) append(statements, inferences(base));

  WriteOptions how{merged_header(base), options.base};
  Document& header = how.header;
  standardise(base, statements, header);
  if (!options.ontology_iri.empty() && options.ontology_iri != header.ontology_iri) {
    header.ontology_iri = options.ontology_iri;
    header.version_iri.clear();
  }
  std::erase_if(header.imports, [&](const Import& import) { return import.is_met && !options.imports; });
  if (how.base.empty()) {
    how.base = header.ontology_iri.empty() ? "urn:carin:name" : header.ontology_iri;
    if (!how.base.ends_with('#') && !how.base.ends_with('/')) how.base += '#';
  }
  const auto write = options.syntax == Dialect::Turtle ? write_turtle : write_functional;
  std::vector<Term> left_out = write(target.out(), base.terms(), statements, how, base.host());
  target.publish(base.host());
  return left_out;
}

}  // namespace carin
