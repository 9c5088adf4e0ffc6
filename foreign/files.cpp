// Predicates that load, read and save files.
#include "formats/read.hpp"
#include "knowledge_base/save.hpp"
#include "predicates.hpp"
#include "reader.hpp"
#include "writer.hpp"

namespace carin::pl {
namespace {

/// In the encoding of the file system.
std::string path_of(term_t file) {
  char* path = nullptr;
  check(PL_get_file_name(file, &path, PL_FILE_OSPATH));
  return path;
}

LoadOptions load_options(term_t strict) {
  return {text_of(strict) == "true", [](std::string_view name) {
            const Frame frame;
            return call_host("has_builtin", {atom(name)});
          }};
}

std::vector<Document> read_documents(Store& store, term_t file) {
  require_depth(kMaxDepth);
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

/// Declares the names whose sort the Prolog form of the statements might not show, unless the statements do.
std::vector<Term> with_sorts(Terms& terms, const std::vector<Term>& statements) {
  Set<Term> declared;
  for (const Term statement : statements) {
    if (terms.kind(statement) == Kind::Declare) declared.insert(terms.argument(statement, 0));
  }
  std::vector<Term> complete;
  for (const Term statement : statements) {
    for_each_name(terms, statement, [&](Term name) {
      const Kind sort = terms.kind(name);
      const bool is_own_datatype = sort == Kind::Datatype && !terms.name(name).starts_with("http://www.w3.org/");
      const bool is_unclear = (sort == Kind::DataRole && name > kLabel) || sort == Kind::Predicate || is_own_datatype;
      if (is_unclear && declared.insert(name).second) complete.push_back(terms.make(Kind::Declare, {name}));
    });
  }
  append(complete, statements);
  return complete;
}

/// kb_read(+KB, +File, -Statements, -Problems)
bool read(Store& store, term_t arguments) {
  std::vector<Term> statements;
  std::vector<Problem> problems;
  for (const Document& document : read_documents(store, arguments)) {
    for (const Located& located : document.statements) statements.push_back(located.statement);
    for (const Warning& warning : document.warnings) problems.push_back({warning.message, warning.place});
  }
  return unify_statements(store, arguments + 1, with_sorts(store.terms(), statements), Writer::Style::Portable) &&
         unify(arguments + 2, problem_list(store, problems));
}

/// kb_replace(+KB, +File, +Items, +Prefixes, +Strict, -Problems): the items, each Line-(Module:Statement), become all
/// that the file tells. The message of a malformed one's problem is its error.
bool replace(Store& store, term_t arguments) {
  Document document{text_of(arguments)};
  for (const term_t prefix : elements(arguments + 2)) {
    document.prefixes.push_back({text_of(argument(prefix, 1)), text_of(argument(prefix, 2))});
  }
  const std::vector<term_t> items = elements(arguments + 1);
  std::vector<term_t> statements;
  statements.reserve(items.size());
  for (const term_t item : items) statements.push_back(argument(item, 2));
  const std::vector<Reader::Reading> readings = Reader(store).file(document.file, statements);

  std::vector<term_t> problems;
  for (std::size_t n = 0; n < items.size(); ++n) {
    const term_t line = argument(items[n], 1);
    if (const auto& error = readings[n].error) {
      problems.push_back(compound("problem", {error->ball(), arguments, line, list({})}));
    } else {
      document.statements.push_back({readings[n].statement, natural_of(line)});
    }
  }
  const LoadOptions options = load_options(arguments + 3);
  if (options.strict && !problems.empty()) raise(compound("dl_refused", {list(problems)}));
  append(problems, elements(problem_list(store, store.base().load(std::span(&document, 1), options))));
  return unify(arguments + 4, list(problems));
}

/// kb_save(+KB, +File, +Format, +Inferred, +OntologyIRI, +Base, -LeftOut)
bool write(Store& store, term_t arguments) {
  const SaveOptions options{text_of(arguments + 1) == "turtle" ? Dialect::Turtle : Dialect::Functional,
                            text_of(arguments + 2) == "true", text_of(arguments + 3), text_of(arguments + 4)};
  return unify_statements(store, arguments + 5, save(store.base(), path_of(arguments), options));
}

}  // namespace

void define_files() {
  define<is_prolog>("kb_is_prolog_file", 2);
  define<load>("kb_load", 4);
  define<read>("kb_read", 4);
  define<replace>("kb_replace", 6);
  define<write>("kb_save", 7);
}

}  // namespace carin::pl
