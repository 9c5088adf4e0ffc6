// The directives by which Prolog text says what a document has besides its statements. docs/files.md lists them.
#include <sstream>

#include "files.hpp"
#include "reader.hpp"
#include "writer.hpp"

namespace carin::pl {
namespace {

term_t note_term(Store& store, Term note);

term_t note_list(Store& store, std::span<const Term> notes) {
  return list_of(notes, [&](Term note) { return note_term(store, note); });
}

term_t note_term(Store& store, Term note) {
  const auto parts = store.terms().arguments(note);
  Writer writer(store, Writer::Style::Saved);
  return compound("note", {writer.write(parts[0]), writer.write(parts[1]), note_list(store, parts.subspan(2))});
}

class DirectiveReader {
 public:
  DirectiveReader(Store& store, Reader& reader, Document& document)
      : store_(store), terms_(store.terms()), reader_(reader), document_(document) {}

  void read(term_t directive) {
    const auto is = [&](const char* name, std::size_t arity) { return functor_of(directive) == functor(name, arity); };
    const auto part = [&](std::size_t n) { return argument(directive, n); };
    if (is("ontology", 1)) {
      document_.ontology_iri = text_of(part(1));
    } else if (is("version", 1)) {
      document_.version_iri = text_of(part(1));
    } else if (is("prefix", 2)) {
      document_.prefixes.push_back({text_of(part(1)), text_of(part(2))});
    } else if (is("import", 2)) {
      document_.imports.push_back({text_of(part(1)), 0, text_of(part(2)) == "included"});
    } else if (is("note", 3)) {
      Reader::require_fit(directive);
      document_.notes.push_back(note(directive));
    } else if (is("annotated", 2)) {
      document_.annotated.push_back({reader_.saved_statement(part(1)), notes(part(2))});
    } else if (is("inert", 2)) {
      document_.inert.push_back({inert(part(1)), notes(part(2))});
    } else if (is("switched_off", 1)) {
      Document rules{document_.file};
      Relay quiet(store_.host());
      read_functional(text_of(part(1)), rules, terms_, quiet);
      append(document_.inert, rules.inert);
    }
  }

 private:
  /// The three parts of the statement `annotation(Subject, Property, Value)`.
  std::span<const Term> annotation(term_t subject, term_t property, term_t value) {
    return terms_.arguments(reader_.saved_statement(compound("annotation", {subject, property, value})));
  }

  Term note(term_t term) {
    if (functor_of(term) != functor("note", 3)) type_error("note", term);
    const auto said = annotation(argument(term, 1), argument(term, 1), argument(term, 2));
    std::vector parts{said[1], said[2]};
    for (const term_t own : elements(argument(term, 3))) parts.push_back(note(own));
    return terms_.make(Kind::Note, parts);
  }

  Term notes(term_t items) {
    Reader::require_fit(items);
    std::vector<Term> all;
    for (const term_t item : elements(items)) all.push_back(note(item));
    return all.empty() ? kNoTerm : terms_.make(Kind::Notes, all);
  }

  Term inert(term_t axiom) {
    const Form* form = form_of(forms().statements, functor_of(axiom));
    const Kind kind = form == nullptr ? Kind::Text : form->kind;
    if (kind == Kind::Annotation) return reader_.saved_statement(axiom);
    if (kind != Kind::SubRole && kind != Kind::Domain && kind != Kind::Range) type_error("inert_axiom", axiom);
    const auto said = annotation(argument(axiom, 2), argument(axiom, 1), argument(axiom, 2));
    return terms_.make(kind,
                       {said[1], kind == Kind::SubRole ? terms_.make(Kind::AnnotationProperty, {said[0]}) : said[0]});
  }

  Store& store_;
  Terms& terms_;
  Reader& reader_;
  Document& document_;
};

}  // namespace

void read_directive(Store& store, Reader& reader, term_t directive, Document& document) {
  DirectiveReader(store, reader, document).read(directive);
}

void for_each_directive(Store& store, const Document& header, const std::function<void(term_t)>& use) {
  const auto give = [&](const auto& make) {
    const Frame frame;
    use(make());
    frame.rewind();
  };
  const auto annotated = [&](const char* name, Annotated one) {
    give([&] {
      return compound(name, {Writer(store, Writer::Style::Saved).write(one.axiom),
                             note_list(store, store.terms().arguments(one.notes))});
    });
  };
  if (!header.ontology_iri.empty()) give([&] { return compound("ontology", {atom(header.ontology_iri)}); });
  if (!header.version_iri.empty()) give([&] { return compound("version", {atom(header.version_iri)}); });
  for (const Prefix& prefix : header.prefixes) {
    give([&] { return compound("prefix", {atom(prefix.alias), atom(prefix.expansion)}); });
  }
  for (const Import& import : header.imports) {
    give([&] { return compound("import", {atom(import.iri), atom(import.is_met ? "included" : "missing")}); });
  }
  for (const Term note : header.notes) give([&] { return note_term(store, note); });
  for (const Annotated one : header.annotated) annotated("annotated", one);

  // A rule that does not run may have built-ins and sorts that no statement could, so it stays OWL.
  WriteOptions rules;
  for (const Annotated one : header.inert) {
    store.terms().kind(one.axiom) == Kind::Rule ? rules.header.inert.push_back(one) : annotated("inert", one);
  }
  if (rules.header.inert.empty()) return;
  std::ostringstream text;
  write_functional(text, store.terms(), {}, rules, store.host());
  give([&] { return compound("switched_off", {string(text.str())}); });
}

}  // namespace carin::pl
