// Predicates that load, read and save files.
#include "files.hpp"

#include "predicates.hpp"
#include "reader.hpp"
#include "writer.hpp"

namespace carin::pl {

std::string path_of(term_t file) {
  char* path = nullptr;
  check(PL_get_file_name(file, &path, PL_FILE_OSPATH));
  return path;
}

LoadOptions load_options(term_t strict) {
  return {text_of(strict) == "true", text_of(strict) == "unfinished", [](std::string_view name) {
            const Frame frame;
            return call_host("has_builtin", {atom(name)});
          }};
}

std::vector<Term> missing_declarations(Store& store, std::span<const Term> statements) {
  Terms& terms = store.terms();
  Set<Term> declared;
  for (const Term statement : statements) {
    store.host().poll();
    if (terms.kind(statement) == Kind::Declare) declared.insert(terms.argument(statement, 0));
  }
  std::vector<Term> missing;
  for (const Term statement : statements) {
    store.host().poll();
    for_each_name(terms, statement, [&](Term name) {
      const Kind sort = terms.kind(name);
      // A name of the standards is taken for a datatype, and any other for a concept.
      const Kind surprising = terms.name(name).starts_with("http://www.w3.org/") ? Kind::Concept : Kind::Datatype;
      const bool is_unclear =
          !is_built_in(name) && (sort == Kind::DataRole || sort == Kind::Predicate || sort == surprising);
      if (is_unclear && declared.insert(name).second) missing.push_back(terms.make(Kind::Declare, {name}));
    });
  }
  return missing;
}

namespace {

std::vector<Document> read_documents(Store& store, term_t file) {
  require_depth(kMaxDepth);
  if (is_snapshot(path_of(file))) return {Snapshot(path_of(file), store.host()).read(store.terms(), store.host())};
  return store.base().read(path_of(file));
}

/// kb_is_prolog_file(+KB, +File)
bool is_prolog(Store& /*store*/, term_t file) { return is_prolog_file(path_of(file)); }

/// kb_load(+KB, +File, +Strict, -Problems)
bool load(Store& store, term_t arguments) {
  const std::vector<Problem> problems =
      store.base().load(read_documents(store, arguments), load_options(arguments + 1));
  return unify(arguments + 2, problem_list(store, problems));
}

/// kb_open(+KB, +File, -Stream): the file's text, decompressed and decoded as that of any ontology.
bool open_text(Store& store, term_t arguments) {
  struct Text {
    std::string bytes;
    std::size_t done = 0;
  };
  static IOFUNCTIONS functions{.read = [](void* handle, char* buffer, std::size_t size) -> ssize_t {
                                 Text& text = *static_cast<Text*>(handle);
                                 const std::size_t count = text.bytes.copy(buffer, size, text.done);
                                 text.done += count;
                                 return static_cast<ssize_t>(count);
                               },
                               .close = [](void* handle) { return delete static_cast<Text*>(handle), 0; }};
  Text* const text = new Text{read_source(path_of(arguments), store.host()).text};
  IOSTREAM* const stream = Snew(text, SIO_INPUT | SIO_TEXT | SIO_FBUF | SIO_RECORDPOS, &functions);
  if (stream == nullptr) {
    delete text;
    throw std::bad_alloc();
  }
  stream->encoding = ENC_UTF8;
  if (PL_unify_stream(arguments + 1, stream) != 0) return true;
  Sclose(stream);
  return succeeded(0);
}

/// kb_read(+KB, +File, -Statements, -Problems). As in a load, a name keeps the first sort that it is given.
bool read(Store& store, term_t arguments) {
  std::vector<Term> statements;
  std::vector<Problem> problems;
  Signature signature(store.terms());
  for (const Document& document : read_documents(store, arguments)) {
    for (const Warning& warning : document.warnings) problems.push_back({warning.message, warning.place});
    for (const auto& [statement, line] : document.statements) {
      store.host().poll();
      std::vector<Term> introduced;
      signature.add(statement, introduced);
      const auto twofold =
          std::ranges::find_if(introduced, [&](Term name) { return signature.rival(name).has_value(); });
      if (twofold == introduced.end()) {
        statements.push_back(statement);
      } else {
        signature.remove(statement);
        problems.push_back({std::string(store.terms().name(*twofold)) + " cannot be both a role and a data role",
                            {document.file, line},
                            {statement}});
      }
    }
  }
  std::vector<Term> complete = missing_declarations(store, statements);
  append(complete, statements);
  return unify_statements(store, arguments + 1, complete, Writer::Style::Portable) &&
         unify(arguments + 2, problem_list(store, problems));
}

/// kb_replace(+KB, +File, +Items, +Directives, +Strict, -Problems): the items, each Line-(Module:Statement), become all
/// that the file tells. Each directive is Line-Directive. The message of a malformed one's problem is its error.
/// Strict is `unfinished` for a lenient load of a file that has more to come.
bool replace(Store& store, term_t arguments) {
  Document document{text_of(arguments)};
  const std::vector<term_t> items = elements(arguments + 1);
  std::vector<term_t> statements;
  statements.reserve(items.size());
  for (const term_t item : items) statements.push_back(argument(item, 2));
  Reader reader(store);
  const std::vector<Reader::Reading> readings = reader.file(document.file, statements);

  std::vector<term_t> problems;
  for (std::size_t n = 0; n < items.size(); ++n) {
    const term_t line = argument(items[n], 1);
    if (const auto& error = readings[n].error) {
      problems.push_back(compound("problem", {error->ball(), arguments, line, list({})}));
    } else {
      document.statements.push_back({readings[n].statement, natural_of(line)});
    }
  }
  for (const term_t item : elements(arguments + 2)) {
    try {
      read_directive(store, reader, argument(item, 2), document);
    } catch (const Malformed& error) {
      problems.push_back(compound("problem", {error.ball(), arguments, argument(item, 1), list({})}));
    }
  }
  const LoadOptions options = load_options(arguments + 3);
  if (options.strict && !problems.empty()) raise(compound("dl_refused", {list(problems)}));
  append(problems, elements(problem_list(store, store.base().load(std::span(&document, 1), options))));
  return unify(arguments + 4, list(problems));
}

/// kb_save(+KB, +File, +Format, +Inferred, +OntologyIRI, +Base, +Imports, -LeftOut)
bool write(Store& store, term_t arguments) {
  const SaveOptions options{text_of(arguments + 1) == "turtle" ? Dialect::Turtle : Dialect::Functional,
                            text_of(arguments + 2) == "true", text_of(arguments + 3), text_of(arguments + 4),
                            text_of(arguments + 5) == "true"};
  return unify_statements(store, arguments + 6, save(store.base(), path_of(arguments), options));
}

}  // namespace

void define_files() {
  define<is_prolog>("kb_is_prolog_file", 2);
  define<open_text>("kb_open", 3);
  define<load>("kb_load", 4);
  define<read>("kb_read", 4);
  define<replace>("kb_replace", 6);
  define<write>("kb_save", 8);
  define_saved();
}

}  // namespace carin::pl
