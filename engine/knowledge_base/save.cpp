#include "knowledge_base/save.hpp"

#include "formats/draft.hpp"
#include "formats/write.hpp"
#include "terms/vocabulary.hpp"

namespace carin {

std::vector<Term> inferences(KnowledgeBase& base) {
  Reasoner& reasoner = base.ask();
  std::vector<Term> inferred;
  const auto add = [&](Kind kind, Term a, Term b) {
    base.host().poll();
    const Term statement = base.terms().make(kind, {a, b});
    if (!base.archive().has(statement)) inferred.push_back(statement);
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
  for (const Term placeholder : base.archive().of_kind(Kind::Placeholder)) seen.insert(terms.argument(placeholder, 0));
  for (const Term statement : statements) {
    base.host().poll();
    for_each_name(terms, statement, [&](Term name) {
      if (terms.kind(name) != Kind::Individual || !seen.insert(name).second || is_blank(terms.name(name))) return;
      if (policy == UniqueNames::All || !is_iri(terms.name(name))) names.push_back(name);
    });
  }
  return names;
}

}  // namespace

std::vector<Term> save(KnowledgeBase& base, const std::string& file, const SaveOptions& options) {
  Draft draft(file);
  std::vector<Term> statements = base.archive().statements();
  if (const auto names = unique_names(base, statements); names.size() > 1) {
    const Term different = base.terms().make(Kind::Different, names);
    if (!base.archive().has(different)) statements.push_back(different);
  }
  if (options.inferred) append(statements, inferences(base));

  WriteOptions header{options.ontology_iri, options.base, base.prefixes()};
  if (header.ontology_iri.empty()) header.ontology_iri = base.ontology_iri();
  if (header.base.empty()) {
    header.base = header.ontology_iri.empty() ? "urn:carin:name" : header.ontology_iri;
    if (!header.base.ends_with('#') && !header.base.ends_with('/')) header.base += '#';
  }
  const auto write = options.syntax == Dialect::Turtle ? write_turtle : write_functional;
  std::vector<Term> left_out = write(draft.out(), base.terms(), statements, header, base.host());
  draft.publish(base.host());
  return left_out;
}

}  // namespace carin
